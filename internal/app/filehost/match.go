package filehost

import (
	"slices"

	"rbmp/internal/app/param"
	"rbmp/internal/app/task"
	"rbmp/internal/draw/picture"
	"rbmp/pkg/graph"
	"rbmp/pkg/netfile"
	"rbmp/pkg/rbmp"
)

// match holds either a line's matching or a network's, in the network's form.
type match struct {
	demand, supply side
	graph.Matching
	line    rbmp.Matching
	domain  *task.Domain
	streets *netfile.Streets // nil on a line
}

// match returns the matching of a user's points, with its routes if they are asked for.
func (h *host) match(work task.Work, p task.Points, routes bool) (*match, error) {
	key := p
	key.Recipe = p.TwoWay()
	m, err := h.matches.Get(key, p.OneWay, func() (*match, error) { return h.solve(work, p, routes) })
	if err != nil || !routes || m.streets == nil || m.Pairs[0].Route != nil {
		return m, err
	}
	routed := *m
	routed.Matching, err = m.domain.Solve(work, m.demand.points(), m.supply.points(), true)
	return &routed, err
}

func (h *host) solve(work task.Work, p task.Points, routes bool) (m *match, err error) {
	m = &match{}
	m.domain, err = h.Domain(p.Recipe)
	if err != nil {
		return nil, err
	}
	m.demand, err = h.readSide(p, "demand")
	if err != nil {
		return nil, param.Attribute("demand", err)
	}
	m.supply, err = h.readSide(p, "supply")
	if err != nil {
		return nil, param.Attribute("supply", err)
	}
	if p.Topology == task.Line {
		m.line, err = rbmp.MatchLine(m.demand.positions, m.supply.positions)
		m.Matching = graph.Matching{Total: m.line.Total, UnmatchedDemand: m.line.UnmatchedDemand, UnmatchedSupply: m.line.UnmatchedSupply}
		for _, pair := range m.line.Pairs {
			m.Pairs = append(m.Pairs, graph.Pair{Demand: pair.Demand, Supply: pair.Supply, Distance: pair.Distance})
		}
		slices.SortFunc(m.Pairs, func(a, b graph.Pair) int { return a.Demand - b.Demand })
		return m, err
	}
	m.streets, err = h.streetsOf(p.Recipe)
	if err != nil {
		return nil, err
	}
	m.Matching, err = m.domain.Solve(work, m.demand.points(), m.supply.points(), routes)
	return m, err
}

func (h *host) report(work task.Work, order task.MatchOrder) (task.Matched, error) {
	m, err := h.match(work, order.Points, order.Routes)
	if err != nil {
		return task.Matched{}, err
	}
	return m.report(order.Rows), nil
}

func (m *match) report(rows int) task.Matched {
	first := func(count int) int {
		if rows == 0 {
			return count
		}
		return min(count, rows)
	}
	r := task.Matched{
		Total: m.Total, Mean: m.Total / float64(len(m.Pairs)), Unit: m.domain.Summary.Unit,
		M: len(m.demand.ids), N: len(m.supply.ids),
		Notes: union(m.demand.notes, m.supply.notes), Doubts: union(m.demand.warnings, m.supply.warnings),
		DemandChoices: m.demand.choices, SupplyChoices: m.supply.choices,
		UnmatchedDemand: m.demand.named(m.UnmatchedDemand[:first(len(m.UnmatchedDemand))]),
		UnmatchedSupply: m.supply.named(m.UnmatchedSupply[:first(len(m.UnmatchedSupply))]),
	}
	for i, pair := range m.Pairs {
		r.Longest = max(r.Longest, pair.Distance)
		if i < first(len(m.Pairs)) {
			from, to := m.demand.snap(pair.Demand), m.supply.snap(pair.Supply)
			r.Pairs = append(r.Pairs, task.Pair{
				Demand: m.demand.ids[pair.Demand], Supply: m.supply.ids[pair.Supply], Distance: pair.Distance,
				DemandName: m.demand.label(pair.Demand), SupplyName: m.supply.label(pair.Supply), DemandIndex: pair.Demand,
				DemandSnap: from.Snap, SupplySnap: to.Snap, Far: from.Far || to.Far, CutOff: from.CutOff || to.CutOff,
			})
		}
	}
	if m.streets == nil {
		from, to := m.span()
		r.Span = to - from
	}
	return r
}

// union joins the two sides' sentences. One file that serves as both may have said the same twice.
func union(first, second []string) []string {
	repeated := func(sentence string) bool { return slices.Contains(first, sentence) }
	return slices.Concat(first, slices.DeleteFunc(slices.Clone(second), repeated))
}

func (m *match) span() (from, to float64) {
	all := slices.Concat(m.demand.positions, m.supply.positions)
	return slices.Min(all), slices.Max(all)
}

func (h *host) draw(work task.Work, in task.SizedMatch) (picture.Picture, error) {
	m, err := h.match(work, in.Points, false)
	if err != nil {
		return picture.Picture{}, err
	}
	if len(m.demand.ids)+len(m.supply.ids) <= picture.MaxMapPoints {
		// If the routes are too long to list, the points can still be shown.
		if routed, err := h.match(work, in.Points, true); err == nil {
			m = routed
		}
	}
	return m.draw(in.Width), nil
}

func (m *match) draw(width float64) picture.Picture {
	names := picture.Names{Demand: m.demand.labels(), Supply: m.supply.labels()}
	if m.streets == nil {
		strip := picture.Strip{Demand: m.demand.positions, Supply: m.supply.positions, Matching: m.line, Unit: m.domain.Summary.Unit, Spacing: 2}
		strip.Names = names
		strip.From, strip.To = m.span()
		return strip.Draw(width)
	}
	drawing := m.domain.Map()
	drawing.Names = names
	if snapped := slices.Concat(m.demand.snapped, m.supply.snapped); len(snapped) <= picture.MaxMapPoints {
		drawing.Demand, drawing.Supply, drawing.Matching = m.demand.points(), m.supply.points(), m.Matching
		for _, point := range snapped {
			drawing.Snaps = append(drawing.Snaps, picture.Snap{From: point.At, To: point.Point})
		}
	}
	return drawing.Draw(width)
}
