package source

import (
	"iter"
	"slices"
	"strings"

	"rbmp/internal/read/table"
)

// MaxProperties bounds the different names that are kept from one file.
const MaxProperties = 10_000

// Column is a numeric column or property. Its cells stay text until asked for.
type Column struct {
	Name    string
	numbers *table.Column
	// Cells yields the records' cells in order. It may pass over those that hold no number, except in a table or a Timing.
	Cells iter.Seq2[int, string]
}

// Number reads one of the cells.
func (c Column) Number(cell string) (float64, bool) { return c.numbers.Number(cell) }

// Doubt says how numbers were read that could have been read another way, or is "".
func (c Column) Doubt() string { return c.numbers.Doubt }

// Load returns each record's value, or 0, and whether it has one.
func (c Column) Load(records int) (values []float64, filled []bool) {
	values, filled = make([]float64, records), make([]bool, records)
	for record, cell := range c.Cells {
		if value, ok := c.numbers.Number(cell); ok && record < records {
			values[record], filled[record] = value, true
		}
	}
	return values, filled
}

// IsLabel spots names such as "osmid" and "link_id", whose numbers measure nothing.
func IsLabel(name table.Name) bool {
	lower := strings.ToLower(name.Text)
	return name.Key == "" || strings.HasPrefix(name.Key, "unnamed") || strings.HasSuffix(lower, "_id") || strings.HasSuffix(name.Text, "ID") ||
		slices.Contains([]string{"id", "fid", "gid", "osmid", "objectid", "key", "ref", "fromnode", "tonode", "u", "v"}, name.Key)
}

// TableColumns returns a table's numeric columns, apart from ids and the given ones.
func TableColumns(t *table.Table, except ...int) []Column {
	var columns []Column
	taken := map[string]bool{}
	for i, name := range t.Header {
		// Where other columns hold the ends, a column called u is a quantity.
		label := IsLabel(name) && (len(name.Key) != 1 || len(except) == 0)
		if !t.Columns[i].Numeric() || label || slices.Contains(except, i) || taken[name.Text] {
			continue
		}
		taken[name.Text] = true
		columns = append(columns, tableColumn(t, i))
	}
	return columns
}

func tableColumn(t *table.Table, i int) Column {
	return Column{t.Header[i].Text, &t.Columns[i], func(yield func(int, string) bool) {
		for record, row := range t.All() {
			if !yield(record, row.Cell(i)) {
				return
			}
		}
	}}
}

// Properties gathers the values that each record names for itself.
type Properties struct {
	byName map[string]*property
	all    []*property
	// tags are those of the properties that describe a street.
	tags Tags
}

type property struct {
	name     string
	tag      Tag
	isTiming bool
	numbers  table.Column
	records  []int32
	cells    []string
}

// Add takes one value. Records come in order.
func (ps *Properties) Add(record int, name, value string) {
	p := ps.byName[name]
	if p == nil {
		if len(ps.all) == MaxProperties {
			return
		}
		if ps.byName == nil {
			ps.byName = map[string]*property{}
		}
		folded := table.NewName(name)
		p = &property{name: name, tag: tagCalled(folded)}
		_, p.isTiming = timingCalled(folded)
		ps.byName[name] = p
		ps.all = append(ps.all, p)
	}
	if p.tag != noTag {
		ps.tags.set(p.tag, name, record, value)
	}
	p.numbers.Observe(value)
	if p.numbers.Numbers > len(p.cells) || (p.isTiming && value != "") {
		p.records = append(p.records, int32(record))
		p.cells = append(p.cells, value)
	}
}

// Columns returns the numeric properties, apart from ids.
func (ps *Properties) Columns() []Column {
	var columns []Column
	for _, p := range ps.all {
		if !p.numbers.Numeric() || IsLabel(table.NewName(p.name)) {
			continue
		}
		columns = append(columns, p.column())
	}
	return columns
}

func (p *property) column() Column {
	p.numbers.Settle()
	return Column{p.name, &p.numbers, func(yield func(int, string) bool) {
		for i, cell := range p.cells {
			if !yield(int(p.records[i]), cell) {
				return
			}
		}
	}}
}

// Describe gives a network the columns, tags and timings of its records.
func (ps *Properties) Describe(n *Network) {
	n.Columns, n.Tags = ps.Columns(), ps.tags
	for _, p := range ps.all {
		if p.isTiming {
			timing, _ := timingCalled(table.NewName(p.name))
			timing.Column = p.column()
			n.Timings = append(n.Timings, timing)
		}
	}
	n.Timings = bestTimings(n.Timings)
}
