package fleet

import (
	"fmt"
	"strings"

	"rbmp/pkg/estimate"
)

// Python returns a module that defines mean_wait(rate, vehicles), in minutes, which is [Estimate.Steady] with this
// estimate written in. It ends with a call for so many vehicles, and needs only Python 3's standard library.
//
// It is not a method, so that a program that never calls it is linked without the text.
func Python(e *Estimate, vehicles int) string {
	// The module for one batch is taken without its own heading and example.
	_, batch, _ := strings.Cut(estimate.Python(&e.Profile), "import math\n")
	batch, _, _ = strings.Cut(batch, "\n\nif __name__") // the fleet has an example of its own
	batch, _, _ = strings.Cut(batch, "\n\nif __name__")
	return fmt.Sprintf(pythonHead, e.Speed, e.Trip, e.Batch, e.Dwell, e.Patience, e.Age, pythonList(e.Traps), pythonList(e.Profile.Inward.Radius)) +
		fmt.Sprintf(pythonFormula, batchDistricts, slowness, trapWeight) + batch + fmt.Sprintf(pythonExample, e.Rate, vehicles)
}

func pythonList(values []float64) string {
	const perLine = 7
	var text strings.Builder
	for i, value := range values {
		if i%perLine == 0 {
			text.WriteString("\n   ")
		}
		fmt.Fprintf(&text, " %.7g,", value)
	}
	return "[" + text.String() + "\n]"
}

const pythonHead = `"""The mean wait for a fleet in operation on one street network: an estimate with fitted constants."""
import functools
import math

# Times are in seconds, and lengths in the unit of LENGTH.
SPEED = %v
TRIP = %v
BATCH = %v
DWELL = %v
PATIENCE = %v
AGE = %v  # from the start to the middle of the time that is counted
# How unevenly places are served, among 1, 2, 4, ... vehicles.
TRAPS = %s
# The mean distance within which each share of the requests lies, from 2 ** -20 to 1.
RADIUS = %s
`

const pythonFormula = `

def mean_wait(rate, vehicles):
    """The mean wait in minutes of the riders who are served, for so many requests an hour.

    It is continuous in both. A fleet that is too small loses riders, and their waits
    are not counted, so a model should also keep share_served above 0.9 or so.
    """
    return _between_fleets(rate, vehicles)[0] / 60


def share_served(rate, vehicles):
    """The share of the requests that are carried."""
    return _between_fleets(rate, vehicles)[1]


def _between_fleets(rate, vehicles):
    if not (rate > 0 and vehicles >= 1):
        raise ValueError("the rate must be above 0, with at least 1 vehicle")
    part, whole = math.modf(vehicles)
    below, above = _steady(rate / 3600, int(whole)), _steady(rate / 3600, int(whole) + 1)
    return [b + part * (a - b) for b, a in zip(below, above)]


@functools.lru_cache(maxsize=1024)
def _steady(rate, fleet):
    """The wait and the share served, over the chain of k = jobs in hand + riders queueing."""
    table = _pickups(rate)
    chance = total = 1
    jobs = waits = 0
    for k in range(1, int(fleet + 2 * min(rate * PATIENCE, 100000) + 20) + 1):
        queue = max(k - fleet, 0)
        pickup = _interpolate(table, 4 * math.log2(1 + max(fleet - k, queue - 1)))
        ending = min(k, fleet) / (BATCH / 2 + DWELL + (pickup + TRIP) / SPEED)
        stays, delay = 1, 0
        if queue > 0:
            turns = ending * PATIENCE / queue
            stays = -math.expm1(-turns)
            delay = PATIENCE * (1 / turns - math.exp(-turns) / stays)
        begun = chance * rate * stays
        chance = begun / ending
        total += chance
        jobs += begun
        waits += begun * (BATCH / 2 + delay + pickup / SPEED)
        if total > 1e100:
            chance, jobs, waits, total = chance / total, jobs / total, waits / total, 1
    return waits / jobs, min(jobs / total / rate, 1)


@functools.lru_cache(maxsize=1024)
def _pickups(rate):
    return [_pickup(rate, 2 ** (i / 4) - 1) for i in range(73)]


def _pickup(rate, spare):
    """The drive to a rider among vehicles scattered afresh, plus what their clumps add."""
    riders = min(max(rate * BATCH, 1), 100000)
    idle, clumps = riders + spare, 0
    for i, (before, radius) in enumerate(zip([0] + RADIUS, RADIUS)):
        if radius > before:
            q = 2 ** ((i - 0.5) / 4 - 20)
            dry = (1 - q) ** 2 * spare ** 3 * q / (spare ** 2 * q + %v * idle) ** 2
            grown = rate * AGE / (rate * AGE + %v * idle ** 2 * q)
            thinness = (radius - before) / ((radius + before) / 2) / (math.log(2) / 4)
            clumps += dry * grown * thinness * (radius - before)
    return mean_distance(riders, idle) + (1 + %v * _interpolate(TRAPS, math.log2(idle / 2))) * clumps


def _interpolate(table, position):
    position = min(max(position, 0), len(table) - 1)
    i = min(int(position), len(table) - 2)
    return table[i] + (position - i) * (table[i + 1] - table[i])


# The rest is the mean distance in one batch.`

const pythonExample = `

if __name__ == "__main__":
    print(mean_wait(rate=%v, vehicles=%d))
`
