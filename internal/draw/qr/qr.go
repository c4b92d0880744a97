// Package qr draws QR codes.
package qr

import (
	goqr "github.com/piglig/go-qr"

	"rbmp/internal/draw/markup"
)

// quietZone is the blank margin that the standard asks for, in modules.
const quietZone = 4

// Draw returns a code as an SVG element. It is black on white in any theme, since some cameras read no other.
func Draw(text, label string) (markup.HTML, error) {
	// A screen does not smudge, so the least error correction will do, and gives the largest modules.
	code, err := goqr.EncodeText(text, goqr.Low)
	if err != nil {
		return "", err
	}
	var path markup.Builder
	for y := range code.Size() {
		for x := range code.Size() {
			if code.Module(x, y) {
				path.F("M%d %dh1v1h-1z", x+quietZone, y+quietZone)
			}
		}
	}
	return markup.F(`<svg viewBox="0 0 %d %[1]d" role="img" aria-label="%s" shape-rendering="crispEdges">`+
		`<rect width="%[1]d" height="%[1]d" fill="#fff"/><path d="%[3]s" fill="#000"/></svg>`, code.Size()+2*quietZone, label, path.HTML()), nil
}
