package study

import (
	"context"
	"fmt"
	"math"
	"strings"

	"rbmp/internal/app/task"
	"rbmp/internal/base/limit"
	"rbmp/internal/base/number"
	"rbmp/internal/draw/chart"
	"rbmp/internal/draw/ink"
)

// sweepTrials is enough for a smooth curve.
const sweepTrials = 200

// networkSweep simulates a range of supply levels, beside the formulas that apply.
func (s *Session) networkSweep(ctx context.Context, n *Network, trials int, update func()) error {
	populations, x := supplyLevels(n.Experiment.Population, n.Summary.Length)
	c := chart.Chart{Title: vehiclesTitle, X: vehiclesAxis, Y: distanceAxis(n.Unit)}
	if n.Experiment.Poisson() {
		per := " λ (per " + strings.TrimSuffix(n.Unit.String(), "s") + ")"
		c.X = chart.Axis{Label: "Vehicles," + per, Exported: "Supply density" + per}
	}
	formula := chart.Series{Name: "Eq. 27", Ink: ink.Network}
	ours := newFormulaCurves()
	simulated := chart.Series{Name: "Simulated", Shape: chart.MarkedLine, Ink: ink.Simulated}
	here := chart.Series{Name: "Your case", Shape: chart.Markers, Ink: ink.Exact, Drags: supplyDrags(1)} // x is already a count or a density
	if n.Expected == nil {
		return nil
	}
	here.Add(x(n.Experiment.Population), *n.Expected)
	n.Stage, n.Planned = "Varying the vehicles", len(populations)
	for i, population := range populations {
		if n.Estimates.NetworkEstimates != nil && objections(n.Summary, population) == nil {
			estimates, err := task.NetworkFormula.Run(ctx, s.Executor, averages(n.Summary, population))
			if err != nil {
				return err
			}
			if estimates.Eq27 > 0 {
				formula.Add(x(population), estimates.Eq27)
			}
		}
		if n.Measured != nil {
			estimated, err := s.byFormula(ctx, n.Measured, population)
			if err != nil {
				return err
			}
			ours.add(x(population), estimated)
			c.Description = fmt.Sprintf("By our formula, the distance goes from %s to %s.", n.Scale().Of(ours.value.Y[0]), n.Scale().Of(estimated.Value))
		}
		if trials > 0 {
			e := n.Experiment
			e.Population = population
			simulation, err := s.simulate(ctx, e, trials, func(*Simulation) {})
			if err != nil {
				return err
			}
			simulated.AddWithin(x(population), simulation.Mean, simulation.Margin)
			c.Description = fmt.Sprintf("The simulated distance goes from %s at %s to %s at %s.",
				n.Scale().Of(simulated.Y[0]), number.Short(simulated.X[0]), n.Scale().Of(simulation.Mean), number.Short(x(population)))
		}
		c.Series = []chart.Series{formula, ours.value, ours.flow, simulated, here}
		c.X.From, c.X.To = x(populations[0]), x(populations[len(populations)-1])
		n.Sweep, n.Done = new(c), i+1
		update()
	}
	return nil
}

// supplyLevels runs from balance, or from the given supply if that is less, to a clear surplus.
func supplyLevels(population task.Population, length float64) (populations []task.Population, x func(task.Population) float64) {
	const levels = 11
	demand, supply := population.Expected(length)
	first, last := min(demand, supply), math.Floor(min(max(2.5*demand, 1.25*supply, demand+4), limit.NetworkPoints-demand))
	if !population.Poisson() {
		for _, n := range spread(int(first), int(last), levels) {
			populations = append(populations, task.Population{M: population.M, N: n})
		}
		return populations, func(c task.Population) float64 { return float64(c.N) }
	}
	for _, step := range spread(0, 1000, levels) {
		populations = append(populations, task.Population{Mu: population.Mu, Lambda: (first + (last-first)*float64(step)/1000) / length})
	}
	return populations, func(c task.Population) float64 { return c.Lambda }
}

// formulaCurves draws our formula, and the flow in it if there is any.
type formulaCurves struct{ value, flow chart.Series }

func newFormulaCurves() *formulaCurves {
	return &formulaCurves{
		chart.Series{Name: anyNetworkName, Equation: anyNetworkKey, Ink: ink.AnyNetwork},
		chart.Series{Name: "Flow alone", Equation: anyNetworkKey, Ink: ink.BoundaryFree},
	}
}

func (c *formulaCurves) add(x float64, formula *AnyNetwork) {
	c.value.Add(x, formula.Value)
	if formula.Causes != nil {
		c.flow.Add(x, formula.Causes.Flow)
	}
}
