package view

import (
	"cmp"
	"slices"

	"rbmp/internal/app/param"
	"rbmp/internal/app/study"
	"rbmp/internal/draw/chart"
	"rbmp/internal/draw/ink"
	"rbmp/internal/draw/markup"
)

// shownFleet is a fleet with its facts.
type shownFleet struct {
	*study.Fleet
	inputs, statistics []fact
}

// pinnedCase is a fleet that later ones are set beside, with the link that restores it.
type pinnedCase struct {
	*shownFleet
	link string
}

// Pin keeps the fleet on show, and reports whether there is one.
func (v *Views) Pin(link param.Link) bool {
	if v.onShow == nil {
		return false
	}
	v.pinned = &pinnedCase{v.onShow, link.String()}
	return true
}

// Unpin forgets the pinned fleet.
func (v *Views) Unpin() { v.pinned = nil }

// compare shows a fleet's statistics. If a case is pinned they stand beside its own, below the inputs that differ.
func (v *Views) compare(f *shownFleet, screen Screen) {
	if v.pinned == nil {
		screen.Set("statistics", facts(f.statistics))
		return
	}
	const row = `<tr><th scope="row">%s</th><td>%s</td><td>%s</td></tr>`
	var inputs, statistics markup.Builder
	for i, pinned := range v.pinned.inputs {
		if own := f.inputs[i]; own != pinned {
			inputs.F(row, own.name, cmp.Or(pinned.text, "–"), cmp.Or(own.text, "–"))
		}
	}
	for i, pinned := range v.pinned.statistics {
		if own := f.statistics[i]; own.text+pinned.text != "" {
			statistics.F(row, own.name, cmp.Or(pinned.text, "–"), cmp.Or(own.text, "–"))
		}
	}
	screen.Set("pinned", markup.F(`<p class="basis"><b>Pinned:</b> %s <a class="unprinted" href="%s">Go back to it</a></p>`, v.pinned.Answer, v.pinned.link))
	screen.Set("statistics", markup.F(`<table class="compared">`+
		`<thead><tr><th scope="col">Case</th><th scope="col">Pinned</th><th scope="col">This one</th></tr></thead>`+
		`<tbody class="changed">%s</tbody><tbody>%s</tbody></table>`, inputs.HTML(), statistics.HTML()))
}

// withPinned adds the pinned case's curve to a chart, if it has a different one on the same axes.
func (v *Views) withPinned(c study.NamedChart) study.NamedChart {
	if v.pinned == nil {
		return c
	}
	for _, pinned := range v.pinned.Charts {
		curve := simulated(pinned.Chart)
		if pinned.Name == c.Name && pinned.Chart.Y.Label == c.Chart.Y.Label && !slices.Equal(curve.Y, simulated(c.Chart).Y) {
			c.Chart.Series = append([]chart.Series{{Name: "Pinned", Ink: ink.BoundaryFree, X: curve.X, Y: curve.Y}}, c.Chart.Series...)
		}
	}
	return c
}

func simulated(c chart.Chart) chart.Series {
	for _, s := range c.Series {
		if s.Name == "Simulated" {
			return s
		}
	}
	return chart.Series{}
}
