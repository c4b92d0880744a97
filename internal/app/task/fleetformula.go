package task

import (
	"context"

	"rbmp/pkg/estimate"
	"rbmp/pkg/fleet"
)

// FleetStates is how some fleets fare by formula. It is empty for a service that the formula does not describe.
type FleetStates struct {
	Estimate *fleet.Estimate
	States   []fleet.Steady
}

// FleetNumbers is the formula for a fleet in operation, at one fleet.
type FleetNumbers struct {
	fleet.Estimate
	Vehicles int
}

func (s *Setting) guess(work Work, c FleetCase) (int, error) {
	profile, err := s.measure(work.Context, c)
	if err != nil {
		return 0, err
	}
	return s.model.Guess(profile, c.Service, c.Target)
}

func (s *Setting) formula(work Work, in FleetSizes) (out FleetStates, err error) {
	if !s.model.Describes(in.Service) {
		return out, nil
	}
	profile, err := s.measure(work.Context, in.FleetCase)
	if err != nil {
		return out, err
	}
	out.Estimate, err = s.model.Estimate(profile, in.Service)
	if err != nil {
		return out, err
	}
	out.States, err = out.Estimate.Steady(in.Sizes...)
	return out, err
}

// measure returns the profile for the formula. For trips, streets count by the trip ends on them.
func (s *Setting) measure(ctx context.Context, c FleetCase) (*estimate.Profile, error) {
	c.Rate = 0 // it does not change where the requests are
	return s.profile.Get(c.FleetDemand, func() (*estimate.Profile, error) {
		weights := s.endsByEdge(len(s.Network.Edges))
		if weights == nil {
			weights = s.Weights.Demand
		}
		return estimate.NewProfile(ctx, s.Network, weights)
	})
}
