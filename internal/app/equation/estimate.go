package equation

import (
	"math"

	"rbmp/internal/app/task"
	"rbmp/pkg/estimate"
)

const localPart = `\text{Local}`

// estimateEntry is the formula of package estimate.
var estimateEntry = entry{
	key: "estimate", name: "Our formula", kind: "an estimate for any network",
	about: "A local part, for the vehicles near each rider, and a long-range part, for the chance surpluses of whole districts. " +
		"It is an estimate, and is not in the paper.",
	lines: []line{
		{"", mean + ` \approx \left( ` + localPart + `^{3/2} + S \right)^{2/3}`},
		{"", localPart + ` = \int_0^1 (1-q)^{1/a(m, n)} \, dR(q)`},
		{"", `a(u, v) = \frac{1}{u} \sum_{i=0}^{u-1} \sum_{j=0}^{u-1-i} \frac{1}{(u-i)(v-j)}`},
		{"", `S = \sum_{j=1}^{\lceil \log_2(m) \rceil} [H(k_j) - H(k_{j-1})] \cdot \left( \frac{G(q_j)}{G_\text{line}(q_j)} \right)^{3/2}`},
		{"", `k_j = \min(2^j, m), \quad q_j = \frac{1}{\frac{2m}{k_{j-1} + k_j} + \frac{(n-m)^2}{3(m+n)}}`},
		{"", `H(k) = \left( \frac{k}{m} \right)^{3/2} \cdot [E(k, kn/m)^{3/2} - A(a(k, kn/m))^{3/2}]`},
		{"", `A(x) = \frac{x(1+3x)}{2(1+x)(1+2x)}`},
		{"", `G_\text{line}(q) = \frac{q}{4} (2 + q + 2^{-1/4} q)`},
	},
	symbols: []symbol{
		distanceSymbol, fewerSymbol, moreSymbol,
		{localPart, "the distance if all distances were independent", length},
		{"S", "the long-range part, which is a distance to the power 3/2", pure},
		{"R(q)", "the network’s radius: the mean distance within which a share *q* of the points lies", pure},
		{"G(q)", "its growth: how far a surplus of that share must move to get through its narrowest way out", pure},
		{"a(u, v)", "the mean share that must be searched, for *u* points against *v*", pure},
		{"k_j, q_j", "the pairs at scale *j*, and the share of the network that they range over", pure},
		{"H(k)", "what the local part misses on a stretch of line that holds *k* pairs", pure},
		{"E(u, v)", "the exact value on a line of length 1", pure},
		{`A, G_\text{line}`, "the local part and *G* on that line", pure},
	},
	notes: []string{
		"*R* and *G* are measured at four shares to each doubling. Between those, *R* and the ratio of the two *G* are interpolated.",
		"On one-way streets each is measured both towards a point and away from it. The direction in which the fewer side looks has weight *n*/(*m* + *n*).",
	},
	derivation: "any-network-the-estimate",
	work:       workEstimate,
}

// keyFor returns the key to open. The estimate has a form for unlike spreads, and on a line or a ring it is the exact formula.
func keyFor(in task.Equation) string {
	if in.Key == estimateEntry.key && in.Profile != nil {
		if in.Profile.Unlike != nil {
			return unlikeEntry.key
		}
		switch in.Profile.Profile.Shape {
		case estimate.Line:
			return "exact"
		case estimate.Ring:
			return "ring"
		}
	}
	return in.Key
}

func workEstimate(numbers task.Numbers) (*working, error) {
	c := numbers.Profile
	if c == nil || c.Unlike != nil {
		return nil, nil
	}
	// With no growth the library leaves out the long-range part.
	flat := c.Profile
	flat.Inward.Growth = make([]float64, len(flat.Inward.Growth))
	flat.Outward.Growth = flat.Inward.Growth

	return workAtCounts(c, func(w *working, m, n float64) error {
		distance, err := c.Profile.Counts(m, n)
		if err != nil {
			return err
		}
		w.values[localPart], err = flat.Counts(m, n)
		w.values["S"] = math.Pow(distance, 1.5) - math.Pow(w.values[localPart], 1.5)
		w.gives(distance, `\approx \left( «`+localPart+`»^{3/2} + «S» \right)^{2/3}`)
		return err
	})
}

// workAtCounts works either form of the estimate at a case's counts, or at their rounded means.
func workAtCounts(c *task.ProfileCase, work func(w *working, m, n float64) error) (*working, error) {
	riders, vehicles := c.Expected(c.Profile.Length)
	counts := rounded(riders, vehicles, c.Profile.Length)
	w := &working{python: c.Python()}
	err := w.onLine(counts, func(w *working, _ task.LineCase) error { return work(w, float64(counts.M), float64(counts.N)) })
	if err != nil {
		return nil, err
	}
	return w, w.average(c)
}

// average makes the result the page's own, where that is a mean over random counts.
func (w *working) average(c *task.ProfileCase) (err error) {
	if c.Poisson() {
		w.note("The counts vary at random. This is the formula at their means, rounded.")
		w.isAverage = true
		var split estimate.Split
		split, err = c.Evaluate()
		w.result = split.Distance
	}
	return err
}
