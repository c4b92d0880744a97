package estimate

import (
	"fmt"
	"testing"

	"rbmp/internal/test/testkit"
)

func TestStridesAgreeWithEveryTerm(t *testing.T) {
	for _, m := range []int{fewPairs + 1, 30_000, 1_000_000} {
		for _, surplus := range []float64{0, 1, 7.5, 300, 5000, 3e6} {
			n, name := float64(m)+surplus, fmt.Sprint(m, " and ", surplus, " more")
			testkit.Near(t, "line, "+name, inStrides.exact(Line, m, n), termByTerm.exact(Line, m, n), 1e-4)
			testkit.Near(t, "ring, "+name, inStrides.exact(Ring, m, n), termByTerm.exact(Ring, m, n), 1e-4)
			testkit.Near(t, "share, "+name, inStrides.searchedShare(m, n), termByTerm.searchedShare(m, n), 1e-4)
		}
	}
}
