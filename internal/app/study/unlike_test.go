package study

import (
	"fmt"
	"testing"

	"rbmp/internal/test/testkit"
)

// All the riders are on one street of a road, and all the vehicles on the next. So every pair is a street apart on average.
func TestDisjointWeightsAreAllFlow(t *testing.T) {
	const road = "from,to,length,riders,cabs\na,b,10,1,0\nb,c,10,0,1\n"
	n := newSession(2).mustNetwork(t, "demand-weight=riders supply-weight=cabs m=100 n=100 trials=0", road)
	testkit.Near(t, "expected", *n.Expected, 10, 0.01)
	testkit.Near(t, "share of flow", n.Formula.Causes.FlowShare(), 1, 0.01)
}

func TestWeightsThatDifferOnlyInScaleAreAlike(t *testing.T) {
	const road = "from,to,length,riders,cabs\na,b,10,1,3\nb,c,10,2,6\n"
	scaled := newSession(2).mustNetwork(t, "demand-weight=riders supply-weight=cabs m=9 n=12 trials=0", road).Formula
	same := newSession(2).mustNetwork(t, "demand-weight=riders supply-weight=riders m=9 n=12 trials=0", road).Formula
	if *scaled != *same {
		t.Errorf("got %+v, want %+v", scaled, same)
	}
}

func TestSizeWithNoTrialsIsWhereTheFormulaFirstMeetsTheTarget(t *testing.T) {
	const values = "topology=town edges=40 hotspot=50 m=20 trials=0"
	s := newSession(2)
	z := testkit.Must(s.Size(t.Context(), input(values+" target=0.7 sweep=supply"), ignore))
	at := func(n int) float64 { return s.mustNetwork(t, fmt.Sprint(values, " n=", n)).Formula.Value }
	if z.Expected != at(z.N) || z.Expected > 0.7 || at(z.N-1) <= 0.7 || z.Simulation != nil || z.Curve == nil {
		t.Errorf("got %+v", z)
	}
}
