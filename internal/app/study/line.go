package study

import (
	"context"
	"fmt"
	"math"

	"rbmp/internal/app/param"
	"rbmp/internal/app/task"
	"rbmp/internal/base/limit"
	"rbmp/internal/base/number"
	"rbmp/internal/base/unit"
	"rbmp/internal/draw/chart"
	"rbmp/internal/draw/ink"
	"rbmp/pkg/rbmp"
)

// Formula is one of the paper's formulas for the line.
type Formula struct {
	Key, Name, Kind string
	Ink             ink.Ink
	Of              func(task.Estimates) float64
}

// curve returns the formula's series, with no points yet.
func (f Formula) curve() chart.Series { return chart.Series{Name: f.Name, Equation: f.Key, Ink: f.Ink} }

var (
	exact = Formula{"exact", "Exact", "", ink.Exact, func(e task.Estimates) float64 { return e.Exact }}
	eq6   = Formula{"eq6", "Eq. 6", "balanced", ink.Balanced, func(e task.Estimates) float64 { return e.Eq6 }}
	eq13  = Formula{"eq13", "Eq. 13", "closed form, uncorrected", ink.ClosedForm, func(e task.Estimates) float64 { return e.Eq13 }}
	eq19  = Formula{"eq19", "Eq. 19", "recursion, uncorrected", ink.Recursive, func(e task.Estimates) float64 { return e.Eq19 }}
	eq20  = Formula{"eq20", "Eq. 20", "earlier formula", ink.BoundaryFree, func(e task.Estimates) float64 { return e.Eq20 }}
	eq21  = Formula{"eq21", "Eq. 21", "closed form", ink.ClosedForm, func(e task.Estimates) float64 { return e.Eq21 }}
	eq22  = Formula{"eq22", "Eq. 22", "recursion", ink.Recursive, func(e task.Estimates) float64 { return e.Eq22 }}
)

// Line is the answer for a line.
type Line struct {
	Expected  float64        `json:"expected"`
	Unit      unit.Unit      `json:"unit"`
	M         int            `json:"m"`
	N         int            `json:"n"`
	Length    float64        `json:"length"`
	Estimates task.Estimates `json:"estimates"`
	// Recommended is the key of the formula that the paper advises here.
	Recommended string `json:"recommended"`
	// Endless is the limit on an ever longer line at these densities, if they differ.
	Endless    float64     `json:"endless,omitempty"`
	Simulation *Simulation `json:"simulation"`
	Status

	Experiment task.Experiment `json:"-"`
	// Settled is set once no more formulas will be computed.
	Settled bool `json:"-"`
	// Sweep is made only if the input names one.
	Sweep *chart.Chart `json:"-"`
}

// Formulas returns the paper's formulas that apply.
func (l *Line) Formulas() []Formula {
	all := []Formula{eq6, eq22, eq21, eq20, eq19, eq13}
	if l.M != l.N {
		return all[1:]
	}
	return all
}

// quickPairs is the most pairs whose closed forms take only a moment.
const quickPairs = 200_000

// Line answers for points on a line.
func (s *Session) Line(ctx context.Context, in param.Input, update func(*Line)) (*Line, error) {
	r := param.Line.Read(in)
	recipe, population := task.Recipe{Topology: task.Line, Unit: readUnit(r), Length: r.Number("length")}, readPopulation(r)
	trials, seed, sweep := r.Whole("trials"), r.Seed("seed"), r.Choice("sweep")
	if err := r.Err(); err != nil {
		return nil, err
	}
	l := &Line{Unit: recipe.Unit, Length: recipe.Length, Status: newStatus(r.Notes)}
	if err := l.count(population); err != nil {
		return nil, err
	}
	l.Experiment = task.Experiment{Recipe: recipe, Population: task.Population{M: l.M, N: l.N}, Seed: seed}
	equation, err := rbmp.Recommended(l.M, l.N)
	if err != nil {
		return nil, err
	}
	l.Recommended, l.Stage = fmt.Sprint("eq", equation), "Computing"
	l.Endless, _ = rbmp.Endless(float64(l.M)/l.Length, float64(l.N)/l.Length) // zero where there is no limit

	here := task.LineCase{M: l.M, N: l.N, Length: l.Length}
	if min(l.M, l.N) <= quickPairs {
		l.Estimates, err = here.ClosedForms()
		if err != nil {
			return nil, err
		}
		l.Expected = l.Estimates.Exact
		update(l)
	}
	estimates, err := task.Formulas.Run(ctx, s.Executor, task.LineCases{Cases: []task.LineCase{here}})
	if err != nil {
		return nil, err
	}
	l.Estimates, l.Expected, l.Settled = estimates[0], estimates[0].Exact, true
	if l.Estimates.Eq22 == 0 {
		l.warn("Eq. 19 and Eq. 22 are left out: their recursion would take too long at this size.")
	}
	update(l)
	if sweep != "" {
		l.Sweep, err = s.lineSweep(ctx, l, sweep == "length")
		if err != nil {
			return l, err
		}
		update(l)
	}
	return l, s.simulateInto(ctx, l.Experiment, trials, &l.Status, &l.Simulation, func() { update(l) })
}

// count sets the numbers of points, rounding those that densities give.
func (l *Line) count(population task.Population) error {
	if err := checkPopulation(population, l.Length, limit.LinePoints); err != nil {
		return err
	}
	demand, supply := population.Expected(l.Length)
	l.M, l.N = int(math.Round(demand)), int(math.Round(supply))
	if min(l.M, l.N) == 0 {
		return param.Blame(populationField(population, l.M == 0), "That rounds to no points on a line this long. Raise the density or the length.")
	}
	if math.Abs(demand-float64(l.M)) > 1e-6*demand || math.Abs(supply-float64(l.N)) > 1e-6*supply {
		l.warn("The densities give %s and %s points, which were rounded to %s and %s.",
			number.Exact(math.Round(demand*1e4)/1e4), number.Exact(math.Round(supply*1e4)/1e4), number.Count(l.M), number.Count(l.N))
	}
	return nil
}
