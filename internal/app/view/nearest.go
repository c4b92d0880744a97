package view

import (
	"context"

	"rbmp/internal/app/study"
	"rbmp/internal/app/task"
	"rbmp/internal/base/number"
	"rbmp/internal/base/unit"
	"rbmp/internal/draw/markup"
)

// showNearestFirst says what the obvious rule would cost, beside a finished simulation's optimum. It scales the
// optimum by their ratio on shared instances, which is far steadier than the rule's own mean over so few.
func (v *Views) showNearestFirst(ctx context.Context, e task.Experiment, s *study.Simulation, optimum float64, u unit.Unit, screen Screen) error {
	const mostTrials = 1000
	if s == nil {
		return nil
	}
	batch := task.Batch{Experiment: e, Count: min(s.Trials, mostTrials)}
	comparison, err := task.CompareNearest.Run(ctx, v.session.Executor, batch)
	if err != nil || comparison.Trials == 0 {
		return ctx.Err() // the answer stands without this line
	}
	mean := optimum * comparison.Ratio
	scale := u.ScaleFor(optimum)
	screen.Set("nearest-first", markup.F(`<p class="basis">Pairing the nearest first would average about `+
		`<strong data-result="nearest-first" data-value="%s">%s</strong> %s: %.0f%% more, on %s.</p>`,
		number.Exact(mean), scale.Digits(mean, 3), scale.Unit, max(100*(comparison.Ratio-1), 0), number.Counted(comparison.Trials, "random instance")))
	return nil
}
