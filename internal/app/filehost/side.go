package filehost

import (
	"cmp"

	"rbmp/internal/app/task"
	"rbmp/pkg/graph"
	"rbmp/pkg/netfile"
)

// side is a user's demand or supply, read and snapped.
type side struct {
	ids             []string
	positions       []float64       // on a line
	snapped         []netfile.Place // on a network
	notes, warnings []string
	choices         task.Choices
}

// readSide reads the "demand" or the "supply".
func (h *host) readSide(p task.Points, field string) (side, error) {
	given := p.Demand
	if field == "supply" {
		given = p.Supply
	}
	files, err := h.read(given.Files)
	if err != nil {
		return side{}, err
	}
	options := netfile.PointOptions{Destinations: field == "supply", Count: given.Count, Layer: given.Layer}
	if p.Topology == task.Line {
		return readPositions(options, files)
	}
	streets, err := h.streetsOf(p.Recipe)
	if err != nil {
		return side{}, err
	}
	_, factor := conversion(streets, p.Unit)
	options.SnapLimit = p.SnapLimit / factor
	read, err := options.ReadPoints(streets, files...)
	if err != nil {
		return side{}, err
	}
	s := side{snapped: read.Places, notes: read.Notes, warnings: read.Warnings}
	s.choices = task.Choices{CountColumns: read.CountColumns, Layers: read.Layers}
	for i := range s.snapped {
		s.snapped[i].Point.Offset *= factor
		s.snapped[i].Snap *= factor
		s.ids = append(s.ids, s.snapped[i].ID)
	}
	return s, nil
}

func readPositions(options netfile.PointOptions, files []netfile.File) (side, error) {
	read, err := options.ReadPositions(files...)
	if err != nil {
		return side{}, err
	}
	s := side{notes: read.Notes, warnings: read.Warnings}
	s.choices = task.Choices{CountColumns: read.CountColumns, Layers: read.Layers}
	for _, position := range read.Positions {
		s.ids = append(s.ids, position.ID)
		s.positions = append(s.positions, position.At)
	}
	return s, nil
}

func (s side) points() []graph.Point {
	points := make([]graph.Point, len(s.snapped))
	for i, point := range s.snapped {
		points[i] = point.Point
	}
	return points
}

// snap says how a point was put on the network. On a line it is the zero value.
func (s side) snap(i int) netfile.Place {
	if s.snapped == nil {
		return netfile.Place{}
	}
	return s.snapped[i]
}

// labels gives each point its name, or else its id.
func (s side) labels() []string {
	labels := make([]string, len(s.ids))
	for i := range labels {
		labels[i] = s.label(i)
	}
	return labels
}

func (s side) label(i int) string { return cmp.Or(s.snap(i).Name, s.ids[i]) }

func (s side) named(indices []int) []string {
	ids := make([]string, len(indices))
	for i, index := range indices {
		ids[i] = s.ids[index]
	}
	return ids
}
