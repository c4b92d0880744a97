package task

import "rbmp/pkg/estimate"

// MeasureUnlike is MeasureProfile for a network whose two sides are spread differently.
var MeasureUnlike = declare[ProfilePart, estimate.UnlikePart]("unlike", OnToolSimulators)

func (h *Host) measureUnlike(work Work, in ProfilePart) (estimate.UnlikePart, error) {
	domain, err := h.Domain(in.Recipe)
	if err != nil {
		return estimate.UnlikePart{}, err
	}
	survey, err := h.unlikeSurvey.Get(in.Recipe, func() (*estimate.UnlikeSurvey, error) {
		return estimate.NewUnlikeSurvey(domain.Network, domain.Weights.Demand, domain.Weights.Supply)
	})
	if err != nil {
		return estimate.UnlikePart{}, err
	}
	return survey.Measure(work.Context, in.Index)
}

func evaluateUnlike(c ProfileCase) (estimate.Split, error) {
	if c.Poisson() {
		return c.Unlike.Densities(c.Mu, c.Lambda)
	}
	terms, err := c.Unlike.Counts(float64(c.M), float64(c.N))
	return terms.Split, err
}

// onFewStreets reports whether weights are as concentrated as equal ones on 30 streets, and on a fifth of them all.
func onFewStreets(weights []float64) bool {
	var sum, squares float64
	for _, weight := range weights {
		sum += weight
		squares += weight * weight
	}
	return sum > 0 && sum*sum <= squares*min(30, float64(len(weights))/5)
}
