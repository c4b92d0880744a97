package equation

import (
	"rbmp/internal/app/task"
	"rbmp/internal/base/number"
	"rbmp/pkg/fleet"
)

// fleetEntry is the formula of package fleet.
var fleetEntry = entry{
	key: "fleet", name: "The fleet in operation", kind: "an estimate with fitted constants",
	about: "A rider waits for the next batch, perhaps in a queue, and then for the drive to them. " +
		"The last two are averaged over the relative chance *p* that *k* riders are in hand or queueing. It is an estimate, and is not in the paper.",
	lines: []line{
		{"", `W \approx \frac{b}{2} + D + \frac{Y}{v}`},
		{"", `Y = \frac{\sum_{k=1}^{K} p(k) \cdot \mu(k) \cdot y(k)}{\sum_{k=1}^{K} p(k) \cdot \mu(k)}`},
		{"", `D = \frac{\sum_{k=N+1}^{K} p(k) \cdot \mu(k) \cdot P \cdot \left( \frac{1}{z(k)} - \frac{1}{\exp(z(k)) - 1} \right)}` +
			`{\sum_{k=1}^{K} p(k) \cdot \mu(k)}`},
		{"", `p(0) = 1, \quad p(k) = p(k-1) \cdot \frac{\lambda \cdot (1 - \exp(-z(k)))}{\mu(k)}`},
		{"", `\mu(k) = \frac{\min(k, N)}{b/2 + w + (y(k) + \ell)/v}, \quad z(k) = \frac{\mu(k) \cdot P}{\max(k - N, 0)}`},
		{"", `y(k) = U(m + \max(N - k, k - N - 1))`},
		{"", `U(n) = X(m, n) + (1 + 5 V(n/2)) \cdot \int_0^1 (c(n, q) \cdot g(n, q) \cdot s(q)) \, dR(q)`},
		{"", `c(n, q) = \frac{(1-q)^2 (n-m)^3 q}{((n-m)^2 q + 1.25 n)^2}, \quad g(n, q) = \frac{1}{1 + \frac{n^2 q}{2 \lambda T}}`},
		{"", `m = \max(\lambda b, 1), \quad K = N + 2 \lambda P + 20`},
	},
	symbols: []symbol{
		{"W", "the mean wait, in seconds", pure},
		{"D", "the mean time in the queue, in seconds", pure},
		{"Y", "the mean drive to a rider", length},
		{"N", "the vehicles", pure},
		{`\lambda`, "the requests in a second", pure},
		{"v", "the distance driven in a second", pure},
		{`\ell`, "the mean trip", length},
		{"b", "the seconds between batches", pure},
		{"w", "the seconds at a pickup", pure},
		{"P", "the seconds of a rider’s patience", pure},
		{"T", "the seconds from the start to the middle of the time counted", pure},
		{`\mu(k), z(k)`, "the jobs that end in a second, and the turns that a rider in the queue can wait for", pure},
		{"U(n)", "the drive to a rider when a batch of *m* finds *n* vehicles idle", pure},
		{"X(m, n)", "the same if they were scattered afresh, by the estimate for any network", pure},
		{"c, g", "the chance that a district with a share *q* of the requests has run dry, and how far its clumps have grown", pure},
		{"R(q), s(q)", "the mean distance within which that share lies, and the slope of ln *R* against ln *q*", pure},
		{"V(k)", "the variance, over places, of how often a vehicle there is a rider’s nearest of *k*", pure},
	},
	notes: []string{
		"Idle vehicles are those that earlier batches passed over, so they lie in clumps, which grow slowly. That is why the wait depends on *T*.",
		"The constants in *U*, *c* and *g* were fitted to simulations. *U* is worked out at four counts to each doubling, and interpolated.",
	},
	work: workFleet,
}

func workFleet(numbers task.Numbers) (*working, error) {
	e := numbers.Fleet
	if e == nil {
		return nil, nil
	}
	states, err := e.Steady(e.Vehicles)
	if err != nil {
		return nil, err
	}
	const minute, hour = 60, 3600
	s := states[0]
	w := &working{result: s.Wait / minute, resultUnit: "min", python: fleet.Python(&e.Estimate, e.Vehicles)}
	w.values = values{
		"W": s.Wait, "D": number.Round(max(s.Wait-e.Batch/2-s.Pickup/e.Speed, 0)+1, 9) - 1, "Y": s.Pickup, "N": float64(e.Vehicles),
		`\lambda`: e.Rate / hour, "v": e.Speed, `\ell`: e.Trip, "b": e.Batch, "w": e.Dwell, "P": e.Patience, "T": e.Age,
	}
	w.steps = []string{`W \approx \frac{«b»}{2} + «D» + \frac{«Y»}{«v»} = «W»`}
	w.note("These are for %s and %s trips an hour, in seconds and %s.", number.Counted(e.Vehicles, "vehicle"), number.Short(e.Rate), numbers.Unit)
	return w, nil
}
