package filehost

import (
	"encoding/json"
	"errors"
	"slices"

	"rbmp/internal/app/task"
	"rbmp/internal/base/number"
	"rbmp/internal/draw/markup"
	"rbmp/internal/draw/picture"
	"rbmp/pkg/graph"
	"rbmp/pkg/netfile"
)

// csv lists the pairs, and then each unmatched point with its partner blank.
func (h *host) csv(work task.Work, points task.Points) (string, error) {
	m, err := h.match(work, points, false)
	if err != nil {
		return "", err
	}
	var out markup.Sheet
	detail := "snap"
	if m.streets == nil {
		detail = "position"
	}
	header := []string{"demand", "supply", "distance", "demand_" + detail, "supply_" + detail, "unit"}
	ending := []string{string(m.domain.Summary.Unit)}
	// A last column disturbs no reader of the others, as a line of comment would.
	if credit := m.domain.Summary.Credit; credit != "" {
		header = append(header, "credit")
		ending = append(ending, credit)
	}
	out.Row(header...)
	row := func(cells ...string) { out.Row(append(cells, ending...)...) }
	for _, p := range m.Pairs {
		row(m.demand.ids[p.Demand], m.supply.ids[p.Supply], number.Exact(p.Distance), m.demand.detail(p.Demand), m.supply.detail(p.Supply))
	}
	for _, i := range m.UnmatchedDemand {
		row(m.demand.ids[i], "", "", m.demand.detail(i), "")
	}
	for _, i := range m.UnmatchedSupply {
		row("", m.supply.ids[i], "", "", m.supply.detail(i))
	}
	return out.String(), nil
}

func (s side) detail(i int) string {
	if s.snapped == nil {
		return number.Exact(s.positions[i])
	}
	return number.Exact(s.snapped[i].Snap)
}

type collection struct {
	Type     string    `json:"type"`
	CRS      *namedCRS `json:"crs,omitempty"`
	Credit   string    `json:"credit,omitempty"`
	Features []feature `json:"features"`
}

// setCRS names the system of the coordinates, unless the name is "".
func (c *collection) setCRS(name string) {
	if name != "" {
		c.CRS = &namedCRS{Type: "name"}
		c.CRS.Properties.Name = name
	}
}

type namedCRS struct {
	Type       string `json:"type"`
	Properties struct {
		Name string `json:"name"`
	} `json:"properties"`
}

type feature struct {
	Type     string   `json:"type"`
	Geometry geometry `json:"geometry"`
	// Properties is a struct of them.
	Properties any `json:"properties"`
}

type geometry struct {
	Type string `json:"type"`
	// Coordinates is a position, or a list of them.
	Coordinates any `json:"coordinates"`
}

type properties struct {
	Kind     string   `json:"kind"`
	ID       string   `json:"id,omitempty"`
	Demand   string   `json:"demand,omitempty"`
	Supply   string   `json:"supply,omitempty"`
	Distance *float64 `json:"distance,omitempty"`
	Snap     *float64 `json:"snap,omitempty"`
	Matched  *bool    `json:"matched,omitempty"`
	Unit     string   `json:"unit,omitempty"`
}

// world takes a drawing to the coordinates of its files. It has no Streets if there are none.
type world struct{ *netfile.Streets }

func (h *host) world(r task.Recipe) (world, error) {
	if r.Topology != task.File {
		return world{}, nil
	}
	streets, err := h.streetsOf(r)
	if err != nil {
		return world{}, err
	}
	if _, _, located := streets.Coordinates(graph.XY{}); !located {
		return world{}, nil
	}
	return world{streets}, nil
}

func (w world) position(at graph.XY) [2]float64 {
	if w.Streets != nil {
		at.X, at.Y, _ = w.Coordinates(at)
	}
	return [2]float64{at.X, at.Y}
}

// geoJSON writes each pair's route, and each point, in the network's own coordinates.
func (h *host) geoJSON(work task.Work, points task.Points) (string, error) {
	m, err := h.match(work, points, true)
	if err != nil {
		return "", err
	}
	if m.streets == nil {
		return "", errors.New("points on a line have no coordinates for GeoJSON; export CSV instead")
	}
	if _, _, ok := m.streets.Coordinates(graph.XY{}); !ok {
		return "", errors.New("the network has no coordinates for GeoJSON; add its node file")
	}
	position := world{m.streets}.position
	out, unit := collection{Type: "FeatureCollection", Credit: m.domain.Summary.Credit}, string(m.domain.Summary.Unit)
	out.setCRS(m.streets.CRS())
	for _, pair := range m.Pairs {
		route := [][2]float64{position(picture.Locate(m.domain.Network, m.demand.snapped[pair.Demand].Point))}
		for _, leg := range pair.Route {
			for _, p := range picture.Course(m.domain.Network, leg) {
				route = append(route, position(p))
			}
		}
		route = slices.Compact(route)
		if len(route) == 1 { // a GeoJSON line string needs two vertices
			route = append(route, route[0])
		}
		if points.OneWay { // so that the line runs with the arrows
			slices.Reverse(route)
		}
		out.Features = append(out.Features, feature{"Feature", geometry{"LineString", route}, properties{
			Kind: "pair", Demand: m.demand.ids[pair.Demand], Supply: m.supply.ids[pair.Supply], Distance: &pair.Distance, Unit: unit,
		}})
	}
	addPoints := func(kind string, s side, unmatched []int) {
		for i, point := range s.snapped {
			_, left := slices.BinarySearch(unmatched, i)
			out.Features = append(out.Features, feature{"Feature", geometry{"Point", position(point.At)}, properties{
				Kind: kind, ID: point.ID, Snap: &point.Snap, Matched: new(!left), Unit: unit,
			}})
		}
	}
	addPoints("demand", m.demand, slices.Sorted(slices.Values(m.UnmatchedDemand)))
	addPoints("supply", m.supply, slices.Sorted(slices.Values(m.UnmatchedSupply)))
	text, err := json.Marshal(out)
	return string(text) + "\n", err
}
