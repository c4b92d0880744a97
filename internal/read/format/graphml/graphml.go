// Package graphml reads GraphML, as OSMnx and NetworkX write it.
package graphml

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"slices"

	"rbmp/internal/base/number"
	"rbmp/internal/read/geo"
	"rbmp/internal/read/source"
	"rbmp/internal/read/table"
	"rbmp/internal/read/text"
	"rbmp/internal/read/xmlwalk"
	"rbmp/pkg/graph"
)

const (
	maxKeyName = 1000
	// maxDefaults bounds the values that defaults fill in, since a small file could ask for billions.
	maxDefaults = 20_000_000
)

// graphKey declares an attribute of nodes, edges or the graph.
type graphKey struct{ id, name, domain, fallback string }

// graphItem is the node or edge being read.
type graphItem struct {
	line         int
	id, from, to string
	twoWay       bool
	x, y         string
	length, wkt  string
}

type graphML struct {
	network  *source.Network
	keys     []graphKey
	names    map[string]string // by key id
	values   source.Properties
	directed bool
	// The keys that hold lengths, geometry and coordinates, chosen when the graph opens. They
	// go by name, since NetworkX declares a name once for each type that its values have.
	length, shape, x, y graphKey
	chosen, lonLat      bool
	inside              string // "node", "edge" or ""
	item                graphItem
	dataKey             string
	// defaults are the edges' keys that have one, and filled counts their uses.
	defaults []graphKey
	filled   int
	// givenBy holds, for each name, the number of the last edge that gave it a value, from 1.
	givenBy map[string]int
}

// Is reports a GraphML document.
func Is(data []byte) bool { return xmlwalk.HasRoot(data, "graphml") }

// Streets reads every edge as a link.
func Streets(f source.File, report *source.Report) (source.Content, error) {
	n := &source.Network{File: f.Name, Format: "GraphML", Nodes: source.NewNodes(f.Name)}
	g := &graphML{network: n, names: map[string]string{}, givenBy: map[string]int{}}
	if err := xmlwalk.Walk(f.Data, g); err != nil {
		return source.Content{}, err
	}
	if len(n.Links) == 0 {
		return source.Content{}, errors.New("this GraphML file has no edges")
	}
	if g.lonLat {
		n.System = geo.System{Kind: geo.LonLat}
	}
	if g.length.id != "" {
		report.Note("Lengths are from the attribute %s.", text.Quote(g.length.name))
		source.WarnOfCost(table.NewName(g.length.name), report)
	}
	g.values.Describe(n)
	return source.Content{Network: n}, nil
}

func (g *graphML) Start(e xml.StartElement, line int) error {
	switch e.Name.Local {
	case "key":
		if len(g.keys) == source.MaxProperties {
			return text.Errorf(line, "the file declares more than %s keys", number.Count(source.MaxProperties))
		}
		key := graphKey{id: xmlwalk.Attribute(e, "id"), name: xmlwalk.Attribute(e, "attr.name"), domain: xmlwalk.Attribute(e, "for")}
		if key.name == "" {
			key.name = key.id
		}
		// A name is written once but looked up for every edge.
		if len(key.name) > maxKeyName {
			return text.Errorf(line, "the name %s is longer than %d characters", text.Quote(key.name), maxKeyName)
		}
		g.keys = append(g.keys, key)
		g.names[key.id] = key.name
	case "graph":
		if !g.chosen {
			g.directed = xmlwalk.Attribute(e, "edgedefault") != "undirected"
			g.chooseKeys()
		}
	case "node":
		g.inside = "node"
		g.item = graphItem{line: line, id: xmlwalk.Attribute(e, "id"), x: g.x.fallback, y: g.y.fallback}
	case "edge":
		directed := xmlwalk.Attribute(e, "directed")
		g.inside = "edge"
		g.item = graphItem{line: line, from: xmlwalk.Attribute(e, "source"), to: xmlwalk.Attribute(e, "target"),
			twoWay: source.IsNo(directed) || (directed == "" && !g.directed)}
	case "data":
		g.dataKey = xmlwalk.Attribute(e, "key")
	}
	return nil
}

// keysFor returns one key for each name in a domain, with the first default that the name has.
func (g *graphML) keysFor(domain string) (keys []graphKey, names table.Header) {
	index := map[string]int{}
	for _, key := range g.keys {
		if key.domain != domain && key.domain != "all" && key.domain != "" {
			continue
		}
		if i, seen := index[key.name]; seen {
			keys[i].fallback = cmp.Or(keys[i].fallback, key.fallback)
			continue
		}
		index[key.name] = len(keys)
		keys = append(keys, key)
		names = append(names, table.NewName(key.name))
	}
	return keys, names
}

func (g *graphML) chooseKeys() {
	g.chosen = true
	keys, names := g.keysFor("graph")
	if crs := names.Index("crs"); crs >= 0 && keys[crs].fallback != "" {
		g.network.System = geo.ParseSystem(keys[crs].fallback)
	}
	keys, names = g.keysFor("edge")
	g.defaults = slices.DeleteFunc(slices.Clone(keys), func(key graphKey) bool { return key.fallback == "" })
	length, unit := source.FindLength(names)
	if length < 0 {
		g.network.NoLengths = errors.New("the edges have no attribute called length, and the nodes have no x and y to measure them by")
	} else {
		if unit == "" && names[length].Key == "length" {
			unit = "m" // as OSMnx writes it
		}
		g.length = keys[length]
		g.network.Unit = unit
	}
	if shape := names.Index(source.ShapeKeys...); shape >= 0 {
		g.shape = keys[shape]
	}
	keys, names = g.keysFor("node")
	if pairs := source.CoordinatePairs(names); len(pairs) > 0 {
		pair := source.PreferPair(pairs, false)
		g.x, g.y, g.lonLat = keys[pair.X], keys[pair.Y], pair.LonLat
	}
}

func (g *graphML) End(name string, content []byte) error {
	switch {
	case name == "default" && len(g.keys) > 0:
		g.keys[len(g.keys)-1].fallback = string(content)
	case name == "data" && g.dataKey != "":
		g.data(g.names[g.dataKey], string(content))
	case name == "node" && g.inside == name:
		g.inside = ""
		return g.addNode()
	case name == "edge" && g.inside == name:
		g.inside = ""
		return g.addEdge()
	}
	return nil
}

func (g *graphML) data(name, value string) {
	switch {
	case name == "": // the key was never declared
	case g.inside == "" && name == "crs":
		g.network.System = geo.ParseSystem(value)
	case g.inside == "node" && name == g.x.name:
		g.item.x = value
	case g.inside == "node" && name == g.y.name:
		g.item.y = value
	case g.inside == "edge":
		g.givenBy[name] = len(g.network.Links) + 1
		g.edgeData(name, value)
	}
}

func (g *graphML) edgeData(name, value string) {
	if name == g.shape.name {
		g.item.wkt = value
		return
	}
	if name == g.length.name {
		g.item.length = value
	}
	g.values.Add(len(g.network.Links), name, value)
}

// fillDefaults gives the edge being read the values that it does not state.
func (g *graphML) fillDefaults() error {
	for _, key := range g.defaults {
		if g.givenBy[key.name] != len(g.network.Links)+1 {
			g.edgeData(key.name, key.fallback)
			g.filled += 1 + len(key.fallback)/100 // a long one takes as long as many
		}
	}
	if g.filled > maxDefaults {
		return fmt.Errorf("the keys' defaults stand for more values than the limit of %s", number.Count(maxDefaults))
	}
	return nil
}

func (g *graphML) addNode() error {
	item := g.item
	if table.Missing(item.x) && table.Missing(item.y) {
		return nil
	}
	x, err := table.ReadNumber(item.line, "node's "+g.x.name, item.x)
	if err != nil {
		return err
	}
	y, err := table.ReadNumber(item.line, "node's "+g.y.name, item.y)
	if err != nil {
		return err
	}
	node := g.network.Nodes.Add(item.id)
	if node == geo.MaxVertices {
		return fmt.Errorf("the network has more nodes than the limit of %s", number.Count(geo.MaxVertices))
	}
	g.network.Nodes.Coordinates[node] = graph.XY{X: x, Y: y}
	g.network.Nodes.Lines[node] = item.line
	return nil
}

func (g *graphML) addEdge() error {
	if err := g.fillDefaults(); err != nil {
		return err
	}
	item := g.item
	link := source.Row{Line: item.line, From: item.from, To: item.to, WKT: item.wkt, Direction: source.Directed}
	if item.twoWay {
		link.Direction = source.Undirected
	}
	if g.length.id != "" {
		var err error
		if link.Length, err = table.ReadNumber(item.line, "edge's length", item.length); err != nil {
			return err
		}
	}
	return g.network.AddRow(link)
}
