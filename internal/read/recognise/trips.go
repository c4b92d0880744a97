package recognise

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"rbmp/internal/base/fault"
	"rbmp/internal/base/number"
	"rbmp/internal/read/source"
	"rbmp/internal/read/table"
	"rbmp/internal/read/text"
)

// Trips reads a table of trips, or a matrix. Files with the same columns, loose or in one archive, are its parts. Its layers are as for Points.
func (t Table) Trips(files []source.File, layer string, wanted source.Wanted) (trips *source.Trips, layers []string, err error) {
	bundles, err := t.unpackAll(files)
	if err != nil {
		return nil, nil, err
	}
	if len(bundles) == 0 || len(bundles) > maxMembers {
		return nil, nil, fmt.Errorf("trips come in 1 to %s files, not %d", number.Count(maxMembers), len(bundles))
	}
	if err := t.checkLayer(bundles, layer); err != nil {
		return nil, nil, err
	}
	var parts []choice
	for _, b := range bundles {
		c := t.choose(b, layer, forPoints(wanted))
		if layers == nil {
			layers = c.layers
		}
		parts = append(parts, t.withSiblings(c, b)...)
	}
	trips, err = t.readParts(parts, wanted)
	return trips, layers, err
}

// withSiblings adds the files of an archive that have the columns of the one that was guessed.
func (t Table) withSiblings(c choice, b bundle) []choice {
	if !c.guessed || !c.archived {
		return []choice{c}
	}
	var parts []choice
	columns := t.columnsOf(c.item)
	for _, it := range b.items {
		if it == c.item || (columns != nil && it.archived && slices.Equal(t.columnsOf(it), columns)) {
			parts = append(parts, choice{item: it, bundle: b.name})
		}
	}
	if len(parts) == 1 {
		return []choice{c}
	}
	return parts
}

// columnsOf returns the columns of a table of trips, or nil for anything else.
func (t Table) columnsOf(it *item) []string {
	if t.holds(it) != source.HoldsTrips {
		return nil
	}
	head := it
	if it.head != nil {
		head = &item{open: func() (source.File, error) { return source.File{Name: it.name, Data: it.head()}, nil }}
	}
	format, f, err := t.load(head)
	if err != nil || format.Columns == nil {
		return nil
	}
	return format.Columns(f.Data)
}

func (t Table) readPart(c choice, wanted source.Wanted) (*source.Trips, error) {
	format, f, err := t.load(c.item)
	if err == nil && format.Trips == nil {
		err = errors.New("this format holds no trips; they may be in a table, a TNTP file, GeoJSON, a shapefile, a GeoPackage or KML")
	}
	var trips *source.Trips
	if err == nil {
		trips, err = format.Trips(f, wanted)
	}
	if err == nil && len(trips.Rows) == 0 {
		err = errors.New("every flow is 0")
	}
	if err != nil {
		return nil, c.blame(err)
	}
	trips.Notes = slices.Concat(c.notes(), format.codePageNotes(f), trips.Notes)
	trips.Warnings = append(trips.Warnings, f.Warnings...)
	return trips, nil
}

// readParts reads last the parts whose dates do not show their own order, since another's may.
func (t Table) readParts(parts []choice, wanted source.Wanted) (all *source.Trips, err error) {
	if len(parts) == 1 {
		return t.readPart(parts[0], wanted)
	}
	var shown table.DateOrder
	for i, given := 0, len(parts); i < len(parts); i++ {
		if i == given {
			wanted.DateOrder = cmp.Or(wanted.DateOrder, shown)
		}
		trips, err := t.readPart(parts[i], wanted)
		if err == nil && trips.Times.DayUnknown {
			err = text.InFile(parts[i].name, table.ErrOrderUnknown)
		}
		switch {
		case fault.FieldOf(err) == "date-order" && i < given:
			parts = append(parts, parts[i])
			continue
		case err != nil:
			return nil, err
		case all == nil:
			all = trips
		case !slices.Equal(trips.Columns, all.Columns):
			err = fmt.Errorf("its columns are not those of %s, so the two are no parts of one table", text.FileName(all.Files[0]))
		default:
			err = all.Append(trips)
		}
		if err != nil {
			return nil, text.InFile(parts[i].name, err)
		}
		shown = cmp.Or(shown, trips.Times.Order)
	}
	all.Note("The trips of %s were read as one table: %s.", number.Counted(len(all.Files), "file"), text.List(all.Files))
	return all, nil
}
