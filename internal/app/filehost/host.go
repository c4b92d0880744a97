// Package filehost does the tasks on users' files: reading them, matching their points, and the exports.
package filehost

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"rbmp/internal/app/param"
	"rbmp/internal/app/task"
	"rbmp/internal/app/town/reply"
	"rbmp/internal/base/fault"
	"rbmp/internal/base/memo"
	"rbmp/internal/base/unit"
	"rbmp/pkg/graph"
	"rbmp/pkg/netfile"
)

type host struct {
	*task.Host
	open    func(param.File) ([]byte, error)
	streets memo.Pair[*netfile.Streets]
	matches memo.Pair[*match]
	trips   memo.Last[*netfile.Demand]
}

// New returns a simulator that also reads files and runs fleets. It gets files' content from open.
func New(open func(param.File) ([]byte, error)) *task.Host {
	h := &host{Host: task.NewHost(), open: open}
	h.ServeAsReader(h)
	task.Load.Serve(h.Host, h.load)
	task.Match.ServeLong(h.Host, h.report)
	task.DrawMatch.ServeLong(h.Host, h.draw)
	task.MatchCSV.ServeLong(h.Host, h.csv)
	task.MatchGeoJSON.ServeLong(h.Host, h.geoJSON)
	h.ServeRest()
	task.ServeFleet(h.Host, task.FleetCSV, h.fleetCSV)
	task.ServeFleet(h.Host, task.FleetGeoJSON, h.fleetGeoJSON)
	task.OfferTown.Serve(h.Host, reply.Offer)
	task.JudgeTownReply.Serve(h.Host, h.judgeTownReply)
	return h.Host
}

func (h *host) read(files []param.File) ([]netfile.File, error) {
	contents := make([]netfile.File, len(files))
	for i, file := range files {
		contents[i] = netfile.File{Name: file.Name, Data: []byte(file.Text)}
		if file.Key == "" {
			continue
		}
		data, err := h.open(file)
		if err != nil {
			return nil, err
		}
		contents[i].Data = data
	}
	return contents, nil
}

func (h *host) judgeTownReply(r task.TownReply) (task.TownVerdict, error) {
	body, err := h.read([]param.File{r.Body})
	if err != nil {
		return task.TownVerdict{}, err
	}
	return reply.Judge(r, body[0].Data), nil
}

func (h *host) streetsOf(r task.Recipe) (*netfile.Streets, error) {
	options := netfile.Options{DrivableOnly: r.DrivableOnly, KeepNearMisses: r.KeepNearMisses, DirectedLinks: r.DirectedLinks, Layer: r.Layer}
	return h.streets.Get([]any{r.Files, options}, r.OneWay, func() (*netfile.Streets, error) {
		options.FollowOneWay = r.OneWay
		contents, err := h.read(r.Files)
		if err != nil {
			return nil, err
		}
		return options.ReadNetwork(contents...)
	})
}

// conversion returns the unit to report in, and the factor that takes the
// files' lengths to it. If the files state no unit, the chosen one only labels.
func conversion(streets *netfile.Streets, chosen unit.Unit) (unit.Unit, float64) {
	stated := unit.Unit(streets.Unit)
	switch {
	case stated == "":
		return chosen, 1
	case chosen.Metres() == 0:
		return stated, 1
	}
	return chosen, stated.Metres() / chosen.Metres()
}

// ReadStreets implements task.Files.
func (h *host) ReadStreets(p task.Recipe) (*task.Domain, error) {
	streets, err := h.streetsOf(p)
	if err != nil {
		return nil, param.Attribute("file", err)
	}
	reportIn, factor := conversion(streets, p.Unit)
	d := &task.Domain{
		Network: &graph.Network{Nodes: streets.Network.Nodes, Edges: slices.Clone(streets.Network.Edges)},
		Scale:   streets.Scale * factor,
		LeftOut: streets.LeftOut(),
		Names:   streets.Names(),
		Summary: task.Summary{
			Unit: reportIn, FileUnit: unit.Unit(streets.Unit), Format: streets.Format, Columns: streets.Columns(),
			Layers: streets.Layers, Credit: streets.Credit, OneWayShare: streets.OneWayShare, MinorShare: streets.MinorShare,
			HasSpeeds: streets.HasSpeeds, Notes: slices.Clone(streets.Notes), Warnings: slices.Clone(streets.Warnings),
		},
	}
	if _, _, located := streets.Coordinates(graph.XY{}); located {
		d.Coordinates = func(at graph.XY) graph.XY {
			at.X, at.Y, _ = streets.Coordinates(at)
			return at
		}
	}
	for i := range d.Network.Edges {
		d.Network.Edges[i].Length *= factor
	}
	if p.Unit != "" && p.Unit != reportIn {
		d.Summary.Warnings = append(d.Summary.Warnings,
			fmt.Sprintf("Lengths cannot be converted to %s, so every length and density is in %s. Choose m, km, ft or mi.",
				param.Quote(string(p.Unit)), reportIn))
	}
	if factor != 1 {
		d.Summary.Notes = append(d.Summary.Notes, fmt.Sprintf("Lengths were converted from %s to %s.", streets.Unit, reportIn))
	}
	if p.StreetTimes {
		// Lengths with no unit are taken to be metres, or else refused, before any time is used.
		times, notes, warnings, err := streets.Times(cmp.Or(reportIn.Metres()*factor, 1))
		if err != nil {
			return nil, param.Attribute("speeds", err)
		}
		d.Times, d.Summary.Notes, d.Summary.Warnings = times, append(d.Summary.Notes, notes...), append(d.Summary.Warnings, warnings...)
	}
	for _, side := range []struct {
		field, column string
		weights       *[]float64
	}{{"demand-weight", p.DemandWeight, &d.Weights.Demand}, {"supply-weight", p.SupplyWeight, &d.Weights.Supply}} {
		if side.column == "" {
			continue
		}
		weights, notes, err := streets.Weights(side.column)
		if err != nil {
			return nil, param.Attribute(side.field, err)
		}
		*side.weights = weights
		d.Summary.Notes = append(d.Summary.Notes, notes...)
	}
	return d, nil
}

func needsHeavyReaders(err error) bool { return errors.Is(err, fault.ErrNeedsHeavyReaders) }
