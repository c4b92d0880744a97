package study

import (
	"context"
	"fmt"
	"strings"

	"rbmp/internal/app/param"
	"rbmp/internal/app/task"
	"rbmp/internal/base/limit"
	"rbmp/internal/base/number"
	"rbmp/internal/base/unit"
	"rbmp/internal/draw/chart"
)

// Network is the answer for a network.
type Network struct {
	// Expected is the simulated mean, else Eq. 27 where it applies, else Formula, else nil.
	Expected *float64  `json:"expected"`
	Unit     unit.Unit `json:"unit"`
	// Formula is nil until the network is measured.
	Formula *AnyNetwork `json:"formula"`
	// Estimates is empty unless Eq. 27 applies.
	Estimates struct{ *task.NetworkEstimates } `json:"estimates"`
	// Outside is set when Eq. 27 does not apply.
	Outside    *Outside      `json:"outside_assumptions,omitempty"`
	Simulation *Simulation   `json:"simulation"`
	Summary    task.Summary  `json:"network"`
	OneWay     *OneWayEffect `json:"oneway_effect,omitempty"`
	Status

	Experiment task.Experiment `json:"-"`
	// Measured is what Formula was made from.
	Measured *task.Measured `json:"-"`
	// Sweep is made only if the input names one.
	Sweep *chart.Chart `json:"-"`
}

// Outside is what Eq. 27 would say if fed the network's averages, and why it should not be.
type Outside struct {
	Eq27    float64  `json:"eq27,omitempty"`
	Reasons []string `json:"reasons"`
}

// quickToMeasure is the number of edges up to which the formula comes before the simulation. On a larger
// network its profile would hold up the first number.
const quickToMeasure = 1000

// Network answers for points on a network.
func (s *Session) Network(ctx context.Context, in param.Input, update func(*Network)) (*Network, error) {
	r := param.Network.Read(in)
	e := task.Experiment{Recipe: ReadRecipe(r), Population: readPopulation(r), Seed: r.Seed("seed")}
	trials, sweep := r.Whole("trials"), r.Choice("sweep")
	err := r.Err()
	if err != nil {
		return nil, err
	}
	n := &Network{Experiment: e, Status: newStatus(r.Notes)}
	n.Summary, err = task.Describe.Run(ctx, s.Executor, e.Recipe)
	if err != nil {
		return nil, err
	}
	if err := checkPopulation(e.Population, n.Summary.Length, limit.NetworkPoints); err != nil {
		return nil, err
	}
	n.Unit, n.Stage, n.Warnings = n.Summary.Unit, "Simulating", append(n.Warnings, n.Summary.Warnings...)
	formula, err := task.NetworkFormula.Run(ctx, s.Executor, averages(n.Summary, e.Population))
	if err != nil {
		return nil, err
	}
	n.judge(formula, trials)
	refresh := func() {
		if n.Simulation != nil {
			n.Expected = &n.Simulation.Mean
		}
		update(n)
	}
	refresh()
	formulaFirst := trials == 0 || n.Summary.Edges <= quickToMeasure
	if formulaFirst {
		err = s.addFormula(ctx, n)
	}
	if err == nil && trials == 0 {
		n.answerByFormula()
	}
	refresh()
	if err == nil {
		err = s.simulateInto(ctx, e, trials, &n.Status, &n.Simulation, refresh)
		refresh()
	}
	if err == nil && !formulaFirst {
		err = s.addFormula(ctx, n)
		refresh()
	}
	if err == nil && n.Simulation != nil {
		n.OneWay, err = s.simulateDirections(ctx, e, n.Summary, n.Simulation, &n.Status, refresh)
	}
	if err == nil && sweep != "" {
		err = s.networkSweep(ctx, n, min(trials, sweepTrials), refresh)
	}
	return n, err
}

// Numbers returns the case, to put into the formulas.
func (n *Network) Numbers() task.Numbers {
	numbers := task.Numbers{Unit: n.Unit, Outside: n.Outside != nil, Network: new(averages(n.Summary, n.Experiment.Population))}
	if n.Measured != nil {
		numbers.Profile = &task.ProfileCase{Measured: *n.Measured, Population: n.Experiment.Population}
	}
	return numbers
}

// averages is what Eq. 27 is fed.
func averages(s task.Summary, population task.Population) task.NetworkCase {
	demand, supply := population.Expected(s.Length)
	return task.NetworkCase{
		Mu: demand / s.Length, Lambda: supply / s.Length,
		Length: s.Length / float64(s.Edges), Degree: 2 * float64(s.Edges) / float64(s.Nodes),
	}
}

// judge records Eq. 27 as an estimate if its assumptions hold, and otherwise as Outside.
func (n *Network) judge(formula task.NetworkEstimates, trials int) {
	switch reasons := objections(n.Summary, n.Experiment.Population); {
	case len(reasons) > 0:
		n.Outside = &Outside{formula.Eq27, reasons}
		n.warn("%s %s", OutsideWarning, strings.Join(reasons, " "))
	case formula.Eq27 == 0:
		n.warn("Eq. 27 is left out: its recursion would take too long with this many points on an edge.")
	default:
		n.Estimates.NetworkEstimates = &formula
		if trials == 0 {
			n.Expected = &formula.Eq27
			// On a ring or near balance, pairs lie far apart, so the size of the network counts, and the formula leaves it out.
			demand, supply := n.Experiment.Expected(n.Summary.Length)
			if n.Summary.MaxDegree == 2 || max(demand, supply) < 1.2*min(demand, supply) {
				n.warn("On a ring, or with about as many vehicles as riders, Eq. 27 can be off by a third or more. Our formula is closer there.")
			}
		}
		if !n.Experiment.Poisson() {
			n.warn("Eq. 27 assumes counts that vary at random; it was given the densities of these fixed ones.")
		}
	}
}

// answerByFormula answers a case that has no trials, unless Eq. 27 already has.
func (n *Network) answerByFormula() {
	switch {
	case n.Expected != nil:
	case n.Formula != nil:
		n.Expected = &n.Formula.Value
	default:
		n.warn("With no trials and no formula, there is no estimate. Ask for some trials.")
	}
}

// OutsideWarning starts the warning that repeats Outside's reasons.
const OutsideWarning = "Eq. 27 does not apply here."

// objections lists the assumptions of Eq. 27 that fail.
func objections(s task.Summary, population task.Population) (reasons []string) {
	if s.MinDegree != s.MaxDegree {
		reasons = append(reasons, fmt.Sprintf("It assumes that every junction joins the same number of streets; here they join %d to %d.",
			s.MinDegree, s.MaxDegree))
	} else if s.MaxDegree < 2 {
		reasons = append(reasons, "It assumes that streets meet; this is a single line.")
	}
	if s.MaxEdge-s.MinEdge > 1e-9*s.MaxEdge {
		reasons = append(reasons, fmt.Sprintf("It assumes streets of equal length; here they run from %s to %s.",
			number.Short(s.MinEdge), s.Unit.Of(s.MaxEdge)))
	}
	if s.Arrows {
		reasons = append(reasons, "It assumes two-way streets; here some are one-way.")
	}
	if s.Weighted {
		reasons = append(reasons, "It assumes points spread evenly; here some streets draw more than others.")
	}
	demand, supply := population.Expected(s.Length)
	if perEdge := min(demand, supply) / float64(s.Edges); perEdge < 1-1e-12 {
		reasons = append(reasons, fmt.Sprintf("It needs at least one point of each kind on an average street; here there are %s.", number.Digits(perEdge, 3)))
	}
	return reasons
}
