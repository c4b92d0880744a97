package lesson

import (
	"fmt"

	"rbmp/internal/base/number"
	"rbmp/internal/base/rng"
	"rbmp/internal/draw/ink"
	"rbmp/internal/draw/markup"
	"rbmp/internal/draw/picture"
	"rbmp/pkg/procedure"
)

// Walks is two random roads with a rider to each unit of length: one with as
// many vehicles, and one with Spare more.
type Walks struct {
	Length, Spare int
	Seed          uint64
}

// curve returns a road's net supply curve, after the best removal.
func (w Walks) curve(spare int) (procedure.Curve, error) {
	random := rng.New(w.Seed, w.Length)
	points := make([]float64, 2*w.Length+spare)
	for i := range points {
		points[i] = random.Float64() * float64(w.Length)
	}
	line, err := procedure.NewLine(points[:w.Length], points[w.Length:], float64(w.Length))
	if err != nil {
		return procedure.Curve{}, err
	}
	return line.Curve(line.Levels().Removed)
}

// Draw puts the two curves one above the other, at the same scale.
func (w Walks) Draw(width float64) (picture.Picture, error) {
	const panel, heading = 130, 22
	p := picture.Picture{Width: width, Height: 2 * (panel + heading), Title: "Net supply curves on a long road"}
	var body markup.Builder
	rise := 0.0
	for i, spare := range []int{0, w.Spare} {
		curve, err := w.curve(spare)
		if err != nil {
			return p, err
		}
		low, high := -1, 1
		for _, step := range curve.Steps {
			low, high = min(low, step.Height), max(high, step.Height)
		}
		if i == 0 {
			rise = (panel - 12) / float64(high-low)
		}
		top := float64(i * (panel + heading))
		zeroY := top + heading + panel/2 + rise*float64(high+low)/2
		path := markup.Path{Decimals: 1}
		path.Add('M', 0, zeroY)
		for _, step := range curve.Steps {
			path.Add(' ', width*step.From/float64(w.Length), zeroY-rise*float64(step.Height))
			path.Add(' ', width*step.To/float64(w.Length), zeroY-rise*float64(step.Height))
		}
		label := fmt.Sprintf("%s riders, %s vehicles: %s on this road",
			number.Count(w.Length), number.Count(w.Length+spare), number.Digits(curve.Area/float64(w.Length), 3))
		body.F(`<path d="%[1]s" %[2]s/><path d="%[1]s" stroke-width=".7" stroke-linejoin="round" %[3]s/>`+
			`<path d="M0 %.1[4]fH%[5]g" %[6]s/><text y="%[7]g" font-size="13" %[8]s>%[9]s</text>`,
			path.HTML(), ink.Instances.Fill(), ink.Text.Stroke(), zeroY, width, ink.Muted.Stroke(), top+15, ink.Text.Fill(), label)
		p.Description += label + ". "
	}
	p.Body = body.HTML()
	return p, nil
}
