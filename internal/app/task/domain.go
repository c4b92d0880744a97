package task

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"

	"rbmp/internal/app/param"
	"rbmp/internal/base/number"
	"rbmp/internal/base/unit"
	"rbmp/internal/draw/picture"
	"rbmp/pkg/estimate"
	"rbmp/pkg/graph"
	"rbmp/pkg/montecarlo"
)

// The topologies.
const (
	Line    = "line"
	Regular = "regular"
	Ring    = "ring"
	Grid    = "grid"
	Town    = "town"
	File    = "file"
)

// ErrNeedsUnit is the problem of a question about time on streets whose lengths have no known unit.
var ErrNeedsUnit error = param.Problems{{Field: "unit", Message: "To turn a time into a distance, choose the unit of the lengths: m, km, ft or mi."}}

// Recipe says how to build a line or a network. Each worker builds its own copy
// from it, but for the networks of files, which are read once and handed over.
type Recipe struct {
	Topology      string
	Degree, Edges int
	// Length is that of the line, or of an edge (on average, in a town).
	Length float64
	Unit   unit.Unit
	// Town seeds the street plan, and Hotspot is the share of demand in its hot spot.
	Town    uint64
	Hotspot float64
	// The weights name columns of the files.
	Files                      []param.File
	DemandWeight, SupplyWeight string
	// OneWay follows the one-way streets of files, or gives a grid or a town some.
	OneWay bool
	// These are netfile.Options.
	DrivableOnly, KeepNearMisses, DirectedLinks bool
	Layer                                       string
	// StreetTimes gives each street its own time, for a fleet.
	StreetTimes bool
}

// TwoWay returns the recipe with every street two-way.
func (r Recipe) TwoWay() Recipe {
	r.OneWay = false
	return r
}

func (r Recipe) reads() []param.File { return r.Files }

// Domain is the line or network that a recipe builds, with its weights.
type Domain struct {
	Network *graph.Network // nil for a line
	Weights montecarlo.Weights
	// Times, if the recipe asks for them and has files, are the edges' own in seconds.
	Times []float64
	// Scale is length per drawing unit, or 0 if the drawing is not to scale.
	Scale float64
	// Coordinates, if this host has read files that have some, takes the drawing to them.
	Coordinates func(graph.XY) graph.XY
	// LeftOut draws the lines of the files that are not in the network.
	LeftOut [][]graph.XY
	// Names, if the files have them, are those of the edges' streets.
	Names   []string
	Summary Summary
	space   *montecarlo.Space
	// survey prepares the network for its profile, on the first call.
	survey func() (*estimate.Survey, error)
	// unlikeSurvey does so for two sides that are spread differently.
}

// Summary says what a domain is.
type Summary struct {
	Nodes  int       `json:"nodes"`
	Edges  int       `json:"edges"`
	Length float64   `json:"length"`
	Unit   unit.Unit `json:"-"`
	// FileUnit is the unit that the files state, if any.
	FileUnit unit.Unit `json:"-"`
	Format   string    `json:"format,omitempty"`
	// OneWayShare is the share of the length that is one-way, or that the files mark so.
	OneWayShare float64 `json:"oneway"`
	// MinorShare is the share that is not drivable.
	MinorShare float64 `json:"-"`
	// Notes say what reading the files merged or left out.
	Notes []string `json:"notes,omitempty"`
	// Columns can serve as weights.
	Columns []string `json:"columns,omitempty"`
	// Layers are those that the files offer, the one in use first.
	Layers []string `json:"layers,omitempty"`
	// Credit is the attribution that must be shown with the streets.
	Credit   string   `json:"credit,omitempty"`
	Warnings []string `json:"-"`

	MinDegree, MaxDegree int     `json:"-"`
	MinEdge, MaxEdge     float64 `json:"-"`
	// Weighted is set if either side has weights, and SidesDiffer unless both have the same.
	Weighted, SidesDiffer bool `json:"-"`
	// HasSpeeds is set if the files give streets times or speeds.
	HasSpeeds bool `json:"-"`
	// FewStreets is set if each side keeps to a few of the streets.
	FewStreets bool `json:"-"`
	// Arrows is set if vehicles obey some one-way streets, and LeftOut if the map shows lines that are not used.
	Arrows, LeftOut bool `json:"-"`
}

// Headline gives a network's size in a few words.
func (s Summary) Headline() string {
	return fmt.Sprintf("%s and %s, %s in all", number.Counted(s.Nodes, "junction"), number.Counted(s.Edges, "street"), s.Unit.Of(s.Length))
}

// Describe builds a domain and sums it up.
var Describe = declare[Recipe, Summary]("describe", BesideFiles)

func (h *Host) describe(r Recipe) (Summary, error) {
	domain, err := h.Domain(r)
	if err != nil {
		return Summary{}, err
	}
	return domain.Summary, nil
}

// Domain builds what a recipe describes, unless that was the last domain built.
func (h *Host) Domain(r Recipe) (*Domain, error) {
	return h.domains.Get(r.TwoWay(), r.OneWay, func() (*Domain, error) { return h.build(r) })
}

// Streets returns the network, which for a line is one street.
func (d *Domain) Streets() *graph.Network {
	if d.Network != nil {
		return d.Network
	}
	return &graph.Network{Nodes: []graph.XY{{}, {X: d.Summary.Length}}, Edges: []graph.Edge{{To: 1, Length: d.Summary.Length}}}
}

// World takes the drawing to the coordinates in which a sketch is given. Those of a generated place are in metres, whatever its unit.
func (d *Domain) World(p graph.XY) graph.XY {
	if d.Coordinates != nil {
		return d.Coordinates(p)
	}
	if metres := d.Summary.Unit.Metres(); d.Summary.Format == "" && d.Scale == 1 && metres > 0 {
		return graph.XY{X: p.X * metres, Y: p.Y * metres}
	}
	return p
}

// Map returns the domain's streets, to be drawn.
func (d *Domain) Map() picture.StreetMap {
	return picture.StreetMap{
		Network: d.Streets(), LeftOut: d.LeftOut, StreetNames: d.Names, Scale: d.Scale, Unit: d.Summary.Unit, Credit: d.Summary.Credit,
	}
}

func (h *Host) build(r Recipe) (domain *Domain, err error) {
	switch {
	case r.Topology == Line:
		space, err := montecarlo.Line(r.Length)
		return &Domain{space: space, Scale: 1, Summary: Summary{Nodes: 2, Edges: 1, Length: r.Length, Unit: r.Unit}}, err
	case r.Topology != File:
		domain, err = generate(r)
	case h.Reader != nil:
		return h.receiveDomain(r)
	case h.Files == nil:
		err = errors.New("this worker reads no files")
	default:
		domain, err = h.Files.ReadStreets(r)
	}
	if err != nil {
		return nil, err
	}
	domain.measure()
	return domain, domain.prepare()
}

// prepare readies a network for trials and for its profile.
func (d *Domain) prepare() (err error) {
	d.survey = sync.OnceValues(func() (*estimate.Survey, error) { return estimate.NewSurvey(d.Network, d.Weights.Demand) })
	d.space, err = montecarlo.Network(d.Network, d.Weights)
	return err
}

func (d *Domain) measure() {
	s := &d.Summary
	s.Edges, s.Length = len(d.Network.Edges), d.Network.Length()
	s.Weighted = d.Weights.Demand != nil || d.Weights.Supply != nil
	s.SidesDiffer = !slices.Equal(d.Weights.Demand, d.Weights.Supply)
	s.FewStreets = onFewStreets(d.Weights.Demand) && onFewStreets(d.Weights.Supply)
	s.LeftOut = len(d.LeftOut) > 0
	s.MinEdge, s.MinDegree = math.Inf(1), math.MaxInt
	degrees := make([]int, len(d.Network.Nodes))
	for _, e := range d.Network.Edges {
		degrees[e.From]++
		degrees[e.To]++
		s.Arrows = s.Arrows || e.OneWay
		s.MinEdge, s.MaxEdge = min(s.MinEdge, e.Length), max(s.MaxEdge, e.Length)
	}
	for _, degree := range degrees {
		if degree > 0 {
			s.Nodes++
			s.MinDegree, s.MaxDegree = min(s.MinDegree, degree), max(s.MaxDegree, degree)
		}
	}
}
