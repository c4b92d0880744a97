package task

import (
	"errors"
	"sort"

	"rbmp/internal/app/param"
	"rbmp/internal/base/limit"
	"rbmp/internal/base/number"
	"rbmp/pkg/rbmp"
)

// Estimates holds every line formula's value. Zero marks one that is absent.
type Estimates struct {
	Exact float64 `json:"exact"`
	Eq6   float64 `json:"eq6,omitempty"`
	Eq13  float64 `json:"eq13"`
	Eq19  float64 `json:"eq19,omitempty"`
	Eq20  float64 `json:"eq20"`
	Eq21  float64 `json:"eq21"`
	Eq22  float64 `json:"eq22,omitempty"`
}

// LineCase is m and n points on a line of some length.
type LineCase struct {
	M, N   int
	Length float64
}

// ClosedForms evaluates every formula but the recursion.
func (c LineCase) ClosedForms() (Estimates, error) {
	var failure error
	scaled := func(formula func(m, n int) (float64, error)) float64 {
		distance, err := formula(c.M, c.N)
		if err != nil {
			failure = err
		}
		return c.Length * distance
	}
	e := Estimates{Exact: scaled(rbmp.Exact), Eq13: scaled(rbmp.ClosedFormUncorrected), Eq20: scaled(rbmp.BoundaryFree), Eq21: scaled(rbmp.ClosedForm)}
	if c.M == c.N {
		e.Eq6 = e.Eq13 // for equal sides, Eq. 13 falls back on Eq. 6
	}
	return e, failure
}

// LineCases asks for the formulas of several cases.
type LineCases struct {
	Cases []LineCase
	// Budget, if not zero, bounds the terms spent on the recursion. Cases beyond
	// it go without, as do any that the library finds too costly.
	Budget float64
}

// Formulas evaluates the line formulas. Neighbouring cases with the same
// smaller side share one recursion.
var Formulas = declare[LineCases, []Estimates]("formulas", OnSimulators)

func evaluate(in LineCases) ([]Estimates, error) {
	all := make([]Estimates, len(in.Cases))
	var sweep []float64
	spent := 0.0
	for i, c := range in.Cases {
		var err error
		all[i], err = c.ClosedForms()
		if err != nil {
			return nil, err
		}
		fewer := min(c.M, c.N)
		if i == 0 || fewer != min(in.Cases[i-1].M, in.Cases[i-1].N) {
			terms := func(more int) float64 { return float64(more-fewer) * (float64(fewer)*float64(fewer)/2 + 20) }
			reach := fewer
			for _, later := range in.Cases[i:] {
				if more := max(later.M, later.N); min(later.M, later.N) == fewer && (in.Budget == 0 || spent+terms(more) <= in.Budget) {
					reach = max(reach, more)
				}
			}
			spent += terms(reach)
			sweep, err = rbmp.RecursiveSweep(fewer, reach)
			if err != nil && !errors.Is(err, rbmp.ErrTooCostly) {
				return nil, err
			}
		}
		if surplus := max(c.M, c.N) - fewer; surplus < len(sweep) {
			all[i].Eq22 = c.Length * sweep[surplus]
			all[i].Eq19 = all[i].Eq22 + (all[i].Eq13 - all[i].Eq21) // Eq. 19 exceeds Eq. 22 by as much as Eq. 13 exceeds Eq. 21
		}
	}
	return all, nil
}

// NetworkCase is what Eq. 27 is fed.
type NetworkCase struct{ Mu, Lambda, Length, Degree float64 }

// NetworkEstimates is Eq. 27 and its parts.
type NetworkEstimates struct {
	Eq27  float64 `json:"eq27"`
	Alpha float64 `json:"alpha"`
	Local float64 `json:"local"`
	D1    float64 `json:"d1"`
	D2    float64 `json:"d2"`
	D3    float64 `json:"d3"`
}

// EstimatesOf gives the library's result its keys.
func EstimatesOf(e rbmp.NetworkEstimate) NetworkEstimates {
	return NetworkEstimates{e.Distance, e.Alpha, e.Local, e.D1, e.D2, e.D3}
}

// Part is a term of Eq. 27.
type Part struct {
	Key, Symbol, Meaning string
	Value                float64
}

// Parts lists the terms.
func (e NetworkEstimates) Parts() []Part {
	return []Part{
		{"alpha", "α", "share of pairs that leave their street", e.Alpha},
		{"local", "local", "distance within one street", e.Local},
		{"d1", "d₁", "from the rider to the nearer junction", e.D1},
		{"d2", "d₂", "along whole streets in between", e.D2},
		{"d3", "d₃", "from the last junction to the vehicle", e.D3},
	}
}

// NetworkFormula evaluates Eq. 27 whether or not its assumptions hold; the
// caller judges that. All are zero if the recursion is too costly.
var NetworkFormula = declare[NetworkCase, NetworkEstimates]("network formula", OnSimulators)

func evaluateNetwork(c NetworkCase) (NetworkEstimates, error) {
	e, err := rbmp.ExtrapolateNetwork(c.Mu, c.Lambda, c.Length, c.Degree)
	if errors.Is(err, rbmp.ErrTooCostly) {
		err = nil
	}
	return EstimatesOf(e), err
}

// Goal is a mean distance to reach for M demand points on a line.
type Goal struct {
	M              int
	Length, Target float64
	// Field is blamed if no fleet reaches it.
	Field string
}

// LeastSupply returns the least n ≥ M whose exact distance meets the goal.
var LeastSupply = declare[Goal, int]("least supply", OnSimulators)

func leastSupply(g Goal) (int, error) {
	most := limit.LinePoints - g.M
	// The distance falls as supply grows. The slack lets a target typed as an exact value be met.
	n := g.M + sort.Search(most-g.M+1, func(surplus int) bool {
		distance, err := rbmp.Exact(g.M, g.M+surplus)
		return err == nil && g.Length*distance <= g.Target*(1+1e-12)
	})
	if n > most {
		return 0, param.Blame(g.Field, "No fleet meets this target within the limit of %s points.", number.Count(limit.LinePoints))
	}
	return n, nil
}
