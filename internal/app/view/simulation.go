package view

import (
	"context"
	"fmt"
	"math"

	"rbmp/internal/app/param"
	"rbmp/internal/app/study"
	"rbmp/internal/app/task"
	"rbmp/internal/base/number"
	"rbmp/internal/base/unit"
	"rbmp/internal/draw/markup"
	"rbmp/internal/draw/picture"
)

// spread shows the histogram and percentiles of a simulation.
func (v *Views) spread(s *study.Simulation, u unit.Unit, scale unit.Scale, screen Screen) {
	if s == nil || s.Trials < 2 {
		return
	}
	screen.Draw("histogram", v.scaledChart(s, s.Chart(u, scale), scale))
	var cells markup.Builder
	p := s.Percentiles
	for i, value := range []float64{p.P5, p.P25, p.P50, p.P75, p.P95} {
		cells.F(`<div><dt>%s</dt><dd>%s %s</dd></div>`, []string{"5th", "25th", "Median", "75th", "95th"}[i], scale.Digits(value, 3), string(scale.Unit))
	}
	screen.Set("percentiles", markup.F(`<dl class="percentiles">%s</dl>`, cells.HTML()))
}

// instance shows the trial that the "instance" field names, counted from 1.
func (v *Views) instance(e task.Experiment, in param.Input, screen Screen) {
	trial := param.Line.Read(in).Whole("instance") - 1
	screen.Draw("instance", Drawing{
		Key: fmt.Sprintf("%#v %d", e, trial),
		Draw: func(ctx context.Context, width float64) (picture.Picture, error) {
			instance := task.Instance{Experiment: e, Trial: trial, Width: width}
			if e.Topology == task.Line {
				return task.DrawStrip.Run(ctx, v.session.Executor, instance)
			}
			return task.DrawMap.Run(ctx, v.session.Executor, instance)
		},
	})
}

// restate gives a population both as counts and as densities, and names their unit.
func restate(population task.Population, length float64, u unit.Unit, screen Screen) {
	demand, supply := population.Expected(length)
	screen.Equate("m", max(math.Round(demand), 1))
	screen.Equate("n", max(math.Round(supply), 1))
	screen.Equate("mu", demand/length)
	screen.Equate("lambda", supply/length)
	screen.Set("unit", markup.Text(string(u)))
}

// interval says how sure a simulated mean is.
func interval(s *study.Simulation, scale unit.Scale) markup.HTML {
	if s.Trials < 2 {
		return "From a single random instance, which gives no interval."
	}
	mean, margin := scale.Factor*s.Mean, scale.Factor*s.Margin
	return markup.F(`95%% interval %s to %s %s, from <span data-result="trials" data-value="%d">%s</span> random instances, each solved exactly.`,
		number.Supported(max(mean-margin, 0), margin), number.Supported(mean+margin, margin), scale.Unit, s.Trials, number.Count(s.Trials))
}

// showUnit ends the labels of lengths with their unit, if there is one.
func showUnit(u unit.Unit, screen Screen) {
	var bracketed markup.HTML
	if u != "" {
		bracketed = markup.F(" (%s)", u)
	}
	screen.Set("in-unit", bracketed)
}

func (v *Views) showStreets(s *task.Summary, screen Screen) {
	screen.Set("streets", streets(s))
	if s != nil && s.Format != "" {
		screen.Fill(s.Menus())
		v.FileUnit = s.FileUnit
	}
}

// streets says what network was built or read.
func streets(s *task.Summary) markup.HTML {
	switch {
	case s == nil:
		return ""
	case s.Format == "":
		return markup.F(`<p>The network has %s.</p>`, s.Headline())
	}
	notes := s.Notes
	if s.Unit == "" {
		notes = append([]string{"The file does not say what unit its lengths are in. Choose one to label them."}, notes...)
	}
	return markup.F(`<h2>What was read</h2><p data-result="length" data-value="%s">%s with %s.</p>%s%s`,
		number.Exact(s.Length), s.Format, s.Headline(), list("notes", notes), credit(s))
}

// credit links to the licence of streets from OpenStreetMap. The page adds its text to each figure that is exported.
func credit(s *task.Summary) markup.HTML {
	if s.Credit == "" {
		return ""
	}
	return markup.F(`<p class="hint" data-credit>Streets <a href="https://www.openstreetmap.org/copyright" target="_blank" rel="noopener">%s</a>, ODbL</p>`,
		s.Credit)
}

// mapNote explains what else a map shows, or leaves off.
func mapNote(s *task.Summary, points float64) (note markup.HTML) {
	if s.Arrows {
		note += "Arrows mark one-way streets; on a large map, zoom in to see them. "
	}
	if s.LeftOut {
		note += "Faint dashed lines are in the file, but were left out. "
	}
	if points > picture.MaxMapPoints {
		note += markup.F("The points are left off: a map shows up to %s.", number.Count(picture.MaxMapPoints))
	}
	return note
}

// oneWayEffect follows an answer on a network with one-way streets.
func oneWayEffect(e *study.OneWayEffect, scale unit.Scale) markup.HTML {
	if e == nil {
		return ""
	}
	return markup.F(`<p class="basis" data-result="oneway-added" data-value="%s">%s</p>`, number.Exact(e.Added), e.Sentence(scale))
}

func demandWord(text string) markup.HTML { return markup.F(`<span class="demand">%s</span>`, text) }
func supplyWord(text string) markup.HTML { return markup.F(`<span class="supply">%s</span>`, text) }
