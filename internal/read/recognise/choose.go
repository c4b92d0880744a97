package recognise

import (
	"cmp"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"rbmp/internal/read/source"
	"rbmp/internal/read/text"
)

// purpose says which item is the likeliest to be meant.
type purpose struct {
	// suits lists what will do, the best first.
	suits []source.Holds
	// likely and unlikely are parts of names.
	likely, unlikely []string
	// advice ends the note that lists the other choices.
	advice string
}

var (
	forStreets = purpose{
		suits:    []source.Holds{source.HoldsStreets, source.HoldsBare},
		likely:   []string{"road", "street", "link", "edge", "net", "centerline", "centreline", "highway"},
		unlikely: []string{"rail", "water", "river", "boundar", "route", "contour"},
		advice:   " To use another, set layer to its name (--layer NAME).",
	}
	forNodes = purpose{suits: []source.Holds{source.HoldsPoints}, likely: nodeWords}
	// forAnything puts first what gives the most telling error, when it is read as something that it is not.
	forAnything = purpose{
		suits: []source.Holds{source.HoldsStreets, source.HoldsTrips, source.HoldsPoints, source.HoldsPolygons, source.HoldsBare, source.HoldsPositions},
	}

	demandWords = []string{"rider", "demand", "customer", "passenger", "request", "pickup"}
	zoneWords   = []string{"zone", "taz", "tract", "district", "station"}
	supplyWords = []string{"supply", "vehicle", "taxi", "driver", "depot", "fleet"}
)

// forPoints lets one workbook or GeoPackage serve as both sides, if its layers are named for them.
func forPoints(wanted source.Wanted) purpose {
	p := purpose{suits: []source.Holds{source.HoldsPoints, source.HoldsTrips, source.HoldsPolygons}}
	own, other := demandWords, supplyWords
	if wanted.Destinations || wanted.Depots {
		own, other = other, own
	}
	p.likely = own
	p.unlikely = slices.Concat(other, nodeWords)
	if wanted.Depots {
		p.likely = []string{"depot", "garage", "yard"}
	}
	if wanted.Zones {
		p.suits = []source.Holds{source.HoldsPolygons, source.HoldsPoints}
		p.likely, p.unlikely = zoneWords, nodeWords
	}
	if wanted.Trips {
		p.suits = []source.Holds{source.HoldsTrips, source.HoldsPoints, source.HoldsStreets}
		p.likely = append([]string{"trip"}, own...)
	}
	return p
}

func forPositions(wanted source.Wanted) purpose {
	p := forPoints(wanted)
	p.suits = []source.Holds{source.HoldsPositions, source.HoldsBare}
	return p
}

// namedWith reports that the last part of a path has one of the words in it.
func namedWith(name string, words []string) bool {
	name = strings.ToLower(name[strings.LastIndexAny(name, `/\`)+1:])
	return slices.ContainsFunc(words, func(word string) bool { return strings.Contains(name, word) })
}

func (p purpose) rankOfName(it *item) int {
	switch {
	case it.hidden:
		return 3
	case namedWith(it.layer, p.unlikely):
		return 2
	case namedWith(it.layer, p.likely):
		return 0
	}
	return 1
}

// choice is the item of a bundle that is used.
type choice struct {
	*item
	bundle string
	// layers lists the choices, this one first. It is nil for a plain file.
	layers []string
	// guessed is set if there were several, and none was asked for.
	guessed bool
	advice  string
}

// choose takes the item with the layer's name or, if there is none, the likeliest.
func (t Table) choose(b bundle, layer string, want purpose) choice {
	c := choice{item: b.items[0], bundle: b.name, advice: want.advice}
	if len(b.items) == 1 && c.layer == "" {
		return c
	}
	suitable := t.ranked(b, want)
	switch asked := b.find(layer); {
	case asked != nil:
		c.item = asked
	case len(suitable) > 0:
		c.item = suitable[0]
		c.guessed = len(suitable) > 1
	default:
		c.item = t.fallback(b)
	}
	c.layers = []string{c.layer}
	for _, it := range suitable {
		if it != c.item {
			c.layers = append(c.layers, it.layer)
		}
	}
	return c
}

// ranked returns the items that suit a purpose, the likeliest first.
func (t Table) ranked(b bundle, want purpose) []*item {
	rank := func(it *item) int { return slices.Index(want.suits, t.holds(it)) }
	items := slices.DeleteFunc(slices.Clone(b.items), func(it *item) bool { return rank(it) < 0 })
	slices.SortStableFunc(items, func(x, y *item) int {
		return cmp.Or(rank(x)-rank(y), want.rankOfName(x)-want.rankOfName(y), cmp.Compare(y.size, x.size))
	})
	return items
}

// fallback is for a bundle in which nothing suits. Its item may be a node file, or else has the most telling error.
func (t Table) fallback(b bundle) *item {
	for _, want := range []purpose{forNodes, forAnything} {
		if items := t.ranked(b, want); len(items) > 0 {
			return items[0]
		}
	}
	isFilled := func(it *item) bool { return it.head == nil || len(it.head()) > 0 }
	first := b.items[max(slices.IndexFunc(b.items, isFilled), 0)]
	if largest := slices.MaxFunc(b.items, func(x, y *item) int { return cmp.Compare(x.size, y.size) }); largest.size > first.size {
		return largest
	}
	return first
}

// find returns the item that a name means, or nil. The name may lack its folder and its extension.
func (b bundle) find(layer string) *item {
	if layer == "" {
		return nil
	}
	for _, matches := range []func(name string) bool{
		func(name string) bool { return name == layer },
		func(name string) bool {
			return strings.EqualFold(name, layer) || strings.EqualFold(path.Base(name), layer)
		},
		func(name string) bool {
			return strings.EqualFold(strings.TrimSuffix(path.Base(name), path.Ext(name)), layer)
		},
	} {
		if i := slices.IndexFunc(b.items, func(it *item) bool { return it.layer != "" && matches(it.layer) }); i >= 0 {
			return b.items[i]
		}
	}
	return nil
}

// checkLayer refuses a layer that none of the files has.
func (t Table) checkLayer(bundles []bundle, layer string) error {
	if layer == "" || slices.ContainsFunc(bundles, func(b bundle) bool { return b.find(layer) != nil }) {
		return nil
	}
	for _, b := range bundles {
		var names []string
		for _, it := range b.items {
			if it.layer != "" {
				names = append(names, it.layer)
			}
		}
		if names != nil {
			return text.InFile(b.name, fmt.Errorf("no layer is called %s; the file has %s", text.Quote(layer), text.List(names)))
		}
	}
	return text.InFile(bundles[0].name, fmt.Errorf("the layer %s was asked for, but this file has no layers; leave the layer blank", text.Quote(layer)))
}

func (c choice) notes() []string {
	if !c.guessed {
		return nil
	}
	const likeliest = "In %s, %s was taken as the likeliest layer. It also has %s.%s"
	return []string{fmt.Sprintf(likeliest, text.FileName(c.bundle), text.Quote(c.layer), text.List(c.layers[1:]), c.advice)}
}

// blame names the item in an error and, if the item was a guess, the other choices.
func (c choice) blame(err error) error {
	located, _ := errors.AsType[*text.Error](text.InFile(c.name, err))
	if !c.guessed {
		return located
	}
	cause := fmt.Errorf("%w (the other layers are %s)", located.Err, text.List(c.layers[1:]))
	return &text.Error{File: located.File, Line: located.Line, Err: cause}
}
