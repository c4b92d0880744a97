package study

import (
	"fmt"
	"slices"
	"strings"

	"rbmp/internal/base/number"
	"rbmp/internal/base/slice"
	"rbmp/internal/draw/chart"
	"rbmp/internal/draw/ink"
)

func (f *Figure) emptyChart(kind string, y chart.Axis) chart.Chart {
	points := f.design.points
	c := chart.Chart{Title: fmt.Sprintf("Fig. %s%s: %s", f.Name, kind, f.design.title), X: f.design.x, Y: y}
	c.X.From, c.X.To = points[0].x, points[len(points)-1].x
	errors := slice.Map(f.Errors, func(e FigureError) string {
		return fmt.Sprintf("%s %s (%s)", e.Name, number.Percent(e.Measured), e.Range)
	})
	c.Description = "Mean errors against the simulation: " + strings.Join(errors, ", ") + "."
	return c
}

// eachGroup adds a series for each curve of the figure that has points, and
// lists its name in the legend only once.
func (f *Figure) eachGroup(c *chart.Chart, style chart.Series, tagged bool, add func(*chart.Series, figurePoint, pointResult)) {
	for group := range max(len(f.design.groups), 1) {
		series := style
		for i, r := range f.results {
			if p := f.design.points[i]; p.group == group {
				add(&series, p, r)
			}
		}
		if len(series.X) == 0 {
			continue
		}
		series.Unlisted = slices.ContainsFunc(c.Series, func(s chart.Series) bool { return s.Name == series.Name })
		if f.design.groups != nil {
			series.Group, series.Tagged = f.design.groups[group], tagged
		}
		c.Series = append(c.Series, series)
	}
}

// drawn reports whether a claim's formula is drawn at a point: everywhere,
// unless the figure has a curve for each claim.
func (f *Figure) drawn(c claim, p figurePoint) bool { return f.design.groups == nil || c.covers(p) }

// The legend lists the paper's formulas, then ours, and then what was simulated.
const ourRank, paperRank = 1, 2

// curve returns a claim's series, with no points yet.
func (f *Figure) curve(c claim) chart.Series {
	s := chart.Series{Name: c.name, Equation: c.key, Ink: c.ink, Rank: ourRank, Leads: f.design.leads(c)}
	if c.published > 0 {
		s.Rank = paperRank
	}
	return s
}

// Chart draws the instances, their means and the formulas.
func (f *Figure) Chart(logarithmic bool) chart.Chart {
	c := f.emptyChart("", distanceAxis(""))
	c.Y.Log = logarithmic
	f.eachGroup(&c, chart.Series{Name: "Instances", Shape: chart.Cloud, Ink: ink.Instances}, false, func(s *chart.Series, p figurePoint, r pointResult) {
		for _, instance := range r.instances {
			s.Add(p.x, instance)
		}
	})
	if f.OnLine() {
		truth := exact.curve()
		truth.Rank = ourRank
		f.eachGroup(&c, truth, true, func(s *chart.Series, p figurePoint, r pointResult) {
			s.Add(p.x, r.estimates.Exact)
		})
	}
	for _, claim := range slices.Concat(f.design.claims, f.design.additions) {
		f.eachGroup(&c, f.curve(claim), false, func(s *chart.Series, p figurePoint, r pointResult) {
			if f.drawn(claim, p) {
				s.Add(p.x, claim.value(r))
			}
		})
	}
	mean := chart.Series{Name: "Sample mean", Shape: chart.Markers, Ink: ink.Simulated}
	f.eachGroup(&c, mean, false, func(s *chart.Series, p figurePoint, r pointResult) {
		if r.moments.Count > 0 {
			s.Add(p.x, r.moments.Mean)
		}
	})
	return c
}

// ErrorChart draws each formula's relative error: against the exact value on a
// line, with the sample means' own error for scale, and otherwise against those means.
func (f *Figure) ErrorChart() chart.Chart {
	c := f.emptyChart(", errors", chart.Axis{Label: "Error against the sample mean", Percent: true, FromZero: true})
	c.Series = []chart.Series{{Name: "Zero", Unlisted: true, Shape: chart.Horizontal, Ink: ink.Muted, Y: []float64{0}}}
	truth := func(r pointResult) float64 { return r.moments.Mean }
	if f.OnLine() {
		c.Y.Label = "Error against the exact value"
		truth = func(r pointResult) float64 { return r.estimates.Exact }
		sampleMean := chart.Series{Name: "Sample mean", Shape: chart.Markers, Ink: ink.Simulated}
		f.eachGroup(&c, sampleMean, false, func(s *chart.Series, p figurePoint, r pointResult) {
			if r.moments.Count > 0 {
				s.Add(p.x, r.moments.Mean/truth(r)-1)
			}
		})
	}
	for _, claim := range slices.Concat(f.design.claims, f.design.additions) {
		f.eachGroup(&c, f.curve(claim), true, func(s *chart.Series, p figurePoint, r pointResult) {
			if f.drawn(claim, p) && truth(r) > 0 {
				s.Add(p.x, claim.value(r)/truth(r)-1)
			}
		})
	}
	return c
}

// Source names the parameters, for an export.
func (f *Figure) Source() string {
	return fmt.Sprintf("figure=%s trials=%d seed=%d", f.Name, f.Trials, f.Seed)
}
