package source

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"rbmp/internal/read/table"
	"rbmp/internal/read/text"
)

// Parties says how many people travel together on each trip.
type Parties struct {
	// Sizes has each row's party, or NoParty or BadParty. It is nil unless a column was chosen.
	Sizes []int
	// Column names the one that was chosen.
	Column string
	// Columns names those that look like party sizes, and the chosen one.
	Columns []string
}

const (
	// NoParty stands for a blank or a 0.
	NoParty = 0
	// BadParty stands for any other cell that is no whole number from 1 to LargestParty.
	BadParty = -1
	// LargestParty is more than any vehicle seats.
	LargestParty = 1000
)

var partyKeys = []string{"passengers", "pax", "party", "persons", "people", "seats", "riders", "travellers", "travelers", "occupants"}

// isPartyName spots names such as "passenger_count", "party_size" and FleetPy's "number_passenger".
func isPartyName(name table.Name) bool {
	key := name.Key
	for _, prefix := range []string{"numberof", "number", "noof", "num", "total", "nr", "n"} {
		key = strings.TrimPrefix(key, prefix)
	}
	for _, suffix := range []string{"count", "cnt", "size", "requested"} {
		key = strings.TrimSuffix(key, suffix)
	}
	// Alone, "passenger" is an id.
	isCounted := key != name.Key && (key == "group" || slices.Contains(partyKeys, key+"s"))
	return isCounted || slices.Contains(partyKeys, key) || (table.Header{name}).Index("passengercount", "numberpassenger") == 0
}

// isParty goes by the name, unless that could also count trips, as "riders" can. Such a column must hold small numbers.
func (c Counter) isParty(column Column) bool {
	name := table.NewName(column.Name)
	if !isPartyName(name) || !IsCount(name) {
		return isPartyName(name)
	}
	const van = 8
	values, _ := column.Load(len(c.Lines))
	return slices.Max(values) <= van
}

// ReadParties finds the columns that could give the trips' parties, and reads the one that is wanted.
func (c Counter) ReadParties(wanted Wanted, report *Report) (parties Parties, err error) {
	chosen := c.find(wanted.Party)
	for i, column := range c.Columns {
		if i == chosen || (len(parties.Columns) < mostLooks && c.isParty(column)) {
			parties.Columns = append(parties.Columns, column.Name)
		}
	}
	switch {
	case wanted.Party == "":
		return parties, nil
	case chosen < 0:
		return parties, c.missing(wanted.Party, "to take the party sizes from")
	case chosen == c.find(wanted.Count):
		return parties, fmt.Errorf("column %s cannot be both the count of trips and the size of their parties", text.Quote(wanted.Party))
	}
	column := c.Columns[chosen]
	parties.Column = column.Name
	parties.Sizes = make([]int, len(c.Lines))
	for row, cell := range column.Cells {
		switch size, ok := column.Number(cell); {
		case table.Missing(cell):
		case !ok || size < 0 || size > LargestParty || size != math.Trunc(size):
			parties.Sizes[row] = BadParty
		default:
			parties.Sizes[row] = int(size)
		}
	}
	c.warnOfDoubt(column, report)
	return parties, nil
}
