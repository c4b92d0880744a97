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

func (s *snapper) describeSnaps(snapped []Snapped, noun string) {
	if s.points.AtNodes != nil {
		return
	}
	sum, most := 0.0, 0.0
	for _, p := range snapped {
		sum += p.Snap
		most = max(most, p.Snap)
	}
	unit := s.streets.Unit
	s.points.Note("Reaching the nearest street moved the %s of %s by %s on average and %s at most.", number.Counted(len(snapped), noun),
		text.FileName(s.points.File), text.Length(sum/float64(len(snapped)), unit), text.Length(most, unit))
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

// describeParties says where the party sizes are from, and which of the trips in use had none.
func (s *snapper) describeParties(fates []fate) {
	parties, file := s.points.Parties, s.points.File
	if parties.Sizes == nil {
		return
	}
	var bad source.Rows
	blanks := 0
	for row, size := range parties.Sizes {
		switch {
		case fates[row] != used:
		case size == source.NoParty:
			blanks++
		case size == source.BadParty:
			bad.Add(s.lines[row])
		}
	}
	name := text.Quote(parties.Column)
	s.points.Note("The party sizes in %s are from column %s.", text.FileName(file), name)
	if blanks > 0 {
		s.points.Note("For having a blank or a 0 there, %s taken as a party of 1.", text.CountWithVerb(blanks, "trip"))
	}
	done := fmt.Sprintf("taken as a party of 1, for having no whole number from 1 to %s in column %s", number.Count(source.LargestParty), name)
	bad.Warn(&s.points.Report, file, "trip", done, "")
}
