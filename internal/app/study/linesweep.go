package study

import (
	"context"
	"fmt"
	"math"
	"slices"

	"rbmp/internal/app/task"
	"rbmp/internal/base/limit"
	"rbmp/internal/base/number"
	"rbmp/internal/base/unit"
	"rbmp/internal/draw/chart"
	"rbmp/internal/draw/ink"
	"rbmp/internal/draw/picture"
)

// sweepBudget keeps a sweep's recursion to about a tenth of a second in a browser.
const sweepBudget = 2e7

// supplyLabel is the paper's term, which its figures and all exported data keep.
const supplyLabel = "Supply points, n"

var vehiclesAxis = chart.Axis{Label: "Vehicles, n", Exported: supplyLabel, Whole: true}

const vehiclesTitle = "Mean distance as vehicles are added"

// supplyDrags turns a dragged number of vehicles into a count or a density.
func supplyDrags(length float64) []picture.Setting {
	return []picture.Setting{{Field: "n", Factor: 1, Whole: true}, {Field: "lambda", Factor: 1 / length}}
}

func distanceAxis(u unit.Unit) chart.Axis {
	return chart.Axis{Label: fmt.Sprintf("Mean distance (%s)", u), Scaled: true, FromZero: true}
}

// spread returns up to count rising whole numbers from first to last, closer
// together at the start, where the curves bend most, and any extra ones.
func spread(first, last, count int, extra ...int) []int {
	values := slices.Clone(extra)
	for i := range count {
		share := float64(i) / float64(count-1)
		values = append(values, first+int(math.Round(share*(0.25+0.75*share)*float64(last-first))))
	}
	slices.Sort(values)
	return slices.Compact(values)
}

// sweepPoints is how many cases a sweep can afford, each costing O(pairs).
func sweepPoints(pairs int) int { return min(max(2_000_000/pairs, 8), 70) }

func (s *Session) lineSweep(ctx context.Context, l *Line, overLength bool) (*chart.Chart, error) {
	c := &chart.Chart{Title: vehiclesTitle, X: vehiclesAxis, Y: distanceAxis(l.Unit)}
	formulas := []Formula{eq20, eq21, eq22, exact}
	x := func(c task.LineCase) float64 { return float64(c.N) }
	drags := supplyDrags(l.Length)
	var cases []task.LineCase
	if overLength {
		c.Title = "Mean distance as the line grows, at the same densities"
		c.X = chart.Axis{Label: fmt.Sprintf("Length of the line (%s)", l.Unit), FromZero: true}
		x = func(c task.LineCase) float64 { return c.Length }
		drags = []picture.Setting{
			{Field: "length", Factor: 1},
			{Field: "m", Factor: float64(l.M) / l.Length, Whole: true}, {Field: "n", Factor: float64(l.N) / l.Length, Whole: true},
		}
		// Whole multiples of the reduced ratio keep both counts whole.
		parts := gcd(l.M, l.N)
		most := min(max(4*parts, 8), limit.LinePoints/((l.M+l.N)/parts))
		for _, k := range spread(1, most, sweepPoints(4*min(l.M, l.N)), parts) {
			cases = append(cases, task.LineCase{M: k * l.M / parts, N: k * l.N / parts, Length: l.Length * float64(k) / float64(parts)})
		}
		if l.M == l.N {
			formulas = []Formula{eq20, eq6, exact}
		} else {
			c.Series = []chart.Series{{Name: "Endless line", Equation: "endless", Shape: chart.Horizontal, Ink: ink.Street, Y: []float64{l.Endless}}}
		}
	} else {
		last := min(max(5*l.M/2, 3*l.N/2, l.M+10), limit.LinePoints-l.M)
		for _, n := range spread(min(l.M, l.N), last, sweepPoints(l.M), min(l.M, last), l.N) {
			cases = append(cases, task.LineCase{M: l.M, N: n, Length: l.Length})
		}
	}
	estimates, err := task.Formulas.Run(ctx, s.Executor, task.LineCases{Cases: cases, Budget: sweepBudget})
	if err != nil {
		return nil, err
	}
	for _, f := range formulas {
		curve := f.curve()
		for i, e := range estimates {
			if f.Of(e) > 0 {
				curve.Add(x(cases[i]), f.Of(e))
			}
		}
		if len(curve.X) > 1 {
			c.Series = append(c.Series, curve)
		}
	}
	here, last := task.LineCase{M: l.M, N: l.N, Length: l.Length}, len(cases)-1
	c.Series = append(c.Series, chart.Series{
		Name: "Your case", Shape: chart.Markers, Ink: ink.Exact, X: []float64{x(here)}, Y: []float64{l.Expected}, Drags: drags,
	})
	c.Description = fmt.Sprintf("The exact distance goes from %s at %s to %s at %s.",
		l.Scale().Of(estimates[0].Exact), number.Short(x(cases[0])), l.Scale().Of(estimates[last].Exact), number.Short(x(cases[last])))
	return c, nil
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// Chart shows how the trials' mean distances spread. Its values are in u, and its description is in a scale.
func (s *Simulation) Chart(u unit.Unit, scale unit.Scale) chart.Chart {
	bars := chart.Series{Name: "Instances", Shape: chart.Bars, Ink: ink.Instances}
	for _, bin := range s.Histogram {
		bars.Add((bin.From+bin.To)/2, float64(bin.Count)/float64(s.Trials))
	}
	p := s.Percentiles
	low, high := scale.Of(p.P5), scale.Of(p.P95)
	return chart.Chart{
		Title:       "Spread between instances",
		Description: fmt.Sprintf("Of %s, nine in ten have a mean distance from %s to %s.", number.Counted(s.Trials, "instance"), low, high),
		X:           chart.Axis{Label: fmt.Sprintf("Mean distance in one instance (%s)", u), Scaled: true},
		Y:           chart.Axis{Label: "Share of instances", FromZero: true, Percent: true},
		Series: []chart.Series{
			bars,
			{Name: "5th and 95th percentiles", Shape: chart.Vertical, Ink: ink.Muted, X: []float64{p.P5, p.P95}},
			{Name: "Mean", Shape: chart.Vertical, Ink: ink.Simulated, X: []float64{s.Mean}},
		},
	}
}
