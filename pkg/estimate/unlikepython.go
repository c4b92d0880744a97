package estimate

import (
	"slices"
	"strconv"
)

// UnlikePython is [Python] for two spreads: its mean_distance(m, n) is the Distance of [Unlike.Counts].
// The module holds the groups and the solved flows as tables, and so runs to between 60 and 110 kB.
func UnlikePython(u *Unlike) string {
	if u.Riders.Groups == nil {
		return Python(&u.Riders.Profile)
	}
	return pythonStart(&u.Riders.Profile) + pythonOutlooks +
		"CLEAR_LEAD, FIRST_POINTS, LEAST_POWER, MOST_POWER = " + pythonRow([]float64{clearLead, firstPoints, leastPower, mostPower}) + "\n" +
		"FLOW_RATIOS = " + pythonRow(flowRatios[:]) + "\n" + pythonOutlook("RIDERS", &u.Riders) + pythonOutlook("VEHICLES", &u.Vehicles) +
		pythonUnlike + pythonEstimate + pythonLine + pythonTerms + pythonExample
}

func pythonOutlook(name string, o *Outlook) string {
	var distances, moved []float64
	for _, flow := range o.Flows {
		distances, moved = append(distances, flow.Distance), append(moved, flow.Moved)
	}
	text := name + " = (\n"
	for _, row := range [][]float64{o.Profile.Inward.Radius, distances, moved} {
		text += "    " + pythonRow(row) + ",\n"
	}
	text += "    [\n"
	curves := func(c Curves) string { return "(" + pythonRow(c.Radius) + ", " + pythonRow(c.Growth) + ")" }
	for _, g := range o.Groups {
		outward := "None"
		if !slices.Equal(g.Inward.Radius, g.Outward.Radius) {
			outward = curves(g.Outward)
		}
		text += "        (" + pythonNumber(g.Weight) + ", " + pythonRow(g.Rivals) + ", " + curves(g.Inward) + ", " + outward + "),\n"
	}
	return text + "    ],\n)\n"
}

func pythonRow(values []float64) string {
	row := []byte("[")
	for _, value := range values {
		row = append(append(row, pythonNumber(value)...), ", "...)
	}
	return string(row[:max(len(row)-2, 1)]) + "]"
}

func pythonNumber(value float64) string { return strconv.FormatFloat(value, 'g', 7, 64) }

const pythonOutlooks = `
# Riders and vehicles are spread differently, and this is an estimate for these two spreads alone.
# RIDERS and VEHICLES each say how that side sees the other: the radius of each share, the flow and
# the share that it moves at each ratio of the counts, and some groups, each with its weight, rivals,
# and inward and outward curves.
SHARES = [2 ** (k / 4 - 20) for k in range(81)]
`

const pythonUnlike = `

def mean_distance(m, n):
    """The mean drive from vehicle to rider, for m riders and n vehicles, in the unit of LENGTH.

    The counts need not be whole. One below 1 is taken as 1.
    """
    if not (m > 0 and n > 0):
        raise ValueError("each side needs more than 0 points")
    m, n = max(m, 1), max(n, 1)
    radius, flows, moved, groups = VEHICLES if m > n else RIDERS
    m, n = min(m, n), max(m, n)

    lone = _local(radius, m / n)
    roots = [math.sqrt(f) for f in flows + [min(flows[-1], radius[0])]]
    root, share = (_interpolate([0] + FLOW_RATIOS[::-1], ys[::-1], m / n) for ys in (roots, moved + moved[-1:]))
    flow = min(root ** 2, lone)
    power = LEAST_POWER + share * (MOST_POWER - LEAST_POWER)
    gap = min(flow, _interpolate(SHARES, radius, FIRST_POINTS / n))
    crowd = 0
    for weight, rivals, inward, outward in groups:
        competitors = _competitors(rivals, m, n)
        fraction, pairs = math.modf(competitors)
        low, high = (_estimate(int(pairs) + i, n - competitors, inward, outward or inward) for i in (0, 1))
        crowd += weight * (low + fraction * (high - low))

    f, c, l = (max(x - gap, 0) ** power for x in (flow, crowd, lone))
    return gap + (f + (c * (1 - f / l) if l > f else 0)) ** (1 / power)


def _competitors(rivals, m, n):
    """The smaller count, if all the network had the mix of the least ball in which the larger side clearly leads."""
    lead_before = mix_before = 0
    for q, rival in zip(SHARES, rivals):
        lead, mix = (n * q - m * rival) / math.sqrt(n * q + m * rival), rival / q
        if lead >= CLEAR_LEAD:
            return min(1 + (m - 1) * _interpolate([lead_before, lead], [mix_before, mix], CLEAR_LEAD), n)
        lead_before, mix_before = lead, mix
    return m


def _interpolate(xs, ys, x):
    for x0, x1, y0, y1 in zip(xs, xs[1:], ys, ys[1:]):
        if x <= x1:
            return y0 + (y1 - y0) * max(x - x0, 0) / (x1 - x0)
`
