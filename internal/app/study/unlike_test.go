package study

import (
	"fmt"
	"slices"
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

func TestTheFormulaWarnsWhereBothSidesKeepToAFewStreets(t *testing.T) {
	const road = "from,to,length,station,rank\na,b,1,1,0\nb,c,1,0,0\nc,d,1,0,0\nd,e,1,0,0\ne,f,1,0,1\n"
	for weights, want := range map[string]bool{"demand-weight=station supply-weight=rank": true, "supply-weight=rank": false} {
		n := newSession(2).mustNetwork(t, weights+" m=5 n=6 trials=0", road)
		if slices.Contains(n.Warnings, fewStreetsWarning) != want {
			t.Errorf("%s: %q", weights, n.Warnings)
		}
	}
}
