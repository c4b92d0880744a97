package source

import (
	"slices"
	"strings"

	"rbmp/internal/read/table"
)

// sampleRecords is how many of a table's rows are sampled.
const sampleRecords = 10_000

// Sample is the distinct values of an attribute that is no Tag, while they are few.
type Sample struct {
	Name   string
	Values []string
	// Varied is set if it has more.
	Varied bool
}

func (s *Sample) observe(value string) {
	const few = 8
	switch {
	case s.Varied, slices.Contains(s.Values, value), table.Missing(value):
	case len(s.Values) == few:
		s.Varied = true
	default:
		s.Values = append(s.Values, strings.Clone(value)) // a substring would keep the whole file in memory
	}
}
