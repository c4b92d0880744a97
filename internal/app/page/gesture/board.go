package gesture

import (
	"strings"

	"rbmp/internal/draw/picture"
	"rbmp/pkg/graph"
)

var boardKeys = map[string]string{
	"arrowleft":  "previous-point",
	"arrowright": "next-point",
	"enter":      "tap",
	" ":          "tap",
	"r":          "add-demand",
	"v":          "add-supply",
	"delete":     "remove",
	"backspace":  "remove",
}

// BoardKey returns the command of lesson.State.Do that a key gives, or "".
func BoardKey(key string, shifted bool) string {
	key = strings.ToLower(key)
	if direction, isArrow := strings.CutPrefix(key, "arrow"); isArrow && shifted {
		return direction
	}
	return boardKeys[key]
}

// Press is a pointer that holds a point of a board. It is a tap until it has moved far enough to be a drag.
type Press struct {
	Start   graph.XY
	Dragged bool
}

// MoveTo follows the pointer.
func (p *Press) MoveTo(at graph.XY) {
	const tremor = 5 // pixels that a tap may wander
	p.Dragged = p.Dragged || picture.Apart(p.Start, at) > tremor
}
