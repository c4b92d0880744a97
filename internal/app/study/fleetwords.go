package study

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"rbmp/internal/base/number"
	"rbmp/pkg/fleet"
)

// keepingUp is the share served below which a fleet is said not to keep up.
const keepingUp = 0.9

func minutes(seconds float64) string { return number.Short(seconds/minute) + " min" }

// Minutes writes a simulated time with the digits that a decision needs.
func Minutes(minutes float64) string { return number.Digits(minutes, 2) + " min" }

func roughMinutes(seconds float64) string { return Minutes(seconds / minute) }

// Share writes a share likewise. It has a decimal only where a whole percent would seem to be all.
func Share(fraction float64) string {
	if fraction >= 0.99 {
		return number.Share(fraction)
	}
	return number.Exact(math.Floor(100*fraction+1e-9)) + "%"
}

// Money writes a sum in no currency: small ones to the hundredth, and large ones to three digits.
func Money(sum float64) string {
	if sum < 100 {
		return strconv.FormatFloat(sum, 'f', 2, 64)
	}
	return number.Short(number.Round(sum, 3))
}

// PeriodWords says what time the cost is for.
func (f *Fleet) PeriodWords() string {
	if f.Case.Daily > 0 {
		return "a day"
	}
	return "for " + number.Digits(f.VehicleHours/float64(f.Vehicles), 2) + " h"
}

// WorstHour returns the hour with the least share served, among those with enough trips to tell. It is nil if there is none.
func (f *Fleet) WorstHour() (worst *FleetHour) {
	for i, h := range f.Hours {
		if h.Requests*f.Trials >= 30 && (worst == nil || h.Served < worst.Served) {
			worst = &f.Hours[i]
		}
	}
	return worst
}

// DemandWords says how many requests there are.
func (f *Fleet) DemandWords() string {
	if f.Case.Daily > 0 {
		return number.Short(f.Case.Daily) + " trips a day"
	}
	if f.Given.TripCount > 0 {
		return number.Counted(f.Given.TripCount, "trip")
	}
	if f.Given.Rate > 0 {
		return number.Digits(f.Given.Rate, 4) + " trips an hour"
	}
	if f.Case.Rate == 1 {
		return "1 trip an hour"
	}
	return number.Short(f.Case.Rate) + " trips an hour"
}

// waitName names the statistic that the target bounds, for an axis.
func (p *fleetStudy) waitName() string {
	if p.Case.Target.Percentile > 0 {
		return "Wait of " + number.Short(p.Case.Target.Percentile) + "% of riders"
	}
	return "Mean wait"
}

// TargetWords says what wait is to be met.
func (f *Fleet) TargetWords() string {
	if f.Case.Target.Percentile > 0 {
		return fmt.Sprintf("%s%% of waits within %s", number.Short(f.Case.Target.Percentile), minutes(f.Case.Target.Wait))
	}
	return "a mean wait of " + minutes(f.Case.Target.Wait)
}

// The answer and the remarks leave blanks for their main numbers, which the page marks up.
const CountBlank, VehiclesBlank, WaitBlank, CostBlank = "{count}", "{vehicles}", "{wait}", "{cost}"

// blanksFor makes sentences plain text. The wait is in minutes.
func blanksFor(vehicles int, wait float64) *strings.Replacer {
	return strings.NewReplacer(CountBlank, number.Count(vehicles), VehiclesBlank, number.Counted(vehicles, "vehicle"), WaitBlank, Minutes(wait))
}

func (p *fleetStudy) verdict(result fleet.Result) string {
	switch {
	case p.Sized() && p.Low < p.High:
		return fmt.Sprintf("For %s and %s, you need %s (%s to %s).", p.DemandWords(), p.TargetWords(), VehiclesBlank, number.Count(p.Low), number.Count(p.High))
	case p.Sized():
		return fmt.Sprintf("For %s and %s, you need %s.", p.DemandWords(), p.TargetWords(), VehiclesBlank)
	case result.Requests == 0:
		return "No trip was asked for in the time that was counted."
	case p.Served == 0:
		return fmt.Sprintf("With %s for %s, nobody is served.", VehiclesBlank, p.DemandWords())
	case p.Served < keepingUp && p.Busy.Idle < p.Busy.Fetching+p.Busy.Carrying:
		return fmt.Sprintf("A fleet of %s cannot keep up with %s: it serves %s of them, after a mean wait of %s.",
			CountBlank, p.DemandWords(), Share(p.Served), WaitBlank)
	}
	return fmt.Sprintf("With %s for %s, the mean wait is %s, and %s of trips are served.", VehiclesBlank, p.DemandWords(), WaitBlank, Share(p.Served))
}

func (p *fleetStudy) remarks(result fleet.Result) []string {
	var remarks []string
	say := func(format string, args ...any) { remarks = append(remarks, fmt.Sprintf(format, args...)) }
	if p.Sized() {
		say("The mean wait is then %s, and %s of trips are served.", WaitBlank, Share(p.Served))
	} else if p.Case.Target.Wait > 0 && result.Requests > 0 {
		verdict := "misses"
		if p.Case.Target.Of(result).Mean <= p.Case.Target.Wait && p.Served >= p.Case.Target.Served {
			verdict = "meets"
		}
		say("That %s the target of %s with %s%% served.", verdict, p.TargetWords(), number.Short(100*p.Case.Target.Served))
	}
	if p.Cost != nil && p.Cost.PerTrip != nil {
		say("It costs %s %s, or %s a trip.", Money(p.Cost.Total), p.PeriodWords(), CostBlank)
	}
	if p.Sized() && p.servedDecides() {
		say("It is the share served that decides: with fewer vehicles it falls below %s%%.", number.Short(100*p.Case.Target.Served))
	}
	if worst := p.WorstHour(); worst != nil && worst.Served < min(p.Served-0.02, 0.98) {
		say("In the hour from %02d:00, only %s are served.", worst.Hour, Share(worst.Served))
	}
	if p.Served < 0.99 && p.Served > 0 {
		say("%s", p.lossRule())
	}
	return append(remarks, p.advice()...)
}

// Distance writes a simulated distance.
func (f *Fleet) Distance(v float64) string {
	return number.Digits(v, 3) + " " + f.Unit.String()
}

// doubt warns of what makes a result less sure than it looks.
func (p *fleetStudy) doubt() {
	result := p.result(p.Case)
	if p.Trials == 1 && p.Sized() {
		p.warn("One trial gives no range for the fleet. Use more trials to get one.")
	}
	if p.precision > 0 && float64(max(p.High-p.Vehicles, p.Vehicles-p.Low)) > max(p.precision*float64(p.Vehicles), 1) {
		p.warn("Even %s, which is the limit, leave the range wider than was asked.", number.Counted(p.Trials, "trial"))
	}
	if p.Given.TripCount > 0 {
		return
	}
	if result.Requests*float64(result.Trials) < 100 {
		p.warn("Only %s counted in all. Use more hours or trials.", number.Counted(int(math.Round(result.Requests*float64(result.Trials))), "trip"))
	}
	job := (result.Pickup.Mean+result.Trip.Mean)/p.Case.Speed + p.Case.Dwell
	if result.Trip.Mean > 0 && p.Case.Warmup < 2*job {
		p.warn("A vehicle is busy for %s with each rider, so a warm-up of %s is too short for the fleet to settle, and the result is too hopeful. "+
			"Lengthen the warm-up, and check the speed and the unit.", roughMinutes(job), minutes(p.Case.Warmup))
	}
}

// Interval writes the mean wait with its 95% interval.
func (w FleetWait) Interval() string {
	if w.Margin == 0 {
		return number.Digits(w.Mean, 3) + " min"
	}
	return number.Supported(w.Mean, w.Margin) + " ± " + number.Digits(w.Margin, 2) + " min"
}
