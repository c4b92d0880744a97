package study

import (
	"context"
	"errors"

	"rbmp/internal/app/param"
	"rbmp/internal/app/task"
	"rbmp/internal/base/number"
	"rbmp/internal/base/unit"
	"rbmp/pkg/fleet"
)

// Fleet is how a fleet fares in operation, or the least that meets a target.
type Fleet struct {
	FleetReport
	Status

	// Case has the fleet's Vehicles once they are known. The exports and the replay take it.
	Case   task.FleetCase    `json:"-"`
	Speed  unit.Speed        `json:"-"`
	Given  task.GivenSummary `json:"-"`
	Prices Prices            `json:"-"`
	// Lead is the Answer and the first Remarks, with blanks for their main numbers. ByFormula has the other remarks.
	Lead      []string     `json:"-"`
	ByFormula []string     `json:"-"`
	Charts    []NamedChart `json:"-"`
	// Estimate is nil unless the formula answers the question. Numbers open its equation.
	Estimate *FleetEstimate `json:"-"`
	Numbers  task.Numbers   `json:"-"`
}

// fleetStudy is the work on one question about a fleet.
type fleetStudy struct {
	*Fleet
	ctx      context.Context
	executor task.Executor
	update   func()
	pace     throttle
	runs     map[fleetRun]task.FleetOutcome
	// precision is 0 unless one was asked for. askedTrials are the case's before that adds to them.
	precision   float64
	askedTrials int
	// beyondFormula is empty if the formula describes the service.
	beyondFormula string
	// tried has the number of trials of each fleet that sizing has simulated.
	tried map[int]int
	// repositioned is the mean wait in seconds that repositioning would give, if that is much shorter.
	repositioned float64
}

// Fleet answers a question about a fleet, and then if asked makes its charts. Until
// there is an answer, the result has no Vehicles.
func (s *Session) Fleet(ctx context.Context, in param.Input, charts bool, update func(*Fleet)) (*Fleet, error) {
	r := param.Fleet.Read(in)
	f := &Fleet{Case: readFleet(r), Speed: readSpeed(r), Prices: readPrices(r)}
	precision := r.Number("precision") / 100
	if f.Case.Vehicles > 0 && precision > 0 {
		noteUnused(r, "when the number of vehicles is given", "precision")
	}
	if err := r.Err(); err != nil {
		return nil, err
	}
	f.Status = newStatus(r.Notes)
	p := &fleetStudy{
		Fleet: f, ctx: ctx, executor: s.Executor, update: func() { update(f) }, runs: s.runsOf(f.Case),
		precision: precision, askedTrials: f.Case.Trials, tried: map[int]int{},
	}
	if err := p.prepare(); err != nil {
		return f, err
	}
	p.Warnings = append(p.Warnings, unusedWith(p.Given, in)...)
	if err := p.answer(); err != nil || !charts {
		return f, err
	}
	return f, p.drawCharts(r.Choice("charts") == "all")
}

// prepare refuses what it can without reading a file, and then gets the streets and the requests ready.
func (p *fleetStudy) prepare() error {
	c := p.with(1)
	if p.Case.Vehicles == 0 {
		if err := c.Target.Check(c.Service); err != nil {
			return err
		}
	}
	if c.Rate > 0 {
		if err := fleet.Check(c.Random(), c.Service); err != nil {
			return err
		}
	}
	p.Stage = "Preparing the streets"
	summary, err := task.PrepareFleet.Watch(p.ctx, p.executor, c, p.advance)
	if err != nil {
		return err
	}
	p.Network, p.Unit, p.Given, p.beyondFormula = summary.Streets, summary.Streets.Unit, summary.Given, summary.BeyondFormula
	p.Notes, p.TripChoices = p.Given.Notes, p.Given.TripChoices
	p.Warnings = append(append(p.Warnings, p.Network.Warnings...), p.Given.Warnings...)
	if p.Network.HasSpeeds && !c.StreetTimes {
		p.Notes = append(p.Notes, "The file gives its streets speeds, but one speed is used for all. "+
			"To use them, set speeds to each street’s own (--speeds streets).")
	}
	p.Case.Speed = p.Speed.PerMinute(p.Unit) / minute
	if p.Speed.Value == 0 {
		p.Case.Speed, p.Speed.Value = summary.OwnSpeed, summary.OwnSpeed*minute/unit.Speed{Value: 1, Unit: p.Speed.Unit}.PerMinute(p.Unit)
	}
	p.compareSpeed(summary.RecordedSpeed)
	return p.checkParties(summary.Oversized)
}

// with returns the case for a number of vehicles.
func (p *fleetStudy) with(vehicles int) task.FleetCase {
	c := p.Case
	c.Vehicles = vehicles
	return c
}

// answer goes by formula first, and then by simulation if there are to be trials.
func (p *fleetStudy) answer() (err error) {
	guess := 0
	if p.Case.Vehicles == 0 && (p.beyondFormula == "" || !p.ByFormulaAlone()) {
		guess, err = task.GuessFleet.Run(p.ctx, p.executor, p.with(1))
		if err != nil {
			return err
		}
	}
	if err := p.estimate(guess); err != nil {
		return err
	}
	if p.ByFormulaAlone() {
		return p.answerByFormula()
	}
	if guess > 0 {
		if err := p.size(guess); err != nil {
			return err
		}
		if _, err := p.applyFormula(p.Case.Vehicles, true); err != nil {
			return err
		}
	}
	return p.operate()
}

// size sets the case's Vehicles.
func (p *fleetStudy) size(guess int) (err error) {
	simulate := func(vehicles, trials int) (fleet.Result, error) {
		c := p.with(vehicles)
		c.Trials, p.tried[vehicles] = trials, trials
		if err := p.simulate("Trying "+number.Counted(vehicles, "vehicle"), c); err != nil {
			return fleet.Result{}, err
		}
		return p.result(c), nil
	}
	var sizing fleet.Sizing
	if p.precision > 0 {
		sizing, err = fleet.SizeWithin(p.Case.Target, guess, p.precision, p.askedTrials, simulate)
	} else {
		sizing, err = fleet.Size(p.Case.Target, guess, func(vehicles int) (fleet.Result, error) { return simulate(vehicles, p.askedTrials) })
	}
	if errors.Is(err, fleet.ErrOutOfReach) {
		return param.Blame("wait", "%s %s", param.Sentence(err), p.whatWouldHelp())
	}
	if err == nil {
		p.Case.Vehicles, p.Case.Trials, p.Low, p.High = sizing.Vehicles, sizing.Result.Trials, sizing.Low, sizing.High
	}
	return err
}

// operate reports on the case's fleet. Ever larger rounds of trials show a first answer soon.
func (p *fleetStudy) operate() error {
	p.Assumptions = p.assumptions()
	for p.Trials < p.Case.Trials {
		round := p.Case
		if !p.Sized() {
			round.Trials = min(max(2*p.Trials, 16), round.Trials)
		}
		if err := p.simulate("Simulating", round); err != nil {
			return err
		}
		p.report(round)
	}
	p.doubt()
	return p.tryRepositioning()
}
