package study

import (
	"context"
	"slices"

	"rbmp/internal/app/task"
	"rbmp/internal/base/batch"
	"rbmp/pkg/fleet"
)

// fleetRun names one trial of a service.
type fleetRun struct {
	fleet.Service
	percentile float64
	trial      int
}

func runOf(c task.FleetCase, trial int) fleetRun {
	return fleetRun{c.Service, c.Target.Percentile, trial}
}

// keptRuns bounds the runs that a session carries from one question about a fleet to the next.
const keptRuns = 2000

// runsOf returns the runs that earlier questions have done for a case's demand.
func (s *Session) runsOf(c task.FleetCase) map[fleetRun]task.FleetOutcome {
	runs, _ := s.fleetRuns.Get(c.FleetDemand, func() (map[fleetRun]task.FleetOutcome, error) {
		return map[fleetRun]task.FleetOutcome{}, nil
	})
	if len(runs) > keptRuns {
		clear(runs)
	}
	return runs
}

// advance shows the share of the stage that is done.
func (p *fleetStudy) advance(share float64) {
	p.Done, p.Planned = int(100*share), 100
	if p.pace.due() {
		p.update()
	}
}

// simulate runs those trials of some cases that have not been run, on all lanes.
func (p *fleetStudy) simulate(stage string, cases ...task.FleetCase) error {
	var wanted []fleetRun
	for _, c := range cases {
		for trial := range c.Trials {
			run := runOf(c, trial)
			if _, done := p.runs[run]; !done && !slices.Contains(wanted, run) {
				wanted = append(wanted, run)
			}
		}
	}
	if wanted == nil {
		return nil
	}
	p.Stage, p.Done, p.Planned = stage, 0, 100
	p.update()
	outcomes, err := p.runAll(wanted)
	for i, outcome := range outcomes {
		p.runs[wanted[i]] = outcome
	}
	return err
}

// runAll keeps the status current from the caller's goroutine, while the lanes work.
func (p *fleetStudy) runAll(runs []fleetRun) ([]task.FleetOutcome, error) {
	outcomes := make([]task.FleetOutcome, len(runs))
	gains := make(chan float64)
	var failure error
	go func() {
		defer close(gains)
		failure = batch.Each(p.ctx, len(runs), p.executor.Lanes(), func(ctx context.Context, i int) (err error) {
			order := task.FleetTrial{FleetCase: p.Case, Trial: runs[i].trial}
			order.Service = runs[i].Service
			reached := 0.0
			outcomes[i], err = task.RunFleet.Watch(ctx, p.executor, order, func(share float64) {
				gains <- share - reached
				reached = share
			})
			gains <- 1 - reached
			return err
		})
	}()
	done := 0.0
	for gain := range gains {
		done += gain
		p.advance(done / float64(len(runs)))
	}
	if failure != nil {
		return nil, failure
	}
	return outcomes, nil
}

// result combines the trials of a case that has been simulated.
func (p *fleetStudy) result(c task.FleetCase) fleet.Result {
	summaries := make([]fleet.Summary, c.Trials)
	for trial := range summaries {
		summaries[trial] = p.runs[runOf(c, trial)].Summary
	}
	return fleet.Combine(summaries)
}
