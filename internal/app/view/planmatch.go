package view

import (
	"context"
	"fmt"
	"math"

	"rbmp/internal/app/param"
	"rbmp/internal/app/study"
	"rbmp/internal/app/task"
	"rbmp/internal/base/number"
	"rbmp/internal/draw/markup"
	"rbmp/internal/draw/picture"
)

// tableRows is how many pairs the page lists. The exports hold them all.
const tableRows = 200

func (v *Views) match(ctx context.Context, in param.Input, screen Screen) error {
	executor := v.session.Executor
	run := func(update func(*study.Match)) (*study.Match, error) {
		return v.session.Match(ctx, in, tableRows, update)
	}
	return follow(run, func(m *study.Match) {
		screen.Progress(&m.Status)
		if m.M == 0 {
			return
		}
		screen.Set("answer", matchAnswer(m)+oneWayEffect(m.OneWay, m.Scale()))
		screen.Set("warnings", list("warnings", m.Warnings))
		v.showStreets(m.Summary, screen)
		showUnit(m.Unit, screen)
		screen.Fill(m.DemandChoices.Menus("demand"))
		screen.Fill(m.SupplyChoices.Menus("supply"))
		screen.Set("pairs", pairsTable(m)+list("notes", m.Notes))
		slot := "own-line"
		if m.Summary != nil {
			slot = "own-map"
			screen.Set("map-note", mapNote(m.Summary, float64(m.M+m.N)))
		}
		screen.Draw(slot, Drawing{Key: fmt.Sprintf("%#v", m.Points), Draw: func(ctx context.Context, width float64) (picture.Picture, error) {
			return task.DrawMatch.Run(ctx, executor, task.SizedMatch{Points: m.Points, Width: width})
		}})
		screen.Offer("pairs.csv", func(ctx context.Context, progress func(float64)) (string, error) {
			return task.MatchCSV.Watch(ctx, executor, m.Points, progress)
		})
		screen.Offer("pairs.geojson", func(ctx context.Context, progress func(float64)) (string, error) {
			return task.MatchGeoJSON.Watch(ctx, executor, m.Points, progress)
		})
	})
}

func matchAnswer(m *study.Match) markup.HTML {
	scale := m.Scale()
	var comparison markup.HTML
	if m.Random > 0 {
		random, where := scale.Digits(m.Random, 4), "the same stretch"
		if m.Simulation != nil {
			random, where = m.Simulation.Interval(scale), "these streets"
		}
		verdict := number.Percent(math.Abs(m.Mean/m.Random-1)) + " farther apart"
		if m.Simulation != nil && math.Abs(m.Mean-m.Random) <= m.Simulation.Margin {
			verdict = "about the same"
		} else if m.Mean < m.Random {
			verdict = number.Percent(1-m.Mean/m.Random) + " closer"
		}
		comparison = markup.F(` As many points scattered at random over %s would average <span data-result="random" data-value="%s">%s</span> %s, `+
			`so yours are %s.`,
			where, number.Exact(m.Random), random, scale.Unit, verdict)
	}
	return markup.F(`<p class="answer">Matching your %s and %s leaves a pair %s apart on average. <small>%s</small></p>
<p class="basis">That is <span data-result="total" data-value="%s">%s</span> in total, and the longest pair is %s.%s</p>`,
		demandWord(number.Counted(m.M, "rider")), supplyWord(number.Counted(m.N, "vehicle")), headline(m.Mean, 0, m.Unit),
		unmatched(m.M, m.N), number.Exact(m.Total), m.Unit.Naturally(m.Total), scale.Of(m.Longest), comparison)
}

func pairsTable(m *study.Match) markup.HTML {
	scale := m.Scale()
	var rows markup.Builder
	var snapHead, geoJSON, more markup.HTML
	for i, p := range m.Pairs {
		var snap markup.HTML
		if m.Summary != nil {
			var flag markup.HTML
			if p.Far {
				flag = `<span class="badge far">far</span> `
			}
			if p.CutOff {
				flag += `<span class="badge far">cut off</span> `
			}
			snap = markup.F(`<td>%s%s, %s</td>`, flag, scale.Digits(p.DemandSnap, 2), scale.Digits(p.SupplySnap, 2))
		}
		rows.F(`<tr data-row="%d" data-demand="%d"><th scope="row" class="id">%s</th><td class="id">%s</td><td>%s</td>%s</tr>`,
			i+1, p.DemandIndex, p.DemandName, p.SupplyName, scale.Digits(p.Distance, 4), snap)
	}
	if m.Summary != nil {
		snapHead = markup.F(`<th scope="col">Each off its street (%s)</th>`, scale.Unit)
		geoJSON = `<button type="button" data-download="pairs.geojson">Download GeoJSON</button>`
	}
	if pairs := min(m.M, m.N); pairs > len(m.Pairs) {
		more = markup.F(" The table lists the first %d of %s; the downloads hold them all.", len(m.Pairs), number.Counted(pairs, "pair"))
	}
	return markup.F(`<h2>%s</h2><p>%s%s Point at a row to see its route.</p>
<div class="scroll" tabindex="0" role="group" aria-label="The pairs. Up and Down light their routes."><table><thead>`+
		`<tr><th scope="col">Rider</th><th scope="col" class="id">Vehicle</th><th scope="col">Distance (%s)</th>%s</tr></thead><tbody>%s</tbody></table></div>
<p class="buttons"><button type="button" data-download="pairs.csv">Download CSV</button>%s</p>`,
		number.Counted(min(m.M, m.N), "pair"), m.Unmatched(), more, scale.Unit, snapHead, rows.HTML(), geoJSON)
}
