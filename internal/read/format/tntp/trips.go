package tntp

import (
	"errors"
	"math"
	"strings"

	"rbmp/internal/base/number"
	"rbmp/internal/read/source"
	"rbmp/internal/read/table"
	"rbmp/internal/read/text"
)

// Trips reads a matrix, in which a line "Origin 1" is followed by entries such as "2 : 100.0;".
func Trips(f source.File, _ source.Wanted) (*source.Trips, error) {
	if Holds(f.Data) != source.HoldsTrips {
		return nil, errors.New("this TNTP file holds no trips; load the file whose name ends in _trips.tntp")
	}
	trips := source.NewMatrix(f.Name)
	origin, promised, lineNumber := "", 0.0, 0
	for line := range strings.Lines(string(f.Data)) {
		lineNumber++
		line, _, _ = strings.Cut(line, "~")
		switch line = strings.TrimSpace(line); {
		case strings.HasPrefix(line, "<"):
			if total, ok := strings.CutPrefix(strings.ToUpper(line), "<TOTAL OD FLOW>"); ok {
				promised, _ = table.Number(strings.TrimSpace(total))
			}
		case isOrigin(line):
			origin = strings.TrimSpace(line[len("Origin"):])
		default:
			if err := addEntries(trips, lineNumber, origin, line); err != nil {
				return nil, err
			}
		}
	}
	if total := trips.Total(); promised > 0 && math.Abs(total-promised) > 0.001*promised {
		trips.Warn("The metadata of %s promises a flow of %s, but the file has %s.", text.FileName(f.Name), number.Short(promised), number.Short(total))
	}
	return trips, nil
}

func isOrigin(line string) bool {
	return len(line) >= len("Origin") && strings.EqualFold(line[:len("Origin")], "Origin")
}

func addEntries(trips *source.Trips, lineNumber int, origin, line string) error {
	for entry := range strings.SplitSeq(line, ";") {
		if entry = strings.TrimSpace(entry); entry == "" {
			continue
		}
		destination, cell, ok := strings.Cut(entry, ":")
		if !ok || origin == "" {
			return text.Errorf(lineNumber, "%s is not a destination and a flow, such as 2 : 100.0, under a line such as Origin 1", text.Quote(entry))
		}
		flow, err := table.ReadNumber(lineNumber, "flow", strings.TrimSpace(cell))
		if err == nil {
			err = trips.AddFlow(lineNumber, origin, strings.TrimSpace(destination), flow)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
