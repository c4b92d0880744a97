package netfile

import (
	"archive/zip"
	"fmt"
	"math"
	"reflect"
	"slices"
	"testing"

	"rbmp/internal/read/geo"
	"rbmp/pkg/graph"
)

// checkStreets holds whatever was accepted to the promises of Streets.
func checkStreets(t *testing.T, all ...File) {
	checkStreetsWith(t, Options{}, all)
	checkStreetsWith(t, Options{FollowOneWay: true, DrivableOnly: true}, all)
}

func checkStreetsWith(t *testing.T, options Options, all []File) {
	s, err := options.ReadNetwork(all...)
	if err != nil {
		return
	}
	g := s.Network
	if _, err := graph.NewMatcher(g); err != nil || !(g.Length() > 0) || !(s.Scale >= 0) || math.IsInf(s.Scale, 0) {
		t.Fatalf("length %g, scale %g, matcher: %v", g.Length(), s.Scale, err)
	}
	drawn := slices.Clone(g.Nodes)
	for _, e := range g.Edges {
		drawn = append(drawn, e.Bends...)
	}
	if size := geo.BoxOf(drawn...).Diagonal(); math.IsNaN(size) || math.IsInf(size, 0) {
		t.Fatalf("the drawing is not finite: %v", drawn)
	}
	for _, name := range s.Columns() {
		if weights, _, err := s.Weights(name); err == nil && (len(weights) != len(g.Edges) || !(slices.Min(weights) >= 0)) {
			t.Fatalf("%q gave weights %v", name, weights)
		}
	}
	seconds, _, _, _ := s.Times(1)
	for i, time := range seconds {
		if !s.HasSpeeds || !(time >= 0) || math.IsInf(time, 0) || (time == 0) != (g.Edges[i].Length == 0) {
			t.Fatalf("edge %+v takes %g s", g.Edges[i], time)
		}
	}
	if again, _ := options.ReadNetwork(all...); !reflect.DeepEqual(again.Network, g) || !slices.Equal(again.Notes, s.Notes) {
		t.Fatal("a second reading differs from the first")
	}
}

func fuzzNetwork(f *testing.F, seeds ...string) {
	for _, seed := range seeds {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) { checkStreets(t, File{"f", data}) })
}

func FuzzTNTP(f *testing.F)    { fuzzNetwork(f, smallTNTP, "<END OF METADATA>\n1 2 3 4;") }
func FuzzGraphML(f *testing.F) { fuzzNetwork(f, smallGraphML) }
func FuzzOSM(f *testing.F)     { fuzzNetwork(f, smallOSM) }

func FuzzTimes(f *testing.F) {
	fuzzNetwork(f, "from,to,length,time,maxspeed\na,b,90,0:00:09,\nb,a,80,,30;20 mph\nb,c,0,1,DE:urban\nc,d,5e-324,,", planar(`[0,0],[90,0] "mph":20`))
}

func FuzzPBF(f *testing.F)        { fuzzNetwork(f, string(pbfCity(2, false)), string(pbfCity(2, true))) }
func FuzzOverpass(f *testing.F)   { fuzzNetwork(f, villageAsOverpass(false), villageAsOverpass(true)) }
func FuzzKML(f *testing.F)        { fuzzNetwork(f, villageAsKML(false), villageAsKML(true), placemarks) }
func FuzzMATSim(f *testing.F)     { fuzzNetwork(f, fmt.Sprintf(smallMATSim, ">")) }
func FuzzGeoPackage(f *testing.F) { fuzzNetwork(f, samples()["roads.gpkg"]) }

func FuzzArchive(f *testing.F) {
	fuzzNetwork(f, zipBy(zip.Store, fourLayers...), gzipOf(corner), zipOf("a.shp", shpOf(triangleSides...), "a.dbf.gz", gzipOf(dbfOf(nil, nil, nil))))
}

func FuzzShapefile(f *testing.F) {
	shapes := shpOf(triangleSides...)
	index := shapes[:100] + big([]int32{50, 40, 94, 48})
	f.Add([]byte(shapes), []byte(index), []byte(dbfOf([]string{"oneway", "w"}, []string{"yes", "1"}, []string{"\xf6", "2"})), []byte("1251"))
	f.Fuzz(func(t *testing.T, shapes, index, table, codePage []byte) {
		checkStreets(t, File{"a.shp", shapes})
		checkStreets(t, File{"a.shp", shapes}, File{"a.shx", index}, File{"a.dbf", table}, File{"a.cpg", codePage})
	})
}

// FuzzWorkbook changes the parts before they are packed, since a changed archive only fails its checksum.
func FuzzWorkbook(f *testing.F) {
	f.Add(`date1904="1"`, "<si><r><t>a</t></r></si>", `<numFmt numFmtId="164" formatCode="[h]:mm"/><cellXfs><xf numFmtId="164"/></cellXfs>`,
		rowsOf("from|to|length")+`<row><c t="s"><v>0</v></c><c s="0"><v>1.5</v></c><c s="1"><v>2</v></c></row>`)
	f.Fuzz(func(t *testing.T, settings, texts, styles, rows string) {
		checkStreets(t, files("f", zipBy(zip.Store, book{settings, texts, styles, []string{"s", rows}}.parts()...))...)
	})
}

func FuzzSort(f *testing.F) {
	f.Add([]byte("from,to,length\n1,2,3"), []byte("id,x,y\n1,0,0\n2,3,0"), []byte(smallGBFS))
	f.Add([]byte("1 2 3\n1 3 4"), []byte("1 0 0\n2 3 0"), []byte(zipBy(zip.Store, "stops.txt", smallStops)))
	f.Fuzz(func(t *testing.T, a, b, c []byte) {
		sorted := 0
		for _, g := range Sort(File{"a", a}, File{"b", b}, File{"c", c}) {
			sorted += len(g.Files)
			if g.Role == "" || (g.Role == RoleUnreadable) != (g.Err != nil) {
				t.Fatalf("role %q with error %v", g.Role, g.Err)
			}
		}
		if sorted != 3 {
			t.Fatalf("the groups have %d files", sorted)
		}
	})
}

func FuzzCSV(f *testing.F) {
	fuzzNetwork(f, "Title\nfrom;to;length;w\n;;m\na;b;1,5;2\nb;a;2;\nTotal;;3,5", "1 2 3\n2 2 0", inUTF16("\ufeffu,v,weight\n1,2,3", false),
		"from,to,wkt\na,b,\"LINESTRING (0 0, 1 1, 2 0)\"\nb,c,", "WKT,w\n\"SRID=3857;MULTILINESTRING ((0 0,9 9),(9 9,5 0))\",1")
}

func FuzzGeoJSON(f *testing.F) {
	fuzzNetwork(f, corner, planar(`[0,0],[3,0],[3,4],[0,0] "w":NaN`, `[3,0],[9,9] "w":"2,5"`), linesIn("EPSG:3857", "[0,0],[9,9]"),
		`{"geometries":[{"type":"MultiLineString","coordinates":[[[1,2],[1,3]]]}]}`)
}

func FuzzNodeFile(f *testing.F) {
	f.Add([]byte("from,to,length\na,b,1\nb,c,2"), []byte("id,lon,lat\na,10,50\nb,10,50.1"))
	f.Add([]byte("1 2 3\n2 3 4"), []byte("1 0 0\n2 0 1\n3 1 1"))
	f.Add([]byte("u,v\n1,2"), []byte(`[{"id":1,"geometry":{"type":"Point","coordinates":[1,2]}},{"id":2,"geometry":{"type":"Point","coordinates":[1,3]}}]`))
	f.Add([]byte("u,v,length,geometry_id\n1,2,5,7"), []byte("geometry_id,geometry\n7,\"LINESTRING (0 0,1 1)\""))
	f.Fuzz(func(t *testing.T, links, nodes []byte) { checkStreets(t, File{"a", links}, File{"b", nodes}) })
}

func FuzzGBFS(f *testing.F) { fuzzPoints(f, smallGBFS) }

func FuzzPoints(f *testing.F) {
	fuzzPoints(f, "id,lon,lat\na,10,50", "x;y\n1,5;2", "node\n2", "wkt\n\"MULTIPOLYGON (((0 0,4 0,4 4,0 0),(2 1,3 1,3 2,2 1)))\"",
		`{"id":1,"geometry":{"type":"Polygon","coordinates":[[[10,50],[10.1,50],[10,50.1]]]}}`, placemarks, shpOf([]float64{10, 50}))
}

func fuzzPoints(f *testing.F, seeds ...string) {
	for _, seed := range seeds {
		f.Add([]byte(seed))
	}
	networks := []*Streets{mustRead(f, "", corner), mustRead(f, "", planar("[0,0],[9,0],[9,9]")), mustRead(f, "", smallTNTP),
		mustRead(f, "", linesIn("EPSG:3857", "[0,0],[900,900]"))}
	f.Fuzz(func(t *testing.T, data []byte) {
		for _, s := range networks {
			places, _, _ := s.ReadPoints(File{"f", data})
			for _, p := range places {
				onEdge := p.Point.Offset >= 0 && p.Point.Offset <= s.Network.Edges[p.Point.Edge].Length
				if !onEdge || p.ID == "" || !(p.Snap+geo.Distance(p.At, graph.XY{}) < math.Inf(1)) {
					t.Fatalf("%+v", p)
				}
			}
		}
	})
}

func FuzzPositions(f *testing.F) {
	for _, seed := range []string{"1, 2.5 -3e2", "Title\nid;position\na;1.234,5", "950\n1 250", "a,1\nb,2", "stop,where\nx,5"} {
		f.Add([]byte(seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		positions, _, err := ReadPositions(File{"f", data})
		if (err == nil) == (len(positions) == 0) || slices.ContainsFunc(positions, func(p Position) bool { return p.ID == "" || !geo.Usable(p.At) }) {
			t.Fatalf("%v, %v", positions, err)
		}
	})
}
