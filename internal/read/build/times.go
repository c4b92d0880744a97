package build

import (
	"math"

	"rbmp/internal/base/number"
	"rbmp/internal/read/source"
	"rbmp/internal/read/street"
	"rbmp/internal/read/text"
)

// weighted gathers a mean in which each value counts by a length.
type weighted struct{ sum, length float64 }

func (w *weighted) add(value, length float64) {
	w.sum += value * length
	w.length += length
}

func (w *weighted) mean() float64 { return w.sum / w.length }

// Times returns the seconds that each edge takes to drive, which is 0 only if it has no length.
func (s *Streets) Times(metresPerUnit float64, report *source.Report) ([]float64, error) {
	byRecord, err := s.recordSpeeds(metresPerUnit, report)
	if err != nil {
		return nil, err
	}
	edges := s.Network.Edges
	speeds := s.Weights.edgeSpeeds(byRecord, len(edges))
	if err := s.fillSpeeds(speeds, report); err != nil {
		return nil, err
	}
	seconds := make([]float64, len(edges))
	total := 0.0
	for i, e := range edges {
		if e.Length > 0 {
			seconds[i] = max(e.Length*metresPerUnit/speeds[i], math.SmallestNonzeroFloat64)
			total += seconds[i]
		}
	}
	const walking, motorway = 5 * source.KPH, 130 * source.KPH
	if mean := s.Network.Length() * metresPerUnit / total; mean < walking || mean > motorway {
		report.Warn("The streets are driven at %s on average. Check the units of their lengths, and of their times or speeds.", showSpeed(mean))
	}
	return seconds, nil
}

// edgeSpeeds returns the speed at which each edge takes the mean time of those of its records that have one, or else 0.
func (w *Weights) edgeSpeeds(byRecord []float64, edges int) []float64 {
	paces := make([]weighted, edges)
	for _, x := range w.shares {
		if speed := byRecord[x.record]; speed > 0 && x.edge < edges {
			paces[x.edge].add(1/speed, x.fraction*w.recordLengths[x.record])
		}
	}
	speeds := make([]float64, edges)
	for i, pace := range paces {
		if pace.sum > 0 {
			speeds[i] = 1 / pace.mean()
		}
	}
	return speeds
}

// fillSpeeds gives each edge that has no speed the mean of its class, or else of all.
func (s *Streets) fillSpeeds(speeds []float64, report *source.Report) error {
	edges := s.Network.Edges
	classes := s.Weights.labels(len(edges), func(record int) string { return street.Class(&s.Weights.tags, record) })
	var all weighted
	ofClass := map[string]weighted{}
	for i, speed := range speeds {
		if speed > 0 {
			all.add(speed, edges[i].Length)
			class := ofClass[classes[i]]
			class.add(speed, edges[i].Length)
			ofClass[classes[i]] = class
		}
	}
	if all.length == 0 {
		return s.Weights.noSpeeds()
	}
	var byClass, byAll filled
	for i, e := range edges {
		switch class := ofClass[classes[i]]; {
		case speeds[i] > 0 || e.Length == 0:
		case classes[i] != "" && class.length > 0:
			speeds[i] = class.mean()
			byClass.add(e.Length)
		default:
			speeds[i] = all.mean()
			byAll.add(e.Length)
		}
	}
	byClass.describe("the same class of road", s.Network.Length(), report)
	byAll.describe("all the streets that have one, "+showSpeed(all.mean()), s.Network.Length(), report)
	return nil
}

// filled counts the streets that were given a mean speed.
type filled struct {
	streets int
	length  float64
}

func (f *filled) add(length float64) {
	f.streets++
	f.length += length
}

func (f *filled) describe(meanOf string, total float64, report *source.Report) {
	if f.streets > 0 {
		report.Note("%s with no speed, %s of the length, took the mean speed of %s.", number.Counted(f.streets, "street"), text.Share(f.length/total), meanOf)
	}
}
