package study

import (
	"context"

	"rbmp/internal/app/task"
	"rbmp/pkg/estimate"
)

// Causes splits the formula's value, where riders and vehicles are spread differently.
type Causes struct {
	// Flow remains however many points there are, at the same ratio of vehicles to riders.
	Flow   float64 `json:"flow"`
	Chance float64 `json:"chance"`
}

// FlowShare is the flow's part of the whole distance.
func (c *Causes) FlowShare() float64 {
	if c.Flow == 0 {
		return 0
	}
	return c.Flow / (c.Flow + c.Chance)
}

// These say what the two Causes are.
const (
	FlowMeaning   = "stays, however many points there are at this ratio"
	ChanceMeaning = "shrinks as both sides grow"
)

const fewStreetsWarning = "Riders and vehicles each keep to a few streets. With few points, our formula can then be too high by half; rely on the simulation."

// warnOfWeakFormula is for a result that shows the formula.
func (s *Status) warnOfWeakFormula(measured *task.Measured, summary task.Summary) {
	if measured.Unlike != nil && summary.FewStreets {
		s.warn(fewStreetsWarning)
	}
}

func measureUnlike(ctx context.Context, executor task.Executor, recipe task.Recipe) (*task.Measured, error) {
	parts, err := measureParts(ctx, executor, task.MeasureUnlike, recipe)
	if err != nil {
		return nil, err
	}
	unlike, err := estimate.CombineUnlike(parts)
	if err != nil {
		return nil, err
	}
	measured := &task.Measured{Profile: unlike.Riders.Profile}
	// Two columns of weights may differ only in scale.
	if unlike.Riders.Groups != nil {
		measured.Unlike = unlike
	}
	return measured, nil
}
