package rbmp

import "math"

// negligible is a probability below which the rest of a falling series cannot
// change a float64 sum. Stopping there also keeps clear of slow subnormals.
const negligible = 1e-30

// ClosedForm estimates the expected distance by [ClosedFormUncorrected] less
// the step correction (n−m)/(2n(m+n)) (Eq. 21). It takes O(m) time.
func ClosedForm(m, n int) (float64, error) {
	return corrected(ClosedFormUncorrected, m, n)
}

// ClosedFormUncorrected estimates the expected distance as if the unmatched
// points cut the line into n−m+1 like, balanced stretches (Eq. 12–13). Those
// equations are undefined at m = n, where it returns [Balanced].
func ClosedFormUncorrected(m, n int) (float64, error) {
	m, n, err := ordered(m, n)
	if err != nil {
		return 0, err
	}
	if m == n {
		return Balanced(n)
	}
	area, central := 0.0, 1.0
	chance := float64(n-m) / float64(n) // that a stretch holds this many pairs
	for pairs := 1; pairs <= m && chance > negligible; pairs++ {
		chance *= float64(m-pairs+1) / float64(n-pairs)
		central = nextCentral(central, pairs)
		area += chance * float64(pairs) / (2 * central)
	}
	return area * float64(n-m+1) / (float64(m) * float64(m+n)), nil
}

// stepCorrection is the term of section 2.4.4, for m ≤ n.
func stepCorrection(m, n int) float64 {
	return float64(n-m) / (2 * float64(n) * float64(m+n))
}

func corrected(formula func(m, n int) (float64, error), m, n int) (float64, error) {
	distance, err := formula(m, n)
	if err != nil {
		return 0, err
	}
	return distance - stepCorrection(min(m, n), max(m, n)), nil
}

// BoundaryFree estimates the expected distance by the earlier formula of Shen,
// Zhai and Ouyang, which ignores the line's ends (Eq. 20). It takes O(m) time.
func BoundaryFree(m, n int) (float64, error) {
	m, n, err := ordered(m, n)
	if err != nil {
		return 0, err
	}
	// The bracket of Eq. 20 sums to (1−rⁱ)/(1−r), with r = (i−1)/n.
	sum := 0.0
	for i := 1; i <= m; i++ {
		free := float64(n-i+1) / float64(n) // 1−r
		if float64(i)*free > 40 {           // rⁱ < e⁻⁴⁰
			sum += 1 / free
		} else {
			sum -= math.Expm1(float64(i)*math.Log1p(-free)) / free
		}
	}
	return sum / (2 * float64(m) * float64(n+1)), nil
}

// SurplusLimit returns 1/(2n), which every estimate approaches when n supply
// points far outnumber demand (Eq. 20; on a line of length L, Eq. 24).
func SurplusLimit(n int) (float64, error) {
	if _, _, err := ordered(1, n); err != nil {
		return 0, err
	}
	return 0.5 / float64(n), nil
}
