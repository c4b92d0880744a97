package fleet

import (
	"cmp"
	"math"
	"slices"

	"rbmp/internal/base/fault"
	"rbmp/internal/base/limit"
	"rbmp/internal/base/number"
)

// Target is what a fleet must achieve.
type Target struct {
	// Wait bounds the mean wait or, if Percentile is above 0, that percentile of it.
	Wait, Percentile float64
	// Served is the least share of requests to be carried, from 0 to 1.
	Served float64
}

// Check refuses a target that no fleet could meet under a service's rules.
func (t Target) Check(s Service) error {
	if err := cmp.Or(positive("target wait", t.Wait), checkPercentile(t.Percentile)); err != nil {
		return err
	}
	switch {
	case !(t.Served >= 0 && t.Served <= 1):
		return fault.Invalid("the share to be served must be from 0 to 1, not %g", t.Served)
	case t.Wait <= t.floor(s):
		return invalid("wait", "no fleet can meet a wait of %s s: with a batch every %s s, the wait for the next batch alone is %s s",
			number.Short(t.Wait), number.Short(s.Batch), number.Short(t.floor(s)))
	case t.Served*s.Batch > s.Patience:
		return invalid("wait", "no fleet can serve %s%% of requests: with a batch every %s s and %s s of patience, too many leave before their first batch",
			number.Short(100*t.Served), number.Short(s.Batch), number.Short(s.Patience))
	}
	return nil
}

// floor is the wait that is left when there is a vehicle at every door.
func (t Target) floor(s Service) float64 {
	return cmp.Or(t.Percentile/100, 0.5) * min(s.Batch, s.Patience)
}

// Of returns the statistic of a result that the target's Wait bounds.
func (t Target) Of(r Result) Statistic {
	if t.Percentile > 0 {
		return r.Percentile
	}
	return r.Wait
}

// Sizing is the fleet that a target needs.
type Sizing struct {
	// Vehicles meets the target. Low and High would do so at the hopeful and the
	// cautious ends of the statistics' 95% intervals.
	Vehicles, Low, High int
	// Result is that of Vehicles.
	Result Result
}

// Size finds the least fleet from which on a target is met, to one vehicle in 500.
// It begins at guess, and calls simulate for about ten fleets, once each. The results
// must have the target's percentile. An error from simulate ends the search, and is returned as it is.
//
// As a fleet grows, the share served rises, but the wait may rise before it falls:
// a small fleet takes the riders who happen to be near, and the rest give up. So
// where the share served decides, Size goes on to look for a peak of the wait beyond.
func Size(t Target, guess int, simulate func(vehicles int) (Result, error)) (Sizing, error) {
	if err := t.Check(Service{}); err != nil {
		return Sizing{}, err
	}
	guess = min(max(guess, 1), limit.FleetVehicles)
	var tried []attempt
	for next := guess; ; {
		result, err := simulate(next)
		if err != nil {
			return Sizing{}, err
		}
		place, _ := slices.BinarySearchFunc(tried, next, func(a attempt, vehicles int) int { return a.vehicles - vehicles })
		tried = slices.Insert(tried, place, attempt{next, result})

		best := bracket{t, tried, guess, 0, 500}
		hopeful := bracket{t, tried, guess, -1, 100}
		cautious := bracket{t, tried, guess, 1, 100}
		next = best.next()
		if best.stalled() {
			return Sizing{}, outOfReach(t, "a larger fleet would only stand idle, and even %s vehicles", tried[len(tried)-1])
		}
		if next == 0 && best.firstPass() == len(tried) {
			return Sizing{}, outOfReach(t, "even %s vehicles, which is the limit,", tried[len(tried)-1])
		}
		if next == 0 && !cautious.stalled() {
			next = cautious.next()
		}
		next = cmp.Or(next, hopeful.next())
		if next == 0 {
			found := tried[best.firstPass()]
			return Sizing{found.vehicles, hopeful.answer(), cautious.answer(), found.Result}, nil
		}
	}
}

// ErrOutOfReach is matched by the error of a search that finds no fleet to meet its target.
var ErrOutOfReach = fault.New(fault.ErrInvalid, "no fleet meets the target")

func outOfReach(t Target, subject string, largest attempt) error {
	return fault.In("wait", fault.New(ErrOutOfReach, subject+" do not meet the target: they serve %s%% of requests, with a wait of %s s",
		number.Count(largest.vehicles), number.Digits(100*largest.Served.Mean, 3), number.Digits(t.Of(largest.Result).Mean, 3)))
}

type attempt struct {
	vehicles int
	Result
}

// bracket judges the fleets tried so far, which are in rising order.
type bracket struct {
	Target
	tried []attempt
	// guess is the one that was tried first.
	guess int
	// caution is how many margins are added to the wait, and taken from the share served.
	caution float64
	// The answer is wanted to one vehicle in fineness.
	fineness int
}

func (b bracket) wait(i int) float64 {
	wait := b.Of(b.tried[i].Result)
	return wait.Mean + b.caution*wait.Margin
}

func (b bracket) served(i int) float64 {
	return b.tried[i].Served.Mean - b.caution*b.tried[i].Served.Margin
}

// firstPass returns the index after the last fleet that fails.
func (b bracket) firstPass() int {
	i := len(b.tried)
	for i > 0 && b.wait(i-1) <= b.Wait && max(b.served(i-1), 0) >= b.Served {
		i--
	}
	return i
}

// stalled reports whether the largest fleet fails and is nearly all idle, and has come
// less than a twentieth of the way to the target from one that is a third of its size or less.
func (b bracket) stalled() bool {
	last := len(b.tried) - 1
	before := last
	for before >= 0 && 3*b.tried[before].vehicles > b.tried[last].vehicles {
		before--
	}
	if before < 0 || b.firstPass() <= last || b.tried[before].Idle < 0.9*float64(b.tried[before].vehicles) {
		return false
	}
	const least = 0.05
	return b.wait(last) > b.Wait && b.wait(before)-b.wait(last) < least*(b.wait(last)-b.Wait) ||
		b.served(last) < b.Served && b.served(last)-b.served(before) < least*(b.Served-b.served(last))
}

func (b bracket) answer() int { return b.tried[min(b.firstPass(), len(b.tried)-1)].vehicles }

// next returns a fleet to try, or 0 if the answer is known.
func (b bracket) next() int {
	pass := b.firstPass()
	switch {
	case pass == len(b.tried):
		return b.larger(b.stride(b.tried[pass-1].vehicles))
	case pass == 0 && b.tried[0].vehicles > 1:
		return max(int(float64(b.tried[0].vehicles)/b.stride(b.tried[0].vehicles)), 1)
	case pass > 0 && b.gap(pass) > max(b.tried[pass].vehicles/b.fineness, 1):
		return b.between(pass)
	case pass > 0 && b.wait(pass-1) > b.Wait:
		// The wait is falling here, so its peak is behind.
		return 0
	}
	return b.nearPeak(pass)
}

// gap is the difference between a fleet and the one before it.
func (b bracket) gap(i int) int { return b.tried[i].vehicles - b.tried[i-1].vehicles }

// stride is the factor by which to step outwards from the smallest or the largest fleet tried. It grows with their spread.
func (b bracket) stride(from int) float64 {
	const large = 200
	if from != b.guess || from <= large {
		return b.longStride()
	}
	// The formula is nearer for a large fleet, whose spare vehicles go as its square root.
	return 1 + max(0.6/math.Sqrt(float64(from)), 0.01)
}

func (b bracket) longStride() float64 {
	spread := float64(b.tried[len(b.tried)-1].vehicles) / float64(b.tried[0].vehicles)
	return min(1.1*spread, 4)
}

// larger returns a fleet beyond those tried, or 0 at the limit.
func (b bracket) larger(stride float64) int {
	largest := b.tried[len(b.tried)-1].vehicles
	if largest == limit.FleetVehicles {
		return 0
	}
	return min(int(float64(largest)*stride)+1, limit.FleetVehicles)
}

// between interpolates between a fleet that passes and the one before it, which fails.
func (b bracket) between(pass int) int {
	fail, gap := pass-1, float64(b.gap(pass))
	step := 0.0
	if b.wait(fail) > b.Wait {
		// The wait flattens as the fleet grows, and its reciprocal is nearer a straight line.
		step = gap * max(b.wait(pass), 0) / b.Wait * (b.wait(fail) - b.Wait) / (b.wait(fail) - max(b.wait(pass), 0))
	}
	if b.served(fail) < b.Served {
		step = max(step, gap*(b.Served-b.served(fail))/(b.served(pass)-b.served(fail)))
	}
	// Keeping off the ends bounds the search where the line is a poor guide.
	step = min(max(math.Round(step), math.Ceil(gap/5)), math.Floor(gap*4/5))
	return b.tried[fail].vehicles + int(step)
}

// nearPeak returns a fleet beside the longest wait of those that pass, or 0 once no peak could be hiding there.
func (b bracket) nearPeak(pass int) int {
	peak := pass
	for i := pass; i < len(b.tried); i++ {
		if b.wait(i) > b.wait(peak) {
			peak = i
		}
	}
	if peak == len(b.tried)-1 {
		// After a short step, a fall of the wait could be noise.
		return b.larger(b.longStride())
	}
	wider := peak + 1
	if peak > pass && b.gap(peak) > b.gap(wider) {
		wider = peak
	}
	// Near its peak, the wait is taken to change by at most this many percent for each percent of the fleet.
	const steepest = 4
	rise := steepest * float64(b.gap(wider)) / 2 / float64(b.tried[peak].vehicles)
	if b.gap(wider) <= max(b.tried[peak].vehicles/100, 1) || b.wait(peak)*(1+rise) <= b.Wait {
		return 0
	}
	return b.tried[wider].vehicles - b.gap(wider)/2
}
