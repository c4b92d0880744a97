// Package town names a town's streets in a link, and writes the query for them. Package reply reads the services' answers.
package town

import (
	"math"
	"strconv"
	"strings"
	"time"
)

// Pause is the time for which a service is left alone after it has answered 429, or 406 as Overpass does to a client that it has barred.
// That reply lacks the header that lets a page read it, so the pause follows any reply that cannot be read.
const Pause = 30 * time.Second

const (
	// MaxSquareKm caps the box of an area, and maxSideKm keeps a thin one from spanning a country.
	MaxSquareKm = 400
	maxSideKm   = 50

	kmPerDegree = 111.2
	// Edges are whole multiples of 1/steps of a degree, which is about 11 m.
	steps = 1e4
	// Overpass numbers the area of a relation by adding relationAreas to its id.
	relationAreas = 3_600_000_000
)

// Area is a box in degrees, or the part of it that lies within a boundary. A query always
// carries the box, so the cap holds even for a boundary that a link has named.
type Area struct {
	South, West, North, East float64
	// Boundary is the id of a relation in OpenStreetMap, or 0.
	Boundary uint64
}

// Box returns the least area that holds these edges and lies on the globe.
func Box(south, west, north, east float64) Area {
	return Area{
		South: max(math.Floor(south*steps)/steps, -90), West: max(math.Floor(west*steps)/steps, -180),
		North: min(math.Ceil(north*steps)/steps, 90), East: min(math.Ceil(east*steps)/steps, 180),
	}
}

// Square returns the area around a point.
func Square(latitude, longitude, sideKm float64) Area {
	up := sideKm / 2 / kmPerDegree
	across := up / math.Cos(latitude*math.Pi/180)
	return Box(latitude-up, longitude-across, latitude+up, longitude+across)
}

// ParseArea reads "south,west,north,east", perhaps followed by ",r" and a boundary's id.
// It refuses any other text, and an area that is not Allowed.
func ParseArea(text string) (area Area, ok bool) {
	box, boundary, hasBoundary := strings.Cut(text, ",r")
	fields := strings.Split(box, ",")
	if len(fields) != 4 || strings.Trim(box, "0123456789.,-") != "" {
		return Area{}, false
	}
	for i, edge := range []*float64{&area.South, &area.West, &area.North, &area.East} {
		degrees, err := strconv.ParseFloat(fields[i], 64)
		if err != nil {
			return Area{}, false
		}
		*edge = math.Round(degrees*steps) / steps
	}
	if hasBoundary {
		id, err := strconv.ParseUint(boundary, 10, 32)
		if err != nil || id == 0 {
			return Area{}, false
		}
		area.Boundary = id
	}
	return area, area.Allowed()
}

// Allowed reports whether the area lies on the globe, and within the cap.
func (a Area) Allowed() bool {
	width, height := a.Km()
	return a.South >= -90 && a.North <= 90 && a.West >= -180 && a.East <= 180 &&
		min(width, height) > 0 && max(width, height) <= maxSideKm && width*height <= MaxSquareKm
}

// Km returns the sides of the box.
func (a Area) Km() (width, height float64) {
	return (a.East - a.West) * kmPerDegree * math.Cos((a.South+a.North)/2*math.Pi/180), (a.North - a.South) * kmPerDegree
}

// Extent words the sides of the box, as in "6 × 7 km".
func (a Area) Extent() string {
	width, height := a.Km()
	whole := func(km float64) string { return strconv.Itoa(max(int(km+0.5), 1)) }
	return whole(width) + "\u00a0×\u00a0" + whole(height) + "\u00a0km"
}

// String writes what ParseArea reads.
func (a Area) String() string {
	if a.Boundary == 0 {
		return a.edges()
	}
	return a.edges() + ",r" + strconv.FormatUint(a.Boundary, 10)
}

func (a Area) edges() string {
	write := func(degrees float64) string { return strconv.FormatFloat(degrees, 'f', -1, 64) }
	return write(a.South) + "," + write(a.West) + "," + write(a.North) + "," + write(a.East)
}

// Query asks for the area's streets in Overpass QL. It is written from numbers alone, so no text of a link can reach it.
func (a Area) Query() string {
	filter := "(" + a.edges() + ")"
	if a.Boundary == 0 {
		return query("", filter)
	}
	return query("area(id:"+strconv.FormatUint(relationAreas+a.Boundary, 10)+")->.town;\n", "(area.town)"+filter)
}

// MapQuery is the Query for whatever the map in overpass turbo shows.
func MapQuery() string { return query("", "({{bbox}})") }

// query asks for the roads that the reader of OSM files keeps, and for their nodes with their tags, which mark the barriers.
// It declares half of the default time and memory, since a busy server admits the more modest requests.
func query(preamble, filter string) string {
	return "[out:xml][timeout:90][maxsize:268435456];\n" + preamble +
		`way["highway"~"^((motorway|trunk|primary|secondary|tertiary)(_link)?|unclassified|residential|living_street)$"]` + filter + ";\n" +
		"(._; node(w););\n" +
		"out body;"
}
