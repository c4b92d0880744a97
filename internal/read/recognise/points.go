package recognise

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"rbmp/internal/read/source"
)

// Points reads riders or vehicles on a network, from one file or from the parts of a shapefile.
// layer chooses a layer, a sheet or a file of an archive, and may be "". layers lists the choices, the one used first.
func (t Table) Points(files []source.File, layer string, wanted source.Wanted) (points *source.Points, layers []string, err error) {
	c, err := t.chooseOne(files, layer, forPoints(wanted))
	if err != nil {
		return nil, nil, err
	}
	format, f, err := t.load(c.item)
	if err == nil && format.Points == nil {
		err = errors.New("this format holds streets; points may be in a table, GeoJSON, a shapefile, a GeoPackage or KML")
	}
	if err == nil {
		points, err = format.Points(f, wanted)
	}
	if err != nil {
		return nil, nil, c.blame(err)
	}
	points.Notes = slices.Concat(c.notes(), format.codePageNotes(f), points.Notes)
	points.Warnings = append(points.Warnings, f.Warnings...)
	return points, c.layers, nil
}

// chooseOne is for files that must make up one set of points.
func (t Table) chooseOne(files []source.File, layer string, want purpose) (choice, error) {
	bundles, err := t.unpackAll(files)
	if err != nil {
		return choice{}, err
	}
	if len(bundles) != 1 {
		return choice{}, cmp.Or(t.firstRefusal(bundles), fmt.Errorf("%d files were given; points are one file, or the parts of one shapefile", len(files)))
	}
	if err := t.checkLayer(bundles, layer); err != nil {
		return choice{}, err
	}
	return t.choose(bundles[0], layer, want), nil
}

// Positions reads a file of riders or vehicles on a line. Its layers are as for Points.
func (t Table) Positions(files []source.File, layer string, wanted source.Wanted) (positions *source.Positions, layers []string, err error) {
	c, err := t.chooseOne(files, layer, forPositions(wanted))
	if err != nil {
		return nil, nil, err
	}
	format, f, err := t.load(c.item)
	if err == nil && format.Positions == nil {
		err = source.ErrNeedsNetwork
	}
	if err == nil {
		positions, err = format.Positions(f, wanted)
	}
	if err != nil {
		return nil, nil, c.blame(err)
	}
	positions.Notes = slices.Concat(c.notes(), positions.Notes, format.codePageNotes(f))
	positions.Warnings = append(positions.Warnings, f.Warnings...)
	return positions, c.layers, nil
}
