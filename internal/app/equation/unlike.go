package equation

import (
	"math"

	"rbmp/internal/app/task"
)

// unlikeEntry is the formula of package estimate for two spreads.
var unlikeEntry = entry{
	key: "unlike", name: "Our formula", kind: "an estimate for unlike spreads",
	about: "A flow, from where one side is spare to where it is short, and a part for chance, which strong flow damps. " +
		"It is an estimate with fitted constants, and is not in the paper.",
	lines: []line{
		{"", mean + ` \approx g + \left( f + c \cdot (1 - f/l) \right)^{1/p}`},
		{"", `f = (F - g)^{p}`},
		{"", `c = (C - \min(C, g))^{p}`},
		{"", `l = (L - g)^{p}`},
		{"", `g = \min(F, R(0.03/n))`},
		{"", `L = \int_0^1 (1-q)^{n/m} \, dR(q)`},
	},
	symbols: []symbol{
		distanceSymbol, fewerSymbol, moreSymbol,
		{"F", "the flow: the distance with endlessly many points, at this ratio of the counts", length},
		{"C", "the crowding: the formula for equal spreads, averaged over districts, each with its own mix of the two sides", length},
		{"L", "the distance of a lone point among *n*/*m* of the other side", length},
		{"g", "the gap: the way to the other side’s first points, which *F*, *C* and *L* all contain", length},
		{"f, c, l", "what those three add to the gap, to the power *p*", pure},
		{"p", "1.2 if none of the fewer side need leave their street in the flow, rising evenly to 2 if all must", pure},
		{"R(q)", "the mean distance from a point of the fewer side within which a share *q* of the other lies", pure},
	},
	notes: []string{
		"*F* is the answer to a transport problem between the two spreads. It is solved at twelve ratios of the counts, and interpolated.",
		"A point’s district is the least ball around it in which the larger side clearly outnumbers its own.",
	},
	derivation: "any-network-unlike-spreads",
	work:       workUnlike,
}

func workUnlike(numbers task.Numbers) (*working, error) {
	c := numbers.Profile
	if c == nil || c.Unlike == nil {
		return nil, nil
	}
	return workAtCounts(c, func(w *working, m, n float64) error {
		t, err := c.Unlike.Counts(m, n)
		w.values["F"], w.values["C"], w.values["L"], w.values["g"] = t.Flow, t.Crowd, t.Lone, t.Gap
		w.values["p"] = t.Power
		for name, term := range (values{"f": t.Flow, "c": t.Crowd, "l": t.Lone}) {
			w.values[name] = math.Pow(max(term-t.Gap, 0), t.Power)
		}
		step := `\approx «g» + \left( «f» + «c» \cdot (1 - «f»/«l») \right)^{1/«p»}`
		if w.values["l"] == 0 {
			w.note("Even a lone point goes no farther than the gap, so chance adds nothing.")
			step = `\approx «g»`
		}
		w.gives(t.Distance, step)
		return err
	})
}
