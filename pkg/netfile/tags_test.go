package netfile

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/ncruces/go-sqlite3"

	"rbmp/internal/test/testkit"
)

var forTaxis = Options{FollowOneWay: true, DrivableOnly: true}

// wantSide says what became of the side of a triangle that has the attributes.
func wantSide(t *testing.T, what string, s *Streets, want string) {
	t.Helper()
	got := "left out"
	if s.Network.Length() > 119 {
		drives := [2]float64{drive(t, s, "10,0", "20,0"), drive(t, s, "20,0", "10,0")}
		got = map[[2]bool]string{{true, true}: "two-way", {true, false}: "forward", {false, true}: "backward"}[[2]bool{drives[0] < 11, drives[1] < 11}]
	}
	if got != want {
		t.Errorf("%s: the street is %s, want %s", what, got, want)
	}
}

func TestAttributesInEveryFormat(t *testing.T) {
	rules := func(rules string) []string { return []string{"access_restrictions", "[" + rules + "]"} }
	const denied, backward = `{"access_type":"denied"}`, `{"access_type":"denied","when":{"heading":"backward","mode":null}}`
	for want, cases := range map[string][][]string{
		"forward": {
			{"other_tags", `"name"=>"The \"High\" Street, north","oneway"=>"yes"`}, {"all_tags", `{"lanes": 2, "oneway": "yes"}`},
			{"tags", `"ref"=>NULL, "junction"=>"roundabout"`}, {"oneway", "yes", "all_tags", `"oneway"=>"no"`},
			{"ONEWAY_DIR_CODE", "1"}, {"TRAFFICDIR", "Same direction"}, {"TRAFFICDIR", "2"}, {"directionality", "in direction"},
			rules(backward), rules(backward + `,{"access_type":"allowed","when":{"heading":"backward","mode":["bus"]}}`),
			rules(backward + `,{"access_type":"allowed","when":{"using":["at_destination"]}}`),
		},
		"backward": {
			{"ONEWAY_DIR_CODE", "-1"}, {"TRAFFICDIR", "Opposite direction"}, {"directiona", "in opposite direction"}, {"traffic_direction", "TF"},
			rules(`{"access_type":"denied","when":{"heading":"forward","mode":["motor_vehicle"]}}`),
		},
		"two-way": {
			{"other_tags", `"direction"=>"backward","oneway:bicycle"=>"yes"`}, {"access", "agricultural;destination"},
			{"access", "military", "motorcar", "yes"}, {"class", "footway", "subtype", "paved"},
			rules(`{"access_type":"denied","when":{"mode":["hgv"]}}`), rules(`{"access_type":"denied","when":{"during":"Su"}}`),
			rules(denied + `,{"access_type":"allowed","when":{"mode":["car"]}}`),
		},
		"left out": {
			{"other_tags", `"motor_vehicle"=>"no"`}, {"motor_vehicle", "agricultural;forestry"}, {"vehicle", "emergency"}, {"access", "military"},
			{"access", "['forestry', 'yes']"}, {"subtype", "water"}, {"subtype", "road", "class", "footway"},
			rules(denied), rules(denied + `,{"access_type":"allowed","when":{"recognized":["as_private"]}}`),
		},
	} {
		for _, attributes := range cases {
			for format, content := range triangles(attributes...) {
				s := mustReadWith(t, forTaxis, content...)
				wantSide(t, fmt.Sprint(format, attributes), s, want)
				wantQuiet(t, slices.DeleteFunc(s.Warnings, func(w string) bool { return strings.Contains(w, "read as planar") }))
			}
		}
	}
}

// parallel lists a street between two nodes for each value of a column. Their lengths are 1, 2, 4 and so on.
func parallel(column string, values ...string) string {
	links := "from,to,length," + column + "\n"
	for i, value := range values {
		links += fmt.Sprintf("a,b,%d,%s\n", 1<<i, value)
	}
	return links
}

func TestAColumnOfDirectionsIsReadAsAWhole(t *testing.T) {
	for _, c := range []struct {
		column, values string
		length, oneWay float64
		warning        string
	}{
		{"oneway", "FT,TF,N,", 11, 3, ""},
		{"oneway", "FT,Y,N,", 15, 3, ""},
		{"TrafDir", "W,T,,P,A", 19, 17, ""},
		{"TrafDir", "T,T,", 3, 0, ""},
		{"TRAFFICDIR", "1,2,3,-1", 15, 6, ""},
		{"dir_travel", "1,2,3", 7, 0, `"1", "2" and "3" could not be read`},
		{"dir_travel", "N,S,W", 7, 0, `"N", "S" and "W" could not be read`},
		{"ONE_WAY_CD", "1,0", 3, 0, `"ONE_WAY_CD", with values such as "1" and "0", may mark one-way streets`},
		{"travel_dir", "F,B", 3, 1, ""},
		{"code", "FT,TF,B", 7, 0, `"code"`},
		{"usage", "One Way,Two Way", 3, 0, `"usage"`},
		{"PRE_DIR", "N,S", 3, 0, ""},
		{"ST_DIR", "E,W", 3, 0, ""},
		{"width_unit", "FT,M", 3, 0, ""},
	} {
		s := mustReadWith(t, forTaxis, "", parallel(c.column, strings.Split(c.values, ",")...))
		wantValues(t, c.column+" "+c.values, []float64{s.Network.Length(), s.OneWayShare * s.Network.Length()}, c.length, c.oneWay)
		if c.warning == "" {
			wantQuiet(t, s.Warnings)
		}
		wantSaid(t, s.Warnings, c.warning)
	}
	mostlyN := mustReadWith(t, forTaxis, "", parallel("oneway", "FT")+strings.Repeat("a,b,1,N\n", 30))
	wantValues(t, "where most have N", []float64{mostlyN.Network.Length()}, 31)
	wantSaid(t, mostlyN.Warnings, "most streets have N")
	for _, content := range triangles("Einbahn", "ja") {
		wantSaid(t, mustRead(t, content...).Warnings, `"Einbahn"`)
	}
}

func TestValuesThatWereCutShortAreReported(t *testing.T) {
	for format, content := range triangles("other_tags", `"oneway"=>"yes","surface"=>"asph`) {
		s := mustReadWith(t, forTaxis, content...)
		wantSide(t, format, s, "forward")
		wantSaid(t, s.Warnings, `In "other_tags", the tags of 1 line were cut short`)
	}
	wantSaid(t, mustRead(t, triangles("access_res", `[{"access_type":"den`)["shapefile"]...).Warnings, "not whole lists of rules")
}

func TestPackedTagsGiveSpeedsAndWeights(t *testing.T) {
	for format, content := range triangles("other_tags", `"maxspeed"=>"36","lanes"=>"2"`) {
		s := mustRead(t, content...)
		seconds, _, _, err := s.Times(1)
		if err != nil || !slices.Contains(s.Columns(), "lanes") {
			t.Fatalf("%s: columns %q, error %v", format, s.Columns(), err)
		}
		wantValues(t, format, seconds[:1], s.Network.Edges[0].Length/10)
	}
}

func TestABarrierForEmergenciesStopsATaxi(t *testing.T) {
	const osm = `<osm><node id="1" lon="10" lat="50"/><node id="3" lon="10" lat="50.003"/>
		<node id="2" lon="10" lat="50.002"><tag k="barrier" v="bollard"/><tag k="motor_vehicle" v="emergency"/></node>
		<way><nd ref="1"/><nd ref="2"/><nd ref="3"/><tag k="highway" v="residential"/></way></osm>`
	const line = `{"geometry":{"type":"LineString","coordinates":[[10,50],[10,50.002],[10,50.003]]}}` + "\n"
	const gate = `{"geometry":{"type":"Point","coordinates":[10,50.002]},"properties":{"barrier":"gate",%s}}`
	for _, content := range []string{
		osm, line + fmt.Sprintf(gate, `"motor_vehi":"forestry"`), line + fmt.Sprintf(gate, `"other_tags":"\"access\"=>\"military\""`),
		"wkt,barrier,access\n\"LINESTRING (10 50,10 50.002,10 50.003)\"\nPOINT (10 50.002),gate,emergency",
	} {
		testkit.Near(t, content, mustRead(t, "", content).Network.Length(), 222.5, 0.01)
	}
}

func TestOvertureInGeoParquet(t *testing.T) {
	type scope struct {
		Heading string   `parquet:"heading,optional"`
		Mode    []string `parquet:"mode,list"`
	}
	type rule struct {
		Access string `parquet:"access_type"`
		When   *scope `parquet:"when,optional"`
	}
	type segment struct {
		Shape   []byte            `parquet:"shape"`
		Subtype string            `parquet:"subtype"`
		Rules   []rule            `parquet:"access_restrictions,list"`
		Tags    map[string]string `parquet:"tags"`
	}
	file := geoParquetOf(onBritishGrid, []segment{
		{wkbLine(0, 0, 0, -7), "road", []rule{{"denied", nil}, {"allowed", &scope{Mode: []string{"foot", "bus"}}}}, nil},
		{wkbLine(30, 0, 30, 40, 0, 0), "road", nil, nil},
		{wkbLine(0, 0, 30, 0), "road", []rule{{"denied", &scope{Mode: []string{"hgv"}}}, {"denied", &scope{Heading: "forward"}}}, nil},
		{wkbLine(0, 0, -9, 0), "rail", nil, nil},
		{wkbLine(0, 0, -3, 4), "road", nil, map[string]string{"access": "no", "name": "Mill"}},
	})
	s := mustReadWith(t, forTaxis, "", file)
	wantSide(t, "GeoParquet", s, "backward")
	wantValues(t, "length", []float64{s.Network.Length()}, 120)
}

func TestGeoJSONInACell(t *testing.T) {
	for _, cell := range []string{
		`{"coordinates": [[0, 0], [300, 0], [300, 400]], "type": "LineString"}`,
		`{"type":"Feature","geometry":{"type":"MultiLineString","coordinates":[[[0,0],[300,0],[300,400]]]}}`,
		`{'type': 'LineString', 'coordinates': ((0, 0), (300, 0), (300, 400))}`,
	} {
		for _, content := range []string{"Geo Shape,name\n" + quoted(cell) + ",a", "from,to,geometry\na,b," + quoted(cell)} {
			wantValues(t, content, []float64{mustRead(t, "", content).Network.Length()}, 700)
		}
	}
	places, _ := mustPlace(t, chain(t), "id,where\na,"+quoted(`{"type":"Point","coordinates":[10,50.018]}`))
	testkit.Near(t, "a point", along(places[0]), 2000, 1e-6)
	_, err := ReadNetwork(files("f", "from,to,geometry\na,b,"+quoted(`{"type":"LineString"`))...)
	wantError(t, err, "f, line 2: the geometry")
}

func TestABlankLengthIsMeasured(t *testing.T) {
	const header = "link_id,from_node_id,to_node_id,length,"
	s := mustRead(t, "", header+"geometry\n1,a,b,0.3,\"LINESTRING (0 0,300 0)\"\n2,b,c,,\"LINESTRING (300 0,300 400,400 400)\"")
	wantValues(t, "lengths", lengthsOf(s), 0.3, 0.5)
	wantSaid(t, s.Notes, "1 link was measured from the geometry")
	const shapes = "geometry_id,geometry\n7,\"LINESTRING (0 0,300 0)\"\n8,\"LINESTRING (300 0,300 400)\""
	wantValues(t, "by geometry.csv", lengthsOf(mustRead(t, "", header+"geometry_id\n1,a,b,300,7\n2,b,c,,8", "", shapes)), 300, 400)
	_, err := ReadNetwork(files("f", header+"geometry_id\n1,a,b,300,7\n2,b,c,,9", "", shapes)...)
	wantError(t, err, "f, line 3: the length is blank")
}

func TestPolygonsAreCalledPolygons(t *testing.T) {
	const ring = `{"type":"Polygon","coordinates":[[[0,0],[1,0],[1,1],[0,0]]]}`
	for _, content := range []string{
		ring, "id,wkt\n1,\"MULTIPOLYGON (((0 0,1 0,1 1,0 0)))\"", "id,geometry\n1," + quoted(ring),
		"<kml><Placemark><Polygon><outerBoundaryIs><coordinates>0,0 1,0 1,1 0,0</coordinates></outerBoundaryIs></Polygon></Placemark></kml>",
	} {
		_, err := ReadNetwork(files("f", content)...)
		wantError(t, err, "f: the file has polygons and no lines")
		wantError(t, err, "can be the zones that trips run between, or the boundary")
	}
}

func TestAGeoPackagesLogIsReported(t *testing.T) {
	path := filepath.Join(t.TempDir(), "roads.gpkg")
	closed := geoPackageOf(nil, nil, triangleSides...)
	wantQuiet(t, mustRead(t, "roads.gpkg", closed).Warnings)
	must(os.WriteFile(path, []byte(closed), 0o600))
	conn := testkit.Must(sqlite3.Open(path))
	defer func() { must(conn.Close()) }()
	must(conn.Exec("PRAGMA locking_mode = EXCLUSIVE; PRAGMA journal_mode = WAL; DELETE FROM roads WHERE fid = 1"))
	main, log := string(testkit.Must(os.ReadFile(path))), string(testkit.Must(os.ReadFile(path+"-wal")))
	both := []string{"roads.gpkg", main, "roads.gpkg-wal", log}
	for _, content := range [][]string{both[:2], both, {"roads.zip", zipOf(both...)}} {
		wantSaid(t, mustRead(t, content...).Warnings, "the latest changes may be in a -wal file")
	}
	_, err := ReadNetwork(files("log", log)...)
	wantError(t, err, "log: this file holds a GeoPackage's latest changes")
}

func TestHiddenRowsAreReported(t *testing.T) {
	hide := func(lines ...string) string {
		return workbookOf("s", strings.Replace(rowsOf(lines...), `<row r="3"`, `<row r="3" hidden="1"`, 1)+`<row r="9" hidden="1"/>`)
	}
	const said = "1 row was hidden or filtered out, and read all the same (line 3)"
	wantSaid(t, mustRead(t, "", hide("from|to|length", "a|b|1", "b|c|2")).Warnings, said)
	_, notes := mustPlace(t, chain(t), hide("node", "a", "b"))
	wantSaid(t, notes, said)
	wantSaid(t, readTrips(t, PointOptions{}, chain(t), hide("start|end|pickup_time", "a|b|8:00", "b|c|8:10")).Warnings, said)
	_, notes, _ = ReadPositions(File{"f", []byte(hide("position", "1", "2"))})
	wantSaid(t, notes, said)
}

func TestEntrancesAreNoStops(t *testing.T) {
	places, notes := mustPlace(t, chain(t), "stop_id,stop_lat,stop_lon,location_type\ne,50,10,2\ns,50.009,10,1\nn,,,3\np,50.018,10,\nb,50,10,4")
	if len(places) != 2 || places[0].ID != "s" || places[1].ID != "p" {
		t.Errorf("places = %+v", places)
	}
	wantSaid(t, notes, "3 rows were skipped for being an entrance")
}

func FuzzCells(f *testing.F) {
	f.Add(`"oneway"=>"yes","a\"b"=>NULL`, `[{"access_type":"denied","when":{"heading":"forward"}}]`, `{"type":"LineString","coordinates":[[0,0],[3,4]]}`)
	f.Add(`{"maxspeed": 30, "highway": "primary"}`, "null", `{'geometry': {'type': 'MultiLineString', 'coordinates': (((0, 0), (1, 1)),)}}`)
	f.Fuzz(func(t *testing.T, tags, rules, geometry string) {
		const first = "from,to,length,other_tags,access_restrictions,geometry\nb,c,5,,,\"LINESTRING (3 4,6 8)\"\na,b,,"
		checkStreets(t, files("f", first+quoted(tags)+","+quoted(rules)+","+quoted(geometry))...)
	})
}
