// Command rbmp-accuracy measures the errors of the estimate for any network
// against simulation, and prints the tables of docs/methods/any-network.md.
package main

import (
	"context"
	"errors"
	"flag"
	"io"
	"io/fs"
	"log"
	"os"
	"strings"

	"rbmp/pkg/estimate"
	"rbmp/pkg/graph"
)

func main() {
	data := flag.String("data", "../shared/data", "the `folder` of real networks; those that it lacks are skipped")
	cache := flag.String("cache", "", "a `folder` that keeps the simulated means for the next run; empty it if a network changes")
	only := flag.String("only", "", "measure just the networks with this `text` in their set, group or name")
	fleets := flag.Bool("fleet", false, "measure the formula for a fleet in operation, for the tables of docs/methods/fleet-formula.md")
	unlike := flag.Bool("unlike", false, "measure the estimate for riders and vehicles that are spread differently")
	flag.Parse()
	log.SetFlags(0)
	if *fleets {
		check(runFleets(os.Stdout, log.New(os.Stderr, "", 0), fleetSubjects(*data), *cache, *only))
		return
	}
	log.SetPrefix("rbmp-accuracy: ")
	if *unlike {
		check(runUnlike(os.Stdout, log.New(os.Stderr, "", 0), subjects(*data), *cache, *only))
		return
	}
	check(run(os.Stdout, log.New(os.Stderr, "", 0), subjects(*data), *cache, *only))
}

// check ends the command at the first error, since the tables would be wrong without that network.
func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

// run writes a line to progress for each network, and then the tables to out.
func run(out io.Writer, progress *log.Logger, all []subject, cache, only string) error {
	misses, err := measureAll(progress, all, only, func(s subject, g *graph.Network) []miss { return measure(s, g, cache) })
	if err != nil {
		return err
	}
	_, err = io.WriteString(out, groupTable(misses)+"\n"+countTable(misses))
	return err
}

func measureAll(progress *log.Logger, all []subject, only string, measure func(subject, *graph.Network) []miss) ([]miss, error) {
	var misses []miss
	for _, s := range all {
		if !strings.Contains(s.set+" "+s.group+" "+s.name, only) {
			continue
		}
		log.SetPrefix("rbmp-accuracy: " + s.name + ": ")
		g, err := s.build()
		if errors.Is(err, fs.ErrNotExist) {
			progress.Printf("%s: skipped: its file is absent", s.name)
			continue
		}
		check(err)
		found := measure(s, g)
		progress.Printf("%s: %s", s.name, describe(found))
		misses = append(misses, found...)
	}
	log.SetPrefix("rbmp-accuracy: ")
	if len(misses) == 0 {
		return nil, errors.New("no network was measured")
	}
	return misses, nil
}

func measure(s subject, g *graph.Network, cache string) (misses []miss) {
	var weights []float64
	if s.weigh != nil {
		weights = s.weigh(g)
	}
	profile := must(estimate.NewProfile(context.Background(), g, weights))
	for _, t := range truths(cache, s.name, g, weights) {
		value := must(profile.Counts(float64(t.M), float64(t.N)))
		misses = append(misses, miss{s, t, 100 * (value/t.Mean - 1)})
	}
	return misses
}
