package param

import (
	"slices"

	"rbmp/internal/base/limit"
	"rbmp/internal/base/unit"
)

// Fleet has the options of "rbmp fleet" and of its view.
var Fleet = slices.Concat(fleetGoal, fleetRequests, fleetSketch, FleetRules, fleetPrices, fleetPlace, fleetOutput)

var fleetGoal = Options{
	{
		Name: "vehicles", Kind: Whole, Least: 1, Most: limit.FleetVehicles, Blank: "the least that meets --wait", Opening: "150",
		Label: "Vehicles", Help: "the size of the fleet",
	},
	{Name: "wait", Kind: Positive, Unit: Minutes, Blank: "no target", Opening: "3", Label: "Target wait", Help: "the wait to meet, from request to pickup"},
	{
		Name: "percentile", Kind: Number, Unit: Percent, Least: 1, Most: 100, Blank: "mean",
		Label: "Percentile of wait", Help: "the share of riders for whom --wait must hold",
	},
	{Name: "served", Kind: Number, Unit: Percent, Most: 100, Default: "95", Label: "Serve at least", Help: "the least share of trips to be served"},
	{
		Name: "precision", Kind: Number, Unit: Percent, Least: 0.5, Most: 50, Blank: "no more trials",
		Label: "Precision", Help: "add trials until the fleet's 95% range is this near the answer, or within one vehicle",
	},
}

var fleetRequests = slices.Concat(
	Options{
		{Name: "daily", Kind: Positive, Opening: "400", Label: "Trips a day", Help: "random trips a day, between --from and --to"},
		{
			Name: "profile", Unit: Unit{Word: "SHAPE"}, Default: "flat",
			Label: "Trips by the hour", Help: "how --daily is spread over the day: flat, commute, or 24 relative numbers",
		},
		{Name: "rate", Kind: Positive, Opening: "1200", Label: "Trips an hour", Help: "random trips an hour, in place of --daily"},
		{Name: "hours", Kind: Positive, Unit: Hours, Default: "4", Label: "Time counted", Help: "how long the trips of --rate or a matrix are counted for"},
		{Name: "warmup", Kind: Number, Unit: Hours, Most: 1e6, Default: "1", Label: "Warm-up", Help: "how long trips arrive for before --hours begins"},
		demandWeight.meaning("the file's column with each street's share of origins and destinations"),
	},
	points("trips", "Trips", "a table of trips with times, or a matrix of trips an hour; repeat for more parts"),
	Options{
		column("trips-party", "one each", "Party size", "the column that says how many seats each trip takes"),
		{Name: "zones", Kind: Source, Help: "the polygons or points that the trips run between"},
		{Name: "zones-layer", Blank: "the likeliest", Label: "Zones layer", Help: "which layer, sheet or file of an archive holds the zones"},
		{
			Name: "scale", Kind: Positive, Unit: Percent, Default: "100",
			Label: "Share of trips", Help: "the share of the file's trips or flows that use the service",
		},
		{
			Name: "spread", Kind: Number, Unit: Minutes, Most: 1440, Blank: "none",
			Label: "Spread", Help: "scatter each trip over this long from its time, where times were rounded",
		},
		{
			Name: "time-zone", Unit: Unit{Word: "ZONE"}, Blank: "as written",
			Label: "Time zone, as in America/Chicago", Help: "convert the trips' times from UTC to this zone's clock, such as America/Chicago",
		},
		{
			Name: "from", Unit: Unit{Word: "TIME"}, Blank: "00:00", Label: "From",
			Help: "when the service opens, as 07:00; with --trips, also as 2024-01-31T07:00",
		},
		{Name: "to", Unit: Unit{Word: "TIME"}, Blank: "24:00", Label: "Until", Help: "when the service closes"},
		{
			Name: "date-order", Kind: Choice, Choices: []string{"dmy=Day first", "mdy=Month first"}, Blank: "as the file suggests",
			Label: "Date order, as in 1/2/2024", Help: "whether the day or the month comes first in the trips' dates",
		},
		snapLimit.meaning("leave out trips with an end farther than this from a street"),
		{
			Name: "speeds", Kind: Choice, Choices: []string{"one=One speed", "streets=Each street’s own"}, Default: "one",
			Label: "Speeds", Help: "one speed everywhere, or each street's own time or speed from the file",
		},
		{
			Name: "speed", Kind: Positive, Unit: Unit{Word: "SPEED"}, Default: "25 streets=", Blank: "as they are",
			Label: "Speed", Help: "the vehicles' speed; with --speeds streets, the mean to which the trips are scaled",
		},
		{Name: "speed-unit", Kind: Choice, Choices: unit.SpeedUnits, Default: "km/h", Label: "Unit of speed", Help: "the unit of --speed"},
	},
	depotFile(),
)

// A depot's count is of vehicles, and a likely column is used without being named.
func depotFile() Options {
	file := points("depots", "Depots", "points at which vehicles start, and to which they drive back")
	file[1].Help = "the column with each depot's vehicles, unless its name shows that"
	return file
}

// These are in the coordinates of the streets' file, or for a generated place in metres.
var fleetSketch = Options{
	{Name: "boundary", Kind: Source, Help: "a polygon, inside which trips start and end; vehicles may use any street"},
	{
		Name: "boundary-at", Unit: Unit{Word: "X,Y"}, Repeats: true, Blank: "everywhere", Label: "The area’s corners",
		Help: "a corner of the area, in place of --boundary; repeat for each",
	},
	{
		Name: "hub", Unit: Unit{Word: "X,Y,PERCENT"}, Repeats: true, Blank: "none", Label: "Stations",
		Help: "a station: that share of --daily goes to it before noon, and leaves it after; may be repeated",
	},
	{Name: "depot", Unit: Unit{Word: "X,Y"}, Repeats: true, Blank: "none", Label: "Depots", Help: "a depot, in place of --depots; may be repeated"},
}

var fleetPrices = Options{
	price("cost-hour", "Cost an hour", "the cost of each vehicle for each hour of service"),
	price("cost-km", "Cost a km", "the cost of each kilometre driven"),
	price("cost-mile", "Cost a mile", "the cost of each mile driven, in place of --cost-km"),
}

func price(name, label, help string) Option {
	return Option{Name: name, Kind: Number, Unit: Unit{Word: "PRICE"}, Most: 1e9, Blank: "none", Label: label, Help: help}
}

// FleetRules are the rules by which a fleet works. The sheet that the page prints lists those that were changed.
var FleetRules = Options{
	{
		Name: "dispatch", Kind: Choice, Choices: []string{"optimal=Optimal", "nearest=Nearest first", "ahead=Ahead"}, Default: "optimal",
		Label: "Dispatch", Help: "match a batch with the idle vehicles, give each rider the nearest, or also use busy vehicles",
	},
	{
		Name: "seats", Kind: Whole, Least: 1, Most: limit.FleetSeats, Default: "1", Label: "Seats",
		Help: "with more than one, rides are shared and vehicles dispatched ahead",
	},
	{
		Name: "max-wait", Kind: Number, Unit: Minutes, Least: 0.1, Most: 1440, Default: "10", Label: "Max wait",
		Help: "when dispatching ahead, the longest wait that is promised",
	},
	{
		Name: "detour", Kind: Number, Unit: Percent, Most: 1000, Default: "50",
		Label: "Max detour", Help: "when dispatching ahead, how much longer than direct a ride may be; 2 minutes is always allowed",
	},
	{
		Name: "reposition", Kind: Number, Unit: Minutes, Most: 1440, Blank: "never",
		Label: "Reposition every", Help: "how often idle vehicles are sent to where the latest trips began",
	},
	{Name: "batch", Kind: Positive, Unit: Seconds, Default: "30", Label: "Batch every", Help: "time between matchings"},
	{
		Name: "patience", Kind: Positive, Unit: Minutes, Default: "5", Label: "Give up if no vehicle is sent in",
		Help: "how long a rider waits to be given a vehicle",
	},
	{Name: "dwell", Kind: Number, Unit: Seconds, Most: 24 * 3600, Default: "30", Label: "Pickup stop", Help: "how long a vehicle stands at a pickup"},
	{Name: "radius", Kind: Positive, Unit: Length, Blank: "no limit", Label: "Max pickup", Help: "the longest drive to a pickup"},
}

// A fleet keeps to the roads and arrows of a file, and its generated places are as large as a town.
var fleetPlace = Options{
	topology("town", "line", "regular", "ring", "grid", "file"),
	degree, edges.defaulting("420 town=400 ring=36"),
	{
		Name: "length", Kind: Positive, Unit: Length, Default: "200 line=5000", InMetres: true,
		Label: "Length", Help: "length of a street, or of the corridor that a line is; the default is in metres",
	},
	town, hotspot, streetFile, layer, oneWay.defaulting("ignore file=follow"), ways.defaulting("drivable"), nearMisses, links,
	lengthUnit.defaulting("m file=").opening("").meaning("m, km, ft or mi; a file that states its unit is converted"),
}

var fleetOutput = Options{
	trials.defaulting("8").between(0, limit.FleetTrials).meaning("independent runs; 0 for the formula alone"), seed,
	pageChoice("map", "The map shows", "vehicles=Vehicles", "waits=Waits", "zones=Zones"),
	pageChoice("charts", "Charts", "all", "main").opening("main"),
	{Name: "title", Blank: "a fleet for this place", Label: "Title of the printed page", PageOnly: true},
	{Name: "option", Repeats: true, Blank: "none", PageOnly: true},
	{Name: "csv", Kind: Target, Help: "write each request of the first trial as CSV"},
	{Name: "geojson", Kind: Target, Help: "write the streets with their mean waits as GeoJSON"},
	folder.meaning("also try other fleets, batch intervals and dispatch, and write the charts as SVG and CSV"),
}
