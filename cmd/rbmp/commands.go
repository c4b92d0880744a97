package main

import (
	"cmp"
	"context"
	"path/filepath"
	"strings"

	"rbmp/internal/app/param"
	"rbmp/internal/app/study"
	"rbmp/internal/app/task"
)

func runLine(ctx context.Context, in invocation) (answer, error) {
	l, err := in.session.Line(ctx, in.Input, func(l *study.Line) { in.progress.show(&l.Status) })
	if l == nil {
		return answer{}, err
	}
	return answer{l, func(r *report) { r.printLine(l) }}, err
}

func runNetwork(ctx context.Context, in invocation) (answer, error) {
	n, err := in.session.Network(ctx, in.Input, func(n *study.Network) { in.progress.show(&n.Status) })
	if n == nil {
		return answer{}, err
	}
	if path, wanted := in.Values["python"]; wanted && err == nil {
		err = in.savePython(ctx, path, n)
	}
	return answer{n, func(r *report) { r.printNetwork(n) }}, err
}

func (in invocation) savePython(ctx context.Context, path string, n *study.Network) error {
	if n.Measured == nil {
		return param.Blame("python", "This network could not be measured, so there is no formula to write.")
	}
	module, err := n.Python(ctx, in.session.Executor)
	if err != nil {
		return err
	}
	return in.save("python", path, module)
}

func runSize(ctx context.Context, in invocation) (answer, error) {
	z, err := in.session.Size(ctx, in.Input, func(z *study.Size) { in.progress.show(&z.Status) })
	if z == nil || z.N == 0 {
		return answer{}, err
	}
	return answer{z, func(r *report) { r.printSize(z) }}, err
}

func runMatch(ctx context.Context, in invocation) (answer, error) {
	m, err := in.session.Match(ctx, in.Input, 0, func(m *study.Match) { in.progress.show(&m.Status) })
	if m == nil {
		return answer{}, err
	}
	// The pairs are final even if the comparison with random points was interrupted.
	lasting := context.WithoutCancel(ctx)
	err = cmp.Or(export(lasting, in, "csv", task.MatchCSV, m.Points), export(lasting, in, "geojson", task.MatchGeoJSON, m.Points), err)
	return answer{m, func(r *report) { r.printMatch(m) }}, err
}

func figureStems(in invocation) []string {
	stem := "figure-" + strings.ToLower(in.arguments[0])
	return []string{stem, stem + "-errors"}
}

func runFigure(ctx context.Context, in invocation) (answer, error) {
	f, err := study.NewFigure(strings.ToLower(in.arguments[0]), in.Input)
	if err != nil {
		return answer{}, err
	}
	err = in.session.Compute(ctx, f, func() { in.progress.show(&f.Status) })
	if f.Done == 0 {
		return answer{}, err
	}
	stems, saved := figureStems(in), in.Has("out") && err == nil
	if saved {
		err = cmp.Or(in.saveChart(stems[0], f.Chart(false), f.Source()), in.saveChart(stems[1], f.ErrorChart(), f.Source()))
	}
	return answer{f, func(r *report) {
		r.printFigure(f)
		if saved {
			r.line("\nWrote %[1]s.svg and %[1]s-errors.svg, each with its data as CSV.", filepath.Join(in.Values["out"], stems[0]))
		}
	}}, err
}
