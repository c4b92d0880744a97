package netfile

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"rbmp/internal/base/number"
	"rbmp/internal/test/testkit"
)

// chain has nodes a, b and c going north, 1,000 m apart by its stated lengths.
func chain(t testing.TB) *Streets {
	return mustRead(t, "links", "from,to,length\na,b,1000\nb,c,1000", "nodes", "id,lon,lat\na,10,50\nb,10,50.009\nc,10,50.018")
}

func along(p Place) float64 { return 1000*float64(p.Point.Edge) + p.Point.Offset }

func readTrips(t testing.TB, o PointOptions, s *Streets, content string) *Trips {
	t.Helper()
	trips, err := o.ReadTrips(s, File{"f", []byte(content)})
	if err != nil {
		t.Fatal(err)
	}
	return trips
}

func wantTrips(t testing.TB, trips *Trips, want string) {
	t.Helper()
	var got []string
	for _, trip := range trips.Trips {
		got = append(got, fmt.Sprintf("%s:%.0f>%.0f@%g", trip.ID, along(trip.Origin), along(trip.Destination), trip.Time))
	}
	if strings.Join(got, " ") != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

// Each file has one trip from b to c at half past eight.
func TestSpellingsOfTrips(t *testing.T) {
	s := chain(t)
	for name, c := range map[string]struct{ content, id string }{
		"New York, 2015": {"VendorID,tpep_pickup_datetime,tpep_dropoff_datetime,passenger_count,trip_distance,pickup_longitude,pickup_latitude," +
			"dropoff_longitude,dropoff_latitude\n2,2015-01-15 08:30:00,2015-01-15 08:40:00,3,0.6,10,50.009,10,50.018", "1"},
		"New York, 2009": {"vendor_name,Trip_Dropoff_DateTime,Trip_Pickup_DateTime,Start_Lon,Start_Lat,End_Lon,End_Lat\n" +
			"VTS,2009-01-04 08:40:00,2009-01-04 08:30:00,10,50.009,10,50.018", "1"},
		"Chicago": {"Trip ID,Taxi ID,Trip Start Timestamp,Trip End Timestamp,Trip Seconds,Pickup Centroid Latitude,Pickup Centroid Longitude," +
			"Dropoff Centroid Latitude,Dropoff Centroid Longitude\nt,x,05/21/2025 08:30:00 AM,05/21/2025 08:45:00 AM,900,50.009,10,50.018,10", "t"},
		"Chicago, in cells": {"Trip ID,Trip Start Timestamp,Pickup Centroid Location,Dropoff Centroid  Location\n" +
			"t,2025-05-21T08:30:00.000,POINT (10 50.009),POINT (10 50.018)", "t"},
		"Citi Bike": {"tripduration,starttime,stoptime,start station id,start station latitude,start station longitude,end station id," +
			"end station latitude,end station longitude,bikeid\n600,12/31/2014 8:30,12/31/2014 8:40,7,50.009,10,8,50.018,10,9", "1"},
		"Divvy": {"ride_id,started_at,ended_at,start_station_id,end_station_id,start_lat,start_lng,end_lat,end_lng\n" +
			"r,2020-04-26 08:30:00,2020-04-26 08:40:00,7,8,50.009,10,50.018,10", "r"},
		"FleetPy":             {"rq_time,start,end,request_id\n30600,b,c,0", "0"},
		"under a title":       {"Morning report,,,\n,,,\nRq Time ,start ,end ,Request Id\n30600,b,c,7.0", "7"},
		"the request first":   {"pickup_time,request_time,origin_node,destination_node\n8:37,8:30,b,c", "1"},
		"destination first":   {"d_lat,d_lon,o_lat,o_lon,time\n50.018,10,50.009,10,08:30", "1"},
		"words last":          {"lat_from;lon_from;lat_to;lon_to;Time (h)\n50,009;10;50,018;10;8,5", "1"},
		"pairs in cells":      {"origin,destination,departure\n\"50.009, 10.0\",\"50.018, 10.0\",8:30 am", "1"},
		"start and end times": {"start,end,hour,from_x,from_y,to_x,to_y\n08:30,08:40,8,10,50.009,10,50.018", "1"},
		"boardings":           {"boarding_lat,boarding_lon,alighting_lat,alighting_lon,alighting_time,boarding_time\n50.009,10,50.018,10,8:40,8:30", "1"},
		"pick and drop":       {"pick_lat,pick_lon,drop_lat,drop_lon,pick_time\n50.009,10,50.018,10,8:30", "1"},
		"paratransit":         {"OrigLat,OrigLon,DestLat,DestLon,TripDate,PromisedTime\n50.009,10,50.018,10,3/14/24,8:30 AM", "1"},
		"begin trip":          {"Begin Trip Lat,Begin Trip Lng,Dropoff Lat,Dropoff Lng,when\n50.009,10,50.018,10,2024-03-14 08:30:00 +0000 UTC", "1"},
		"a layer": {`{"type":"Feature","id":"g","geometry":{"type":"Point","coordinates":[10,50.009]},"properties":` +
			`{"time":"8:30","pickup_lon":10,"pickup_lat":50.009,"dropoff_lo":10,"dropoff_la":50.018}}`, "g"},
	} {
		t.Run(name, func(t *testing.T) {
			trips := readTrips(t, PointOptions{}, s, c.content)
			wantTrips(t, trips, c.id+":1000>2000@30600")
			demand, supply := readPoints(t, PointOptions{}, s, c.content), readPoints(t, PointOptions{Destinations: true}, s, c.content)
			if demand.Places[0] != trips.Trips[0].Origin || supply.Places[0] != trips.Trips[0].Destination || !trips.Timed {
				t.Errorf("demand %+v, supply %+v, trips %+v", demand, supply, trips)
			}
			wantQuiet(t, slices.Concat(trips.Warnings, demand.Warnings, supply.Warnings))
		})
	}
	for _, content := range []string{
		linesIn("", `[10,50.009],[10.1,50],[10,50.018] "time":"8:30"`),
		"time,wkt\n8:30,\"LINESTRING (10 50.009, 10 50.018)\"",
		"time,lon,lat,dest_lon,dest_lat\n8:30,10,50.009,10,50.018",
	} {
		wantTrips(t, readTrips(t, PointOptions{}, s, content), "1:1000>2000@30600")
	}
}

// timed writes a trip for each time. Columns are separated by semicolons, and rows by bars.
func timed(header, times string) string {
	return "from;to;" + header + "\na;b;" + strings.ReplaceAll(times, "|", "\na;b;")
}

// Each column has 00:15 on the second day, and then 23:30 on the first.
func TestSpellingsOfTimes(t *testing.T) {
	s := chain(t)
	for _, c := range []struct{ header, times, day string }{
		{"time", "87300|84600", ""},
		{"time_min", "1455|1410", ""},
		{"request_ti", "24:15|23:30", ""},
		{"pickup_dat", "2024-02-01 00:15|2024-01-31 23:30", "2024-01-31"},
		{"Request time (ms)", "87300000|84600000", ""},
		{"time", "24:15|23:30:00", ""},
		{"time", "1706746500|1706743800", "2024-01-31"},
		{"timestamp", "1706746500000|1706743800000", "2024-01-31"},
		{"time", "2024-02-01T00:15:00Z|2024-01-31T23:30:00Z", "2024-01-31"},
		{"time", "2024-02-01 00:15:00+02:00|2024-01-31 23:30:00+01", "2024-01-31"},
		{"time", "2024-02-01 03:15:00+04:00|2024-01-31 23:30:00+01", "2024-01-31"},
		{"time", "2024/2/1 0:15|2024/1/31 23:30", "2024-01-31"},
		{"time", "2/1/24 12:15 AM|1/31/24 11:30\u202fp.m.", "2024-01-31"},
		{"time", "01/02/2024 00h15|31/01/2024 23h30", "2024-01-31"},
		{"time", "02.03.2024 00.15|01.03.2024, 23:30", "2024-03-01"},
		{"time", "01-Feb-24 00:15|Wednesday, January 31st, 2024 11:30 PM EST", "2024-01-31"},
		{"time", "20240201001500|20240131233000", "2024-01-31"},
		{"time", "20240201T001500|20240131T233000", "2024-01-31"},
		{"datetime", "45323.0104167|45322.9791667", "2024-01-31"},
		{"Date;Time", "1.2.2024;0:15|31.1.2024;23:30", "2024-01-31"},
		{"pickup_time;pickup_date", "0015;20240201|2330;20240131", "2024-01-31"},
		{"date;time", "2024-02-01 00:00:00;1899-12-30 00:15:00|2024-01-31 00:00:00;1899-12-30 23:30:00", "2024-01-31"},
		{"day;date;start_time", "Thu;45323;900|Wed;45322;84600", "2024-01-31"},
	} {
		t.Run(c.times, func(t *testing.T) {
			trips := readTrips(t, PointOptions{}, s, timed(c.header, c.times))
			wantTrips(t, trips, "2:0>1000@84600 1:0>1000@87300")
			if day := trips.FirstDay.Format(time.DateOnly); day != cmp.Or(c.day, "0001-01-01") {
				t.Errorf("the first day is %s", day)
			}
			wantQuiet(t, trips.Warnings)
		})
	}
}

func TestDayAndMonthAreSettledOrAskedFor(t *testing.T) {
	s := chain(t)
	unsure := timed("time", "01/02/2024 01:00|01/03/2024 01:00")
	wantTrips(t, readTrips(t, PointOptions{DateOrder: "mdy"}, s, unsure), "1:0>1000@3600 2:0>1000@90000")
	wantTrips(t, readTrips(t, PointOptions{DateOrder: "dmy"}, s, unsure), "1:0>1000@3600 2:0>1000@2.5092e+06")
	oneDay := readTrips(t, PointOptions{}, s, timed("time", "01/02/2024 02:00|01/02/2024 01:00"))
	wantTrips(t, oneDay, "2:0>1000@3600 1:0>1000@7200")
	if !oneDay.FirstDay.IsZero() {
		t.Errorf("the day was guessed to be %v", oneDay.FirstDay)
	}
	// Only trips have a use for the times.
	readPoints(t, PointOptions{}, s, unsure)

	for _, c := range []struct{ order, content, want string }{
		{"", unsure, `f, line 2: the date "01/02/2024 01:00" may have the day or the month first`},
		{"", unsure, "--date-order"},
		{"", timed("time", "13/01/2024 1:00|01/13/2024 1:00"), "f, line 3: the date \"01/13/2024 1:00\" has day and month in the opposite order"},
		{"mdy", timed("time", "13/01/2024 1:00"), "does not exist in the order mdy"},
		{"", timed("time", "2024-02-30 1:00"), "is not a time"},
		{"", timed("time", "8:30|soon"), `f, line 3: the time "soon"`},
		{"", timed("time", "30:15.5"), "is not a time"},
		{"", timed("time", "8:30|2024-01-31 8:30"), "only one has a date"},
		{"", timed("time", "1.70675E+12"), "rounded by a spreadsheet"},
		{"", timed("time", "-5"), "negative"},
	} {
		_, err := PointOptions{DateOrder: c.order}.ReadTrips(s, File{"f", []byte(c.content)})
		wantError(t, err, c.want)
	}
}

func TestTripsThatCannotBeUsedAreCounted(t *testing.T) {
	s := chain(t)
	const content = "time,start_lon,start_lat,end_lon,end_lat,trips\n5,10,50,10,50.009,2\n,10,50,10,50.009,1\n6,10,50,,,1\n" +
		"7,0,0,10,50,1\n8,10,50,10.1,50,1\n9,-3114,50,10,50,1"
	all := readTrips(t, PointOptions{}, s, content)
	wantTrips(t, all, "1:0>1000@5 5:0>0@8")
	wantSaid(t, all.Warnings, "1 trip was left out for having no time (line 3)", "no coordinates (line 4)", "far from the streets (line 5)",
		"no longitude and latitude (line 7)", `1 trip was far from any street that is in use: "5"`, "--snap-limit", "--trips-count")
	near := readTrips(t, PointOptions{SnapLimit: 200, Count: "trips"}, s, content)
	wantTrips(t, near, "1#1:0>1000@5 1#2:0>1000@5")
	wantSaid(t, near.Warnings, "more than 200 m from a street (line 6)")

	dumped := readTrips(t, PointOptions{}, s, "time,start_lon,start_lat,end_lon,end_lat\n5,10,50,10,50.009\n6,10,50,\\N,\\N")
	wantSaid(t, dumped.Warnings, "no coordinates (line 3)")

	untimed := readTrips(t, PointOptions{}, s, "origin,destination,travel_time\nc,a,9\na,z,8\na,b,7")
	wantTrips(t, untimed, "1:2000>0@0 3:0>1000@0")
	wantSaid(t, untimed.Warnings, "have no times", "a node that is not in the network (line 3)")
	if untimed.Timed {
		t.Error("a travel time was taken for the time of a request")
	}
}

func TestTripsWithMarksOfThousands(t *testing.T) {
	s := mustRead(t, "", "from,to,length\n1,1000,1000\n1000,1004,1000")
	for _, mark := range []string{",", ".", " ", "'", "\u202f"} {
		content := strings.ReplaceAll("rq_time;start;end\n72;1;1_004\n1_870;1_004;1_000", "_", mark)
		if mark == "," {
			content = `"` + strings.NewReplacer(";", `","`, "\n", "\"\n\"").Replace(content) + `"`
		}
		wantTrips(t, readTrips(t, PointOptions{}, s, content), "1:0>2000@72 2:2000>1000@1870")
	}
	wantTrips(t, readTrips(t, PointOptions{}, s, "time_h;start;end\n1;1.000;1004\n1.250;1.000;1004"), "1:0>2000@3600 2:0>2000@4500")
}

func TestAFaultyEndIsBlamed(t *testing.T) {
	s := chain(t)
	const good = "POINT (10 50),POINT (10 50.009)\n"
	for rows, want := range map[string]string{
		"unknown,POINT (10 50)\n" + good + good: `line 2: the location "unknown" is neither`,
		",POINT (10 50)\n,POINT (10 50.009)":    "left out for having no coordinates",
	} {
		_, _, err := s.ReadPoints(File{"f", []byte("origin,destination\n" + rows)})
		wantError(t, err, want)
	}
}

func TestWhatIsNoTableOfTrips(t *testing.T) {
	s := chain(t)
	for content, want := range map[string]string{
		"id,lon,lat\na,10,50":                           "trips need an origin and a destination",
		`{"type":"Point","coordinates":[10,50]}`:        "trips need an origin and a destination",
		"pickup_time,PULocationID,DOLocationID\n1,4,75": `zones or stations in "PULocationID" and "DOLocationID"`,
		"rq_time,start,end\n1,y,z":                      `f, line 2: there is no node "y"`,
	} {
		_, err := PointOptions{}.ReadTrips(s, File{"f", []byte(content)})
		wantError(t, err, want)
	}
	shifts := readPoints(t, PointOptions{Destinations: true}, s, "id,start,end,node\nv,6,14,b")
	testkit.Near(t, "a vehicle with a shift", along(shifts.Places[0]), 1000, 0)
	numbered := mustRead(t, "", "from,to,length\n1,2,1000")
	wantTrips(t, readTrips(t, PointOptions{}, numbered, "# Four numbers are no pair\nrq_time,start,end,id\n72,1,2,0"), "0:0>1000@72")
	_, _, err := s.ReadPoints(File{"f", []byte("from,to,length\na,b,1")})
	wantError(t, err, "list of links")
	_, err = ReadNetwork(File{"f", []byte("rq_time,start,end\n1,a,b")})
	wantError(t, err, "table of trips")
}

func TestFleetPyRequests(t *testing.T) {
	s := readReal(t, "csv/fleetpy/edges.csv", "csv/fleetpy/nodes.csv")
	requests := realFile(t, "csv/fleetpy/example_200.csv")
	trips := testkit.Must(PointOptions{}.ReadTrips(s, requests))
	if rows := strings.Count(strings.TrimSpace(string(requests.Data)), "\n"); len(trips.Trips) != rows || trips.Trips[0].Time != 72 {
		t.Errorf("%d trips of %d rows, the first %+v", len(trips.Trips), rows, trips.Trips[0])
	}
	wantQuiet(t, trips.Warnings)

	// The first request runs from node 2973 to node 2968, and nodes.csv says where those are.
	nodes := string(realFile(t, "csv/fleetpy/nodes.csv").Data)
	for node, end := range map[string]Place{"2973": trips.Trips[0].Origin, "2968": trips.Trips[0].Destination} {
		x, y, _ := s.Coordinates(end.At)
		if row := fmt.Sprintf("\n%s,True,%s,%s", node, number.Exact(x), number.Exact(y)); !strings.Contains(nodes, row) {
			t.Errorf("nodes.csv has no row %q", row)
		}
	}
	if places, _ := mustPlace(t, s, "node_index\n2973"); places[0].Point != trips.Trips[0].Origin.Point {
		t.Errorf("a vehicle at the same node is at %+v", places[0])
	}
}

func FuzzTrips(f *testing.F) {
	for _, seed := range []string{
		timed("time", "1/31/24 11:30 PM|2024-02-01T00:15:00+01:00"), timed("date;time_min;count", "20240201;5;2|45322;;0"),
		"pickup,dropoff,started_at\n\"(50.0, 10.0)\",50°0′30″N 10°E,1706746500000", linesIn("", `[10,50],[10,50.01] "time":"8h30","count":2`),
		"o_lat,o_lon,d_lat,d_lon,t\n50,10,0,0,0.3541\n50°1'N,10,50,10,0830", "from_km,to_km,count\nK1+250,2+000,3",
	} {
		f.Add([]byte(seed), false)
		f.Add([]byte(seed), true)
	}
	s := chain(f)
	f.Fuzz(func(t *testing.T, data []byte, counted bool) {
		var o PointOptions
		if counted {
			o = PointOptions{Count: "count", SnapLimit: 500, DateOrder: "mdy", Destinations: true}
		}
		if points, err := o.ReadPoints(s, File{"f", data}); err == nil && len(points.Places) == 0 {
			t.Fatal("no points and no error")
		}
		if positions, err := o.ReadPositions(File{"f", data}); err == nil && len(positions.Positions) == 0 {
			t.Fatal("no positions and no error")
		}
		read, err := o.ReadTrips(s, File{"f", data})
		if err != nil {
			return
		}
		if first := read.Trips[0].Time; !(first >= 0 && first < 86400) {
			t.Fatalf("the first trip is at %g", first)
		}
		previous := 0.0
		for _, trip := range read.Trips {
			isOnChain := along(trip.Origin) <= 2000 && along(trip.Destination) <= 2000
			if !(trip.Time >= previous) || math.IsInf(trip.Time, 0) || trip.ID == "" || !isOnChain {
				t.Fatalf("%+v", trip)
			}
			previous = trip.Time
		}
	})
}
