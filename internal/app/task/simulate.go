package task

import (
	"rbmp/pkg/graph"
	"rbmp/pkg/montecarlo"
)

// Population is how many points there are: fixed counts M and N, or else Poisson densities Mu and Lambda.
type Population struct {
	M, N       int
	Mu, Lambda float64
}

// Poisson reports whether the population is given by densities.
func (c Population) Poisson() bool { return c.M == 0 }

// Expected returns the mean numbers of points on a given total length.
func (c Population) Expected(length float64) (demand, supply float64) {
	if c.Poisson() {
		return c.Mu * length, c.Lambda * length
	}
	return float64(c.M), float64(c.N)
}

func (c Population) points() montecarlo.Points {
	if c.Poisson() {
		return montecarlo.Densities(c.Mu, c.Lambda)
	}
	return montecarlo.Counts(c.M, c.N)
}

// Experiment fixes every trial of a simulation.
type Experiment struct {
	Recipe
	Population
	Seed uint64
}

// Batch is a run of an experiment's trials.
type Batch struct {
	Experiment
	First, Count int
}

// Trials returns each trial's mean distance.
var Trials = declare[Batch, []float64]("trials", OnSimulators)

func (h *Host) trials(work Work, b Batch) ([]float64, error) {
	domain, err := h.Domain(b.Recipe)
	if err != nil {
		return nil, err
	}
	means := make([]float64, b.Count)
	return means, domain.space.SampleContext(work.Context, b.points(), b.Seed, b.First, means)
}

// MixedTrials is Trials for several experiments, none of them on files. The results are in one list.
var MixedTrials = declare[[]Batch, []float64]("mixed trials", OnSimulators)

func (h *Host) mixedTrials(work Work, batches []Batch) (all []float64, err error) {
	for _, b := range batches {
		means, err := h.trials(work, b)
		if err != nil {
			return nil, err
		}
		all = append(all, means...)
	}
	return all, nil
}

// Solve matches points on the domain's network.
func (d *Domain) Solve(work Work, demand, supply []graph.Point, routes bool) (graph.Matching, error) {
	matcher, err := graph.NewMatcher(d.Network)
	if err != nil {
		return graph.Matching{}, err
	}
	progress := func(done, total int) { work.Progress(float64(done) / float64(total)) }
	return matcher.Solve(work.Context, demand, supply, graph.Options{Routes: routes, Progress: progress})
}
