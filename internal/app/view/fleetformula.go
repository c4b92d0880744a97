package view

import (
	"context"
	"strings"

	"rbmp/internal/app/equation/mention"
	"rbmp/internal/app/param"
	"rbmp/internal/app/study"
	"rbmp/internal/base/number"
	"rbmp/internal/draw/markup"
)

// fleetFormula makes text open the formula for a fleet in operation.
func fleetFormula(text string) markup.HTML { return mention.Of("fleet", text) }

// previewFleet answers by formula, where that describes the service.
func (v *Views) previewFleet(ctx context.Context, in param.Input, screen Screen) {
	f, err := v.session.Fleet(ctx, in, false, func(*study.Fleet) {})
	if err == nil {
		screen.Set("answer", fleetEstimate(f, false, "until you let go."))
	}
}

// fleetEstimate marks up the answer by formula. Unless it is final, its numbers have keys
// of their own, so that a program that reads the page does not take them for the simulation's.
func fleetEstimate(f *study.Fleet, final bool, ending string) markup.HTML {
	e := f.Estimate
	lead := fleetLead{sentences: e.Lead, sized: f.Formula.Vehicles != nil, vehicles: e.Vehicles, wait: e.Wait}
	if !final {
		lead.keyPrefix = "estimated-"
	}
	return lead.html(markup.F(" <b>An estimate,</b> by %s, %s", fleetFormula("formula"), ending))
}

// besideFormula is what the formula says of a fleet that was simulated.
func besideFormula(f *study.Fleet) markup.HTML {
	if f.ByFormula == nil {
		return ""
	}
	return markup.F(`<p class="basis">%s%s</p>`, fleetFormula(study.FormulaName), strings.TrimPrefix(f.ByFormula[0], study.FormulaName))
}

// estimatedStatistics has the places of fleetStatistics, and leaves empty those that need a simulation.
func estimatedStatistics(f *study.Fleet) []fact {
	known := map[string]string{"Vehicles": number.Count(f.Vehicles), "Served": "about " + number.Digits(100**f.Formula.Served, 2) + "%"}
	if f.Formula.Wait != nil {
		known["Mean wait"] = "about " + number.Digits(*f.Formula.Wait, 2) + " min"
		known["Mean pickup"] = "about " + f.Distance(number.Round(*f.Formula.Pickup, 2))
	}
	statistics := fleetStatistics(f)
	for i := range statistics {
		statistics[i].text = known[statistics[i].name]
	}
	return statistics
}
