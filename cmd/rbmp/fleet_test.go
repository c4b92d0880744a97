package main

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"rbmp/internal/test/testkit"
)

// fleetResult spells out the documented keys.
type fleetResult struct {
	Vehicles, Requests   int
	Low                  int `json:"vehicles_low"`
	High                 int `json:"vehicles_high"`
	Served, Pickup, Trip float64
	EmptyShare           float64 `json:"empty_share"`
	Wait                 struct{ Mean, P50, P90, Stderr float64 }
	Busy                 struct{ Idle, Fetching, Carrying float64 }
	Formula              struct {
		Vehicles *int
		Pickup   *float64
	}
	Hours        []struct{ Hour, Requests int }
	Network      struct{ Length float64 }
	Unit, Answer string
	Warnings     []string
}

func askFleet(t *testing.T, flags string, more ...string) (r fleetResult) {
	t.Helper()
	stdout := mustRun(t, "fleet --json "+flags, more...)
	if err := json.Unmarshal([]byte(stdout), &r); err != nil || r.Warnings == nil {
		t.Fatalf("%v in %s", err, stdout)
	}
	return r
}

func TestFleetOnTheReferenceGrid(t *testing.T) {
	row := testkit.Reference(t, "fleet.csv")[2]
	r := askFleet(t, "--topology grid --edges 760 --length 200 --unit m --rate 1200 --speed 25 --vehicles "+row["vehicles"])
	testkit.Near(t, "wait", r.Wait.Mean, row.Float("wait"), 0.02+4*r.Wait.Stderr/r.Wait.Mean)
	testkit.Near(t, "p90", r.Wait.P90, row.Float("wait_p90"), 0.08)
	testkit.Near(t, "pickup", r.Pickup, row.Float("pickup_m"), 0.08)
	testkit.Near(t, "formula", *r.Formula.Pickup, row.Float("pickup_m"), 0.05)
	testkit.Near(t, "requests", float64(r.Requests), 4800, 0.02)
	testkit.Near(t, "empty share", r.EmptyShare, r.Pickup/(r.Pickup+r.Trip), 1e-12)
	testkit.Near(t, "vehicles", r.Busy.Idle+r.Busy.Fetching+r.Busy.Carrying, 240, 1e-12)
	if r.Served != 1 || r.Wait.P50 >= r.Wait.Mean || r.Unit != "m" || r.High != 0 || len(r.Warnings) > 0 {
		t.Errorf("%+v", r)
	}
}

func TestFleetIsSizedAlikeOnAnyCores(t *testing.T) {
	const place = "--topology town --edges 150 --hotspot 40 --rate 400 --hours 2 "
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	want := mustRun(t, "fleet --json "+place+"--wait 1.5")
	runtime.GOMAXPROCS(5)
	if got := mustRun(t, "fleet --json "+place+"--wait 1.5"); got != want {
		t.Errorf("five cores give %s\nand one gives %s", got, want)
	}
	r := askFleet(t, place+"--wait 1.5")
	same, fewer := askFleet(t, place+"--vehicles "+strconv.Itoa(r.Vehicles)), askFleet(t, place+"--vehicles "+strconv.Itoa(r.Vehicles-1))
	if r.Low > r.Vehicles || r.High < r.Vehicles || r.Low == r.High || same.Wait != r.Wait || r.Wait.Mean > 1.5 || fewer.Wait.Mean <= 1.5 {
		t.Errorf("sizing gave %+v\nand one fewer %+v", r, fewer)
	}
	wantText(t, r.Answer, fmt.Sprintf("For 400 trips an hour and a mean wait of 1.5 min, you need %d vehicles (%d to %d).", r.Vehicles, r.Low, r.High))
}

func TestAUnitDoesNotChangeTheCase(t *testing.T) {
	amongExamples(t)
	for _, place := range []string{"--file streets.geojson", "--topology line"} {
		flags := place + " --rate 200 --vehicles 40 --trials 2 "
		want := askFleet(t, flags+"--speed 36")
		for _, other := range []string{"--speed 36 --unit mi", "--speed 10 --speed-unit m/s --unit km"} {
			// Rounding breaks ties another way, so the runs are not the same request by request.
			testkit.Near(t, place+" "+other, askFleet(t, flags+other).Wait.Mean, want.Wait.Mean, 0.03)
		}
	}
	const size = "size --file streets.geojson --m 30 --wait 0.3 --speed 20 --trials 50 "
	metres, miles, released := mustAnswer(t, size), mustAnswer(t, size+"--unit mi --speed-unit km/h"), mustAnswer(t, size+"--unit mi")
	if miles.N != metres.N || released.N != mustAnswer(t, size+"--speed-unit mph").N || released.N >= metres.N {
		t.Errorf("got %d in metres, %d in miles, and %d with no unit of speed", metres.N, miles.N, released.N)
	}
}

func TestAFleetThatCannotKeepUpIsAnAnswer(t *testing.T) {
	r := askFleet(t, "--rate 1200 --vehicles 5 --trials 2")
	if r.Served > 0.1 || r.Served == 0 || r.Formula.Pickup != nil {
		t.Errorf("%+v", r)
	}
	wantText(t, r.Answer, "cannot keep up")
}

// amongTrips writes a street of 1,000 m from node a to node b, and trips along it.
func amongTrips(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "street.csv", "from,to,length_m\na,b,1000\n")
	write(t, "trips.csv", `trip_id,request_time,origin_node,destination_node
second,2024-03-01 07:01:10,a,b
=first,2024-03-01 07:00:10,a,b
untimed,,a,b
evening,2024-03-01 23:30:00,a,b
next day,2024-03-02 07:30:00,a,b
`)
}

const oneVehicle = "--file street.csv --trips trips.csv --speed 36 --vehicles 1 "

func TestTripsWorkedByHand(t *testing.T) {
	amongTrips(t)
	// The vehicle takes the first rider at 07:00:30 and is free at b at 07:02:40.
	// It is sent back at 07:03:00, and reaches the second at 07:04:40.
	r := askFleet(t, oneVehicle+"--to 2024-03-01T08:00 --csv out.csv --geojson out.json")
	testkit.Near(t, "wait", r.Wait.Mean*60, (20+210)/2, 1e-12)
	wantText(t, strings.Join(r.Warnings, " "), "1 trip", "time")
	wantText(t, read(t, "out.csv"), "\n'=first,25210,true,0.33333,1,25230,25230,25360,0,1000,", "\nsecond,25270,true,3.5,1,25380,25480,25610,1000,1000,")
	wantText(t, read(t, "out.json"), `"requests":2,"served":1,"wait":1.916666`)
}

func TestThePercentileThatDecidesIsShown(t *testing.T) {
	amongTrips(t)
	// The two waits are 20 s and 210 s, so 95% of the way is 200.5 s.
	wantText(t, mustRun(t, "fleet "+oneVehicle+"--to 2024-03-01T08:00 --wait 3 --percentile 95"), "Wait of 95% of riders     3.34 min")
}

func TestAdviceOnTripsNamesTheFlagsOfItsCommand(t *testing.T) {
	amongTrips(t)
	write(t, "counted.csv", "request_time,origin_node,destination_node,count\n01/02/2024 07:00,a,b,3\n")
	wantText(t, mustRun(t, "fleet --file street.csv --vehicles 1 --trips counted.csv"), "--trips-count", "--date-order")
	wantText(t, mustRun(t, "match --file street.csv --demand counted.csv --supply counted.csv"), "--demand-count", "--supply-count")
}

func TestWindowsOfTime(t *testing.T) {
	amongTrips(t)
	for window, want := range map[string]string{
		"":                                     "[{7 3} {23 1}]",
		"--from 7:01 --to 8":                   "[{7 2}]",
		"--from 23:00 --to 07:01":              "[{7 1} {23 1}]",
		"--from 2024-03-02":                    "[{7 1}]",
		"--from 2024-03-01T07:01 --to 23:30":   "[{7 1}]",
		"--from 2024-03-01T23:00 --to 7:30:01": "[{7 1} {23 1}]",
	} {
		if got := fmt.Sprint(askFleet(t, oneVehicle+window).Hours); got != want {
			t.Errorf("%q has the hours %s, want %s", window, got, want)
		}
	}
}

func TestFleetExportsAgreeWithTheAnswer(t *testing.T) {
	amongExamples(t)
	r := askFleet(t, "--file streets.geojson --rate 300 --vehicles 14 --trials 1 --csv out.csv --geojson out.json --out charts")
	rows := testkit.Must(csv.NewReader(strings.NewReader(read(t, "out.csv"))).ReadAll())[1:]
	var streets struct {
		Features []struct {
			Geometry   struct{ Coordinates [][2]float64 }
			Properties struct{ Requests, Served, Wait float64 }
		}
	}
	if err := json.Unmarshal([]byte(read(t, "out.json")), &streets); err != nil || len(rows) != r.Requests || r.Served == 1 {
		t.Fatalf("%v, and %d rows for %+v", err, len(rows), r)
	}
	byRequest, byStreet := 0.0, 0.0
	for _, row := range rows {
		if row[2] == "true" {
			byRequest += testkit.Must(strconv.ParseFloat(row[3], 64))
		}
	}
	for _, f := range streets.Features {
		byStreet += f.Properties.Requests * f.Properties.Served * f.Properties.Wait
		testkit.Near(t, "latitude", f.Geometry.Coordinates[0][1], 54.5, 0.001)
	}
	total := r.Wait.Mean * r.Served * float64(r.Requests)
	testkit.Near(t, "waits by request", byRequest, total, 1e-5)
	testkit.Near(t, "waits by street", byStreet, total, 1e-9)
	wantText(t, read(t, "charts/fleet-wait.csv"), "Formula", fmt.Sprintf("Simulated,14,%v,", r.Wait.Mean))
	wantText(t, read(t, "charts/fleet-served.csv"), fmt.Sprintf("Simulated,14,%v,", r.Served))
	wantText(t, read(t, "charts/fleet-batch.svg"), "Best")
	wantText(t, read(t, "charts/fleet-dispatch.csv"), "Nearest first,14,", fmt.Sprintf("Optimal,14,%v,", r.Wait.Mean))
}

func TestFleetFollowsArrowsInFilesOnly(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "ring.csv", "from,to,length_m,oneway\na,b,500,yes\nb,c,500,yes\nc,a,500,yes\n")
	const load = " --rate 600 --vehicles 50 --trials 2"
	testkit.Near(t, "one-way", askFleet(t, "--file ring.csv"+load).Trip, 750, 0.03)
	testkit.Near(t, "ignored", askFleet(t, "--file ring.csv --oneway ignore"+load).Trip, 375, 0.03)
	if plain := askFleet(t, "--topology grid"+load); plain.Trip != askFleet(t, "--topology grid --oneway ignore"+load).Trip {
		t.Error("a grid should be two-way unless asked")
	}
}

func TestFleetPyThroughTheCommand(t *testing.T) {
	file := func(name string) string { return testkit.DataFile(t, "csv/fleetpy/"+name) }
	r := askFleet(t, "--speed 25 --vehicles 20 --trials 2", "--file", file("edges.csv"), "--file", file("nodes.csv"), "--trips", file("example_200.csv"))
	if r.Requests < 190 || r.Served < 0.99 || r.Unit != "m" || len(r.Hours) != 2 {
		t.Errorf("%+v", r)
	}
}

func TestBadFleetsAreRefused(t *testing.T) {
	amongTrips(t)
	write(t, "untimed.csv", "origin_node,destination_node\na,b\n")
	for flags, want := range map[string]string{
		"--rate 100":            "--vehicles: Give a number of vehicles",
		"--vehicles 5":          "--rate is missing",
		"--rate 100 --wait 0.2": "--wait: No fleet can meet",
		"--rate 1e9 --vehicles 5 --file absent.csv":           "--rate: That makes 5,000,000,000 requests",
		"--rate 100 --vehicles 1e6":                           "--vehicles: The limit is 100,000",
		"--rate 100 --vehicles 5 --batch 0.001":               "--batch: That makes 18,000,000 batches",
		"--rate 100 --vehicles 5 --patience 1e6":              "--patience: That makes 2,000,600 batches",
		"--rate 100 --vehicles 5 --seats 101":                 "--seats: The limit is 100",
		"--rate 100 --vehicles 5 --seats 2 --max-wait 0":      "--max-wait: Enter a number from 0.1",
		"--rate 100 --vehicles 5 --seats 2 --detour -1":       "--detour: Enter a number from 0",
		"--rate 100 --vehicles 5 --reposition 1e9":            "--reposition: Enter a number from 0 to 1,440",
		"--rate 100 --wait 5 --precision 0":                   "--precision: Enter a number from 0.5 to 50",
		"--rate 1e5 --vehicles 5 --seats 2 --batch 100":       "--batch: Over 2,000 requests",
		oneVehicle + "--speeds streets":                       "--speeds: ",
		oneVehicle + "--depots absent.csv":                    "--depots: Cannot open",
		"--rate 100 --vehicles 5 --dwell -1":                  "--dwell: Enter a number from 0",
		"--rate 100 --vehicles 5 --unit blocks":               "--unit: To turn a time",
		"--rate 100 --vehicles 5 --speed-unit knots":          "not one of km/h, mph, m/s",
		"--trips trips.csv --vehicles 5":                      "Trips need a file of the streets",
		"--file street.csv --trips untimed.csv --vehicles 5":  "untimed.csv: the trips have no times",
		oneVehicle + "--rate 5":                               "not both",
		oneVehicle + "--from 9 --to 10":                       "They run from 2024-03-01 07:00:10 to 2024-03-02 07:30:00",
		oneVehicle + "--to 25:00":                             "--to: “25:00” is not a time",
		oneVehicle + "--csv trips.csv":                        "overwrite",
		oneVehicle + "--batch 0.001":                          "--batch: That makes",
		"--rate 100 --wait 3 --batch 600 --patience 1 --json": "leave before their first batch",
	} {
		status, _, stderr := invoke(t, "fleet "+flags)
		if status != failed || !strings.Contains(stderr, want) {
			t.Errorf("%s: status %d and %q, want %q", flags, status, stderr, want)
		}
	}
}

// BenchmarkFleetOpeningCase is all the work of the view's opening case, with the drawing of its charts.
func BenchmarkFleetOpeningCase(b *testing.B) {
	for name, more := range map[string][]string{"answer": nil, "charts": {"--out", b.TempDir()}} {
		args := append(strings.Fields("fleet --topology town --rate 1200 --speed 25 --wait 3"), more...)
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if run(b.Context(), args, io.Discard, io.Discard, false) != 0 {
					b.Fatal("it failed")
				}
			}
		})
	}
}
