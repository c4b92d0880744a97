package tabular

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"time"

	"rbmp/internal/read/source"
	"rbmp/internal/read/table"
	"rbmp/internal/read/text"
)

// timeColumn is a column of times that has been read.
type timeColumn struct {
	table.Times
	index int
}

// readTimes takes the best column with times of day. If that has no dates, it adds those of another.
func (r *tripReader) readTimes() error {
	clock, date, err := r.findTimes(source.TimeColumns(r.t.Header))
	switch {
	case err != nil:
		return err
	case clock == nil && r.wanted.Flows: // the caller refuses such trips, unless they are a matrix
		return nil
	case clock == nil && date != nil:
		r.Warn("The trips in %s have dates but no times of day. To give them times, add a column called time.", r.Title())
		return nil
	case clock == nil:
		r.Warn("The trips in %s have no times. To give them times, add a column called time.", r.Title())
		return nil
	}
	r.describe(clock)
	r.Timed, r.Times = true, clock.Times
	dates := ""
	if clock.Dated {
		date = nil
	} else if date != nil {
		r.describe(date)
		r.Times, dates = date.Times, ", on the dates in "+r.t.ColumnName(date.index)
		r.Times.UTC = clock.UTC
	}
	r.Times.Seconds = nil
	r.Note("The times in %s are from %s%s.", r.Title(), r.t.ColumnName(clock.index), dates)
	for i := range r.Rows {
		r.Rows[i].Time = clock.Seconds[i]
		if date != nil {
			r.Rows[i].Time += date.Seconds[i]
		}
	}
	isPeriod, err := r.readPeriods(clock)
	if err != nil {
		return err
	}
	if !isPeriod {
		r.readRides(clock)
		r.readBookings(clock)
	}
	r.convert(clock)
	return nil
}

// findTimes returns the first candidate with times of day and the first with only dates. Either may be nil.
func (r *tripReader) findTimes(candidates []source.TimeColumn) (clock, date *timeColumn, err error) {
	const mostCandidates = 8 // each is a pass over the file
	t := r.t
	for _, c := range candidates[:min(len(candidates), mostCandidates)] {
		first := t.FirstCell(c.Index)
		// Once there are times of day, only dates are of use.
		isDoubtful := c.Vague || (clock != nil && !strings.Contains(t.Header[c.Index].Key, "date"))
		if first == "" || slices.Contains(r.used, c.Index) || (isDoubtful && !table.IsMoment(first)) {
			continue
		}
		times, err := t.Times(c.Index, c.Unit, cmp.Or(r.wanted.DateOrder, r.Times.Order))
		if err != nil {
			return nil, nil, err
		}
		column := &timeColumn{times, c.Index}
		switch {
		case times.Clocked && clock == nil:
			clock = column
		case times.Dated && !times.Clocked && date == nil:
			date = column
		}
		if clock != nil && (clock.Dated || date != nil) {
			break
		}
	}
	return clock, date, nil
}

func (r *tripReader) describe(c *timeColumn) {
	if c.Remark != "" {
		r.Note("In %s of %s, %s.", r.t.ColumnName(c.index), r.Title(), c.Remark)
	}
	if c.Doubt != "" {
		r.Warn("In %s of %s, %s.", r.t.ColumnName(c.index), r.Title(), c.Doubt)
	}
}

// elapsed returns the seconds between a row's times in two columns. Where one has no date, the end is the next such time of day.
func elapsed(start, end *timeColumn, row int) float64 {
	seconds := end.Seconds[row] - start.Seconds[row]
	if start.Dated != end.Dated || (!start.Dated && seconds < 0) {
		seconds -= source.Day * math.Floor(seconds/source.Day)
	}
	return seconds
}

// readPeriods reads how long each row's count is for, and reports whether the table says.
func (r *tripReader) readPeriods(start *timeColumn) (bool, error) {
	if r.wanted.Count == "" || !r.wanted.Flows {
		return false, nil
	}
	end, _, err := r.findTimes(source.EndColumns(r.t.Header, false))
	if err != nil || (end == nil && !strings.HasSuffix(r.t.Header[start.index].Key, "hour")) {
		return false, err
	}
	until := "an hour later"
	if end != nil {
		until = "that in " + r.t.ColumnName(end.index)
	}
	r.Note("The trips of each row are spread from its time until %s.", until)
	for i := range r.Rows {
		period := float64(source.Hour)
		if end != nil {
			period = elapsed(start, end, i)
		}
		switch {
		case period < 0 || period > 366*source.Day:
			return false, text.Errorf(int(r.Rows[i].Line), "the period ends before it starts, or over a year later")
		case math.IsNaN(period):
			r.Rows[i].Time = period
		default:
			r.Rows[i].Period = period
		}
	}
	return true, nil
}

// readRides reads how long the trips took. That only serves a comparison, so a column that cannot be read is passed over.
func (r *tripReader) readRides(clock *timeColumn) {
	if c, ok := source.RideColumn(r.t.Header); ok && r.t.Columns[c.Index].Numeric() {
		for i, row := range r.t.All() {
			value, _ := r.t.Columns[c.Index].Number(row.Cell(c.Index))
			r.Rows[i].Ride = value * c.Unit
		}
		return
	}
	end, _, _ := r.findTimes(source.EndColumns(r.t.Header, true))
	if end == nil {
		return
	}
	start, pickups := clock, source.PickupColumns(r.t.Header)
	if !slices.ContainsFunc(pickups, func(c source.TimeColumn) bool { return c.Index == clock.index }) {
		start, _, _ = r.findTimes(pickups)
	}
	for i := 0; i < len(r.Rows) && start != nil; i++ {
		r.Rows[i].Ride = elapsed(start, end, i)
	}
}

// readBookings puts a booked time in place of the request's, unless it is the earlier.
func (r *tripReader) readBookings(clock *timeColumn) {
	columns := source.BookedColumns(r.t.Header)
	if slices.ContainsFunc(columns, func(c source.TimeColumn) bool { return c.Index == clock.index }) {
		return
	}
	booked, date, err := r.findTimes(columns)
	if err != nil {
		r.Warn("The booked times in %s were not used: %v.", r.Title(), err)
	}
	if booked == nil {
		return
	}
	isRequest, count := source.IsRequestTime(r.t.Header[clock.index]), 0
	for i := range r.Rows {
		at, asked := booked.Seconds[i], r.Rows[i].Time
		switch {
		case booked.Dated && !r.Times.Dated:
			at = math.Mod(at, source.Day)
		case booked.Dated || !r.Times.Dated:
		case date != nil:
			at += date.Seconds[i]
		case isRequest: // the next such time of day, unless it has only just passed
			at += source.Day * math.Ceil((asked-source.Hour-at)/source.Day)
		default:
			at += source.Day * math.Round((asked-at)/source.Day)
		}
		if isEarly := isRequest && at <= asked && (r.Times.Dated || asked-at < source.Hour); !math.IsNaN(at) && !isEarly {
			r.Rows[i].Time = at
			count++
		}
	}
	if count > 0 {
		r.Note("In %s, %s booked ahead, and taken at the time in %s.", r.Title(), text.CountWithVerb(count, "trip"), r.t.ColumnName(booked.index))
	}
}

// convert moves times in UTC to the clock of the zone that is wanted.
func (r *tripReader) convert(clock *timeColumn) {
	name, zone := r.t.Header[clock.index], r.wanted.TimeZone
	r.Times.UTC = r.Times.UTC || strings.HasSuffix(name.Key, "utc") || name.Remark == "utc"
	switch {
	case zone == nil && r.Times.UTC && r.wanted.Window.IsSet():
		r.Warn("The times in %s are in UTC, and so is the window. To give it in local time, set the time zone (--time-zone ZONE).", r.Title())
	case zone == nil && r.Times.UTC:
		r.Note("The times in %s are in UTC, so the hours of the day may not be local ones.", r.Title())
	case zone == nil:
	case !r.Times.UTC || !r.Times.Dated:
		r.Warn("The time zone was not used, since the times in %s are not dates in UTC. If they are, end their column's name with _utc.", r.Title())
	default:
		r.Note("The times in %s were converted from UTC to %s.", r.Title(), zone)
		for i := range r.Rows {
			_, offset := time.Unix(int64(r.Rows[i].Time), 0).In(zone).Zone()
			r.Rows[i].Time += float64(offset)
		}
	}
}
