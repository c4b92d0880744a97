package view

import (
	"context"
	"math"

	"rbmp/internal/app/equation/mention"
	"rbmp/internal/app/param"
	"rbmp/internal/app/study"
	"rbmp/internal/app/task"
	"rbmp/internal/base/number"
	"rbmp/internal/draw/markup"
)

// maxStripPoints bounds the instance that is drawn; only its start shows anyway.
const maxStripPoints = 200_000

func (v *Views) line(ctx context.Context, in param.Input, screen Screen) error {
	l, err := v.showLine(ctx, in, screen, v.lineDetails)
	if err != nil {
		return err
	}
	return v.showNearestFirst(ctx, l.Experiment, l.Simulation, l.Expected, l.Unit, screen)
}

// showLine shows the headline and the drawings, which are all that a preview has, and then any details.
func (v *Views) showLine(ctx context.Context, in param.Input, screen Screen, details func(*study.Line, Screen)) (last *study.Line, err error) {
	run := func(update func(*study.Line)) (*study.Line, error) { return v.session.Line(ctx, in, update) }
	err = follow(run, func(l *study.Line) {
		last = l
		screen.Set("answer", markup.F(`<p class="answer">With %s and %s on a line of %s, a pair is %s apart on average. `+
			`<small>%s</small></p><p class="basis">%s, over all the ways the points can fall.</p>`,
			demandWord(number.Counted(l.M, "rider")), supplyWord(number.Counted(l.N, "vehicle")), l.Unit.Naturally(l.Length),
			headline(l.Expected, 0, l.Unit), unmatched(l.M, l.N), mention.Of("exact", "Exact")))
		if l.M+l.N <= maxStripPoints {
			v.instance(l.Experiment, in, screen)
		}
		if l.Sweep != nil {
			screen.Draw("sweep", v.scaledChart(l.Sweep, *l.Sweep, l.Scale()))
		}
		if details != nil {
			details(l, screen)
		}
	})
	return last, err
}

func (v *Views) lineDetails(l *study.Line, screen Screen) {
	scale := l.Scale()
	screen.Set("warnings", list("warnings", l.Warnings))
	restate(l.Experiment.Population, l.Length, l.Unit, screen)
	screen.Substitute("", task.Numbers{Unit: l.Unit, Line: &task.LineCase{M: l.M, N: l.N, Length: l.Length}})
	screen.Set("formulas", lineTable(l))
	screen.Progress(&l.Status)
	if l.Endless > 0 {
		screen.Set("endless", markup.F(`At these densities, the distance on %s would be %s.`,
			mention.Of("endless", "an endless line"), scale.Of(l.Endless)))
	} else {
		screen.Set("endless", "With equal numbers, the distance never levels off: it grows with the square root of the length.")
	}
	if s := l.Simulation; s != nil {
		var missed string
		if s.Trials > 1 && math.Abs(s.Mean-l.Expected) > s.Margin {
			missed = " It misses the exact value, as one such interval in twenty does; try more trials or another seed."
		}
		screen.Set("simulation", markup.F(`<p>Simulation gives <strong data-result="mean" data-value="%s">%s</strong> %s, `+
			`%s against the exact value. %s%s</p>`,
			number.Exact(s.Mean), rounded(scale.Factor*s.Mean, scale.Factor*s.Margin), scale.Unit,
			number.SignedPercent(s.Mean/l.Expected-1), interval(s, scale), missed))
	}
	v.spread(l.Simulation, l.Unit, scale, screen)
}

func lineTable(l *study.Line) markup.HTML {
	scale := l.Scale()
	var rows markup.Builder
	rows.F(`<tr class="lead"><th scope="row">%s <small>not in the paper</small></th>%s<td></td></tr>`,
		mention.Of("exact", "Exact"), statisticCell("exact", l.Expected, scale.Digits(l.Expected, 4)))
	for _, f := range l.Formulas() {
		var advice markup.HTML
		if f.Key == l.Recommended {
			advice = ` <span class="badge">paper’s choice</span>`
		}
		cells := markup.HTML(`<td>…</td><td></td>`)
		if distance := f.Of(l.Estimates); distance > 0 {
			cells = statisticCell(f.Key, distance, scale.Digits(distance, 4)) + markup.F(`<td>%s</td>`, number.SignedPercent(distance/l.Expected-1))
		} else if l.Settled {
			cells = `<td>too costly</td><td></td>`
		}
		rows.F(`<tr><th scope="row">%s <small>%s</small>%s</th>%s</tr>`, named(f.Name), f.Kind, advice, cells)
	}
	return markup.F(`<table><thead><tr><th scope="col">Formula</th><th scope="col">Distance (%s)</th><th scope="col">Error</th></tr></thead>`+
		`<tbody>%s</tbody></table>`, scale.Unit, rows.HTML())
}
