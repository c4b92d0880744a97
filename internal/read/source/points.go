package source

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"rbmp/internal/base/limit"
	"rbmp/internal/read/geo"
	"rbmp/internal/read/table"
	"rbmp/internal/read/text"
	"rbmp/pkg/graph"
)

// Points is a file of nodes, riders or vehicles.
type Points struct {
	File   string
	System geo.System
	// Coordinates may be geo.Unknown. It is nil where AtNodes is not.
	Coordinates []graph.XY
	// AtNodes gives the id of the node at which each point stands.
	AtNodes []string
	// Lines gives the line on which each point was read.
	Lines []int
	// Zones marks the nodes that stand for a whole district. It is nil if the file marks none.
	Zones []bool
	// OfDirectedLinks is set for the node file of a program whose links are directed.
	OfDirectedLinks bool
	// Labels holds every column that may be the id, best first.
	Labels []Label
	// Names, if the file has them, are what people call the points. Those at the end may be missing.
	Names []string
	Counts
	// ZoneIDs, in a node file that has them, gives the zone of each node, or "".
	ZoneIDs []string
	// Shapes and Attributes are set if zones were wanted: each point's polygon, if it stands for one, and every column, under its own name.
	Shapes     []geo.Shape
	Attributes []Label
	// HoldsTrips is set if the rows are surely trips, whichever of their ends was read.
	// It is not set for a table that may as well be a list of links.
	HoldsTrips bool
	// Report matters only if the points are used.
	Report
}

// Wanted says how to read a file that can be read in several ways.
type Wanted struct {
	// LonLat and Nodes say what would suit the network.
	LonLat, Nodes bool
	// Destinations reads the file as supply, for which a trip stands where it ends.
	Destinations bool
	// Trips is set where whole trips are read, and Flows if those may be left for a trial to draw:
	// with ends in zones, with counts that are fractions or are for a period, or as a matrix.
	Trips, Flows bool
	// IsZone, if a file of zones was given, reports an id that one of them may have.
	IsZone func(id string) bool
	// Zones reads the file as zones.
	Zones bool
	// Count names the column that says how many points each row stands for, or is "".
	Count string
	// Party names the column that says how many people travel on each trip, or is "".
	Party string
	// Depots reads the file as the places where vehicles start, which are counted without being asked.
	Depots    bool
	DateOrder table.DateOrder
	// Window is applied to trips after they are read. A format that can pass over rows asks MayKeep.
	Window Window
	// TimeZone, unless it is nil, is the zone to whose clock times in UTC are converted.
	TimeZone *time.Location
}

// MayKeep reports whether a trip with a time, in seconds since 1970, can be in the window. utc is set unless the time is by a local clock.
// A format may pass over a row if this refuses the row's time in each of the TimeColumns, since a booked time replaces that of the request.
func (w Wanted) MayKeep(seconds float64, utc bool) bool {
	if utc && w.TimeZone != nil {
		_, offset := time.Unix(int64(seconds), 0).In(w.TimeZone).Zone()
		seconds += float64(offset)
	}
	return w.Window.Holds(seconds)
}

// Positions is a file of riders or vehicles on a line.
type Positions struct {
	// All has one position for each row, however many points that stands for.
	All []Position
	Counts
	Report
}

// Position is a point on a line.
type Position struct {
	ID string
	At float64
}

// ErrNeedsNetwork refuses points on a map where positions are wanted.
var ErrNeedsNetwork = errors.New("these look like points on a map, which need a network file; " +
	"points on a line have one number each, in a column called position")

// ErrNoTrips refuses a file in which trips are wanted and none are found.
var ErrNoTrips = errors.New("trips need an origin and a destination in each row, " +
	"in columns such as pickup_lon, pickup_lat, dropoff_lon and dropoff_lat, or start_node and end_node")

// Label is a column that may hold ids.
type Label struct {
	Key    string
	Values []string
	// Leads is set for a table's first column.
	Leads bool
}

// isKey reports a label that tells every row from the others.
func (l Label) isKey() bool {
	seen := map[string]bool{"": true}
	for _, value := range l.Values {
		if seen[value] {
			return false
		}
		seen[value] = true
	}
	return true
}

// Keys of the labels that no name in a file can have.
const (
	// FeatureID is the id that a format keeps apart from the attributes.
	FeatureID   = "feature id"
	OtherID     = "other id"
	FirstColumn = "first column"
	// FirstNumbers may be what links refer to, but may also be a quantity.
	FirstNumbers = "first column of numbers"
)

var (
	// LabelKeys are the names that may hold a node's or a point's id, best first for a node.
	LabelKeys = []string{"nodeid", "node", "osmid", "id", "pointid", FeatureID, OtherID, "name", "label", "no", "n", "fid", "objectid"}
	// pointIDKeys puts a point's own id before that of its node.
	pointIDKeys = []string{"id", "pointid", FeatureID, OtherID, "name", "label", "nodeid", "node", "osmid", "no", "fid", "objectid", FirstColumn}
)

// IsOtherID spots names such as "stop_id".
func IsOtherID(name table.Name) bool {
	return strings.HasSuffix(name.Key, "id") && IsLabel(name) && !slices.Contains(LabelKeys, name.Key)
}

// IsName spots the attributes that say what a point is called, such as "stop_name".
func IsName(name table.Name) bool {
	return strings.HasSuffix(name.Key, "name") || slices.Contains([]string{"label", "title", "location", "address"}, name.Key)
}

// Name returns what a point is called, or "".
func (p *Points) Name(i int) string {
	if i >= len(p.Names) || table.Missing(p.Names[i]) {
		return ""
	}
	return strings.Clone(p.Names[i]) // a substring would keep the whole file in memory
}

// MaxAttributes bounds the columns that are kept of zones, and of a layer that is read as a table.
const MaxAttributes = 200

// KnowsID returns a function that reports whether any of the Attributes has a value.
func (p *Points) KnowsID() func(id string) bool {
	known := map[string]bool{}
	for _, label := range p.Attributes {
		for _, value := range label.Values {
			known[LooseID(value)] = true
		}
	}
	return func(id string) bool { return id != "" && known[LooseID(id)] }
}

// IDs picks the best label for riders or vehicles, and numbers those that have none.
func (p *Points) IDs() []string {
	ids := make([]string, len(p.Lines))
	copy(ids, p.idLabel().Values)
	for i, id := range ids {
		if id == "" {
			ids[i] = strconv.Itoa(i + 1)
		} else {
			ids[i] = strings.Clone(id) // a substring would keep the whole file in memory
		}
	}
	return ids
}

func (p *Points) label(keys ...string) Label {
	for _, key := range keys {
		if i := slices.IndexFunc(p.Labels, func(l Label) bool { return l.Key == key }); i >= 0 {
			return p.Labels[i]
		}
	}
	return Label{}
}

// idLabel prefers a point's own id to its node's. But in a list of nodes, an id that
// is shared or blank, such as zone_id, belongs to something else.
func (p *Points) idLabel() Label {
	best, node := p.label(pointIDKeys...), p.label("nodeid", "node", "osmid")
	if best.Key == OtherID && node.Leads && !best.isKey() && node.isKey() {
		return node
	}
	return best
}

// RepeatNotes says if rows share an id, which makes an export hard to read.
func RepeatNotes(file string, count int, id func(int) string) []string {
	// The first million are a fair sample, and bound the memory.
	count = min(count, limit.NetworkPoints)
	seen := make(map[string]struct{}, count)
	for i := range count {
		if _, ok := seen[id(i)]; ok {
			const repeated = "Some ids in %s, such as %s, are used more than once. Each row counts as a point."
			return []string{fmt.Sprintf(repeated, text.FileName(file), text.Quote(id(i)))}
		}
		seen[id(i)] = struct{}{}
	}
	return nil
}
