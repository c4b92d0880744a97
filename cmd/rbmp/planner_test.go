package main

import (
	"encoding/csv"
	"encoding/json"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"rbmp/internal/test/testkit"
)

// corridor is a street of 10 km along the x axis.
const corridor = "fleet --topology line --length 10000 --vehicles 30 --trials 20 "

// requestsOf returns a trial's requests, each as the numbers in some of its columns.
func requestsOf(t *testing.T, flags string, columns ...string) (rows [][]float64) {
	path := filepath.Join(t.TempDir(), "requests.csv")
	mustRun(t, flags, "--csv", path)
	records := testkit.Must(csv.NewReader(strings.NewReader(strings.TrimPrefix(read(t, path), "\ufeff"))).ReadAll())
	for _, record := range records[1:] {
		var row []float64
		for _, column := range columns {
			row = append(row, testkit.Must(strconv.ParseFloat(record[slices.Index(records[0], column)], 64)))
		}
		rows = append(rows, row)
	}
	return rows
}

func TestADayFollowsItsProfileAndCostsWhatItsPricesSay(t *testing.T) {
	profile := strings.Repeat("1,", 7) + "3," + strings.Repeat("1,", 15) + "1"
	answer := mustRun(t, corridor+"--daily 500 --from 06:00 --to 09:00 --cost-hour 55 --cost-km 0.4 --json --profile "+profile)
	var day struct {
		Hours []struct{ Hour, Requests, Vehicles float64 }
	}
	if err := json.Unmarshal([]byte(answer), &day); err != nil || len(day.Hours) != 3 {
		t.Fatalf("%v: %s", err, answer)
	}
	for i, want := range []float64{100, 300, 100} {
		testkit.Near(t, "the hour", day.Hours[i].Hour, float64(6+i), 0)
		testkit.Near(t, "its requests", day.Hours[i].Requests, want, 0.08)
	}
	if quiet, peak := day.Hours[0].Vehicles, day.Hours[1].Vehicles; !(0 < quiet && quiet < peak && peak <= 30) {
		t.Errorf("%g vehicles are in use, and %g at the peak", quiet, peak)
	}
	testkit.Near(t, "vehicle hours", numberAt(t, answer, "vehicle_hours"), 90, 1e-9)
	total := 55*90 + 0.4*numberAt(t, answer, "driven")/1000
	testkit.Near(t, "the cost", numberAt(t, answer, "cost.total"), total, 1e-9)
	testkit.Near(t, "that of a trip", numberAt(t, answer, "cost.per_trip"), total/numberAt(t, answer, "requests")/numberAt(t, answer, "served"), 0.005)

	byMile := mustRun(t, corridor+"--daily 500 --cost-mile 1.609344 --json")
	testkit.Near(t, "the cost by the mile", numberAt(t, byMile, "cost.total"), numberAt(t, byMile, "driven")/1000, 1e-9)
	if strings.Contains(mustRun(t, corridor+"--daily 50 --json"), `"total"`) {
		t.Error("there is a cost with no price")
	}
}

func TestTripsStayInTheAreaOrUseTheStation(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "zone.csv", "wkt\n\"POLYGON ((2000 -50, 5000 -50, 5000 50, 2000 50, 2000 -50))\"\n")
	for _, area := range []string{"--boundary zone.csv", "--boundary-at 2000,-50;5000,-50;5000,50;2000,50"} {
		rows := requestsOf(t, corridor+"--daily 2000 --hub 9000,0,40 "+area, "time_s", "origin_x", "destination_x")
		atHub := 0.0
		for _, row := range rows {
			home, other := row[1], row[2]
			if row[0] >= 12*3600 {
				home, other = other, home
			}
			if math.Abs(other-9000) < 1e-6 {
				atHub, other = atHub+1, home
			}
			if min(home, other) < 2000 || max(home, other) > 5000 {
				t.Fatalf("%s: a trip at %g s runs from %g to %g", area, row[0], row[1], row[2])
			}
		}
		testkit.Near(t, area+": the station's share", atHub/float64(len(rows)), 0.4, 0.1)
	}
}

func TestABoundaryKeepsTheTripsOfAFileThatAreInside(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "street.csv", "wkt,length_m\n\"LINESTRING (1000 1000, 2000 1000)\",1000\n")
	write(t, "trips.csv", "request_time,origin_x,origin_y,destination_x,destination_y\n"+
		"10,1100,1000,1400,1000\n20,1100,1000,1900,1000\n30,1450,1000,1200,1000\n")
	const flags = "fleet --file street.csv --trips trips.csv --vehicles 2 --json --boundary-at 1000,900;1500,900;1500,1100;1000,1100"
	testkit.Near(t, "the trips inside", numberAt(t, mustRun(t, flags), "requests"), 2, 0)
}

func TestAFaultySketchIsRefused(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "points.csv", "x,y\n100,0\n")
	for flags, want := range map[string]string{
		"--daily 9 --boundary-at 0,-9;900,9;900,-9;0,9":                 "crosses itself",
		"--daily 9 --boundary-at 0,50;900,50;0,90":                      "holds no street",
		"--daily 9 --boundary-at 0,50;900,50":                           "three corners",
		"--daily 9 --boundary-at " + strings.Repeat("1,1;", 101):        "the limit is 100",
		"--daily 9 --boundary points.csv":                               "no polygon",
		"--daily 9 --hub 1,0,60 --hub 9,0,60":                           "100%",
		"--daily 9 --hub 1,0":                                           "X,Y,PERCENT",
		"--daily 9 --depot 1e9,0":                                       "nowhere near",
		"--rate 9 --hub 1,0,60":                                         "time of day",
		"--daily 9 --rate 9":                                            "not both",
		"--daily 9 --profile 1,2,3":                                     "24 numbers",
		"--daily 9 --from noon":                                         "not a time of day",
		"--daily 9 --from 05:00 --profile 1" + strings.Repeat(",0", 23): "no trips in the hours",
		"--daily 9 --cost-km 1 --cost-mile 1":                           "not both",
	} {
		if status, _, stderr := invoke(t, corridor+flags); status == 0 || !strings.Contains(stderr, want) {
			t.Errorf("%s: status %d, %q; want %q", flags, status, stderr, want)
		}
	}
}

func TestAnAreaInDegreesIsTheSameFromAFile(t *testing.T) {
	delft := testkit.DataFile(t, "graphml/delft.graphml")
	t.Chdir(t.TempDir())
	write(t, "zone.geojson", `{"type":"Polygon","coordinates":[[[4.35,52.0],[4.37,52.0],[4.37,52.015],[4.35,52.015],[4.35,52.0]]]}`)
	const flags = "fleet --daily 400 --profile commute --from 06:00 --to 22:00 --hub 4.3565,52.0067,40 --seats 6 --vehicles 5 --trials 2 --json "
	drawn := mustRun(t, flags+"--boundary-at 4.35,52.0;4.37,52.0;4.37,52.015;4.35,52.015", "--file", delft)
	fromFile := mustRun(t, flags+"--boundary zone.geojson", "--file", delft)
	testkit.Near(t, "the distance driven", numberAt(t, drawn, "driven"), numberAt(t, fromFile, "driven"), 1e-6)
	if whole := mustRun(t, flags, "--file", delft); numberAt(t, whole, "ride") <= numberAt(t, drawn, "ride") {
		t.Error("rides are no shorter within the area")
	}
}
