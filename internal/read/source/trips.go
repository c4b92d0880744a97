package source

import (
	"errors"
	"fmt"
	"math"
	"strconv"

	"rbmp/internal/base/limit"
	"rbmp/internal/base/number"
	"rbmp/internal/read/geo"
	"rbmp/internal/read/table"
	"rbmp/internal/read/text"
	"rbmp/pkg/graph"
)

// Trips is a table of trips, or a matrix of flows. It may come in several files.
type Trips struct {
	Files []string
	// Columns are the keys of the header, in alphabetical order. The parts of one table have the same.
	Columns []string
	Rows    []Trip
	// Spots are the different ends that the rows have. By says what they are, and EndNames what their columns are called.
	Spots    []Spot
	By       EndKind
	EndNames []string
	System   geo.System
	// Times describes the rows' times, but has no Seconds. Timed is false if they have none.
	Times table.Times
	Timed bool
	// IsMatrix is set if the rows have no times, and their counts are trips an hour.
	IsMatrix bool
	// IDsAreKeys is set if no two trips should have one id.
	IDsAreKeys bool
	// PartyColumn names the one that was read, or is "".
	PartyColumn                string
	CountColumns, PartyColumns []string
	Report

	named   map[string]int32
	located map[graph.XY]int32
}

// Trip is one row.
type Trip struct {
	// ID is "" if the row has none, and it then goes by its Number among the rows, from 1.
	ID string
	// Time is NaN for a blank. Period is how long from then the row's trips are spread over, and Ride how long the trip took. Either may be 0.
	Time, Period, Ride float64
	// Count is how many trips the row stands for.
	Count float64
	// Origin and Destination index the Spots, and File the Files.
	Origin, Destination, Number, Line int32
	// Party is as in Parties.Sizes.
	Party, File int16
}

// Name returns the trip's id, or else its number.
func (t *Trip) Name() string {
	if t.ID == "" {
		return strconv.Itoa(int(t.Number))
	}
	return t.ID
}

// Spot is where trips start or end: the id of a node or a zone, or coordinates, which may be geo.Unknown.
type Spot struct {
	Name string
	At   graph.XY
	// Row is the first that has it.
	Row int32
}

// EndKind is how trips give their ends.
type EndKind uint8

// The kinds. A matrix often does not say whether its ids are those of nodes or of zones.
const (
	ByCoordinates EndKind = iota
	ByNode
	ByZone
	ByNodeOrZone
)

// ErrTooManyTrips refuses a table past the limit.
var ErrTooManyTrips = fmt.Errorf("there are more rows of trips than the limit of %s", number.Count(limit.NetworkPoints))

// NewMatrix returns a matrix with no flows yet.
func NewMatrix(file string) *Trips {
	return &Trips{Files: []string{file}, By: ByNodeOrZone, IsMatrix: true}
}

// AddFlow adds one cell of a matrix, unless it is 0.
func (t *Trips) AddFlow(line int, origin, destination string, flow float64) error {
	switch {
	case flow < 0:
		return text.Errorf(line, "the flow %s from %s to %s is negative", number.Exact(flow), text.Quote(origin), text.Quote(destination))
	case flow == 0:
		return nil
	case len(t.Rows) == limit.NetworkPoints:
		return ErrTooManyTrips
	}
	t.Add(Trip{Line: int32(line), Count: flow}, Spot{Name: origin}, Spot{Name: destination})
	return nil
}

// Add adds a row, and gives it its ends and its number.
func (t *Trips) Add(row Trip, origin, destination Spot) {
	row.Origin, row.Destination, row.Number = t.spot(origin), t.spot(destination), int32(len(t.Rows)+1)
	t.Rows = append(t.Rows, row)
}

func (t *Trips) spot(s Spot) int32 {
	s.Row = int32(len(t.Rows))
	if t.By != ByCoordinates {
		return intern(t, &t.named, s.Name, s)
	}
	if !geo.Known(s.At) { // NaN is no key
		return intern(t, &t.located, graph.XY{X: math.Inf(1)}, s)
	}
	return intern(t, &t.located, s.At, s)
}

func intern[Key comparable](t *Trips, index *map[Key]int32, key Key, s Spot) int32 {
	if *index == nil {
		*index = map[Key]int32{}
	}
	i, known := (*index)[key]
	if !known {
		i = int32(len(t.Spots))
		(*index)[key] = i
		t.Spots = append(t.Spots, s)
	}
	return i
}

// Append adds the rows of another part of the table.
func (t *Trips) Append(part *Trips) error {
	switch {
	case len(t.Rows)+len(part.Rows) > limit.NetworkPoints:
		return ErrTooManyTrips
	case part.By != t.By || (part.System != t.System && !part.System.Same(t.System)):
		return errors.New("its trips give their ends in another way, or another coordinate system, than those of " + text.FileName(t.Files[0]))
	case part.Timed != t.Timed || part.Times.Dated != t.Times.Dated || part.Times.UTC != t.Times.UTC:
		return errors.New("its times are not written as those of " + text.FileName(t.Files[0]) + " are")
	}
	for _, row := range part.Rows {
		row.File += int16(len(t.Files))
		t.Add(row, part.Spots[row.Origin], part.Spots[row.Destination])
	}
	t.Files = append(t.Files, part.Files...)
	t.Warnings = append(t.Warnings, part.Warnings...)
	return nil
}

// Title names the table inside a sentence.
func (t *Trips) Title() string {
	if len(t.Files) > 1 {
		return text.FileName(t.Files[0]) + " and " + number.Counted(len(t.Files)-1, "other part")
	}
	return text.FileName(t.Files[0])
}

// Where names a row's line, and its file if there are several.
func (t *Trips) Where(row *Trip) string {
	where := "line " + strconv.Itoa(int(row.Line))
	if row.Line == 0 { // a layer has no lines
		where = "trip " + text.Quote(row.Name())
	}
	if len(t.Files) > 1 {
		where += " of " + text.FileName(t.Files[row.File])
	}
	return where
}

// Blame puts an error on a row.
func (t *Trips) Blame(row *Trip, err error) error {
	return &text.Error{File: t.Files[row.File], Line: int(row.Line), Err: err}
}

// Tally counts the trips that have something in common.
type Tally struct {
	Rows  int
	Trips float64
	First Trip
}

// Add counts a row.
func (t *Tally) Add(row *Trip) {
	if t.Rows == 0 {
		t.First = *row
	}
	t.Rows++
	t.Trips += row.Count
}

// Tell words what was done with some trips, of which there must be one.
func (t *Trips) Tell(tally Tally, done string) string {
	subject := number.Short(tally.Trips) + " trips"
	switch {
	case t.IsMatrix:
		subject += " an hour were"
	case tally.Trips == math.Trunc(tally.Trips):
		subject = text.CountWithVerb(int(tally.Trips), "trip")
	default:
		subject += " were"
	}
	where := t.Where(&tally.First)
	if tally.Rows > 1 {
		where = "the first on " + where
	}
	return fmt.Sprintf("In %s, %s %s (%s).", t.Title(), subject, done, where)
}
