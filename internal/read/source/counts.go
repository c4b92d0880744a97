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
	// PerRow is nil unless a column of counts was chosen.
	PerRow []int
	// CountColumns names the columns that look like counts, and the chosen one.
	CountColumns []string
}

// Of returns a row's count. The destinations of trips follow their origins, and have the same counts.
func (c Counts) Of(row int) int {
	if c.PerRow == nil {
		return 1
	}
	return c.PerRow[row%len(c.PerRow)]
}

// countKeys name counts. Passengers are not among them, since a party takes one vehicle.
var countKeys = []string{
	"count", "counts", "cnt", "capacity", "weight", "quantity", "qty", "demand", "supply", "fleet", "fleetsize", "anzahl",
	"vehicle", "vehicles", "car", "cars", "taxi", "taxis", "bike", "bikes", "rider", "riders", "trip", "trips", "request", "requests",
}

// IsCount spots names such as "capacity", "vehicle_count" and "num_bikes_available".
func IsCount(name table.Name) bool {
	key := name.Key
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
}

// Read applies the column that is wanted. If none is, it warns of those that look like counts.
func (c Counter) Read(wanted Wanted, report *Report) (counts Counts, err error) {
	chosen := c.find(wanted.Count)
	// Each look at a column is a pass over the file, and no real table has more counts than this.
	looks := 16
	for i, column := range c.Columns {
		if i == chosen {
			counts.CountColumns = append(counts.CountColumns, column.Name)
		} else if looks > 0 && IsCount(table.NewName(column.Name)) {
			looks--
			if c.wouldMatter(column) {
				counts.CountColumns = append(counts.CountColumns, column.Name)
			}
		}
	}
	switch {
	case chosen >= 0:
		counts.PerRow, err = c.load(c.Columns[chosen], report)
	case wanted.Count != "":
		err = c.missing(wanted.Count)
	case counts.CountColumns != nil:
		side := "demand"
		if wanted.Destinations {
			side = "supply"
		} else if wanted.Trips {
			side = "trips"
		}
		report.Warn("Each row of %s counts once, though it has %s. If that says how many a row stands for, set the %s count to it (--%s-count %s).",
			text.FileName(c.File), text.List(counts.CountColumns), side, side, text.Quote(counts.CountColumns[0]))
	}
	return counts, err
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

func (c Counter) missing(name string) error {
	var names []string
	for _, column := range c.Columns {
		names = append(names, column.Name)
	}
	if names == nil {
		return fmt.Errorf("there is no column of numbers called %s to count by", text.Quote(name))
	}
	return fmt.Errorf("there is no column of numbers called %s to count by; there are %s", text.Quote(name), text.List(names))
}

// wouldMatter reports a column of mostly whole numbers that are not all 1.
func (c Counter) wouldMatter(column Column) bool {
	values, filled := column.Load(len(c.Lines))
	lead, varies := 0, false
	for row, value := range values {
		switch {
		case !filled[row]:
		case value < 0 || value != math.Trunc(value):
			lead--
		default:
			lead++
			varies = varies || value != 1
		}
	}
	return varies && lead >= 0
}

func (c Counter) load(column Column, report *Report) ([]int, error) {
	values, filled := column.Load(len(c.Lines))
	name := text.Quote(column.Name)
	counts := make([]int, len(values))
	var blank Rows
	total := 0
	for row, value := range values {
		switch line := c.Lines[row]; {
		case !filled[row]:
			blank.Add(line)
		case value < 0:
			return nil, text.Errorf(line, "the count %s in column %s is negative", number.Exact(value), name)
		case value != math.Trunc(value):
			return nil, text.Errorf(line, "the count %s in column %s is not a whole number", number.Exact(value), name)
		case value > float64(c.Most-total):
			return nil, text.Errorf(line, "the counts in column %s add up to more than the limit of %s", name, number.Count(c.Most))
		}
		counts[row] = int(value)
		total += counts[row]
	}
	if total == 0 {
		return nil, fmt.Errorf("every count in column %s is 0, so there are no points", name)
	}
	report.Note("By column %s, the rows of %s stand for %s in all.", name, text.FileName(c.File), number.Count(total))
	blank.Warn(report, c.File, "row", "left out for having no number in column "+name, "")
	if doubt := column.Doubt(); doubt != "" {
		report.Warn("In column %s of %s, %s.", name, text.FileName(c.File), doubt)
	}
	return counts, nil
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
