package reply

import (
	"cmp"
	"encoding/json"
	"math"
	"slices"
	"strings"
	"unicode"

	"rbmp/internal/app/param"
	"rbmp/internal/app/task"
	"rbmp/internal/app/town"
	"rbmp/internal/draw/markup"
)

const (
	// squareKm is the side of the square that stands in for a match with no usable outline.
	squareKm = 5
	// An outline whose box is under leastSquareKm holds too few streets to be worth fetching alone.
	leastSquareKm = 1
	mostMatches   = 6
)

// match is an entry of Nominatim's format jsonv2, which writes degrees as strings.
type match struct {
	Type     string      `json:"osm_type"`
	ID       uint64      `json:"osm_id"`
	Category string      `json:"category"`
	Kind     string      `json:"addresstype"`
	Address  string      `json:"display_name"`
	Lat      json.Number `json:"lat"`
	Lon      json.Number `json:"lon"`
	// Box is south, north, west and east.
	Box []json.Number `json:"boundingbox"`
}

func judgeSearch(r task.TownReply, body []byte) task.TownVerdict {
	cause := refusal(r, r.SearchHost)
	var matches []match
	if cause == "" && (json.Unmarshal(body, &matches) != nil || matches == nil) {
		cause = "The reply from " + r.SearchHost + " was not a list of towns. A network that wants you to sign in can cause this."
	}
	if cause != "" {
		return failure(cause, again, r.SearchHost, town.MapQuery())
	}
	var rows markup.Builder
	var listed []town.Area
	for _, m := range matches {
		name, region, _ := strings.Cut(m.Address, ", ")
		offered, extent := m.offer(name)
		if !offered.Area.Allowed() || slices.Contains(listed, offered.Area) || len(listed) == mostMatches {
			continue
		}
		listed = append(listed, offered.Area)
		if m.Kind != "" {
			extent = strings.ReplaceAll(shorten(m.Kind, 30), "_", " ") + " · " + extent
		}
		label := markup.F(`<b>%s</b> <span>%s</span> <small>%s</small>`, shorten(name, 80), shorten(region, 120), extent)
		rows.F(`<li>%s</li>`, fetchButton(offered, label))
	}
	if listed == nil {
		return task.TownVerdict{Usable: true, Shown: markup.F(
			`<p class="town-cause">Nothing called %s was found. Check the spelling, or add the country.</p>`, param.Quote(r.Name))}
	}
	return task.TownVerdict{Usable: true, Shown: markup.F(
		`<p class="hint">Pick one to fetch its drivable streets. That sends its area to %s.</p><ul class="town-matches">%s</ul>`,
		r.StreetsHost, rows.HTML())}
}

// offer returns what to fetch for a match, and words its extent. Nominatim gives even a point a box, which says nothing of the town.
func (m match) offer(name string) (offered download, extent string) {
	square := centre(name, degrees(m.Lat), degrees(m.Lon))
	around := square.Area.Extent() + " around its centre"
	if m.Type == "node" || len(m.Box) != 4 || m.Category != "boundary" && m.Category != "place" {
		return square, around
	}
	whole := download{File: fileName(name), Area: town.Box(degrees(m.Box[0]), degrees(m.Box[2]), degrees(m.Box[1]), degrees(m.Box[3]))}
	width, height := whole.Area.Km()
	switch {
	case width*height < leastSquareKm:
		return square, around
	case !whole.Area.Allowed():
		return square, "too large to fetch whole, so " + around
	case m.Type == "relation" && m.ID <= math.MaxUint32:
		whole.Area.Boundary = m.ID
	}
	return whole, "all of it, " + whole.Area.Extent()
}

// degrees gives NaN for what is not a number, and no area with such an edge is allowed.
func degrees(text json.Number) float64 {
	value, err := text.Float64()
	if err != nil {
		return math.NaN()
	}
	return value
}

func centre(name string, latitude, longitude float64) download {
	return download{File: fileName("central " + name), Area: town.Square(latitude, longitude, squareKm)}
}

// fileName keeps of a name what every system allows in that of a file.
func fileName(name string) string {
	plain := strings.Map(func(r rune) rune {
		if strings.ContainsRune(`/\:*?"<>|`, r) || !unicode.IsPrint(r) {
			return ' '
		}
		return r
	}, name)
	return cmp.Or(strings.Trim(shorten(plain, 60), ". "), "town") + town.Extension
}
