package view

import (
	"context"
	"fmt"

	"rbmp/internal/app/equation/mention"
	"rbmp/internal/app/lesson"
	"rbmp/internal/app/param"
	"rbmp/internal/app/task"
	"rbmp/internal/base/memo"
	"rbmp/internal/base/number"
	"rbmp/internal/base/stats"
	"rbmp/internal/draw/chart"
	"rbmp/internal/draw/ink"
	"rbmp/internal/draw/markup"
	"rbmp/internal/draw/picture"
	"rbmp/pkg/rbmp"
)

// averages holds the settings of the lesson's averages over random instances.
type averages struct {
	trials, length, surplus, reach int
	fleet                          lessonFleet
	lambda                         float64
	seed                           uint64
}

func readAverages(r *param.Reader) averages {
	return averages{
		trials: r.Whole("trials"), length: r.Whole("length"), surplus: r.Whole("surplus"),
		lambda: r.Number("lambda"), reach: r.Whole("reach"), seed: r.Seed("seed"),
		fleet: lessonFleet{rate: r.Whole("rate"), vehicles: r.Whole("vehicles")},
	}
}

// recall runs a task unless its last result will do, so that dragging a point repeats no simulation.
func recall[In, Out any](ctx context.Context, v *Views, kept *memo.Last[Out], t task.Task[In, Out], in In) (Out, error) {
	return kept.Get(in, func() (Out, error) { return t.Run(ctx, v.session.Executor, in) })
}

func (v *Views) showAverages(ctx context.Context, settings averages, m, n int, screen Screen) error {
	walks := lesson.Walks{Length: settings.length, Spare: settings.length * settings.surplus / 100, Seed: settings.seed}
	screen.Draw("walks", Drawing{Key: walks, Draw: func(_ context.Context, width float64) (picture.Picture, error) { return walks.Draw(width) }})
	growth, err := growthTable(settings)
	if err != nil {
		return err
	}
	screen.Set("growth", growth)

	road := task.Experiment{Recipe: task.Recipe{Topology: task.Line, Length: lesson.RoadLength}, Population: task.Population{M: m, N: n}, Seed: settings.seed}
	means, err := recall(ctx, v, &v.means, task.Trials, task.Batch{Experiment: road, Count: settings.trials})
	if err != nil {
		return err
	}
	if err := v.settling(means, road, screen); err != nil {
		return err
	}

	const procedureTrials = 300
	torus := task.Experiment{
		Recipe: task.Recipe{Degree: 4, Edges: 36, Length: 1}, Population: task.Population{Mu: 5, Lambda: settings.lambda}, Seed: settings.seed,
	}
	screen.Substitute("streets", task.Numbers{
		Source: "These numbers are those of the paper’s network, whose parts are measured in this step.", Unit: "km",
		Network: &task.NetworkCase{Mu: torus.Mu, Lambda: torus.Lambda, Length: torus.Length, Degree: float64(torus.Degree)},
	})
	result, err := recall(ctx, v, &v.procedure, task.SimulateProcedure, task.ProcedureTrials{Experiment: torus, Trials: procedureTrials})
	if err == nil {
		screen.Set("procedure-parts", mention.Numbered(procedureTable(result, procedureTrials)))
	}
	return err
}

// settling charts the running mean of random roads against the formulas.
func (v *Views) settling(means []float64, road task.Experiment, screen Screen) error {
	m, n := road.M, road.N
	estimates, err := task.LineCase{M: m, N: n, Length: lesson.RoadLength}.ClosedForms()
	if err != nil {
		return err
	}
	formula := chart.Series{Name: "Eq. 6", Shape: chart.Horizontal, Ink: ink.Balanced, Y: []float64{estimates.Eq6}}
	if m != n {
		recursive, err := rbmp.Recursive(m, n)
		if err != nil {
			return err
		}
		formula.Name, formula.Ink, formula.Y[0] = "Eq. 22", ink.Recursive, lesson.RoadLength*recursive
	}
	dots := chart.Series{Name: "One road", Shape: chart.Cloud, Ink: ink.Instances}
	running := chart.Series{Name: "Mean so far", Shape: chart.Line, Ink: ink.Simulated}
	if len(means) <= 100 {
		dots.Shape = chart.Markers
	}
	var all stats.Moments
	for i, mean := range means {
		all.Add(mean)
		if i%(1+i/200) == 0 || i == len(means)-1 { // the log axis has no room for the rest
			dots.Add(float64(i+1), mean)
			running.Add(float64(i+1), all.Mean)
		}
	}
	screen.Draw("settling", v.chart(fmt.Sprint(road, len(means)), chart.Chart{
		Title: "The running mean settles",
		Description: fmt.Sprintf("After %s the mean is %s blocks; the exact value is %s.",
			number.Counted(all.Count, "random road"), number.Short(all.Mean), number.Short(estimates.Exact)),
		X: chart.Axis{Label: "Random roads solved", Log: true, Whole: true, From: 1, To: float64(max(all.Count, 10))},
		Y: chart.Axis{Label: "Mean distance (blocks)", FromZero: true},
		Series: []chart.Series{
			dots, formula, {Name: "Exact", Equation: "exact", Shape: chart.Horizontal, Ink: ink.Exact, Y: []float64{estimates.Exact}}, running,
		},
	}))
	screen.Set("settling-says", scores(
		score{"running-mean", "Mean of " + number.Counted(all.Count, "road"), all.Mean},
		score{"exact", "Exact formula", estimates.Exact},
		score{"formula", "Paper’s " + formula.Name, formula.Y[0]},
	))
	return nil
}

// growthTable gives the exact distance on ever longer roads: with no spares, with a few, and with a share.
func growthTable(settings averages) (markup.HTML, error) {
	const few = 3
	var head markup.Builder
	var rows [3]markup.Builder
	for length := 25; length <= 1600; length *= 4 {
		head.F(`<th scope="col">%s</th>`, number.Count(length))
		for i, share := range []float64{0, few / float64(length), float64(settings.surplus) / 100} {
			distance, err := rbmp.OnLine(rbmp.Exact, 1, 1+share, float64(length))
			if err != nil {
				return "", err
			}
			rows[i].Add(statisticCell(fmt.Sprint([]string{"equal-", "few-", "spare-"}[i], length), distance, fmt.Sprintf("%.1f", distance)))
		}
	}
	limit, err := rbmp.Endless(1, 1+float64(settings.surplus)/100)
	return markup.F(`<table><caption>Expected distance, with a rider to each block</caption>`+
		`<thead><tr><th scope="col">Blocks</th>%s<th scope="col">Endless</th></tr></thead><tbody>
<tr><th scope="row">No spares</th>%s<td>∞</td></tr><tr><th scope="row">%d spares</th>%s<td>∞</td></tr>
<tr class="lead"><th scope="row">%d%% spare</th>%s%s</tr></tbody></table>`,
		head.HTML(), rows[0].HTML(), few, rows[1].HTML(), settings.surplus, rows[2].HTML(), statisticCell("endless", limit, fmt.Sprintf("%.1f", limit))), err
}

func procedureTable(r task.ProcedureResult, trials int) markup.HTML {
	var rows markup.Builder
	row := func(key string, heading markup.HTML, simulated, formula float64) {
		cell := func(source string, value float64) markup.HTML {
			if value == 0 && key != "alpha" && key != "d2" { // there was no such pair
				return "<td>–</td>"
			}
			return statisticCell(source+key, value, fmt.Sprintf("%.3f", value))
		}
		rows.F(`<tr><th scope="row">%s</th>%s%s</tr>`, heading, cell("simulated-", simulated), cell("formula-", formula))
	}
	formula := task.EstimatesOf(r.Formula).Parts()
	for i, part := range task.EstimatesOf(r.Procedure.NetworkEstimate).Parts() {
		row(part.Key, markup.F(`%s <small>%s</small>`, mention.Of(part.Key, part.Symbol), part.Meaning), part.Value, formula[i].Value)
	}
	row("distance", "Mean distance, by the procedure", r.Procedure.Distance, r.Formula.Distance)
	return markup.F(`<table><caption>Over %d random instances; distances in km</caption><thead>`+
		`<tr><th scope="col">Part</th><th scope="col">Simulated</th><th scope="col">Eq. 27</th></tr></thead><tbody>%s
<tr class="lead"><th scope="row">Mean distance, at best</th>%s<td></td></tr></tbody></table>`+
		`<p>Eq. 27 is %s against the best, and %s against the procedure.</p>`,
		trials, rows.HTML(), statisticCell("optimum", r.Procedure.Optimum, fmt.Sprintf("%.3f", r.Procedure.Optimum)),
		number.SignedPercent(r.Formula.Distance/r.Procedure.Optimum-1), number.SignedPercent(r.Formula.Distance/r.Procedure.Distance-1))
}
