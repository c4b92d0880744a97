package study

import (
	"math"
	"unicode/utf8"

	"rbmp/internal/app/param"
	"rbmp/internal/app/task"
	"rbmp/internal/base/number"
	"rbmp/internal/base/unit"
)

const maxUnitLength = 20

func readUnit(r *param.Reader) unit.Unit {
	if utf8.RuneCountInString(r.Text("unit")) > maxUnitLength {
		r.Fail("unit", "Use m, km, ft, mi, or a label of at most %d letters.", maxUnitLength)
	}
	return unit.Parse(r.Value("unit"))
}

func readSpeed(r *param.Reader) unit.Speed {
	return unit.Speed{Value: r.Number("speed"), Unit: r.Choice("speed-unit")}
}

// noteUnused says of each of the fields that was given that it has no effect, and when.
func noteUnused(r *param.Reader, when string, fields ...string) {
	for _, field := range fields {
		if r.Has(field) {
			r.Notes = append(r.Notes, "“"+field+"” has no effect "+when+".")
		}
	}
}

// ReadRecipe reads a line or a network.
func ReadRecipe(r *param.Reader) task.Recipe {
	recipe := readStreets(r)
	if recipe.Topology == task.File {
		return recipe
	}
	unused := func(fields ...string) { noteUnused(r, "when the topology is "+recipe.Topology, fields...) }
	recipe.Length = r.Number("length")
	switch recipe.Topology {
	case task.Line:
		unused("edges", "degree", "town", "hotspot")
	case task.Town:
		recipe.Edges, recipe.Town, recipe.Hotspot = r.Whole("edges"), r.Seed("town"), r.Number("hotspot")/100
		unused("degree")
	case task.Regular:
		recipe.Edges, recipe.Degree = r.Whole("edges"), r.Whole("degree")
		unused("town", "hotspot")
	default:
		recipe.Edges = r.Whole("edges")
		unused("degree", "town", "hotspot")
	}
	return recipe
}

// readStreets reads all of a recipe but the size of a generated place. Without a
// topology, files mean the files' network, and a degree or edges a regular one.
func readStreets(r *param.Reader) task.Recipe {
	recipe := task.Recipe{Topology: r.Choice("topology")}
	switch {
	case r.Text("topology") != "":
	case r.Has("file"):
		recipe.Topology = task.File
	case r.Has("degree", "edges"):
		recipe.Topology = task.Regular
	}
	r.Cases = append(r.Cases, recipe.Topology)
	recipe.Unit = readUnit(r)
	unused := func(fields ...string) { noteUnused(r, "when the topology is "+recipe.Topology, fields...) }
	if recipe.Topology == task.File || recipe.Topology == task.Grid || recipe.Topology == task.Town {
		recipe.OneWay = r.Choice("oneway") == "follow"
	} else {
		unused("oneway")
	}
	if recipe.Topology != task.File {
		unused("file", "demand-weight", "supply-weight", "ways", "near-misses", "links", "layer", "snap-limit")
		return recipe
	}
	recipe.DrivableOnly = r.Choice("ways") == "drivable"
	recipe.KeepNearMisses = r.Choice("near-misses") == "keep"
	recipe.DirectedLinks = r.Choice("links") == "directed"
	recipe.Files, recipe.Layer = r.Files["file"], r.Text("layer")
	recipe.DemandWeight, recipe.SupplyWeight = r.Text("demand-weight"), r.Text("supply-weight")
	if len(recipe.Files) == 0 {
		r.Fail("file", "Choose a file of streets.")
	}
	unused("length", "edges", "degree", "town", "hotspot")
	return recipe
}

func readPopulation(r *param.Reader) task.Population {
	if !r.Has("mu", "lambda") {
		return task.Population{M: r.Whole("m"), N: r.Whole("n")}
	}
	if r.Has("m", "n") {
		r.Fail("m", "Give counts (m and n) or densities (mu and lambda), not both.")
		return task.Population{}
	}
	return task.Population{Mu: r.Number("mu"), Lambda: r.Number("lambda")}
}

// checkPopulation refuses too many points, and blames the larger side.
func checkPopulation(c task.Population, length float64, most int) error {
	demand, supply := c.Expected(length)
	if total := math.Round(demand) + math.Round(supply); total > float64(most) {
		return param.Blame(populationField(c, demand > supply), "That makes %s points in all, and the limit is %s.", number.Short(total), number.Count(most))
	}
	return nil
}

func populationField(c task.Population, demand bool) string {
	fields := [2]string{"m", "n"}
	if c.Poisson() {
		fields = [2]string{"mu", "lambda"}
	}
	if demand {
		return fields[0]
	}
	return fields[1]
}
