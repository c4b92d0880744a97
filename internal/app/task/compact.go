package task

import (
	"context"
	"slices"

	"rbmp/pkg/graph"
	"rbmp/pkg/montecarlo"
)

// In the page one worker, the reader, parses the user's files. Tasks that come by the hundred
// are spread over other workers, which ask the reader for the little that they need.

// Reader runs an encoded task on the host that has the files.
type Reader func(name string, body []byte) (reply []byte, err error)

// Call implements Executor.
func (r Reader) Call(_ context.Context, request Request) ([]byte, error) {
	return r(request.Name, request.Body)
}

// Lanes implements Executor.
func (Reader) Lanes() int { return 1 }

// compactDomain is a Domain without the lines that only a map needs.
type compactDomain struct {
	Network graph.Network
	Weights montecarlo.Weights
	Times   []float64
	Scale   float64
	Summary Summary
}

var handOverDomain = declare[Recipe, compactDomain]("hand over domain", OnReader)

var handOverGiven = declare[FleetDemand, Given]("hand over given", OnReader)

// Files is what a host that reads users' files makes of them.
type Files interface {
	ReadStreets(Recipe) (*Domain, error)
	ReadGiven(FleetDemand) (Given, error)
}

// ServeAsReader makes the host read files, for itself and for other hosts.
func (h *Host) ServeAsReader(files Files) {
	h.Files = files
	handOverDomain.Serve(h, h.compact)
	handOverGiven.Serve(h, func(d FleetDemand) (Given, error) {
		given, err := files.ReadGiven(d)
		given.IDs, given.Districts, given.Outline = nil, nil, nil // only an export and a map need them
		return given, err
	})
}

func (h *Host) compact(r Recipe) (compactDomain, error) {
	d, err := h.Domain(r)
	if err != nil {
		return compactDomain{}, err
	}
	edges := slices.Clone(d.Network.Edges)
	for i := range edges {
		edges[i].Bends = nil
	}
	return compactDomain{graph.Network{Nodes: d.Network.Nodes, Edges: edges}, d.Weights, d.Times, d.Scale, d.Summary}, nil
}

func (h *Host) receiveDomain(r Recipe) (*Domain, error) {
	c, err := handOverDomain.Run(context.Background(), h.Reader, r)
	if err != nil {
		return nil, err
	}
	d := &Domain{Network: &c.Network, Weights: c.Weights, Times: c.Times, Scale: c.Scale, Summary: c.Summary}
	return d, d.prepare()
}
