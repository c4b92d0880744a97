package estimate_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"reflect"
	"sync"
	"testing"

	"rbmp/internal/test/testkit"
	"rbmp/pkg/estimate"
	"rbmp/pkg/graph"
	"rbmp/pkg/montecarlo"
	"rbmp/pkg/rbmp"
)

func unlikeOf(g *graph.Network, riders, vehicles []float64) *estimate.Unlike {
	return testkit.Must(estimate.NewUnlike(context.Background(), g, riders, vehicles))
}

// crowded is a one-way town whose riders are five times as dense on a third of its streets.
var crowded = sync.OnceValue(func() (c struct {
	g      *graph.Network
	riders []float64
	unlike *estimate.Unlike
}) {
	c.g = testkit.Must(graph.OneWayTown(60, 100, 1))
	for i, e := range c.g.Edges {
		c.riders = append(c.riders, e.Length)
		if i < len(c.g.Edges)/3 {
			c.riders[i] *= 5
		}
	}
	c.unlike = unlikeOf(c.g, c.riders, nil)
	return c
})

func TestEqualSpreadsGiveTheProfilesEstimate(t *testing.T) {
	c := crowded()
	doubled, nearly := make([]float64, len(c.riders)), make([]float64, len(c.riders))
	for i, weight := range c.riders {
		doubled[i], nearly[i] = 2*weight, weight*(1+1e-6*float64(i%2))
	}
	p, same, near := profileOf(c.g, c.riders), unlikeOf(c.g, c.riders, doubled), unlikeOf(c.g, c.riders, nearly)
	for _, counts := range [][2]float64{{1, 1}, {20, 26}, {26, 20}, {500, 500}} {
		want := testkit.Must(p.Counts(counts[0], counts[1]))
		if got := testkit.Must(same.Counts(counts[0], counts[1])); got.Split != (estimate.Split{Distance: want}) {
			t.Errorf("%v: got %+v, want %g", counts, got, want)
		}
		testkit.Near(t, fmt.Sprint("nearly equal ", counts), testkit.Must(near.Counts(counts[0], counts[1])).Distance, want, 0.02)
	}
	testkit.Near(t, "densities", testkit.Must(same.Densities(0.01, 0.02)).Distance, testkit.Must(p.Densities(0.01, 0.02)), 0)
}

// A ring has a street of length 1 and one of length 3. One side is on the first, and the other on the second.
func TestTheFlowIsTheTransportWorkedByHand(t *testing.T) {
	for _, c := range []struct {
		oneWay     bool
		m, n, want float64
	}{
		{false, 100, 100, 0.25 + 0.75},
		{false, 100, 200, 0.25 + 0.375}, // only the nearer half of the vehicles drive
		{false, 200, 100, 0.125 + 0.75},
		{true, 100, 200, 0.5 + 0.75},
		{true, 200, 100, 0.25 + 1.5},
		{false, 1, 1000, 0.25},
	} {
		g := network(graph.Edge{To: 1, Length: 1, OneWay: c.oneWay}, graph.Edge{From: 1, Length: 3, OneWay: c.oneWay})
		got := testkit.Must(unlikeOf(g, []float64{1, 0}, []float64{0, 1}).Counts(c.m, c.n))
		testkit.Near(t, fmt.Sprint(c), got.Flow, c.want, 0.02)
	}
}

func TestUnlikeIsNearTheSimulation(t *testing.T) {
	c := crowded()
	space := testkit.Must(montecarlo.Network(c.g, montecarlo.Weights{Demand: c.riders}))
	options := montecarlo.Options{Trials: 800, Seed: 1}
	for _, counts := range [][2]int{{1, 4}, {4, 1}, {30, 30}, {30, 60}, {60, 30}} {
		got := testkit.Must(c.unlike.Counts(float64(counts[0]), float64(counts[1]))).Distance
		testkit.Near(t, fmt.Sprint(counts), got, testkit.Must(space.Run(t.Context(), montecarlo.Counts(counts[0], counts[1]), options)).Mean, 0.1)
	}
	got := testkit.Must(c.unlike.Densities(0.003, 0.003)).Distance
	testkit.Near(t, "densities", got, testkit.Must(space.Run(t.Context(), montecarlo.Densities(0.003, 0.003), options)).Mean, 0.1)
}

func TestChanceFadesAndFlowStays(t *testing.T) {
	few, many := testkit.Must(crowded().unlike.Counts(10, 13)), testkit.Must(crowded().unlike.Counts(1e6, 1.3e6))
	testkit.Near(t, "flow", few.Flow, many.Flow, 1e-12)
	testkit.Near(t, "many points", many.Distance, many.Flow, 0.01)
	if few.Distance < 1.5*few.Flow {
		t.Errorf("chance adds little to few points: %+v", few)
	}
}

func TestUnlikePointsAtOnePlaceHaveADistance(t *testing.T) {
	g := network(edge(0, 1, 0), edge(1, 2, 5), edge(2, 3, 0))
	for _, c := range []struct {
		vehicles []float64
		want     float64
	}{{[]float64{0, 0, 1}, 5}, {[]float64{0, 1, 0}, 2.5}} {
		got := testkit.Must(unlikeOf(g, []float64{1, 0, 0}, c.vehicles).Counts(7, 7)).Distance
		if !(math.Abs(got-c.want) < 0.01) {
			t.Errorf("%v: got %g", c, got)
		}
	}
}

func TestUnlikePartsCombineToTheSameBitsInAnyOrder(t *testing.T) {
	c := crowded()
	survey := testkit.Must(estimate.NewUnlikeSurvey(c.g, c.riders, nil))
	parts := make([]estimate.UnlikePart, estimate.Parts)
	var all sync.WaitGroup
	for i := range parts {
		all.Go(func() { parts[i] = testkit.Must(survey.Measure(t.Context(), i)) })
	}
	all.Wait()
	if !reflect.DeepEqual(testkit.Must(estimate.CombineUnlike(parts)), c.unlike) {
		t.Error("the results differ")
	}
}

func TestUnlikeStopsWithItsContext(t *testing.T) {
	ctx := testkit.NewCountdown(context.Background(), 20)
	_, err := estimate.NewUnlike(ctx, crowded().g, crowded().riders, nil)
	if !errors.Is(err, context.Canceled) || ctx.Late() > 1 {
		t.Errorf("error %v, after %d more checks", err, ctx.Late())
	}
}

func TestBadUnlikeArgumentsAreInvalid(t *testing.T) {
	survey := testkit.Must(estimate.NewUnlikeSurvey(street(), nil, []float64{1, 1, 1, 1}))
	damaged := *crowded().unlike
	damaged.Vehicles.Flows = nil
	for name, err := range map[string]error{
		"no network":       second(estimate.NewUnlikeSurvey(nil, nil, nil)),
		"too few weights":  second(estimate.NewUnlikeSurvey(street(), nil, []float64{1})),
		"unknown part":     second(survey.Measure(t.Context(), -1)),
		"no parts":         second(estimate.CombineUnlike(nil)),
		"empty parts":      second(estimate.CombineUnlike(make([]estimate.UnlikePart, estimate.Parts))),
		"empty":            second(new(estimate.Unlike).Counts(1, 1)),
		"damaged":          second(damaged.Counts(2, 1)),
		"NaN":              second(crowded().unlike.Counts(1, math.NaN())),
		"negative density": second(crowded().unlike.Densities(-1, 1)),
	} {
		if !errors.Is(err, rbmp.ErrInvalid) {
			t.Errorf("%s: error %v", name, err)
		}
	}
}
