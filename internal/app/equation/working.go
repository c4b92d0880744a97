package equation

import (
	"fmt"
	"math"
	"regexp"
	"strings"

	"rbmp/internal/app/task"
	"rbmp/internal/base/number"
)

// mean is the symbol of the distance that a formula gives.
const mean = `\mathbb{E}[X]`

// working is a formula with numbers put in.
type working struct {
	// values holds each symbol's value by its LaTeX, and any other that steps need.
	values values
	// steps are LaTeX in which «name» stands for a value.
	steps  []string
	result float64
	// isShare is set if the result is no distance, and isAverage if it is a mean over random counts.
	isShare, isAverage bool
	// resultUnit is set if the result has a unit that is not the one of length.
	resultUnit string
	// python is set if the function has these numbers written into it.
	python string
	notes  []string
}

type values map[string]float64

func (w *working) note(format string, args ...any) {
	w.notes = append(w.notes, fmt.Sprintf(format, args...))
}

var placeholder = regexp.MustCompile(`«[^»]*»`)

// filled returns a step with its numbers. One that could be misread within a term gets brackets.
func (w *working) filled(step string) (string, error) {
	var err error
	text := placeholder.ReplaceAllStringFunc(step, func(found string) string {
		value, ok := w.values[strings.Trim(found, "«»")]
		if !ok {
			err = fmt.Errorf("%s has no value in %s", found, step)
		}
		written := numberTeX(value)
		if (value < 0 || strings.Contains(written, `\times`)) && !strings.HasSuffix(step, "= "+found) {
			return "(" + written + ")"
		}
		return written
	})
	return text, err
}

// numberTeX writes the digits that the page's tables show.
func numberTeX(value float64) string {
	digits, exponent, scientific := strings.Cut(strings.ReplaceAll(number.Short(value), ",", ""), "e")
	if scientific {
		return digits + ` \times 10^{` + exponent + `}`
	}
	return digits
}

// onLine makes the work of a formula for m ≤ n points on a line. On a network, the line is one street.
func onLine(do func(w *working, c task.LineCase) error) func(task.Numbers) (*working, error) {
	return func(numbers task.Numbers) (*working, error) {
		w := &working{}
		switch street := numbers.Network; {
		case numbers.Line != nil:
			return w, w.onLine(*numbers.Line, do)
		case street != nil:
			w.note("These are for one average street, with its counts rounded.")
			return w, w.onLine(rounded(street.Mu*street.Length, street.Lambda*street.Length, street.Length), do)
		}
		return nil, nil
	}
}

func rounded(m, n, length float64) task.LineCase {
	return task.LineCase{M: max(int(math.Round(m)), 1), N: max(int(math.Round(n)), 1), Length: length}
}

// swapped explains why m is not the number of riders.
const swapped = "Riders outnumber vehicles here, so the two change roles."

func (w *working) onLine(c task.LineCase, do func(*working, task.LineCase) error) error {
	if c.M > c.N {
		c.M, c.N = c.N, c.M
		w.note(swapped)
	}
	m, n := float64(c.M), float64(c.N)
	w.values = values{"m": m, "n": n, "d": n - m, "N": m + n, "L": c.Length, `\mu`: m / c.Length, `\lambda`: n / c.Length}
	return do(w, c)
}

// gives records the distance that the formula gives, and the step that leads to it.
func (w *working) gives(distance float64, step string) {
	w.result, w.values[mean] = distance, distance
	w.steps = append(w.steps, mean+" "+step+" = «"+mean+"»")
}
