package study

import (
	"cmp"
	"context"
	"fmt"

	"rbmp/internal/app/param"
	"rbmp/internal/app/task"
	"rbmp/internal/base/limit"
	"rbmp/internal/base/number"
	"rbmp/internal/base/unit"
	"rbmp/internal/draw/chart"
	"rbmp/internal/draw/ink"
	"rbmp/internal/draw/picture"
)

// Size is the least supply that serves every request and meets a target.
type Size struct {
	// N is 0 until it is found.
	N        int       `json:"n"`
	Expected float64   `json:"expected"`
	Unit     unit.Unit `json:"unit"`
	M        int       `json:"m"`
	Target   float64   `json:"target"`
	// OneFewer and OneMore are the distances with N−1 and N+1, where those are in range.
	OneFewer float64 `json:"one_fewer,omitempty"`
	OneMore  float64 `json:"one_more,omitempty"`
	// On a network, NLow and NHigh are where the ends of the 95% interval meet the target.
	NLow       int           `json:"n_low,omitempty"`
	NHigh      int           `json:"n_high,omitempty"`
	Simulation *Simulation   `json:"simulation,omitempty"`
	Summary    *task.Summary `json:"network,omitempty"`
	// Formula is the value of the formula for any network, with N vehicles.
	Formula *AnyNetwork `json:"formula,omitempty"`
	// PerMinute is the distance covered in a minute, if the target was a time.
	PerMinute float64       `json:"distance_per_minute,omitempty"`
	OneWay    *OneWayEffect `json:"oneway_effect,omitempty"`
	Status

	Experiment task.Experiment `json:"-"`
	// Measured is what Formula was made from.
	Measured *task.Measured `json:"-"`
	// Speed is set if the target was a time.
	Speed unit.Speed `json:"-"`
	// Curve is made only if the input names a sweep.
	Curve *chart.Chart `json:"-"`
	// field is the one that gave the target.
	field string
}

// OneBatch says what every plan assumes.
const OneBatch = "This is one batch of riders who wait at once, matched optimally to idle vehicles; it leaves out vehicles that are busy with trips."

// Size finds the least supply that meets a target distance or pickup time.
func (s *Session) Size(ctx context.Context, in param.Input, update func(*Size)) (*Size, error) {
	r := param.Size.Read(in)
	recipe := ReadRecipe(r)
	z := &Size{M: r.Whole("m"), Unit: recipe.Unit, field: "target"}
	if recipe.Topology != task.Line && z.M > limit.NetworkPoints/2 {
		r.Fail("m", "The limit is %s.", number.Count(limit.NetworkPoints/2))
	}
	z.Experiment = task.Experiment{Recipe: recipe, Population: task.Population{M: z.M}, Seed: r.Seed("seed")}
	if r.Has("wait", "speed") {
		z.field, z.Speed = "wait", readSpeed(r)
		if r.Has("target") {
			r.Fail("target", "Give a target distance, or a wait and a speed, not both.")
		}
	}
	z.Target = r.Number(z.field)
	trials, withCurve := r.Whole("trials"), r.Choice("sweep") != ""
	if recipe.Topology != task.Line && trials == 1 {
		r.Fail("trials", "Enter at least 2, or 0 for the formula alone.")
	}
	if err := r.Err(); err != nil {
		return nil, err
	}
	z.Status = newStatus(r.Notes)
	if recipe.Topology != task.Line {
		summary, err := task.Describe.Run(ctx, s.Executor, recipe)
		if err != nil {
			return nil, err
		}
		z.Summary, z.Unit, z.Warnings = &summary, summary.Unit, append(z.Warnings, summary.Warnings...)
	}
	if z.Speed.Value > 0 {
		if z.Unit.Metres() == 0 {
			return nil, task.ErrNeedsUnit
		}
		// Released links name no unit of speed, and mean the one that goes with their lengths.
		z.Speed.Unit = cmp.Or(z.Speed.Unit, z.Unit.SpeedUnit())
		z.PerMinute = z.Speed.PerMinute(z.Unit)
		z.Target *= z.PerMinute
	}
	if z.Summary == nil {
		return z, s.sizeLine(ctx, z, withCurve)
	}
	refresh := func() { update(z) }
	err := s.sizeNetwork(ctx, z, trials, withCurve, refresh)
	if err == nil && trials > 0 {
		e := z.Experiment
		e.N = z.N
		z.OneWay, err = s.simulateDirections(ctx, e, *z.Summary, z.Simulation, &z.Status, refresh)
	}
	return z, err
}

func (s *Session) sizeLine(ctx context.Context, z *Size, withCurve bool) error {
	length := z.Experiment.Length
	n, err := task.LeastSupply.Run(ctx, s.Executor, task.Goal{M: z.M, Length: length, Target: z.Target, Field: z.field})
	if err != nil {
		return err
	}
	most := limit.LinePoints - z.M
	counts := []int{max(n-1, z.M), n, min(n+1, most)}
	if withCurve {
		first, last := z.curveRange(n, most)
		counts = spread(first, last, sweepPoints(z.M), counts...)
	}
	cases := make([]task.LineCase, len(counts))
	for i, count := range counts {
		cases[i] = task.LineCase{M: z.M, N: count, Length: length}
	}
	estimates, err := task.Formulas.Run(ctx, s.Executor, task.LineCases{Cases: cases, Budget: 1})
	if err != nil {
		return err
	}
	z.N = n
	curve := exact.curve()
	for i, count := range counts {
		z.record(count, estimates[i].Exact)
		curve.Add(float64(count), estimates[i].Exact)
	}
	if withCurve {
		z.draw(curve)
	}
	return nil
}

// record keeps the distance of a supply count, if that is N or beside it.
func (z *Size) record(n int, distance float64) {
	switch n - z.N {
	case -1:
		z.OneFewer = distance
	case 0:
		z.Expected = distance
	case 1:
		z.OneMore = distance
	}
}

// curveRange leaves out the peak at balance when it would flatten the part that matters.
func (z *Size) curveRange(n, most int) (first, last int) {
	return z.M + (n-z.M)/5, min(max(2*n-z.M, z.M+z.M/2, n+5), most)
}

func (z *Size) draw(curves ...chart.Series) {
	drag := picture.Setting{Field: z.field, Factor: 1}
	if z.PerMinute > 0 {
		drag.Factor = 1 / z.PerMinute
	}
	target := chart.Series{Name: "Target", Shape: chart.Horizontal, Ink: ink.Balanced, Y: []float64{z.Target}, Drags: []picture.Setting{drag}}
	least := chart.Series{Name: "Fewest vehicles", Exported: "Least supply", Shape: chart.Markers, Ink: ink.Exact}
	least.Add(float64(z.N), z.Expected)
	z.Curve = &chart.Chart{
		Title: "The trade-off between vehicles and distance",
		Description: fmt.Sprintf("The distance falls as vehicles are added, and first meets the target of %s at %s.",
			z.Scale().Of(z.Target), number.Count(z.N)),
		X:      chart.Axis{Label: "Vehicles, n", Whole: true},
		Y:      distanceAxis(z.Unit),
		Series: append(append([]chart.Series{target}, curves...), least),
	}
}
