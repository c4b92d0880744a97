package netfile

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"rbmp/internal/test/testkit"
)

const mile = 1609.344

func mustTime(t testing.TB, s *Streets, metresPerUnit float64) (seconds []float64, notes, warnings []string) {
	t.Helper()
	seconds, notes, warnings, err := s.Times(metresPerUnit)
	if err != nil || !s.HasSpeeds {
		t.Fatalf("HasSpeeds is %v, and the error %v", s.HasSpeeds, err)
	}
	return seconds, notes, warnings
}

// wantTimes checks the times of a network in metres, in the order of its edges.
func wantTimes(t testing.TB, s *Streets, want ...float64) (notes, warnings []string) {
	t.Helper()
	seconds, notes, warnings := mustTime(t, s, 1)
	wantValues(t, "times", seconds, want...)
	return notes, warnings
}

func TestAKilometreTakesItsTimeHoweverThatIsWritten(t *testing.T) {
	at30mph := 1000 / (30 * mile) * 3600
	for _, c := range []struct {
		column, cell string
		seconds      float64
	}{
		{"travel_time", "90", 90}, {"travel_tim", "90", 90}, {"Travel Time (min)", "1.5", 90}, {"time_h", "0.025", 90},
		{"MINUTES", "1,5", 90}, {"duration_ms", "90000", 90}, {"drive_time", "0:01:30", 90}, {"time", "1.5 min", 90},
		{"speed_kph", "40", 90}, {"Speed (km/h)", "40", 90}, {"kmh", "40", 90}, {"speed_mph", "30", at30mph},
		{"SPEED_LIMIT_MPH", "30", at30mph}, {"speed_limi", "30 MPH", at30mph}, {"freespeed", "12.5", 80}, {"speed (m/s)", "12.5", 80},
		{"maxspeed", "40", 90}, {"maxspeed", "30 mph", at30mph}, {"maxspeed", "10 knots", 3600 / 18.52}, {"maxspeed:forward", "40", 90},
		{"maxspeed", "30;50", 90}, {"maxspeed", "['30', '50']", 90}, {"maxspeed", "['20 mph', '40 mph']", at30mph}, {"maxspeed", "[30,50]", 90},
		{"maxspeed", "40;signals", 90}, {"maxspeed", "none", 3600.0 / 130}, {"maxspeed", "walk", 3600.0 / 7},
		{"maxspeed", "DE:urban", 72}, {"maxspeed", "RU:urban", 60}, {"maxspeed", "FR:rural", 45}, {"maxspeed", "DE:zone:30", 120},
		{"maxspeed", "DE:zone20", 180}, {"maxspeed", "UK:nsl_single", at30mph / 2},
	} {
		t.Run(c.column+"="+c.cell, func(t *testing.T) {
			_, warnings := wantTimes(t, mustRead(t, "", fmt.Sprintf("from,to,length,%s\na,b,1000,%q", c.column, c.cell)), c.seconds)
			wantQuiet(t, warnings)
		})
	}
	wantTimes(t, mustRead(t, "", "from,to,length,time\n,,m,min\na,b,1000,2"), 120)
	wantTimes(t, mustRead(t, "", "name,start,end,length,u,kappa\nx,a,b,1000,20,0.2"), 50)
}

func TestEveryFormatGivesSpeeds(t *testing.T) {
	for _, attributes := range [][]string{{"maxspeed", "36 km/h"}, {"speed_kph", "36"}, {"travel_tim", "3"}} {
		for format, content := range triangles(attributes...) {
			t.Run(format+" "+attributes[0], func(t *testing.T) {
				s := mustRead(t, content...)
				seconds, notes, _ := mustTime(t, s, 1)
				for i, e := range s.Network.Edges {
					testkit.Near(t, "time", seconds[i], e.Length/10, 1e-9)
				}
				wantSaid(t, notes, "75.0% of the length, took the mean speed of all")
			})
		}
	}
	const limit = `<tag k="maxspeed" v="DE:zone30"/>`
	for _, content := range []string{
		strings.ReplaceAll(villageAsOSM(), "</way>", limit+"</way>"),
		strings.ReplaceAll(villageAsOverpass(true), `"highway"`, `"maxspeed":"30","highway"`),
		strings.ReplaceAll(villageAsKML(false), "</ExtendedData>", `<Data name="maxspeed"><value>30</value></Data></ExtendedData>`),
	} {
		s := mustRead(t, "", content)
		seconds, _, _ := mustTime(t, s, 1)
		for i, e := range s.Network.Edges {
			testkit.Near(t, s.Format, seconds[i], e.Length*0.12, 1e-9)
		}
	}
}

func TestFormatsHaveTheirOwnUnits(t *testing.T) {
	wantTimes(t, mustRead(t, "", `<network><nodes><node id="a" x="0" y="0"/><node id="b" x="500" y="0"/></nodes>
		<links><link id="1" from="a" to="b" length="500" freespeed="12.5"/></links></network>`), 40)
	// The second link has no time, and TNTP's speeds are not to be trusted.
	wantTimes(t, mustRead(t, "", "<END OF METADATA>\n1 2 9 1000 2 0.15 4 60 0 1;\n2 3 9 500 0 0.15 4 60 0 1;"), 120, 60)

	const links = "link_id,from_node_id,to_node_id,length,free_speed\n1,a,b,1000,40"
	_, warnings := wantTimes(t, mustRead(t, "link.csv", links, "config.csv", "dataset_name,long_length,speed\nx,m,mph"), 1000/mile/40*3600)
	wantQuiet(t, warnings)
	_, warnings = wantTimes(t, mustRead(t, "link.csv", links), 90)
	wantSaid(t, warnings, "state no unit, and were taken to be in km/h")
	seconds, _, warnings := mustTime(t, mustRead(t, "", "from,to,length_mi,speed\na,b,2,40"), mile)
	wantValues(t, "times", seconds, 180)
	wantSaid(t, warnings, "taken to be in mph")
}

func TestMissingSpeedsAreFilled(t *testing.T) {
	s := mustRead(t, "", `from,to,length,highway,travel_time,maxspeed
a,b,1000,primary,60,10
b,c,3000,primary,,100
c,d,900,primary,,None
d,e,4000,residential,,30
e,f,100,"['residential', 'primary']",,signals
f,g,600,tertiary,,
g,h,0,tertiary,5,`)
	// Primary roads have a mean of (60 + 3·100)/4 = 90 km/h, and all of (4·90 + 4·30)/8 = 60.
	notes, warnings := wantTimes(t, s, 60, 108, 36, 480, 12, 36, 0)
	wantSaid(t, notes, `1 travel time was read from "travel_time", in seconds`, `2 speeds were read from "maxspeed", in km/h`,
		"2 streets with no speed", "same class", "1 street with no speed", "60.0 km/h")
	wantQuiet(t, warnings)
}

func TestAbsurdValuesAreMissing(t *testing.T) {
	for column, cells := range map[string]string{"speed_kph": "36 0 -5 999 0.01 fast Infinity", "travel_time": "10 0 -5 0.1 1e9 soon 1e-320"} {
		content := "from,to,length," + column
		for i, cell := range strings.Fields(cells) {
			content += fmt.Sprintf("\n%d,%d,100,%s", i, i+1, cell)
		}
		_, warnings := wantTimes(t, mustRead(t, "", content), slices.Repeat([]float64{10}, 7)...)
		wantSaid(t, warnings, "6 ", "treated as missing", "the first on line 3")
	}
	wantTimes(t, mustRead(t, "", "from,to,length,kph\na,b,100,999\nb,c,100,999\nc,d,100,36"), 10, 10, 10)
	// A short link may include the wait at a signal.
	_, warnings := wantTimes(t, mustRead(t, "", "from,to,length,time\na,b,2,30\nb,c,1000,90"), 30, 90)
	wantQuiet(t, warnings)
	_, warnings = wantTimes(t, mustRead(t, "", "from,to,length,time,speed_kph\na,b,1000,1.5,40"), 90)
	wantSaid(t, warnings, `not used, since "time", read in seconds`)
	_, warnings = wantTimes(t, mustRead(t, "", "from,to,length,time\na,b,100,180"), 180)
	wantSaid(t, warnings, "2.00 km/h on average")
}

func TestTimesFollowMergingAndCutting(t *testing.T) {
	const pairs = "from,to,length,travel_time,directed\na,b,1000,100,1\nb,a,1040,60,1\nb,c,500,50,1\nc,b,500,,1\nc,a,300,20,1\na,c,900,90,1"
	wantTimes(t, mustRead(t, "", pairs), 80, 50, 55)
	wantTimes(t, mustReadWith(t, follow, "", pairs), 80, 50, 20, 90)
	wantTimes(t, mustRead(t, "", "from,to,length,speed_kph\na,b,1000,30\nb,a,1000,60"), 90)

	// The first line is cut at a junction, and again by a near miss. A line is repeated, and one is cut off.
	s := mustRead(t, "", planar(`[0,0],[100,0],[1000,0] "time":50`, `[100,0],[100,70] "time":10`, `[100,70],[100,0] "time":20`,
		`[400,0.25],[400,40.25] "time":8`, `[5000,0],[5100,0] "time":0`))
	seconds, _, warnings := mustTime(t, s, 1)
	byLength := map[float64]float64{100: 5, 300: 15, 600: 30, 70: 15, 40.25: 8.05}
	for i, e := range s.Network.Edges {
		testkit.Near(t, fmt.Sprint("time of ", e.Length), seconds[i], byLength[math.Round(e.Length*100)/100], 1e-9)
	}
	wantQuiet(t, warnings)
}

func TestTimesAreRefusedPlainly(t *testing.T) {
	for content, want := range map[string]string{
		"from,to,length\na,b,5":                           "no speeds or travel times; a column called travel_time",
		"from,to,length,free_flow_\na,b,5,30":             "no speeds",
		"from,to,length,maxspeed\na,b,5,0\nb,c,5,signals": `"maxspeed" holds none`,
		"from,to,length,kph\na,b,50,\nc,d,1,30":           `"kph" holds none`,
	} {
		s := mustRead(t, "", content)
		_, _, _, err := s.Times(1)
		wantError(t, err, want)
		if s.HasSpeeds {
			t.Errorf("%q has speeds", content)
		}
	}
	s := mustRead(t, "", "from,to,length,travel_time\na,b,1000,2")
	_, _, _, err := s.Times(1)
	wantError(t, err, "1,800 km/h; check the unit")
	for _, size := range []float64{0, -1, math.NaN(), math.Inf(1)} {
		_, _, _, err = s.Times(size)
		wantError(t, err, "positive number of metres")
	}
}

func TestRealFilesGiveTimes(t *testing.T) {
	for name, c := range map[string]struct{ metresPerUnit, leastKPH, mostKPH float64 }{
		"tntp/Anaheim_net.tntp": {0.3048, 48, 89}, "tntp/Philadelphia_net.tntp": {mile, 30, 45}, "matsim/mielec.xml": {1, 30, 60},
		"graphml/delft.graphml": {1, 30, 50}, "osm/helsinki.osm.pbf": {1, 25, 45}, "geojson/saclay_overpass.geojson": {1, 25, 60},
		"csv/gmns_lima/link.csv": {0.3048, 40, 90}, "csv/uxsim_tokyo/tokyo_arterial_links.csv": {1, 50, 120},
	} {
		s := readReal(t, name)
		seconds, _, _ := mustTime(t, s, c.metresPerUnit)
		total := 0.0
		for _, time := range seconds {
			total += time
		}
		kph := s.Network.Length() * c.metresPerUnit / total * 3.6
		if !(kph > c.leastKPH && kph < c.mostKPH) {
			t.Errorf("%s is driven at %g km/h", name, kph)
		}
	}
}

// TestFleetPyLinksKeepTheirDirectionsAndTimes looks each edge up in the file's own rows.
func TestFleetPyLinksKeepTheirDirectionsAndTimes(t *testing.T) {
	file := realFile(t, "csv/fleetpy/edges.csv")
	s := testkit.Must(follow.ReadNetwork(file))
	node := func(id string) int {
		return s.built.Nodes.Kept[s.built.Nodes.IDs[id]]
	}
	listed := map[[2]int]float64{}
	for _, line := range strings.Fields(string(file.Data))[1:] {
		cells := strings.Split(line, ",")
		listed[[2]int{node(cells[0]), node(cells[1])}] = testkit.Must(strconv.ParseFloat(cells[3], 64))
	}
	seconds, _, warnings := mustTime(t, s, 1)
	wantQuiet(t, warnings)
	for i, e := range s.Network.Edges {
		there, isListed := listed[[2]int{e.From, e.To}]
		back, hasOpposite := listed[[2]int{e.To, e.From}]
		if !isListed || (!e.OneWay && !hasOpposite) {
			t.Fatalf("edge %+v may be driven in a way that is not listed", e)
		}
		if !e.OneWay {
			there = (there + back) / 2
		}
		testkit.Near(t, "time", seconds[i], there, 1e-9)
	}
}
