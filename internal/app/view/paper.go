package view

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"rbmp/internal/app/param"
	"rbmp/internal/app/study"
	"rbmp/internal/base/number"
	"rbmp/internal/base/stats"
	"rbmp/internal/draw/chart"
	"rbmp/internal/draw/markup"
)

func (v *Views) paper(ctx context.Context, in param.Input, screen Screen) error {
	figures := make([]*study.Figure, len(study.FigureNames))
	for i, name := range study.FigureNames {
		f, err := study.NewFigure(name, in)
		if err != nil {
			return err
		}
		figures[i] = f
		if v.figures != nil && v.figures[i].Source() == f.Source() {
			figures[i] = v.figures[i]
		}
	}
	v.figures = figures
	screen.Substitute("", figures[slices.Index(study.FigureNames, "7b")].Example()) // it has both a line and a network
	screen.Set("warnings", list("warnings", figures[0].Warnings))
	show := func(f *study.Figure) {
		screen.Substitute(f.Name, f.Example())
		screen.Set("errors-"+f.Name, errorTable(f))
		var c chart.Chart
		if in.Values["show"] == "errors" {
			c = f.ErrorChart()
		} else {
			c = f.Chart(in.Values["show"] == "log")
		}
		screen.Draw("figure-"+f.Name, v.chart(fmt.Sprint(f.Source(), f.Done, in.Values["show"]), c))
	}
	for i, f := range figures {
		screen.Set("answer", paperAnswer(figures))
		err := v.session.Compute(ctx, f, func() {
			screen.Progress(&study.Status{Stage: f.Stage, Done: 100*i + 100*f.Done/f.Planned, Planned: 100 * len(figures)})
			show(f)
		})
		if f.Errors != nil {
			show(f)
		}
		if err != nil {
			return err
		}
	}
	screen.Set("answer", paperAnswer(figures))
	return nil
}

// paperAnswer sums up the figures that are finished.
func paperAnswer(figures []*study.Figure) markup.HTML {
	var gaps stats.Moments
	for _, f := range figures {
		for _, e := range f.Errors {
			if f.Done == f.Planned {
				gaps.Add(100 * math.Abs(e.Measured-e.Published))
			}
		}
	}
	if gaps.Count == 0 {
		return `<p class="answer">Recomputing the paper’s figures…</p>`
	}
	return markup.F(`<p class="answer">Recomputed here, the %d errors that the paper gives for its formulas come back within <span class="quantity">`+
		`<strong data-result="expected" data-value="%s">%.1f</strong> percentage points</span> on average.</p>`,
		gaps.Count, number.Exact(gaps.Mean), gaps.Mean)
}

// asPrinted gives a published percentage with its one or two decimals.
func asPrinted(fraction float64) string {
	return strings.TrimSuffix(fmt.Sprintf("%.2f", 100*fraction), "0")
}

func errorTable(f *study.Figure) markup.HTML {
	var rows markup.Builder
	var exactHead markup.HTML
	for _, e := range f.Errors {
		measured := markup.HTML("<td>…</td>")
		if e.Measured > 0 {
			measured = statisticCell("measured", e.Measured, number.Percent(e.Measured))
		}
		if f.OnLine() {
			exactHead = `<th scope="col">Against exact</th>`
			measured += statisticCell("against-exact", e.Exact, number.Percent(e.Exact))
		}
		var class markup.HTML
		if e.Leads {
			class = ` class="lead"`
		}
		rows.F(`<tr%s><th scope="row">%s <small>%s</small></th><td>%s%%</td>%s</tr>`, class, named(e.Name), e.Range, asPrinted(e.Published), measured)
	}
	if f.Addition != nil && f.Addition.Measured > 0 {
		rows.F(`<tr><th scope="row">%s <small>not in the paper</small></th><td>–</td>%s</tr>`,
			ourFormula("Our formula"), statisticCell("addition", f.Addition.Measured, number.Percent(f.Addition.Measured)))
	}
	partial := ""
	if f.Done < f.Planned {
		partial = fmt.Sprintf(", from %d of %d points so far", f.Done, f.Planned)
	}
	return markup.F(`<table><caption>Mean relative error%s</caption><thead>`+
		`<tr><th scope="col">Formula</th><th scope="col">Published</th><th scope="col">Measured</th>%s</tr></thead><tbody>%s</tbody></table>`,
		partial, exactHead, rows.HTML())
}
