package estimate

import (
	"strconv"
	"strings"
)

// Python returns a module that defines mean_distance(m, n), which is
// [Profile.Counts] with this profile written in. It needs only Python 3's standard library.
//
// It is not a method, so that a program that never calls it is linked without the text.
func Python(p *Profile) string {
	text := pythonStart(p)
	switch p.Shape {
	case Line:
		return text + pythonCounts + pythonExact("line") + pythonLine + pythonTerms + pythonExample
	case Ring:
		return text + pythonCounts + pythonExact("ring") + pythonRing + pythonTerms + pythonExample
	}
	text += pythonProfile + pythonCurves("INWARD", p.Inward)
	outward := pythonCurves("OUTWARD", p.Outward)
	if outward == pythonCurves("OUTWARD", p.Inward) {
		outward = "OUTWARD = INWARD\n"
	}
	return text + outward + pythonCounts + pythonOnProfile + pythonEstimate + pythonLine + pythonTerms + pythonExample
}

func pythonStart(p *Profile) string {
	return pythonHead + "\nLENGTH = " + strconv.FormatFloat(p.Length, 'g', -1, 64) + "\n"
}

func pythonCurves(name string, c Curves) string {
	return name + " = (\n" + pythonList(c.Radius) + pythonList(c.Growth) + ")\n"
}

func pythonList(values []float64) string {
	const perLine = 7
	var text strings.Builder
	text.WriteString("    [")
	for i, value := range values {
		if i%perLine == 0 {
			text.WriteString("\n       ")
		}
		text.WriteString(" " + pythonNumber(value) + ",")
	}
	return text.String() + "\n    ],\n"
}

const pythonHead = `"""The mean distance between optimally matched riders and vehicles on one street network."""
import math
`

const pythonProfile = `
# For each share of the points: the mean distance within which it lies, and how far a surplus must
# move to get through its narrowest way out. INWARD is for drives to a point, OUTWARD from it.
SHARES = [2 ** (k / 4 - 20) for k in range(81)]
`

const pythonCounts = `

def mean_distance(m, n):
    """The mean drive from vehicle to rider, for m riders and n vehicles, in the unit of LENGTH.

    The counts need not be whole. One below 1 is taken as 1.
    """
    if not (m > 0 and n > 0):
        raise ValueError("each side needs more than 0 points")
    m, n = max(m, 1), max(n, 1)
    fraction, pairs = math.modf(min(m, n))
    distance = _distance(int(pairs), n - m)
    if fraction > 0:
        distance += fraction * (_distance(int(pairs) + 1, n - m) - distance)
    return distance
`

func pythonExact(shape string) string {
	return `

def _distance(m, surplus):
    """This network is a ` + shape + `, so the value is exact for whole counts."""
    return LENGTH * _` + shape + `(m, m + abs(surplus))
`
}

const pythonOnProfile = `

def _distance(m, surplus):
    return _estimate(m, surplus, INWARD, OUTWARD)
`

const pythonEstimate = `

def _estimate(m, surplus, inward_curves, outward_curves):
    """An estimate, for m pairs and a surplus of vehicles that is negative if riders are left over."""
    d = abs(surplus)
    n = m + d
    inward = (1 + surplus / (m + n)) / 2
    radius, growth = ([o + inward * (i - o) for i, o in zip(*pair)] for pair in zip(inward_curves, outward_curves))
    local = _local(radius, _searched_share(m, n))

    # The long-range part is a line's, stretched at each scale by how this network grows.
    stretch = [g / (q * (2 + q + q / 2 ** 0.25) / 4) for q, g in zip(SHARES, growth)]
    total, before, k = local ** 1.5, 0, 1
    while k < m:
        k_next = min(2 * k, m)
        excess = (k_next / m) ** 1.5 * _line_excess(k_next, k_next + d * k_next / m)
        share = 1 / (2 * m / (k + k_next) + d * d / (3 * (m + n)))
        position = max(4 * (math.log2(share) + 20), 0)
        i = min(int(position), 79)
        total += (excess - before) * (stretch[i] + (position - i) * (stretch[i + 1] - stretch[i])) ** 1.5
        before, k = excess, k_next
    return total ** (2 / 3)


def _local(radius, searched):
    """The local part, which treats distances as independent."""
    power = 1 / searched + 1
    return sum(
        ((1 - q0) ** power - (1 - q) ** power) / power * (r - r0) / (q - q0)
        for q0, q, r0, r in zip([0] + SHARES, SHARES, [0] + radius, radius)
    )


def _searched_share(m, n):
    """The mean cost of a pair when all costs are independent unit exponentials."""
    total = harmonic = 0
    for j in range(m):
        harmonic += 1 / (n - j)
        total += harmonic / (j + 1)
    return total / m


def _line_excess(m, n):
    """What the local part misses on a line of length 1, in the power 3/2."""
    a = _searched_share(m, n)
    return _line(m, n) ** 1.5 - (a * (1 + 3 * a) / (2 * (1 + a) * (1 + 2 * a))) ** 1.5
`

const pythonLine = `

def _line(m, n):
    """The exact value on a line of length 1, for m <= n."""
    total = sum(t * (s * c + (n - m) / 2 * (1 - (2 * s + 1) * c * c)) for s, t, c in _terms(m, n))
    return total / (m * (m + n + 1))
`

const pythonRing = `

def _ring(m, n):
    """The exact value on a ring of length 1, for m <= n."""
    total = 0
    for s, t, c in _terms(m, n):
        ballot = (n - m) / (m + n - 2 * s) if s < m else 1
        total += ballot * t * (1 - (2 * s + 1) * c * c)
    return total / (2 * m)
`

const pythonExample = `

if __name__ == "__main__":
    print(mean_distance(m=100, n=130))
`

const pythonTerms = `

def _terms(m, n):
    t = c = 1
    for s in range(1, m + 1):
        left = m + n - 2 * s + 2
        t *= 4 * (m - s + 1) * (n - s + 1) / (left * (left - 1))
        c *= (2 * s - 1) / (2 * s)
        yield s, t, c
`
