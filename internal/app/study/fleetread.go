package study

import (
	"cmp"
	"slices"

	"rbmp/internal/app/param"
	"rbmp/internal/app/sketch"
	"rbmp/internal/app/task"
	"rbmp/internal/base/unit"
	"rbmp/pkg/fleet"
)

const minute, hour, hoursInDay = 60, 3600, 24

// readFleet leaves the case's Speed at 1, since the unit of length may come from a file.
func readFleet(r *param.Reader) task.FleetCase {
	c := task.FleetCase{FleetDemand: readFleetDemand(r), Service: readService(r), Trials: r.Whole("trials")}
	c.Target = fleet.Target{Wait: r.Seconds("wait"), Served: r.Number("served") / 100, Percentile: r.Number("percentile")}
	switch {
	case c.Vehicles > 0 || c.Target.Wait > 0:
	case r.Has("wait"):
		r.Fail("wait", param.NoNumber)
	case r.Has("vehicles"):
		r.Fail("vehicles", param.NoNumber)
	default:
		r.Fail("vehicles", "Give a number of vehicles, or else a wait in minutes for which to find it.")
	}
	return c
}

// FleetPlace returns a case with only the place and the sketch of an input, whatever else is wrong with that.
func FleetPlace(in param.Input) task.FleetCase {
	d := readFleetDemand(param.Fleet.Read(in))
	return task.FleetCase{FleetDemand: task.FleetDemand{Recipe: d.Recipe, Sketch: d.Sketch}}
}

func readService(r *param.Reader) fleet.Service {
	s := fleet.Service{
		Vehicles:   r.Whole("vehicles"),
		Speed:      1,
		Nearest:    r.Choice("dispatch") == "nearest",
		Batch:      r.Seconds("batch"),
		Patience:   r.Seconds("patience"),
		Dwell:      r.Seconds("dwell"),
		Radius:     r.Number("radius"),
		Reposition: r.Seconds("reposition"),
		Ahead:      r.Choice("dispatch") == "ahead",
		Seats:      r.Whole("seats"),
		MaxWait:    r.Seconds("max-wait"),
		Detour:     r.Number("detour") / 100,
	}
	if !s.DispatchesAhead() {
		noteUnused(r, "with one seat, unless the dispatch is ahead", "max-wait", "detour")
	}
	return s
}

func readFleetDemand(r *param.Reader) task.FleetDemand {
	d := task.FleetDemand{Recipe: ReadRecipe(r), Seed: r.Seed("seed")}
	r.Cases = append(r.Cases, r.Choice("speeds"))
	d.StreetTimes = r.Choice("speeds") == "streets"
	if r.Has("depots") {
		d.Depots = readSide(r, "depots")
	}
	if !r.Has("length") {
		d.Length /= cmp.Or(d.Unit.Metres(), 1) // the default is in metres
	}
	d.Warmup, d.Period = r.Seconds("warmup"), r.Seconds("hours")
	readSketch(r, &d)
	if !r.Has("trips") {
		readRandom(r, &d)
		noteUnused(r, "without a file of trips", "date-order", "trips-count", "trips-layer", "trips-party",
			"zones", "zones-layer", "scale", "spread", "time-zone")
		return d
	}
	d.Trips = task.TripFiles{
		Side: readSide(r, "trips"), Party: r.Text("trips-party"), SnapLimit: r.Number("snap-limit"),
		DateOrder: r.Choice("date-order"), From: r.Text("from"), To: r.Text("to"), TimeZone: r.Text("time-zone"),
		Zones: task.Side{Files: r.Files["zones"], Layer: r.Text("zones-layer")}, Scale: r.Number("scale") / 100, Spread: r.Seconds("spread"),
	}
	if r.Has("rate") {
		r.Fail("rate", "Give a rate or a file of trips, not both.")
	}
	if r.Has("daily") {
		r.Fail("daily", "Give the trips a day or a file of trips, not both.")
	}
	noteUnused(r, "with a file of trips", "profile")
	if d.Topology != task.File {
		r.Fail("trips", "Trips need a file of the streets that they are on.")
	}
	if !r.Has("zones") {
		noteUnused(r, "with a file of trips and no zones", "demand-weight")
		d.DemandWeight = ""
	}
	return d
}

// readRandom reads a rate, or a day of trips.
func readRandom(r *param.Reader, d *task.FleetDemand) {
	if !r.Has("daily") {
		d.Rate = r.Number("rate")
		noteUnused(r, "with a rate", "from", "to", "profile")
		return
	}
	if r.Has("rate") {
		r.Fail("rate", "Give the trips a day or a rate, not both.")
	}
	hours, problems := sketch.ReadHours(r.Input)
	r.Add(problems)
	day, ok := sketch.ReadDay(r.Value("profile"))
	if !ok {
		r.Fail("profile", "Give flat, commute, or 24 numbers with commas between, none negative and not all 0.")
	}
	d.Daily, d.Hours, d.Day = r.Number("daily"), hours, day
}

func readSketch(r *param.Reader, d *task.FleetDemand) {
	marks, problems := sketch.Read(r.Input)
	r.Add(append(problems, marks.Check()...))
	d.Sketch, d.Boundary.Files = marks, r.Files["boundary"]
	if !r.Has("daily") && len(marks.Of(sketch.Hub)) > 0 {
		r.Fail("hub", "A station needs the time of day, so give the trips a day.")
	}
	if d.Boundary.Files != nil && len(marks.Of(sketch.Corner)) > 0 {
		r.Fail("boundary-at", "There is a file of the boundary too. Remove the one or the other.")
	}
}

// Prices are for each vehicle and hour, and for each kilometre. They are nil if they were not given.
type Prices struct{ Hour, Km *float64 }

func readPrices(r *param.Reader) (p Prices) {
	if r.Text("cost-hour") != "" {
		p.Hour = new(r.Number("cost-hour"))
	}
	if r.Text("cost-km") != "" {
		p.Km = new(r.Number("cost-km"))
	}
	if r.Text("cost-mile") != "" {
		if p.Km != nil {
			r.Fail("cost-mile", "Give the cost of a kilometre or of a mile, not both.")
		}
		p.Km = new(r.Number("cost-mile") * 1000 / unit.Unit("mi").Metres())
	}
	return p
}

// unusedWith returns the warnings for options that turn out not to apply to what a file of trips holds.
func unusedWith(given task.GivenSummary, in param.Input) []string {
	r := param.Fleet.Read(in)
	// A form cannot know what the file holds, and so gives them all.
	changed := func(fields ...string) []string {
		return slices.DeleteFunc(fields, func(field string) bool { return r.Value(field) == param.Fleet.Named(field).Default.On("") })
	}
	switch {
	case given.TripCount > 0:
		noteUnused(r, "with trips that have times", changed("hours", "warmup")...)
	case given.Rate > 0:
		noteUnused(r, "with a matrix, which has no times", changed("from", "to", "spread", "time-zone")...)
	}
	return r.Notes
}
