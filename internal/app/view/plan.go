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

// plan finds the vehicles that one batch needs, or in its other mode matches a user's own points.
func (v *Views) plan(ctx context.Context, in param.Input, screen Screen) error {
	if in.Values["mode"] == "match" {
		return v.match(ctx, in, screen)
	}
	return v.size(ctx, in, screen, math.MaxInt)
}

// size draws an instance too, on a network of up to mostEdges.
func (v *Views) size(ctx context.Context, in param.Input, screen Screen, mostEdges int) error {
	run := func(update func(*study.Size)) (*study.Size, error) { return v.session.Size(ctx, in, update) }
	return follow(run, func(z *study.Size) {
		screen.Progress(&z.Status)
		screen.Set("warnings", list("warnings", z.Warnings))
		v.showStreets(z.Summary, screen)
		showUnit(z.Unit, screen)
		screen.Set("speed-unit", markup.Text(z.Unit.SpeedUnit()))
		screen.Equate("target", z.Target)
		if z.N == 0 {
			return
		}
		if z.Summary == nil {
			screen.Substitute("", task.Numbers{Unit: z.Unit, Line: &task.LineCase{M: z.M, N: z.N, Length: z.Experiment.Length}})
		}
		if z.Measured != nil {
			at := &task.ProfileCase{Measured: *z.Measured, Population: task.Population{M: z.M, N: z.N}}
			screen.Substitute("", task.Numbers{Unit: z.Unit, Profile: at})
		}
		screen.Set("answer", sizeAnswer(z)+oneWayEffect(z.OneWay, z.Scale()))
		screen.Set("margin", marginTable(z)+causes(z.Formula, z.Scale()))
		if z.Curve != nil {
			screen.Draw("curve", v.scaledChart(z.Curve, *z.Curve, z.Scale()))
		}
		if z.Summary != nil && z.Summary.Edges <= mostEdges {
			e := z.Experiment
			e.N = z.N
			screen.Set("map-note", mapNote(z.Summary, float64(z.M+z.N)))
			v.instance(e, in, screen)
		}
	})
}

// FitTarget proposes a target, if the input's is so far from the scale of its
// network that it would be met at once or need a hundredfold fleet.
func (v *Views) FitTarget(ctx context.Context, in param.Input) (target, message string) {
	r := param.Size.Read(in)
	recipe := study.ReadRecipe(r)
	given, riders := r.Number("target"), r.Whole("m")
	if r.Err() != nil || recipe.Topology == task.Line {
		return "", ""
	}
	summary, err := task.Describe.Run(ctx, v.session.Executor, recipe)
	spacing := summary.Length / float64(riders)
	if err != nil || given >= spacing/200 && given <= spacing { // the view itself reports any error
		return "", ""
	}
	round := number.Round(spacing/10, 1)
	return number.Exact(round), "A target of " + summary.Unit.Of(given) + " does not suit this network, so it was set to " + summary.Unit.Of(round) + "."
}

func duration(minutes float64) string {
	if minutes < 1 {
		return number.Digits(60*minutes, 3) + " s"
	}
	return number.Digits(minutes, 3) + " min"
}

func sizeAnswer(z *study.Size) markup.HTML {
	goal := "a mean distance of " + z.Scale().Of(z.Target)
	if z.PerMinute > 0 {
		goal = "a mean pickup time of " + number.Short(z.Target/z.PerMinute) + " min"
	}
	margin, basis := 0.0, markup.F("That is by %s.", mention.Of("exact", "the exact formula"))
	if s := z.Simulation; s != nil {
		margin, basis = s.Margin, interval(s, z.Scale())
	} else if z.Formula != nil && !z.Formula.Exact {
		margin, basis = estimateMargin(z.Expected), markup.F("That is an estimate, by %s alone.", ourFormula("our formula"))
	} else if z.Formula != nil {
		basis = markup.F("That is by %s.", ourFormula("the exact formula"))
	}
	if z.NHigh > z.NLow {
		basis += markup.F(" Within that uncertainty, it could be <strong>%s to %s</strong>.", number.Count(z.NLow), number.Count(z.NHigh))
	}
	if z.N == z.M {
		basis += " One vehicle for each rider already meets the target."
	}
	vehicles := "idle vehicles"
	if z.N == 1 {
		vehicles = "idle vehicle"
	}
	return markup.F(`<p class="answer">To reach %s with %s, you need <span class="quantity supply">`+
		`<strong data-result="n" data-value="%d">%s</strong> %s</span>.</p>
<p class="basis">A pair is then %s apart on average. %s</p><p class="basis">%s</p>`,
		demandWord(number.Counted(z.M, "rider")), goal, z.N, number.Count(z.N), vehicles, headline(z.Expected, margin, z.Unit), basis, study.OneBatch)
}

// marginTable shows what one vehicle more or fewer does.
func marginTable(z *study.Size) markup.HTML {
	if z.OneMore == 0 {
		return ""
	}
	describe := func(distance float64) string {
		if z.PerMinute > 0 {
			return z.Scale().Of(distance) + " (" + duration(distance/z.PerMinute) + ")"
		}
		return z.Scale().Of(distance)
	}
	var rows markup.Builder
	for i, distance := range []float64{z.OneFewer, z.Expected, z.OneMore} {
		if distance > 0 {
			rows.F(`<tr class="%s"><th scope="row">%s</th><td>%s</td><td>%s</td></tr>`,
				[]string{"", "lead", ""}[i], number.Count(z.N-1+i), describe(distance), number.SignedPercent(distance/z.Target-1))
		}
	}
	saved := z.Expected - z.OneMore
	return markup.F(`<h2>What one more vehicle buys</h2><p>It shortens the mean pickup by %s, or %s. Over the whole batch, that is %s less driven empty.</p>
<table><thead><tr><th scope="col">Vehicles</th><th scope="col">Mean distance</th><th scope="col">Against target</th></tr></thead><tbody>%s</tbody></table>`,
		describe(saved), number.Percent(saved/z.Expected), z.Unit.Naturally(saved*float64(z.M)), rows.HTML())
}
