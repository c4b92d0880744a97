package netfile

import (
	"fmt"
	"html"
	"slices"
	"strings"
	"testing"

	"rbmp/internal/test/testkit"
)

var follow = Options{FollowOneWay: true}

// drive returns how far a vehicle goes between two points, each given as "x,y".
func drive(t *testing.T, s *Streets, from, to string) float64 {
	t.Helper()
	vehicle, _ := mustPlace(t, s, "x,y\n"+from)
	rider, _ := mustPlace(t, s, "x,y\n"+to)
	return cost(t, s, rider, vehicle)
}

func quoted(cell string) string { return `"` + strings.ReplaceAll(cell, `"`, `""`) + `"` }

// triangles writes one network in each kind of format that has attributes. Its
// side of 30 from a (0, 0) to b (30, 0) has them, and the way round is 90.
func triangles(attributes ...string) map[string][]string {
	var names, plain, values, properties, keys, data []string
	for pair := range slices.Chunk(attributes, 2) {
		name, value := pair[0], pair[1]
		names, values = append(names, name), append(values, quoted(value))
		plain = append(plain, value)
		properties = append(properties, fmt.Sprintf("%q:%q", name, value))
		keys = append(keys, fmt.Sprintf(`<key id="%s" for="edge" attr.name="%[1]s"/>`, name))
		data = append(data, fmt.Sprintf(`<data key="%s">%s</data>`, name, html.EscapeString(value)))
	}
	header, cells := strings.Join(names, ","), strings.Join(values, ",")
	const nodes = "id,x,y\na,0,0\nb,30,0\nc,30,40"
	return map[string][]string{
		"GeoJSON":    {"", planar("[0,0],[10,0],[30,0] "+strings.Join(properties, ","), "[30,0],[30,40],[0,0]")},
		"lines":      {"", "wkt," + header + "\n\"LINESTRING (0 0,30 0)\"," + cells + "\n\"LINESTRING (30 0,30 40,0 0)\""},
		"links":      {"", "from,to,length," + header + "\na,b,30," + cells + "\nb,c,40\nc,a,50", "", nodes},
		"shapefile":  {"a.shp", shpOf(triangleSides...), "a.dbf", dbfOf(names, plain, nil)},
		"GeoPackage": {"", geoPackageOf(names, plain, triangleSides...)},
		"workbook": {"", workbookOf("s", rowsOf("wkt|"+strings.Join(names, "|"),
			"LINESTRING (0 0,30 0)|"+strings.Join(plain, "|"), "LINESTRING (30 0,30 40,0 0)"))},
		"GraphML": {"", `<graphml><key id="l" for="edge" attr.name="length"/>` + strings.Join(keys, "") + `<graph edgedefault="undirected">
			<edge source="a" target="b"><data key="l">30</data>` + strings.Join(data, "") + `</edge>
			<edge source="b" target="c"><data key="l">40</data></edge><edge source="c" target="a"><data key="l">50</data></edge>
			</graph></graphml>`, "", nodes},
	}
}

func TestDirectionsInEveryFormat(t *testing.T) {
	// The drives from (10, 0) to (20, 0), and back.
	twoWay, forward, backward := [2]float64{10, 10}, [2]float64{10, 110}, [2]float64{110, 10}
	for attributes, want := range map[string][2]float64{
		"oneway=yes": forward, "ONEWAY=True": forward, "OneWay=1": forward, "one_way=Y": forward, "oneway=F": forward, "oneway=FT": forward,
		"oneway=-1": backward, "oneway=T": backward, "ONEWAY=tf": backward, "Direction=-1.0": backward, "direction=1": forward,
		"oneway=no": twoWay, "oneway=B": twoWay, "oneway=N": twoWay, "oneway=reversible": twoWay, "direction=0": twoWay,
		"oneway=t": forward, "oneway=f": twoWay,
		"TRAFDIR=FT": forward, "trafdir=TW": twoWay, "TrafDir=A": backward, "TrafDir=W": forward,
		"DIR_TRAVEL=T": backward, "dir_travel=Forward": forward, "ONEWAYDIR=FT": forward, "Dir=-1": backward, "Dir=0": twoWay, "DIR=B": twoWay, "DIR=F": twoWay,
		"oneway=Y direction=TF": backward, "oneway=no direction=TF": twoWay, "oneway=yes direction=north": forward,
		"junction=roundabout": forward, "junction=roundabout oneway=no": twoWay, "junction=roundabout oneway=-1": backward,
		"cost=3 reverse_cost=-1": forward, "cost=-1 reverse_cost=3": backward, "cost=3 reverse_cost=3": twoWay, "reverse_co=-3": forward,
	} {
		for format, content := range triangles(strings.FieldsFunc(attributes, func(r rune) bool { return r == '=' || r == ' ' })...) {
			s := mustReadWith(t, follow, content...)
			wantValues(t, format+" with "+attributes, []float64{drive(t, s, "10,0", "20,0"), drive(t, s, "20,0", "10,0")}, want[:]...)
			ignored := mustRead(t, content...)
			wantValues(t, format+" ignoring "+attributes, []float64{drive(t, ignored, "20,0", "10,0")}, 10)
			share := 0.25
			if want == twoWay {
				share = 0
			}
			wantValues(t, format+": the share with "+attributes, []float64{s.OneWayShare, ignored.OneWayShare}, share, share)
		}
	}
}

func TestDirectionsInWordsAndCompassPrefixes(t *testing.T) {
	s := mustReadWith(t, follow, triangles("directionality", "In Opposite Direction")["GeoJSON"]...)
	wantValues(t, "the drive against the arrow", []float64{drive(t, s, "10,0", "20,0")}, 110)
	wantQuiet(t, mustReadWith(t, follow, triangles("DIR", "N")["links"]...).Warnings)
}

func TestADirectionThatIsNotUnderstoodIsReported(t *testing.T) {
	for _, content := range triangles("Direction", "N") {
		s := mustReadWith(t, follow, content...)
		wantSaid(t, s.Warnings, `In "Direction", "N" could not be read as a direction, so 1 street was taken as two-way`)
		wantValues(t, "the share", []float64{s.OneWayShare}, 0)
	}
	bearings := mustReadWith(t, follow, "", "from,to,length,direction\na,b,1,1\nb,c,1,90\nc,d,1,180\nd,a,1,270")
	wantValues(t, "the share among bearings", []float64{bearings.OneWayShare}, 0)
	flags := mustReadWith(t, follow, "", "from,to,length,oneway\na,b,1,T\n"+strings.Repeat("a,b,1,F\n", 30))
	wantSaid(t, flags.Warnings, `"T" and "F" could not be read`)
}

func TestALinkWithNoOppositeIsOneWayWhereLinksAreDirected(t *testing.T) {
	graphML := `<graphml><key id="l" attr.name="length"><default>10</default></key><graph edgedefault="directed">` +
		`<edge source="1" target="2"/><edge source="2" target="1"/><edge source="2" target="3"/><edge source="3" target="1"/></graph></graphml>`
	for content, back := range map[string]float64{
		graphML: 20,
		"<END OF METADATA>\n1 2 0 10\n2 1 0 10\n2 3 0 10\n3 1 0 10":                     20,
		"from,to,length,directed\n1,2,10,true\n2,1,10,true\n2,3,10,1\n3,1,10,1":         20,
		"from,to,length,directed,dir_flag\n1,2,10,,1\n2,1,10,,-1\n2,3,10,,1\n3,1,10,,1": 20,
		"from,to,length,directed\n1,2,10,false\n2,3,10,false\n3,1,10,true":              10,
		"from,to,length\n1,2,10\n2,1,10\n2,3,10\n3,1,10":                                10,
		"source,target,cost,reverse_cost\n1,2,10,10\n3,2,-1,10\n3,1,10,-1":              20,
	} {
		s := mustReadWith(t, follow, "", content)
		two, _ := mustPlace(t, s, "node\n2")
		three, _ := mustPlace(t, s, "node\n3")
		wantValues(t, content, []float64{s.Network.Length(), cost(t, s, three, two), cost(t, s, two, three)}, 30, 10, back)
	}
}

func TestOppositeOneWayStreetsStayTwo(t *testing.T) {
	for _, content := range []string{
		"from,to,length,oneway\na,b,100,yes\nb,a,100,yes",
		"from,to,length,directed\na,b,60,true\nb,a,140,true",
		planar(`[0,0],[100,0] "oneway":"yes"`, `[100,0],[0,0] "oneway":"yes"`),
		planar(`[0,0],[100,0] "oneway":"yes"`, `[0,0],[100,0] "oneway":"-1"`, `[100,0],[0,0] "oneway":"yes"`),
	} {
		s := mustReadWith(t, follow, "", content)
		wantValues(t, content, []float64{s.Network.Length(), s.OneWayShare, mustRead(t, "", content).Network.Length()}, 200, 1, 100)
	}
}

func TestOnlyThePartThatCanBeLeftAgainIsKept(t *testing.T) {
	const streets = "from,to,length,oneway\na,b,10,yes\nb,c,10,yes\nc,a,10,yes\nc,d,100,yes\nd,e,20,no"
	s := mustReadWith(t, follow, "", streets, "", "id,x,y\na,0,0\nb,10,0\nc,5,9\nd,5,109\ne,5,129")
	wantValues(t, "lengths", lengthsOf(s), 10, 10, 10)
	wantSaid(t, s.Warnings, "2 streets were left out, 80.0% of the length", "--oneway ignore")
	if len(s.LeftOut()) != 2 {
		t.Errorf("the drawings left out are %v", s.LeftOut())
	}
	_, err := follow.ReadNetwork(files("f", "from,to,length,oneway\na,b,10,yes")...)
	wantError(t, err, "f: with its one-way streets obeyed, no street leads back")
}

func TestOSMImpliesOneWayMotorways(t *testing.T) {
	const loop = `<osm><node id="1" lon="10" lat="50"/><node id="2" lon="10" lat="50.001"/><node id="3" lon="10.001" lat="50"/>
		<way><nd ref="1"/><nd ref="2"/><nd ref="3"/><nd ref="1"/><tag k="highway" v="motorway"/><tag k="direction" v="backward"/></way></osm>`
	s := mustReadWith(t, follow, "", loop)
	testkit.Near(t, "back along the first side", drive(t, s, "10,50.001", "10,50"), s.Network.Length()-111.229, 1e-4)
	wantSaid(t, mustRead(t, "", loop).Notes, "100.0% of the length is one-way", "roundabouts and motorways")
}
