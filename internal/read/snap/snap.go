// Package snap puts a user's points on the nearest streets.
package snap

import (
	"errors"
	"fmt"
	"math"

	"rbmp/internal/read/build"
	"rbmp/internal/read/geo"
	"rbmp/internal/read/source"
	"rbmp/internal/read/text"
	"rbmp/pkg/graph"
)

// farMetres is further than anyone walks to be picked up without remark.
const farMetres = 200

// Snapped is a point on the network. netfile.Place documents its fields.
type Snapped struct {
	ID     string
	Point  graph.Point
	At     graph.XY
	Snap   float64
	Far    bool
	CutOff bool
	Name   string
}

// Points snaps a file's points, and adds to its report. It leaves out those that
// move farther than limit, unless that is 0. It does not change the streets.
func Points(streets *build.Streets, points *source.Points, limit float64) ([]Snapped, error) {
	s := newSnapper(streets, points, limit)
	if err := s.snapAll(); err != nil {
		return nil, err
	}
	if err := s.describeLosses(s.fates, "row"); err != nil {
		return nil, err
	}
	var kept []Snapped
	var moved movement
	total := 0
	for row, p := range s.snapped {
		if s.fates[row] == used {
			kept = append(kept, p)
			moved.add(p.Snap)
			total += points.Of(row)
		}
	}
	s.describeSnaps(moved, "point")
	s.describeFlags(kept, "point")
	points.Notes = append(points.Notes, source.RepeatNotes(points.File, len(kept), func(i int) string { return kept[i].ID })...)
	if points.PerRow == nil {
		return kept, nil
	}
	copies := make([]Snapped, 0, total)
	for row, p := range s.snapped {
		if s.fates[row] == used {
			for p.ID = range source.CopyIDs(p.ID, points.Of(row)) {
				copies = append(copies, p)
			}
		}
	}
	return copies, nil
}

// farBound returns the snap from which a point is flagged, in the unit of the lengths.
func farBound(s *build.Streets) float64 {
	if s.Unit != "" {
		return farMetres / geo.Metres(s.Unit)
	}
	if drawingUnit := s.Plane.DrawingUnit(); drawingUnit != "" {
		return farMetres / geo.Metres(drawingUnit) * s.RoughScale
	}
	return s.Network.Length() / float64(len(s.Network.Edges))
}

// snapper works on one file of points.
type snapper struct {
	streets *build.Streets
	points  *source.Points
	// snapped and fates have an entry for each of the file's points, used or not.
	snapped []Snapped
	fates   []fate
	lines   []int
	// A point that moves farther than far is flagged, and one that moves farther than limit is left out.
	far, limit float64
	// The indexes are built for the first point that needs them. cutOff stays nil if no street is cut off.
	index, cutOff *geo.Index
	budget        geo.Budget
	// searches counts the points looked up, and moved those that passed over a tunnel or a motorway.
	searches, moved int
	// system is what the coordinates were taken to be in, and swapped is set if they were the wrong way round.
	system  geo.System
	swapped bool
}

func newSnapper(streets *build.Streets, points *source.Points, limit float64) *snapper {
	s := &snapper{streets: streets, points: points, lines: points.Lines, far: farBound(streets), limit: limit}
	s.snapped = make([]Snapped, len(s.lines))
	s.fates = make([]fate, len(s.lines))
	for i, id := range points.IDs() {
		s.snapped[i].ID = id
		s.snapped[i].Name = points.Name(i)
		if points.Of(i) == 0 {
			s.fates[i] = uncounted
		}
	}
	return s
}

func (s *snapper) snapAll() error {
	if s.points.AtNodes != nil {
		return s.atNodes()
	}
	return s.atCoordinates()
}

// nearest moves point i, which has the given coordinates in the drawing, to the nearest street.
func (s *snapper) nearest(i int, at graph.XY) error {
	if s.index == nil {
		s.index = geo.NewIndex(s.streets.Network)
		s.cutOff = indexDrawings(s.streets.CutOff)
	}
	s.searches++
	hit := s.index.Nearest(at)
	work := hit.Work
	if !s.allowsStopping(hit.Point.Edge) {
		// Half the bound for a far point is about a block.
		other := s.index.NearestWithin(at, hit.Distance+s.far/2/s.streets.RoughScale, s.allowsStopping)
		work += other.Work
		if other.Found {
			hit = other
			s.moved++
		}
	}
	var nearer geo.Hit
	if s.cutOff != nil {
		// The margin spares a point that is nearest to the junction where a cut-off street begins.
		nearer = s.cutOff.NearestWithin(at, hit.Distance-s.far/farMetres/s.streets.RoughScale, nil)
	}
	if !s.budget.Spend(work + nearer.Work) {
		return errors.New("so many streets overlap that the nearest cannot be found for this many points; give the points by node")
	}
	snap := hit.Distance * s.streets.RoughScale
	if snap < 1e-9*s.far { // mere rounding, for a point that lies on the street
		snap = 0
	}
	s.snapped[i] = Snapped{ID: s.snapped[i].ID, Name: s.snapped[i].Name, Point: hit.Point, At: at, Snap: snap, Far: snap > s.far, CutOff: nearer.Found}
	if s.limit > 0 && snap > s.limit {
		s.fates[i] = pastLimit
	}
	return nil
}

// allowsStopping takes an edge with no traits, which a caller has added, for an ordinary street.
func (s *snapper) allowsStopping(edge int) bool {
	return edge >= len(s.streets.Traits) || !s.streets.Traits[edge].NoStopping
}

func indexDrawings(drawings [][]graph.XY) *geo.Index {
	if len(drawings) == 0 {
		return nil
	}
	g := &graph.Network{}
	for _, path := range drawings {
		g.Edges = append(g.Edges, graph.Edge{From: len(g.Nodes), To: len(g.Nodes) + 1, Bends: path[1 : len(path)-1]})
		g.Nodes = append(g.Nodes, path[0], path[len(path)-1])
	}
	return geo.NewIndex(g)
}

func (s *snapper) atCoordinates() error {
	points := s.points
	if s.streets.Diagram {
		return fmt.Errorf("the points have coordinates, but %s has none; load its node file too, or give the points in a column called node",
			text.FileName(s.streets.File))
	}
	rows := s.dropUnlocated()
	if len(rows) == 0 {
		return nil
	}
	a := newAlignment(s.streets, points)
	system, swapped, err := a.align()
	if err != nil {
		return err
	}
	s.system, s.swapped = system, swapped
	aligned := make([]Snapped, len(rows))
	for i, at := range points.Coordinates {
		row := rows[i]
		switch {
		case system.Kind != geo.LonLat || isLonLat(at):
			err = s.nearest(row, s.streets.Plane.ProjectFrom(system, at))
		case s.forgivesStrays():
			s.fates[row] = offGlobe
		default:
			err = text.Errorf(points.Lines[i], "%s is not a longitude and a latitude", geo.Show(at))
		}
		if err != nil {
			return err
		}
		aligned[i] = s.snapped[row]
	}
	a.noteSwappedRows(system, aligned)
	return nil
}

// forgivesStrays reports a file of trips. Machines record those by the
// thousand, and one faulty reading should not refuse them all.
func (s *snapper) forgivesStrays() bool { return s.points.HoldsTrips }

// dropUnlocated takes the points that are nowhere out of the file's lists, so that
// they have no say in what the coordinates mean. It returns the rows of the others.
func (s *snapper) dropUnlocated() (rows []int) {
	points := s.points
	zeroIsFar := s.zeroIsFar()
	var coordinates []graph.XY
	var lines []int
	for row, at := range points.Coordinates {
		switch {
		case s.fates[row] != used:
		case !geo.Known(at):
			s.fates[row] = blank
		case at == graph.XY{} && zeroIsFar:
			s.fates[row] = atZero
		default:
			rows = append(rows, row)
			coordinates = append(coordinates, at)
			lines = append(lines, s.lines[row])
		}
	}
	points.Coordinates = coordinates
	points.Lines = lines
	return rows
}

// zeroIsFar reports that 0, 0 must stand for an unknown location. On a sketch near the origin, it is a point like any other.
func (s *snapper) zeroIsFar() bool {
	box := geo.BoxOf(s.streets.Network.Nodes...)
	gap := box.Distance(s.streets.Plane.Project(graph.XY{}))
	return math.IsNaN(gap) || gap > max(3*box.Diagonal(), 10*s.far/s.streets.RoughScale)
}
