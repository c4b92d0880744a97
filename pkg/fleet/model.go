package fleet

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"rbmp/internal/base/fault"
	"rbmp/internal/base/rng"
	"rbmp/pkg/graph"
)

// Each trial has its own random stream for each of these.
const (
	timeStream = iota
	originStream
	destinationStream
	vehicleStream
	streams
)

// mostKept bounds the random requests that a model keeps, over all its trials.
const mostKept = 1 << 20

// Model is a demand in an area. Each of its trials has the same requests for
// every service, so services compare with little noise. It is safe for concurrent use.
type Model struct {
	area   *Area
	demand Demand
	// given has the demand's trips, or a sample of those of its flows. flows is nil if there are none.
	given  []measuredTrip
	flows  *flowSource
	depots []depot

	// drawn keeps trials' requests, since finding their lengths is much of a trial's work.
	mutex sync.Mutex
	drawn map[int][]measuredTrip
	kept  int
}

type measuredTrip struct {
	Trip
	drive
	flow int
}

// NewModel puts a demand in an area. The demand's trips must not change afterwards.
func NewModel(ctx context.Context, a *Area, d Demand, progress Progress) (*Model, error) {
	if a == nil || a.index == nil {
		return nil, fault.Invalid("the area is empty; make one with NewArea")
	}
	if err := d.check(); err != nil {
		return nil, err
	}
	m := &Model{area: a, demand: d, drawn: map[int][]measuredTrip{}}
	m.given = slices.Grow(m.given, len(d.Trips))
	for i, t := range d.Trips {
		if err := cmp.Or(a.checkPoint("trip", i, t.Origin), a.checkPoint("trip", i, t.Destination)); err != nil {
			return nil, err
		}
		m.given = append(m.given, measuredTrip{Trip: t})
	}
	if len(d.Flows) > 0 {
		var err error
		if m.flows, err = newFlowSource(a, d); err != nil {
			return nil, err
		}
		m.given = m.flows.sample()
	}
	if err := m.placeDepots(); err != nil {
		return nil, err
	}
	if err := m.measure(ctx, m.given, progress); err != nil {
		return nil, err
	}
	return m, nil
}

func (m *Model) check(s Service) error {
	if m == nil || m.area == nil {
		return fault.Invalid("the model is empty; make one with NewModel")
	}
	return Check(m.demand, s)
}

// Speed returns the mean speed at which the streets' own times drive the demand's trips. The area must have times.
func (m *Model) Speed() (float64, error) {
	if m == nil || m.area == nil || !m.area.timed() {
		return 0, fault.Invalid("the streets have no times of their own; give them with NewTimedArea")
	}
	var total drive
	for _, t := range m.given {
		total = drive{total.cost + t.cost, total.distance + t.distance}
	}
	if total.cost > 0 {
		return total.distance / total.cost, nil
	}
	mean, err := m.area.meanTrip()
	return mean.distance / mean.cost, err
}

// pace returns the cost that a service's vehicles get through in a second.
func (m *Model) pace(s Service) (float64, error) {
	if !m.area.timed() {
		return s.Speed, nil
	}
	own, err := m.Speed()
	return s.Speed / own, err
}

// measure finds the trips' direct drives.
func (m *Model) measure(ctx context.Context, trips []measuredTrip, progress Progress) error {
	w := m.area.workspaces.Get().(*workspace)
	defer m.area.workspaces.Put(w)
	for i := range trips {
		if i%256 == 0 {
			if err := ctx.Err(); err != nil {
				return err
			}
			progress.report(float64(i) / float64(len(trips)))
		}
		trips[i].drive = m.area.measure(w.router, trips[i].Origin, trips[i].Destination)
	}
	return nil
}

// trips returns a trial's requests, in order of time.
func (m *Model) trips(ctx context.Context, trial int, progress Progress) ([]measuredTrip, error) {
	if len(m.demand.Trips) > 0 {
		return m.given, nil
	}
	m.mutex.Lock()
	trips, ok := m.drawn[trial]
	m.mutex.Unlock()
	if ok {
		return trips, nil
	}
	trips, err := m.draw(trial)
	if err != nil {
		return nil, err
	}
	if err := m.measure(ctx, trips, progress); err != nil {
		return nil, err
	}
	m.mutex.Lock()
	defer m.mutex.Unlock()
	if m.kept+len(trips) <= mostKept {
		m.kept += len(trips)
		m.drawn[trial] = trips
	}
	return trips, nil
}

func (m *Model) draw(trial int) ([]measuredTrip, error) {
	d := m.demand
	if d.timed() {
		return m.flows.timed(trial), nil
	}
	// The gaps are whole numbers, so their sums are the same on every machine.
	var times []float64
	random := rng.New(d.Seed, streams*trial+timeStream)
	tick := hour / d.Rate / rng.GapUnit
	for ticks := random.Gap(); float64(ticks)*tick < d.Warmup+d.Period; ticks += random.Gap() {
		times = append(times, float64(ticks)*tick)
	}
	if m.flows != nil {
		return m.flows.at(times, flowStream(d.Seed, trial, flowEndStream)), nil
	}
	origins, err := m.area.scatter(d.Seed, streams*trial+originStream, len(times))
	if err != nil {
		return nil, err
	}
	destinations, err := m.area.scatter(d.Seed, streams*trial+destinationStream, len(times))
	if err != nil {
		return nil, err
	}
	trips := make([]measuredTrip, len(times))
	for i, time := range times {
		trips[i].Trip = Trip{Time: time, Origin: origins[i], Destination: destinations[i]}
	}
	return trips, nil
}

// starts returns where a trial's vehicles begin. A larger fleet adds to the places of a smaller one.
func (m *Model) starts(trial, vehicles int) ([]graph.Point, error) {
	if m.depots != nil {
		return m.fromDepots(vehicles), nil
	}
	if m.flows != nil {
		return m.flows.origins(trial, vehicles), nil
	}
	if m.given == nil {
		return m.area.scatter(m.demand.Seed, streams*trial+vehicleStream, vehicles)
	}
	random := rng.New(m.demand.Seed, streams*trial+vehicleStream)
	starts := make([]graph.Point, vehicles)
	for i := range starts {
		starts[i] = m.given[random.IntN(len(m.given))].Origin
	}
	return starts, nil
}
