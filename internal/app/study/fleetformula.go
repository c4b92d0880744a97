package study

import (
	"fmt"

	"rbmp/internal/app/param"
	"rbmp/internal/app/task"
	"rbmp/internal/base/limit"
	"rbmp/internal/base/number"
	"rbmp/pkg/fleet"
)

// FleetFormula is what the formula estimates. Its values are nil for a service that it does not describe.
type FleetFormula struct {
	// Vehicles is the least fleet that meets a target for the mean wait, if that was asked for.
	Vehicles *int `json:"vehicles"`
	// The rest are for the report's fleet. Pickup and Wait are nil if that was given, and cannot keep up.
	Pickup *float64 `json:"pickup"`
	Wait   *float64 `json:"wait"`
	Served *float64 `json:"served"`
}

// FleetEstimate is the answer by formula, which stands until there is one by simulation.
type FleetEstimate struct {
	Vehicles int
	// Wait is in minutes.
	Wait float64
	// Lead is the answer and its remarks, with blanks as in [Fleet].
	Lead []string
}

// ByFormulaAlone reports whether no trials were asked for. The report then has no statistics but its Formula.
func (f *Fleet) ByFormulaAlone() bool { return f.Case.Trials == 0 }

// estimate answers by formula, where that holds. guess is 0 unless the fleet is to be found.
func (p *fleetStudy) estimate(guess int) error {
	vehicles, sizing := max(p.Case.Vehicles, guess), guess > 0
	if p.beyondFormula != "" || sizing && (p.Case.Target.Percentile > 0 || guess == limit.FleetVehicles) {
		return nil
	}
	if sizing {
		p.Formula.Vehicles = &guess
	}
	steady, err := p.applyFormula(vehicles, sizing)
	if err != nil {
		return err
	}
	p.Estimate = &FleetEstimate{vehicles, steady.Wait / minute, p.estimateLead(steady, sizing)}
	p.update()
	return nil
}

// applyFormula sets the report's values by formula for a fleet.
func (p *fleetStudy) applyFormula(vehicles int, sized bool) (fleet.Steady, error) {
	out, err := task.FleetFormula.Run(p.ctx, p.executor, task.FleetSizes{FleetCase: p.with(1), Sizes: []int{vehicles}})
	if err != nil || out.Estimate == nil {
		return fleet.Steady{}, err
	}
	steady := out.States[0]
	p.Formula = FleetFormula{Vehicles: p.Formula.Vehicles, Served: &steady.Served}
	if steady.KeepsUp || sized {
		p.Formula.Pickup, p.Formula.Wait = &steady.Pickup, new(steady.Wait/minute)
	}
	p.Numbers = task.Numbers{Unit: p.Unit, Fleet: &task.FleetNumbers{Estimate: *out.Estimate, Vehicles: vehicles}}
	return steady, nil
}

func (p *fleetStudy) estimateLead(steady fleet.Steady, sized bool) []string {
	served := "about " + number.Digits(100*steady.Served, 2) + "%"
	if steady.Served > 0.99 {
		served = "over 99%"
	}
	switch {
	case sized:
		return []string{
			fmt.Sprintf("For %s and %s, you need about %s.", p.DemandWords(), p.TargetWords(), VehiclesBlank),
			fmt.Sprintf("The mean wait is then about %s, and %s of trips are served.", WaitBlank, served),
		}
	case !steady.KeepsUp:
		return []string{fmt.Sprintf("A fleet of %s cannot keep up with %s: it serves %s of them.", CountBlank, p.DemandWords(), served)}
	}
	return []string{
		fmt.Sprintf("With %s for %s, the mean wait is about %s, and %s of trips are served.", VehiclesBlank, p.DemandWords(), WaitBlank, served),
	}
}

// answerByFormula makes the estimate the report, or says why there is none.
func (p *fleetStudy) answerByFormula() error {
	switch {
	case p.beyondFormula != "":
		return param.Blame("trials", "The formula does not cover %s, so this needs at least 1 trial.", p.beyondFormula)
	case p.Estimate == nil && p.Case.Target.Percentile > 0:
		return param.Blame("trials", "The formula gives the mean wait and no percentile, so this needs at least 1 trial.")
	case p.Estimate == nil:
		return param.Blame("wait", "By formula, no fleet of up to %s vehicles meets the target.", number.Count(limit.FleetVehicles))
	}
	p.Vehicles, p.Case.Vehicles = p.Estimate.Vehicles, p.Estimate.Vehicles
	p.Assumptions = p.assumptions()
	p.Assumptions[len(p.Assumptions)-1] = "The answer was not simulated. The formula has fitted constants. " +
		"On average it is about 3% from the simulation for the fleet, and 6% for the pickup."
	blanks := blanksFor(p.Vehicles, p.Estimate.Wait)
	for _, sentence := range p.Estimate.Lead {
		p.Remarks = append(p.Remarks, blanks.Replace(sentence))
	}
	p.Answer, p.Remarks = p.Remarks[0], append(p.Remarks[1:], "That is an estimate, by formula alone. Ask for some trials to check it by simulation.")
	return nil
}

// byFormula sets the formula beside the simulation, if it has anything to say.
func (p *fleetStudy) byFormula() []string {
	if p.Trip == 0 || p.Formula.Pickup == nil {
		return nil
	}
	fares := fmt.Sprintf("a mean wait of %s min and a pickup of %s.", number.Digits(*p.Formula.Wait, 2), p.Distance(*p.Formula.Pickup))
	if least := p.Formula.Vehicles; least != nil {
		return []string{fmt.Sprintf("%s estimates a need for %s. With the %s found here, it gives %s",
			FormulaName, number.Counted(*least, "vehicle"), number.Count(p.Vehicles), fares)}
	}
	return []string{FormulaName + " estimates " + fares}
}

// FormulaName begins a remark on the formula, and the page makes it open the equation.
const FormulaName = "The formula"
