package task

import (
	"rbmp/internal/app/task/nearest"
)

// NearestComparison sets nearest first against the optimum, on the same instances.
type NearestComparison struct {
	// Trials is 0 if the case is too large to compare in a moment.
	Trials int
	// Ratio is the one's mean distance over the other's.
	Ratio float64
}

// CompareNearest uses as many of a batch's trials as fit a fixed amount of work, so the result is the same on every device.
var CompareNearest = declare[Batch, NearestComparison]("compare nearest", OnSimulators)

func (h *Host) compareNearest(work Work, b Batch) (NearestComparison, error) {
	const maxSteps, fewestTrials = 150_000, 5
	domain, err := h.Domain(b.Recipe)
	if err != nil {
		return NearestComparison{}, err
	}
	network := domain.Streets()
	m, n := b.Expected(domain.Summary.Length)
	if fewestTrials*(m+n+float64(len(network.Nodes))) > maxSteps {
		return NearestComparison{}, nil
	}
	trials, sum := 0, 0.0
	for left := maxSteps; trials < b.Count; trials++ {
		demand, supply, err := domain.space.Instance(b.points(), b.Seed, b.First+trials)
		if err != nil {
			return NearestComparison{}, err
		}
		total, steps := nearest.Total(network, demand, supply, left)
		left -= steps
		if left < 0 {
			break
		}
		sum += total / float64(min(len(demand), len(supply)))
	}
	if trials < fewestTrials {
		return NearestComparison{}, nil
	}
	b.Count = trials
	means, err := h.trials(work, b)
	optimal := 0.0
	for _, mean := range means {
		optimal += mean
	}
	return NearestComparison{trials, sum / optimal}, err
}
