package main

import (
	"context"
	"fmt"
	"io"
	"log"
	"slices"

	"rbmp/pkg/estimate"
	"rbmp/pkg/graph"
)

// runUnlike is run for riders and vehicles that are spread differently.
func runUnlike(out io.Writer, progress *log.Logger, all []subject, cache, only string) error {
	tried := slices.DeleteFunc(slices.Clone(all), func(s subject) bool { return !slices.Contains(unlikeNetworks, s.name) })
	misses, err := measureAll(progress, tried, only, func(s subject, g *graph.Network) []miss { return measureUnlike(s, g, cache) })
	if err != nil {
		return err
	}
	table := "| Cases | Held-out: mean | Worst | Choosing: mean | Worst |\n|---|---|---|---|---|\n" + unlikeRow("All", misses)
	table += unlikeRow("Riders no more than vehicles", keep(misses, func(m miss) bool { return m.M <= m.N }))
	table += unlikeRow("More riders than vehicles", keep(misses, func(m miss) bool { return m.M > m.N }))
	for _, c := range contrasts {
		table += unlikeRow(c.name, keep(misses, func(m miss) bool { return m.group == c.name }))
	}
	for _, fewer := range sizes {
		table += unlikeRow(fmt.Sprint(fewer, " on the smaller side"), keep(misses, func(m miss) bool { return min(m.M, m.N) == fewer }))
	}
	_, err = io.WriteString(out, table)
	return err
}

// measureUnlike groups its misses by contrast.
func measureUnlike(s subject, g *graph.Network, cache string) (misses []miss) {
	for _, c := range unlikeCases(s, g) {
		s.group = c.contrast
		unlike := must(estimate.NewUnlike(context.Background(), g, c.weights.Demand, c.weights.Supply))
		for _, t := range c.truths(cache) {
			value := must(unlike.Counts(float64(t.M), float64(t.N))).Distance
			misses = append(misses, miss{s, t, 100 * (value/t.Mean - 1)})
		}
	}
	return misses
}

func unlikeRow(name string, misses []miss) string {
	row := "| " + name + " |"
	for _, set := range []string{heldOut, choosing} {
		cell := keep(misses, func(m miss) bool { return m.set == set })
		if len(cell) == 0 {
			row += " | |"
			continue
		}
		row += fmt.Sprintf(" %.1f%% | %+.0f%% |", mean(cell), worst(cell).percent)
	}
	return row + "\n"
}
