package geo

import (
	"flag"
	"fmt"
	"maps"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"rbmp/internal/test/testkit"
	"rbmp/pkg/graph"
)

var sweep = flag.String("sweep", "", `a file printed by "testdata/reference.py all", for TestSweep`)

var wgs84 = System{Kind: LonLat}

// reference is a row that testdata/reference.py prints.
type reference struct {
	code, spelling, definition string
	metres                     float64
	lonLat, want               []graph.XY
}

func readReferences(t testing.TB, path string) (rows []reference) {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(content)) {
		cells := strings.Split(line, "\t")
		r := reference{code: cells[0], spelling: cells[1], definition: cells[2]}
		if r.metres, err = strconv.ParseFloat(cells[3], 64); err != nil {
			t.Fatal(err)
		}
		for _, cell := range cells[4:] {
			var lonLat, want graph.XY
			if _, err := fmt.Sscan(cell, &lonLat.X, &lonLat.Y, &want.X, &want.Y); err != nil {
				t.Fatal(err)
			}
			if !math.IsInf(want.X, 0) {
				r.lonLat = append(r.lonLat, lonLat)
				r.want = append(r.want, want)
			}
		}
		rows = append(rows, r)
	}
	return rows
}

// miss returns the most metres by which a point is off, on its way to the system or back.
func (r reference) miss(system System) (metres float64) {
	for i, want := range r.want {
		there := Distance(system.From(wgs84, r.lonLat[i]), want) * r.metres
		back := wgs84.Length(wgs84.From(system, want), r.lonLat[i])
		metres = max(metres, there, back)
	}
	return metres
}

func TestAgreesWithPROJ(t *testing.T) {
	rows := readReferences(t, "testdata/reference.tsv")
	if len(rows) < 300 {
		t.Fatalf("only %d rows", len(rows))
	}
	worst := 0.0
	for _, r := range rows {
		system := ParseSystem(r.definition)
		if !system.Convertible() {
			t.Errorf("%s as %s cannot be converted: %s", r.code, r.spelling, system.Obstacle())
			continue
		}
		miss := r.miss(system)
		// The promise is 2 m. Holding to less shows a wrong term before it matters.
		if !(miss < 0.5) {
			t.Errorf("%s as %s is off by %.2f m", r.code, r.spelling, miss)
		}
		worst = max(worst, miss)
	}
	t.Logf("%d definitions, off by %.3f m at most", len(rows), worst)
}

// TestSweep requires every system to be right, refused or warned of.
func TestSweep(t *testing.T) {
	if *sweep == "" {
		t.Skip("the sweep of every coordinate system needs -sweep; see docs/methods/coordinates.md")
	}
	counts := map[string]int{}
	for _, r := range readReferences(t, *sweep) {
		system, outcome := ParseSystem(r.definition), "within 2 m"
		doubt := 0.0
		for _, at := range r.lonLat {
			doubt = max(doubt, Plane{System: system}.Doubt(wgs84, at))
		}
		switch {
		case len(r.want) == 0:
			outcome = "no answer from PROJ"
		case system.Obstacle() != "":
			outcome = "refused"
		case !system.Convertible():
			t.Errorf("%s as %s was not read", r.code, r.spelling)
		case r.miss(system) < 2:
		case doubt > RoughShift:
			outcome = "farther, and said to be rough"
		default:
			outcome = "farther"
			t.Errorf("%s as %s is off by %.1f m", r.code, r.spelling, r.miss(system))
		}
		counts[r.spelling+": "+outcome]++
	}
	for _, outcome := range slices.Sorted(maps.Keys(counts)) {
		t.Log(outcome, counts[outcome])
	}
}

func TestParseSystem(t *testing.T) {
	for definition, want := range map[string]System{
		"":                                      {},
		"a local grid":                          {},
		"undefined":                             {},
		`PROJCS["cut short",GEOGCS[`:            {},
		`LOCAL_CS["Undefined Cartesian SRS"]`:   {},
		`LOCAL_CS["Site",UNIT["Foot",0.3048]]`:  {Kind: Planar, Unit: "ft"},
		"+init=epsg:4326 +no_defs":              {Kind: LonLat},
		"urn:ogc:def:crs:OGC:1.3:CRS84":         {Kind: LonLat},
		"EPSG:4258":                             {Kind: LonLat},
		"EPSG:4277":                             {Kind: LonLat, Name: "EPSG:4277"},
		"urn:ogc:def:crs:EPSG::900913":          {Kind: Mercator, Name: "EPSG:3857"},
		"3735":                                  {Kind: Planar, Name: "EPSG:3735", Unit: "ft"},
		"www.opengis.net/def/crs/EPSG/0/32633":  {Kind: Planar, Name: "EPSG:32633", Unit: "m"},
		"EPSG:27700+5701":                       {Kind: Planar, Name: "EPSG:27700", Unit: "m"},
		"EPSG:27200":                            {Kind: Planar, Name: "EPSG:27200", Unit: "m"},
		"EPSG:99999":                            {Kind: Planar, Name: "EPSG:99999"},
		"ESRI:102686":                           {Kind: Planar, Name: "ESRI:102686", Unit: "ft"},
		"+proj=utm +zone=10 +units=m +type=crs": {Kind: Planar, Unit: "m"},
		"urn:ogc:def:crs,crs:EPSG::28992,crs:EPSG::5709": {Kind: Planar, Name: "EPSG:28992", Unit: "m"},
	} {
		got := ParseSystem(definition)
		if got.Kind != want.Kind || got.Name != want.Name || got.Unit != want.Unit || got != ParseSystem(definition) {
			t.Errorf("%q is %+v, want %+v", definition, got, want)
		}
	}
}

func TestDefinitionsWithoutCodesAreIdentified(t *testing.T) {
	want := map[string]string{"EPSG:27700": "EPSG:27700", "EPSG:7405": "EPSG:27700", "EPSG:28992": "EPSG:28992", "EPSG:2154": "EPSG:2154",
		"EPSG:2263": "EPSG:2263", "ESRI:102718": "EPSG:2263", "EPSG:2222": "EPSG:2222", "EPSG:3857": "EPSG:3857", "EPSG:4267": "EPSG:4267",
		"EPSG:25832": "EPSG:25832", "EPSG:31467": "EPSG:31467"}
	for _, r := range readReferences(t, "testdata/reference.tsv") {
		if name, ok := want[r.code]; ok && r.spelling == "esri" {
			if got := ParseSystem(r.definition).Name; got != name {
				t.Errorf("the .prj of %s is named %q, want %q", r.code, got, name)
			}
			delete(want, r.code)
		}
	}
	if len(want) > 0 {
		t.Errorf("no rows for %v", want)
	}
}

func TestStatedShifts(t *testing.T) {
	const (
		airy = `"Unheard of",SPHEROID["Airy",6377563.396,299.3249646]`
		wkt1 = `GEOGCS["x",DATUM[` + airy + `,TOWGS84[446.448,-125.157,542.06,0.15,0.247,0.842,-20.489]]]`
		wkt2 = `BOUNDCRS[SOURCECRS[GEOGCRS["x",DATUM[` + airy + `]]],TARGETCRS[GEOGCRS["WGS 84"]],ABRIDGEDTRANSFORMATION["x",
			METHOD["Coordinate Frame rotation (geog2D domain)"],PARAMETER["X-axis translation",446.448],PARAMETER["Y-axis translation",-125.157],
			PARAMETER["Z-axis translation",542.06],PARAMETER["X-axis rotation",-0.15],PARAMETER["Y-axis rotation",-0.247],
			PARAMETER["Z-axis rotation",-0.842],PARAMETER["Scale difference",0.999979511]]]`
	)
	// These are the values of the British datum, which TestAgreesWithPROJ checks.
	london := graph.XY{X: -0.12, Y: 51.5}
	want := ParseSystem("EPSG:4277").From(wgs84, london)
	for _, definition := range []string{wkt1, wkt2} {
		if miss := wgs84.Length(ParseSystem(definition).From(wgs84, london), want); !(miss < 0.05) {
			t.Errorf("%s is off by %.2f m", definition, miss)
		}
	}
	if doubt := (Plane{System: ParseSystem(`GEOGCS["x",DATUM[` + airy + `]]`)}).Doubt(wgs84, london); !math.IsInf(doubt, 1) {
		t.Errorf("an unknown datum has a doubt of %v m", doubt)
	}
}

func TestScale(t *testing.T) {
	// The scales are those that "proj -V" prints.
	for _, c := range []struct {
		code   string
		lonLat graph.XY
		scale  float64
		kind   Kind
	}{
		{"EPSG:32631", graph.XY{X: 3, Y: 54}, 0.9996, Planar},
		{"EPSG:3395", graph.XY{X: 10, Y: 1}, 1.00015131, Planar},
		{"EPSG:3395", graph.XY{X: 10, Y: 60}, 1.99497290, Stretched},
		{"EPSG:3034", graph.XY{X: 10, Y: 50}, 0.96572523, Stretched},
	} {
		system := ParseSystem(c.code)
		box := BoxOf(system.From(wgs84, c.lonLat))
		testkit.Near(t, c.code, system.Scale(box), c.scale, 2e-5)
		if got := system.For(box).Kind; got != c.kind {
			t.Errorf("%s at %v is of kind %d, want %d", c.code, c.lonLat, got, c.kind)
		}
	}
	if offTheMap := BoxOf(graph.XY{X: 32_500_000, Y: 5_500_000}); ParseSystem("EPSG:25832").For(offTheMap).Kind != Planar {
		t.Error("eastings that begin with their zone were rescaled")
	}
}

func FuzzParseSystem(f *testing.F) {
	for _, r := range readReferences(f, "testdata/reference.tsv") {
		if slices.Contains([]string{"EPSG:7405", "EPSG:27572", "EPSG:2056", "EPSG:3857", "EPSG:4314", "EPSG:3035"}, r.code) {
			f.Add(r.definition, r.want[0].X, r.want[0].Y)
		}
	}
	f.Add(strings.Repeat("A[", 1000), 0.0, 0.0)
	f.Add("+proj=longlat +datum=potsdam", math.NaN(), math.Inf(1))
	f.Fuzz(func(t *testing.T, definition string, x, y float64) {
		system, at := ParseSystem(definition), graph.XY{X: x, Y: y}
		if system != ParseSystem(definition) || system.Title() == "" || len(system.Title()) > 300 {
			t.Fatalf("%+v is not equal to itself, or has the title %q", system, system.Title())
		}
		if system.Kind != Unstated && system.Convertible() == (system.Obstacle() != "") {
			t.Fatalf("%+v must be convertible or say why not", system)
		}
		system = system.For(BoxOf(at))
		for _, pair := range [][2]System{{system, wgs84}, {ParseSystem("EPSG:31467"), system}} {
			plane := NewPlane(pair[0], []graph.XY{at})
			if drawn := plane.ProjectFrom(pair[1], at); plane.Converts(pair[1]) && !(Distance(drawn, graph.XY{}) < 2*offTheMap) {
				t.Fatalf("%v is drawn at %v", at, drawn)
			}
		}
	})
}
