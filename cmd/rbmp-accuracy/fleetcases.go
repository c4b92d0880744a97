package main

import (
	"context"
	"math"
	"slices"

	"rbmp/pkg/fleet"
	"rbmp/pkg/graph"
)

const minute, hour = 60, 3600

// fleetNetworks are those of the benchmark that fleets run on. The first few also try the variations.
var fleetNetworks = []string{
	"grid 6 by 40", "Delft, district 1", "one-way town 300",
	"Mielec", "GeoDaNet", "Groenlo, one-way", "town 60", "one-way grid 8 by 24", "Shutesbury", "Munich, district 1", "one-way town 1000", "Tokyo, weighted",
	"Sioux Falls", "Anaheim, one-way", "Friedrichshain", "Helsinki, one-way",
}

const variedNetworks = 3

func fleetSubjects(data string) (chosen []subject) {
	all := subjects(data)
	for _, name := range fleetNetworks {
		chosen = append(chosen, all[slices.IndexFunc(all, func(s subject) bool { return s.name == name })])
	}
	return chosen
}

// A question is a demand, a service and a target, for which the least fleet is found.
type question struct {
	name    string
	demand  fleet.Demand
	service fleet.Service
	target  fleet.Target
	trials  int
	// times are the streets' own, if they have any.
	times []float64
}

// ask returns a question under the default rules, at the speed at which a mean trip takes so many minutes.
func ask(name string, rate, wait, trip, tripMinutes float64) question {
	return question{
		name: name, trials: int(math.Ceil(12 * math.Pow(600/rate, 0.8))),
		demand:  fleet.Demand{Rate: rate, Warmup: hour, Period: 4 * hour, Seed: 1},
		service: fleet.Service{Speed: trip / tripMinutes / minute, Batch: 30, Patience: 5 * minute, Dwell: 30},
		target:  fleet.Target{Wait: wait * minute, Served: 0.95},
	}
}

func usualQuestions(trip float64) []question {
	return []question{
		ask("120 an hour, 2 min", 120, 2, trip, 6), ask("600 an hour, 1 min", 600, 1, trip, 6),
		ask("600 an hour, 4 min", 600, 4, trip, 6), ask("3,000 an hour, 2 min", 3000, 2, trip, 12),
	}
}

// variations each change one thing of 600 requests an hour and a wait of 2 minutes.
func variations(g *graph.Network, area *fleet.Area, trip float64) (all []question) {
	vary := func(name string, change func(*question)) {
		q := ask(name, 600, 2, trip, 6)
		q.trials = 8
		change(&q)
		all = append(all, q)
	}
	vary("Batch of 5 s", func(q *question) { q.service.Batch = 5 })
	vary("Batch of 120 s", func(q *question) { q.service.Batch = 120 })
	vary("Patience of 30 s", func(q *question) { q.service.Patience = 30 })
	vary("Patience of 1 min", func(q *question) { q.service.Patience = minute })
	vary("Patience of 20 min", func(q *question) { q.service.Patience = 20 * minute })
	vary("1 hour counted", func(q *question) { q.demand.Period, q.trials = hour, 24 })
	vary("24 hours counted", func(q *question) { q.demand.Period, q.trials = 24*hour, 2 })
	vary("90% within 3 min", func(q *question) { q.target.Wait, q.target.Percentile = 3*minute, 90 })
	vary("Nearest first", func(q *question) { q.service.Nearest = true })
	vary("Radius of 2 min", func(q *question) { q.service.Radius = 2 * minute * q.service.Speed })
	vary("Street times", func(q *question) {
		// The streets near the middle one take up to twice as long.
		q.times = make([]float64, len(g.Edges))
		for rank, i := range spread(g, len(g.Edges)/2) {
			q.times[i] = g.Edges[i].Length / (1 + float64(rank)/float64(len(g.Edges)))
		}
	})
	vary("Trips with a peak", func(q *question) {
		q.demand = asTrips(area, *q, func(i int, t *fleet.Trip) bool { return i%3 == 0 || math.Abs(t.Time-2.5*hour) < hour/2 })
	})
	vary("Trips with a tide", func(q *question) {
		// One trip in three is turned, if need be, to lead to the later edge.
		q.demand = asTrips(area, *q, func(i int, t *fleet.Trip) bool {
			if i%3 == 0 && t.Origin.Edge > t.Destination.Edge {
				t.Origin, t.Destination = t.Destination, t.Origin
			}
			return true
		})
	})
	return all
}

// asTrips returns the requests of a question's first trial as given trips. keep may change one, or leave it out.
func asTrips(area *fleet.Area, q question, keep func(int, *fleet.Trip) bool) (d fleet.Demand) {
	ctx := context.Background()
	q.service.Vehicles = 1
	for i, r := range must(must(fleet.NewModel(ctx, area, q.demand, nil)).Trial(ctx, q.service, 0, nil)).Requests {
		if keep(i, &r.Trip) {
			d.Trips = append(d.Trips, r.Trip)
		}
	}
	return d
}
