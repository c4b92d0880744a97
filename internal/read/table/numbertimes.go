package table

import (
	"math"
	"slices"
	"strings"

	"rbmp/internal/read/text"
)

// numberTimes tells what a column of numbers counts, by its name and by their size.
func (t *Table) numberTimes(column int, unit float64) (Times, error) {
	times := Times{Seconds: make([]float64, t.Rows), Clocked: true}
	least, most := math.Inf(1), math.Inf(-1)
	digits := digitTimes{seconds: make([]float64, t.Rows)}
	fine := false
	if unit <= 1 {
		t.Columns[column].preferWhole()
	}
	for i, row := range t.All() {
		cell := row.Cell(column)
		times.Seconds[i] = math.NaN()
		digits.seconds[i] = math.NaN()
		if isMissingTime(cell) {
			continue
		}
		value, err := t.Number(row, column, "time")
		if err != nil {
			return times, err
		}
		const latest = 1e19 // in nanoseconds, three centuries after 1970
		if value < 0 || value > latest {
			return times, text.Errorf(row.Line, "the time %s is negative or too large", text.Quote(cell))
		}
		if strings.ContainsAny(cell, "eE") && value >= 1e9 && len(cell) <= len("1.23457E+11") {
			return times, text.Errorf(row.Line, "the time %s has been rounded by a spreadsheet; "+
				"format the times as text and save the file again", text.Quote(cell))
		}
		digits.observe(i, cell)
		times.Seconds[i] = value
		least, most = min(least, value), max(most, value)
		fine = fine || math.Abs(math.Remainder(value, 0.001)) > 1e-7
	}
	times.Doubt = t.Columns[column].Doubt
	// A workbook counts days from the end of 1899. These are 1982 and 2064.
	isWorkbookDay := unit == 0 && least > 30_000 && most < 60_000
	namesDate := strings.Contains(t.Header[column].Key, "date")
	switch {
	case unit == 0 && !digits.failed && (digits.dated || digits.padded):
		times.Seconds = digits.seconds
		times.Dated = digits.dated
		times.Clocked = digits.width != len("20240131")
	case most >= 1e8:
		times.fromEpoch(most)
	case isWorkbookDay && (namesDate || (fine && most-least < 400)):
		const daysBefore1970 = 25569
		times.fromDays(daysBefore1970)
		times.Dated = true
		times.Clocked = slices.ContainsFunc(times.Seconds, func(s float64) bool { return math.Mod(s, secondsPerDay) > 0 })
		if !namesDate {
			times.Doubt = "the numbers were read as a workbook's dates; if they are seconds, end the column's name with _s"
		}
	case unit == 0 && fine && most < 1:
		times.fromDays(0)
		times.Doubt = "the numbers were read as fractions of a day, as a workbook keeps them; if they are seconds, end the column's name with _s"
	case unit == 0:
		times.Remark = "the numbers were read as seconds; for minutes or hours, end the column's name with _min or _h"
	default:
		for i := range times.Seconds {
			times.Seconds[i] *= unit
		}
	}
	return times, nil
}

// fromEpoch takes seconds since 1970, or their thousandths, millionths or billionths.
func (t *Times) fromEpoch(most float64) {
	perSecond := 1.0
	for most/perSecond >= 1e11 {
		perSecond *= 1000
	}
	for i := range t.Seconds {
		t.Seconds[i] /= perSecond
	}
	t.Dated = true
	t.UTC = true
}

// fromDays rounds to the second, since a fraction of a day is seldom written finely enough for more.
func (t *Times) fromDays(offset float64) {
	for i, days := range t.Seconds {
		t.Seconds[i] = math.Round((days - offset) * secondsPerDay)
	}
}

// digitTimes tries to read a whole column as times without punctuation, such as 20240131083000 or 0830.
type digitTimes struct {
	seconds []float64
	width   int
	// padded is set by a leading zero, which a count of seconds would not have.
	dated, padded, failed bool
}

func (d *digitTimes) observe(row int, cell string) {
	d.failed = d.failed || !isDigits(cell) || (d.width != 0 && len(cell) != d.width)
	if d.failed {
		return
	}
	d.width = len(cell)
	d.padded = d.padded || cell[0] == '0'
	d.dated = d.width >= len("20240131")
	var m moment
	clock, ok := cell, true
	if d.dated {
		clock = cell[len("20240131"):]
		ok = m.readDate(cell[:len("20240131")]) && m.year >= 1970 && m.year < 2100
	}
	switch len(clock) {
	case 0:
	case len("0830"), len("083000"):
		ok = ok && m.readClock((clock + "00")[:len("083000")])
	default:
		ok = false
	}
	seconds, exists := m.seconds(DayFirst)
	d.seconds[row] = seconds
	d.failed = !ok || !exists
}
