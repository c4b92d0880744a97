package main

import (
	"slices"
	"strings"

	"rbmp/internal/app/study"
	"rbmp/internal/app/task"
	"rbmp/internal/base/number"
	"rbmp/internal/base/unit"
)

const digits = 6

func (r *report) printLine(l *study.Line) {
	r.line("%s demand and %s supply points on a line of %s", number.Count(l.M), number.Count(l.N), l.Unit.Of(l.Length))
	r.line("Expected distance per pair: %s %s (exact)\n", number.Digits(l.Expected, digits), l.Unit)
	r.row("Formula", "Distance", "Error")
	for _, f := range l.Formulas() {
		if distance := f.Of(l.Estimates); distance > 0 {
			advice := ""
			if f.Key == l.Recommended {
				advice = "the paper's choice here"
			}
			r.row(f.Name+", "+f.Kind, number.Digits(distance, digits), number.SignedPercent(distance/l.Expected-1), advice)
		}
	}
	r.printSimulation(l.Simulation)
}

func (r *report) printSimulation(s *study.Simulation) {
	if s == nil {
		return
	}
	r.line("\nSimulation of %s, seed %d", number.Counted(s.Trials, "instance"), s.Seed)
	r.row("Mean", s.Interval(unit.Scale{Factor: 1}))
	r.row("5th, 50th, 95th percentile", number.Digits(s.Percentiles.P5, 3), number.Digits(s.Percentiles.P50, 3), number.Digits(s.Percentiles.P95, 3))
}

func (r *report) printSummary(s *task.Summary) {
	if s != nil {
		r.line("Network: %s", s.Headline())
		for _, note := range s.Notes {
			r.row(note)
		}
		if s.Credit != "" {
			r.row(s.Credit)
		}
		r.line("")
	}
}

func (r *report) printOneWay(e *study.OneWayEffect, u unit.Unit) {
	if e != nil {
		r.line("%s", e.Sentence(u.AsGiven()))
	}
}

func formulaKind(f *study.AnyNetwork) string {
	if f.Exact {
		return "exact"
	}
	return "an estimate"
}

func (r *report) printFormula(f *study.AnyNetwork, remark string) {
	r.line("\nOur formula for any network")
	r.row("Distance, "+formulaKind(f), number.Digits(f.Value, digits), remark)
	if c := f.Causes; c != nil {
		r.row("Flow", number.Digits(c.Flow, digits), number.Percent(c.FlowShare())+": "+study.FlowMeaning)
		r.row("Chance", number.Digits(c.Chance, digits), number.Percent(1-c.FlowShare())+": "+study.ChanceMeaning)
	}
}

func (r *report) printNetwork(n *study.Network) {
	r.printSummary(&n.Summary)
	switch {
	case n.Simulation != nil:
		r.line("Expected distance per pair: %s %s (simulated)", number.Supported(n.Simulation.Mean, n.Simulation.Margin), n.Unit)
	case n.Estimates.NetworkEstimates != nil && n.Expected != nil:
		r.line("Expected distance per pair: %s %s (Eq. 27)", number.Digits(*n.Expected, digits), n.Unit)
	case n.Expected != nil:
		r.line("Expected distance per pair: %s %s (our formula, %s)", number.Digits(*n.Expected, digits), n.Unit, formulaKind(n.Formula))
	default:
		r.line("Expected distance per pair: not estimated")
	}
	r.printOneWay(n.OneWay, n.Unit)
	r.printSimulation(n.Simulation)
	versus := func(distance float64) string {
		if n.Simulation == nil {
			return ""
		}
		return number.SignedPercent(distance/n.Simulation.Mean-1) + " against the simulation"
	}
	if n.Formula != nil {
		r.printFormula(n.Formula, versus(n.Formula.Value))
	}
	if e := n.Estimates.NetworkEstimates; e != nil {
		r.line("\nThe paper's formula")
		r.row("Eq. 27", number.Digits(e.Eq27, digits), versus(e.Eq27))
		for _, part := range e.Parts() {
			r.row(part.Symbol, number.Digits(part.Value, digits), part.Meaning)
		}
	} else if n.Outside != nil && n.Expected != nil {
		forced := ""
		if n.Outside.Eq27 > 0 && n.Simulation != nil {
			forced = " It would give " + n.Unit.Of(n.Outside.Eq27) + ", " + versus(n.Outside.Eq27) + "."
		}
		r.line("\nThe paper's Eq. 27 does not apply here.%s", forced)
		for _, reason := range n.Outside.Reasons {
			r.row(reason)
		}
		// Repeated as a warning, this would seem to doubt the answer.
		n.Warnings = slices.DeleteFunc(n.Warnings, func(w string) bool { return strings.HasPrefix(w, study.OutsideWarning) })
	}
}

func (r *report) printSize(z *study.Size) {
	r.printSummary(z.Summary)
	r.line("Least supply for %s at a mean distance of %s or less: %s\n", number.Counted(z.M, "request"), z.Unit.Of(z.Target), number.Count(z.N))
	if z.PerMinute > 0 { // the unit of speed may have come from a file
		r.line("That distance takes %s min at %s.\n", number.Short(z.Target/z.PerMinute), z.Speed)
	}
	r.row("Supply", "Distance ("+z.Unit.String()+")")
	for i, distance := range []float64{z.OneFewer, z.Expected, z.OneMore} {
		if distance > 0 {
			r.row(number.Count(z.N-1+i), number.Digits(distance, 4))
		}
	}
	r.printSimulation(z.Simulation)
	if z.NHigh > 0 {
		r.row("Least supply, 95% range", number.Count(z.NLow)+" to "+number.Count(z.NHigh))
	}
	if z.Formula != nil {
		r.printFormula(z.Formula, "with "+number.Counted(z.N, "vehicle"))
	}
	r.line("")
	r.printOneWay(z.OneWay, z.Unit)
	r.line("%s", study.OneBatch)
}

func (r *report) printMatch(m *study.Match) {
	r.printSummary(m.Summary)
	r.line("%s: %s in total, %s on average", number.Counted(len(m.Pairs), "pair"), m.Unit.Of(m.Total), m.Unit.Of(m.Mean))
	if m.Random > 0 {
		r.line("As many random points would average %s.", m.Unit.Of(m.Random))
	}
	r.printOneWay(m.OneWay, m.Unit)
	r.line("")
	columns := 5
	if m.Summary == nil {
		columns = 3
	}
	r.row([]string{"Demand", "Supply", "Distance", "Demand snap", "Supply snap"}[:columns]...)
	for _, p := range m.Pairs {
		r.row([]string{p.Demand, p.Supply, number.Short(p.Distance), number.Digits(p.DemandSnap, 2), number.Digits(p.SupplySnap, 2)}[:columns]...)
	}
	r.list("", append([]string{m.Unmatched()}, m.Notes...))
}

func (r *report) printFigure(f *study.Figure) {
	r.line("Fig. %s: mean relative errors, at %s a point, seed %d\n", f.Name, number.Counted(f.Trials, "trial"), f.Seed)
	columns := 5
	if !f.OnLine() {
		columns = 4
	}
	r.row([]string{"Formula", "Range", "Published", "Measured", "Against exact"}[:columns]...)
	for _, e := range f.Errors {
		measured := "not reached"
		if e.Measured > 0 {
			measured = number.Percent(e.Measured)
		}
		r.row([]string{e.Name, e.Range, number.Percent(e.Published), measured, number.Percent(e.Exact)}[:columns]...)
	}
	if f.Addition != nil {
		r.row(f.Addition.Name, "all λ", "", number.Percent(f.Addition.Measured))
	}
}
