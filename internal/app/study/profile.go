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
}

// anyNetworkName labels the formula in charts and tables.
const anyNetworkName = "Our formula"

// SidesDiffer says why a network has no formula.
const SidesDiffer = "Riders and vehicles are spread differently here, and no formula covers that. Only the simulation applies."

// profile has the workers measure a network, unless it was the last one measured.
// It returns nil where the formula for any network does not apply.
func (s *Session) profile(ctx context.Context, recipe task.Recipe, summary task.Summary) (*estimate.Profile, error) {
	if summary.SidesDiffer {
		return nil, nil
	}
	profile, err := s.lastProfile.Get(recipe, func() (*estimate.Profile, error) { return MeasureProfile(ctx, s.Executor, recipe) })
	if _, refused := errors.AsType[param.Problems](err); refused {
		return nil, nil // the simulation may still answer, or else will say what is wrong
	}
	return profile, err
}

// MeasureProfile shares the measuring of a network among the workers.
func MeasureProfile(ctx context.Context, executor task.Executor, recipe task.Recipe) (*estimate.Profile, error) {
	parts := make([]estimate.Part, estimate.Parts)
	err := batch.Each(ctx, len(parts), executor.Lanes(), func(ctx context.Context, i int) (err error) {
		parts[i], err = task.MeasureProfile.Run(ctx, executor, task.ProfilePart{Recipe: recipe, Index: i})
		return err
	})
	if err != nil {
		return nil, err
	}
	return estimate.Combine(parts)
}

// byFormula evaluates the formula for any network.
func (s *Session) byFormula(ctx context.Context, profile *estimate.Profile, population task.Population) (float64, error) {
	return task.AnyNetworkFormula.Run(ctx, s.Executor, task.ProfileCase{Profile: *profile, Population: population})
}

// addFormula gives a network its profile and the formula's value, where they apply.
func (s *Session) addFormula(ctx context.Context, n *Network) error {
	n.Stage, n.Done, n.Planned = "Measuring the network", 0, 0
	profile, err := s.profile(ctx, n.Experiment.Recipe, n.Summary)
	if profile == nil {
		return err
	}
	value, err := s.byFormula(ctx, profile, n.Experiment.Population)
	if err != nil {
		return err
	}
	n.Profile = profile
	n.Formula = &AnyNetwork{Value: value, Exact: profile.Shape != estimate.General && !n.Experiment.Poisson()}
	return nil
}

// Python returns the formula for this network as a module of Python. The network must have a Profile.
func (n *Network) Python() string {
	return fmt.Sprintf("# Lengths are in %+q.\n", n.Unit.String()) + estimate.Python(n.Profile)
}
