package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"log"
	"math"
	"slices"
	"strings"

	"rbmp/pkg/estimate"
	"rbmp/pkg/fleet"
	"rbmp/pkg/graph"
)

// A fleetTruth is the least fleet by simulation, and how it and some larger ones fare.
type fleetTruth struct {
	Least, Low, High int
	Fleets           []int
	Results          []fleet.Result
}

// fleetMisses are the formula's errors, in percent of the simulated values.
type fleetMisses struct{ least, pickup, wait []float64 }

// fleetTable gathers misses under the names of its rows.
type fleetTable struct {
	names []string
	rows  map[string]fleetMisses
}

func (t *fleetTable) add(name string, m fleetMisses) {
	row, known := t.rows[name]
	if !known {
		t.names = append(t.names, name)
	}
	t.rows[name] = fleetMisses{append(row.least, m.least...), append(row.pickup, m.pickup...), append(row.wait, m.wait...)}
}

func (t *fleetTable) String() string {
	text := "| Cases | Number | Least fleet: mean, worst | Pickup | Mean wait |\n|---|---|---|---|---|\n"
	for _, name := range t.names {
		row := t.rows[name]
		text += fmt.Sprintf("| %s | %d | %s | %s | %s |\n", name, len(row.least), meanAndWorst(row.least), meanAndWorst(row.pickup), meanAndWorst(row.wait))
	}
	return text
}

func meanAndWorst(percents []float64) string {
	mean, worst := 0.0, 0.0
	for _, p := range percents {
		mean += math.Abs(p) / float64(len(percents))
		if math.Abs(p) > math.Abs(worst) {
			worst = p
		}
	}
	return fmt.Sprintf("%.1f%%, %+.0f%%", mean, worst)
}

// runFleets measures the formula for a fleet in operation, and writes the tables of docs/methods/fleet-formula.md.
func runFleets(out io.Writer, progress *log.Logger, all []subject, cache, only string) error {
	usual, varied := &fleetTable{rows: map[string]fleetMisses{}}, &fleetTable{rows: map[string]fleetMisses{}}
	for _, s := range all {
		if !strings.Contains(s.set+" "+s.group+" "+s.name, only) {
			continue
		}
		g, err := s.build()
		if errors.Is(err, fs.ErrNotExist) {
			progress.Printf("%s: skipped: its file is absent", s.name)
			continue
		}
		if err != nil {
			return fmt.Errorf("%s: %w", s.name, err)
		}
		p := newPlace(s, g, cache)
		measure := func(q question) fleetMisses {
			m := p.measure(q)
			progress.Printf("%s, %s: fleet %+.1f%%, pickups %+.1f%%", s.name, q.name, m.least[0], m.pickup)
			return m
		}
		for _, q := range usualQuestions(p.trip) {
			m := measure(q)
			usual.add(s.set, m)
			usual.add(s.set+", "+q.name, m)
		}
		if slices.Contains(fleetNetworks[:variedNetworks], s.name) {
			for _, q := range variations(g, p.area, p.trip) {
				varied.add(q.name, measure(q))
			}
		}
	}
	if usual.names == nil {
		return errors.New("no network was measured")
	}
	_, err := fmt.Fprintf(out, "%s\n%s", usual, varied)
	return err
}

// A place is a subject that is ready for fleets.
type place struct {
	name, cache string
	network     *graph.Network
	weights     []float64
	area        *fleet.Area
	profile     *estimate.Profile
	// trip is the mean length of one.
	trip float64
}

func newPlace(s subject, g *graph.Network, cache string) *place {
	ctx := context.Background()
	p := &place{name: s.name, cache: cache, network: g}
	if s.weigh != nil {
		p.weights = s.weigh(g)
	}
	p.area, p.profile = must(fleet.NewArea(ctx, g, p.weights, nil)), must(estimate.NewProfile(ctx, g, p.weights))
	p.trip = must(p.profile.Counts(1, 1))
	return p
}

func (p *place) measure(q question) (m fleetMisses) {
	ctx, area := context.Background(), p.area
	if q.times != nil {
		area = must(fleet.NewTimedArea(ctx, p.network, p.weights, q.times, nil))
	}
	model := must(fleet.NewModel(ctx, area, q.demand, nil))
	formula := must(model.Estimate(p.profile, q.service))
	least := must(formula.Least(q.target))
	t := must(cached(p.cache, "fleet, "+p.name+", "+q.name, func() (fleetTruth, error) { return simulateFleets(model, q, least) }))
	m.least = []float64{100 * (float64(least)/float64(t.Least) - 1)}
	for i, steady := range must(formula.Steady(t.Fleets...)) {
		m.pickup = append(m.pickup, 100*(steady.Pickup/t.Results[i].Pickup.Mean-1))
		m.wait = append(m.wait, 100*(steady.Wait/t.Results[i].Wait.Mean-1))
	}
	return m
}

func simulateFleets(model *fleet.Model, q question, guess int) (fleetTruth, error) {
	simulate := func(vehicles int) (fleet.Result, error) {
		q.service.Vehicles = vehicles
		return model.Simulate(context.Background(), q.service, fleet.Options{Trials: q.trials, Percentile: q.target.Percentile, Workers: 1})
	}
	sizing, err := fleet.Size(q.target, guess, simulate)
	t := fleetTruth{sizing.Vehicles, sizing.Low, sizing.High, []int{sizing.Vehicles}, []fleet.Result{sizing.Result}}
	for _, factor := range []float64{1.25, 2} {
		if err != nil {
			break
		}
		var result fleet.Result
		result, err = simulate(scaled(t.Least, factor))
		t.Fleets, t.Results = append(t.Fleets, scaled(t.Least, factor)), append(t.Results, result)
	}
	return t, err
}
