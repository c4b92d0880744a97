package study

import (
	"fmt"

	"rbmp/internal/app/task"
	"rbmp/internal/draw/chart"
	"rbmp/internal/draw/ink"
)

// FigureNames lists the paper's figures that can be recomputed.
var FigureNames = []string{"5a", "5b", "5c", "5d", "6", "7a", "7b", "7c"}

// design is a figure's settings in the paper (section 4), and what it claims.
type design struct {
	title  string
	x      chart.Axis
	points []figurePoint
	// claims begin with the formula that the paper advises. A figure with groups has just that one for each.
	claims []claim
	// additions are formulas of our own, so nothing is published for them.
	additions []claim
	// groups names the separate curves of Fig. 6. The other figures have one.
	groups []string
}

// leads reports whether a claim is of the formula that the paper advises.
func (d design) leads(c claim) bool {
	return c.published > 0 && (d.groups != nil || c.key == d.claims[0].key)
}

type figurePoint struct {
	x          float64
	group      int
	recipe     task.Recipe
	population task.Population
	// line is the case that the line formulas get: the line itself, or one edge.
	line task.LineCase
}

// claim is a formula's published mean relative error over some of the points.
type claim struct {
	key, name, where string
	ink              ink.Ink
	published        float64
	value            func(pointResult) float64
	covers           func(figurePoint) bool
}

func claimOf(f Formula, published float64, where string, covers func(figurePoint) bool) claim {
	return claim{f.Key, f.Name, where, f.Ink, published, func(r pointResult) float64 { return f.Of(r.estimates) }, covers}
}

func everywhere(figurePoint) bool       { return true }
func twiceTheSupply(p figurePoint) bool { return p.line.N >= 2*p.line.M }

// Eq. 23 and 26 are Eq. 6 and 22 on a line of any length.
var (
	eq23 = Formula{Key: "eq23", Name: "Eq. 23", Ink: eq6.Ink, Of: eq6.Of}
	eq26 = Formula{Key: "eq26", Name: "Eq. 26", Ink: eq22.Ink, Of: eq22.Of}
)

func onLine(x float64, m, n int, length float64) figurePoint {
	return figurePoint{
		x: x, recipe: task.Recipe{Topology: task.Line, Length: length},
		population: task.Population{M: m, N: n}, line: task.LineCase{M: m, N: n, Length: length},
	}
}

func designOf(name string) design {
	switch name {
	case "5a":
		return balancedDesign()
	case "5b":
		return surplusDesign(50, 0.070, 0.054, 0.121)
	case "5c":
		return surplusDesign(100, 0.064, 0.056, 0.152)
	case "5d":
		return surplusDesign(200, 0.058, 0.062, 0.177)
	case "6":
		return lengthDesign()
	case "7a":
		return torusDesign(3, 0.0853, 0.0931)
	case "7b":
		return torusDesign(4, 0.0473, 0.0672)
	}
	return torusDesign(6, 0.0340, 0.0596)
}

func balancedDesign() design {
	d := design{
		title: "equal demand and supply on a unit line", x: chart.Axis{Label: "Points on each side, n = m", Whole: true},
		claims: []claim{claimOf(eq6, 0.0457, "all n", everywhere), claimOf(eq20, 0.432, "all n", everywhere)},
	}
	for n := 1; n <= 200; n++ {
		d.points = append(d.points, onLine(float64(n), n, n, 1))
	}
	return d
}

func surplusDesign(m int, published22, published21, published20 float64) design {
	d := design{
		title: fmt.Sprintf("surplus supply on a unit line, m = %d", m), x: chart.Axis{Label: supplyLabel, Whole: true},
		claims: []claim{
			claimOf(eq22, published22, "all n", everywhere),
			claimOf(eq21, published21, "n ≥ 2m", twiceTheSupply),
			claimOf(eq20, published20, "n ≥ 2m", twiceTheSupply),
		},
	}
	for n := m + 1; n <= 2*m+100; n++ {
		d.points = append(d.points, onLine(float64(n), m, n, 1))
	}
	return d
}

func lengthDesign() design {
	const mu = 10
	d := design{title: "lines of growing length, μ = 10", x: chart.Axis{Label: "Length of the line, L (units)", Whole: true}}
	for group, curve := range []struct {
		lambda    int
		formula   Formula
		published float64
	}{{10, eq23, 0.0507}, {11, eq26, 0.0621}, {15, eq26, 0.0297}, {30, eq26, 0.0884}} {
		name := fmt.Sprintf("λ/μ = %g", float64(curve.lambda)/mu)
		d.groups = append(d.groups, name)
		d.claims = append(d.claims, claimOf(curve.formula, curve.published, name, func(p figurePoint) bool { return p.group == group }))
		for length := 1; length <= 9; length += 2 {
			point := onLine(float64(length), mu*length, curve.lambda*length, float64(length))
			point.group = group
			d.points = append(d.points, point)
		}
	}
	return d
}

func torusDesign(degree int, published27, published26 float64) design {
	const mu = 5
	d := design{
		title: fmt.Sprintf("a network of degree %d, μ = 5", degree), x: chart.Axis{Label: "Supply density λ (per unit)", Whole: true},
		claims: []claim{
			{"eq27", "Eq. 27", "all λ", ink.Network, published27, func(r pointResult) float64 { return r.eq27 }, everywhere},
			claimOf(eq26, published26, "λ ≥ 2μ", twiceTheSupply),
		},
		additions: []claim{{
			key: anyNetworkKey, name: anyNetworkName + " (not in the paper)", ink: ink.AnyNetwork, covers: everywhere,
			value: func(r pointResult) float64 { return r.anyNetwork },
		}},
	}
	for lambda := 5; lambda <= 25; lambda++ {
		d.points = append(d.points, figurePoint{
			x: float64(lambda), recipe: task.Recipe{Topology: task.Regular, Degree: degree, Edges: 36, Length: 1},
			population: task.Population{Mu: mu, Lambda: float64(lambda)}, line: task.LineCase{M: mu, N: lambda, Length: 1},
		})
	}
	return d
}
