package fleet

import (
	"cmp"

	"rbmp/internal/base/limit"
)

// Reach returns how far the range extends from the answer on its longer side, in vehicles.
func (s Sizing) Reach() int { return max(s.Vehicles-s.Low, s.High-s.Vehicles) }

// SizeWithin is [Size] with as many trials as it takes for the range to lie within a fraction of the answer
// on either side, or within one vehicle. It begins with so many trials, and stops at 1,000 whatever the range is then.
//
// Only the fleets near the answer get more trials. It asks for the same ones again and again, so simulate should keep them.
func SizeWithin(t Target, guess int, precision float64, trials int, simulate func(vehicles, trials int) (Result, error)) (Sizing, error) {
	if err := cmp.Or(positive("precision", precision), checkTrials(trials)); err != nil {
		return Sizing{}, err
	}
	// Fewer than these say too little of their own spread.
	first := max(trials, 4)
	var sizing Sizing
	for most := first; ; {
		before := sizing
		var err error
		sizing, err = Size(t, guess, func(vehicles int) (Result, error) {
			// A few trials can be unlucky together, so they settle only a fleet that is well away from the answer.
			away := vehicles < before.Low-before.Reach()-1 || vehicles > before.High+before.Reach()+1
			for trials := first; away && trials < most; trials *= 2 {
				result, err := simulate(vehicles, trials)
				if err != nil || t.isClear(result) {
					return result, err
				}
			}
			return simulate(vehicles, most)
		})
		excess := float64(sizing.Reach()) / max(precision*float64(sizing.Vehicles), 1)
		if err != nil || excess <= 1 || most == limit.FleetTrials {
			return sizing, err
		}
		// The range narrows as the root of the trials.
		most = min(int(float64(most)*min(max(excess*excess, 1.5), 4)), limit.FleetTrials)
	}
}

// isClear reports whether more trials could hardly change a result's verdict. The
// room is wider than the 95% interval, since a result is judged each time that it grows.
func (t Target) isClear(r Result) bool {
	const room = 1.5
	wait := t.Of(r)
	passes := wait.Mean+room*wait.Margin <= t.Wait && r.Served.Mean-room*r.Served.Margin >= t.Served
	return passes || wait.Mean-room*wait.Margin > t.Wait || r.Served.Mean+room*r.Served.Margin < t.Served
}
