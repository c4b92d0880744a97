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
	isPacked bool
	sample   Sample
	numbers  table.Column
	records  []int32
	cells    []string
}

// Add takes one value. Records come in order.
func (ps *Properties) Add(record int, name, value string) {
	if p := ps.called(name); p != nil && p.isPacked {
		ps.unpack(record, name, value)
	} else {
		ps.add(p, record, value)
	}
}

func (ps *Properties) unpack(record int, name, cell string) {
	isCut := unpackTags(cell, func(key, value string) {
		ps.tags.Packed = name
		ps.add(ps.called(key), record, value)
	})
	if isCut {
		ps.tags.Packed = name
		ps.tags.Cut++
	}
}

// called returns a property, which is new unless its name has been seen, or nil if there are too many.
func (ps *Properties) called(name string) *property {
	p := ps.byName[name]
	if p == nil {
		if len(ps.all) == MaxProperties {
			return nil
		}
		if ps.byName == nil {
			ps.byName = map[string]*property{}
		}
		folded := table.NewName(name)
		p = &property{name: name, tag: tagCalled(folded), isPacked: isPacked(name), sample: Sample{Name: name}}
		_, p.isTiming = timingCalled(folded)
		ps.byName[name] = p
		ps.all = append(ps.all, p)
	}
	return p
}

// add keeps a record's first value, since a packed tag may have a column too.
func (ps *Properties) add(p *property, record int, value string) {
	if p == nil || (len(p.records) > 0 && int(p.records[len(p.records)-1]) == record) {
		return
	}
	if p.tag != noTag {
		ps.tags.set(p.tag, p.name, record, value)
	} else {
		p.sample.observe(value)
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
		n.Tags.Others = append(n.Tags.Others, p.sample)
		if p.isTiming {
			timing, _ := timingCalled(table.NewName(p.name))
			timing.Column = p.column()
			n.Timings = append(n.Timings, timing)
		}
	}
	n.Timings = bestTimings(n.Timings)
}

// DescribeTable is Describe for a table with one record a row. The given columns are not its attributes.
func DescribeTable(n *Network, t *table.Table, except ...int) {
	var ps Properties
	tags := make([]Tag, len(t.Header))
	others := make([]Sample, len(t.Header))
	for i, name := range t.Header {
		tags[i], others[i].Name = tagCalled(name), name.Text
	}
	packed := slices.IndexFunc(t.Header, func(name table.Name) bool { return isPacked(name.Text) })
	isDescribed := slices.ContainsFunc(t.Header, DescribesStreet)
	for record, row := range t.All() {
		if record == sampleRecords && !isDescribed {
			break
		}
		for i, cell := range row.Cells[:min(len(row.Cells), len(tags))] {
			if tags[i] != noTag {
				ps.tags.set(tags[i], t.Header[i].Text, record, cell)
			} else if record < sampleRecords && i != packed && !slices.Contains(except, i) {
				others[i].observe(cell)
			}
		}
		if packed >= 0 {
			ps.unpack(record, t.Header[packed].Text, row.Cell(packed))
		}
	}
	ps.Describe(n)
	hasOwnColumn := func(c Column) bool { return t.Header.Index(table.NewName(c.Name).Key) >= 0 }
	n.Columns = append(TableColumns(t, except...), slices.DeleteFunc(n.Columns, hasOwnColumn)...)
	n.Timings = bestTimings(append(tableTimings(t), n.Timings...))
	n.Tags.Others = append(others, n.Tags.Others...)
}
