package fleet

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"rbmp/internal/base/fault"
	"rbmp/internal/base/heap"
	"rbmp/internal/base/limit"
	"rbmp/internal/base/rng"
	"rbmp/pkg/graph"
)

// Zone is the stretches of street along which the ends of trips are drawn: by the area's weights or, where those
// give it nothing, by length. If no stretch has a length, they are points, and each is as likely as the others.
type Zone []graph.Leg

// Flow is trips between two zones, which each trial draws afresh.
type Flow struct {
	// Origin and Destination index the demand's Zones.
	Origin, Destination int
	// Trips is their mean number. A fraction is rounded up or down at random, so that the mean is kept.
	Trips float64
	// Their times are spread evenly from Start to End, which may be equal.
	Start, End float64
	// Party is that of each trip.
	Party int
}

// A trial draws from flows on streams of its own. They are numbered below zero, where no other trial's are.
const (
	flowTimeStream = iota
	flowEndStream
	flowVehicleStream
	flowStreams
)

func flowStream(seed uint64, trial, stream int) rng.Stream {
	const first = -16
	return rng.New(seed, first-flowStreams*trial-stream)
}

// checkFlows returns the mean number of their trips.
func (d Demand) checkFlows() (trips float64, err error) {
	before := 0.0
	for i, f := range d.Flows {
		switch {
		case min(f.Origin, f.Destination) < 0 || max(f.Origin, f.Destination) >= len(d.Zones):
			return 0, invalid("trips", "flow %d runs from zone %d to zone %d, but there are %d zones", i, f.Origin, f.Destination, len(d.Zones))
		case len(d.Zones[f.Origin]) == 0 || len(d.Zones[f.Destination]) == 0:
			return 0, invalid("trips", "flow %d has an end in a zone with no street", i)
		case !(f.Trips > 0 && f.Trips <= limit.Length) || f.Party < 0:
			return 0, invalid("trips", "flow %d has %g trips, with parties of %d", i, f.Trips, f.Party)
		case !(f.Start >= before && f.End >= f.Start && f.End <= limit.Length):
			return 0, invalid("trips", "flow %d lasts from %g to %g; times must be finite, in order and not negative", i, f.Start, f.End)
		}
		before = f.Start
		trips += f.Trips
	}
	return trips, nil
}

// busiest returns the highest mean number of trips that some flows bring within so many seconds.
func busiest(flows []Flow, seconds float64) (most float64) {
	var running heap.Heap[float64]
	sum := 0.0
	for _, f := range flows {
		for len(running) > 0 && running[0].Key <= f.Start {
			sum -= running.Pop().Item
		}
		trips := f.Trips * seconds / max(f.End-f.Start, seconds)
		running.Push(max(f.End, f.Start+seconds), trips)
		sum += trips
		most = max(most, sum)
	}
	return most
}

// lottery has the running totals of some weights, by which it draws their indices.
type lottery []float64

func newLottery(count int, weight func(i int) float64) lottery {
	l, sum := make(lottery, count), 0.0
	for i := range l {
		sum += weight(i)
		l[i] = sum
	}
	return l
}

func (l lottery) total() float64 { return l[len(l)-1] }

func (l lottery) draw(random *rng.Stream) int {
	ticket := random.Float64() * l.total()
	return sort.Search(len(l)-1, func(i int) bool { return l[i] > ticket })
}

// flowSource draws the trips of a demand's flows.
type flowSource struct {
	Demand
	flows lottery
	// stretches has a lottery for each zone of several stretches.
	stretches []lottery
}

func newFlowSource(a *Area, d Demand) (*flowSource, error) {
	s := &flowSource{Demand: d, stretches: make([]lottery, len(d.Zones))}
	s.flows = newLottery(len(d.Flows), func(i int) float64 { return d.Flows[i].Trips })
	for i, zone := range d.Zones {
		for _, leg := range zone {
			from, to := graph.Point{Edge: leg.Edge, Offset: leg.From}, graph.Point{Edge: leg.Edge, Offset: leg.To}
			if err := cmp.Or(a.checkPoint("zone", i, from), a.checkPoint("zone", i, to)); err != nil {
				return nil, err
			}
		}
		if len(zone) > 1 {
			s.stretches[i] = a.lotteryOf(zone)
		}
	}
	return s, nil
}

func (a *Area) lotteryOf(zone Zone) lottery {
	length := func(i int) float64 { return math.Abs(zone[i].To - zone[i].From) }
	byWeight := newLottery(len(zone), func(i int) float64 {
		if a.weights == nil || length(i) == 0 {
			return 0
		}
		return float64(a.weights[zone[i].Edge] * length(i) / a.network.Edges[zone[i].Edge].Length)
	})
	if byWeight.total() > 0 {
		return byWeight
	}
	if byLength := newLottery(len(zone), length); byLength.total() > 0 {
		return byLength
	}
	return newLottery(len(zone), func(int) float64 { return 1 })
}

func (s *flowSource) point(zone int, random *rng.Stream) graph.Point {
	leg := s.Zones[zone][0]
	if stretches := s.stretches[zone]; stretches != nil {
		leg = s.Zones[zone][stretches.draw(random)]
	}
	return graph.Point{Edge: leg.Edge, Offset: min(between(leg.From, leg.To, random), max(leg.From, leg.To))}
}

// between draws evenly. The conversion keeps some processors from fusing the product into the sum, and so rounding differently.
func between(from, to float64, random *rng.Stream) float64 {
	return from + float64(random.Float64()*(to-from))
}

func (s *flowSource) trip(flow int, time float64, random *rng.Stream) measuredTrip {
	f := s.Flows[flow]
	trip := Trip{Time: time, Origin: s.point(f.Origin, random), Destination: s.point(f.Destination, random), Party: f.Party}
	return measuredTrip{Trip: trip, flow: flow}
}

// at gives each of some times a trip, from a flow that is drawn by its share of all the trips.
func (s *flowSource) at(times []float64, random rng.Stream) []measuredTrip {
	trips := make([]measuredTrip, len(times))
	for i, time := range times {
		trips[i] = s.trip(s.flows.draw(&random), time, &random)
	}
	return trips
}

// sample returns enough trips to tell their mean length to a percent or so. It uses no trial's stream.
func (s *flowSource) sample() []measuredTrip {
	return s.at(make([]float64, 1<<12), flowStream(0, -1, flowEndStream))
}

// timed draws a trial's trips from flows that have times of their own.
func (s *flowSource) timed(trial int) []measuredTrip {
	clock, ends := flowStream(s.Seed, trial, flowTimeStream), flowStream(s.Seed, trial, flowEndStream)
	trips := make([]measuredTrip, 0, int(s.flows.total()))
	for i, f := range s.Flows {
		for range s.count(f, &clock) {
			trips = append(trips, s.trip(i, between(f.Start, f.End, &clock), &ends))
		}
	}
	slices.SortStableFunc(trips, func(a, b measuredTrip) int { return cmp.Compare(a.Time, b.Time) })
	return trips
}

// count draws the number of a flow's trips.
func (s *flowSource) count(f Flow, random *rng.Stream) (count int) {
	if s.isDay() {
		for ticks := random.Gap(); float64(ticks) < f.Trips*rng.GapUnit; ticks += random.Gap() {
			count++
		}
		return count
	}
	whole, fraction := math.Modf(f.Trips)
	if random.Float64() < fraction {
		whole++
	}
	return int(whole)
}

// origins draws where a trial's vehicles start.
func (s *flowSource) origins(trial, vehicles int) []graph.Point {
	random := flowStream(s.Seed, trial, flowVehicleStream)
	starts := make([]graph.Point, vehicles)
	for i := range starts {
		starts[i] = s.point(s.Flows[s.flows.draw(&random)].Origin, &random)
	}
	return starts
}

// SpeedFor returns the speed at which the median trip takes so many seconds. The demand must have trips or flows.
func (m *Model) SpeedFor(seconds float64) (float64, error) {
	if m == nil || m.given == nil {
		return 0, fault.Invalid("the model has no trips or flows whose rides could be timed")
	}
	costs := make([]float64, len(m.given))
	for i := range m.given {
		costs[i] = m.given[i].cost
	}
	pace, err := m.pace(Service{Speed: 1})
	return quantile(costs, 0.5) / seconds / pace, cmp.Or(err, positive("time of a ride", seconds))
}
