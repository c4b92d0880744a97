package study

import (
	"context"
	"math"
	"slices"
	"strings"
	"time"

	"rbmp/internal/app/param"
	"rbmp/internal/app/task"
	"rbmp/internal/base/batch"
	"rbmp/internal/base/limit"
	"rbmp/internal/base/slice"
	"rbmp/internal/base/stats"
)

// Figure is one of the paper's figures, recomputed.
type Figure struct {
	Name   string        `json:"figure"`
	Trials int           `json:"trials"`
	Seed   uint64        `json:"seed"`
	Errors []FigureError `json:"errors"`
	// Addition is the formula for any network, which the figures of networks have beside the paper's own.
	Addition *Addition `json:"addition,omitempty"`
	Status

	design   design
	measured *task.Measured
	results  []pointResult
}

// FigureError is a formula's mean relative error, as a fraction.
type FigureError struct {
	Formula   string  `json:"formula"`
	Name      string  `json:"-"`
	Range     string  `json:"range"`
	Published float64 `json:"published"`
	// Measured is against the sample means so far, and zero while its range has none.
	Measured float64 `json:"measured,omitempty"`
	// Exact is against the exact values, which only a line has.
	Exact float64 `json:"exact,omitempty"`
	// Leads is set for the formula that the paper advises.
	Leads bool `json:"-"`
}

// Addition is the mean relative error of a formula that is not in the paper.
type Addition struct {
	Name     string  `json:"name"`
	Measured float64 `json:"measured"`
}

type pointResult struct {
	estimates        task.Estimates
	eq27, anyNetwork float64
	sample
}

// sample is the trials at a point.
type sample struct {
	moments stats.Moments
	// instances are the first trials, which are drawn as dots.
	instances []float64
}

func (s *sample) add(mean float64) {
	s.moments.Add(mean)
	if len(s.instances) < paperTrials {
		s.instances = append(s.instances, mean)
	}
}

// paperTrials is the paper's number of trials at each point, and the most dots drawn there.
const paperTrials = 100

// redrawAfter spaces out a figure's updates, more widely than a throttle does. Drawing
// its 30,000 dots takes about as long as simulating a third of them.
const redrawAfter = 500 * time.Millisecond

// NewFigure checks the input, and returns a figure that is yet to be computed.
func NewFigure(name string, in param.Input) (*Figure, error) {
	r := param.Figure.Read(in)
	if !slices.Contains(FigureNames, name) {
		r.Fail("", "%s is not a figure. Choose one of %s.", param.Quote(name), strings.Join(FigureNames, ", "))
	}
	f := &Figure{Name: name, Trials: r.Whole("trials"), Seed: r.Seed("seed"), design: designOf(name)}
	f.Status = newStatus(r.Notes)
	f.Stage, f.Planned = "Simulating Fig. "+name, len(f.design.points)
	return f, r.Err()
}

// Compute fills a figure in, from wherever an earlier call left off.
func (s *Session) Compute(ctx context.Context, f *Figure, update func()) error {
	if f.results == nil {
		if err := s.evaluate(ctx, f); err != nil {
			return err
		}
	}
	f.measure()
	update()
	// The trials of the points that are left make one sequence, since most points are too quick to be worth a task each.
	start := f.Done * f.Trials
	run := func(first, count int) ([]float64, error) {
		return task.MixedTrials.Run(ctx, s.Executor, f.batches(start+first, count))
	}
	var point sample
	shown := time.Now()
	err := batch.Trials(ctx, f.Planned*f.Trials-start, s.Executor.Lanes(), paperTrials, run, func(means []float64) {
		before := f.Done
		for _, mean := range means {
			point.add(mean)
			if point.moments.Count == f.Trials {
				f.results[f.Done].sample, point = point, sample{}
				f.Done++
			}
		}
		if f.Done > before && time.Since(shown) >= redrawAfter {
			f.measure()
			update()
			shown = time.Now()
		}
	})
	f.measure()
	return err
}

// batches cuts a stretch of the sequence of all the figure's trials into a batch for each point.
func (f *Figure) batches(first, count int) (batches []task.Batch) {
	for end := first + count; first < end; {
		i, trial := first/f.Trials, first%f.Trials
		p, size := f.design.points[i], min(f.Trials-trial, end-first)
		e := task.Experiment{Recipe: p.recipe, Population: p.population, Seed: f.Seed}
		// Each point has trial numbers of its own, so that the points' noise is independent, as in the paper.
		batches = append(batches, task.Batch{Experiment: e, First: i*limit.Trials + trial, Count: size})
		first += size
	}
	return batches
}

func (s *Session) evaluate(ctx context.Context, f *Figure) error {
	cases := slice.Map(f.design.points, func(p figurePoint) task.LineCase { return p.line })
	estimates, err := task.Formulas.Run(ctx, s.Executor, task.LineCases{Cases: cases})
	if err != nil {
		return err
	}
	results := slice.Map(estimates, func(e task.Estimates) pointResult { return pointResult{estimates: e} })
	if !f.OnLine() {
		err = s.evaluateOnNetwork(ctx, f, results)
	}
	if err == nil {
		f.results = results
	}
	return err
}

// evaluateOnNetwork adds Eq. 27 and the formula for any network. A figure's points share one network.
func (s *Session) evaluateOnNetwork(ctx context.Context, f *Figure, results []pointResult) error {
	measured, err := s.measure(ctx, f.design.points[0].recipe, task.Summary{})
	if err != nil {
		return err
	}
	f.measured = measured
	return batch.Each(ctx, len(results), s.Executor.Lanes(), func(ctx context.Context, i int) error {
		p := f.design.points[i]
		network, err := task.NetworkFormula.Run(ctx, s.Executor, p.network())
		if err != nil {
			return err
		}
		results[i].eq27 = network.Eq27
		formula, err := s.byFormula(ctx, measured, p.population)
		if err == nil {
			results[i].anyNetwork = formula.Value
		}
		return err
	})
}

// network is the case that Eq. 27 gets.
func (p figurePoint) network() task.NetworkCase {
	return task.NetworkCase{Mu: p.population.Mu, Lambda: p.population.Lambda, Length: p.recipe.Length, Degree: float64(p.recipe.Degree)}
}

// Example returns one of the figure's points, to put into its formulas.
func (f *Figure) Example() task.Numbers {
	p := f.design.points[len(f.design.points)*3/5]
	numbers := task.Numbers{Source: "These numbers are those of one point of Fig. " + f.Name + ".", Line: &p.line}
	if !f.OnLine() {
		numbers.Network = new(p.network())
	}
	if f.measured != nil {
		numbers.Profile = &task.ProfileCase{Measured: *f.measured, Population: p.population}
	}
	return numbers
}

// OnLine reports whether the figure has exact values to compare with.
func (f *Figure) OnLine() bool { return f.design.points[0].recipe.Topology == task.Line }

func (f *Figure) measure() {
	f.Errors = slice.Map(f.design.claims, f.errorOf)
	for _, c := range f.design.additions {
		f.Addition = &Addition{c.name, f.errorOf(c).Measured}
	}
}

func (f *Figure) errorOf(c claim) FigureError {
	var sampled, exact stats.Moments
	for i, r := range f.results {
		if !c.covers(f.design.points[i]) {
			continue
		}
		if r.moments.Count > 0 {
			sampled.Add(math.Abs(c.value(r)/r.moments.Mean - 1))
		}
		if f.OnLine() {
			exact.Add(math.Abs(c.value(r)/r.estimates.Exact - 1))
		}
	}
	return FigureError{c.key, c.name, c.where, c.published, sampled.Mean, exact.Mean, f.design.leads(c)}
}
