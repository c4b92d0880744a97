package netfile

import (
	"bytes"
	"fmt"
	"math"
	"strings"
	"testing"
	_ "time/tzdata"

	"rbmp/internal/base/fault"
	"rbmp/internal/test/testkit"
	"rbmp/pkg/fleet"
)

func tables(contents ...string) (files []File) {
	for i, content := range contents {
		files = append(files, File{fmt.Sprint("f", i+1), []byte(content)})
	}
	return files
}

func readDemand(t testing.TB, o DemandOptions, s *Streets, contents ...string) *Demand {
	t.Helper()
	d, err := o.ReadDemand(s, tables(contents...)...)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

// wantDemand compares what was read on the chain, written as "origin>destination@time×trips".
func wantDemand(t testing.TB, d *Demand, want string) {
	t.Helper()
	var got []string
	for _, trip := range d.Trips {
		got = append(got, fmt.Sprintf("%.0f>%.0f@%g", along(Place{Point: trip.Origin}), along(Place{Point: trip.Destination}), trip.Time))
	}
	span := func(from, to float64) string {
		if math.Round(from) == math.Round(to) {
			return fmt.Sprintf("%.0f", from)
		}
		return fmt.Sprintf("%.0f-%.0f", from, to)
	}
	where := func(zone int) string {
		var legs []string
		for _, leg := range d.Zones[zone] {
			legs = append(legs, span(1000*float64(leg.Edge)+leg.From, 1000*float64(leg.Edge)+leg.To))
		}
		return strings.Join(legs, "+")
	}
	for _, f := range d.Flows {
		got = append(got, fmt.Sprintf("%s>%s@%s×%g", where(f.Origin), where(f.Destination), span(f.Start, f.End), f.Trips))
	}
	if strings.Join(got, " ") != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func totalOf(d *Demand) (trips float64) {
	for _, f := range d.Flows {
		trips += f.Trips
	}
	return trips
}

func TestSpellingsOfAMatrix(t *testing.T) {
	s := chain(t)
	for _, content := range []string{
		",a,c\na,9,2.5\nc,4,0",
		"a,c\na,9,2.5\nc,4,0",
		"A,remark,C,zone\n9,busy,2.5,a\n4,quiet,0,c",
		"from\ta\tc\t\na\t9\t2.5\tchecked\nc\t4\t-\nb\t0\t0",
		"Morning peak\nO/D;a;c;Total\na;9;2,5;11,5\nc;4;;4\nTotal;13;2,5;15,5",
		"origin,destination,flow\na,a,9\na,c,2.5\nc,a,4\nc,b,#DIV/0!",
		"a,a,9\na,c,2.5\nc,a,4",
		"<NUMBER OF ZONES> 2\n<END OF METADATA>\nOrigin a\n a : 9; c : 2.5;\nOrigin c\n a : 4.0;",
	} {
		d := readDemand(t, DemandOptions{Scale: 2}, s, content)
		wantDemand(t, d, "0>2000@0×5 2000>0@0×8")
		wantSaid(t, d.Warnings, "9 trips an hour were left out for staying within a zone that is only a point")
		testkit.Near(t, "the rate", d.Rate, 13, 0)
	}
}

// halves are two polygons that part the chain at 500 m, and one far from it. Their row numbers are the other way round from their ids.
const halves = `fid,zone_id,name,wkt
2,1,<b>South</b>,"POLYGON ((9.9 49.9, 10.1 49.9, 10.1 50.0045, 9.9 50.0045, 9.9 49.9))"
1,2,North,"POLYGON ((9.9 50.0045, 10.1 50.0045, 10.1 50.1, 9.9 50.1, 9.9 50.0045))"
3,3,Island,"POLYGON ((10.2 50, 10.3 50, 10.3 50.1, 10.2 50))"`

func TestEndsLieAlongTheirZonesStreets(t *testing.T) {
	s, o := chain(t), DemandOptions{Zones: tables(halves)}
	d := readDemand(t, o, s, "time,from_zone,to_zone\n5,1,2\n6,2,2.0\n7,1,3\n8,9,1\n9,,1")
	wantDemand(t, d, "0-500>500-1000+1000-2000@5×1 500-1000+1000-2000>500-1000+1000-2000@6×1")
	wantSaid(t, d.Warnings, "a zone with no street (line 4)", "not among those given (line 5)", "having no zone (line 6)")
	if d.Districts[0].Name != "<b>South</b>" {
		t.Errorf("the first zone is %+v", d.Districts[0])
	}
	centres := readDemand(t, o, s, "time,o_lon,o_lat,d_lon,d_lat\n5,10,50.001,10,50.01\n6,10,50.001,10.15,50")
	wantDemand(t, centres, "0-500>500-1000+1000-2000@5×1")
	wantSaid(t, centres.Warnings, "in none of the zones (line 3)")

	// The ids of zones are not taken for those of nodes, even if they could be.
	_, err := DemandOptions{}.ReadDemand(s, tables("time,from_zone,to_zone\n5,a,b")...)
	if fault.FieldOf(err) != "zones" {
		t.Errorf("with no zones: %v", err)
	}
	_, err = o.ReadDemand(s, tables("time,from_zone,to_zone\n5,p,q")...)
	wantError(t, err, "no column of f1 has the ids that the trips use")
}

func TestTimesOfDemand(t *testing.T) {
	s := chain(t)
	counted := PointOptions{Count: "trips"}
	for name, c := range map[string]struct {
		options             PointOptions
		header, times, want string
	}{
		"a period":           {counted, "start_time;end_time;trips", "23:00;00:00;2.5", "0>1000@82800-86400×2.5"},
		"an hour":            {counted, "hour;trips", "7;30", "0>1000@25200-28800×30"},
		"part of a period":   {PointOptions{Count: "trips", From: "7:30", To: "9"}, "start_time;end_time;trips", "7:00;8:00;30", "0>1000@27000-28800×15"},
		"some booked":        {PointOptions{}, "request_time;earliest_pickup_time", "10;500|20;|30;0", "0>1000@20 0>1000@30 0>1000@500"},
		"booked by the hour": {PointOptions{}, "booked_at;scheduled_pickup", "2024-03-04 17:00;8:00", "0>1000@28800"},
		"summer in UTC":      {PointOptions{TimeZone: "Europe/Berlin"}, "time_utc", "2024-07-01 06:00", "0>1000@28800"},
	} {
		t.Run(name, func(t *testing.T) {
			d := readDemand(t, DemandOptions{PointOptions: c.options}, s, timed(c.header, c.times))
			wantDemand(t, d, c.want)
			wantQuiet(t, d.Warnings)
		})
	}
	rides := timed("request_time;pickup_time;dropoff_time", "7:50;8:00;8:04|7:50;8:00;8:05|7:50;8:00;23:00")
	testkit.Near(t, "the median ride", readDemand(t, DemandOptions{}, s, rides).MedianRide, 300, 0)
}

func TestDoubtfulDemandIsWarnedOf(t *testing.T) {
	s := chain(t)
	for want, content := range map[string]string{
		"(--spread 30).":     timed("time", strings.Repeat("7:00|7:30|", 6)+"8:00"),
		"(--zones FILE).":    "from,to,time\n" + strings.Repeat("a,a,1\na,b,2\n", 6),
		"the same id":        timed("time;trip_id", "1;x|2;y|1;x"),
		"(--time-zone ZONE)": timed("time", "2024-01-31T08:00Z"),
		"(line 6). To leave such trips out, keep those from 2024-01-31 until 2024-02-01": timed("time",
			strings.Repeat("2024-01-31 08:01|", 4)+"2009-01-01 08:00"),
	} {
		options := DemandOptions{}
		if strings.Contains(want, "time-zone") {
			options.From = "07:00"
		}
		wantSaid(t, readDemand(t, options, s, content).Warnings, want)
	}
}

func TestPartsAreOneTable(t *testing.T) {
	s := chain(t)
	// Only the second shows that the day comes first.
	first, second := timed("pickup_time", "12/01/2024 1:00"), "pickup_time,to,from\n13/01/2024 1:00,a,c\n13/01/2024 2:00,a,z"
	loose := readDemand(t, DemandOptions{}, s, first, second)
	wantDemand(t, loose, "0>1000@3600 2000>0@90000")
	wantSaid(t, loose.Warnings, "(line 3 of f2)")
	archive := zipOf("a.csv", first, "b.csv", second, "other.csv", "rq_time,start,end\n1,a,b")
	wantDemand(t, readDemand(t, DemandOptions{}, s, archive), "0>1000@3600 2000>0@90000")
	_, err := DemandOptions{}.ReadDemand(s, tables(first, timed("pickup_time", "11/01/2024 1:00"))...)
	wantError(t, err, "--date-order")
}

func TestRealMatrices(t *testing.T) {
	anaheim := testkit.Must(Options{FollowOneWay: true}.ReadNetwork(realFile(t, "tntp/Anaheim_net.tntp")))
	d := testkit.Must(DemandOptions{}.ReadDemand(anaheim, realFile(t, "tntp/Anaheim_trips.tntp")))
	testkit.Near(t, "Anaheim's flow", d.Rate, 104694.4, 1e-9)
	wantQuiet(t, d.Warnings)

	lima := readReal(t, "csv/gmns_lima/link.csv", "csv/gmns_lima/node.csv", "csv/gmns_lima/config.csv")
	d = testkit.Must(DemandOptions{}.ReadDemand(lima, realFile(t, "csv/gmns_lima/demand.csv")))
	testkit.Near(t, "Lima's flow", d.Rate, 29565, 1e-9)
	wantSaid(t, d.Warnings, "2,476 trips an hour were left out for staying within")
}

func TestADayOfNewYorksTaxis(t *testing.T) {
	s := readReal(t, "trips/nyc/manhattan.shp", "trips/nyc/manhattan.prj")
	o := DemandOptions{PointOptions: PointOptions{From: "2022-01-12", To: "2022-01-13"}}
	for _, part := range []string{"shp", "dbf", "prj"} {
		o.Zones = append(o.Zones, realFile(t, "trips/nyc/taxi_zones."+part))
	}
	d := testkit.Must(o.ReadDemand(s, realFile(t, "trips/nyc/green_tripdata_2022-01.parquet")))
	if trips := totalOf(d); trips < 1145 || trips > 1174 {
		t.Errorf("%g trips have both ends in Manhattan", trips)
	}
}

func FuzzDemand(f *testing.F) {
	for _, seed := range []string{
		",a,c\na,9,2.5\nc,4,0", "<TOTAL OD FLOW> 3\n<END OF METADATA>\nOrigin 1\n 2 : 3;", "o_taz,d_taz,total\n1,2,3",
		timed("start_time;end_time;trips", "2024-01-31 23:00;1:00;2.5"), timed("request_time;scheduled_pickup_time;trips", "1706746500;8:00;1"),
		"time,from_zone,to_zone,trip_seconds,trips\n5,1,2,60,1", "time,o_lon,o_lat,d_lon,d_lat,trips\n5,10,50.001,10,50.01,1",
	} {
		f.Add([]byte(seed), []byte(halves), true)
		f.Add([]byte(seed), []byte{}, false)
		f.Add([]byte(seed), []byte{}, true)
	}
	s := chain(f)
	area := testkit.Must(fleet.NewArea(f.Context(), s.Network, nil, nil))
	f.Fuzz(func(t *testing.T, trips, zones []byte, counted bool) {
		var o DemandOptions
		if len(zones) > 0 {
			o.Zones = []File{{"zones", zones}}
		} else if counted {
			o.PointOptions = PointOptions{Count: "trips", From: "22:00", To: "09:00", TimeZone: "Asia/Tokyo"}
		}
		d, err := o.ReadDemand(s, File{"f", trips})
		if err != nil {
			return
		}
		if len(d.IDs) != len(d.Trips)+len(d.Flows) || len(d.IDs) == 0 {
			t.Fatalf("%d ids for %d trips and %d flows", len(d.IDs), len(d.Trips), len(d.Flows))
		}
		// A fleet may refuse a demand for its size, but for nothing else.
		d.Period = 1
		if _, err := fleet.NewModel(t.Context(), area, d.Demand, nil); err != nil && fault.FieldOf(err) != "scale" && !strings.Contains(err.Error(), "rate") {
			t.Fatal(err)
		}
	})
}

// BenchmarkManyTrips reads 900,000 trips between nodes, from 13 MB.
func BenchmarkManyTrips(b *testing.B) {
	const nodes, trips = 999, 900_000
	links, table := []byte("from,to,length\n"), bytes.NewBufferString("rq_time,start,end\n")
	for i := range nodes {
		links = fmt.Appendf(links, "%d,%d,100\n", i, i+1)
	}
	for i := range trips {
		fmt.Fprintf(table, "%d,%d,%d\n", i*7%604_800, i%nodes, i*31%997)
	}
	s := mustRead(b, "links", string(links))
	b.ReportAllocs()
	for b.Loop() {
		testkit.Must(DemandOptions{}.ReadDemand(s, File{"trips.csv", table.Bytes()}))
	}
}
