//go:build !lightreaders

package parquet

import "encoding/json"

// column reads the cells of a node, in order of row. A list or a map is written as JSON, as GeoJSON would have it.
type column struct {
	*node
	cursors []cursor
	writers []func([]byte) string
	// row is the one at the cursors.
	row int
}

func (p *file) read(n *node) *column {
	c := &column{node: n}
	for _, leaf := range n.leaves {
		c.cursors = append(c.cursors, cursor{file: p, leaf: leaf, groups: p.groups})
		c.writers = append(c.writers, leaf.writer())
	}
	return c
}

// moveTo readies the cursors for a row, which must then be read.
func (c *column) moveTo(row int) {
	for i := range c.cursors {
		c.cursors[i].skip(row - c.row)
	}
	c.row = row + 1
}

// value returns a row's bytes in a column that is not nested, or nil for a null.
func (c *column) value(row int) ([]byte, error) {
	c.moveTo(row)
	value, _ := c.cursors[0].next()
	return value, c.cursors[0].err
}

func (c *column) cell(row int) (string, error) {
	if c.isLeaf() && !c.repeats() {
		value, err := c.value(row)
		if value == nil {
			return "", err
		}
		return c.writers[0](value), nil
	}
	c.moveTo(row)
	cell := c.appendNode(nil, c.node)
	for i := range c.cursors {
		if err := c.cursors[i].err; err != nil {
			return "", err
		}
	}
	if string(cell) == "null" {
		return "", nil
	}
	return string(cell), nil
}

// cursorOf returns the cursor of a node's first leaf, whose levels show where the node is null and where it repeats.
func (c *column) cursorOf(n *node) *cursor { return &c.cursors[n.leaves[0].chunk-c.leaves[0].chunk] }

// passNull passes over a node if it is null or an empty list. Each leaf below it then has one entry.
func (c *column) passNull(n *node) bool {
	if c.cursorOf(n).level() >= n.defined {
		return false
	}
	for _, leaf := range n.leaves {
		c.cursorOf(leaf).next()
	}
	return true
}

func (c *column) appendNode(cell []byte, n *node) []byte {
	switch {
	case n.repeats():
		return c.appendItems(cell, n, "[]", c.appendContent)
	case c.passNull(n):
		return append(cell, "null"...)
	}
	return c.appendContent(cell, n)
}

// appendItems writes each item of a node that repeats, between two brackets.
func (c *column) appendItems(cell []byte, n *node, brackets string, appendItem func([]byte, *node) []byte) []byte {
	cell = append(cell, brackets[0])
	if !c.passNull(n) {
		first := c.cursorOf(n)
		cell = appendItem(cell, n)
		for first.err == nil && first.continues(n.repeated) {
			cell = appendItem(append(cell, ','), n)
			if len(cell) > maxPage {
				first.err = errTooLarge
			}
		}
	}
	return append(cell, brackets[1])
}

func (c *column) appendContent(cell []byte, n *node) []byte {
	switch {
	case n.isLeaf():
		value, ok := c.cursorOf(n).next()
		if !ok {
			return append(cell, "null"...)
		}
		return appendText(cell, c.writers[n.chunk-c.leaves[0].chunk](value))
	case n.wrapsItems() && len(n.children[0].children) == 2 && n.children[0].children[0].Name == "key":
		return c.appendItems(cell, n.children[0], "{}", c.appendPair)
	case n.wrapsItems():
		return c.appendNode(cell, n.children[0])
	case n.repeats() && len(n.children) == 1: // the wrapper of a list's item
		return c.appendNode(cell, n.children[0])
	}
	cell = append(cell, '{')
	for _, child := range n.children {
		cell = append(appendText(cell, child.Name), ':')
		cell = append(c.appendNode(cell, child), ',')
	}
	cell[len(cell)-1] = '}'
	return cell
}

func (c *column) appendPair(cell []byte, pair *node) []byte {
	cell = append(c.appendNode(cell, pair.children[0]), ':')
	return c.appendNode(cell, pair.children[1])
}

func appendText(cell []byte, text string) []byte {
	quoted, _ := json.Marshal(text) // a string cannot fail
	return append(cell, quoted...)
}
