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

// Measured is what the formula for any network knows of one.
type Measured struct {
	// Profile is how the riders see the vehicles.
	Profile estimate.Profile
	// Unlike is set if the two are spread differently. The formula is then its, and not the profile's.
	Unlike *estimate.Unlike
}

// Python returns the formula as a module of Python.
func (m *Measured) Python() string {
	if m.Unlike != nil {
		return estimate.UnlikePython(m.Unlike)
	}
	return estimate.Python(&m.Profile)
}

// WritePython writes that module. It runs where the equations are written, to keep it out of the first download.
var WritePython = declare[Measured, string]("python", OnPainter)

// ProfileCase is a population on a measured network.
type ProfileCase struct {
	Measured
	Population
}

// AnyNetworkFormula gives the mean distance by the formula for any network.
var AnyNetworkFormula = declare[ProfileCase, estimate.Split]("any network", OnSimulators)

// Evaluate does the work of AnyNetworkFormula.
func (c ProfileCase) Evaluate() (split estimate.Split, err error) {
	switch {
	case c.Unlike != nil:
		return evaluateUnlike(c)
	case c.Poisson():
		split.Distance, err = c.Profile.Densities(c.Mu, c.Lambda)
	default:
		split.Distance, err = c.Profile.Counts(float64(c.M), float64(c.N))
	}
	return split, err
}
