package study

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"rbmp/internal/draw/chart"
	"rbmp/internal/draw/ink"
)

// drawHours charts the day.
func (p *fleetStudy) drawHours() {
	first, last := 0, 23
	if p.Case.Daily > 0 {
		first, last = p.Hours[0].Hour, p.Hours[len(p.Hours)-1].Hour
	}
	// add charts the hours that have a value, and says which of them has the highest.
	add := func(name, title string, y chart.Axis, series chart.Series, value func(FleetHour) float64, rules ...chart.Series) {
		for hourOfDay := first; hourOfDay <= last; hourOfDay++ {
			i := slices.IndexFunc(p.Hours, func(h FleetHour) bool { return h.Hour == hourOfDay })
			if i >= 0 && !math.IsNaN(value(p.Hours[i])) {
				series.Add(float64(hourOfDay), value(p.Hours[i]))
			} else if series.Shape == chart.Bars { // which must be evenly spaced
				series.Add(float64(hourOfDay), 0)
			}
		}
		description := "Nobody is served."
		if len(series.Y) > 0 {
			hourOf := func(y float64) int { return int(series.X[slices.Index(series.Y, y)]) }
			description = fmt.Sprintf("It is highest from %02d:00, and lowest from %02d:00.", hourOf(slices.Max(series.Y)), hourOf(slices.Min(series.Y)))
		}
		p.add(name, chart.Chart{
			Title: title, Description: description, Series: append(rules, series),
			X: chart.Axis{Label: "Hour of the day", Whole: true, From: float64(first) - 1, To: float64(last) + 1}, Y: y,
		})
	}
	line := chart.Series{Name: "Simulated", Unlisted: true, Shape: chart.MarkedLine, Ink: ink.Simulated}
	add("demand-by-hour", "Trips asked for by hour of the day", chart.Axis{Label: "Trips", Exported: "Requests", FromZero: true, Whole: true},
		chart.Series{Name: "Trips asked for", Exported: "Requests", Shape: chart.Bars, Ink: ink.Demand},
		func(h FleetHour) float64 { return float64(h.Requests) })
	var target []chart.Series
	if p.Case.Target.Percentile == 0 {
		target = p.targetRule(p.Case.Target.Wait / minute)
	}
	add("wait-by-hour", "The wait by hour of the day", chart.Axis{Label: "Mean wait (min)", FromZero: true}, line,
		func(h FleetHour) float64 { return *cmp.Or(h.Wait, new(math.NaN())) }, target...)
	add("served-by-hour", "The share served by hour of the day", chart.Axis{Label: "Trips served", Percent: true, From: 0.9, To: 1}, line,
		func(h FleetHour) float64 { return h.Served }, p.targetRule(p.Case.Target.Served)...)
	add("vehicles-by-hour", "Vehicles in use by hour of the day", chart.Axis{Label: "Vehicles in use", FromZero: true},
		chart.Series{Name: "In use", Unlisted: true, Shape: chart.Bars, Ink: ink.Supply}, func(h FleetHour) float64 { return h.Vehicles },
		chart.Series{Name: "The fleet", Shape: chart.Horizontal, Ink: ink.Muted, Y: []float64{float64(p.Vehicles)}})
}
