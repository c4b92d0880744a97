package picture

import (
	"math"
	"slices"

	"rbmp/internal/draw/ink"
	"rbmp/internal/draw/markup"
	"rbmp/pkg/graph"
)

// Scene is a fleet at one moment, in the pixels of its map.
type Scene struct {
	Idle, Fetching, Repositioning, Waiting []graph.XY
	// Carrying is grouped by Fullness.
	Carrying [fullnesses][]graph.XY
	// Tethers join each vehicle that is fetching to its rider.
	Tethers [][2]graph.XY
}

const fullnesses = 4

// Fullness is how full a vehicle with someone aboard is drawn: up to a third, up to two thirds, nearly, or quite.
func Fullness(aboard, seats int) int {
	if aboard >= seats {
		return fullnesses - 1
	}
	return (3*aboard - 1) / seats
}

// Manner says what a fleet's vehicles may do, and so what the map's key must explain.
type Manner struct{ Shares, Repositions bool }

// Marks draws the scene with the markers that DrawFleet defines.
func (s Scene) Marks() markup.HTML {
	tethers := markup.Path{Decimals: 2}
	for _, ends := range s.Tethers {
		tracePolyline(&tethers, ends[:])
	}
	marks := markup.F(`<path d="%s" opacity=".45" %s/>`, tethers.HTML(), ink.Supply.Stroke())
	for fullness, vehicles := range s.Carrying {
		marks += markers(carrying[fullness], vehicles)
	}
	return marks + markers("idle", s.Idle) + markers("moving", s.Repositioning) + markers("fetching", s.Fetching) + markers("waiting", s.Waiting)
}

var carrying = [fullnesses]string{"carrying-few", "carrying-half", "carrying-most", "carrying"}

// DrawFleet shows a scene on the streets. The page animates it by replacing the content of the group .scene.
func (m StreetMap) DrawFleet(width float64, scene Scene, manner Manner) Picture {
	view := m.Viewport(width)
	vehicles := len(scene.Idle) + len(scene.Fetching) + len(scene.Repositioning) + len(slices.Concat(scene.Carrying[:]...))
	size := min(max(0.1*math.Sqrt(view.Width*view.Height/float64(vehicles+1)), 2.4), 5.5)
	var definitions markup.Builder
	key := legend{at: legendMargin}
	for _, kind := range []struct {
		id, name string
		inKey    bool
		draw     func(x, y, size float64) markup.HTML
	}{
		{"waiting", "Rider", true, Triangle}, {"idle", "Idle", true, ring}, {"moving", "Moving", manner.Repositions, diamond},
		{"fetching", "Fetching", true, Circle}, {carrying[0], "", false, gauge(0.25)}, {carrying[1], "Carrying", manner.Shares, gauge(0.5)},
		{carrying[2], "", false, gauge(0.75)}, {carrying[3], "Carrying", !manner.Shares, square},
	} {
		definitions.F(`<marker id="map-%s" overflow="visible">%s</marker>`, kind.id, kind.draw(0, 0, size))
		if kind.inKey {
			key.add(kind.draw(key.at+5, legendMiddle, 5), 14)
			key.label(kind.name, 10)
		}
	}
	p := m.draw(width, "", markup.F(`<defs>%s</defs><g class="scene">%s</g>`, definitions.HTML(), scene.Marks()))
	p.Title = "The fleet at work"
	p.Body += key.html(width)
	return p
}

func ring(x, y, size float64) markup.HTML {
	return markup.F(`<circle cx="%.1f" cy="%.1f" r="%.1f" %s/><circle cx="%[1]g" cy="%[2]g" r="%.1[5]f" %[6]s/>`,
		x, y, size, ink.Supply.Fill(), 0.62*size, ink.Paper.Fill())
}

func square(x, y, size float64) markup.HTML {
	return markup.F(`<rect x="%.1f" y="%.1f" width="%.1f" height="%.1[3]f" %s/>`, x-0.75*size, y-0.75*size, 1.5*size, ink.Muted.Marker())
}

func diamond(x, y, size float64) markup.HTML {
	reach := 1.3 * size
	return markup.F(`<path d="M%.1f %.1fl%.1f %.1[3]f-%.1[3]f %.1[3]f-%.1[3]f-%.1[3]fz" %s/>`, x, y-reach, reach, ink.Exact.Marker())
}

// gauge draws a square that is filled from the bottom to a share of its height.
func gauge(share float64) func(x, y, size float64) markup.HTML {
	return func(x, y, size float64) markup.HTML {
		inner := 1.2 * size
		return square(x, y, 1.15*size) +
			markup.F(`<rect x="%.2f" y="%.2f" width="%.2f" height="%.2f" %s/>`, x-inner/2, y-inner/2, inner, (1-share)*inner, ink.Paper.Fill())
	}
}
