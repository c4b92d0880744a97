package view

import (
	"rbmp/internal/app/study"
	"rbmp/internal/base/number"
	"rbmp/internal/base/unit"
	"rbmp/internal/draw/markup"
)

// causes splits the formula's distance into flow and chance, where the two sides are spread differently.
func causes(formula *study.AnyNetwork, scale unit.Scale) markup.HTML {
	if formula == nil || formula.Causes == nil {
		return ""
	}
	c := formula.Causes
	row := func(key, name, meaning string, distance, share float64) markup.HTML {
		return markup.F(`<tr><th scope="row"><i class="%s"></i>%s <small>%s</small></th>%s<td>%s</td></tr>`,
			key, name, meaning, statisticCell(key, distance, scale.Digits(distance, 3)), number.Percent(share))
	}
	return markup.F(`<section class="causes"><h2>Flow and chance</h2>`+
		`<p>Riders and vehicles are spread differently, so vehicles may have to flow from where they are spare to where they are short. `+
		`Chance adds the rest. This is how %s splits its estimate of %s.</p>`+
		`<svg aria-hidden="true"><rect class="chance" width="100%%" height="100%%"/><rect class="flow" width="%s%%" height="100%%"/></svg>`+
		`<table><thead><tr><th scope="col">Cause</th><th scope="col">Distance (%s)</th><th scope="col">Share</th></tr></thead>`+
		`<tbody>%s%s</tbody></table></section>`,
		ourFormula("our formula"), scale.Digits(formula.Value, 3)+" "+scale.Unit.String(), number.Exact(100*c.FlowShare()), scale.Unit,
		row("flow", "Flow", study.FlowMeaning, c.Flow, c.FlowShare()), row("chance", "Chance", study.ChanceMeaning, c.Chance, 1-c.FlowShare()))
}
