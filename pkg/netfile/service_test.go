package netfile

import (
	"fmt"
	"slices"
	"testing"

	"rbmp/internal/test/testkit"
	"rbmp/pkg/graph"
)

func TestListsOfDirectedLinks(t *testing.T) {
	const rows, nodes = "\na,b,30,3\nb,c,40,4\nc,b,40,4\nc,a,50,5\na,c,50,5", "\na,0,0\nb,30,0\nc,30,40"
	const plain, fleetPy = "from_node,to_node,distance,travel_time", "from_node,to_node,distance,travel_time,source_edge_id"
	directed := Options{FollowOneWay: true, DirectedLinks: true}
	for name, c := range map[string]struct {
		options      Options
		links, nodes string
		bToA         float64
		warning      string
	}{
		"two-way":         {follow, plain, "id,x,y", 30, "1 link was listed in one direction only, and treated as two-way. If each"},
		"said":            {directed, plain, "id,x,y", 90, ""},
		"not followed":    {Options{DirectedLinks: true}, plain, "id,x,y", 30, "(--oneway follow)"},
		"FleetPy's edges": {follow, fleetPy, "id,x,y", 90, ""},
		"FleetPy's nodes": {follow, plain, "node_index,pos_x,pos_y,is_stop_only", 90, ""},
	} {
		t.Run(name, func(t *testing.T) {
			s := mustReadWith(t, c.options, "edges.csv", c.links+rows, "nodes.csv", c.nodes+nodes)
			wantValues(t, "drives", []float64{drive(t, s, "0,0", "30,0"), drive(t, s, "30,0", "0,0")}, 30, c.bToA)
			wantSaid(t, s.Warnings, c.warning)
			if c.warning == "" {
				wantQuiet(t, s.Warnings)
			}
		})
	}
	if mustReadWith(t, directed, "", "from,to,length,oneway,directed\na,b,1,no,\nb,c,1,,false").Network.HasOneWay() {
		t.Error("a link is one-way, though its row says that it is not")
	}
	wantQuiet(t, mustRead(t, "", "from,to,length\na,b,1\nb,a,1\nb,b,1").Warnings)
	wantSaid(t, mustReadWith(t, directed, "", road).Warnings, "no list of links")
}

func partiesOf(trips *Trips) (parties []int) {
	for _, trip := range trips.Trips {
		parties = append(parties, trip.Party)
	}
	return parties
}

func wantSame[T comparable](t *testing.T, what string, got []T, want ...T) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("%s = %v, want %v", what, got, want)
	}
}

func TestPartiesStayWithTheirTrips(t *testing.T) {
	s := chain(t)
	const content = "time,start,end,passenger_count,trips\n9,a,b,3,2\n1,a,b,2.0,1\n2,a,b,,1\n3,a,b,0,1\n" +
		"4,a,b,-2,1\n5,a,b,1.5,1\n6,a,b,two,1\n7,a,b,1e30,1\n8,a,,0,1"
	trips := readTrips(t, PointOptions{Party: "Passenger Count", Count: "trips"}, s, content)
	wantSame(t, "parties", partiesOf(trips), 2, 1, 1, 1, 1, 1, 1, 3, 3)
	wantSaid(t, trips.Notes, "2 trips were taken as a party of 1")
	wantSaid(t, trips.Warnings, "4 trips were taken as a party of 1", "the first on line 6")
	unasked := readTrips(t, PointOptions{}, s, content)
	wantSame(t, "parties", partiesOf(unasked), make([]int, 8)...)
	wantSame(t, "columns", unasked.PartyColumns, "passenger_count")

	_, err := PointOptions{Party: "size"}.ReadTrips(s, File{"f", []byte(content)})
	wantError(t, err, `no column of numbers called "size" to take the party sizes from; there are`)
	_, err = PointOptions{Party: "trips", Count: "trips"}.ReadTrips(s, File{"f", []byte(content)})
	wantError(t, err, "cannot be both")

	layer := readTrips(t, PointOptions{Party: "pax"}, s, linesIn("", `[10,50],[10,50.009] "pax":4`, `[10,50],[10,50.018] "pax":-1`))
	wantSame(t, "parties", partiesOf(layer), 4, 1)
	wantSaid(t, layer.Warnings, "(line 3)")
}

func TestPartiesAreNotAdvisedAsCounts(t *testing.T) {
	s := chain(t)
	for _, name := range []string{"passengers", "Party Size", "number_passenger", "passenger_", "num_riders", "riders", "group_size", "seats"} {
		trips := readTrips(t, PointOptions{}, s, "time,start,end,passenger,group,"+name+"\n1,a,b,7,7,3")
		wantSame(t, "columns", trips.PartyColumns, name)
		wantQuiet(t, trips.Warnings)
	}
	crowd := readTrips(t, PointOptions{}, s, "time,start,end,riders\n1,a,b,40")
	wantSame(t, "columns", crowd.PartyColumns)
	wantSame(t, "counts", crowd.CountColumns, "riders")
}

func TestDepotsAreCountedUnasked(t *testing.T) {
	s, depots := mustRead(t, "", road), PointOptions{Depots: true}
	const content = "id,x,y,capacity,vehicle_capacity,vehicles\nyard,530100,180000,3,4,2\nlot,530700,180000,0,4,1"
	points := readPoints(t, depots, s, content)
	wantPlaces(t, points, "yard#1:100 yard#2:100 lot:700")
	wantSaid(t, points.Notes, `By column "vehicles"`, "--depots-count")
	wantQuiet(t, points.Warnings)
	wantPlaces(t, readPoints(t, PointOptions{Depots: true, Count: "capacity"}, s, content), "yard#1:100 yard#2:100 yard#3:100")
	wantPlaces(t, readPoints(t, depots, s, featuresOnRoad(`200 "id":"a","capacity":2`)), "a#1:200 a#2:200")

	points = readPoints(t, depots, s, "x,y,weight\n530100,180000,2")
	wantPlaces(t, points, "1:100")
	wantSaid(t, points.Warnings, `set the depots count to it (--depots-count "weight")`)

	sheets := workbookOf("taxis", rowsOf("x|y", "530100|180000", "530200|180000"), "depots", rowsOf("x|y", "530900|180000"))
	wantPlaces(t, readPoints(t, depots, s, sheets), "1:900")

	places := readPoints(t, depots, mustRead(t, "", "from,to,length_m\n1,2,1000\n2,3,1000"), "node\n2\n3\n").Places
	wantValues(t, "places", []float64{along(places[0]), along(places[1])}, 1000, 2000)
}

func TestPointsOnACorridor(t *testing.T) {
	s := FromNetwork(&graph.Network{Nodes: []graph.XY{{}, {X: 5000}}, Edges: []graph.Edge{{To: 1, Length: 5000}}}, "m")
	wantPlaces(t, readPoints(t, PointOptions{}, s, "x,y\n0,0\n1200,30\n5100,0"), "1:0 2:1200 3:5000")
	wantPlaces(t, readPoints(t, PointOptions{SnapLimit: 50}, s, "x,y\n1200,30\n5100,0"), "1:1200")
	wantTrips(t, readTrips(t, PointOptions{}, s, "time,start,end\n60,1,0"), "1:5000>0@60")
	for content, want := range map[string]string{"lon,lat\n4.35,52.01": "nowhere on earth", "node\n2": `no node "2" in the generated network`} {
		_, _, err := s.ReadPoints(File{"f", []byte(content)})
		wantError(t, err, want)
	}
	_, _, _, err := s.Times(1)
	wantError(t, err, "no speeds")
	for _, g := range []*graph.Network{nil, {}, {Edges: []graph.Edge{{To: 7, Length: 1}}}} {
		if _, _, err := FromNetwork(g, "").ReadPoints(File{"f", []byte("x,y\n0,0")}); err == nil {
			t.Errorf("points were put on %+v", g)
		}
	}
}

func TestPointsOnEveryEdgeOfATorus(t *testing.T) {
	for _, degree := range []int{3, 4, 6} {
		g := testkit.Must(graph.Regular(degree, 108, 200))
		content, wrapped := "x,y", 0
		// Each edge gets a point 50 from either end, which on a wrapped edge is halfway along a stub.
		for _, e := range g.Edges {
			from, to := g.Nodes[e.From], g.Nodes[e.To]
			ahead, behind, share := to, from, 0.25
			if e.Bends != nil {
				ahead, behind, share = e.Bends[0], e.Bends[2], 0.5
				wrapped++
			}
			content += rowBetween(from, ahead, share) + rowBetween(to, behind, share)
		}
		if wrapped == 0 {
			t.Fatal("no edge wraps")
		}
		for i, p := range readPoints(t, PointOptions{}, FromNetwork(g, "m"), content).Places {
			if p.Point.Edge != i/2 || p.Snap > 1e-6 {
				t.Fatalf("degree %d: point %d is at %+v", degree, i, p)
			}
			testkit.Near(t, "offset", p.Point.Offset, float64(50+100*(i%2)), 1e-6)
		}
	}
}

func rowBetween(a, b graph.XY, share float64) string {
	return fmt.Sprintf("\n%.8f,%.8f", a.X+share*(b.X-a.X), a.Y+share*(b.Y-a.Y))
}
