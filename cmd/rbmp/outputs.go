package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"rbmp/internal/app/param"
	"rbmp/internal/app/task"
	"rbmp/internal/draw/chart"
	"rbmp/internal/draw/chart/render"
)

// output is a file that a command may write, and the flag that leads to it.
type output struct{ field, path string }

// outputs lists every file that an invocation may write.
func (c command) outputs(in invocation) (outputs []output) {
	for _, o := range c.options {
		path, wanted := in.Values[o.Name]
		switch {
		case !wanted || o.Kind != param.Target:
		case o.Name != "out":
			outputs = append(outputs, output{o.Name, path})
		default:
			for _, stem := range c.stems(in) {
				outputs = append(outputs, output{o.Name, filepath.Join(path, stem+".svg")}, output{o.Name, filepath.Join(path, stem+".csv")})
			}
		}
	}
	return outputs
}

// prepareOutputs keeps a slip of the hand from replacing a user's data, or one export with another.
// It also makes the folder that --out names, so that a failure comes before the work and not after it.
func (in invocation) prepareOutputs() error {
	if folder, wanted := in.Values["out"]; wanted {
		if err := os.MkdirAll(folder, 0o777); err != nil {
			return param.Blame("out", "Cannot make the folder %s: %v.", folder, errors.Unwrap(err))
		}
	}
	for i, out := range in.outputs {
		for _, files := range in.Files {
			for _, file := range files {
				if sameFile(out.path, file.Key) {
					return param.Blame(out.field, "That would overwrite the input %s. Choose another name.", file.Key)
				}
			}
		}
		for _, earlier := range in.outputs[:i] {
			if sameFile(earlier.path, out.path) {
				return param.Blame(out.field, "%s is the same file as --%s names. Give each export a file of its own.", out.path, earlier.field)
			}
		}
	}
	return nil
}

// sameFile reports whether two paths lead to one regular file. Only the file system knows
// its links and whether case matters, so a first file that is absent is created for a moment.
func sameFile(first, second string) bool {
	if _, err := os.Stat(first); errors.Is(err, fs.ErrNotExist) {
		probe, err := os.OpenFile(first, os.O_WRONLY|os.O_CREATE, 0o666)
		if err != nil {
			return false // saving will fail too, and say why
		}
		_ = probe.Close()
		if created, err := filepath.EvalSymlinks(first); err == nil {
			defer func() { _ = os.Remove(created) }()
		}
	}
	a, errA := os.Stat(first)
	b, errB := os.Stat(second)
	return errA == nil && errB == nil && a.Mode().IsRegular() && os.SameFile(a, b)
}

// save writes one of the outputs, and no other file. If it cannot, it blames the flag that named the path.
func (in invocation) save(field, path, text string) error {
	if !slices.Contains(in.outputs, output{field, path}) {
		return fmt.Errorf("%s was not checked against the inputs, so it was not written", path)
	}
	if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
		return param.Blame(field, "Cannot write %s: %v.", path, errors.Unwrap(err))
	}
	return nil
}

// saveChart writes a chart and its data into the folder of --out.
func (in invocation) saveChart(stem string, c chart.Chart, source string) error {
	const width = 760
	path := filepath.Join(in.Values["out"], stem)
	return cmp.Or(in.save("out", path+".svg", render.Draw(c, width).Standalone(source)), in.save("out", path+".csv", c.CSV(source)))
}

// export writes what a task returns to the path that a flag gives, if it gives one.
func export[In any](ctx context.Context, in invocation, field string, format task.Task[In, string], subject In) error {
	path, wanted := in.Values[field]
	if !wanted {
		return nil
	}
	text, err := format.Run(ctx, in.session.Executor, subject)
	if err != nil {
		return cmp.Or(ctx.Err(), param.Blame(field, "%v", err))
	}
	return in.save(field, path, text)
}
