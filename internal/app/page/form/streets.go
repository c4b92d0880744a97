package form

import (
	"slices"
	"strings"

	"rbmp/internal/app/param"
	"rbmp/internal/app/task"
)

// This file keeps a user's streets the same in every view and mode. It does so by
// writing them into the views' links, so that a link alone still says what is shown.

// The parameters, by what they belong to.
const (
	// choiceFields say how the files of streets are read, and from which area a town's can be fetched.
	choiceFields = "layer oneway ways near-misses links unit area"
	// weightFields name their columns.
	weightFields = "demand-weight supply-weight"
	// sketchFields are places on them.
	sketchFields = "boundary-at hub depot"
	// generatedFields describe a line or a generated network.
	generatedFields = "degree edges length town hotspot demand-at supply-at"
)

// Streets is the part of a link that names files of streets and says how they are read.
type Streets struct{ param.Link }

// StreetsOf returns a link's streets, which have no parameters if it names no file.
func StreetsOf(link param.Link) (streets Streets) {
	if link.All("file") == nil {
		return streets
	}
	for _, pair := range link.Pairs {
		if pair.Name == "file" || among(choiceFields, pair.Name) {
			streets.Add(pair.Name, pair.Value)
		}
	}
	return streets
}

func among(fields, name string) bool { return slices.Contains(strings.Fields(fields), name) }

// Into returns a link with these streets in place of its own line or network, and without
// the values that suited only that. Streets with no files take a link back to its opening network.
func (s Streets) Into(link param.Link) param.Link {
	if s.Pairs == nil && link.All("file") == nil {
		return link
	}
	differs := func(name string) bool { return !slices.Equal(link.All(name), s.All(name)) }
	dropped := "topology file by " + choiceFields + " " + generatedFields
	otherStreets := differs("file") || differs("layer") || differs("area")
	if otherStreets {
		dropped += " " + weightFields + " " + sketchFields
	}
	if otherStreets || differs("unit") {
		dropped += " " + strings.Join(param.NamesIn(param.Length, param.Density), " ")
	}
	next := param.Link{View: link.View}
	// Points with coordinates would make no sense on the opening line, so they wait for other streets.
	if s.Pairs != nil || givesAny(link, "demand supply trips") {
		next.Add("topology", task.File)
	}
	for _, pair := range link.Pairs {
		if !among(dropped, pair.Name) {
			next.Add(pair.Name, pair.Value)
		}
	}
	next.Pairs = append(next.Pairs, s.Pairs...)
	if s.Pairs != nil && link.View == "network" && !givesAny(next, "m n mu lambda") {
		next.Add("by", "counts") // its opening densities would be absurd in the file's unit
	}
	if s.Pairs != nil && link.View == "fleet" {
		// The other views leave these values out, and a fleet would then take the opposite ones.
		for _, rule := range []param.Pair{{Name: "oneway", Value: "ignore"}, {Name: "ways", Value: "all"}} {
			if s.All(rule.Name) == nil {
				next.Add(rule.Name, rule.Value)
			}
		}
	}
	return next
}

// UseStreets turns the form to loaded streets, read as they are everywhere else.
func (f *Form) UseStreets(s Streets) {
	f.Choose("topology", task.File)
	for _, name := range strings.Fields(choiceFields) {
		if values := s.All(name); values != nil {
			f.Choose(name, values[0])
		} else {
			f.Clear(name)
		}
	}
	f.preferCounts()
}

// KeepDomain follows a change of mode. Each mode has its own menu of topologies, and
// the user's streets stay in use unless a line was chosen in their place.
func (f *Form) KeepDomain(before param.Link, s Streets) {
	f.Arrange()
	switch was := strings.Join(before.All("topology"), ""); {
	case was == task.File:
		f.Choose("topology", task.File)
	case was == task.Line && f.Value("topology") == task.File:
		f.Choose("topology", task.Line)
	case was != task.Line && s.Pairs != nil:
		f.UseStreets(s)
	}
}

// Adopt turns the form to files that are about to replace the old ones of their field. The area is set for a town that was fetched.
func (f *Form) Adopt(role task.Role, old []param.File, loaded Streets, area string) {
	// A link's area stays only for the very file that the link names.
	if role.Field == "file" && (area != "" || !slices.Equal(f.Wanted["file"], param.Names(role.Files))) {
		defer f.Choose("area", area)
	}
	if area != "" && f.Value("topology") != task.File {
		f.Choose("by", "counts") // densities that suited a generated network would be absurd for each metre
	}
	if f.Wanted[role.Field] != nil {
		delete(f.Wanted, role.Field)
		return // a link has set the other inputs for these files
	}
	switch {
	case role.Field == "file":
		f.adoptStreets(len(old) == 0 || slices.Contains(param.Names(old), role.Files[0].Name))
	case role.Field == "trips", role.Field == "zones":
		f.adoptTrips(loaded)
	case role.Field != "depots" && role.Field != "boundary" && f.Control("mode") != nil:
		f.adoptPoints(role.OnLine, loaded)
	}
	for _, menu := range role.Menus {
		if !slices.Contains(menu.Options, f.Value(menu.Field)) {
			f.Clear(menu.Field)
		}
	}
	for _, setting := range role.Settings {
		f.Choose(setting.Name, setting.Value)
	}
}

// adoptStreets keeps the choices if the streets are the first, or the same ones with another part.
func (f *Form) adoptStreets(keepChoices bool) {
	if !keepChoices || f.Value("topology") != task.File {
		f.ClearSketch()
	}
	f.Choose("topology", task.File)
	if !keepChoices {
		for _, name := range strings.Fields(choiceFields + " snap-limit radius") {
			f.Clear(name)
		}
	}
	f.preferCounts()
}

// ClearSketch forgets what was drawn on a place that is being left.
func (f *Form) ClearSketch() {
	for name := range strings.FieldsSeq(sketchFields) {
		f.Clear(name)
	}
}

func (f *Form) adoptPoints(onLine bool, loaded Streets) {
	wasOnStreets := f.Value("topology") == task.File
	f.Choose("mode", "match")
	switch {
	case onLine:
		f.Choose("topology", task.Line)
		f.Choose("from", "files")
	case wasOnStreets:
		f.Choose("topology", task.File)
	default:
		f.UseStreets(loaded)
	}
}

func (f *Form) adoptTrips(loaded Streets) {
	f.Choose("requests", "trips")
	if f.Value("topology") != task.File {
		f.UseStreets(loaded)
	}
}

// preferCounts turns away from the opening example's densities, which would be absurd in a file's unit.
func (f *Form) preferCounts() {
	if f.untouched("mu") && f.untouched("lambda") {
		f.Choose("by", "counts")
	}
}

// Clear returns a menu to its first option, or a line of text to its opening value.
func (f *Form) Clear(name string) {
	c := f.Control(name)
	switch {
	case c == nil:
	case c.Kind == Menu:
		c.SetValue(c.Options()[0].Value)
	default:
		c.SetValue(c.DefaultValue())
	}
}

// SwapSides exchanges what was chosen for the demand's files and for the supply's.
func (f *Form) SwapSides() {
	f.Wanted["demand"], f.Wanted["supply"] = f.Wanted["supply"], f.Wanted["demand"]
	for _, choice := range []string{"-count", "-layer"} {
		demand := f.Value("demand" + choice)
		f.Choose("demand"+choice, f.Value("supply"+choice))
		f.Choose("supply"+choice, demand)
	}
}

func (f *Form) untouched(name string) bool {
	c := f.Control(name)
	return c == nil || c.Untouched()
}

// Without returns a link without the files of a side, or the trips, and what was chosen for them.
func Without(link param.Link, side string) param.Link {
	dropped := side + " " + side + "-count " + side + "-layer"
	if side == "trips" && link.All(side) != nil {
		dropped += " from to date-order snap-limit trips-party scale spread time-zone zones zones-layer"
	}
	next := param.Link{View: link.View}
	for _, pair := range link.Pairs {
		if !among(dropped, pair.Name) {
			next.Add(pair.Name, pair.Value)
		}
	}
	return next
}
