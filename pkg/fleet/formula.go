package fleet

import (
	"cmp"

	"rbmp/internal/base/fault"
	"rbmp/internal/base/limit"
	"rbmp/pkg/estimate"
)

// keepingUp is the share served below which a fleet does not keep up.
const keepingUp = 0.9

// Steady is a fleet's steady state by formula.
type Steady struct {
	// KeepsUp is false if over a tenth of the riders give up. [Model.Formula] then leaves the other fields 0.
	KeepsUp bool
	// Idle is the number of vehicles that a batch finds. It, Pickup and Wait are means over the riders who are served.
	Idle, Pickup, Wait float64
	// Served is the share of the requests that are carried.
	Served float64
}

// Describes reports whether the formula holds for a service. See [Model.Beyond] for what it does not hold for.
func (m *Model) Describes(s Service) bool { return m.Beyond(s) == "" }

// Beyond names what puts a service beyond the formula, such as "repositioning", or returns "" if nothing does.
func (m *Model) Beyond(s Service) string {
	switch {
	case m.demand.isDay():
		return "a day with peaks and lulls"
	case m.flows != nil && len(m.demand.Zones) == 1:
		return "a boundary"
	case m.flows != nil && !m.demand.timed():
		return "a matrix of trips"
	case m.given != nil:
		return "trips from a file"
	case m.area.timed():
		return "streets with their own speeds"
	case m.depots != nil:
		return "depots"
	case s.DispatchesAhead():
		return "shared rides or dispatch ahead"
	case s.Reposition > 0:
		return "repositioning"
	case s.Nearest:
		return "nearest-first dispatch"
	case s.Radius > 0:
		return "a longest pickup"
	case s.Patience < s.Batch:
		return "a patience shorter than the batch interval"
	}
	return ""
}

// Estimate prepares the formula for a service, whose Vehicles are ignored. The profile is that of the area's network and weights.
// The first call in an area measures its traps and its mean trip.
//
// For a service that the formula does not describe, it gives that of the plain service with the
// same speed and times. Given trips and flows then count by their mean length and their busiest hour.
func (m *Model) Estimate(p *estimate.Profile, s Service) (*Estimate, error) {
	s.Vehicles = 1
	if err := m.check(s); err != nil {
		return nil, err
	}
	if p == nil {
		return nil, fault.Invalid("the formula needs the network's profile")
	}
	e := &Estimate{Profile: *p, Traps: make([]float64, trapSteps), Speed: s.Speed, Batch: s.Batch, Patience: s.Patience, Dwell: s.Dwell}
	if m.given == nil {
		mean, err := m.area.meanTrip()
		e.Rate, e.Trip, e.Age = m.demand.Rate, mean.distance, m.demand.Warmup+m.demand.Period/2
		copy(e.Traps, m.area.traps())
		return e, err
	}
	for _, t := range m.given {
		e.Trip += t.distance / float64(len(m.given))
	}
	from, to := m.demand.span()
	e.Rate, e.Age = m.demand.mostWithin(hour)*hour/min(max(to-from, s.Batch), hour), (to-from)/2
	return e, nil
}

// Formula returns a fleet's steady state by [Model.Estimate], at once. It is
// empty if the formula does not describe the service, or the fleet does not keep up.
func (m *Model) Formula(p *estimate.Profile, s Service) (Steady, error) {
	e, err := m.Estimate(p, s)
	if err != nil {
		return Steady{}, err
	}
	states, err := e.Steady(s.Vehicles)
	if err != nil || !m.Describes(s) || !states[0].KeepsUp {
		return Steady{}, err
	}
	return states[0], nil
}

// Guess returns a start for [Size]. Where the formula describes the service, it is the
// least fleet that meets the target by [Model.Estimate]. The service's Vehicles are ignored.
func (m *Model) Guess(p *estimate.Profile, s Service, t Target) (int, error) {
	e, err := m.Estimate(p, s)
	if err != nil {
		return 0, err
	}
	least, err := e.Least(t)
	if s.Seats > 1 {
		least -= least * 3 / 10 // about what sharing saves in a town
	}
	return cmp.Or(least, limit.FleetVehicles), err
}
