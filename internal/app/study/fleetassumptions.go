package study

import (
	"fmt"
	"strings"

	"rbmp/internal/base/number"
)

func (p *fleetStudy) assumptions() []string {
	c := p.Case
	var absent []string
	if c.Seats == 1 {
		absent = append(absent, "ride sharing")
	}
	if c.Reposition == 0 {
		absent = append(absent, "repositioning")
	}
	return []string{
		p.demandAssumed(), p.dispatchAssumed(), p.drivingAssumed(),
		"There is no " + strings.Join(append(absent, "congestion"), ", ") + " or turn rule.",
		fmt.Sprintf("The figures are means over %s, with seed %d. Ranges are 95%% intervals.", number.Counted(c.Trials, "trial"), c.Seed),
	}
}

func (p *fleetStudy) demandAssumed() string {
	c, spread, start := p.Case, "evenly along the streets", ""
	if p.Network.Weighted {
		spread = "by the streets' weights"
	}
	counted := fmt.Sprintf("They are counted for %s h, after a warm-up of %s h.", number.Short(c.Period/hour), number.Short(c.Warmup/hour))
	demand := fmt.Sprintf("Requests arrive at random, %s an hour, with both ends spread %s. %s", number.Short(c.Rate), spread, counted)
	if c.Trips.Files != nil {
		demand = p.fileAssumed(spread, counted)
		start = " Vehicles start at the origins of trips picked at random."
	}
	if c.Depots.Files != nil {
		start = " Vehicles start at the depots, and in the end drive back to the nearest."
	}
	return demand + start
}

// fileAssumed says how a file's trips become requests.
func (p *fleetStudy) fileAssumed(spread, counted string) string {
	given, share := p.Case.Trips, ""
	if given.Scale != 1 {
		share = number.Short(100*given.Scale) + "% of "
	}
	words := fmt.Sprintf("The requests are %sthe file's trips from %s to %s.", share, p.Given.First, p.Given.Last)
	switch {
	case p.Given.Rate > 0:
		words = fmt.Sprintf("Requests arrive at random, at %sthe file's flows, which are taken as trips an hour. %s", share, counted)
	case given.Spread > 0:
		words += " Each trial scatters their times over " + minutes(given.Spread) + "."
	}
	if p.Given.InZones {
		words += " Each trial draws their ends within their zones, " + spread + "."
	}
	return words
}

func (p *fleetStudy) dispatchAssumed() string {
	c := p.Case
	var rule string
	switch {
	case c.DispatchesAhead() && c.Nearest:
		rule = "each waiting rider in turn is fitted into the vehicle whose stops are delayed least"
	case c.DispatchesAhead():
		rule = "the waiting riders are fitted in among all the vehicles' stops, at the least total delay"
	case c.Nearest:
		rule = "each waiting rider in turn is given the nearest idle vehicle"
	case c.StreetTimes:
		rule = "the waiting riders are matched with the idle vehicles at the least total time"
	default:
		rule = "the waiting riders are matched with the idle vehicles at the least total distance"
	}
	if c.Radius > 0 {
		rule += ", but none is fetched from farther than " + p.Unit.Of(c.Radius)
		if !c.Nearest && !c.DispatchesAhead() {
			rule += ", and where that rules pairs out, those who have waited longest come first"
		}
	}
	outcome := "A rider with no vehicle after " + minutes(c.Patience) + " gives up."
	if c.DispatchesAhead() {
		outcome = fmt.Sprintf("A vehicle has %s. A rider is promised a pickup within %s and a ride at most %s%% or 2 min longer than the direct one, "+
			"or else is not served.", number.Counted(c.Seats, "seat"), minutes(c.MaxWait), number.Short(100*c.Detour))
	}
	return fmt.Sprintf("Every %s s, %s. %s", number.Short(c.Batch), rule, outcome)
}

func (p *fleetStudy) drivingAssumed() string {
	c := p.Case
	routes := "shortest paths at " + p.Speed.String()
	if c.StreetTimes {
		routes = "the quickest routes by each street's own time, at " + p.Speed.String() + " on a mean trip"
	}
	idle := "wait where their last trip ended"
	if c.Reposition > 0 {
		idle = "when idle are sent every " + minutes(c.Reposition) + " to where the latest requests began"
	}
	return fmt.Sprintf("Vehicles take %s, stand for %s s at a pickup, and %s.", routes, number.Short(c.Dwell), idle)
}
