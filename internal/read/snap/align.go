package snap

import (
	"fmt"
	"math"
	"slices"

	"rbmp/internal/read/build"
	"rbmp/internal/read/geo"
	"rbmp/internal/read/source"
	"rbmp/internal/read/text"
	"rbmp/pkg/graph"
)

// elsewhere is a distance, in metres or feet, at which points cannot belong to the network.
const elsewhere = 100_000

// alignment tests readings of the points' coordinates against the box around the network.
type alignment struct {
	streets *build.Streets
	points  *source.Points
	box     geo.Box
	// near is as far outside the box as points commonly lie, and reach as far as they can.
	near, reach float64
}

func newAlignment(streets *build.Streets, points *source.Points) alignment {
	box := geo.BoxOf(streets.Network.Nodes...)
	for _, e := range streets.Network.Edges {
		for _, bend := range e.Bends {
			if geo.Known(bend) { // a torus marks its gaps so
				box = box.With(bend)
			}
		}
	}
	size := box.Diagonal()
	a := alignment{streets: streets, points: points, box: box, near: size / 4, reach: max(3*size, min(elsewhere, 1000*size))}
	if streets.Plane.Global() {
		a.near = max(a.near, 10*farMetres)
		a.reach = max(a.reach, elsewhere)
	}
	return a
}

// isLonLat allows longitudes that are counted up to 360.
func isLonLat(p graph.XY) bool {
	return geo.OnGlobe(p) || (p.X > 0 && geo.OnGlobe(graph.XY{X: p.X - 360, Y: p.Y}))
}

// gap is how far outside the box a point lies, in the drawing.
func (a alignment) gap(system geo.System, at graph.XY) float64 {
	if system.Kind == geo.LonLat && !isLonLat(at) {
		return 1e300
	}
	return a.box.Distance(a.streets.Plane.ProjectFrom(system, at))
}

// some reports that any point lies within a distance of the box.
func (a alignment) some(system geo.System, within float64) bool {
	return slices.ContainsFunc(a.points.Coordinates, func(at graph.XY) bool { return a.gap(system, at) <= within })
}

// mostly reports that most points do. Converting is slow enough that a sample decides.
func (a alignment) mostly(system geo.System, swap bool, within float64) bool {
	const sample = 1000
	step, lead := 1, 0
	if a.streets.Plane.Converts(system) {
		step += len(a.points.Coordinates) / sample
	}
	for i := 0; i < len(a.points.Coordinates); i += step {
		at := a.points.Coordinates[i]
		if swap {
			at = geo.Swap(at)
		}
		if a.gap(system, at) <= within {
			lead++
		} else {
			lead--
		}
	}
	return lead > 0
}

// align decides which system the points are in, and swaps their coordinates if need be.
func (a alignment) align() (system geo.System, swapped bool, err error) {
	system, err = a.system()
	if err != nil {
		return system, false, err
	}
	// A planar network may well hold both (x, y) and (y, x), so it takes more to swap there.
	doubted := a.reach
	if a.streets.Plane.Global() {
		doubted = a.near
	}
	swapped = !a.mostly(system, false, doubted) && a.mostly(system, true, a.near)
	if swapped {
		a.points.Note("The two coordinates in %s are the wrong way round, such as latitude for longitude, and were swapped.",
			text.FileName(a.points.File))
		geo.SwapAll(a.points.Coordinates)
	}
	if !a.some(system, a.reach) {
		return system, swapped, a.explainDistance(system)
	}
	a.describeConversion(system)
	return system, swapped, nil
}

// system refuses points whose stated system cannot be brought to the network's.
func (a alignment) system() (geo.System, error) {
	stated, network := a.points.System, a.streets.Plane.System
	file := text.FileName(a.points.File)
	switch {
	case stated.Kind == geo.Unstated && a.lookLikeDegrees():
		a.points.Note("The coordinates in %s look like longitudes and latitudes, and were read so.", file)
		return geo.System{Kind: geo.LonLat}, nil
	case stated.Kind == geo.Unstated, stated.Same(network):
		return network, nil
	case stated.Global() && a.streets.Generated && (!a.box.OnGlobe() || !a.onlyFitAsTheyAre()):
		// Any longitude and latitude would fit one corner of a network that is drawn in metres.
		return stated, fmt.Errorf("the points are in %s, but a generated network is nowhere on earth; "+
			"load the streets of their place, or give them in columns called x and y, or node", stated.Title())
	case stated.Kind == geo.LonLat && a.onlyFitAsTheyAre():
		a.points.Note("The coordinates in %s were taken as they are, since those of the network are not known to be longitudes and latitudes.", file)
		return network, nil
	case stated.Convertible() && network.Convertible():
		return stated, nil
	case stated.Kind != geo.LonLat && !network.Global() && (network.Name == "" || stated.Name == ""):
		// Without both codes, the two may well be one system.
		if network.Projected() && stated.Projected() {
			a.points.Warn("The coordinates in %s are in %s, which was taken to be the same as the network's %s.", file, stated.Title(), network.Title())
		}
		return network, nil
	}
	return stated, a.mismatch(stated, stated.Title())
}

// lookLikeDegrees reports that points fit a projected network as longitudes and latitudes.
func (a alignment) lookLikeDegrees() bool {
	network, lonLat := a.streets.Plane.System, geo.System{Kind: geo.LonLat}
	if network.Kind == geo.LonLat || !network.Convertible() {
		return false
	}
	// Small numbers also fit a grid whose origin is in town, but would hardly fall among its streets as degrees by chance.
	if network.Kind != geo.Mercator && a.mostly(lonLat, false, a.near) {
		return true
	}
	return (a.mostly(lonLat, false, a.reach) || a.mostly(lonLat, true, a.near)) && !a.some(network, a.near)
}

// onlyFitAsTheyAre is for points that are said to be in degrees, as GeoJSON's are by default, but are in the network's plane.
func (a alignment) onlyFitAsTheyAre() bool {
	network := a.streets.Plane.System
	if network.Global() || !a.mostly(network, false, a.near) {
		return false
	}
	return !network.Convertible() || !a.mostly(a.points.System, false, a.near)
}

func (a alignment) describeConversion(system geo.System) {
	plane, file := a.streets.Plane, text.FileName(a.points.File)
	if !plane.Converts(system) {
		return
	}
	if system.Title() != plane.Title() { // two files may spell one system in two ways
		a.points.Note("The points in %s were converted from %s to %s.", file, system.Title(), plane.Title())
	}
	// align has made sure that one point is within reach.
	near := slices.IndexFunc(a.points.Coordinates, func(at graph.XY) bool { return a.gap(system, at) <= a.reach })
	switch doubt := plane.Doubt(system, a.points.Coordinates[near]); {
	case math.IsInf(doubt, 1):
		a.points.Warn("No shift is known here between the datums of %s and %s, so the points in %s may be off by some hundreds of metres. "+
			"Export both in the same coordinate system.", system.Title(), plane.Title(), file)
	case doubt > geo.RoughShift:
		a.points.Note("The shift between their datums is good to about %s.", text.Length(doubt, "m"))
	}
}

// mismatch takes the points' system, and what to call it.
func (a alignment) mismatch(system geo.System, title string) error {
	network, why := a.streets.Plane.System, ""
	if !network.Convertible() && network.Obstacle() == "" {
		why = " of a system that it does not name, as a .prj file or a crs member would"
	}
	for _, s := range []geo.System{system, network} {
		if s.Obstacle() != "" {
			why = fmt.Sprintf(", and %s cannot be converted because %s", s.Title(), s.Obstacle())
		}
	}
	return fmt.Errorf("the points are in %s, but %s is in %s%s; export both in the same coordinate system",
		title, text.FileName(a.streets.File), network.Title(), why)
}

// explainDistance says why no point is anywhere near the network.
func (a alignment) explainDistance(system geo.System) error {
	first, line, plane := a.points.Coordinates[0], a.points.Lines[0], a.streets.Plane
	switch onGlobe := isLonLat(first) || isLonLat(geo.Swap(first)); {
	case system.Kind == geo.LonLat && !onGlobe && plane.Kind == geo.LonLat:
		return text.Errorf(line, "%s is not a longitude and a latitude: %w", geo.Show(first), a.mismatch(system, "projected coordinates"))
	case system.Kind != geo.LonLat && onGlobe && !a.box.OnGlobe() && !plane.Convertible():
		return a.mismatch(system, "longitude and latitude, by the look of them")
	}
	centre := plane.Unproject(graph.XY{X: (a.box.Min.X + a.box.Max.X) / 2, Y: (a.box.Min.Y + a.box.Max.Y) / 2})
	if plane.Converts(system) {
		centre = system.From(plane.System, centre)
	}
	return text.Errorf(line, "no point is anywhere near the network: this one is at %s, and the streets are around (%.7g, %.7g); "+
		"are they of another place, or in another coordinate system?", geo.Show(first), centre.X, centre.Y)
}

// noteSwappedRows points out single rows that were typed the wrong way round.
func (a alignment) noteSwappedRows(system geo.System, snapped []Snapped) {
	var swapped []string
	for i, p := range snapped {
		if p.Far && a.box.Distance(p.At) > a.box.Diagonal() && a.gap(system, geo.Swap(a.points.Coordinates[i])) == 0 {
			swapped = append(swapped, p.ID)
		}
	}
	if len(swapped) > 0 {
		a.points.Note("The coordinates of %s look swapped, and were left as they are.", text.List(swapped))
	}
}
