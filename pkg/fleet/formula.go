package fleet

import (
	"cmp"
	"math"

	"rbmp/internal/base/fault"
	"rbmp/internal/base/limit"
	"rbmp/pkg/estimate"
)

// Steady is a fleet's steady state by formula.
type Steady struct {
	// KeepsUp is false if there is none. The other fields are then 0.
	KeepsUp bool
	// Idle is the number of vehicles that a batch finds. Pickup and Wait are means.
	Idle, Pickup, Wait float64
}

// balance is Little's law for a fleet, with the pickup distance X(m, n) of a
// network's profile. A batch finds m = rate·batch riders and n vehicles, where
//
//	vehicles = n − m + rate·(batch/2 + dwell + (X(m, n) + trip)/speed)
type balance struct {
	Service
	profile *estimate.Profile
	// rate is per second, and trip is the mean length.
	rate, trip float64
}

func (m *Model) balance(p *estimate.Profile, s Service) (balance, error) {
	if err := m.check(s); err != nil {
		return balance{}, err
	}
	if p == nil {
		return balance{}, fault.Invalid("the formula needs the network's profile")
	}
	b := balance{Service: s, profile: p, rate: m.demand.Rate / hour}
	if m.given == nil {
		mean, err := m.area.meanTrip()
		b.trip = mean.distance
		return b, err
	}
	active := 0.0
	for i, t := range m.given {
		b.trip += t.distance / float64(len(m.given))
		gap := t.Time - m.given[max(i-1, 0)].Time
		if gap <= hour {
			active += gap
		}
	}
	if m.flows == nil {
		b.rate = float64(len(m.given)) / max(active, s.Batch)
	}
	return b, nil
}

func (b balance) riders() float64 { return b.rate * b.Batch }

// state returns the steady state in which a batch finds so many idle vehicles, and the fleet that has it.
func (b balance) state(idle float64) (s Steady, vehicles float64, err error) {
	pickup, err := b.profile.Counts(b.riders(), idle)
	vehicles = idle - b.riders() + b.rate*(b.Batch/2+b.Dwell+(pickup+b.trip)/b.Speed)
	return Steady{true, idle, pickup, b.Batch/2 + pickup/b.Speed}, vehicles, err
}

// Describes reports whether [Model.Formula] applies to a service: one speed, no depots, and vehicles that take one
// rider at a time and wait where their last trip ended. For any other it finds no steady state.
func (m *Model) Describes(s Service) bool {
	return m.flows == nil && !m.area.timed() && m.depots == nil && !s.DispatchesAhead() && s.Reposition == 0
}

// Formula returns the steady state by Little's law, at once. The profile is that of the
// area's network and weights. Given trips count by their mean length and their
// mean rate, which leaves out any lull of over an hour.
//
// It assumes optimal dispatch, no radius, and endless patience. It is too hopeful, since it
// scatters the idle vehicles afresh for each batch, whereas in operation they are left in clumps.
func (m *Model) Formula(p *estimate.Profile, s Service) (Steady, error) {
	b, err := m.balance(p, s)
	if err != nil {
		return Steady{}, err
	}
	if !m.Describes(s) {
		return Steady{}, nil
	}
	// From too many idle vehicles, each step falls towards the largest root, which is the stable one.
	const mostSteps, tolerance = 2000, 1e-7
	var steady Steady
	idle := float64(s.Vehicles) + b.riders()
	for range mostSteps {
		if idle < b.riders() || b.riders() > limit.FleetVehicles {
			return Steady{}, nil
		}
		var vehicles float64
		steady, vehicles, err = b.state(idle)
		excess := vehicles - float64(s.Vehicles)
		if err != nil || excess < tolerance*idle {
			break
		}
		idle -= excess
	}
	return steady, err
}

// Guess returns about the least fleet that meets a target by [Model.Formula], as a
// start for [Size]. Given trips count by their busiest hour. The service's Vehicles are ignored.
func (m *Model) Guess(p *estimate.Profile, s Service, t Target) (int, error) {
	s.Vehicles = 1
	b, err := m.balance(p, s)
	if err := cmp.Or(err, t.Check(s)); err != nil {
		return 0, err
	}
	b.rate = max(b.rate, m.demand.mostWithin(hour)/hour)
	least := float64(limit.FleetVehicles)
	for spare := 0.5; b.riders()+spare < limit.FleetVehicles && spare < least+b.riders(); spare *= 1.25 {
		steady, vehicles, err := b.state(b.riders() + spare)
		if err != nil {
			return 0, err
		}
		// Pickups are spread roughly as the distance to the nearest of points in a plane (Rayleigh).
		wait := steady.Wait
		if t.Percentile > 0 {
			wait = t.floor(s) + steady.Pickup/s.Speed*math.Sqrt(-4/math.Pi*math.Log(1-min(t.Percentile/100, 0.9999)))
		}
		if wait <= t.Wait {
			least = min(least, vehicles)
		}
	}
	if s.Seats > 1 {
		least *= 0.7 // about what sharing saves in a town
	}
	return max(int(math.Ceil(least)), 1), nil
}
