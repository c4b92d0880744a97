package estimate

import (
	"iter"
	"math"

	"rbmp/internal/base/series"
)

// A summing says how the formula's sums over the pairs are taken.
type summing bool

const (
	termByTerm summing = false
	// inStrides takes O(log m) time, and is good to 1 part in 10,000.
	inStrides summing = true
)

// fewPairs is the most pairs for which strides save no time.
const fewPairs = 4096

// strides covers 1 to m with runs of whole numbers, and yields the middle and the size of each.
// The terms change fastest at the two ends, so the runs are shortest there.
func strides(m int) iter.Seq2[float64, float64] {
	return func(yield func(middle, size float64) bool) {
		for done := 0; done < m; {
			half := min(done, m-done) / 128
			if !yield(float64(done+half+1), float64(2*half+1)) {
				return
			}
			done += 2*half + 1
		}
	}
}

// exact is the value on a [Line] or a [Ring] of length 1.
func (how summing) exact(shape Shape, m int, n float64) float64 {
	if how == termByTerm || m <= fewPairs {
		if shape == Ring {
			return series.Ring(m, n)
		}
		return series.Line(m, n)
	}
	pairs, sum := float64(m), 0.0
	first := logFactorial(pairs) + logFactorial(n) - logFactorial(pairs+n)
	for s, size := range strides(m) {
		// These are t(s) and c(s) of docs/methods/exact-formula.md.
		weight := math.Exp(first + s*math.Log(4) + logFactorial(pairs+n-2*s) - logFactorial(pairs-s) - logFactorial(n-s))
		central := math.Exp(logFactorial(s-0.5)-logFactorial(s)) / math.SqrtPi
		level := 1 - (2*s+1)*central*central
		switch {
		case shape == Line:
			sum += size * weight * (s*central + (n-pairs)/2*level) / (pairs + n + 1)
		case s < pairs:
			sum += size * weight * level * (n - pairs) / (pairs + n - 2*s) / 2
		default:
			sum += weight * level / 2
		}
	}
	return sum / pairs
}

// searchedShare is the mean cost of a pair when all m·n costs are independent unit exponentials.
func (how summing) searchedShare(m int, n float64) float64 {
	sum, harmonic := 0.0, 0.0
	if how == termByTerm || m <= fewPairs {
		for j := range m {
			harmonic += 1 / (n - float64(j))
			sum += harmonic / float64(j+1)
		}
		return sum / float64(m)
	}
	for j, size := range strides(m) {
		step := 1 / (n - j + 1)
		sum += size * (harmonic + step*(size+1)/2) / j
		harmonic += size * step
	}
	return sum / float64(m)
}

func logFactorial(x float64) float64 {
	value, _ := math.Lgamma(x + 1)
	return value
}
