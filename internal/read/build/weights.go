package build

import (
	"fmt"
	"slices"
	"strings"

	"rbmp/internal/base/number"
	"rbmp/internal/read/geo"
	"rbmp/internal/read/source"
	"rbmp/internal/read/text"
)

// share says how much of a record's weight falls on an edge. A record is a
// row, feature, way or edge of the network's file.
type share struct {
	edge, record int
	fraction     float64
}

// Weights spreads the numbers in a file's records over the edges that they became.
type Weights struct {
	columns     []source.Column
	shares      []share
	recordLines []int
	tags        source.Tags
	timings     []source.Timing
	// recordLengths are kept only if there are timings.
	recordLengths []float64
}

// Columns names the numeric columns, in the file's order.
func (w *Weights) Columns() []string {
	names := make([]string, len(w.columns))
	for i, c := range w.columns {
		names[i] = c.Name
	}
	return names
}

// Of returns each edge's weight by one column.
func (w *Weights) Of(name string, edges int) (weights []float64, notes []string, err error) {
	c, err := w.column(name)
	if err != nil {
		return nil, nil, err
	}
	values, filled := c.Load(len(w.recordLines))
	weights = make([]float64, edges)
	blanks := 0
	for _, x := range w.shares {
		value := values[x.record]
		if value < 0 || !geo.Usable(value) {
			return nil, nil, text.Errorf(w.recordLines[x.record],
				"%s is %s, but a weight must be from 0 to 1e100", text.Quote(c.Name), number.Exact(value))
		}
		weights[x.edge] += x.fraction * value
		if !filled[x.record] {
			filled[x.record] = true
			blanks++
		}
	}
	if slices.Max(weights) == 0 {
		return nil, nil, fmt.Errorf("%s is zero or blank on every street, so no point could be placed", text.Quote(c.Name))
	}
	if blanks > 0 {
		notes = append(notes, fmt.Sprintf("%s is blank or not a number for %s in the file, and counts as 0 there.",
			text.Quote(c.Name), number.Counted(blanks, "street")))
	}
	if c.Doubt() != "" {
		notes = append(notes, fmt.Sprintf("In %s, %s.", text.Quote(c.Name), c.Doubt()))
	}
	return weights, notes, nil
}

// Names returns the name of each edge's street, or nil if the file names none.
func (w *Weights) Names(edges int) []string {
	if w.tags.Values(source.StreetName) == nil {
		return nil
	}
	return w.labels(edges, func(record int) string { return w.tags.Get(source.StreetName, record) })
}

// labels gives each edge the first label of its records that is not "".
func (w *Weights) labels(edges int, of func(record int) string) []string {
	labels := make([]string, edges)
	for _, x := range w.shares {
		if x.edge < edges && labels[x.edge] == "" {
			labels[x.edge] = of(x.record)
		}
	}
	return labels
}

// column forgives a name's case, unless another column has it exactly.
func (w *Weights) column(name string) (source.Column, error) {
	i := slices.IndexFunc(w.columns, func(c source.Column) bool { return c.Name == name })
	if i < 0 {
		i = slices.IndexFunc(w.columns, func(c source.Column) bool { return strings.EqualFold(c.Name, strings.TrimSpace(name)) })
	}
	switch {
	case i >= 0:
		return w.columns[i], nil
	case len(w.columns) == 0:
		return source.Column{}, fmt.Errorf("there is no column of numbers called %s, nor any other to weight the streets by", text.Quote(name))
	}
	return source.Column{}, fmt.Errorf("there is no column of numbers called %s; those to choose from are %s", text.Quote(name), text.List(w.Columns()))
}
