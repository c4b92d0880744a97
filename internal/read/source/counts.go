package source

import (
	"fmt"
	"iter"
	"math"
	"slices"
	"strconv"
	"strings"

	"rbmp/internal/base/number"
	"rbmp/internal/read/table"
	"rbmp/internal/read/text"
)

// Counts says how many points each row stands for.
type Counts struct {
	// PerRow is nil unless a column of counts was chosen. Only those of flows may be fractions.
	PerRow []float64
	// CountColumns names the columns that look like counts, and the chosen one.
	CountColumns []string
}

// Of returns a row's count.
func (c Counts) Of(row int) int {
	if c.PerRow == nil {
		return 1
	}
	return int(c.PerRow[row])
}

// countKeys name counts. Passengers are not among them, since a party takes one vehicle.
var countKeys = []string{
	"count", "counts", "cnt", "capacity", "weight", "quantity", "qty", "demand", "supply", "fleet", "fleetsize", "anzahl", "flow",
	"vehicle", "vehicles", "car", "cars", "taxi", "taxis", "bike", "bikes", "rider", "riders", "trip", "trips", "request", "requests",
}

// IsCount spots names such as "capacity", "vehicle_count" and "num_bikes_available".
func IsCount(name table.Name) bool {
	key := name.Key
	if (table.Header{name}).Index("vehiclecount", "requestcount", "vehiclesavailable", "bikesavailable", "numvehicles", "numrequests") == 0 {
		return true // perhaps as a shapefile cuts it
	}
	for _, prefix := range []string{"numberof", "noof", "num", "total", "available", "idle", "n"} {
		key = strings.TrimPrefix(key, prefix)
	}
	for _, suffix := range []string{"available", "count", "capacity"} {
		if rest, ok := strings.CutSuffix(key, suffix); ok && rest != "" {
			key = rest
		}
	}
	// Alone, "vehicle" or "trip" is an id.
	isID := key == name.Key && slices.Contains(countKeys, key+"s") && key != "count"
	return slices.Contains(countKeys, key) && !isID
}

// Counter finds the counts among a file's numeric columns.
type Counter struct {
	File    string
	Columns []Column
	// Lines gives the line of each row.
	Lines []int
	// Most is the limit on the total.
	Most int
	// Parties names the columns that hold the sizes of parties, and so are not taken for counts.
	Parties []string
}

// mostLooks bounds the columns that are examined. Each look is a pass over the file, and no real table has more counts than this.
const mostLooks = 16

// Read applies the column that is wanted. If none is, it warns of those that look like counts, or for depots takes the likeliest.
func (c Counter) Read(wanted Wanted, report *Report) (counts Counts, err error) {
	chosen := c.find(wanted.Count)
	isGuess := wanted.Depots && wanted.Count == ""
	if isGuess {
		chosen = c.findVehicles()
	}
	looks := mostLooks
	for i, column := range c.Columns {
		if i == chosen {
			counts.CountColumns = append(counts.CountColumns, column.Name)
		} else if looks > 0 && IsCount(table.NewName(column.Name)) && !slices.Contains(c.Parties, column.Name) {
			looks--
			if c.wouldMatter(column, wanted.Flows) {
				counts.CountColumns = append(counts.CountColumns, column.Name)
			}
		}
	}
	switch label, flag := wanted.side(); {
	case chosen >= 0:
		counts.PerRow, err = c.load(c.Columns[chosen], wanted.Flows, report)
		if isGuess && len(counts.CountColumns) > 1 {
			report.Note("Of %s, that looked the likeliest. To use another, set the depots count to it (--depots-count COLUMN).", text.List(counts.CountColumns))
		}
	case wanted.Count != "":
		err = c.missing(wanted.Count, "to count by")
	case counts.CountColumns != nil:
		report.Warn("Each row of %s counts once, though it has %s. If that says how many a row stands for, set the %s count to it (--%s-count %s).",
			text.FileName(c.File), text.List(counts.CountColumns), label, flag, text.Quote(counts.CountColumns[0]))
	}
	return counts, err
}

// side gives the words that begin the labels of a file's controls, and its flags.
func (w Wanted) side() (label, flag string) {
	switch {
	case w.Depots:
		return "depots", "depots"
	case w.Destinations:
		return "vehicles", "supply"
	case w.Trips:
		return "trips", "trips"
	}
	return "riders", "demand"
}

// findVehicles returns the column that is likeliest to count a depot's vehicles, or -1. What a depot could hold comes last.
func (c Counter) findVehicles() int {
	words := []string{"vehicle", "fleet", "taxi", "car", "bike", "supply", "count", "cnt", "quantity", "qty", "anzahl", "capacity"}
	best, bestRank := -1, len(words)
	for i, column := range c.Columns {
		name := table.NewName(column.Name)
		rank := slices.IndexFunc(words, func(word string) bool { return strings.Contains(name.Key, word) })
		// A vehicle_capacity is its seats, and a rider_count is no count of vehicles.
		isOther := slices.ContainsFunc([]string{"vehiclecapacity", "rider", "trip", "request", "demand"}, func(word string) bool {
			return strings.Contains(name.Key, word)
		})
		if IsCount(name) && !isOther && rank >= 0 && rank < bestRank {
			best, bestRank = i, rank
		}
	}
	return best
}

// find takes a name as it is written, or else in any case and spacing.
func (c Counter) find(name string) int {
	if name == "" {
		return -1
	}
	if i := slices.IndexFunc(c.Columns, func(column Column) bool { return column.Name == name }); i >= 0 {
		return i
	}
	key := table.NewName(name).Key
	return slices.IndexFunc(c.Columns, func(column Column) bool { return table.NewName(column.Name).Key == key })
}

func (c Counter) missing(name, purpose string) error {
	var names []string
	for _, column := range c.Columns {
		names = append(names, column.Name)
	}
	if names == nil {
		return fmt.Errorf("there is no column of numbers called %s %s", text.Quote(name), purpose)
	}
	return fmt.Errorf("there is no column of numbers called %s %s; there are %s", text.Quote(name), purpose, text.List(names))
}

// wouldMatter reports a column of mostly whole numbers, unless fractions will do, that are not all 1.
func (c Counter) wouldMatter(column Column, fractions bool) bool {
	values, filled := column.Load(len(c.Lines))
	lead, varies := 0, false
	for row, value := range values {
		switch {
		case !filled[row]:
		case value < 0 || (value != math.Trunc(value) && !fractions):
			lead--
		default:
			lead++
			varies = varies || value != 1
		}
	}
	return varies && lead >= 0
}

// load takes fractions, and any total, for flows.
func (c Counter) load(column Column, flows bool, report *Report) ([]float64, error) {
	values, filled := column.Load(len(c.Lines))
	name := text.Quote(column.Name)
	most := float64(c.Most)
	if flows {
		most = 1e15
	}
	var blank Rows
	total := 0.0
	for row, value := range values {
		switch line := c.Lines[row]; {
		case !filled[row]:
			blank.Add(line)
		case value < 0:
			return nil, text.Errorf(line, "the count %s in column %s is negative", number.Exact(value), name)
		case value != math.Trunc(value) && !flows:
			return nil, text.Errorf(line, "the count %s in column %s is not a whole number", number.Exact(value), name)
		case value > most-total:
			return nil, text.Errorf(line, "the counts in column %s add up to more than the limit of %s", name, number.Count(int(most)))
		}
		total += value
	}
	if total == 0 {
		return nil, fmt.Errorf("every count in column %s is 0, so there are no points", name)
	}
	report.Note("By column %s, the rows of %s stand for %s in all.", name, text.FileName(c.File), number.Short(total))
	blank.Warn(report, c.File, "row", "left out for having no number in column "+name, "")
	c.warnOfDoubt(column, report)
	return values, nil
}

func (c Counter) warnOfDoubt(column Column, report *Report) {
	if doubt := column.Doubt(); doubt != "" {
		report.Warn("In column %s of %s, %s.", text.Quote(column.Name), text.FileName(c.File), doubt)
	}
}

// CopyIDs yields the ids of the points that a row stands for: its own for one, and "depot#1", "depot#2" and so on for more.
func CopyIDs(id string, count int) iter.Seq[string] {
	return func(yield func(string) bool) {
		if count == 1 {
			yield(id)
			return
		}
		const longest = 100 // a million copies of a huge id would fill the memory
		stem := strings.ToValidUTF8(id[:min(len(id), longest)], "") + "#"
		for i := range count {
			if !yield(stem + strconv.Itoa(i+1)) {
				return
			}
		}
	}
}
