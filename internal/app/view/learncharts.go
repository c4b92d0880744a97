package view

import (
	"context"

	"rbmp/internal/app/task"
	"rbmp/internal/draw/picture"
)

// showCharts asks for the drawings of the last steps.
func (v *Views) showCharts(settings averages, m, n int, screen Screen) {
	screen.Draw("reach", Drawing{Key: settings.reach, Draw: func(ctx context.Context, width float64) (picture.Picture, error) {
		return task.DrawReach.Run(ctx, v.session.Executor, task.Reach{Drive: float64(settings.reach), Width: width})
	}})
	for _, order := range []task.LessonChart{
		{Name: "two-areas", M: m, N: n}, {Name: "shapes"}, {Name: "chase", Seed: settings.seed}, {Name: "dispatch", Seed: settings.seed},
	} {
		screen.Draw(order.Name, v.chartOnDemand(order))
	}
}

// chartOnDemand has a chart worked out when it is first drawn, so a step that nobody has reached costs nothing.
func (v *Views) chartOnDemand(order task.LessonChart) Drawing {
	return Drawing{
		Key: order,
		CSV: func(source string) string { return v.lessonCharts[order].CSV(source) },
		Draw: func(ctx context.Context, width float64) (picture.Picture, error) {
			if _, known := v.lessonCharts[order]; !known {
				c, err := task.ChartLesson.Run(ctx, v.session.Executor, order)
				if err != nil {
					return picture.Picture{}, err
				}
				v.lessonCharts[order] = c
			}
			return v.chart(order, v.lessonCharts[order]).Draw(ctx, width)
		},
	}
}
