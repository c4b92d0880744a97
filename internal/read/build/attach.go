package build

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"rbmp/internal/read/geo"
	"rbmp/internal/read/source"
	"rbmp/internal/read/table"
	"rbmp/internal/read/text"
)

// attach adds to the links what the other files say about them. It returns
// which nodes stand for zones, or nil if none do.
func attach(set source.Set, report *source.Report) (zones []bool, err error) {
	n := set.Network
	if set.Nodes != nil {
		if zones, err = attachNodes(n, set.Nodes); err != nil {
			return nil, text.InFile(set.Nodes.File, err)
		}
		report.Add(set.Nodes.Report)
		if set.Nodes.OfDirectedLinks {
			n.Direct()
		}
	}
	if set.Settings != nil {
		n.Unit = cmp.Or(n.Unit, set.Settings.Unit)
		n.AssumeUnits(0, set.Settings.SpeedUnit)
		n.System = cmp.Or(set.Settings.System, n.System)
	}
	switch {
	case set.Shapes != nil && n.ShapeIDs == nil:
		report.Warn("The links have no geometry_id, so %s was not used.", text.FileName(set.Shapes.File))
	case set.Shapes != nil:
		err = text.InFile(set.Shapes.File, attachShapes(n, set.Shapes))
	}
	return zones, err
}

// attachNodes gives the links' nodes their coordinates.
func attachNodes(n *source.Network, file *source.Points) (zones []bool, err error) {
	ids, err := idsOfNodes(n, file.Labels)
	if err != nil {
		return nil, err
	}
	nodes := n.Nodes
	n.System = file.System
	nodes.File = file.File
	located := make([]bool, len(nodes.Coordinates))
	for i, id := range ids {
		// Nodes that no link uses, such as zones, are kept so that a point can name them.
		node := findOrAdd(nodes, id)
		if node == len(located) {
			located = append(located, false)
		}
		switch {
		case file.ZoneIDs != nil && !table.Missing(file.ZoneIDs[i]):
			nodes.ZoneOf[node] = strings.Clone(source.CanonicalID(file.ZoneIDs[i]))
		case file.Zones != nil && file.Zones[i]:
			nodes.ZoneOf[node] = strings.Clone(source.CanonicalID(id))
		}
		at := file.Coordinates[i]
		if id == "" || !geo.Known(at) {
			continue
		}
		if located[node] && nodes.Coordinates[node] != at {
			return nil, text.Errorf(file.Lines[i], "node %s is also on line %d, with other coordinates", text.Quote(id), nodes.Lines[node])
		}
		located[node] = true
		nodes.Coordinates[node] = at
		nodes.Lines[node] = file.Lines[i]
	}
	return findZones(nodes, ids, file.Zones), nil
}

// findOrAdd lets a node file spell an id in any way that the links' ids are found by.
func findOrAdd(nodes *source.Nodes, id string) int {
	if node, ok := nodes.IDs.Find(id); ok {
		return node
	}
	return nodes.Add(id)
}

// findZones returns nil if most nodes are marked as zones, since they are then junctions too.
func findZones(nodes *source.Nodes, ids []string, marked []bool) []bool {
	zones := make([]bool, len(nodes.Coordinates))
	count := 0
	for i, isZone := range marked {
		if isZone {
			zones[findOrAdd(nodes, ids[i])] = true
			count++
		}
	}
	if count == 0 || 2*count > len(zones) {
		return nil
	}
	return zones
}

// idsOfNodes picks the kind of id that the links use. Exports often carry several.
func idsOfNodes(n *source.Network, labels []source.Label) (ids []string, err error) {
	if len(labels) == 0 {
		return nil, errors.New("the nodes have no ids; add a column or property called node_id")
	}
	most := 0
	for _, label := range labels {
		matches := 0
		for _, id := range label.Values {
			if _, ok := n.Nodes.IDs.Find(id); ok {
				matches++
			}
		}
		if matches > most {
			ids, most = label.Values, matches
		}
	}
	if most == 0 {
		return nil, fmt.Errorf("none of its ids, such as %s, is a node of %s; is it the node file of another network?",
			text.Quote(labels[0].Values[0]), text.FileName(n.File))
	}
	return ids, nil
}

// attachShapes gives links the paths that they refer to.
func attachShapes(n *source.Network, shapes *source.Shapes) error {
	n.System = cmp.Or(shapes.System, n.System)
	n.Vertices = 0 // count again, by use
	for i, id := range n.ShapeIDs {
		if n.Links[i].Path == nil {
			// Opposite links share a path, and each turns its copy its own way.
			n.Links[i].Path = slices.Clone(shapes.Paths[source.CanonicalID(id)])
		}
		if err := source.CountVertices(&n.Vertices, n.Links[i].Path); err != nil {
			return err
		}
	}
	return nil
}
