// Command rbmp gives the expected distance between optimally matched demand and
// supply, on a line or a street network. Run "rbmp help" for examples.
package main

import (
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"slices"

	"rbmp/internal/app/filehost"
	"rbmp/internal/app/param"
	"rbmp/internal/app/study"
)

// Exit statuses.
const (
	failed      = 1
	misused     = 2
	interrupted = 130
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	context.AfterFunc(ctx, stop) // a second interrupt ends the program at once
	info, err := os.Stderr.Stat()
	onTerminal := err == nil && info.Mode()&os.ModeCharDevice != 0
	os.Exit(run(ctx, os.Args[1:], os.Stdout, os.Stderr, onTerminal))
}

// invocation is one run of a command.
type invocation struct {
	param.Input
	session   *study.Session
	arguments []string
	progress  *progress
	outputs   []output
}

// answer is a study's result, and how to print it for people.
type answer struct {
	result interface{ State() *study.Status }
	print  func(*report)
}

func run(ctx context.Context, args []string, stdout, stderr io.Writer, showProgress bool) int {
	say := func(w io.Writer, status int, text string) int {
		if _, err := io.WriteString(w, text); err != nil {
			return failed
		}
		return status
	}
	if len(args) == 0 {
		return say(stderr, misused, overview())
	}
	if slices.Contains([]string{"help", "-h", "-help", "--help"}, args[0]) {
		if len(args) == 1 {
			return say(stdout, 0, overview())
		}
		args = []string{args[1], "--help"}
	}
	index := slices.IndexFunc(commands, func(c command) bool { return c.name == args[0] })
	if index < 0 {
		return say(stderr, misused, fmt.Sprintf("rbmp: %q is not a command.\n\n%s", args[0], overview()))
	}
	c := commands[index]
	in, asJSON, err := c.parse(args[1:])
	if errors.Is(err, flag.ErrHelp) {
		return say(stdout, 0, c.help())
	} else if err != nil {
		return say(stderr, misused, fmt.Sprintf("rbmp %s: %v\nRun \"rbmp %[1]s --help\" for its flags.\n", c.name, err))
	}
	in.outputs = c.outputs(in)
	if err := in.prepareOutputs(); err != nil {
		return say(stderr, failed, c.explain(in, err))
	}
	in.session = &study.Session{Executor: filehost.New(open)}
	in.progress = newProgress(stderr, showProgress)
	a, err := c.run(ctx, in)
	in.progress.clear()
	status := 0
	switch {
	case errors.Is(err, context.Canceled) && a.result != nil:
		status = interrupted
		a.result.State().Warnings = append(a.result.State().Warnings, "Interrupted: this is the result so far.")
	case errors.Is(err, context.Canceled):
		return say(stderr, interrupted, "rbmp: interrupted\n")
	case err != nil:
		return say(stderr, failed, c.explain(in, err))
	}
	if asJSON {
		encoder := json.NewEncoder(stdout)
		encoder.SetIndent("", "  ")
		encoder.SetEscapeHTML(false)
		if err := encoder.Encode(a.result); err != nil {
			return say(stderr, failed, c.explain(in, err))
		}
		return status
	}
	var text report
	a.print(&text)
	text.list("Warning: ", a.result.State().Warnings)
	return say(stdout, status, text.String())
}

// explain words each problem for someone who typed flags, not a form.
func (c command) explain(in invocation, err error) (text string) {
	incomplete := false
	for _, p := range param.ProblemsOf(err) {
		switch {
		case p.Message == param.NoNumber && !in.Has(p.Field):
			p.Message, incomplete = fmt.Sprintf("--%s is missing (%s).", p.Field, c.options.Named(p.Field).Help), true
		case p.Field != "":
			p.Message = "--" + p.Field + ": " + p.Message
		}
		text += "rbmp " + c.name + ": " + printable(p.Message) + "\n"
	}
	if incomplete {
		text += fmt.Sprintf("For example: rbmp %s %s\n", c.name, c.examples[0])
	}
	return text
}
