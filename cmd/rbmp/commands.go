package main

import (
	"context"
	"errors"
	"os"
	"path/filepath"

	"rbmp/internal/chart"
	"rbmp/internal/chart/render"
	"rbmp/internal/param"
	"rbmp/internal/study"
	"rbmp/internal/task"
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
	return answer{n, func(r *report) { r.printNetwork(n) }}, err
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
	export := func(field string, format task.Task[task.Points, string]) {
		path, wanted := in.Values[field]
		if !wanted || err != nil {
			return
		}
		var text string
		if text, err = format.Run(ctx, in.session.Executor, m.Points); err == nil {
			err = os.WriteFile(path, []byte(text), 0o666)
		}
		if err != nil {
			err = param.Blame(field, "%v", err)
		}
	}
	export("csv", task.MatchCSV)
	export("geojson", task.MatchGeoJSON)
	return answer{m, func(r *report) { r.printMatch(m) }}, err
}

func runFigure(ctx context.Context, in invocation) (answer, error) {
	f, err := study.NewFigure(in.arguments[0], in.Input)
	if err != nil {
		return answer{}, err
	}
	folder, save := in.Values["out"]
	if save { // fail before the work, not after it
		if err := os.MkdirAll(folder, 0o777); err != nil {
			return answer{}, param.Blame("out", "%v", err)
		}
	}
	err = in.session.Compute(ctx, f, func() { in.progress.show(&f.Status) })
	if err == nil && save {
		stem := filepath.Join(folder, "figure-"+f.Name)
		err = errors.Join(saveChart(stem, f.Chart(false), f.Source()), saveChart(stem+"-errors", f.ErrorChart(), f.Source()))
	}
	return answer{f, func(r *report) { r.printFigure(f) }}, err
}

func saveChart(stem string, c chart.Chart, source string) error {
	const width = 760
	return errors.Join(
		os.WriteFile(stem+".svg", []byte(render.Draw(c, width).Standalone(source)), 0o666),
		os.WriteFile(stem+".csv", []byte(c.CSV(source)), 0o666))
}
