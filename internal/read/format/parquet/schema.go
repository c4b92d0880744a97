//go:build !lightreaders

package parquet

import (
	"errors"
	"fmt"
	"slices"

	"github.com/parquet-go/parquet-go/deprecated"
	"github.com/parquet-go/parquet-go/format"

	"rbmp/internal/read/source"
	"rbmp/internal/read/table"
)

// node is a column, or a part of one that is nested.
type node struct {
	*format.SchemaElement
	// name is the whole name of a column, with those of the groups around it.
	name     string
	children []*node
	// leaves are the nodes at or below this one that hold values, and chunk is a leaf's place in each group of rows.
	leaves []*node
	chunk  int
	// A value is there if its definition level is at least defined. A repetition level of repeated starts a list's next item.
	defined, repeated byte
}

func (n *node) isLeaf() bool { return len(n.children) == 0 }

func (n *node) repeats() bool {
	return n.RepetitionType.Valid && n.RepetitionType.V == format.Repeated
}

// wrapsItems reports a list or a map, whose one child repeats.
func (n *node) wrapsItems() bool { return len(n.children) == 1 && n.children[0].repeats() }

func (n *node) isConverted(kinds ...deprecated.ConvertedType) bool {
	return n.ConvertedType.Valid && slices.Contains(kinds, n.ConvertedType.V)
}

// readSchema returns the columns that can be read as cells.
func readSchema(elements []format.SchemaElement) ([]*node, error) {
	if len(elements) > table.MaxColumns {
		return nil, fmt.Errorf("the file has more than %d columns", table.MaxColumns)
	}
	r := schemaReader{rest: elements}
	root := r.read(nil, 0)
	if root == nil || len(r.rest) > 0 {
		return nil, errDamaged
	}
	columns := flatten(root, "")
	if len(columns) == 0 {
		return nil, errors.New("the file has only nested lists, and no plain columns")
	}
	return columns, nil
}

// schemaReader builds the tree that a file lists depth first.
type schemaReader struct {
	rest   []format.SchemaElement
	leaves int
}

// read returns nil if the list is no tree.
func (r *schemaReader) read(parent *node, depth int) *node {
	const deepest = 32
	if len(r.rest) == 0 || depth > deepest {
		return nil
	}
	n := &node{SchemaElement: &r.rest[0]}
	r.rest = r.rest[1:]
	if parent != nil {
		n.defined, n.repeated = parent.defined, parent.repeated
		if n.RepetitionType.V != format.Required {
			n.defined++
		}
		if n.repeats() {
			n.repeated++
		}
	}
	for range n.NumChildren.V {
		child := r.read(n, depth+1)
		if child == nil {
			return nil
		}
		n.children = append(n.children, child)
		n.leaves = append(n.leaves, child.leaves...)
	}
	if n.isLeaf() {
		n.leaves = []*node{n}
		n.chunk = r.leaves
		r.leaves++
	}
	return n
}

// flatten makes a column of each field of a group, as pickup_lon is of pickup. A list or a map is a column only if it describes a street.
func flatten(group *node, prefix string) (columns []*node) {
	for _, n := range group.children {
		n.name = prefix + n.Name
		switch {
		case n.repeats(), n.wrapsItems():
			if source.DescribesStreet(table.NewName(n.name)) {
				columns = append(columns, n)
			}
		case n.isLeaf():
			columns = append(columns, n)
		default:
			columns = append(columns, flatten(n, n.name+"_")...)
		}
	}
	return columns
}
