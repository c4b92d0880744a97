package param

import (
	"slices"

	"rbmp/internal/base/limit"
	"rbmp/internal/base/unit"
)

// Fleet has the options of "rbmp fleet" and of its view.
var Fleet = slices.Concat(fleetGoal, fleetRequests, FleetRules, fleetPlace, fleetOutput)

var fleetGoal = Options{
	{
		Name: "vehicles", Kind: Whole, Least: 1, Most: limit.FleetVehicles, Blank: "the least that meets --wait", Opening: "150",
		Label: "Vehicles", Help: "the size of the fleet",
	},
	{Name: "wait", Kind: Positive, Unit: Minutes, Blank: "no target", Opening: "3", Label: "Target wait", Help: "the wait to meet, from request to pickup"},
	{
		Name: "percentile", Kind: Number, Unit: Percent, Least: 1, Most: 100, Blank: "mean",
		Label: "Percentile of wait", Help: "the share of riders for whom that wait must hold",
	},
	{Name: "served", Kind: Number, Unit: Percent, Most: 100, Default: "95", Label: "Serve at least", Help: "the least share of requests to be served"},
}

var fleetRequests = slices.Concat(
	Options{
		{Name: "rate", Kind: Positive, Opening: "1200", Label: "Requests an hour", Help: "random requests an hour"},
		{Name: "hours", Kind: Positive, Unit: Hours, Default: "4", Label: "Time counted", Help: "how long they are counted for"},
		{Name: "warmup", Kind: Number, Unit: Hours, Most: 1e6, Default: "1", Label: "Warm-up", Help: "how long they arrive for before that"},
		demandWeight.meaning("the file's column with each street's share of origins and destinations"),
	},
	points("trips", "Trips", "requests with origins, destinations and times, in place of --rate"),
	Options{
		{Name: "from", Unit: Unit{Word: "TIME"}, Blank: "00:00", Label: "From", Help: "keep the trips from this time on: 07:00 on every day, or 2024-01-31T07:00"},
		{Name: "to", Unit: Unit{Word: "TIME"}, Blank: "24:00", Label: "Until", Help: "keep the trips before this time"},
		{
			Name: "date-order", Kind: Choice, Choices: []string{"dmy=Day first", "mdy=Month first"}, Blank: "as the file suggests",
			Label: "Date order, as in 1/2/2024", Help: "whether the day or the month comes first in the trips' dates",
		},
		snapLimit.meaning("leave out trips with an end farther than this from a street"),
		speed.defaulting("25").meaning("the vehicles' speed"),
		{Name: "speed-unit", Kind: Choice, Choices: unit.SpeedUnits, Default: "km/h", Label: "Unit of speed", Help: "the unit of --speed"},
	},
)

// FleetRules are the rules by which a fleet works. The sheet that the page prints lists them all.
var FleetRules = Options{
	{
		Name: "dispatch", Kind: Choice, Choices: []string{"optimal=Optimal", "nearest=Nearest first"}, Default: "optimal",
		Label: "Dispatch", Help: "match each batch at the least total, or give each rider in turn the nearest idle vehicle",
	},
	{Name: "batch", Kind: Positive, Unit: Seconds, Default: "30", Label: "Batch every", Help: "time between matchings"},
	{Name: "patience", Kind: Positive, Unit: Minutes, Default: "5", Label: "Patience", Help: "how long a rider waits to be given a vehicle"},
	{Name: "dwell", Kind: Number, Unit: Seconds, Most: 24 * 3600, Default: "30", Label: "Pickup stop", Help: "how long a vehicle stands at a pickup"},
	{Name: "radius", Kind: Positive, Unit: Length, Blank: "no limit", Label: "Longest pickup", Help: "the longest drive to a pickup"},
}

// A fleet keeps to the roads and arrows of a file, and its generated places are as large as a town.
var fleetPlace = Options{
	topology("town", "line", "regular", "ring", "grid", "file"),
	degree, edges.defaulting("420 town=400 ring=36"),
	{
		Name: "length", Kind: Positive, Unit: Length, Default: "200 line=5000", InMetres: true,
		Label: "Length", Help: "length of a street, or of the corridor that a line is; the default is in metres",
	},
	town, hotspot, streetFile, layer, oneWay.defaulting("ignore file=follow"), ways.defaulting("drivable"), nearMisses,
	lengthUnit.defaulting("m file=").opening("").meaning("m, km, ft or mi; a file that states its unit is converted"),
}

var fleetOutput = Options{
	trials.defaulting("8").between(1, limit.FleetTrials).meaning("independent runs"), seed,
	pageChoice("map", "The map shows", "vehicles=Vehicles", "waits=Waits"),
	{Name: "csv", Kind: Target, Help: "write each request of the first trial as CSV"},
	{Name: "geojson", Kind: Target, Help: "write the streets with their mean waits as GeoJSON"},
	folder.meaning("also try other fleets, batch intervals and dispatch, and write the charts as SVG and CSV"),
}
