package task

import (
	"slices"

	"rbmp/internal/app/param"
	"rbmp/internal/base/unit"
	"rbmp/internal/draw/picture"
)

// Points is a user's own demand and supply, on a line or on files' streets.
type Points struct {
	Recipe
	Demand, Supply Side
	// SnapLimit leaves out points that lie farther from a street, in the unit of the result. 0 is no limit.
	SnapLimit float64
}

// Side is the demand or the supply: one file or the parts of a shapefile, and the netfile.PointOptions to read it with.
type Side struct {
	Files        []param.File
	Count, Layer string
}

// Choices are the values that a side's files offer for its Count and its Layer.
type Choices struct {
	CountColumns []string `json:"count_columns,omitempty"`
	Layers       []string `json:"layers,omitempty"`
	PartyColumns []string `json:"party_columns,omitempty"`
}

func (p Points) reads() []param.File { return slices.Concat(p.Demand.Files, p.Supply.Files, p.Files) }

// MatchOrder asks for the first Rows pairs of a match, or with 0 for all.
type MatchOrder struct {
	Points
	Rows int
	// Routes finds the routes at the same time, for an export that is to follow.
	Routes bool
}

// Matched is a match of a user's points, which it names by their ids.
type Matched struct {
	Total           float64   `json:"total"`
	Mean            float64   `json:"mean"`
	Unit            unit.Unit `json:"unit"`
	M               int       `json:"m"`
	N               int       `json:"n"`
	Longest         float64   `json:"longest"`
	Pairs           []Pair    `json:"pairs"`
	UnmatchedDemand []string  `json:"unmatched_demand"`
	UnmatchedSupply []string  `json:"unmatched_supply"`
	// Notes say how the points were read and snapped.
	Notes []string `json:"notes"`
	// Span is the length between the outermost points of a line.
	Span float64 `json:"-"`
	// Doubts are the readers' warnings about the points.
	Doubts        []string `json:"-"`
	DemandChoices Choices  `json:"demand_choices,omitzero"`
	SupplyChoices Choices  `json:"supply_choices,omitzero"`
}

// Pair is one match. The snaps are how far each point lies from its street.
type Pair struct {
	Demand     string  `json:"demand"`
	Supply     string  `json:"supply"`
	Distance   float64 `json:"distance"`
	DemandSnap float64 `json:"demand_snap,omitempty"`
	SupplySnap float64 `json:"supply_snap,omitempty"`
	// Far is set if either point lies far from every street.
	Far bool `json:"far,omitempty"`
	// CutOff is set if the street nearest to either point is in a part that was left out.
	CutOff bool `json:"cut_off,omitempty"`
	// The page shows the points by name where they have one, and finds the route by the demand's index.
	DemandName, SupplyName string `json:"-"`
	DemandIndex            int    `json:"-"`
}

// SizedMatch is a match to be drawn at a width.
type SizedMatch struct {
	Points
	Width float64
}

// The tasks on users' points.
var (
	Match        = declare[MatchOrder, Matched]("match", OnReader)
	DrawMatch    = declare[SizedMatch, picture.Picture]("draw match", OnReader)
	MatchCSV     = declare[Points, string]("match csv", OnReader)
	MatchGeoJSON = declare[Points, string]("match geojson", OnReader)
)
