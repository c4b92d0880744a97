package study

import (
	"context"
	"strings"

	"rbmp/internal/app/param"
	"rbmp/internal/app/task"
	"rbmp/internal/base/number"
	"rbmp/pkg/rbmp"
)

// Match is the optimal matching of a user's own points.
type Match struct {
	task.Matched
	// Random is the expected mean for as many random points: on a line exactly,
	// between the outermost points, and on a network by Simulation.
	Random     float64       `json:"random,omitempty"`
	Simulation *Simulation   `json:"simulation,omitempty"`
	Summary    *task.Summary `json:"network,omitempty"`
	OneWay     *OneWayEffect `json:"oneway_effect,omitempty"`
	Status

	Points task.Points `json:"-"`
}

// Match pairs a user's points, and lists the first rows of the pairs, or with 0 all.
// Until they are matched, the result that it passes to update has only a status.
func (s *Session) Match(ctx context.Context, in param.Input, rows int, update func(*Match)) (*Match, error) {
	r := param.Match.Read(in)
	points := task.Points{Recipe: readStreets(r), Demand: readSide(r, "demand"), Supply: readSide(r, "supply"), SnapLimit: r.Number("snap-limit")}
	if points.Topology == task.Line {
		points.Length = 1 // the points' own positions give the real one
	}
	trials, seed := r.Whole("trials"), r.Seed("seed")
	err := r.Err()
	if err != nil {
		return nil, err
	}
	m := &Match{Points: points, Status: newStatus(r.Notes)}
	refresh := func() {
		if m.Simulation != nil {
			m.Random = m.Simulation.Mean
		}
		update(m)
	}
	m.Matched, err = s.solve(ctx, task.MatchOrder{Points: points, Rows: rows, Routes: r.Has("geojson")}, "Matching", &m.Status, refresh)
	if err != nil {
		return nil, err
	}
	for _, list := range []*[]string{&m.UnmatchedDemand, &m.UnmatchedSupply, &m.Notes} {
		*list = append([]string{}, *list...) // never null in JSON
	}
	m.Warnings = append(m.Warnings, m.Doubts...)
	if points.Topology == task.Line {
		distance, err := rbmp.Exact(m.M, m.N)
		m.Random = m.Span * distance
		return m, err
	}
	summary, err := task.Describe.Run(ctx, s.Executor, points.Recipe)
	if err != nil {
		return nil, err
	}
	m.Summary, m.Warnings, m.Stage = &summary, append(m.Warnings, summary.Warnings...), "Simulating"
	refresh()
	if !r.Has("trials") { // the comparison with random points is an extra, and its cost grows with the points
		trials = min(trials, max(400_000/(m.M+m.N), 2))
	}
	e := task.Experiment{Recipe: points.Recipe, Population: task.Population{M: m.M, N: m.N}, Seed: seed}
	err = s.simulateInto(ctx, e, trials, &m.Status, &m.Simulation, refresh)
	refresh()
	if err == nil && trials > 0 {
		m.OneWay, err = s.compareDirections(ctx, points.Recipe, summary, m.Mean, func(other task.Recipe) (float64, error) {
			points.Recipe = other
			matched, err := s.solve(ctx, task.MatchOrder{Points: points, Rows: 1}, comparing, &m.Status, refresh)
			return matched.Mean, err
		})
	}
	return m, err
}

// solve matches a user's points, and keeps a status current meanwhile.
func (s *Session) solve(ctx context.Context, order task.MatchOrder, stage string, status *Status, update func()) (task.Matched, error) {
	const steps = 1000
	var pace throttle
	return task.Match.Watch(ctx, s.Executor, order, func(share float64) {
		if pace.due() {
			status.Stage, status.Done, status.Planned = stage, int(share*steps), steps
			update()
		}
	})
}

// Unmatched says who is left over.
func (m *Match) Unmatched() string {
	switch {
	case m.M > m.N:
		return "Riders left unmatched: " + some(m.UnmatchedDemand, m.M-m.N) + "."
	case m.N > m.M:
		return "Vehicles left unmatched: " + some(m.UnmatchedSupply, m.N-m.M) + "."
	}
	return "Every point is matched."
}

// readSide takes a side's files, or else its pasted list.
func readSide(r *param.Reader, field string) task.Side {
	side := task.Side{Files: r.Files[field], Count: r.Text(field + "-count"), Layer: r.Text(field + "-layer")}
	if len(side.Files) > 0 {
		return side
	}
	list := r.Text(field + "-at")
	if list == "" {
		r.Fail(field, "Say where the %s are.", param.SideWord(field))
	}
	side.Files = []param.File{{Name: "the list of " + param.SideWord(field), Text: list}}
	return side
}

// some lists the first few ids, and says how many more there are out of total.
func some(ids []string, total int) string {
	ids = ids[:min(len(ids), 12)]
	text := strings.Join(ids, ", ")
	if total > len(ids) {
		text += " and " + number.Count(total-len(ids)) + " more"
	}
	return text
}
