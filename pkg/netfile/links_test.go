package netfile

import (
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"rbmp/internal/test/testkit"
	"rbmp/pkg/graph"
)

func inUTF16(s string, bigEndian bool) string {
	var out []byte
	for _, unit := range utf16.Encode([]rune(s)) {
		if bigEndian {
			unit = unit<<8 | unit>>8
		}
		out = append(out, byte(unit), byte(unit>>8))
	}
	return string(out)
}

func TestOrdinaryTablesReadLikeACleanOne(t *testing.T) {
	const clean = "from,to,length\na,b,1250.5\nb,c,3\n"
	for name, content := range map[string]string{
		"clean":                 clean,
		"mark and CRLF":         "\ufeff" + strings.ReplaceAll(clean, "\n", "\r\n"),
		"old Mac":               strings.ReplaceAll(clean, "\n", "\r"),
		"UTF-16":                inUTF16("\ufeff"+clean, false),
		"UTF-16, big end first": inUTF16("\ufeff"+clean, true),
		"UTF-16, no mark":       inUTF16(clean, false),
		"code page":             "from,to,length\n\xe9,\xe8,1250.5\n\xe8,\x83\x5c,3\n",
		"title and semicolons":  "Streets from A to B;;\n\nFrom;To;Length\na;b;1.250,5\n;;\nb;c;3\n",
		"details above":         "sep=,\nFrom,Monday,To,Friday\nRows,2\nfrom,to,length,name\na,b,1250.5,x\nb,c,3,y\n",
		"tabs and padding":      " SOURCE \t TARGET \t Distance \n a \t b \t 1 250,5 \n\n b\tc\t3.0",
		"quotes":                "\"u\", \"v\", \"name\", \"weight\"\n\"a\",\"b\",\"x,\n\"\"y\"\"\",\"1,250.5\"\nb,c,5\" pipe,3\n",
		"no header":             "a,b,1.2505e3\nb,c,3\n",
		"NetworkX":              "# an edge list\n1 2 1250.5\n2   3\t3\n",
		"NumPy":                 "# node1 node2 length\n1.0 2.0 1250.5\n2.0 3.0 3\n",
		"pandas and R ids":      ",u,v,length\n0,1,100000.0,1250.5\n1,1e+05,3,3\n",
		"a speed called u":      "v,u,start,end,length\n1,15,a,b,1250.5\n2,15,b,c,3\n",
		"length over weight":    "weight,to,from,length\n9,b,a,1250.5\n9,c,b,3\n",
		"units and totals":      "from,to,length\n,,m\na,b,1250.5\nb,c,3\nTotal,,1253.5\n",
		"joined files":          "from,to,length\na,b,1250.5\nfrom,to,length\nb,c,3\n",
		"remark beside":         "from,to,length,,\na,b,1250.5,,check this\nb,c,3,,\n",
		"odd ids":               "from,to,length\n<b>x</b>,=1+1,1250.5\n=1+1,#7,3\n",
		"odd ids, no header":    "{0F3A},<b>x</b>,1250.5\n<b>x</b>,c,3\n",
		"full-width digits":     "from,to,length\na,b,１２５０．５\nb,c,３\n",
		"pasted with a fence":   "```csv\n" + clean + "```\n",
	} {
		t.Run(name, func(t *testing.T) {
			s := mustRead(t, "links.csv", content)
			wantValues(t, "lengths", lengthsOf(s), 3, 1250.5)
			if len(s.Network.Nodes) != 3 || len(s.Warnings) > 0 {
				t.Errorf("%d nodes, warnings %q", len(s.Network.Nodes), s.Warnings)
			}
		})
	}
}

func TestAmbiguousNumbersAreExplained(t *testing.T) {
	for content, want := range map[string]float64{
		"from,to,length\na,b,\"1,250\"":            1250,
		"from;to;length\na;b;1,250":                1.25,
		"from;to;length;speed\na;b;1.250;2,5":      1250,
		"from\tto\tlength\tspeed\na\tb\t1,250\t.5": 1250,
	} {
		s := mustRead(t, "links.csv", content)
		wantValues(t, content, lengthsOf(s), want)
		wantSaid(t, s.Warnings, "250\" was read as")
	}
}

func TestOppositeLinksBecomeOneStreet(t *testing.T) {
	for name, c := range map[string]struct {
		rows string
		want []float64
	}{
		"unequal lengths":      {"a,b,10\nb,a,14", []float64{12}},
		"closest pair first":   {"a,b,10\na,b,50\nb,a,48\nb,a,12", []float64{11, 49}},
		"one left over":        {"a,b,10\na,b,50\nb,a,48", []float64{10, 49}},
		"parallel streets":     {"a,b,10\na,b,10", []float64{10, 10}},
		"a loop listed twice":  {"a,b,1\nb,b,5\nb,b,5", []float64{1, 5}},
		"a loop listed once":   {"a,b,1\nb,b,5", []float64{1, 5}},
		"zero lengths":         {"a,b,0\nb,c,2", []float64{0, 2}},
		"links marked two-way": {"a,b,10,false\nb,a,14,0", []float64{10, 14}},
		"ids are text":         {"7,x,1\nx,007,2", []float64{1, 2}},
	} {
		wantValues(t, name, lengthsOf(mustRead(t, "links.csv", "from,to,length,directed\n"+c.rows)), c.want...)
	}
	wantSaid(t, mustRead(t, "", "from,to,length\na,b,1\nb,a,1\nb,c,1\nc,d,1").Notes, "merged into 1 street,", "2 links were listed in one direction only")
}

func TestTheLongestPartIsKept(t *testing.T) {
	s := mustRead(t, "", "from,to,length\na,b,1\nb,c,1\nc,d,1\nx,y,9")
	wantValues(t, "lengths", lengthsOf(s), 9)
	wantSaid(t, s.Warnings, "1 part was left out", "3 streets", "25.0%")
	wantSaid(t, mustRead(t, "", "from,to,length\na,b,1\nx,y,99").Notes, "1.0% of the length")
}

const smallTNTP = `<NUMBER OF ZONES> 1
<FIRST THRU NODE> 2
<NUMBER OF LINKS> 5
<ORIGINAL HEADER>~ 	Tail	Head	Capacity (veh/h)	Length (ft)	;
<END OF METADATA>

~	init_node	term_node	capacity	length	;
	1	2	999	0.1	;
	4	1	999	0.1	;
	2	3	900	30	;
~ a remark
	3	2	700	32	;
	3	4	500	40;
`

func TestTNTP(t *testing.T) {
	unnamed := strings.Replace(smallTNTP, "~	init_node	term_node	capacity	length	;", "~ Init node Term node Capacity Length", 1)
	for _, content := range []string{smallTNTP, unnamed} {
		s := mustRead(t, "net.txt", content)
		wantValues(t, "lengths", lengthsOf(s), 31, 40)
		wantSaid(t, s.Notes, "1 zone and 2 connectors")
		if _, _, ok := s.Coordinates(graph.XY{}); ok || s.Format != "TNTP" || s.Unit != "ft" || s.Scale != 0 || len(s.Warnings) != 1 {
			t.Errorf("%+v", s)
		}
		wantSaid(t, s.Warnings, "56.3% of the length is one-way")
	}
	wantSaid(t, mustRead(t, "", strings.TrimSuffix(smallTNTP, "	3	4	500	40;\n")).Warnings, "promises 5 links")
}

func TestNodeFilesOfEveryKind(t *testing.T) {
	for name, nodes := range map[string]string{
		"TNTP":       "Node \tX \tY \t;\n2 \t100 \t \t200 \t;\n3\t131\t200\t;\n4\t131\t240\t;\n",
		"no header":  "2 100 200\n3 131 200\n4 131 240\n",
		"by name":    "fid,y_coord,x_coord,code_id\n1,200,100,2\n2,200,131,3\n3,240,131,4\n",
		"well-known": "osmid,geometry\n2,POINT (100 200)\n3,POINT (131 200)\n4,POINT Z (131 240 7)\n",
		"GeoJSON": `{"features":[{"id":0,"properties":{"ID":2.0},"geometry":{"type":"Point","coordinates":[100,200]}},
			{"id":1,"properties":{"ID":3.0},"geometry":{"type":"Point","coordinates":[131,200]}},
			{"id":2,"properties":{"ID":4.0},"geometry":{"type":"Point","coordinates":[131,240]}}]}`,
	} {
		s := mustRead(t, "a", nodes, "b", smallTNTP)
		if want := []graph.XY{{X: 100, Y: 200}, {X: 131, Y: 240}, {X: 131, Y: 200}}; !slices.Equal(s.Network.Nodes, want) || s.Scale != 1 {
			t.Errorf("%s: nodes %v at scale %g", name, s.Network.Nodes, s.Scale)
		}
	}
}

func TestTwoFilesWithoutHeaders(t *testing.T) {
	const links, nodes = "1 2 5\n2 3 6\n", "1 0 0\n2 1 0\n3 1 1\n"
	for _, s := range []*Streets{mustRead(t, "a", links, "b", nodes), mustRead(t, "b", nodes, "a", links)} {
		wantValues(t, "lengths", lengthsOf(s), 5, 6)
	}
}

func TestStatedLengthsWinAndSmallNumbersStayPlanar(t *testing.T) {
	s := mustRead(t, "links", "from,to,length\na,b,300\nb,c,400", "nodes", "id,x,y\na,1,1\nb,4,1\nc,4,5")
	wantValues(t, "lengths", lengthsOf(s), 300, 400)
	if s.Network.Nodes[2] != (graph.XY{X: 4, Y: 5}) || s.Unit != "" || s.Scale != 100 {
		t.Errorf("nodes %v, unit %q, scale %g", s.Network.Nodes, s.Unit, s.Scale)
	}
}

func TestUnits(t *testing.T) {
	// A hundredth of a degree of latitude is 1,112 m here.
	const nodes = "node_id,x_coord,y_coord\n1,10,50\n2,10,50.01"
	for _, c := range []struct{ column, length, config, want, warning string }{
		{"length", "1.12", "", "km", ""},
		{"Length (miles)", "0.7", "", "mi", ""},
		{"length_m", "1900", "", "m", ""},
		{"length", "3650", "mile", "ft", "said to be in miles"},
		{"length_km", "90", "", "", "coordinates disagree"},
		{"length", "90", "", "", ""},
	} {
		s := mustRead(t, "link.csv", "link_id,from_node_id,to_node_id,"+c.column+"\n1,1,2,"+c.length, "node.csv", nodes,
			"config.csv", "dataset_name,long_length\nx,"+c.config)
		wantSaid(t, s.Warnings, c.warning)
		if s.Unit != c.want || s.Format != "GMNS" || (c.warning == "" && len(s.Warnings) > 0) {
			t.Errorf("%v: %s in %q, warnings %q", c, s.Format, s.Unit, s.Warnings)
		}
	}
}

func TestLengthsAreMeasuredWhereNoneAreGiven(t *testing.T) {
	s := mustRead(t, "links", "from,to\na,b", "nodes", "name,lat,lon\na,0,30\nb,0,30.01")
	testkit.Near(t, "a hundredth of a degree of the equator", s.Network.Length(), 40075016.686/36000, 1e-9)
	wantValues(t, "lengths", lengthsOf(mustRead(t, "links", "from,to,length\na,b,", "nodes", "id,x,y\na,0,0\nb,300,400")), 500)
}

func TestGeometryMayRunEitherWay(t *testing.T) {
	const wkt1, wkt2 = `"LINESTRING (100 0, 50 20, 0 0)"`, `"LINESTRING (100 0, 120 30, 130 60, 100 100)"`
	inline := mustRead(t, "link.csv", "from,to,length,geometry\na,b,110,"+wkt1+"\nb,c,120,"+wkt2)
	apart := mustRead(t, "geometry.csv", "geometry_id,geometry\n7,"+wkt1+"\n8,"+wkt2, "link.csv", "from,to,length,geometry_id\na,b,110,7\nb,c,120,8")
	for _, s := range []*Streets{inline, apart} {
		if g := s.Network; !slices.Equal(g.Nodes, []graph.XY{{}, {X: 100}, {X: 100, Y: 100}}) || g.Edges[1].Bends[0] != (graph.XY{X: 120, Y: 30}) {
			t.Errorf("%+v", g)
		}
	}
	s := mustRead(t, "links", "from,to,length,wkt\nc,b,120,"+wkt2, "nodes", "id,x,y\nb,100,0\nc,100,100")
	if bends := s.Network.Edges[0].Bends; !slices.Equal(bends, []graph.XY{{X: 130, Y: 60}, {X: 120, Y: 30}}) {
		t.Errorf("bends %v", bends)
	}
}

func TestMissingCoordinatesAreFilledIn(t *testing.T) {
	s := mustRead(t, "links", "from,to,length\na,b,1\nb,c,1", "nodes", "id,x,y\na,0,0\nb,,\nc,200,0")
	wantSaid(t, s.Warnings, "1 junction was drawn")
	if s.Network.Nodes[1] != (graph.XY{X: 100}) {
		t.Errorf("nodes %v", s.Network.Nodes)
	}
}

func TestWeights(t *testing.T) {
	s := mustRead(t, "links.csv", "link_id,from,to,length,Trips,name,debt,none\n1,1,2,5,4,x,1,0\n2,2,1,5,2,y,1,0\n3,2,3,5,,z,-2,0\n4,8,9,1,7,z,1,1")
	if want := []string{"length", "Trips", "debt", "none"}; !slices.Equal(s.Columns(), want) {
		t.Errorf("columns %q", s.Columns())
	}
	weights, notes, err := s.Weights("trips")
	if err != nil {
		t.Fatal(err)
	}
	wantValues(t, "weights", weights, 3, 0)
	wantSaid(t, notes, "blank or not a number for 1 street")
	for column, want := range map[string]string{
		"debt": `links.csv, line 4: "debt" is -2`,
		"none": "zero or blank on every street",
		"name": `"length", "Trips", "debt" and "none"`,
	} {
		_, _, err := s.Weights(column)
		wantError(t, err, want)
	}
}
