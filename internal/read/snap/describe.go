package snap

import (
	"fmt"
	"slices"

	"rbmp/internal/base/number"
	"rbmp/internal/read/source"
	"rbmp/internal/read/text"
)

// fate is what became of a row.
type fate uint8

const (
	used fate = iota
	// uncounted rows have a count of 0, so that nothing is lost with them.
	uncounted
	blank
	atZero
	offGlobe
	noNode
	pastLimit
	untimed
	blankZone
	noZone
	noStreet
	outsideZones
	withinPoint
	fateCount
)

// cause completes "was left out", and gives advice where a control would bring the rows back.
func (s *snapper) cause(f fate) (cause, advice string) {
	switch f {
	case blank:
		if s.points.AtNodes != nil {
			return "for having no node", ""
		}
		return "for having no coordinates", ""
	case atZero:
		return "for lying at 0, 0, far from the streets", ""
	case offGlobe:
		return "for coordinates that are no longitude and latitude", ""
	case noNode:
		return "for naming a node that is not in the network", ""
	case blankZone:
		return "for having no zone", ""
	case noZone:
		return "for naming a zone that is not among those given", ""
	case noStreet:
		return "for having an end in a zone with no street", ""
	case outsideZones:
		return "for having an end in none of the zones", ""
	case withinPoint:
		return "for staying within a zone that is only a point", ""
	case pastLimit:
		return fmt.Sprintf("for lying more than %s from a street", text.Length(s.limit, s.streets.Unit)), "raise the snap limit (--snap-limit)"
	}
	return "for having no time", ""
}

// describeLosses warns of the rows that were left out, and returns an error if that is all of them.
func (s *snapper) describeLosses(fates []fate, noun string) error {
	var losses [fateCount]source.Rows
	for row, f := range fates {
		losses[f].Add(s.lines[row])
	}
	if losses[used].Count == 0 {
		row := max(0, slices.IndexFunc(fates, func(f fate) bool { return f != uncounted }))
		cause, advice := s.cause(fates[row])
		if advice != "" {
			advice = "; " + advice
		}
		return text.Errorf(s.lines[row], "no %s can be used: this one was left out %s%s", noun, cause, advice)
	}
	for f := blank; f < fateCount; f++ {
		cause, advice := s.cause(f)
		losses[f].Warn(&s.points.Report, s.points.File, noun, "left out "+cause, advice)
	}
	return nil
}

// movement sums up how far some points were moved.
type movement struct {
	count     int
	sum, most float64
}

func (m *movement) add(snap float64) { *m = movement{m.count + 1, m.sum + snap, max(m.most, snap)} }

func (s *snapper) describeSnaps(m movement, noun string) {
	if s.points.AtNodes != nil {
		return
	}
	unit := s.streets.Unit
	s.points.Note("Reaching the nearest street moved the %s of %s by %s on average and %s at most.", number.Counted(m.count, noun),
		text.FileName(s.points.File), text.Length(m.sum/float64(m.count), unit), text.Length(m.most, unit))
}

func (s *snapper) describeFlags(snapped []Snapped, noun string) {
	var far, cutOff []string
	for _, p := range snapped {
		if p.CutOff {
			cutOff = append(cutOff, p.ID)
		}
		if p.Far {
			far = append(far, p.ID)
		}
	}
	file := text.FileName(s.points.File)
	if len(cutOff) > 0 {
		s.points.Warn("In %s, %s nearest to a street that is cut off from the network, and moved to one in use: %s.",
			file, text.CountWithVerb(len(cutOff), noun), text.List(cutOff))
	}
	if s.moved > 0 {
		s.points.Note("In %s, %s put on a street near by, and not in a tunnel or on a motorway.", file, text.CountWithVerb(s.moved, "point"))
	}
	const flagged = "In %s, %s far from any street that is in use: %s."
	switch count := text.CountWithVerb(len(far), noun); {
	case len(far) == 0:
	case s.limit > 0: // the user has said how far is too far
		s.points.Note(flagged, file, count, text.List(far))
	default:
		s.points.Warn(flagged+" To leave out what is off the network, set a snap limit (--snap-limit).", file, count, text.List(far))
	}
}
