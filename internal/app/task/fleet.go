package task

import (
	"slices"

	"rbmp/internal/app/param"
	"rbmp/internal/app/sketch"
	"rbmp/internal/draw/picture"
	"rbmp/pkg/fleet"
	"rbmp/pkg/graph"
)

// The tasks on fleets. From RunFleet on, they need a case with its Vehicles.
var (
	// PrepareFleet gets a case's streets and requests ready, and sums them up.
	PrepareFleet = declare[FleetCase, FleetSummary]("prepare fleet", OnToolSimulators)
	// GuessFleet returns the fleet at which sizing starts.
	GuessFleet = declare[FleetCase, int]("guess fleet", OnToolSimulators)
	// FleetFormula gives the steady states of some fleets.
	FleetFormula = declare[FleetSizes, FleetStates]("fleet formula", OnToolSimulators)
	// RunFleet runs one trial.
	RunFleet = declare[FleetTrial, FleetOutcome]("run fleet", OnToolSimulators)
	// FleetWaits tallies the requests of all trials, by the edge on which they start.
	FleetWaits = declare[FleetCase, []WaitTally]("fleet waits", OnReader)
	// DrawFleet draws a fleet's map.
	DrawFleet = declare[SizedFleet, picture.Picture]("draw fleet", OnReader)
	// DrawPlace draws the map with no fleet on it.
	DrawPlace = declare[SizedFleet, picture.Picture]("draw place", OnReader)
	// FleetCSV lists the requests of the first trial, and FleetGeoJSON the streets with their waits over all trials.
	FleetCSV     = declare[FleetCase, string]("fleet csv", OnReader)
	FleetGeoJSON = declare[FleetCase, string]("fleet geojson", OnReader)
)

// serveFleets makes a host do the tasks on fleets, but for their exports.
func (h *Host) serveFleets() {
	ServeFleet(h, PrepareFleet, (*Setting).summary)
	ServeFleet(h, GuessFleet, (*Setting).guess)
	ServeFleet(h, FleetFormula, (*Setting).formula)
	ServeFleet(h, RunFleet, (*Setting).run)
	ServeFleet(h, FleetWaits, (*Setting).StreetWaits)
	ServeFleet(h, DrawFleet, (*Setting).draw)
	DrawPlace.Serve(h, h.drawPlace)
	ServeFleet(h, ReplayFleet, (*Setting).replay)
}

// ServeFleet serves a task by first making the setting of its case.
func ServeFleet[In interface{ fleetCase() FleetCase }, Out any](h *Host, t Task[In, Out], do func(*Setting, Work, In) (Out, error)) {
	t.ServeLong(h, func(work Work, in In) (out Out, err error) {
		c := in.fleetCase()
		setting, err := h.settings.Get(c.FleetDemand, func() (*Setting, error) { return h.newSetting(work, c) })
		if err != nil {
			return out, err
		}
		return do(setting, work, in)
	})
}

// FleetDemand is a place and its requests. Times are in seconds.
type FleetDemand struct {
	Recipe
	// Random requests come at Rate an hour, unless there are Trips. Warmup and Period apply to a matrix too.
	Rate, Warmup, Period float64
	Trips                TripFiles
	Depots               Side
	// Daily, unless it is 0, is the mean number of random trips in the Hours, in place of a Rate. Day says how they are spread.
	Daily float64
	Hours sketch.Hours
	Day   sketch.Day
	// Boundary is a file of the area that is served. The Sketch may have its corners instead, and hubs and depots.
	Boundary Side
	Sketch   sketch.Sketch
	Seed     uint64
}

func (d FleetDemand) reads() []param.File {
	return slices.Concat(d.Trips.Files, d.Trips.Zones.Files, d.Depots.Files, d.Boundary.Files, d.Files)
}

// HasDepots reports whether there are any, in a file or on the map.
func (d FleetDemand) HasDepots() bool {
	return d.Depots.Files != nil || len(d.Sketch.Of(sketch.Depot)) > 0
}

// Random returns the demand without any trips from a file.
func (d FleetDemand) Random() fleet.Demand {
	return fleet.Demand{Rate: d.Rate, Warmup: d.Warmup, Period: d.Period, Seed: d.Seed}
}

// TripFiles is a file of trips, and how to read it.
type TripFiles struct {
	Side
	SnapLimit        float64
	DateOrder, Party string
	// From and To bound the window of time, as the user wrote them.
	From, To, TimeZone string
	Zones              Side
	// Scale is the share of the trips that is used, and Spread the seconds over which each time is scattered.
	Scale, Spread float64
}

// Given is what a demand's files hold, on its domain: the trips of its window of time, and the depots.
type Given struct {
	// Either Trips or Flows is set if there is a file of trips, and IDs has an entry for each of them.
	Trips  []fleet.Trip
	Flows  []fleet.Flow
	IDs    []string
	Zones  []fleet.Zone
	Depots []graph.Point
	// Within is the streets inside the boundary, if there is one. Outline is that of a file, for the map.
	Within  fleet.Zone
	Outline [][]graph.XY
	Hubs    []graph.Point
	// Districts are the zones that have names, for the map.
	Districts []picture.Zone
	GivenSummary
}

// GivenSummary says what was read.
type GivenSummary struct {
	// TripCount is the mean number of trips that have times, and otherwise 0. First and Last are their times, written out.
	TripCount   int
	First, Last string
	// Rate is the trips an hour of a matrix, or 0.
	Rate float64
	// Drawn is set if each trial draws its own trips from the file's, and InZones if it draws their ends along the streets of zones.
	Drawn, InZones bool
	// AreaShare is the share of the streets' length that is inside the boundary, or 0 if there is none.
	AreaShare float64
	// MedianRide is the median of the seconds that the file's trips took, or 0 if it does not say.
	MedianRide                             float64
	Notes, Warnings                        []string
	TripChoices, ZoneChoices, DepotChoices Choices
}

// FleetSummary says what a case comes to. Its streets have a known unit.
type FleetSummary struct {
	Streets Summary
	Given   GivenSummary
	// OwnSpeed is the mean speed of trips by the streets' own times, if those are used.
	OwnSpeed float64
	// RecordedSpeed is the one at which the median ride takes as long as in the file, or 0.
	RecordedSpeed float64
	// Oversized is the share of the requests whose party is larger than a vehicle.
	Oversized float64
	// BeyondFormula names what the formula does not describe of the service, if anything.
	BeyondFormula string
}

// FleetCase is a service for a demand, and what is asked of it.
type FleetCase struct {
	FleetDemand
	fleet.Service
	// Target has no Wait if there is none.
	Target fleet.Target
	Trials int
}

func (c FleetCase) fleetCase() FleetCase { return c }

// FleetSizes is a case with other numbers of vehicles.
type FleetSizes struct {
	FleetCase
	Sizes []int
}

// FleetTrial names one trial of a case.
type FleetTrial struct {
	FleetCase
	Trial int
}

// SizedFleet asks for a map at a width. It shows the zones, or the Waits if there are any, or else the vehicles and riders.
type SizedFleet struct {
	FleetCase
	Zones bool
	Waits []WaitTally
	Width float64
}

// FleetOutcome is what a trial gave.
type FleetOutcome struct {
	Summary fleet.Summary
	// Hours and InUse, which counts vehicles, have the 24 hours of the day, if the requests have times of day.
	Hours []WaitTally
	InUse []float64
}

// WaitTally counts some requests, and adds up the waits of those served.
type WaitTally struct {
	Requests, Served int
	Waited           float64
}

// MeanWait returns the mean wait in minutes, or nil if nobody was served.
func (t WaitTally) MeanWait() *float64 {
	if t.Served == 0 {
		return nil
	}
	return new(t.Waited / float64(t.Served) / minute)
}
