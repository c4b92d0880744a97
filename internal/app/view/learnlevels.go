package view

import (
	"fmt"
	"slices"
	"strings"

	"rbmp/internal/app/equation/mention"
	"rbmp/internal/app/lesson"
	"rbmp/internal/base/number"
	"rbmp/internal/draw/markup"
	"rbmp/pkg/rbmp"
)

func outsideSays(l lesson.Line) markup.HTML {
	return scores(score{"spares", "Spare vehicles", float64(l.Surplus)}, score{"outside-area", "Blue area", l.Best.OutsideArea})
}

func levelSays(s *lesson.State, l lesson.Line) markup.HTML {
	if l.Surplus == 0 {
		return paragraph("No vehicle is spare, so there is no level. Add one, under More.")
	}
	level := s.Studied(l)
	chosen, least := s.Chosen(lesson.Level, level), level.Crossings[level.Best].Cost
	advice := "The curve climbs through this level only once, so there is no choice. Tap another vehicle, or press Shuffle."
	switch {
	case len(level.Crossings) == 1:
	case chosen.Cost > least:
		advice = fmt.Sprintf("Another choice in this level leaves %g less orange. Tap a dot on the curve to try it.", chosen.Cost-least)
	default:
		advice = "No other choice in this level leaves less orange. Tap a dot on the curve to compare."
	}
	return scores(score{"level", "Level", float64(level.Height)}, score{"left-out", "Leaves out the vehicle at", chosen.At},
		score{"level-cost", "Orange area", chosen.Cost}) + paragraph("%s", advice)
}

func levelsSay(s *lesson.State, l lesson.Line) markup.HTML {
	var rows markup.Builder
	total := l.Best.OutsideArea
	for _, level := range slices.Backward(l.Best.Levels) {
		var options []string
		for _, crossing := range level.Crossings {
			options = append(options, fmt.Sprintf("%g\u00a0(%g)", crossing.At, crossing.Cost))
		}
		chosen := s.Chosen(lesson.Levels, level)
		total += chosen.Cost
		rows.F(`<tr><th scope="row">%d</th><td class="id">%s</td><td>%g</td></tr>`, level.Height, strings.Join(options, ", "), chosen.Cost)
	}
	verdict := "Total, the least possible"
	if total > l.Best.Total {
		verdict = fmt.Sprintf("Total, against %g at best", l.Best.Total)
	}
	return markup.F(`<table><thead><tr><th scope="col">Level</th>`+
		`<th scope="col" class="id">Vehicles it can leave out (and the orange area)</th><th scope="col">Area</th></tr></thead><tbody>%s
<tr><th scope="row" colspan="2">The blue area</th><td>%g</td></tr><tr class="lead"><th scope="row" colspan="2">%s</th>%s</tr></tbody></table>`,
		rows.HTML(), l.Best.OutsideArea, verdict, statisticCell("levels-total", total, number.Short(total)))
}

// exactValue gives the exact formula's value for the road.
func exactValue(m, n int) (markup.HTML, error) {
	distance, err := rbmp.Exact(m, n)
	distance *= lesson.RoadLength
	return markup.F(`<p>For your numbers of riders and vehicles, %s gives `+
		`<strong data-result="exact-sum" data-value="%s">%s</strong> blocks: the value that the mean of many roads settles on.</p>`,
		mention.Of("exact", "the exact formula"), number.Exact(distance), number.Digits(distance, 4)), err
}
