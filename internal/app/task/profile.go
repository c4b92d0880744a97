package task

import "rbmp/pkg/estimate"

// ProfilePart names one of the estimate.Parts of a network's profile.
type ProfilePart struct {
	Recipe
	Index int
}

// MeasureProfile measures one part, so that the workers can share a profile. The
// network's weights, if it has any, must be the same for both sides.
var MeasureProfile = declare[ProfilePart, estimate.Part]("profile", OnSimulators)

func (h *Host) measureProfile(work Work, in ProfilePart) (estimate.Part, error) {
	domain, err := h.Domain(in.Recipe)
	if err != nil {
		return estimate.Part{}, err
	}
	survey, err := domain.survey()
	if err != nil {
		return estimate.Part{}, err
	}
	return survey.Measure(work.Context, in.Index)
}

// ProfileCase is a population on the network that has a profile.
type ProfileCase struct {
	Profile estimate.Profile
	Population
}

// AnyNetworkFormula gives the mean distance by the formula for any network.
var AnyNetworkFormula = declare[ProfileCase, float64]("any network", OnSimulators)

func evaluateProfile(c ProfileCase) (float64, error) {
	if c.Poisson() {
		return c.Profile.Densities(c.Mu, c.Lambda)
	}
	return c.Profile.Counts(float64(c.M), float64(c.N))
}
