package study

import (
	"context"
	"errors"
	"fmt"
	"math"

	"rbmp/internal/app/param"
	"rbmp/internal/app/task"
	"rbmp/internal/base/number"
	"rbmp/internal/base/unit"
)

// comparisonTrials gives the effect of one-way streets to a point or two. Under leastComparisonTrials it would be mostly noise.
const comparisonTrials, leastComparisonTrials = 400, 20

// OneWayEffect sets the mean distance with one-way streets obeyed beside that with them ignored.
type OneWayEffect struct {
	Follow float64 `json:"follow"`
	Ignore float64 `json:"ignore"`
	// Added is Follow over Ignore, less 1.
	Added float64 `json:"added"`
	// kept is the length of the network when they are obeyed, over its length when they are not.
	kept float64
}

// Sentence says how much one-way streets add.
func (e *OneWayEffect) Sentence(scale unit.Scale) string {
	verb, where := "add", ""
	if e.Added < 0 {
		verb = "take off"
	}
	if e.kept < 0.9 {
		where = fmt.Sprintf(", on the %s of the streets that can then be used", number.Percent(e.kept))
	}
	return fmt.Sprintf("One-way streets %s %.0f%%: a pair is %s %s apart when they are obeyed%s, and %s %s when they are ignored.",
		verb, 100*math.Abs(e.Added), scale.Digits(e.Follow, 3), scale.Unit, where, scale.Digits(e.Ignore, 3), scale.Unit)
}

// compareDirections measures a case again, with one-way streets treated the other
// way. It returns nil if there are none, or if the case cannot be solved that way.
func (s *Session) compareDirections(ctx context.Context, recipe task.Recipe, summary task.Summary, mean float64,
	measure func(task.Recipe) (float64, error)) (*OneWayEffect, error) {
	if summary.OneWayShare == 0 {
		return nil, nil
	}
	other := recipe
	other.OneWay = !recipe.OneWay
	otherSummary, err := task.Describe.Run(ctx, s.Executor, other)
	var otherMean float64
	if err == nil {
		otherMean, err = measure(other)
	}
	if _, unsolvable := errors.AsType[param.Problems](err); unsolvable {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	e := &OneWayEffect{Follow: mean, Ignore: otherMean, kept: summary.Length / otherSummary.Length}
	if other.OneWay {
		e = &OneWayEffect{Follow: otherMean, Ignore: mean, kept: 1 / e.kept}
	}
	if e.Ignore == 0 {
		return nil, nil
	}
	e.Added = e.Follow/e.Ignore - 1
	return e, nil
}

const comparing = "Comparing one-way and two-way"

// simulateDirections is compareDirections for an experiment that has been simulated.
func (s *Session) simulateDirections(ctx context.Context, e task.Experiment, summary task.Summary, done *Simulation,
	status *Status, update func()) (*OneWayEffect, error) {
	if done.Trials < leastComparisonTrials {
		return nil, nil
	}
	return s.compareDirections(ctx, e.Recipe, summary, done.Mean, func(other task.Recipe) (float64, error) {
		e.Recipe = other
		status.Stage, status.Done, status.Planned = comparing, 0, min(done.Trials, comparisonTrials)
		simulation, err := s.simulate(ctx, e, status.Planned, func(partial *Simulation) {
			status.Done = partial.Trials
			update()
		})
		if err != nil {
			return 0, err
		}
		return simulation.Mean, nil
	})
}
