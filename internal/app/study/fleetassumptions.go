package study

import (
	"fmt"
	"slices"
	"strings"

	"rbmp/internal/app/sketch"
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
	return slices.Concat([]string{p.demandAssumed(), p.dispatchAssumed(), p.drivingAssumed()}, p.pricesAssumed(), []string{
		"There is no " + strings.Join(append(absent, "congestion"), ", ") + " or turn rule.",
		fmt.Sprintf("The figures are means over %s, with seed %d. Ranges are 95%% intervals.", number.Counted(c.Trials, "trial"), c.Seed),
	})
}

func (p *fleetStudy) demandAssumed() string {
	c, spread, start := p.Case, "evenly along the streets", ""
	if p.Network.Weighted {
		spread = "by the streets' weights"
	}
	counted := fmt.Sprintf("They are counted for %s h, after a warm-up of %s h.", number.Short(c.Period/hour), number.Short(c.Warmup/hour))
	demand := fmt.Sprintf("Trips are asked for at random, %s an hour, with both ends spread %s. %s", number.Short(c.Rate), spread, counted)
	if c.Daily > 0 {
		demand = p.dayAssumed(spread)
	}
	if c.Trips.Files != nil {
		demand = p.fileAssumed(spread, counted)
		start = " Vehicles start at the origins of trips picked at random."
	}
	if p.Given.AreaShare > 0 {
		demand += " They are kept to the area on the map, which has " + Share(p.Given.AreaShare) + " of the streets; vehicles may use any street."
	}
	if c.HasDepots() {
		start = " Vehicles start at the depots, and in the end drive back to the nearest."
	}
	return demand + start
}

func (p *fleetStudy) dayAssumed(spread string) string {
	c := p.Case
	words := fmt.Sprintf("About %s are asked for at random from %s, more in some hours than in others, with their ends spread %s.",
		p.DemandWords(), c.Hours, spread)
	if slices.Min(c.Day) == slices.Max(c.Day) {
		words = strings.Replace(words, "more in some hours than in others", "as many in each hour", 1)
	}
	for _, hub := range c.Sketch.Of(sketch.Hub) {
		words += " Of them, " + number.Short(hub.Percent) + "% go to a station before noon, or leave it after."
	}
	return words
}

// pricesAssumed is empty if there are none.
func (p *fleetStudy) pricesAssumed() []string {
	var prices []string
	if p.Prices.Hour != nil {
		prices = append(prices, Money(*p.Prices.Hour)+" for each vehicle and hour, with the whole fleet on duty throughout")
	}
	if p.Prices.Km != nil {
		prices = append(prices, Money(*p.Prices.Km)+" for each km driven")
	}
	if prices == nil {
		return nil
	}
	return []string{"The cost is " + strings.Join(prices, ", and ") + "."}
}

// fileAssumed says how a file's trips become requests.
func (p *fleetStudy) fileAssumed(spread, counted string) string {
	given, share := p.Case.Trips, ""
	if given.Scale != 1 {
		share = number.Short(100*given.Scale) + "% of "
	}
	words := fmt.Sprintf("These are %sthe file's trips from %s to %s.", share, p.Given.First, p.Given.Last)
	switch {
	case p.Given.Rate > 0:
		words = fmt.Sprintf("Trips are asked for at random, at %sthe file's flows, which are taken as trips an hour. %s", share, counted)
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
	outcome := "A rider gives up if no vehicle has been sent after " + minutes(c.Patience) + "."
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
		idle = "when idle are sent every " + minutes(c.Reposition) + " to where the latest trips began"
	}
	return fmt.Sprintf("Vehicles take %s, stand for %s s at a pickup, and %s.", routes, number.Short(c.Dwell), idle)
}
