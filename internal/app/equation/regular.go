package equation

import (
	"math"
	"slices"

	"rbmp/internal/app/task"
	"rbmp/pkg/rbmp"
)

const (
	local          = `\text{local}`
	continuityNote = "The −½ in *z* is as printed in Eq. 31 and 33, although Eq. 30 and 32 imply +½."
	localNote      = "The paper cites Eq. 23 and 24 for the local distance, which leave out a small surplus. " +
		"We use Eq. 26, which is Eq. 23 at equal densities, and interpolate between whole counts."
)

var (
	alphaLine = line{"29", `\alpha \approx \frac{P(\delta) \, e(\delta)}{\mu L}`}
	localLine = line{"28", local + ` \approx L \sum_{i=\lfloor \mu L \rfloor}^{\lceil \mu L \rceil}` +
		` \sum_{j=\lfloor \lambda L \rfloor}^{\lceil \lambda L \rceil}` +
		` (1 - |i - \mu L|) \cdot (1 - |j - \lambda L|) \cdot Y(i, j)`}
	d1Line  = line{"38", `d_1 \approx \frac{e(\delta)}{4\mu}`}
	d2Lines = []line{
		{"37", `d_2 \approx \sum_{k=0}^{\kappa} k L p_k`},
		{"36", `p_k = q^{\sum_{i=0}^{k-1} (D-1)^{i+1}} \left[ 1 - q^{(D-1)^{k+1}} \right]`},
		{"", `q = 1 - P(-\delta), \quad \kappa = 10`},
	}
	d3Line      = line{"39", `d_3 \approx \frac{\mu \, e(-\delta)}{4\lambda^2}`}
	chanceLine  = line{"30, 32", `P(x) = \Phi\left( \frac{x - 1/2}{\sigma} \right)`}
	excessLines = []line{{"31, 33", `e(x) = x + \sigma \frac{\phi(z(x))}{1 - \Phi(z(x))}`}, {"", `z(x) = \frac{-x - 1/2}{\sigma}`}}
	normalLine  = line{"", `\delta = (\mu - \lambda) L, \quad \sigma = \sqrt{(\mu + \lambda) L}`}

	streetSymbols = []symbol{muSymbol, lambdaSymbol, {"L", "the length of a street", length}}
	normalSymbols = []symbol{
		{`\delta`, "the mean of a street’s riders less its vehicles", pure},
		{`\sigma`, "the standard deviation of that difference", pure},
		{`\Phi, \phi`, "the standard normal distribution function, and its density", pure},
	}
	alphaSymbol   = symbol{`\alpha`, "the share of pairs that leave their street", pure}
	localSymbols  = []symbol{{local, "the distance of a pair within one street", length}, {"Y(i, j)", "Eq. 22 for *i* and *j* points", pure}}
	d1Symbol      = symbol{"d_1", "the distance from a rider to the nearer junction", length}
	d3Symbol      = symbol{"d_3", "the distance from the last junction to the vehicle", length}
	shortSymbol   = symbol{`P(\delta)`, "the chance that a street has riders left over", pure}
	ridersSymbol  = symbol{`e(\delta)`, "the mean number of riders left over, on a street that has some", pure}
	vehicleSymbol = symbol{`e(-\delta)`, "the mean number of spare vehicles, on a street that has some", pure}
	d2Symbols     = []symbol{
		{"d_2", "the distance along whole streets in between", length},
		{"D", "the number of streets at a junction", pure},
		{"q", "the chance that a street has no spare vehicle", pure},
		{"p_k", "the chance that the search passes *k* whole streets", pure},
		{`\kappa`, "how many layers of streets it searches", pure},
	}
)

// networkEntries are Eq. 27 and its parts.
var networkEntries = []entry{{
	key: "eq27", name: "Eq. 27", kind: "a regular network", covers: []int{34},
	about: "It averages over two kinds of pair: those on one street, and those that must leave it, in three legs. " +
		"Its parts are Eq. 29 for *α*, Eq. 28 for the local distance, and Eq. 38, Eq. 37 and Eq. 39 for the legs.",
	lines: slices.Concat([]line{
		{"27, 34", mean + ` \approx (1 - \alpha) \cdot ` + local + ` + \alpha (d_1 + d_2 + d_3)`}, alphaLine, localLine, d1Line,
	}, d2Lines, []line{d3Line, chanceLine}, excessLines, []line{normalLine}),
	symbols: slices.Concat([]symbol{distanceSymbol}, streetSymbols, []symbol{alphaSymbol}, localSymbols, []symbol{d1Symbol}, d2Symbols,
		[]symbol{d3Symbol, shortSymbol, ridersSymbol, vehicleSymbol}, normalSymbols),
	notes:  []string{localNote, continuityNote},
	python: append([]string{"eq27", "alpha", "local", "d1", "d2", "d3", "chance", "excess", "street"}, recursionPython...),
	work:   onStreets(mean, mean+` \approx (1 - «\alpha») \cdot «`+local+`» + «\alpha» \, («d_1» + «d_2» + «d_3») = «`+mean+`»`),
}, {
	key: "alpha", name: "Eq. 29", kind: "the share α of pairs that leave their street", covers: []int{29, 30, 31},
	about:   "A part of Eq. 27. A street’s riders less its vehicles are taken to be normally distributed.",
	lines:   slices.Concat([]line{alphaLine, chanceLine}, excessLines, []line{normalLine}),
	symbols: slices.Concat([]symbol{alphaSymbol}, streetSymbols, []symbol{shortSymbol, ridersSymbol}, normalSymbols),
	notes:   []string{continuityNote},
	python:  []string{"alpha", "chance", "excess", "street"},
	work:    onStreets(`\alpha`, `\alpha \approx \frac{«P(\delta)» \cdot «e(\delta)»}{«\mu» \cdot «L»} = «\alpha»`),
}, {
	key: "local", name: "Eq. 28", kind: "the local distance", covers: []int{28},
	about:   "A part of Eq. 27. Each street is taken as a line by itself, with its mean counts.",
	lines:   []line{localLine},
	symbols: slices.Concat(localSymbols, streetSymbols),
	notes:   []string{localNote},
	python:  append([]string{"local", "street"}, recursionPython...),
	work:    onStreets(local, `\mu L = «m», \quad \lambda L = «n»`, local+` \approx «L» \cdot «unit local» = «`+local+`»`),
}, {
	key: "d1", name: "Eq. 38", kind: "the first leg, d₁", covers: []int{38},
	about:   "A part of Eq. 27. Riders who are left over stand near the ends of their street.",
	lines:   slices.Concat([]line{d1Line}, excessLines, []line{normalLine}),
	symbols: slices.Concat([]symbol{d1Symbol}, streetSymbols, []symbol{ridersSymbol}, normalSymbols),
	notes:   []string{continuityNote},
	python:  []string{"d1", "excess", "street"},
	work:    onStreets("d_1", `d_1 \approx \frac{«e(\delta)»}{4 \cdot «\mu»} = «d_1»`),
}, {
	key: "d2", name: "Eq. 37", kind: "the second leg, d₂", covers: []int{32, 35, 36, 37},
	about:   "A part of Eq. 27. The search spreads from the junction, a layer of streets at a time, until one has a spare vehicle.",
	lines:   slices.Concat(d2Lines, []line{chanceLine, normalLine}),
	symbols: slices.Concat(d2Symbols, streetSymbols, normalSymbols),
	notes:   []string{"The square bracket is Eq. 35."},
	python:  []string{"d2", "chance", "street"},
	work: onStreets("d_2", `q = 1 - \Phi\left( \frac{-«\delta» - 1/2}{«\sigma»} \right) = «q»`,
		`d_2 \approx «L» \sum_{k=0}^{«\kappa»} k p_k = «d_2»`),
}, {
	key: "d3", name: "Eq. 39", kind: "the third leg, d₃", covers: []int{33, 39},
	about:   "A part of Eq. 27. Spare vehicles stand near the ends of their street.",
	lines:   slices.Concat([]line{d3Line}, excessLines, []line{normalLine}),
	symbols: slices.Concat([]symbol{d3Symbol}, streetSymbols, []symbol{vehicleSymbol}, normalSymbols),
	notes:   []string{continuityNote},
	python:  []string{"d3", "excess", "street"},
	work:    onStreets("d_3", `d_3 \approx \frac{«\mu» \cdot «e(-\delta)»}{4 \cdot «\lambda»^2} = «d_3»`),
}}

// onStreets makes the work of Eq. 27 or a part, whose symbol is result.
func onStreets(result string, steps ...string) func(task.Numbers) (*working, error) {
	return func(numbers task.Numbers) (*working, error) {
		c := numbers.Network
		if c == nil {
			return nil, nil
		}
		e, err := rbmp.ExtrapolateNetwork(c.Mu, c.Lambda, c.Length, c.Degree)
		if err != nil {
			return nil, err
		}
		mu, lambda := min(c.Mu, c.Lambda), max(c.Mu, c.Lambda)
		delta, sigma := (mu-lambda)*c.Length, math.Sqrt((mu+lambda)*c.Length)
		below := func(z float64) float64 { return math.Erfc(-z/math.Sqrt2) / 2 }
		w := &working{steps: steps, isShare: result == `\alpha`, values: values{
			mean: e.Distance, `\alpha`: e.Alpha, local: e.Local, "d_1": e.D1, "d_2": e.D2, "d_3": e.D3,
			`\mu`: mu, `\lambda`: lambda, "L": c.Length, "D": max(c.Degree, 2), `\kappa`: 10, `\delta`: delta, `\sigma`: sigma,
			"m": mu * c.Length, "n": lambda * c.Length, "unit local": e.Local / c.Length,
			`P(\delta)`: below((delta - 0.5) / sigma), "q": below((delta + 0.5) / sigma),
			`e(\delta)`: 4 * mu * e.D1, `e(-\delta)`: 4 * lambda * lambda / mu * e.D3,
		}}
		w.result = w.values[result]
		if c.Mu > c.Lambda {
			w.note(swapped)
		}
		if numbers.Outside {
			w.note("The formula does not apply to this case. It is fed the network’s averages, only to show how far off it is.")
		}
		if w.values["m"] < 1-1e-12 {
			w.note("With under one point of a kind on a street, the local counts are raised to 1, and *α* is held to 1 at most.")
			if result != mean {
				w.steps = nil
			}
		}
		return w, nil
	}
}
