package study

import (
	"fmt"
	"math"
	"strings"

	"rbmp/internal/app/param"
	"rbmp/internal/base/number"
	"rbmp/internal/base/unit"
)

// This file says which of a service's rules is what holds its answer back.

// checkParties warns of the parties that no vehicle can take, or refuses a target that they alone put out of reach.
func (p *fleetStudy) checkParties(oversized float64) error {
	if oversized == 0 {
		return nil
	}
	whose := number.Share(oversized) + " of the trips"
	if all := p.Given.TripCount; !p.Given.Drawn {
		whose = number.Counted(int(math.Round(oversized*float64(all))), "trip") + " in " + number.Count(all)
	}
	problem := fmt.Sprintf("A vehicle of %s is too small for the party of %s, which cannot be served.", number.Counted(p.Case.Seats, "seat"), whose)
	if p.Case.Vehicles == 0 && 1-oversized < p.Case.Target.Served {
		return param.Blame("seats", "%s So no fleet can serve %s%%: add seats, or ask for less.", problem, number.Short(100*p.Case.Target.Served))
	}
	p.warn("%s", problem)
	return nil
}

// compareSpeed sets the model's rides beside those that the file records. The speed is the one at which they agree, or 0.
func (p *fleetStudy) compareSpeed(recorded float64) {
	if recorded == 0 {
		return
	}
	p.RecordedSpeed = recorded * minute / unit.Speed{Value: 1, Unit: p.Speed.Unit}.PerMinute(p.Unit)
	ratio, speed := recorded/p.Case.Speed, number.Digits(p.RecordedSpeed, 3)
	rides := fmt.Sprintf("The median ride takes %s in the file, and %s in the model.", roughMinutes(p.Given.MedianRide), roughMinutes(ratio*p.Given.MedianRide))
	if math.Abs(ratio-1) < 0.05 {
		p.Notes = append(p.Notes, rides)
		return
	}
	p.warn("%s To match the records, set the speed to %s %s (--speed %[2]s).", rides, speed, p.Speed.Unit)
}

// whatWouldHelp lists the changes that could bring a target within reach.
func (p *fleetStudy) whatWouldHelp() string {
	c, changes := p.Case, []string{}
	if c.HasDepots() {
		changes = append(changes, "depots nearer the riders")
	}
	if c.Reposition == 0 {
		changes = append(changes, "repositioning")
	}
	if c.Radius > 0 {
		changes = append(changes, "a longer pickup than "+p.Unit.Of(c.Radius))
	}
	if c.DispatchesAhead() {
		changes = append(changes, "promising a longer wait than "+minutes(c.MaxWait))
	}
	return "What could help: " + strings.Join(append(changes, "an easier target"), "; ") + "."
}

// trialPeriod is the time between repositionings that advice is tried with.
const trialPeriod = 10 * minute

// tryRepositioning finds out whether it would help much. That is worth a trial only if many vehicles stand idle, and yet pickups are long.
func (p *fleetStudy) tryRepositioning() error {
	if p.Case.Reposition > 0 || p.Busy.Idle < 0.2*float64(p.Vehicles) || p.Pickup/p.Case.Speed < minute {
		return nil
	}
	without := p.Case
	without.Trials = min(without.Trials, 1+2000/(p.Requests+1))
	with := without
	with.Reposition = trialPeriod
	err := p.simulate("Trying repositioning", with)
	if err != nil {
		return p.ctx.Err() // the answer stands without this advice
	}
	before, after := p.result(without), p.result(with)
	if after.Wait.Mean < 0.75*before.Wait.Mean && after.Served.Mean >= before.Served.Mean-0.01 {
		p.repositioned = after.Wait.Mean
		p.report(p.Case)
	}
	return nil
}

// advice follows the remarks on the answer.
func (p *fleetStudy) advice() (advice []string) {
	if p.repositioned > 0 {
		advice = append(advice, fmt.Sprintf("Vehicles pile up away from the riders: sent back out every %s, "+
			"this fleet would have a mean wait of about %s min. To try it, set repositioning to %s (--reposition %[3]s).",
			minutes(trialPeriod), number.Digits(p.repositioned/minute, 2), number.Short(trialPeriod/minute)))
	}
	if p.precision == 0 && float64(p.High-p.Low) > max(0.05*float64(p.Vehicles), 1) {
		advice = append(advice, "To narrow the range with more trials, set a precision (--precision 2).")
	}
	return advice
}

// servedDecides reports whether the largest fleet that sizing turned down did meet the wait.
func (p *fleetStudy) servedDecides() bool {
	below := p.with(0)
	for vehicles, trials := range p.tried {
		if vehicles < p.Vehicles && vehicles > below.Vehicles {
			below.Vehicles, below.Trials = vehicles, trials
		}
	}
	return below.Vehicles > 0 && p.Case.Target.Of(p.result(below)).Mean <= p.Case.Target.Wait
}

// lossRule says by which rule riders go unserved.
func (p *fleetStudy) lossRule() string {
	c := p.Case
	if c.DispatchesAhead() {
		return "Riders whom no vehicle can reach within " + minutes(c.MaxWait) + " are turned away, and are not in the waits."
	}
	sent := "sent"
	if c.Radius > 0 {
		sent = "within " + p.Unit.Of(c.Radius) + " to be sent"
	}
	return fmt.Sprintf("Riders give up if no vehicle is %s in %s, and are not in the waits. The others also wait for theirs to drive to them.",
		sent, minutes(c.Patience))
}
