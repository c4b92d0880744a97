package study

import (
	"context"
	"math"

	"rbmp/internal/app/param"
	"rbmp/internal/base/limit"
	"rbmp/internal/base/number"
	"rbmp/internal/draw/chart"
	"rbmp/internal/draw/ink"
)

// pilotTrials is enough to find the right neighbourhood cheaply, where the formula cannot find it.
const pilotTrials = 12

// sizeNetwork searches by simulation. Every supply count sees the same trials
// with points added, so the simulated mean never rises with supply, and
// bisection finds exactly where it first meets the target.
func (s *Session) sizeNetwork(ctx context.Context, z *Size, trials int, withCurve bool, update func()) error {
	most := limit.NetworkPoints - z.M
	simulate := func(n, trials int) (*Simulation, error) {
		e := z.Experiment
		e.N = n
		z.Stage, z.Done, z.Planned = "Trying "+number.Counted(n, "vehicle"), 0, trials
		return s.simulate(ctx, e, trials, func(partial *Simulation) {
			z.Done = partial.Trials
			update()
		})
	}
	// least finds where the mean, moved by some margins, first meets the target.
	least := func(guess, step, trials int, margins float64) (int, error) {
		return firstMeeting(z.M, most, guess, step, func(n int) (bool, error) {
			simulation, err := simulate(n, trials)
			if err != nil {
				return false, err
			}
			// With ample supply, distance falls no faster than 1/n, so a target beyond even that is refused early.
			if n >= ample*z.M && simulation.Mean-3*simulation.Margin > 2*z.Target*float64(most)/float64(n) {
				return false, z.unreachable()
			}
			return simulation.Mean+margins*simulation.Margin <= z.Target, nil
		})
	}
	n, err := s.leastByFormula(ctx, z, most)
	if err != nil {
		return err
	}
	if trials == 0 {
		return s.sizeByFormula(ctx, z, n, most, withCurve)
	}
	// Unlike spreads may leave a floor, near which a small error in distance is a vast one in vehicles.
	if z.Measured == nil || z.Measured.Unlike != nil && n >= ample*z.M {
		n, err = least(z.M, z.M/4+1, min(trials, pilotTrials), 0)
	}
	if err == nil {
		n, err = least(min(n, most), (n-z.M)/32+1, trials, 0)
	}
	if err != nil {
		return err
	}
	if n > most {
		return z.unreachable()
	}
	z.Simulation, err = simulate(n, trials)
	if err != nil {
		return err
	}
	if z.Measured != nil {
		z.Formula, err = s.withSupply(ctx, z, n)
		if err != nil {
			return err
		}
	}
	z.N, z.Expected = n, z.Simulation.Mean
	update()
	for _, neighbour := range []int{max(n-1, z.M), min(n+1, most)} {
		simulation, err := simulate(neighbour, trials)
		if err != nil {
			return err
		}
		z.record(neighbour, simulation.Mean)
	}
	step := int(math.Ceil(float64(n-z.M+1) * z.Simulation.Margin / z.Target))
	low, err := least(n, step, trials, -1)
	if err != nil {
		return err
	}
	high, err := least(n, step, trials, 1)
	if err != nil {
		return err
	}
	z.NLow, z.NHigh = low, min(high, most)
	if !withCurve {
		return nil
	}
	first, last := z.curveRange(n, most)
	ours, err := s.sizeCurves(ctx, z, most)
	if err != nil {
		return err
	}
	curve := chart.Series{Name: "Simulated", Shape: chart.MarkedLine, Ink: ink.Simulated}
	for _, count := range spread(first, last, 10, n) {
		curveTrials := min(trials, sweepTrials)
		if count == n {
			curveTrials = trials
		}
		simulation, err := simulate(count, curveTrials)
		if err != nil {
			return err
		}
		curve.AddWithin(float64(count), simulation.Mean, simulation.Margin)
		z.draw(ours.value, ours.flow, curve)
		z.Curve.X.From, z.Curve.X.To = float64(first), float64(last)
		update()
	}
	return nil
}

func (z *Size) unreachable() error {
	return param.Blame(z.field, "No fleet meets this target within the limit of %s points.", number.Count(limit.NetworkPoints))
}

// firstMeeting returns the least n from low to high that meets the target, or high+1 if none does. It
// strides out from a guess, doubling its step, and then bisects.
func firstMeeting(low, high, guess, step int, meets func(n int) (bool, error)) (int, error) {
	// Invariant: the count failing misses the target, and the count meeting reaches it.
	// A count below low is taken to miss, and one above high to reach.
	failing, meeting := low-1, high+1
	for n := guess; meeting-failing > 1; step = min(2*max(step, 1), high) {
		ok, err := meets(n)
		if err != nil {
			return 0, err
		}
		if ok {
			meeting = n
		} else {
			failing = n
		}
		switch {
		case meeting > high:
			n = min(failing+max(step, 1), high)
		case failing < low:
			n = max(meeting-max(step, 1), low)
		default:
			n = (failing + meeting) / 2
		}
	}
	return meeting, nil
}
