package equation

import (
	"slices"

	"rbmp/internal/app/task"
	"rbmp/pkg/rbmp"
)

const (
	correction       = ` - \frac{n-m}{2n(m+n)}`
	correctionWorked = ` - \frac{«n» - «m»}{2 \cdot «n» \cdot («m» + «n»)}`
	closedForm       = ` \approx \frac{n-m+1}{m(m+n)} \sum_{i=0}^{m} P(i) B(i)`
	closedFormWorked = `\approx \frac{«n» - «m» + 1}{«m» \cdot («m» + «n»)} \cdot «sum»`
	recursion        = ` \approx \frac{1}{m} Z_0(m)`
	recursionWorked  = `\approx \frac{1}{«m»} \cdot «Z_0(m)»`

	closedFormNote = "Eq. 12 is undefined for equal sides, so Eq. 6 is used there. The paper writes *m′* for *i*."
	recursionNote  = "The paper writes *m′* for *i* and E[*Ẑ*] for *Z*, and gives Eq. 17 as a sum, of which this is the closed form."
)

var (
	areaLine   = line{"4", `B(i) = \frac{i \, 2^{2i-1}}{\binom{2i}{i}}`}
	areaSymbol = symbol{"B(i)", "the mean area under a walk of *i* steps up and *i* down", pure}

	unitDistanceSymbol = symbol{mean, "the mean distance of a pair, on a line of length 1", pure}
	scaleSymbol        = symbol{"L", "the length of the line, which scales that distance", length}
	unitLineSymbols    = []symbol{unitDistanceSymbol, fewerSymbol, moreSymbol, scaleSymbol}

	closedFormLines   = []line{{"12", `P(i) = \frac{\binom{n-i-1}{n-m-1}}{\binom{n}{n-m}}`}, areaLine}
	closedFormSymbols = []symbol{{"P(i)", "the chance that a segment between two spare points holds *i* pairs", pure}, areaSymbol}

	recursionLines = []line{
		{"18", `Z_d(a) = l \, B(a)`},
		{"18", `Z_0(m) = \sum_{i=0}^{m} P_0(i \mid m) [l \, B(i) + Z_1(m-i)]`},
		{"18", `Z_k(a) = \sum_{i=0}^{a} P_k(i \mid a) [l \, B(i) - l \, (2i - 2R(i)) + Z_{k+1}(a-i)], \quad 0 < k < d`},
		{"14", `P_k(i \mid a) = \frac{\binom{a}{i} \binom{a+d-k}{i}}{\binom{2a+d-k}{2i}} \cdot \frac{d-k}{2a+d-k-2i}`},
		{"17", `R(i) = \frac{4^i}{\binom{2i}{i}} - 1`},
		areaLine,
	}
	recursionSymbols = []symbol{
		surplusSymbol,
		{"l", "the gap between neighbouring points", pure},
		{"Z_0(m)", "the total distance of all pairs", pure},
		{"Z_k(a)", "the total distance of the *a* pairs that lie beyond the *k*-th spare point", pure},
		{`P_k(i \mid a)`, "the chance that *i* of them come before the next spare point", pure},
		{"R(i)", "how often a walk of *i* steps up and *i* down returns to zero, on average", pure},
		areaSymbol,
	}
	unitGapLine = line{"", `l = \frac{1}{m+n}, \quad d = n - m`}

	recursionPython  = []string{"eq22", "eq19", "areas", "counts"}
	closedFormPython = []string{"eq21", "eq13", "areas", "counts"}
)

// unitLineEntries are the paper's formulas for counts on a line of length 1.
var unitLineEntries = []entry{{
	key: "eq6", name: "Eq. 6", kind: "equal sides",
	about: "With as many vehicles as riders, the total distance is the area under a random walk.",
	lines: []line{
		{"6", mean + ` \approx \frac{1}{2n} \cdot \frac{2^{2n-1}}{\binom{2n}{n}}`},
		{"6", mean + ` \to \frac{1}{4} \sqrt{\frac{\pi}{n}}, \quad n \gg 1`},
	},
	symbols: []symbol{unitDistanceSymbol, {"n", "the number of riders, and of vehicles", pure}, scaleSymbol},
	notes:   []string{"It is the exact value times (2*n* + 1)/(2*n*)."},
	python:  []string{"eq6", "areas", "counts"},
	work:    onUnitLine(workBalanced),
}, {
	key: "eq13", name: "Eq. 13", kind: "the closed form, uncorrected", covers: []int{4, 12},
	about:   "The spare points cut the line into like segments, each with equal sides. Eq. 21 corrects it.",
	lines:   append([]line{{"13", mean + closedForm}}, closedFormLines...),
	symbols: slices.Concat(unitLineSymbols, closedFormSymbols),
	notes:   []string{closedFormNote, "This is the last line of the printed equation. Its first line lacks the factor 1/*m*."},
	python:  closedFormPython[1:],
	work:    onUnitLine(workClosedForm(rbmp.ClosedFormUncorrected, closedFormWorked)),
}, {
	key: "eq21", name: "Eq. 21", kind: "the closed form",
	about:   "Eq. 13, less a correction because matched points lie closer together than others. It is meant for a large surplus.",
	lines:   append([]line{{"21", mean + closedForm + correction}}, closedFormLines...),
	symbols: slices.Concat(unitLineSymbols, closedFormSymbols),
	notes:   []string{closedFormNote},
	python:  closedFormPython,
	work:    onUnitLine(workClosedForm(rbmp.ClosedForm, closedFormWorked+correctionWorked)),
}, {
	key: "eq19", name: "Eq. 19", kind: "the recursion, uncorrected", covers: []int{14, 15, 16, 17, 18},
	about:   "It adds up the segments between spare points, one after another. This is the paper’s upper bound, which Eq. 22 corrects.",
	lines:   slices.Concat([]line{{"19", mean + recursion}}, recursionLines, []line{unitGapLine}),
	symbols: slices.Concat(unitLineSymbols, recursionSymbols),
	notes:   []string{recursionNote, "Eq. 18 is Eq. 15 less the saving of Eq. 16, which is *l*(2*i* − 2*R*(*i*))."},
	python:  recursionPython[1:],
	work:    onUnitLine(workRecursion(false)),
}, {
	key: "eq22", name: "Eq. 22", kind: "the recursion",
	about:   "Eq. 19, less a correction because matched points lie closer together than others. It is meant for any surplus.",
	lines:   slices.Concat([]line{{"22", mean + recursion + correction}}, recursionLines, []line{unitGapLine}),
	symbols: slices.Concat(unitLineSymbols, recursionSymbols),
	notes:   []string{recursionNote},
	python:  recursionPython,
	work:    onUnitLine(workRecursion(true)),
}, {
	key: "eq20", name: "Eq. 20", kind: "the earlier formula",
	about: "The general formula of Shen, Zhai and Ouyang, on a line. It ignores the line’s ends.",
	lines: []line{
		{"20", mean + ` \approx \frac{1}{2m(n+1)} \sum_{i=1}^{m} \left[ \sum_{k=1}^{i} k r_i^{k-1} (1 - r_i) + i r_i^i \right]` +
			` = \frac{1}{2m(n+1)} \sum_{i=1}^{m} \frac{1 - r_i^i}{1 - r_i}`},
		{"", `r_i = \frac{i-1}{n}`},
	},
	symbols: append(slices.Clone(unitLineSymbols), symbol{"r_i", "the share of vehicles that are taken before the *i*-th rider’s turn", pure}),
	notes:   []string{"The first form is the printed one. We compute the second, in which the bracket is summed."},
	python:  []string{"eq20", "counts"},
	work: onUnitLine(func(w *working, c task.LineCase) error {
		distance, err := rbmp.BoundaryFree(c.M, c.N)
		w.values["sum"] = distance * 2 * w.values["m"] * (w.values["n"] + 1)
		w.gives(distance, `\approx \frac{1}{2 \cdot «m» \cdot («n» + 1)} \cdot «sum»`)
		return err
	}),
}}

// onUnitLine is onLine for a formula that leaves out the length. A last step takes its result to the case's own line.
func onUnitLine(do func(*working, task.LineCase) error) func(task.Numbers) (*working, error) {
	return onLine(func(w *working, c task.LineCase) error {
		err := do(w, c)
		if c.Length != 1 {
			w.result *= c.Length
			w.values["scaled"] = w.result
			w.steps = append(w.steps, `L \cdot `+mean+` = «L» \cdot «`+mean+`» = «scaled»`)
		}
		return err
	})
}

// balance puts the smaller count on both sides.
func (w *working) balance(c task.LineCase) {
	if c.M != c.N {
		w.notes = []string{"The sides are not equal here, so both are given the smaller count."}
		w.values["n"], w.values[`\lambda`] = w.values["m"], w.values[`\mu`]
	}
}

func workBalanced(w *working, c task.LineCase) error {
	w.balance(c)
	distance, err := rbmp.Balanced(c.M)
	w.values["2n"] = 2 * w.values["n"]
	w.gives(distance, `\approx \frac{1}{«2n»} \cdot \frac{2^{«2n» - 1}}{\binom{«2n»}{«n»}}`)
	return err
}

func workClosedForm(formula func(m, n int) (float64, error), step string) func(*working, task.LineCase) error {
	return func(w *working, c task.LineCase) error {
		if c.M == c.N {
			w.note("The sides are equal here, so this is Eq. 6.")
			return workBalanced(w, c)
		}
		if err := w.sumClosedForm(c); err != nil {
			return err
		}
		distance, err := formula(c.M, c.N)
		w.gives(distance, step)
		return err
	}
}

// sumClosedForm adds the step that gives the sum in Eq. 13.
func (w *working) sumClosedForm(c task.LineCase) error {
	uncorrected, err := rbmp.ClosedFormUncorrected(c.M, c.N)
	w.values["sum"] = uncorrected * w.values["m"] * w.values["N"] / (w.values["d"] + 1)
	w.steps = append(w.steps, `\sum_{i=0}^{«m»} P(i) B(i) = «sum»`)
	return err
}

// recurse sets the values of the recursion on a line of some length, and returns Eq. 19 and Eq. 22 there.
func (w *working) recurse(c task.LineCase, length float64) (eq19, eq22 float64, err error) {
	eq19, err = rbmp.RecursiveUncorrected(c.M, c.N)
	eq19 *= length
	w.values["l"], w.values["Z_0(m)"] = length/w.values["N"], eq19*w.values["m"]
	// The library's own subtraction would run the recursion again.
	return eq19, eq19 - length*w.values["d"]/(2*w.values["n"]*w.values["N"]), err
}

func workRecursion(corrected bool) func(*working, task.LineCase) error {
	return func(w *working, c task.LineCase) error {
		eq19, eq22, err := w.recurse(c, 1)
		if corrected {
			w.gives(eq22, recursionWorked+correctionWorked)
		} else {
			w.gives(eq19, recursionWorked)
		}
		return err
	}
}
