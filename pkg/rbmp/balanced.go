package rbmp

import "math"

// nextCentral turns c(s−1) into c(s), where c(s) = C(2s,s)/4ˢ and c(0) = 1.
// The binomial itself overflows near s = 515.
func nextCentral(previous float64, s int) float64 {
	return previous * (1 - 0.5/float64(s))
}

// Area returns B(n) = n·2²ⁿ⁻¹/C(2n,n), the expected area between the axis and
// a walk of n unit steps up and n down (Eq. 4). It takes O(n) time.
func Area(n int) (float64, error) {
	if _, _, err := ordered(n, n); err != nil {
		return 0, err
	}
	central := 1.0
	for s := 1; s <= n; s++ {
		central = nextCentral(central, s)
	}
	return float64(n) / (2 * central), nil
}

// AreaLimit returns n·√(πn)/2, which [Area] approaches as n grows (Eq. 4).
func AreaLimit(n int) (float64, error) {
	distance, err := BalancedLimit(n)
	return 2 * float64(n) * float64(n) * distance, err
}

// Balanced estimates the expected distance with n points on each side as
// B(n)/(2n²) (Eq. 6). It is the exact value times (2n+1)/(2n).
func Balanced(n int) (float64, error) {
	area, err := Area(n)
	if err != nil {
		return 0, err
	}
	return area / (2 * float64(n) * float64(n)), nil
}

// BalancedLimit returns ¼√(π/n), which [Balanced] approaches as n grows (Eq. 6).
func BalancedLimit(n int) (float64, error) {
	if _, _, err := ordered(n, n); err != nil {
		return 0, err
	}
	return math.Sqrt(math.Pi/float64(n)) / 4, nil
}
