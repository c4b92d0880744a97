// Command rbmp-bench times the project's solvers, natively and in WebAssembly,
// beside SciPy and LEMON on the same instances, and fails if any cost differs.
//
// Run it inside the module. The peers need Python with SciPy, g++ and LEMON's
// headers; WebAssembly needs Node.js.
package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"runtime"
	"slices"
	"strings"

	"rbmp/internal/base/slice"
)

// section is a group of rows that -rows can pick.
type section struct {
	name, timed string
	run         func(*bench)
}

var sections = []section{
	{"line", lineTiming, (*bench).line},
	{"tori", trialTiming, racingOn(evenTori, job{Task: networkTrials})},
	{"more", trialTiming, racingOn(otherTori, job{Task: networkTrials})},
	{"oneway", "Rows and columns alternate in direction. " + costTiming, (*bench).oneWay},
	{"crowded", crowding + costTiming, racingOn(crowdedTori, job{Task: networkCosts, Crowded: true})},
	{"files", costTiming, (*bench).files},
	{"workers", "A whole simulation, by the clock, on the 3×6 torus at (5, 10).", (*bench).workers},
	{"sweep", "Eq. 22 at m = 200.", (*bench).sweep},
	{"million", millionTiming, (*bench).million},
}

const (
	crowding      = "All demand is in one ninth; densities are means over the whole. "
	lineTiming    = "Ours: drawing and solving a trial. SciPy: building the matrix, linear_sum_assignment and the sum, but no drawing."
	lemonTiming   = "LEMON: constructing and running NetworkSimplex, but not sorting the points or cutting the graph."
	costTiming    = "Ours: Matcher.Cost on unsorted points, but not NewMatcher. " + lemonTiming
	trialTiming   = "Ours: drawing the points and Matcher.Cost, but not NewMatcher. " + lemonTiming
	millionTiming = "One run in a new process. Time: NewMatcher, drawing and solving. " +
		"Memory: all that Go took from the system, network included."
)

// scratch is the folder of the programs that are built, once there is one.
var scratch string

// check ends the command at the first error, since every row needs all of its steps.
func check(err error) {
	if err != nil {
		log.Fatal(errors.Join(err, os.RemoveAll(scratch)))
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

func main() {
	log.SetFlags(0)
	log.SetPrefix("rbmp-bench: ")
	names := slice.Map(sections, func(s section) string { return s.name })
	b := &bench{}
	rows := flag.String("rows", strings.Join(names, ","), "the groups of rows to run")
	child := flag.String("job", "", "run the job in this `file` and print its timing; the command calls itself this way")
	flag.IntVar(&b.repeats, "repeats", 5, "times to repeat each measurement, keeping the fastest")
	flag.IntVar(&b.turns, "turns", 1, "times that we and a peer take turns at a row, keeping the fastest of each")
	flag.BoolVar(&b.wasm, "wasm", true, "also run in WebAssembly, under Node.js")
	flag.StringVar(&b.python, "python", "/usr/bin/python3", "a Python that has SciPy")
	flag.Func("file", "a network `file` for the files rows; repeat for more networks", func(path string) error {
		b.paths = append(b.paths, path)
		return nil
	})
	flag.Func("oneway-file", "a network `file` for the oneway rows, read with its directions; repeat for more", func(path string) error {
		b.oneWayPaths = append(b.oneWayPaths, path)
		return nil
	})
	flag.Parse()
	if *child != "" {
		runChild(*child)
		return
	}
	if flag.NArg() > 0 {
		log.Fatalf("unexpected argument %q; give networks with -file", flag.Arg(0))
	}
	if b.repeats < 1 || b.turns < 1 {
		log.Fatal("-repeats and -turns must be at least 1")
	}
	picked := strings.Split(*rows, ",")
	for _, name := range picked {
		if !slices.Contains(names, name) {
			log.Fatalf("there are no rows called %q; choose from %s", name, strings.Join(names, ", "))
		}
	}
	b.runSections(picked)
}

func (b *bench) runSections(picked []string) {
	scratch = must(os.MkdirTemp("", "rbmp-bench"))
	fmt.Printf("%s, %s/%s, %d cores. Times are for one thread and one instance, the fastest of %d, unless a group says otherwise.\n",
		runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), b.repeats)
	for _, s := range sections {
		if !slices.Contains(picked, s.name) {
			continue
		}
		fmt.Printf("\n[%s] %s\n", s.name, s.timed)
		log.SetPrefix("rbmp-bench: " + s.name + ": ")
		s.run(b)
	}
	check(os.RemoveAll(scratch))
}
