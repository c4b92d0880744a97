package rbmp

import (
	"math"

	"rbmp/internal/base/fault"
	"rbmp/internal/base/series"
)

// Exact returns the true expected distance. The formula is not in the paper;
// docs/methods/exact-formula.md derives it. With N = m+n, d = n−m, c(s) = C(2s,s)/4ˢ
// and t(s) = 4ˢ·C(N−2s, m−s)/C(N,m), it is
//
//	1/(m(N+1)) · Σ_{s=1..m} t(s)·[s·c(s) + (d/2)·(1 − (2s+1)·c(s)²)]
//
// It takes O(m) time at most.
func Exact(m, n int) (float64, error) {
	m, n, err := ordered(m, n)
	if err != nil {
		return 0, err
	}
	return series.Line(m, float64(n)), nil
}

// Ring returns the true expected distance on a ring of length 1, where a pair
// may go either way round. In the notation of [Exact], reading 0/0 as 1, it is
//
//	1/(2m) · Σ_{s=1..m} d/(N−2s) · t(s)·(1 − (2s+1)·c(s)²)
//
// It takes O(m) time at most.
func Ring(m, n int) (float64, error) {
	m, n, err := ordered(m, n)
	if err != nil {
		return 0, err
	}
	return series.Ring(m, float64(n)), nil
}

// Endless returns the limit of the exact distance on an ever longer line with
// densities μ < λ (in either order):
//
//	(λ+μ)/(2μ(λ−μ)) · (1 − (2/π)·E(x)),  x = 4μλ/(λ+μ)²
//
// where E is the complete elliptic integral of the second kind. With equal
// densities the distance has no limit, and the error is [ErrNotApplicable].
func Endless(mu, lambda float64) (float64, error) {
	if err := positive("a density", mu, lambda); err != nil {
		return 0, err
	}
	mu, lambda = min(mu, lambda), max(mu, lambda)
	if mu == lambda {
		return 0, fault.New(ErrNotApplicable, "with equal densities the distance grows without limit")
	}
	imbalance := (lambda - mu) / (lambda + mu)
	x := 4 * (mu / (lambda + mu)) * (lambda / (lambda + mu))
	return ellipticShortfall(x, imbalance) / (2 * mu * imbalance), nil
}

// ellipticShortfall returns 1 − (2/π)·E(x), given also √(1−x).
func ellipticShortfall(x, complement float64) float64 {
	if x < 0.5 { // the series avoids cancellation
		sum, central, power := 0.0, 1.0, 1.0
		for s := 1; s <= 60; s++ {
			central, power = nextCentral(central, s), power*x
			sum += central * central * power / float64(2*s-1)
		}
		return sum
	}
	// The arithmetic-geometric mean doubles its digits each round.
	a, b, deficit, scale := 1.0, complement, x/2, 1.0
	for a-b > 1e-15*a {
		deficit += scale * (a - b) * (a - b) / 4
		a, b, scale = (a+b)/2, math.Sqrt(a*b), 2*scale
	}
	return 1 - (1-deficit)/a
}
