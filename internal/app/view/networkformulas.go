package view

import (
	"rbmp/internal/app/equation/mention"
	"rbmp/internal/app/study"
	"rbmp/internal/base/number"
	"rbmp/internal/draw/markup"
	"rbmp/pkg/estimate"
)

// networkFormulas sets each formula beside the simulation.
func networkFormulas(n *study.Network) markup.HTML {
	scale := n.Scale()
	var rows markup.Builder
	row := func(key string, name markup.HTML, kind string, distance float64) {
		miss := ""
		if n.Simulation != nil && n.Simulation.Mean > 0 {
			miss = number.SignedPercent(distance/n.Simulation.Mean - 1)
		}
		rows.F(`<tr><th scope="row">%s <small>%s</small></th>%s<td>%s</td></tr>`, name, kind, statisticCell(key, distance, scale.Digits(distance, 4)), miss)
	}
	errorHead := markup.HTML(`<td></td>`)
	if s := n.Simulation; s != nil {
		errorHead = `<th scope="col">Error</th>`
		rows.F(`<tr class="lead"><th scope="row">Simulation</th><td class="quantity">%s</td><td></td></tr>`, s.Interval(scale))
	}
	if n.Formula != nil {
		row("formula", ourFormula("Our formula"), formulaKind(n), n.Formula.Value)
	}
	if e := n.Estimates.NetworkEstimates; e != nil {
		row("eq27", named("Eq. 27"), "the paper’s, for regular networks", e.Eq27)
	} else if n.Outside != nil && n.Outside.Eq27 > 0 && n.Simulation != nil {
		row("eq27-outside", named("Eq. 27"), "the paper’s, outside its assumptions", n.Outside.Eq27)
	}
	var text markup.Builder
	text.F(`<h2>What the formulas say</h2>`)
	if rows.HTML() != "" {
		text.F(`<table><thead><tr><th scope="col">Method</th><th scope="col">Distance (%s)</th>%s</tr></thead><tbody>%s</tbody></table>`,
			scale.Unit, errorHead, rows.HTML())
	}
	return text.HTML() + causes(n.Formula, scale)
}

// ourFormula makes text open the formula for any network, or the exact one where the network is a line or a ring.
func ourFormula(text string) markup.HTML { return mention.Of("estimate", text) }

func formulaKind(n *study.Network) string {
	switch {
	case n.Measured.Unlike != nil:
		return "an estimate for unlike spreads"
	case n.Measured.Profile.Shape == estimate.General:
		return "an estimate for any network"
	case !n.Formula.Exact:
		return "exact values, averaged over the counts"
	case n.Measured.Profile.Shape == estimate.Ring:
		return "exact on a ring"
	}
	return "exact on a line"
}

// eq27Parts gives the terms of Eq. 27, or why it does not apply.
func eq27Parts(n *study.Network) markup.HTML {
	if n.Outside != nil {
		return markup.F(`<summary>Why Eq. 27 does not apply here</summary><p>It was made for regular networks with many points.</p>%s`,
			list("notes", n.Outside.Reasons))
	}
	e := n.Estimates.NetworkEstimates
	if e == nil {
		return ""
	}
	var rows markup.Builder
	for _, part := range e.Parts() {
		text := n.Scale().Digits(part.Value, 4) + " " + n.Scale().Unit.String()
		if part.Key == "alpha" {
			text = number.Digits(100*part.Value, 3) + "%"
		}
		rows.F(`<tr><th scope="row">%s <small>%s</small></th>%s</tr>`,
			mention.Of(part.Key, part.Symbol), part.Meaning, statisticCell(part.Key, part.Value, text))
	}
	return markup.F(`<summary>The parts of Eq. 27</summary>`+
		`<p>It averages over two kinds of pair: those on one street, and those that must leave it.</p>`+
		`<table><thead><tr><th scope="col">Part</th><th scope="col">Value</th></tr></thead><tbody>%s</tbody></table>`, rows.HTML())
}
