package town

import (
	"strings"

	"rbmp/internal/app/param"
)

// Extension ends the name of a town's file.
const Extension = ".osm"

// Town is a file of streets, and the area that it is fetched from.
// The page leaves the area as text: a worker checks it, and writes its query.
type Town struct{ File, Area string }

// Name returns what the user calls the town.
func (t Town) Name() string { return strings.TrimSuffix(t.File, Extension) }

// Of returns the town whose streets a link uses, if it names one file and one area.
func Of(link param.Link) (t Town, found bool) {
	areas, files := link.All("area"), link.All("file")
	if len(areas) != 1 || len(files) != 1 {
		return Town{}, false
	}
	return Town{files[0], areas[0]}, true
}

// Complete names a file in a link that has only an area.
func Complete(link *param.Link) {
	if link.All("area") == nil || link.All("file") != nil {
		return
	}
	link.Add("file", "a town"+Extension)
	if link.View == "network" && link.All("mu") == nil && link.All("lambda") == nil {
		link.Add("by", "counts") // the opening densities would be absurd for each metre
	}
}

// Namesakes reports whether two links give one name to the streets of different areas.
func Namesakes(a, b param.Link) bool {
	one, first := Of(a)
	other, second := Of(b)
	return first && second && one.File == other.File && one.Area != other.Area
}
