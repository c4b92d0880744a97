package filehost

import (
	"encoding/json"
	"fmt"
	"math"

	"rbmp/internal/app/task"
	"rbmp/internal/draw/picture"
	"rbmp/pkg/graph"
)

// streetWaits describes the requests that start on a street. Served and Wait are null where they would be 0/0.
type streetWaits struct {
	Street int     `json:"street"`
	Length float64 `json:"length"`
	Unit   string  `json:"unit"`
	// Requests is the mean number in a trial, and Wait is in minutes.
	Requests float64  `json:"requests"`
	Served   *float64 `json:"served"`
	Wait     *float64 `json:"wait"`
}

// fleetGeoJSON writes each street with the waits on it, in the network's own coordinates.
func (h *host) fleetGeoJSON(s *task.Setting, work task.Work, c task.FleetCase) (string, error) {
	tallies, err := s.StreetWaits(work, c)
	if err != nil {
		return "", err
	}
	world, err := h.world(c.Recipe)
	if err != nil {
		return "", err
	}
	out := collection{Type: "FeatureCollection", Credit: s.Summary.Credit}
	if world.Streets != nil {
		out.setCRS(world.CRS())
	} else {
		// Without this, a GIS would take the drawing for degrees.
		out.setCRS(fmt.Sprintf(`LOCAL_CS["Drawing",UNIT["%s",%g]]`, s.Summary.Unit, s.Summary.Unit.Metres()))
	}
	for i, e := range s.Network.Edges {
		waits := streetWaits{Street: i + 1, Length: e.Length, Unit: string(s.Summary.Unit), Requests: float64(tallies[i].Requests) / float64(c.Trials)}
		if tallies[i].Requests > 0 {
			waits.Served = new(float64(tallies[i].Served) / float64(tallies[i].Requests))
		}
		waits.Wait = tallies[i].MeanWait()
		// An edge that wraps round a torus comes in two pieces.
		pieces := [][][2]float64{nil}
		for _, p := range picture.Course(s.Network, graph.Leg{Edge: i, To: e.Length}) {
			if math.IsNaN(p.X) {
				pieces = append(pieces, nil)
			} else {
				pieces[len(pieces)-1] = append(pieces[len(pieces)-1], world.position(p))
			}
		}
		shape := geometry{"LineString", pieces[0]}
		if len(pieces) > 1 {
			shape = geometry{"MultiLineString", pieces}
		}
		out.Features = append(out.Features, feature{"Feature", shape, waits})
	}
	text, err := json.Marshal(out)
	return string(text) + "\n", err
}
