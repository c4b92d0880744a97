package street

import (
	"maps"
	"slices"
	"strings"

	"rbmp/internal/read/source"
	"rbmp/internal/read/table"
	"rbmp/internal/read/text"
)

// A column of directions may also mark a line that no vehicle uses.
const (
	nonVehicular = Backward + 1 + iota
	closedBothWays
	nonStreet
)

// town is a number of streets so great that they are never all one-way, nor mostly closed.
const town = 20

// spellings hold for every attribute of direction.
var spellings = map[string]Flow{
	"yes": Forward, "true": Forward, "1": Forward, "ft": Forward, "forward": Forward, "oneway": Forward, "one-way": Forward, "one way": Forward,
	"-1": Backward, "tf": Backward, "backward": Backward, "reverse": Backward, "reversed": Backward,
	"no": TwoWay, "false": TwoWay, "0": TwoWay, "b": TwoWay, "both": TwoWay, "tw": TwoWay, "twoway": TwoWay, "two-way": TwoWay, "two way": TwoWay,
	"in direction": Forward, "in opposite direction": Backward, "both directions": TwoWay,
	"same direction": Forward, "opposite direction": Backward, "même direction": Forward, "direction contraire": Backward, "bi-directionel": TwoWay,
	// These may be driven either way, though not at the same time.
	"reversible": TwoWay, "alternating": TwoWay,
	"unknown": Unsaid,
}

// flowColumn reads one attribute of direction, whose letters depend on the rest of its values.
type flowColumn struct {
	tag   source.Tag
	flows map[string]Flow
	// unknown lists the values that are not understood, and misses counts the records that needed one.
	unknown []string
	misses  int
	// opened is set if N was taken as two-way, for being too common to mean closed.
	opened bool
}

func newFlowColumn(tags *source.Tags, tag source.Tag, records int) flowColumn {
	c := flowColumn{tag: tag, flows: map[string]Flow{}}
	meanings := maps.Clone(spellings)
	maps.Copy(meanings, codes(tags, tag, records))
	values := tags.Values(tag)
	if isMostly := 2*count(tags, tag, records, "n") > records; isMostly && records > town && meanings["n"] == closedBothWays {
		meanings["n"] = TwoWay
		c.opened = true
	}
	c.flows[""] = meanings[""]
	for _, value := range values {
		if flow, ok := meanings[spelling(value)]; ok {
			c.flows[value] = flow
		} else {
			c.unknown = append(c.unknown, value)
		}
	}
	// A "direction" with many other values is a bearing. There, and among codes that run on to 2 and 3, 1 is not yes.
	isBearing := tag == source.PlainDirection && len(c.unknown) > 2*(len(values)-len(c.unknown))
	if isBearing || (tag != source.OneWay && has(c.unknown, "2", "3")) || (has(c.unknown, "2") && hasOnly(values, "0", "1", "2", "3")) {
		c.unknown = values
		c.flows = map[string]Flow{"": Unsaid}
	}
	return c
}

func spelling(value string) string { return strings.ToLower(source.CanonicalID(value)) }

func has(values []string, spellings ...string) bool {
	return slices.ContainsFunc(values, func(value string) bool { return oneOf(spelling(value), spellings...) })
}

func hasOnly(values []string, spellings ...string) bool {
	return !slices.ContainsFunc(values, func(value string) bool { return !oneOf(spelling(value), spellings...) })
}

// count returns how many records have a value, in either case.
func count(tags *source.Tags, tag source.Tag, records int, value string) (n int) {
	for i := range records {
		if strings.EqualFold(tags.Get(tag, i), value) {
			n++
		}
	}
	return n
}

// codes returns what letters, numbers and blanks mean in a column, which is read as a whole.
func codes(tags *source.Tags, tag source.Tag, records int) map[string]Flow {
	values, key := tags.Values(tag), table.NewName(tags.Name(tag)).Key
	blanks := count(tags, tag, records, "")
	switch {
	case key == "trafficdir" && has(values, "2", "3") && hasOnly(values, "-1", "1", "2", "3"): // Canada's National Road Network
		return map[string]Flow{"-1": Unsaid, "1": TwoWay, "2": Forward, "3": Backward}
	case key == "trafdir" && hasOnly(values, "w", "a", "t", "p"), tag == source.TrafficDirection && has(values, "a"):
		// New York's LION has with, against, two-way and pedestrian. Its blanks are shores and boundaries, and are never most of it.
		meanings := map[string]Flow{"w": Forward, "a": Backward, "t": TwoWay, "p": nonVehicular}
		if has(values, "t") || 2*blanks < records {
			meanings[""] = nonStreet
		}
		return meanings
	}
	meanings := map[string]Flow{"nv": nonVehicular}
	if tag == source.OneWay { // elsewhere N is north
		meanings["y"], meanings["n"] = Forward, TwoWay
	}
	if has(values, "ft", "tf") && !has(values, "y", "s", "e", "w") {
		meanings["n"] = closedBothWays
	}
	// A full column with only T and F may as well mean true and false.
	switch onlyTwo := !has(values, "b") && !slices.Contains(values, "N"); {
	case onlyTwo && (slices.Contains(values, "t") || slices.Contains(values, "f")): // as PostgreSQL writes them
		meanings["t"], meanings["f"] = Forward, TwoWay
	case onlyTwo && records > town && blanks == 0 && tags.Values(source.FeatureClass) == nil:
	default: // from and to
		meanings["f"], meanings["t"] = Forward, Backward
	}
	return meanings
}

// flowReader finds each record's flow among the attributes that may give it.
type flowReader struct {
	tags    *source.Tags
	columns []flowColumn
}

func newFlowReader(tags *source.Tags, records int) *flowReader {
	f := &flowReader{tags: tags}
	for _, tag := range []source.Tag{source.OneWay, source.TrafficDirection, source.PlainDirection} {
		if tags.Values(tag) != nil {
			f.columns = append(f.columns, newFlowColumn(tags, tag, records))
		}
	}
	// TransCAD's "Dir" is 0, 1 or -1. More often the name stands for the N of N Main St, which is worth no warning.
	values := tags.Values(source.ShortDirection)
	if f.columns == nil && values != nil && hasOnly(values, "0", "1", "-1") {
		f.columns = append(f.columns, newFlowColumn(tags, source.ShortDirection, records))
	}
	return f
}

// read returns a record's flow, and its use if that shows that no vehicle drives it.
func (f *flowReader) read(r record) (flow Flow, use Use) {
	if reverse := r.get(source.ReverseCost); reverse != "" {
		return flowOfBans(r.get(source.Cost) == source.Barred, reverse == source.Barred)
	}
	for i := range f.columns {
		c := &f.columns[i]
		value := f.tags.Get(c.tag, r.index)
		next, understood := c.flows[value]
		switch {
		case !understood && i == 0:
			c.misses++
		case next == nonVehicular:
			return TwoWay, Minor
		case next == closedBothWays:
			return TwoWay, Closed
		case next == nonStreet:
			return TwoWay, NoStreet
		case flow == Unsaid, flow == Forward && next == Backward:
			// One column may say that a street is one-way, and the next which way.
			flow = next
		}
	}
	return flow, Unclassed
}

// understood reports that some attribute gives directions, so that any other is likely to repeat it.
func (f *flowReader) understood() bool {
	return f.columns != nil || f.tags.Values(source.ReverseCost) != nil
}

func flowOfBans(forwardBarred, backwardBarred bool) (Flow, Use) {
	switch {
	case forwardBarred && backwardBarred:
		return TwoWay, Minor
	case forwardBarred:
		return Backward, Unclassed
	case backwardBarred:
		return Forward, Unclassed
	}
	return TwoWay, Unclassed
}

func (r record) impliesOneWay() bool {
	return r.get(source.OneWay) == "" && (oneOf(r.get(source.Junction), "roundabout", "circular") || r.hasClass("motorway"))
}

func (f *flowReader) describe(report *source.Report) {
	for _, c := range f.columns {
		if c.opened {
			report.Warn("In %s, most streets have N, so it was read as two-way, though beside FT and TF it usually means closed. "+
				"For a street that is closed, set access to no.", text.Quote(f.tags.Name(c.tag)))
		}
		if c.misses > 0 {
			report.Warn("In %s, %s could not be read as a direction, so %s taken as two-way. Use yes, no or -1, or FT, TF or B.",
				text.Quote(f.tags.Name(c.tag)), text.List(c.unknown), text.CountWithVerb(c.misses, "street"))
		}
	}
}
