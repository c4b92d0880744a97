package study

import (
	"context"
	"errors"
	"fmt"

	"rbmp/internal/app/param"
	"rbmp/internal/app/task"
	"rbmp/internal/base/batch"
	"rbmp/pkg/estimate"
)

// AnyNetwork is the value of the formula for any network.
type AnyNetwork struct {
	Value float64 `json:"value"`
	// Exact is set for fixed counts on a ring or a single line.
	Exact bool `json:"exact"`
	// Causes is set where riders and vehicles are spread differently.
	Causes *Causes `json:"causes,omitempty"`
}

// anyNetworkName labels the formula in charts and tables, and anyNetworkKey opens its equation.
const anyNetworkName, anyNetworkKey = "Our formula", "estimate"

// measure has the workers measure a network for the formula, unless it was the last one
// measured. It returns nil if they refuse the network.
func (s *Session) measure(ctx context.Context, recipe task.Recipe, summary task.Summary) (*task.Measured, error) {
	measured, err := s.lastMeasured.Get(recipe, func() (*task.Measured, error) {
		if summary.SidesDiffer {
			return measureUnlike(ctx, s.Executor, recipe)
		}
		profile, err := MeasureProfile(ctx, s.Executor, recipe)
		if err != nil {
			return nil, err
		}
		return &task.Measured{Profile: *profile}, nil
	})
	if _, refused := errors.AsType[param.Problems](err); refused {
		return nil, nil // the simulation may still answer, or else will say what is wrong
	}
	return measured, err
}

// MeasureProfile shares the measuring of a network among the workers.
func MeasureProfile(ctx context.Context, executor task.Executor, recipe task.Recipe) (*estimate.Profile, error) {
	parts, err := measureParts(ctx, executor, task.MeasureProfile, recipe)
	if err != nil {
		return nil, err
	}
	return estimate.Combine(parts)
}

func measureParts[Part any](ctx context.Context, executor task.Executor, measure task.Task[task.ProfilePart, Part], recipe task.Recipe) ([]Part, error) {
	parts := make([]Part, estimate.Parts)
	return parts, batch.Each(ctx, len(parts), executor.Lanes(), func(ctx context.Context, i int) (err error) {
		parts[i], err = measure.Run(ctx, executor, task.ProfilePart{Recipe: recipe, Index: i})
		return err
	})
}

// byFormula evaluates the formula for any network.
func (s *Session) byFormula(ctx context.Context, measured *task.Measured, population task.Population) (*AnyNetwork, error) {
	split, err := task.AnyNetworkFormula.Run(ctx, s.Executor, task.ProfileCase{Measured: *measured, Population: population})
	if err != nil {
		return nil, err
	}
	formula := &AnyNetwork{Value: split.Distance, Exact: measured.Profile.Shape != estimate.General && !population.Poisson()}
	if measured.Unlike != nil {
		formula.Causes = &Causes{Flow: split.Flow, Chance: split.Distance - split.Flow}
	}
	return formula, nil
}

// addFormula measures a network, and gives it the formula's value.
func (s *Session) addFormula(ctx context.Context, n *Network) error {
	n.Stage, n.Done, n.Planned = measuring, 0, 0
	measured, err := s.measure(ctx, n.Experiment.Recipe, n.Summary)
	if measured == nil {
		return err
	}
	n.Formula, err = s.byFormula(ctx, measured, n.Experiment.Population)
	if err != nil {
		return err
	}
	n.Measured = measured
	n.warnOfWeakFormula(measured, n.Summary)
	return nil
}

const measuring = "Measuring the network"

// Python returns the formula for this network as a module of Python. The network must be Measured.
func (n *Network) Python(ctx context.Context, executor task.Executor) (string, error) {
	module, err := task.WritePython.Run(ctx, executor, *n.Measured)
	return fmt.Sprintf("# Lengths are in %+q.\n", n.Unit.String()) + module, err
}
