package rbmp_test

// These tests follow docs/methods/exact-formula.md in exact rationals, and use its
// letters and the numbers of its identities.

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"rbmp/internal/test/testkit"
	"rbmp/pkg/rbmp"
)

func ratio(a, b int) *big.Rat { return big.NewRat(int64(a), int64(b)) }

func whole(a int) *big.Rat { return ratio(a, 1) }

func plus(a, b *big.Rat) *big.Rat { return new(big.Rat).Add(a, b) }

func minus(a, b *big.Rat) *big.Rat { return new(big.Rat).Sub(a, b) }

func over(a, b *big.Rat) *big.Rat { return new(big.Rat).Quo(a, b) }

func times(factors ...*big.Rat) *big.Rat {
	product := whole(1)
	for _, factor := range factors {
		product.Mul(product, factor)
	}
	return product
}

// sumOver includes both ends.
func sumOver(first, last int, term func(int) *big.Rat) *big.Rat {
	sum := new(big.Rat)
	for i := first; i <= last; i++ {
		sum.Add(sum, term(i))
	}
	return sum
}

func fourTo(s int) *big.Rat { return new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), uint(2*s))) }

func choose(n, k int) *big.Rat {
	return new(big.Rat).SetInt(new(big.Int).Binomial(int64(n), int64(k)))
}

func equalRats(t *testing.T, what string, at []int, got, want *big.Rat) {
	t.Helper()
	if got.Cmp(want) != 0 {
		t.Fatalf("%s at %v: %v, want %v", what, at, got, want)
	}
}

// centralShare is c(s).
func centralShare(s int) *big.Rat { return over(choose(2*s, s), fourTo(s)) }

// walks counts the walks of p steps from 0 to k.
func walks(k, p int) *big.Rat {
	if k > p || (p+k)%2 != 0 {
		return whole(0)
	}
	return choose(p, (p+k)/2)
}

// ballot is f(k,p).
func ballot(k, p int) *big.Rat { return times(ratio(k, p), walks(k, p)) }

// pairWeight is h(p,q).
func pairWeight(p, q int) *big.Rat {
	return sumOver(1, min(p, q), func(k int) *big.Rat { return times(ballot(k, p), ballot(k, q), ratio(1, k)) })
}

// gammaMinima tabulates g(p,q) by its recurrence, for p+q up to steps.
func gammaMinima(steps int) [][]*big.Rat {
	g := make([][]*big.Rat, steps+1)
	for p := range g {
		g[p] = slices.Repeat([]*big.Rat{whole(0)}, steps+1-p)
		for q := 1; p > 0 && p+q <= steps; q++ {
			g[p][q] = times(ratio(1, 2), plus(whole(1), plus(g[p-1][q], g[p][q-1])))
		}
	}
	return g
}

func closedLevelWeight(s int) *big.Rat {
	return times(fourTo(s), ratio(1, 2), minus(whole(1), times(whole(2*s+1), centralShare(s), centralShare(s))))
}

func closedOutsideWeight(s int) *big.Rat { return times(whole(s), fourTo(s), centralShare(s)) }

func rationalExact(m, n int) *big.Rat {
	total := sumOver(1, m, func(s int) *big.Rat {
		return times(choose(m+n-2*s, m-s), plus(closedOutsideWeight(s), times(whole(n-m), closedLevelWeight(s))))
	})
	return over(total, times(choose(m+n, m), whole(m*(m+n+1))))
}

func TestClosedFormsEqualTheirDefiningSums(t *testing.T) {
	const largest = 40
	g := gammaMinima(2 * largest)
	for s := 1; s <= largest; s++ {
		level := sumOver(1, 2*s-1, func(p int) *big.Rat { return times(g[p][2*s-p], pairWeight(p, 2*s-p)) })
		equalRats(t, "level weight", []int{s}, level, closedLevelWeight(s))
		outside := sumOver(1, s, func(k int) *big.Rat {
			return sumOver(k, 2*s-k, func(p int) *big.Rat { return times(whole(2*k), walks(k, p), ballot(k, 2*s-p)) })
		})
		equalRats(t, "outside weight", []int{s}, outside, closedOutsideWeight(s))
	}
}

func TestEachIdentityInTheProofOfTheLevelWeight(t *testing.T) {
	const largest = 20
	g := gammaMinima(2 * largest)
	for s := 1; s <= largest; s++ {
		c, last := centralShare(s), 2*s
		var u, beta, v []*big.Rat
		for p := 0; p <= last; p++ {
			q := last - p
			u = append(u, times(centralShare(p/2), centralShare(q/2)))
			beta = append(beta, over(choose(last, p), fourTo(s)))
			v = append(v, times(u[p], ratio([2]int{p * (2*q + 1), q * (2*p - 1)}[p%2], 2)))
		}
		v = append(v, whole(0))
		spread := whole(0) // D
		for p := 0; p <= last; p++ {
			q, at, even := last-p, []int{s, p}, 1-p%2
			if p > 0 && q > 0 {
				equalRats(t, "(3)", at, pairWeight(p, q), times(fourTo(s), ratio(1, 4*s), u[p]))
			}
			distance := sumOver(0, last, func(i int) *big.Rat { return times(beta[i], whole(max(i-p, p-i))) })
			equalRats(t, "(4)", at, g[p][q], minus(whole(s), distance))
			spread = plus(spread, times(u[p], distance))

			signed := func(weights []*big.Rat) *big.Rat {
				return sumOver(0, last, func(i int) *big.Rat { return times(weights[i], whole((i-s)*max(-1, min(1, i-p)))) })
			}
			equalRats(t, "(6)", at, signed(beta), times(whole(s), beta[p]))
			equalRats(t, "the certificate of (7)", at, minus(v[p], v[p+1]), times(whole(p-s), u[p]))
			equalRats(t, "(7)", at, signed(u), times(whole(2*p*q+(2*even-1)*s), u[p]))
		}
		moment := func(parity int, factor func(p int) int) *big.Rat {
			return sumOver(0, s-parity, func(j int) *big.Rat { p := 2*j + parity; return times(beta[p], u[p], whole(factor(p))) })
		}
		one, pq := func(int) int { return 1 }, func(p int) int { return p * (last - p) }
		at := []int{s}
		equalRats(t, "the sum of u", at, sumOver(0, last, func(p int) *big.Rat { return u[p] }), whole(2))
		equalRats(t, "(8), first sum", at, moment(0, one), times(c, c))
		equalRats(t, "(8), second sum", at, moment(0, pq), times(whole(s*(s-1)), c, centralShare(s-1)))
		equalRats(t, "(8), third sum", at, moment(1, pq), times(whole(s*s), c, centralShare(s-1)))
		equalRats(t, "D", at, spread, times(whole(2*s*(2*s+1)), c, c))
	}
}

func TestExactEqualsItsRationalValue(t *testing.T) {
	for _, m := range []int{1, 2, 3, 10, 40, 150} {
		for _, surplus := range []int{0, 1, 2, 7, 60, 2000} {
			want, _ := rationalExact(m, m+surplus).Float64()
			testkit.Near(t, fmt.Sprintf("Exact(%d, %d)", m, m+surplus), testkit.Must(rbmp.Exact(m, m+surplus)), want, 1e-13)
		}
	}
}

// The integration knows nothing of curves, levels or excursions: it takes the
// least cost over every assignment, for every order of the points.
func TestExactFormulaEqualsDirectIntegration(t *testing.T) {
	const mostPoints = 9
	for m := 1; 2*m <= mostPoints; m++ {
		for n := m; m+n <= mostPoints; n++ {
			total := sumOverOrders(m, n, func(demand, supply []int) *big.Rat {
				return meanOfLeast(assignmentCosts(demand, supply, m+n-1))
			})
			// Unit exponential gaps make a line of mean length m+n+1.
			mean := over(total, times(choose(m+n, m), whole(m*(m+n+1))))
			equalRats(t, "the formula", []int{m, n}, rationalExact(m, n), mean)
		}
	}
}

// sumOverOrders adds up a cost over every order of m demand and n supply points, which it is given by rank.
func sumOverOrders(m, n int, cost func(demand, supply []int) *big.Rat) *big.Rat {
	total := whole(0)
	for order := range 1 << (m + n) {
		var sides [2][]int
		for i := range m + n {
			sides[order>>i&1] = append(sides[order>>i&1], i)
		}
		if len(sides[0]) == m {
			total.Add(total, cost(sides[0], sides[1]))
		}
	}
	return total
}

// gapCost is a cost that is linear in the gaps, by its coefficients.
type gapCost []*big.Rat

// assignmentCosts lists the cost of every way to give each demand its own
// supply. Points are given by rank, and gap i follows the point of rank i.
func assignmentCosts(demand, supply []int, gaps int) (costs []gapCost) {
	if len(demand) == 0 {
		return []gapCost{slices.Repeat(gapCost{whole(0)}, gaps)}
	}
	for i, partner := range supply {
		for _, cost := range assignmentCosts(demand[1:], slices.Concat(supply[:i], supply[i+1:]), gaps) {
			for gap := min(demand[0], partner); gap < max(demand[0], partner); gap++ {
				cost[gap] = plus(cost[gap], whole(1))
			}
			costs = append(costs, cost)
		}
	}
	return costs
}

// dearerGap returns a gap for which c charges more than other does, or −1.
func (c gapCost) dearerGap(other gapCost) int {
	for gap := range c {
		if c[gap].Cmp(other[gap]) > 0 {
			return gap
		}
	}
	return -1
}

// meanOfLeast integrates the least of the costs over unit exponential gaps.
//
// If two costs differ by a·x − b·y + …, it splits on which of a·x and b·y is the
// larger. The first is with chance a/(a+b), and then, since exponentials have
// no memory, y = y′·a/(a+b) and x = x′ + y′·b/(a+b) for fresh gaps x′ and y′. The
// difference loses a term, so in the end one cost is never the dearer.
func meanOfLeast(all []gapCost) *big.Rat {
	var costs []gapCost
	for _, c := range all {
		if !slices.ContainsFunc(costs, func(kept gapCost) bool { return kept.dearerGap(c) < 0 }) {
			costs = append(slices.DeleteFunc(costs, func(kept gapCost) bool { return c.dearerGap(kept) < 0 }), c)
		}
	}
	first := costs[0]
	if len(costs) == 1 {
		return sumOver(0, len(first)-1, func(gap int) *big.Rat { return first[gap] })
	}
	branch := func(larger, smaller int, chance *big.Rat) *big.Rat {
		fresh := make([]gapCost, len(costs))
		for i, c := range costs {
			fresh[i] = slices.Clone(c)
			fresh[i][smaller] = plus(times(chance, c[smaller]), times(minus(whole(1), chance), c[larger]))
		}
		return times(chance, meanOfLeast(fresh))
	}
	second := costs[1]
	x, y := first.dearerGap(second), second.dearerGap(first)
	a, b := minus(first[x], second[x]), minus(second[y], first[y])
	return plus(branch(x, y, over(a, plus(a, b))), branch(y, x, over(b, plus(a, b))))
}
