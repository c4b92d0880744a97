package param

import (
	"slices"
	"strings"

	"rbmp/internal/base/limit"
	"rbmp/internal/base/unit"
)

// This file declares the options of the questions about one batch, and those that a fleet shares with them.

// Line has the options of "rbmp line" and of its view.
var Line = Options{
	riders.between(1, limit.LinePoints).opening("50"), vehicles.between(1, limit.LinePoints).opening("75"),
	riderDensity.opening("50"), vehicleDensity.opening("75"),
	length, lengthUnit, trials.opening("10000"), seed, sweep("supply=With vehicles", "length=With length"), instance,
}

// Network has the options of "rbmp network" and of its view.
var Network = slices.Concat(
	Options{riders.opening("100"), vehicles.opening("130"), riderDensity.opening("2"), vehicleDensity.opening("3")},
	Options{topology("regular", "ring", "grid", "town", "file")}, generated, streetFiles, weights,
	Options{
		lengthUnit, trials, seed, sweep("supply"), instance,
		{Name: "python", Kind: Target, Help: "write the formula for this network as a Python module that defines mean_distance(m, n)"},
	},
)

// Size has the options of "rbmp size" and of the first task of Batch.
var Size = slices.Concat(
	Options{
		riders.between(1, limit.LinePoints/2).opening("50").meaning("riders who wait at once"),
		{Name: "target", Kind: Positive, Unit: Length, Opening: "0.5 line=0.01", Label: "Mean distance", Help: "the mean distance to meet"},
		{Name: "wait", Kind: Positive, Unit: Minutes, Opening: "1", Label: "Mean pickup time", Help: "the mean pickup time to meet, in place of --target"},
		speed.opening("20").meaning("the speed that goes with --wait"),
		{Name: "speed-unit", Kind: Choice, Choices: unit.SpeedUnits, Blank: "mph if lengths are in ft or mi, or else km/h", Help: "the unit of --speed"},
		topology("line", "regular", "ring", "grid", "town", "file"),
	},
	generated, streetFiles, weights,
	Options{lengthUnit, trials.meaning("random instances for each count tried on a network; 0 for the formula alone"), seed, sweep("supply"), instance},
)

// Match has the options of "rbmp match" and of the second task of Batch.
var Match = slices.Concat(
	points("demand", "Riders", "riders: a table, a GIS layer, or the origins of trips; without --file, positions on a line"),
	points("supply", "Vehicles", "vehicles: as for --demand, or the destinations of trips"),
	streetFiles,
	Options{
		{Name: "topology", Kind: Choice, Choices: []string{"line", "file"}, Default: "line", PageOnly: true},
		snapLimit, lengthUnit,
		trials.defaulting("200").opening("1000").meaning("random instances to compare with, on streets, and by default fewer for many points"), seed,
		{Name: "csv", Kind: Target, Help: "write the pairs and the unmatched points as CSV"},
		{Name: "geojson", Kind: Target, Help: "write the routes and the points as GeoJSON"},
	},
)

// SideWord is what people read for the field "demand" or "supply".
func SideWord(field string) string {
	if field == "demand" {
		return "riders"
	}
	return "vehicles"
}

// Figure has the options of "rbmp figure" and of Paper.
var Figure = Options{
	trials.defaulting("100").between(1, limit.Trials).meaning("random instances at each point"), seed,
	pageChoice("show", "Show", "values=Distances", "log=Log scale", "errors=Errors"),
	folder.meaning("write the figure and its error view as SVG and CSV"),
}

// Lesson has the numbers and the choices of Learn and Home.
var Lesson = Options{
	seed,
	pageChoice("pairing", "Show", "yours=Yours", "nearest=Nearest first", "best=Best"),
	pageChoice("phase", "Show", "local=Local pairs", "global=Then global", "best=Best").defaulting("global"),
	{Name: "stage", Kind: Whole, Most: 32, Default: "0"},
	{Name: "trials", Kind: Whole, Least: 1, Most: 10_000, Default: "100", Label: "Roads"},
	{Name: "length", Kind: Whole, Least: 1, Most: 1600, Default: "400", Label: "Length"},
	{Name: "surplus", Kind: Whole, Least: 1, Most: 100, Default: "20", Label: "Spare vehicles"},
	{Name: "lambda", Kind: Whole, Least: 5, Most: 25, Default: "7", Label: "Vehicles a street, on average"},
	{Name: "reach", Kind: Whole, Least: 1, Most: 4, Default: "2", Label: "Within a drive of"},
	{Name: "rate", Kind: Whole, Least: 10, Most: 2000, Default: "600", Label: "Requests an hour"},
	{Name: "vehicles", Kind: Whole, Least: 1, Most: 500, Default: "160", Label: "Vehicles"},
}

var (
	riders         = Option{Name: "m", Kind: Whole, Least: 1, Most: limit.NetworkPoints, Label: "Riders", Help: "the number of riders"}
	vehicles       = Option{Name: "n", Kind: Whole, Least: 1, Most: limit.NetworkPoints, Label: "Vehicles", Help: "the number of vehicles"}
	riderDensity   = Option{Name: "mu", Kind: Positive, Unit: Density, Label: "Density of riders", Help: "riders per unit of length, in place of --m"}
	vehicleDensity = Option{Name: "lambda", Kind: Positive, Unit: Density, Label: "Density of vehicles", Help: "vehicles per unit of length, in place of --n"}

	degree = Option{
		Name: "degree", Kind: Whole, Least: 1, Most: 1000, Default: "4",
		Label: "At each junction", Help: "streets at each junction of a regular network",
	}
	edges  = Option{Name: "edges", Kind: Whole, Least: 1, Most: limit.Segments, Default: "36 town=400", Label: "Streets", Help: "streets in all"}
	length = Option{Name: "length", Kind: Positive, Unit: Length, Default: "1", Label: "Length", Help: "length of the line, or of a street"}
	town   = Option{Name: "town", Kind: Seed, Default: "1", Label: "Town number", Help: "which street plan the town gets"}

	hotspot = Option{
		Name: "hotspot", Kind: Whole, Unit: Percent, Most: 100, Default: "0",
		Label: "Riders in a central hot spot", Help: "share of a town's riders in a central hot spot",
	}
	generated = Options{degree, edges, length, town, hotspot}

	streetFile = Option{
		Name: "file", Kind: Source,
		Help: "streets: a shapefile, GeoPackage, GeoJSON, KML, OSM, GraphML, MATSim, TNTP, table or zip; repeat for a node file",
	}
	layer  = Option{Name: "layer", Blank: "the likeliest", Label: "Layer", Help: "which layer, sheet or file of an archive holds the streets"}
	oneWay = Option{
		Name: "oneway", Kind: Choice, Choices: []string{"ignore=Ignore", "follow=Follow"}, Default: "ignore",
		Label: "One-way streets", Help: "whether to obey the one-way streets of a file; follow gives a grid or a town some",
	}
	ways = Option{
		Name: "ways", Kind: Choice, Choices: []string{"all=All", "drivable=Drivable"}, Default: "all",
		Label: "Ways", Help: "drivable leaves out footways, cycleways, tracks, and service and private roads",
	}
	nearMisses = Option{
		Name: "near-misses", Kind: Choice, Choices: []string{"join=Join", "keep=Keep"}, Default: "join",
		Label: "Near misses", Help: "join a loose end to a line within 0.5 m, or keep the gap",
	}
	links = Option{
		Name: "links", Kind: Choice, Choices: []string{"two-way=Two-way", "directed=Directed"}, Default: "two-way",
		Label: "Links", Help: "directed says that each link of a list runs from its first node to its second",
	}
	streetFiles = Options{streetFile, layer, oneWay, ways, nearMisses, links}

	demandWeight = column("demand-weight", "length", "Spread riders by", "the file's column with each street's share of the riders")
	weights      = Options{demandWeight, column("supply-weight", "length", "Spread vehicles by", "the file's column with each street's share of the vehicles")}

	lengthUnit = Option{
		Name: "unit", Unit: Unit{Word: "UNIT"}, Blank: "the file's own, or none", Opening: "km file=",
		Label: "Unit", Help: "m, km, ft, mi, or a label of your own; a file that states its unit is converted",
	}
	snapLimit = Option{
		Name: "snap-limit", Kind: Positive, Unit: Length, Blank: "no limit",
		Label: "Leave out points farther from a street than", Help: "leave out points farther than this from a street",
	}
	speed = Option{Name: "speed", Kind: Positive, Unit: Unit{Word: "SPEED"}, Label: "Speed"}

	trials   = Option{Name: "trials", Kind: Whole, Most: limit.Trials, Default: "1000", Label: "Trials", Help: "random instances to solve; 0 for formulas only"}
	seed     = Option{Name: "seed", Kind: Seed, Default: "1", Label: "Seed", Help: "fixes every random draw, on any number of cores"}
	instance = Option{Name: "instance", Kind: Whole, Least: 1, Most: 1 << 30, Default: "1", PageOnly: true}
	folder   = Option{Name: "out", Kind: Target, Unit: Unit{Word: "DIR"}}
)

// topology's default is the first of its choices.
func topology(choices ...string) Option {
	return Option{
		Name: "topology", Kind: Choice, Choices: choices, Default: ByCase(choices[0]),
		Help: "the kind of place; --file implies file, and --degree or --edges regular",
	}
}

// sweep says what a view's chart varies. A command draws no such chart.
func sweep(choices ...string) Option {
	return Option{Name: "sweep", Kind: Choice, Choices: choices, Blank: "no chart", Opening: "supply", Label: "Vary", PageOnly: true}
}

// pageChoice is a choice that only the page has, and whose default is the first.
func pageChoice(name, label string, choices ...string) Option {
	o := Option{Name: name, Kind: Choice, Choices: choices, Label: label, PageOnly: true}
	return o.defaulting(ByCase(o.Values()[0]))
}

func column(name, blank, label, help string) Option {
	return Option{Name: name, Unit: Unit{Word: "COLUMN"}, Blank: blank, Label: label, Help: help}
}

// points declares a file of points or of trips, and how it is read.
func points(name, label, help string) Options {
	noun := strings.ToLower(label)
	return Options{
		{Name: name, Kind: Source, Help: help},
		column(name+"-count", "one a row", label+" count", "the column that says how many "+noun+" a row stands for"),
		{Name: name + "-layer", Blank: "the likeliest", Label: label + " layer", Help: "which layer, sheet or file of an archive holds the " + noun},
	}
}
