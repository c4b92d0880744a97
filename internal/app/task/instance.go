package task

import (
	"errors"
	"math"

	"rbmp/internal/draw/picture"
	"rbmp/pkg/graph"
	"rbmp/pkg/rbmp"
)

// Instance is one trial, to be drawn at a width.
type Instance struct {
	Experiment
	Trial int
	Width float64
}

// These match one trial and draw it. A network with more than picture.MaxMapPoints on it is drawn without them.
var (
	DrawStrip = declare[Instance, picture.Picture]("strip", OnSimulators)
	DrawMap   = declare[Instance, picture.Picture]("map", OnMapper)
)

func (h *Host) drawStrip(in Instance) (picture.Picture, error) {
	domain, err := h.Domain(in.Recipe)
	if err != nil {
		return picture.Picture{}, err
	}
	demand, supply, err := domain.space.Instance(in.points(), in.Seed, in.Trial)
	if err != nil {
		return picture.Picture{}, err
	}
	strip := picture.Strip{Demand: offsets(demand), Supply: offsets(supply), To: in.Length, Unit: in.Unit, Spacing: 7}
	strip.Matching, err = rbmp.MatchLine(strip.Demand, strip.Supply)
	return strip.Draw(in.Width), err
}

func (h *Host) drawMap(work Work, in Instance) (picture.Picture, error) {
	domain, err := h.Domain(in.Recipe)
	if err != nil {
		return picture.Picture{}, err
	}
	drawing := domain.Map()
	m, n := in.Expected(domain.Summary.Length)
	if math.Round(m+n) > picture.MaxMapPoints {
		return drawing.Draw(in.Width), nil
	}
	drawing.Demand, drawing.Supply, err = domain.space.Instance(in.points(), in.Seed, in.Trial)
	if err != nil {
		return picture.Picture{}, err
	}
	drawing.Matching, err = domain.Solve(work, drawing.Demand, drawing.Supply, true)
	if errors.Is(err, graph.ErrInvalid) { // the routes are too long, but the points can still be shown
		drawing.Matching, err = domain.Solve(work, drawing.Demand, drawing.Supply, false)
	}
	return drawing.Draw(in.Width), err
}

func offsets(points []graph.Point) []float64 {
	positions := make([]float64, len(points))
	for i, p := range points {
		positions[i] = p.Offset
	}
	return positions
}
