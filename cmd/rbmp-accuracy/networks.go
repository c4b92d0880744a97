package main

import (
	"fmt"
	"os"
	"path/filepath"

	"rbmp/pkg/graph"
	"rbmp/pkg/netfile"
)

// The sets were fixed before any error was seen. The estimate's form and
// constants were chosen on the first. No town is in both.
const (
	choosing = "choosing"
	heldOut  = "held-out"
)

const (
	realTwoWay      = "Real, two-way"
	realOneWay      = "Real, one-way"
	sharedWeights   = "Real, shared weights"
	generatedTwoWay = "Generated, two-way"
	generatedOneWay = "Generated, one-way"
)

var groups = []string{realTwoWay, realOneWay, sharedWeights, generatedTwoWay, generatedOneWay}

// A subject is one network of the benchmark.
type subject struct {
	set, group, name string
	build            builder
	// weigh, if set, gives the weights that both sides share.
	weigh func(*graph.Network) []float64
}

type builder func() (*graph.Network, error)

// subjects lists the benchmark. The real networks are read from the folder data.
func subjects(data string) []subject {
	var all []subject
	for _, town := range towns {
		read := func(options netfile.Options) builder {
			return func() (*graph.Network, error) { return readNetwork(data, town.files, options) }
		}
		twoWay := read(netfile.Options{})
		all = append(all, subject{town.set, realTwoWay, town.name, twoWay, nil})
		for i, edges := range town.districts {
			name := fmt.Sprintf("%s, district %d", town.name, i+1)
			all = append(all, subject{town.set, realTwoWay, name, district(twoWay, float64(i+1)/3, edges), nil})
		}
		if town.oneWay {
			oneWay := read(netfile.Options{FollowOneWay: true, DrivableOnly: true})
			all = append(all, subject{town.set, realOneWay, town.name + ", one-way", oneWay, nil})
		}
		if town.weighted {
			all = append(all, subject{town.set, sharedWeights, town.name + ", weighted", twoWay, centreWeights})
		}
	}
	return append(all, generated()...)
}

var towns = []struct {
	set, name        string
	files            []string
	districts        []int // the number of edges in each
	oneWay, weighted bool
}{
	{choosing, "Sioux Falls", []string{"tntp/SiouxFalls_net.tntp"}, nil, false, false},
	{choosing, "Anaheim", []string{"tntp/Anaheim_net.tntp"}, nil, true, false},
	{choosing, "Friedrichshain", []string{"tntp/friedrichshain-center_net.tntp"}, nil, true, false},
	{choosing, "Helsinki", []string{"graphml/helsinki.graphml"}, []int{300}, true, false},
	{choosing, "Cambridge", []string{"geojson/cambridge_centerlines.geojson"}, []int{150}, false, true},
	{choosing, "Cambridge links", []string{"csv/gmns_cambridge/link.csv"}, nil, true, false},
	{choosing, "Saclay", []string{"geojson/saclay_overpass.geojson"}, []int{600}, true, false},
	{choosing, "Lima", []string{"csv/gmns_lima/link.csv", "csv/gmns_lima/node.csv"}, []int{500}, false, true},
	{choosing, "Kingsway", []string{"osm/kingsway_junction.osm"}, nil, false, false},

	{heldOut, "Philadelphia", []string{"tntp/Philadelphia_net.tntp"}, []int{400, 2000}, true, false},
	{heldOut, "Delft", []string{"graphml/delft.graphml"}, []int{300}, true, true},
	{heldOut, "Munich", []string{"csv/fleetpy/edges.csv", "csv/fleetpy/nodes.csv"}, []int{800}, false, false},
	{heldOut, "Tokyo", []string{"csv/uxsim_tokyo/tokyo_arterial_links.csv"}, nil, false, true},
	{heldOut, "Sidewalks", []string{"geojson/madina_sidewalks_epsg3857.geojson"}, nil, false, false},
	{heldOut, "GeoDaNet", shapefile("geodanet_streets"), nil, false, false},
	{heldOut, "Groenlo", shapefile("groenlo"), nil, true, false},
	{heldOut, "Shutesbury", []string{"osm/shutesbury_overpass.json"}, nil, false, false},
	{heldOut, "Mielec", []string{"matsim/mielec.xml"}, nil, false, false},
}

func shapefile(name string) []string {
	stem := "shapefile/" + name
	return []string{stem + ".shp", stem + ".dbf", stem + ".prj"}
}

func readNetwork(folder string, names []string, options netfile.Options) (*graph.Network, error) {
	var files []netfile.File
	for _, name := range names {
		data, err := os.ReadFile(filepath.Join(folder, name))
		if err != nil {
			return nil, err
		}
		files = append(files, netfile.File{Name: filepath.Base(name), Data: data})
	}
	return must(options.ReadNetwork(files...)).Network, nil
}

// spread lists the edges in the order in which a breadth-first search meets them.
func spread(g *graph.Network, start int) []int {
	edgesAt := make([][]int, len(g.Nodes))
	for i, e := range g.Edges {
		edgesAt[e.From] = append(edgesAt[e.From], i)
		edgesAt[e.To] = append(edgesAt[e.To], i)
	}
	order := []int{start}
	met := map[int]bool{start: true}
	for i := 0; i < len(order); i++ {
		for _, node := range []int{g.Edges[order[i]].From, g.Edges[order[i]].To} {
			for _, next := range edgesAt[node] {
				if !met[next] {
					met[next] = true
					order = append(order, next)
				}
			}
		}
	}
	return order
}

// district cuts out the edges around the one that lies the given part of the way down the list.
func district(whole builder, part float64, edges int) builder {
	return func() (*graph.Network, error) {
		g, err := whole()
		if err != nil {
			return nil, err
		}
		cut := &graph.Network{Nodes: g.Nodes}
		for _, i := range spread(g, int(part*float64(len(g.Edges))))[:min(edges, len(g.Edges))] {
			cut.Edges = append(cut.Edges, g.Edges[i])
		}
		return cut, nil
	}
}

// centreWeights makes the points about twenty times as dense around the middle edge as far from it.
func centreWeights(g *graph.Network) []float64 {
	weights := make([]float64, len(g.Edges))
	for rank, i := range spread(g, len(g.Edges)/2) {
		weights[i] = g.Edges[i].Length / (0.05 + float64(rank)/float64(len(g.Edges)))
	}
	return weights
}
