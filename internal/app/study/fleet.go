package study

import (
	"context"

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
	Case  task.FleetCase   `json:"-"`
	Speed unit.Speed       `json:"-"`
	Trips task.TripSummary `json:"-"`
	// Lead is the Answer and the first Remarks, with blanks for their main numbers. ByFormula has the other remarks.
	Lead      []string     `json:"-"`
	ByFormula []string     `json:"-"`
	Charts    []NamedChart `json:"-"`
}

// fleetStudy is the work on one question about a fleet.
type fleetStudy struct {
	*Fleet
	ctx      context.Context
	executor task.Executor
	update   func()
	pace     throttle
	runs     map[fleetRun]task.FleetOutcome
	// tried lists the fleets that sizing has simulated.
	tried []int
}

// Fleet answers a question about a fleet, and then if asked makes its charts. Until
// there is an answer, the result has no Vehicles.
func (s *Session) Fleet(ctx context.Context, in param.Input, charts bool, update func(*Fleet)) (*Fleet, error) {
	r := param.Fleet.Read(in)
	f := &Fleet{Case: readFleet(r), Speed: readSpeed(r)}
	if err := r.Err(); err != nil {
		return nil, err
	}
	f.Status = newStatus(r.Notes)
	p := &fleetStudy{Fleet: f, ctx: ctx, executor: s.Executor, update: func() { update(f) }, runs: s.runsOf(f.Case)}
	if err := p.prepare(); err != nil {
		return f, err
	}
	if f.Case.Vehicles == 0 {
		if err := p.size(); err != nil {
			return f, err
		}
	}
	if err := p.answer(); err != nil || !charts {
		return f, err
	}
	return f, p.drawCharts()
}

// prepare refuses what it can without reading a file, and then gets the streets and the requests ready.
func (p *fleetStudy) prepare() error {
	c := p.with(1)
	if p.Case.Vehicles == 0 {
		if err := c.Target.Check(c.Service); err != nil {
			return err
		}
	}
	if c.Trips.Files == nil {
		if err := fleet.Check(c.Random(), c.Service); err != nil {
			return err
		}
	}
	p.Stage = "Preparing the streets"
	summary, err := task.PrepareFleet.Watch(p.ctx, p.executor, c, p.advance)
	if err != nil {
		return err
	}
	p.Network, p.Unit, p.Trips = summary.Streets, summary.Streets.Unit, summary.Trips
	p.Notes, p.TripChoices = p.Trips.Notes, p.Trips.Choices
	p.Warnings = append(append(p.Warnings, p.Network.Warnings...), p.Trips.Warnings...)
	p.Case.Speed = p.Speed.PerMinute(p.Unit) / minute
	p.Assumptions = p.assumptions()
	return nil
}

// with returns the case for a number of vehicles.
func (p *fleetStudy) with(vehicles int) task.FleetCase {
	c := p.Case
	c.Vehicles = vehicles
	return c
}

// size sets the case's Vehicles.
func (p *fleetStudy) size() error {
	guess, err := task.GuessFleet.Run(p.ctx, p.executor, p.with(1))
	if err != nil {
		return err
	}
	sizing, err := fleet.Size(p.Case.Target, guess, func(vehicles int) (fleet.Result, error) {
		p.tried = append(p.tried, vehicles)
		c := p.with(vehicles)
		err := p.simulate("Trying "+number.Counted(vehicles, "vehicle"), c)
		return p.result(c), err
	})
	p.Case.Vehicles, p.Low, p.High = sizing.Vehicles, sizing.Low, sizing.High
	return err
}

// answer reports on the case's fleet. Ever larger rounds of trials show a first answer soon.
func (p *fleetStudy) answer() error {
	steady, err := task.FleetFormula.Run(p.ctx, p.executor, task.FleetSizes{FleetCase: p.Case, Sizes: []int{p.Case.Vehicles}})
	if err != nil {
		return err
	}
	if steady != nil {
		p.Formula = FleetFormula{Pickup: &steady[0].Pickup, Wait: new(steady[0].Wait / minute)}
	}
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
	return nil
}
