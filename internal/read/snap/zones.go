package snap

import (
	"cmp"
	"errors"
	"slices"
	"sort"

	"rbmp/internal/read/build"
	"rbmp/internal/read/geo"
	"rbmp/internal/read/source"
	"rbmp/pkg/graph"
)

// Zone is a zone on the network.
type Zone struct {
	ID, Name string
	// Streets are its stretches of street, or points. It may have none.
	Streets []graph.Leg
	// Rings are the outlines of a polygon, in the drawing.
	Rings [][]graph.XY
	// IsPoint is set for a zone that has no extent, and far if that point is far from the streets.
	IsPoint, far bool
	polygon      *geo.Polygon
}

func pointAsLeg(p graph.Point) graph.Leg {
	return graph.Leg{Edge: p.Edge, From: p.Offset, To: p.Offset}
}

// ownZones returns those that the network's files name.
func ownZones(streets *build.Streets) []Zone {
	zones, points := make([]Zone, len(streets.Nodes.Zones)), nodePoints(streets.Network)
	for i, own := range streets.Nodes.Zones {
		zones[i] = Zone{ID: own.ID, IsPoint: own.IsPoint}
		for _, node := range own.Nodes {
			zones[i].Streets = append(zones[i].Streets, pointAsLeg(points[node]))
		}
	}
	return zones
}

// fileZones returns a zone for each feature of a file: the streets inside a polygon, or the spot nearest to a point. They have no ids yet.
func fileZones(streets *build.Streets, file *source.Points, limit float64) ([]Zone, error) {
	s := newSnapper(streets, file, limit)
	if err := s.snapAll(); err != nil {
		return nil, err
	}
	zones := make([]Zone, len(s.snapped))
	var c *clipper
	var unlocated source.Rows
	for i, spot := range s.snapped {
		zone := &zones[i]
		if i < len(file.Shapes) && s.fates[i] != blank {
			zone.Rings = s.drawRings(file.Shapes[i])
		}
		if s.fates[i] == blank || s.fates[i] == atZero {
			unlocated.Add(s.lines[i])
		}
		if zone.Rings == nil {
			zone.IsPoint, zone.far = true, spot.Far
			if s.fates[i] == used {
				zone.Streets = []graph.Leg{pointAsLeg(spot.Point)}
			}
			continue
		}
		if c == nil {
			c = newClipper(streets.Network)
		}
		zone.polygon = geo.NewPolygon(zone.Rings)
		zone.Streets = c.inside(zone.polygon)
		if c.work > mostWork {
			return nil, errTangled
		}
		if s.onlyGraze(zone) {
			zone.Streets = nil
		}
	}
	unlocated.Warn(&file.Report, file.File, "zone", "left with no street, for having no location", "")
	return zones, nil
}

// onlyGraze reports streets that merely end over a zone's border, as a bridge does where a network was cut out.
func (s *snapper) onlyGraze(zone *Zone) bool {
	length := 0.0
	for _, leg := range zone.Streets {
		length += leg.To - leg.From
	}
	return length < min(s.far/4, zone.polygon.Box.Diagonal()*s.streets.RoughScale/20)
}

// mostWork is some seconds' worth of looks at an edge or at a polygon's side.
const mostWork = 1 << 30

var errTangled = errors.New("the zones overlap too much, or have too many corners, for their streets to be found; simplify them")

// drawRings puts a polygon in the drawing, as its centre was put.
func (s *snapper) drawRings(shape geo.Shape) (rings [][]graph.XY) {
	for _, part := range shape {
		if part.Role != geo.Ring && part.Role != geo.Hole {
			continue
		}
		ring := make([]graph.XY, len(part.Vertices))
		for i, at := range part.Vertices {
			if s.swapped {
				at = geo.Swap(at)
			}
			ring[i] = s.streets.Plane.ProjectFrom(s.system, at)
		}
		rings = append(rings, ring)
	}
	return rings
}

// clipper finds the streets inside polygons.
type clipper struct {
	network *graph.Network
	// edges are in order of their western ends, and widest is the most that one reaches east of that.
	edges  []boxedEdge
	widest float64
	work   int
}

type boxedEdge struct {
	geo.Box
	edge int
}

func newClipper(g *graph.Network) *clipper {
	c := &clipper{network: g, edges: make([]boxedEdge, len(g.Edges))}
	for i := range g.Edges {
		box := geo.BoxOf(c.path(i)...)
		c.edges[i], c.widest = boxedEdge{box, i}, max(c.widest, box.Max.X-box.Min.X)
	}
	slices.SortStableFunc(c.edges, func(a, b boxedEdge) int { return cmp.Compare(a.Min.X, b.Min.X) })
	return c
}

func (c *clipper) path(edge int) []graph.XY {
	e, nodes := c.network.Edges[edge], c.network.Nodes
	return slices.Concat(nodes[e.From:e.From+1], e.Bends, nodes[e.To:e.To+1])
}

func (c *clipper) inside(p *geo.Polygon) (legs []graph.Leg) {
	first := sort.Search(len(c.edges), func(i int) bool { return c.edges[i].Min.X >= p.Box.Min.X-c.widest })
	for _, e := range c.edges[first:] {
		c.work++
		if e.Min.X > p.Box.Max.X || c.work+p.Work > mostWork {
			break
		}
		length := c.network.Edges[e.edge].Length
		if e.Max.X < p.Box.Min.X || e.Max.Y < p.Box.Min.Y || e.Min.Y > p.Box.Max.Y || length == 0 {
			continue
		}
		const clipWork = 64 // a clip costs far more than a look, and may be kept
		c.work += clipWork
		for _, stretch := range p.Clip(c.path(e.edge)) {
			legs = append(legs, graph.Leg{Edge: e.edge, From: stretch[0] * length, To: stretch[1] * length})
		}
	}
	c.work += p.Work
	return legs
}
