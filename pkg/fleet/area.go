package fleet

import (
	"context"
	"slices"
	"sync"

	"rbmp/internal/base/fault"
	"rbmp/pkg/fleet/internal/dispatch"
	"rbmp/pkg/fleet/internal/route"
	"rbmp/pkg/graph"
	"rbmp/pkg/montecarlo"
)

// Progress is told the share of some work that is done, from 0 to 1. It is
// called often, on the goroutine that does the work. It may be nil.
type Progress func(share float64)

func (p Progress) report(share float64) {
	if p != nil {
		p(share)
	}
}

// part returns the progress of the stretch of the work between two shares.
func (p Progress) part(from, to float64) Progress {
	return func(share float64) { p.report(from + share*(to-from)) }
}

// Area is a network prepared for fleets. Its memory grows in step with the
// network's. It is safe for concurrent use.
type Area struct {
	// costs is the network with each edge as long as it is costly: its time if the area has times, or else its length.
	// A trial works on that, and only its results are on the network itself.
	network, costs *graph.Network
	index          *route.Index
	space          *montecarlo.Space
	weights        []float64
	// workspaces holds those not in use.
	workspaces sync.Pool
	// meanTrip is the mean of a random trip, found when first asked for.
	meanTrip func() (drive, error)
	// traps is a curve for the formula, also found when first asked for.
	traps func() []float64
}

// workspace has the buffers of one goroutine. No result depends on what it did before.
type workspace struct {
	router     *route.Router
	dispatcher *dispatch.Dispatcher
	// inserter is made for the first trial that dispatches ahead.
	inserter *inserter
}

// drive is the cheapest way between two points.
type drive struct{ cost, distance float64 }

// NewArea prepares a network in which every street can be driven to from every
// other. A corridor is a network of one edge. The network must not change afterwards.
//
// weights gives each edge's relative share of random origins and destinations. If it is nil, they are spread by length.
func NewArea(ctx context.Context, g *graph.Network, weights []float64, progress Progress) (*Area, error) {
	return NewTimedArea(ctx, g, weights, nil, progress)
}

// NewTimedArea is [NewArea] for streets that each take their own time, in either direction.
// Vehicles then take the quickest routes. If times is nil, all streets have one speed.
func NewTimedArea(ctx context.Context, g *graph.Network, weights, times []float64, progress Progress) (*Area, error) {
	space, err := montecarlo.Network(g, montecarlo.Weights{Demand: weights})
	if err != nil {
		return nil, err
	}
	a := &Area{network: g, costs: g, space: space, weights: slices.Clone(weights)}
	if times != nil {
		a.costs, err = withTimes(g, times)
		if err != nil {
			return nil, err
		}
	}
	a.index, err = route.New(ctx, a.costs, progress.report)
	if err != nil {
		return nil, err
	}
	if a.timed() {
		a.index.SetDistances(g.Edges)
	}
	a.workspaces.New = func() any { return &workspace{router: a.index.NewRouter(), dispatcher: dispatch.New(a.costs, a.index)} }
	a.meanTrip = sync.OnceValues(a.sampleMeanTrip)
	a.traps = sync.OnceValue(a.measureTraps)
	return a, nil
}

func withTimes(g *graph.Network, times []float64) (*graph.Network, error) {
	if len(times) != len(g.Edges) {
		return nil, fault.Invalid("there are %d times for %d edges", len(times), len(g.Edges))
	}
	costs := &graph.Network{Nodes: g.Nodes, Edges: slices.Clone(g.Edges)}
	for i, e := range g.Edges {
		if e.Length == 0 {
			continue
		}
		if err := positive("time of a street", times[i]); err != nil {
			return nil, err
		}
		costs.Edges[i].Length = times[i]
	}
	return costs, nil
}

func (a *Area) timed() bool { return a.costs != a.network }

// onCosts takes a point of the network to the same place on costs, and onNetwork takes it back.
func (a *Area) onCosts(p graph.Point) graph.Point   { return rescale(p, a.network, a.costs) }
func (a *Area) onNetwork(p graph.Point) graph.Point { return rescale(p, a.costs, a.network) }

func rescale(p graph.Point, from, to *graph.Network) graph.Point {
	if from != to && p.Offset > 0 {
		p.Offset = p.Offset / from.Edges[p.Edge].Length * to.Edges[p.Edge].Length
	}
	return p
}

// measure finds the drive between two points of the network.
func (a *Area) measure(router *route.Router, from, to graph.Point) (d drive) {
	d.cost, d.distance = router.Drive(a.onCosts(from), a.onCosts(to))
	return d
}

// sampleMeanTrip is right to about 0.3%, or 0.8% where each drive needs a search. It uses no trial's stream.
func (a *Area) sampleMeanTrip() (drive, error) {
	trips := 1 << 15
	if !a.index.Tabulated() {
		trips = 1 << 12
	}
	points, err := a.scatter(0, -1, 2*trips)
	if err != nil {
		return drive{}, err
	}
	router, total := a.index.NewRouter(), drive{}
	for i := range trips {
		d := a.measure(router, points[2*i], points[2*i+1])
		total = drive{total.cost + d.cost, total.distance + d.distance}
	}
	return drive{total.cost / float64(trips), total.distance / float64(trips)}, nil
}

func (a *Area) checkPoint(kind string, number int, p graph.Point) error {
	edges := a.network.Edges
	if p.Edge < 0 || p.Edge >= len(edges) || !(p.Offset >= 0 && p.Offset <= edges[p.Edge].Length) {
		return fault.Invalid("%s %d has a point that is not on the network: %g along edge %d", kind, number, p.Offset, p.Edge)
	}
	return nil
}

// scatter draws points by the weights. More points from the same stream begin with the same ones.
func (a *Area) scatter(seed uint64, stream, count int) ([]graph.Point, error) {
	// A space draws at most a million points at once.
	const most = 1 << 19
	var points []graph.Point
	for part := uint64(0); len(points) < count; part++ {
		drawn, _, err := a.space.Instance(montecarlo.Counts(min(count-len(points), most), 1), seed+part<<32, stream)
		if err != nil {
			return nil, err
		}
		points = append(points, drawn...)
	}
	return points, nil
}
