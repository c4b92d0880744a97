package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"strings"

	"rbmp/internal/app/param"
)

type command struct {
	name, summary string
	// argument names the one positional argument, if there is one.
	argument string
	options  param.Options
	examples []string
	// stems, for a command with --out, names the charts that it may write there.
	stems func(invocation) []string
	run   func(context.Context, invocation) (answer, error)
}

var commands = []command{
	{
		name: "line", summary: "the expected distance on a line: exact, by the paper's formulas, and simulated",
		options: param.Line, run: runLine,
		examples: []string{"--m 50 --n 75", "--mu 5 --lambda 7.5 --length 10 --unit km --trials 0 --json"},
	},
	{
		name: "network", summary: "the expected distance on a network, simulated and by formula",
		options: param.Network, run: runNetwork,
		examples: []string{
			"--degree 4 --edges 36 --length 1 --mu 5 --lambda 10",
			"--topology town --hotspot 50 --m 100 --n 130",
			"--file links.csv --file nodes.csv --m 100 --n 130",
		},
	},
	{
		name: "match", summary: "the optimal pairs of your own points, on a line or on streets",
		options: param.Match, run: runMatch,
		examples: []string{"--demand a.csv --supply b.csv", "--demand a.csv --supply b.csv --file streets.geojson --geojson pairs.geojson"},
	},
	{
		name: "size", summary: "the fewest idle vehicles that meet a target distance or pickup time",
		options: param.Size, run: runSize,
		examples: []string{"--m 50 --target 0.01", "--m 100 --wait 2 --speed 20 --file streets.geojson"},
	},
	fleetCommand,
	{
		name: "figure", summary: "a figure of the paper (5a 5b 5c 5d 6 7a 7b 7c), recomputed",
		argument: "NAME", options: param.Figure, run: runFigure, stems: figureStems,
		examples: []string{"5b", "7a --trials 2000 --out figures"},
	},
}

// flagWording restates the flag package's errors, which spell flags with one dash.
var flagWording = strings.NewReplacer(
	"flag provided but not defined: -", "there is no flag --",
	"flag needs an argument: -", "a value must follow --",
	"flag -", "--",
)

// parse collects the flags as text. The studies check them, as they do the page's fields.
func (c command) parse(args []string) (in invocation, asJSON bool, err error) {
	in.Values, in.Files = map[string]string{}, map[string][]param.File{}
	set := flag.NewFlagSet(c.name, flag.ContinueOnError)
	set.SetOutput(io.Discard)
	set.BoolVar(&asJSON, "json", false, "")
	for _, o := range c.options.Flags() {
		set.Func(o.Name, "", func(value string) error {
			if strings.HasPrefix(value, "--") {
				return errors.New("a value must come before the next flag")
			}
			if value == "" && (o.Kind == param.Source || o.Kind == param.Target) {
				return errors.New("the path is empty")
			}
			if o.Kind == param.Source {
				in.Files[o.Name] = withFile(in.Files[o.Name], value)
			} else if earlier, given := in.Values[o.Name]; given && o.Repeats {
				in.Values[o.Name] = earlier + " " + value
			} else {
				in.Values[o.Name] = value
			}
			return nil
		})
	}
	for err = set.Parse(args); err == nil && set.NArg() > 0; err = set.Parse(set.Args()[1:]) {
		in.arguments = append(in.arguments, set.Arg(0))
	}
	switch wanted := len(strings.Fields(c.argument)); {
	case errors.Is(err, flag.ErrHelp):
	case err != nil:
		err = errors.New(flagWording.Replace(err.Error()))
	case len(in.arguments) > wanted && len(in.Files["file"]) > 0:
		err = fmt.Errorf("unexpected argument %q; each file needs a flag of its own, such as --file", in.arguments[wanted])
	case len(in.arguments) > wanted:
		err = fmt.Errorf("unexpected argument %q", in.arguments[wanted])
	case len(in.arguments) < wanted:
		err = fmt.Errorf("give a %s, as in: rbmp %s %s", c.argument, c.name, c.examples[0])
	}
	return in, asJSON, err
}

func overview() string {
	var text report
	text.line("rbmp: how far apart are optimally matched riders and vehicles, on average?\n\nCommands:")
	for _, c := range commands {
		text.row(c.name, c.summary)
	}
	text.line("\nExamples:")
	for _, c := range commands {
		text.line("  rbmp %s %s", c.name, c.examples[0])
	}
	text.line("\nRun \"rbmp COMMAND --help\" for a command's flags.")
	return text.String()
}

func (c command) help() string {
	var text report
	text.line("Usage: rbmp %s [flags]\n\nGives %s.\n\nFlags:", strings.TrimSpace(c.name+" "+c.argument), c.summary)
	for _, o := range c.options.Flags() {
		meaning := o.Help
		if o.Kind == param.Choice {
			meaning = strings.Join(o.Values(), " | ") + ": " + meaning
		}
		if words := o.DefaultWords(); words != "" {
			meaning += " (default " + words + ")"
		}
		text.row("--"+o.Name+" "+o.Placeholder(), meaning)
	}
	text.row("--json", "print one JSON object")
	text.line("\nExamples:")
	for _, example := range c.examples {
		text.line("  rbmp %s %s", c.name, example)
	}
	return text.String()
}
