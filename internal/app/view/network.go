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
	"rbmp/internal/draw/markup"
)

func (v *Views) network(ctx context.Context, in param.Input, screen Screen) error {
	run := func(update func(*study.Network)) (*study.Network, error) { return v.session.Network(ctx, in, update) }
	var last *study.Network
	err := follow(run, func(n *study.Network) {
		last = n
		demand, supply := n.Experiment.Expected(n.Summary.Length)
		screen.Substitute("", n.Numbers())
		if n.Expected != nil {
			screen.Set("answer", networkAnswer(n)+oneWayEffect(n.OneWay, n.Scale()))
		}
		// The formula's own section gives the reasons why it does not apply.
		repeated := func(warning string) bool { return strings.HasPrefix(warning, study.OutsideWarning) }
		screen.Set("warnings", list("warnings", slices.DeleteFunc(slices.Clone(n.Warnings), repeated)))
		restate(n.Experiment.Population, n.Summary.Length, n.Unit, screen)
		v.showStreets(&n.Summary, screen)
		screen.Set("formulas", networkFormulas(n))
		screen.Set("formula", eq27Parts(n))
		if n.Measured != nil {
			screen.Draw("profile", v.scaledChart(fmt.Sprintf("%#v %v", n.Experiment.Recipe, n.Experiment.Population), n.ProfileChart(), n.Scale()))
			screen.Offer("mean_distance.py", func(ctx context.Context, _ func(float64)) (string, error) { return n.Python(ctx, v.session.Executor) })
		}
		screen.Set("map-note", mapNote(&n.Summary, math.Round(demand+supply)))
		screen.Progress(&n.Status)
		v.instance(n.Experiment, in, screen)
		v.spread(n.Simulation, n.Unit, n.Scale(), screen)
		if n.Sweep != nil {
			screen.Draw("sweep", v.scaledChart(n.Sweep, *n.Sweep, n.Scale()))
		}
	})
	if err != nil || last.Expected == nil {
		return err
	}
	return v.showNearestFirst(ctx, last.Experiment, last.Simulation, *last.Expected, last.Unit, screen)
}

// previewEdges is the most edges of a map that is quick enough to redraw under the hand.
const previewEdges = 2000

// previewNetwork answers by our formula, which unlike a few trials does not jitter.
func (v *Views) previewNetwork(ctx context.Context, in param.Input, screen Screen) {
	delete(in.Values, "sweep")
	n, err := v.session.Network(ctx, in, func(*study.Network) {})
	if err != nil {
		return
	}
	if n.Formula != nil {
		basis := markup.F("By %s, until you let go.", ourFormula("our formula"))
		screen.Set("answer", networkSentence(n, headline(n.Formula.Value, estimateMargin(n.Formula.Value), n.Unit), basis))
	}
	if n.Summary.Edges <= previewEdges {
		v.instance(n.Experiment, in, screen)
	}
}

// estimateMargin decides how many digits of our formula's estimate are shown.
func estimateMargin(distance float64) float64 { return distance / 20 }

func networkAnswer(n *study.Network) markup.HTML {
	margin, basis := 0.0, named("By Eq. 27 alone. Ask for some trials to check it by simulation.")
	switch s := n.Simulation; {
	case s != nil:
		margin, basis = s.Margin, interval(s, n.Scale())
	case n.Estimates.NetworkEstimates != nil:
	case n.Formula.Exact:
		basis = ourFormula("Exact") + ", over all the ways the points can fall."
	default:
		margin = estimateMargin(*n.Expected)
		basis = markup.F("An estimate, by %s alone. Ask for some trials to check it by simulation.", ourFormula("our formula"))
	}
	return networkSentence(n, headline(*n.Expected, margin, n.Unit), basis)
}

func networkSentence(n *study.Network, distance, basis markup.HTML) markup.HTML {
	demand, supply := n.Experiment.Expected(n.Summary.Length)
	about := ""
	riders, vehicles := number.Counted(n.Experiment.M, "rider"), number.Counted(n.Experiment.N, "vehicle")
	spare := unmatched(int(math.Round(demand)), int(math.Round(supply)))
	if n.Experiment.Poisson() {
		spare = "With just those counts, " + markup.HTML(strings.Replace(string(spare), "No one", "no one", 1))
		about, riders, vehicles = "about ", number.Short(demand)+" riders", number.Short(supply)+" vehicles"
	}
	return markup.F(`<p class="answer">With %s%s and %s on %s of streets, a pair is %s apart on average. <small>%s</small></p>`+
		`<p class="basis">%s</p>`,
		about, demandWord(riders), supplyWord(vehicles), n.Unit.Naturally(n.Summary.Length), distance, spare, basis)
}
