package table

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"rbmp/internal/base/fault"
	"rbmp/internal/read/text"
)

const secondsPerDay = 86400

// DateOrder says whether the day or the month comes first in a date such as 01/02/2024.
type DateOrder string

// The orders. With none, the whole column must show which it is.
const (
	DayFirst   DateOrder = "dmy"
	MonthFirst DateOrder = "mdy"
)

const askOrder = "set the date order to day first or month first (--date-order dmy or --date-order mdy)"

// ErrOrderUnknown refuses a part of a table whose one date may be either way round.
var ErrOrderUnknown = fault.In("date-order", errors.New("its date may have the day or the month first, and no other part shows which; "+askOrder))

// orderError is the error for a fault that setting the date order mends.
func orderError(line int, format string, args ...any) error {
	return text.Errorf(line, "%w", fault.In("date-order", fmt.Errorf(format+"; "+askOrder, args...)))
}

// Times is a column of times. Its zero value is that of a table with none.
type Times struct {
	// Seconds has NaN for a blank. They count from 1970 by the file's own clock if Dated, and else from a midnight.
	Seconds []float64
	// Dated and Clocked are set if the cells give days, and times of day.
	Dated, Clocked bool
	// DayUnknown is set if all have one date, whose day cannot be told from its month.
	DayUnknown bool
	// UTC is set if the cells say that they are in UTC.
	UTC bool
	// Order is the one in which dates such as 01/02/2024 were read, if any were.
	Order DateOrder
	// Remark and Doubt say how the cells were read, as clauses. Either may be "".
	Remark, Doubt string
}

// DayOf returns the midnight before a time, and its date if that is known.
func (t *Times) DayOf(seconds float64) (midnight float64, date time.Time) {
	midnight = math.Floor(seconds/secondsPerDay) * secondsPerDay
	if t.Dated && !t.DayUnknown {
		date = time.Unix(int64(midnight), 0).UTC()
	}
	return midnight, date
}

// IsMoment reports a cell that holds a date or a clock time.
func IsMoment(cell string) bool {
	_, isNumber := Number(cell)
	_, ok := parseMoment(cell)
	return ok && !isNumber
}

// Times reads a column of numbers, clock times or dates. unit is the seconds in one of its numbers, or 0 if its name does not say.
func (t *Table) Times(column int, unit float64, order DateOrder) (Times, error) {
	if t.Columns[column].Numeric() && !t.holdsDottedDates(column) {
		return t.numberTimes(column, unit)
	}
	times := Times{Seconds: make([]float64, t.Rows)}
	order, err := t.settleOrder(column, order, &times)
	if err != nil {
		return times, err
	}
	var first moment
	var offsets offsets
	firstLine, least, most := 0, math.Inf(1), math.Inf(-1)
	for i, row := range t.All() {
		cell := row.Cell(column)
		times.Seconds[i] = math.NaN()
		if isMissingTime(cell) {
			continue
		}
		m, ok := parseMoment(cell)
		seconds, exists := m.seconds(order)
		if !ok || !exists {
			return times, badTime(row.Line, cell, m, order)
		}
		if firstLine == 0 {
			first, firstLine = m, row.Line
		}
		if m.dated != first.dated {
			return times, text.Errorf(row.Line, "of the time %s and that on line %d, only one has a date", text.Quote(cell), firstLine)
		}
		if m.unsure && m.day != m.month {
			times.Order = order
		}
		if m.zoned {
			offsets.add(i, m.zone, t.Rows)
		}
		least, most = min(least, seconds), max(most, seconds)
		times.Seconds[i] = seconds
		times.Clocked = times.Clocked || m.clock > 0 || !m.dated
	}
	times.Dated = first.dated
	offsets.settle(&times)
	if first.shortYear && most-least > 360*secondsPerDay {
		times.Doubt = "the last two digits of each date were read as its year, which spreads the dates over a year or more; " +
			"if that is wrong, write years in full"
	}
	return times, nil
}

// holdsDottedDates spots dates such as 1.2.2024, lest they pass as numbers with groups of thousands.
func (t *Table) holdsDottedDates(column int) bool {
	m, ok := parseMoment(t.FirstCell(column))
	return ok && m.dotted
}

// isMissingTime knows what pandas writes for a blank time, too.
func isMissingTime(cell string) bool { return Missing(cell) || cell == "NaT" }

// offsets has the seconds by which each row's clock is ahead of UTC, or NaN. It is nil if no row says.
type offsets []float64

func (o *offsets) add(row, offset, rows int) {
	if *o == nil {
		*o = slices.Repeat([]float64{math.NaN()}, rows)
	}
	(*o)[row] = float64(offset)
}

// settle leaves each time on its own clock, as suits a change to summer time. Offsets that
// differ by more are not those of one place, and all times are then put on the clock of the earliest.
func (o offsets) settle(t *Times) {
	least, most, earliest := math.Inf(1), math.Inf(-1), -1
	for i, offset := range o {
		if math.IsNaN(offset) {
			continue
		}
		least, most = min(least, offset), max(most, offset)
		if earliest < 0 || t.Seconds[i]-offset < t.Seconds[earliest]-o[earliest] {
			earliest = i
		}
	}
	t.UTC = least == 0 && most == 0
	if most-least <= 3600 {
		return
	}
	for i, offset := range o {
		if !math.IsNaN(offset) {
			t.Seconds[i] += o[earliest] - offset
		}
	}
	t.UTC, t.Remark = o[earliest] == 0, "the offsets from UTC differ by over an hour, so all times were put on the clock of the earliest"
}

func badTime(line int, cell string, m moment, order DateOrder) error {
	other := MonthFirst
	if order == MonthFirst {
		other = DayFirst
	}
	if _, exists := m.seconds(other); m.unsure && exists {
		return orderError(line, "the date %s does not exist in the order %s", text.Quote(cell), order)
	}
	return text.Errorf(line, "the time %s is not a time such as 08:30 or 2024-01-31 08:30", text.Quote(cell))
}

// seconds returns false for a date that is not in the calendar.
func (m moment) seconds(order DateOrder) (float64, bool) {
	if !m.dated {
		return m.clock, true
	}
	day, month := m.day, m.month
	if m.unsure && order == MonthFirst {
		day, month = month, day
	}
	date := time.Date(m.year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	return float64(date.Unix()) + m.clock, date.Day() == day && int(date.Month()) == month
}

// settleOrder looks through the whole column for a day above 12. Without one, the order must be given, unless it changes no interval.
func (t *Table) settleOrder(column int, given DateOrder, times *Times) (DateOrder, error) {
	if given != "" {
		return given, nil
	}
	var shown DateOrder
	var first moment
	var example string
	shownLine, exampleLine := 0, 0
	severalDays := false
	for _, row := range t.All() {
		cell := row.Cell(column)
		m, ok := parseMoment(cell)
		if !ok || !m.dated {
			continue
		}
		if !first.dated {
			first = m
		}
		severalDays = severalDays || m.day != first.day || m.month != first.month || m.year != first.year
		if !m.unsure || m.day == m.month || min(m.day, m.month) > 12 {
			continue
		}
		if example == "" {
			example, exampleLine = cell, row.Line
		}
		order := DayFirst
		if m.month > 12 {
			order = MonthFirst
		}
		switch {
		case max(m.day, m.month) <= 12:
		case shown == "":
			shown, shownLine = order, row.Line
		case shown != order:
			return "", text.Errorf(row.Line, "the date %s has day and month in the opposite order to that on line %d", text.Quote(cell), shownLine)
		}
	}
	switch {
	case shown != "":
		return shown, nil
	case example == "":
	case first.dotted:
		times.Remark = fmt.Sprintf("dates such as %s were read with the day first, as is usual with dots", text.Quote(example))
	case severalDays:
		return "", orderError(exampleLine, "the date %s may have the day or the month first, and no other date shows which", text.Quote(example))
	default:
		times.DayUnknown = true
		times.Remark = fmt.Sprintf("the date %s may have the day or the month first, which changes no time; to show it, "+askOrder, text.Quote(example))
	}
	return DayFirst, nil
}
