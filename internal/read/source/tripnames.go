package source

import (
	"slices"
	"strings"

	"rbmp/internal/read/table"
)

// The words that set a trip's two ends apart, as in pickup_lon and dropoff_lon.
var (
	originWords = []string{
		"pickup", "pick", "origin", "orig", "start", "begintrip", "begin", "from", "source", "src", "departure", "dep", "board", "pu", "o",
	}
	destinationWords = []string{
		"dropoff", "drop", "delivery", "destination", "dest", "end", "stop", "finish", "to", "target", "dst", "arrival", "arr", "alight", "do", "d",
	}
)

// TripIDKeys name a trip's own id. Other ids in its row are those of vehicles, vendors and stations.
var TripIDKeys = []string{"tripid", "rideid", "requestid", "rqid", "rentalid", "bookingid", "orderid", "journeyid", "id", "trip", "request", "name", "label"}

// TripEnds returns the indexes of two keys that differ only by a word for an origin and one for a destination.
// accept judges the rest, which they share.
func TripEnds(keys []string, accept func(rest string) bool) (origin, destination int, ok bool) {
	type around struct{ before, after string }
	find := func(key string, words []string, visit func(around)) {
		for _, word := range words {
			if before, after, found := strings.Cut(key, word); found && accept(before+after) {
				visit(around{before, after})
			}
			if before, found := strings.CutSuffix(key, word); found && accept(before) {
				visit(around{before, ""})
			}
		}
	}
	destinations := map[around]int{}
	for i, key := range slices.Backward(keys) {
		find(key, destinationWords, func(a around) { destinations[a] = i })
	}
	for i, key := range keys {
		find(key, originWords, func(a around) {
			if j, found := destinations[a]; found && j != i && !ok {
				origin, destination, ok = i, j, true
			}
		})
	}
	return origin, destination, ok
}

// TripPairs finds the coordinates of both ends, of the kind asked for if there are two.
// If the file is known to hold trips, lon and dest_lon will do too, as will x1 and x2.
func TripPairs(pairs []CoordinatePair, lonLat, known bool) (origin, destination CoordinatePair, ok bool) {
	for _, kind := range []bool{lonLat, !lonLat} {
		ofKind := slices.DeleteFunc(slices.Clone(pairs), func(p CoordinatePair) bool { return p.LonLat != kind })
		stems := make([]string, len(ofKind))
		for i, p := range ofKind {
			stems[i] = p.stem
			if known && (p.stem == "" || p.stem == "1") {
				stems[i] = "origin"
			} else if known && p.stem == "2" {
				stems[i] = "destination"
			}
		}
		if i, j, found := TripEnds(stems, func(string) bool { return true }); found {
			return ofKind[i], ofKind[j], true
		}
	}
	return origin, destination, false
}

// TimeColumn is a column whose name says that it may hold the time at which a trip is asked for.
type TimeColumn struct {
	Index int
	// Unit is the seconds in one of its numbers, or 0 if the name does not say.
	Unit float64
	// OfTrip is set for a name such as pickup_time, which no list of links would have.
	OfTrip bool
	// Vague is set for a name such as "start", which holds times only if its cells look like them.
	Vague bool
}

var (
	// timeRoles has the time of the request before that of the pickup, which follows a wait.
	timeRoles = [][]string{
		{"requested", "request", "rq", "req", "booked", "booking", "ordered", "order", "created", "call"},
		{"pickup", "pickedup", "started", "start", "departure", "departed", "depart", "dep", "origin", "begin", "checkout", "pu"},
		{"boarding", "boarded", "pick", "promised", "scheduled", "when", "from"},
	}
	timeWords = []string{"datetime", "dateandtime", "timestamp", "timeofday", "time", "date", "day", "hour", "at", "ts", "dt", "epoch", "t",
		"zeit", "uhrzeit", "datum", "heure", "fecha", "hora"}
	timeUnits = map[string]float64{
		"ms": 0.001, "millis": 0.001, "milliseconds": 0.001, "s": 1, "sec": 1, "secs": 1, "second": 1, "seconds": 1,
		"min": 60, "mins": 60, "minute": 60, "minutes": 60, "h": 3600, "hr": 3600, "hour": 3600, "hours": 3600,
		"": 0, "utc": 0, "local": 0, "unix": 0, "epoch": 0, "iso": 0,
	}
)

// TimeColumns returns the candidates, best first. Times of arrival and durations are not among them.
func TimeColumns(h table.Header) []TimeColumn {
	var columns []TimeColumn
	taken := make([]bool, len(h))
	add := func(read func(key string) (TimeColumn, bool)) {
		for i, name := range h {
			if c, ok := read(uncut(name)); ok && !taken[i] {
				c.Index = i
				if unit := timeUnits[name.Remark]; unit != 0 {
					c.Unit = unit
				}
				// A day may be Monday, or 1 to 31.
				c.Vague = c.Vague || (strings.HasSuffix(name.Key, "day") && !strings.HasSuffix(name.Key, "timeofday"))
				taken[i] = true
				columns = append(columns, c)
			}
		}
	}
	for _, roles := range timeRoles {
		add(func(key string) (TimeColumn, bool) { return timeOfRole(key, roles) })
	}
	add(func(key string) (TimeColumn, bool) {
		unit, ok := timeUnit(key)
		return TimeColumn{Unit: unit}, ok || key == "tripdate" || key == "servicedate" || key == "ridedate"
	})
	// An hour is often derived from a finer time beside it.
	isHour := func(c TimeColumn) bool { return strings.HasSuffix(h[c.Index].Key, "hour") }
	hours := slices.DeleteFunc(slices.Clone(columns), func(c TimeColumn) bool { return !isHour(c) })
	columns = append(slices.DeleteFunc(columns, isHour), hours...)
	return columns
}

// uncut completes the key of a name that a shapefile has cut to ten letters, such as pickup_dat or request_ti.
func uncut(name table.Name) string {
	_, end, _ := strings.Cut(strings.ToLower(name.Text), "_")
	for _, word := range []string{"time", "date"} {
		if len(name.Text) == len("pickup_dat") && len(end) >= 2 && strings.HasPrefix(word, end) {
			return name.Key + word[len(end):]
		}
	}
	return name.Key
}

// timeOfRole spots names such as tpep_pickup_datetime, started_at and time_of_request.
func timeOfRole(key string, roles []string) (TimeColumn, bool) {
	for _, role := range roles {
		before, after, found := strings.Cut(key, role)
		if !found || strings.Contains(before, "latest") || (len(role) <= 3 && before != "" && after != "") {
			continue
		}
		if after == "" && slices.Contains([]string{"period", "interval", "slot", "bin"}, before) {
			return TimeColumn{Vague: true}, true
		}
		if after == "" {
			after = strings.TrimSuffix(before, "of")
		}
		if unit, ok := timeUnit(after); ok {
			return TimeColumn{Unit: unit, OfTrip: true}, true
		}
		if unit := timeUnits[after]; unit != 0 {
			return TimeColumn{Unit: unit, OfTrip: true}, true
		}
	}
	return TimeColumn{Vague: true}, slices.Contains(roles, key)
}

// timeUnit reads a word for a time, and a unit that may follow it.
func timeUnit(key string) (unit float64, ok bool) {
	for _, word := range timeWords {
		rest, found := strings.CutPrefix(key, word)
		if unit, known := timeUnits[strings.TrimPrefix(rest, "in")]; found && known {
			return max(unit, timeUnits[word]), true
		}
	}
	return 0, false
}

var (
	bookedWords = []string{"scheduled", "sched", "booked", "earliest", "desired", "preferred", "reserved", "requested", "negotiated"}
	// periodEnds can end a period as well as a ride.
	periodEnds = []string{"end", "until", "to"}
	rideEnds   = []string{"dropoff", "droppedoff", "drop", "tripend", "ended", "stop", "arrival", "arrived", "completed", "finished", "finish", "alighting"}
	rideKeys   = []string{"tripduration", "rideduration", "triptime", "ridetime", "traveltime", "duration", "trip", "ride"}
)

func hasAny(key string, words ...string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(key, word) })
}

// isBooked spots the time for which a trip was booked, as against that at which it was: scheduled_pickup_time, but not booked_at.
func isBooked(key string) bool {
	if hasAny(key, "latest", "drop", "arriv", "end") {
		return false
	}
	return hasAny(key, "bookedfor", "scheduledfor", "scheduledtime", "scheduleddatetime", "earliesttime") ||
		(hasAny(key, bookedWords...) && hasAny(key, "pick", "depart", "start", "putime"))
}

// IsRequestTime spots the name of the time at which a trip was asked for.
func IsRequestTime(name table.Name) bool {
	c, ok := timeOfRole(uncut(name), timeRoles[0])
	return ok && c.OfTrip && !isBooked(name.Key)
}

// BookedColumns returns those that may hold a booked or an earliest pickup time.
func BookedColumns(h table.Header) (columns []TimeColumn) {
	for i, name := range h {
		if isBooked(name.Key) {
			c, ok := timeOfRole(name.Key, slices.Concat(timeRoles[1], bookedWords))
			columns = append(columns, TimeColumn{Index: i, Unit: max(c.Unit, timeUnits[name.Remark]), Vague: !ok})
		}
	}
	return columns
}

// PickupColumns returns the TimeColumns that may hold the time at which a ride began.
func PickupColumns(h table.Header) []TimeColumn {
	return slices.DeleteFunc(TimeColumns(h), func(c TimeColumn) bool {
		return IsRequestTime(h[c.Index]) || isBooked(h[c.Index].Key) || hasAny(h[c.Index].Key, "promised", "scheduled")
	})
}

// EndColumns returns those that may hold the time at which a period or, with ofRides set, a ride ended.
func EndColumns(h table.Header, ofRides bool) (columns []TimeColumn) {
	roles := periodEnds
	if ofRides {
		roles = slices.Concat(rideEnds, periodEnds)
	}
	for i, name := range h {
		if c, ok := timeOfRole(uncut(name), roles); ok && !hasAny(name.Key, bookedWords...) {
			c.Index, c.Unit = i, max(c.Unit, timeUnits[name.Remark])
			columns = append(columns, c)
		}
	}
	return columns
}

// RideColumn returns the column that says how long each ride took, or false. Its name must give the unit, unless cities publish it in seconds.
func RideColumn(h table.Header) (TimeColumn, bool) {
	for _, key := range rideKeys {
		for i, name := range h {
			rest, found := strings.CutPrefix(name.Key, key)
			unit := max(timeUnits[strings.TrimPrefix(rest, "in")], timeUnits[name.Remark])
			// The s of "trips" is no unit.
			if isPlural := rest == "s" && len(key) == len("trip"); found && unit > 0 && !isPlural && rest != "hour" {
				return TimeColumn{Index: i, Unit: unit}, true
			}
		}
	}
	i := h.Index("tripduration")
	return TimeColumn{Index: i, Unit: 1}, i >= 0
}

// IsAreaName spots the part of a name that says that a column holds the ids of zones or stations.
func IsAreaName(key string) bool {
	return hasAny(key, "locationid", "zone", "station", "tract", "area", "taz", "district", "community", "region", "borough", "neighbo",
		"postcode", "zip", "geoid", "block", "stopid")
}

// FlowColumn returns the column of a matrix that is listed row by row, or -1.
func FlowColumn(h table.Header) int {
	if i := h.Index("flow", "flows", "trips", "demand", "volume", "odflow", "tripsperhour", "hourlytrips", "dailytrips", "count"); i >= 0 {
		return i
	}
	// Among many columns, a total is more likely a fare.
	if i := h.Index("total", "value", "od", "rate"); i >= 0 && len(h) <= 5 {
		return i
	}
	return slices.IndexFunc(h, func(name table.Name) bool { return IsCount(name) && name.Key != "capacity" })
}

// TripColumns returns every column that may give a trip's time, its period or its ride, for a format that reads only some.
func TripColumns(h table.Header) []TimeColumn {
	columns := slices.Concat(TimeColumns(h), BookedColumns(h), EndColumns(h, true))
	if ride, ok := RideColumn(h); ok {
		columns = append(columns, ride)
	}
	return columns
}
