package view

import (
	"context"
	"fmt"

	"rbmp/internal/app/lesson"
	"rbmp/internal/app/study"
	"rbmp/internal/app/task"
	"rbmp/internal/base/number"
	"rbmp/internal/draw/chart"
	"rbmp/internal/draw/ink"
	"rbmp/internal/draw/picture"
	"rbmp/pkg/rbmp"
)

// showCharts offers the drawings of the last steps.
func (v *Views) showCharts(settings averages, m, n int, screen Screen) {
	screen.Draw("reach", Drawing{Key: settings.reach, Draw: func(_ context.Context, width float64) (picture.Picture, error) {
		return lesson.DrawReach(float64(settings.reach), width), nil
	}})
	executor, seed := v.session.Executor, settings.seed
	v.chartOnDemand(screen, "two-areas", [2]int{m, n}, func(context.Context) (chart.Chart, error) { return twoAreas(m, n) })
	v.chartOnDemand(screen, "shapes", nil, func(ctx context.Context) (chart.Chart, error) { return shapes(ctx, executor) })
	v.chartOnDemand(screen, "chase", seed, func(ctx context.Context) (chart.Chart, error) { return chase(ctx, executor, seed) })
	v.chartOnDemand(screen, "dispatch", seed, func(ctx context.Context) (chart.Chart, error) { return dispatch(ctx, executor, seed) })
	v.chartOnDemand(screen, "thumb", seed, func(ctx context.Context) (chart.Chart, error) { return thumb(ctx, executor, seed) })
}

// chartOnDemand has a chart worked out when it is first drawn, so a step that nobody has reached costs nothing.
func (v *Views) chartOnDemand(screen Screen, slot string, dependsOn any, build func(context.Context) (chart.Chart, error)) {
	key := fmt.Sprint(slot, " ", dependsOn)
	screen.Draw(slot, Drawing{
		Key: key,
		CSV: func(source string) string { return v.lessonCharts[key].CSV(source) },
		Draw: func(ctx context.Context, width float64) (picture.Picture, error) {
			if _, known := v.lessonCharts[key]; !known {
				c, err := build(ctx)
				if err != nil {
					return picture.Picture{}, err
				}
				v.lessonCharts[key] = c
			}
			return v.chart(key, v.lessonCharts[key]).Draw(ctx, width)
		},
	})
}

// twoAreas splits the expected distance into the blue and the orange area, for ever more spare vehicles.
func twoAreas(m, n int) (chart.Chart, error) {
	blue := chart.Series{Name: "Blue", Shape: chart.MarkedLine, Ink: ink.Demand}
	orange := chart.Series{Name: "Orange", Shape: chart.MarkedLine, Ink: ink.Supply}
	both := chart.Series{Name: "Both: the expected distance", Ink: ink.Exact}
	for spare := range max(n-m+2, 8) + 1 {
		distance, err := rbmp.Exact(m, m+spare)
		if err != nil {
			return chart.Chart{}, err
		}
		distance *= lesson.RoadLength
		outside := lesson.MeanOutside(m, m+spare)
		blue.Add(float64(spare), outside)
		orange.Add(float64(spare), max(distance-outside, 0))
		both.Add(float64(spare), distance)
	}
	return chart.Chart{
		Title: "The two areas, averaged over all roads",
		Description: fmt.Sprintf("With %s, each rider has on average %s blocks of blue area and %s of orange.",
			number.Counted(n-m, "spare vehicle"), number.Short(blue.Y[n-m]), number.Short(orange.Y[n-m])),
		X:      chart.Axis{Label: "Spare vehicles, with " + number.Counted(m, "rider"), Whole: true},
		Y:      chart.Axis{Label: "Area for each rider (blocks)", FromZero: true},
		Series: []chart.Series{{Name: "Your road", Shape: chart.Vertical, Ink: ink.Muted, X: []float64{float64(n - m)}}, blue, orange, both},
	}, nil
}

// shapes compares a road with a grid of the same length, by the exact formula and by the grid's profile.
func shapes(ctx context.Context, executor task.Executor) (chart.Chart, error) {
	const riders = 30
	profile, err := study.MeasureProfile(ctx, executor, task.Recipe{Topology: task.Grid, Edges: lesson.ShapeLength, Length: 1})
	if err != nil {
		return chart.Chart{}, err
	}
	road := chart.Series{Name: "One road", Shape: chart.MarkedLine, Ink: ink.Exact}
	grid := chart.Series{Name: "A grid", Shape: chart.MarkedLine, Ink: ink.AnyNetwork}
	for _, vehicles := range []int{30, 33, 36, 40, 50, 60, 80, 120, 180} {
		onRoad, err := rbmp.Exact(riders, vehicles)
		if err != nil {
			return chart.Chart{}, err
		}
		onGrid, err := profile.Counts(riders, float64(vehicles))
		if err != nil {
			return chart.Chart{}, err
		}
		road.Add(float64(vehicles), lesson.ShapeLength*onRoad)
		grid.Add(float64(vehicles), onGrid)
	}
	return chart.Chart{
		Title: "A road against a grid", Description: "The road’s distance " + course(road, "km") + " The grid’s " + course(grid, "km"),
		X:      chart.Axis{Label: fmt.Sprintf("Vehicles, for %d riders", riders), Whole: true},
		Y:      chart.Axis{Label: "Expected distance (km)", FromZero: true},
		Series: []chart.Series{road, grid},
	}, nil
}

// course says where a series over vehicles starts and ends.
func course(s chart.Series, u string) string {
	last := len(s.X) - 1
	return fmt.Sprintf("goes from %s %s with %g vehicles to %s with %g.", number.Digits(s.Y[0], 2), u, s.X[0], number.Digits(s.Y[last], 2), s.X[last])
}
