//go:build !lightreaders

package parquet

import (
	"rbmp/internal/base/number"
	"rbmp/internal/read/format/tabular"
	"rbmp/internal/read/source"
	"rbmp/internal/read/text"
)

// Content lists the file's one table or layer. A file is described at its end, so its head does not show what it holds.
func Content(f source.File, unpacked *source.Unpacked) ([]source.Member, error) {
	return with(f, func(p *file) ([]source.Member, error) {
		holds, err := p.holds()
		if err == nil { // an archive may hold many such files, which share one limit
			err = unpacked.Add(uint64(p.unpacked / (maxUnpacked / maxPage)))
		}
		return []source.Member{{Holds: holds}}, err
	})
}

func (p *file) holds() (source.Holds, error) {
	const sampleRows = 100
	sample, err := p.table(p.columns, min(p.rows, sampleRows), everyRow)
	if err != nil {
		return source.HoldsUnknown, err
	}
	byColumns := tabular.Holds(sample)
	if p.geometry == nil {
		return byColumns, nil
	}
	byShapes, err := p.layer("", nil, func(row int) bool { return row < sampleRows }).Holds()
	if byShapes == source.HoldsPoints && byColumns == source.HoldsTrips {
		return byColumns, err
	}
	return byShapes, err
}

// Streets reads a network, or a part of one.
func Streets(f source.File, report *source.Report) (source.Content, error) {
	return with(f, func(p *file) (c source.Content, err error) {
		if p.geometry != nil {
			return p.layer(f.Name, p.columns, everyRow).Streets(report)
		}
		if f.Data, err = p.table(p.columns, p.rows, everyRow); err != nil {
			return c, err
		}
		c, err = tabular.Streets(f, report)
		if c.Network != nil && c.Network.Format == "CSV" {
			c.Network.Format = "Parquet"
		}
		return c, err
	})
}

// Points reads points, or one end of some trips.
func Points(f source.File, wanted source.Wanted) (*source.Points, error) {
	return with(f, func(p *file) (_ *source.Points, err error) {
		columns := p.inUse(wanted)
		if p.geometry != nil {
			return p.layer(f.Name, columns, everyRow).Points(wanted)
		}
		if f.Data, err = p.table(columns, p.rows, everyRow); err != nil {
			return nil, err
		}
		return tabular.Points(f, wanted)
	})
}

// Trips unpacks only the columns in use, and the rows that may be in the window.
func Trips(f source.File, wanted source.Wanted) (*source.Trips, error) {
	return with(f, func(p *file) (trips *source.Trips, err error) {
		columns := p.inUse(wanted)
		keep, passed, err := p.inWindow(wanted)
		if err != nil {
			return nil, err
		}
		if p.geometry != nil {
			trips, err = p.layer(f.Name, columns, keep).Trips(wanted)
		} else if f.Data, err = p.table(columns, p.rows, keep); err == nil {
			trips, err = tabular.Trips(f, wanted)
		}
		if err == nil && passed > 0 {
			trips.Note("Of the %s in %s, %s outside the window of time went unread.",
				number.Counted(p.rows, "row"), text.FileName(f.Name), number.Count(passed))
		}
		return trips, err
	})
}

// Columns returns the keys of the columns, in alphabetical order, or nil for a damaged file.
func Columns(data []byte) []string {
	keys, _ := with(source.File{Data: data}, func(p *file) ([]string, error) { return header(p.columns).SortedKeys(), nil })
	return keys
}

// Positions reads points on a line.
func Positions(f source.File, wanted source.Wanted) (*source.Positions, error) {
	return with(f, func(p *file) (_ *source.Positions, err error) {
		if p.geometry != nil {
			return nil, source.ErrNeedsNetwork
		}
		if f.Data, err = p.table(p.columns, p.rows, everyRow); err != nil {
			return nil, err
		}
		return tabular.Positions(f, wanted)
	})
}
