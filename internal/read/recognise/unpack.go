package recognise

import (
	"errors"
	"fmt"
	"slices"
	"sync"

	"rbmp/internal/base/fault"
	"rbmp/internal/base/number"
	"rbmp/internal/read/source"
	"rbmp/internal/read/text"
)

const (
	// maxNesting allows for a compressed workbook in a zip in a zip.
	maxNesting = 4
	maxMembers = 2000
)

// item is one thing that can be read: a file with its parts, a sheet or a layer.
type item struct {
	// name serves messages. layer is its name among the choices, and is "" for a file that was given as it is.
	name, layer string
	size        int64
	// archived is set for a file of an archive, as against a sheet or a layer.
	hidden, archived bool
	head             func() []byte
	open             func() (source.File, error)
	// holds is found by Table.holds when it is first needed, which sets seen.
	holds source.Holds
	seen  bool
}

// bundle is one of the files that were given, with its parts.
type bundle struct {
	name string
	// files are indices of the given files, the main one first.
	files []int
	// items are all that is inside it. There is one at least, unless err is set.
	items []*item
	err   error
}

// unpackAll is unpackEach for files that must all be readable.
func (t Table) unpackAll(files []source.File) ([]bundle, error) {
	bundles := t.unpackEach(files)
	for _, b := range bundles {
		if b.err != nil {
			return nil, b.err
		}
	}
	return bundles, nil
}

// unpackEach lists what each file holds.
func (t Table) unpackEach(files []source.File) []bundle {
	given := make([]*item, len(files))
	for i, f := range files {
		given[i] = &item{name: f.Name, head: func() []byte { return f.Data }, open: func() (source.File, error) { return f, checkSize(f) }}
	}
	var bundles []bundle
	for _, group := range t.groupParts(given) {
		u := unpacker{table: t}
		b := bundle{name: files[group[0]].Name, files: group}
		b.items, b.err = u.inside(given, group, 0)
		bundles = append(bundles, b)
	}
	return bundles
}

// unpacker holds one given file to the limits.
type unpacker struct {
	table    Table
	unpacked source.Unpacked
	members  int
}

// inside returns the items in a group of siblings, of which the first is the main file and the rest are its parts.
func (u *unpacker) inside(siblings []*item, group []int, depth int) ([]*item, error) {
	items, err := u.list(siblings[group[0]], depth)
	if err != nil || len(group) == 1 {
		return items, err
	}
	parts := map[string]*item{}
	for _, i := range group[1:] {
		if extension := u.table.partExtension(siblings[i].name); extension != "" {
			unpacked, err := u.list(siblings[i], depth)
			if err != nil {
				return nil, err
			}
			parts[extension] = unpacked[0]
		}
	}
	items[0].open = withParts(items[0].open, parts)
	return items, nil
}

// list returns an item's members, and theirs, or else the item itself.
func (u *unpacker) list(outer *item, depth int) ([]*item, error) {
	if outer.seen || !u.table.hasMembers(outer.head()) {
		return []*item{outer}, nil
	}
	members, err := u.open(outer, depth)
	if err != nil {
		return nil, text.InFile(outer.name, err)
	}
	var items []*item
	groups := u.table.groupParts(members)
	for _, group := range groups {
		inner, err := u.inside(members, group, depth+1)
		if err != nil && (len(groups) == 1 || errors.Is(err, fault.ErrNeedsHeavyReaders)) {
			return nil, err
		}
		if err != nil { // it matters only if this member is chosen
			broken := members[group[0]]
			broken.seen = true
			broken.open = func() (source.File, error) { return source.File{}, err }
			inner = []*item{broken}
		}
		items = append(items, inner...)
	}
	return items, nil
}

func (t Table) hasMembers(head []byte) bool {
	return slices.ContainsFunc(t, func(format Format) bool { return format.Members != nil && format.Is(head) })
}

// open returns the members just inside an item.
func (u *unpacker) open(outer *item, depth int) ([]*item, error) {
	if depth == maxNesting {
		return nil, fmt.Errorf("archives are nested more than %d deep; unpack them and load the files inside", maxNesting)
	}
	format, f, err := u.table.load(outer)
	if err != nil {
		return nil, err
	}
	if format.Members == nil {
		return nil, errors.New("the file opens as an archive does, but is none")
	}
	members, err := format.Members(f, &u.unpacked)
	if err != nil {
		return nil, err
	}
	u.members += len(members)
	switch {
	case len(members) == 0:
		return nil, errors.New("the file has nothing in it")
	case u.members > maxMembers:
		return nil, fmt.Errorf("the file holds more than %s files or layers; unpack it and load those that you need", number.Count(maxMembers))
	}
	items := make([]*item, len(members))
	for i, m := range members {
		items[i] = memberItem(outer, f, m)
		items[i].archived = format.Archive || (outer.archived && m.Name == "")
	}
	return items, nil
}

func memberItem(outer *item, f source.File, m source.Member) *item {
	name := text.Plain(m.Name)
	it := &item{name: joinNames(outer.name, name), layer: joinNames(outer.layer, name), size: m.Size, hidden: m.Hidden}
	warnings := func() []string {
		if m.Warnings == nil {
			return nil
		}
		return m.Warnings(it.name)
	}
	if m.Open == nil {
		f.Name, f.Layer, f.Warnings = it.name, m.Name, warnings()
		it.holds = m.Holds
		it.seen = true
		it.open = func() (source.File, error) { return f, nil }
		return it
	}
	it.head = m.Head
	it.open = sync.OnceValues(func() (source.File, error) {
		data, err := m.Open()
		return source.File{Name: it.name, Data: data, Warnings: warnings()}, text.InFile(it.name, err)
	})
	return it
}

func joinNames(outer, inner string) string {
	if outer == "" || inner == "" {
		return outer + inner
	}
	return outer + "/" + inner
}

// holds says what an item seems to hold, without parsing it.
func (t Table) holds(it *item) source.Holds {
	if !it.seen {
		it.seen = true
		format, f, err := t.find(source.File{Name: it.name, Data: it.head()})
		if err == nil && format.Holds != nil {
			it.holds = format.Holds(f.Data)
		}
	}
	return it.holds
}
