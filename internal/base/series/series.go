// Package series sums the exact formulas of docs/methods/exact-formula.md. The counts
// must have 1 ≤ m ≤ n. The larger need not be whole, which lets an estimate vary smoothly with it.
package series

// negligible ends a sum. The weight t starts near 4m/N ≥ 1e-7, and once it falls it keeps falling.
const negligible = 1e-36

// Line returns the expected distance per pair on a line of length 1.
func Line(m int, n float64) float64 {
	halfSurplus := (n - float64(m)) / 2
	sum := 0.0
	for term := first(m, n); term.next(); {
		sum += term.weight * (term.s*term.central + halfSurplus*term.level())
	}
	return sum / (float64(m) * (float64(m) + n + 1))
}

// Ring returns the expected distance per pair on a ring of length 1.
func Ring(m int, n float64) float64 {
	surplus := n - float64(m)
	sum := 0.0
	for term := first(m, n); term.next(); {
		ballot := 1.0
		if term.s < term.m {
			ballot = surplus / (term.m + n - 2*term.s)
		}
		sum += term.weight * ballot * term.level()
	}
	return sum / (2 * float64(m))
}

// term holds t(s) as weight and c(s) as central.
type term struct{ m, n, s, weight, central float64 }

func first(m int, n float64) term { return term{m: float64(m), n: n, weight: 1, central: 1} }

// next moves on to s+1, and reports whether the sum has such a term.
func (t *term) next() bool {
	if t.s == t.m || t.weight <= negligible {
		return false
	}
	left := t.m + t.n - 2*t.s
	t.weight *= 4 * (t.m - t.s) * (t.n - t.s) / (left * (left - 1))
	t.s++
	t.central *= 1 - 0.5/t.s
	return true
}

func (t *term) level() float64 { return 1 - (2*t.s+1)*t.central*t.central }
