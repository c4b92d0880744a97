package study

import (
	"math"
	"slices"
	"strings"

	"rbmp/internal/app/task"
	"rbmp/internal/base/unit"
	"rbmp/pkg/fleet"
)

// FleetReport is how a fleet fares. Waits are in minutes, and distances in Unit.
type FleetReport struct {
	// Vehicles is 0 until there is an answer. Low and High are set if it was found by sizing.
	Vehicles int `json:"vehicles"`
	Low      int `json:"vehicles_low,omitempty"`
	High     int `json:"vehicles_high,omitempty"`
	// Requests is the mean number counted in a trial, and Served the share of them carried.
	Requests   int       `json:"requests"`
	Served     float64   `json:"served"`
	Wait       FleetWait `json:"wait"`
	Pickup     float64   `json:"pickup"`
	Trip       float64   `json:"trip"`
	EmptyShare float64   `json:"empty_share"`
	// Driven and VehicleHours are the whole fleet's, in a trial's counted time. Occupancy is the mean number of seats in use over Driven.
	Driven       float64 `json:"driven"`
	VehicleHours float64 `json:"vehicle_hours"`
	Occupancy    float64 `json:"occupancy"`
	// Ride is the mean time aboard after the dwell, and Shared the share of riders who had company.
	Ride    float64      `json:"ride"`
	Shared  float64      `json:"shared"`
	Busy    FleetBusy    `json:"busy"`
	Formula FleetFormula `json:"formula"`
	Hours   []FleetHour  `json:"hours,omitempty"`
	// Cost is set if there is a price.
	Cost *FleetCost `json:"cost,omitempty"`
	// RecordedSpeed, in the unit of the speed, is the one at which the median ride would take as long as the file's did.
	RecordedSpeed float64 `json:"recorded_speed,omitempty"`
	// BestBatch is the interval, in seconds, that the chart of them marks.
	BestBatch float64 `json:"best_batch,omitempty"`
	FleetAccount
	// TripChoices say what else the trips' file offers.
	TripChoices task.Choices `json:"trips_choices,omitzero"`
}

// FleetAccount is the answer in words, and what it was worked out on. A report by formula alone has it too.
type FleetAccount struct {
	Trials  int          `json:"trials"`
	Unit    unit.Unit    `json:"unit"`
	Network task.Summary `json:"network"`
	// Answer is a sentence or two, Remarks add to it, and Assumptions say what it rests on.
	Answer      string   `json:"answer"`
	Remarks     []string `json:"remarks"`
	Assumptions []string `json:"assumptions"`
	// Notes say how the trips and the depots were read.
	Notes []string `json:"notes,omitempty"`
}

// FleetWait describes the waits of the riders who were served.
type FleetWait struct {
	Mean float64 `json:"mean"`
	P50  float64 `json:"p50"`
	P90  float64 `json:"p90"`
	// StdErr and Margin, which is half the width of the 95% interval, are those of the mean.
	StdErr float64 `json:"stderr"`
	Margin float64 `json:"margin"`
	// Percentile is the target's, if it has one.
	Percentile float64 `json:"percentile,omitempty"`
}

// FleetBusy has the mean numbers of vehicles at each task.
type FleetBusy struct {
	Idle          float64 `json:"idle"`
	Fetching      float64 `json:"fetching"`
	Carrying      float64 `json:"carrying"`
	Repositioning float64 `json:"repositioning"`
}

// FleetHour is an hour of the day in which there are requests. Wait is nil if none was served.
type FleetHour struct {
	Hour     int      `json:"hour"`
	Requests int      `json:"requests"`
	Served   float64  `json:"served"`
	Wait     *float64 `json:"wait"`
	// Vehicles is the mean number that are not idle.
	Vehicles float64 `json:"vehicles"`
}

// FleetCost is that of the counted time. PerTrip, which is for each trip served, is nil if none is.
type FleetCost struct {
	Total   float64  `json:"total"`
	PerTrip *float64 `json:"per_trip"`
}

// Sized reports whether the fleet was found from a target.
func (r *FleetReport) Sized() bool { return r.High > 0 }

// report fills in the statistics and the words for the trials of a case.
func (p *fleetStudy) report(c task.FleetCase) {
	result := p.result(c)
	p.Vehicles, p.Trials = c.Vehicles, result.Trials
	p.Requests, p.Served = int(math.Round(result.Requests)), result.Served.Mean
	p.Wait = FleetWait{
		Mean: result.Wait.Mean / minute, P50: result.Median.Mean / minute, P90: result.P90.Mean / minute,
		StdErr: result.Wait.StdErr / minute, Margin: result.Wait.Margin / minute,
	}
	if c.Target.Percentile > 0 {
		p.Wait.Percentile = result.Percentile.Mean / minute
	}
	p.Pickup, p.Trip, p.EmptyShare = result.Pickup.Mean, result.Trip.Mean, result.EmptyShare
	p.Busy = FleetBusy{Idle: result.Idle, Fetching: result.Fetching, Carrying: result.Carrying, Repositioning: result.Repositioning}
	p.Driven, p.VehicleHours, p.Occupancy = result.Driven.Mean, result.OnDuty/hour, result.Occupancy
	p.Ride, p.Shared = result.Ride.Mean/minute, result.Shared
	p.Cost = p.cost(result)
	if p.Given.TripCount > 0 {
		p.Hours = p.hours(c)
	}
	p.Lead, p.ByFormula = append([]string{p.verdict(result)}, p.remarks(result)...), p.byFormula()
	blanks, perTrip := blanksFor(p.Vehicles, p.Wait.Mean), ""
	if p.Cost != nil && p.Cost.PerTrip != nil {
		perTrip = Money(*p.Cost.PerTrip)
	}
	var sentences []string
	for _, sentence := range slices.Concat(p.Lead, p.ByFormula) {
		sentences = append(sentences, strings.ReplaceAll(blanks.Replace(sentence), CostBlank, perTrip))
	}
	p.Answer, p.Remarks = sentences[0], sentences[1:]
}

func (p *fleetStudy) cost(result fleet.Result) *FleetCost {
	if p.Prices == (Prices{}) {
		return nil
	}
	var c FleetCost
	if p.Prices.Hour != nil {
		c.Total += *p.Prices.Hour * p.VehicleHours
	}
	if p.Prices.Km != nil {
		c.Total += *p.Prices.Km * p.Driven * p.Unit.Metres() / 1000
	}
	if served := result.Requests * result.Served.Mean; served > 0 {
		c.PerTrip = new(c.Total / served)
	}
	return &c
}

func (p *fleetStudy) hours(c task.FleetCase) (hours []FleetHour) {
	for h := range hoursInDay {
		var sum task.WaitTally
		inUse := 0.0
		for trial := range c.Trials {
			t := p.runs[runOf(c, trial)].Hours[h]
			inUse += p.runs[runOf(c, trial)].InUse[h] / float64(c.Trials)
			sum = task.WaitTally{Requests: sum.Requests + t.Requests, Served: sum.Served + t.Served, Waited: sum.Waited + t.Waited}
		}
		if sum.Requests > 0 {
			served := float64(sum.Served) / float64(sum.Requests)
			hours = append(hours, FleetHour{Hour: h, Requests: (sum.Requests + c.Trials/2) / c.Trials, Served: served, Wait: sum.MeanWait(), Vehicles: inUse})
		}
	}
	return hours
}
