package fleet

import (
	"math"

	"rbmp/internal/base/fault"
	"rbmp/internal/base/limit"
	"rbmp/pkg/estimate"
)

// Estimate holds all that the formula for a fleet in operation needs. It is plain data, which [Model.Estimate] makes.
// The formula has fitted constants: docs/methods/fleet-formula.md gives it, with its measured errors.
type Estimate struct {
	Profile estimate.Profile
	// Traps is how unevenly places are served, among 1, 2, 4, … 256 vehicles: the V of docs/methods/fleet-formula.md.
	Traps []float64
	// Rate is the number of requests an hour, and Trip their mean length.
	Rate, Trip float64
	// Age is the time from the start to the middle of the time that is counted. Idle vehicles gather in clumps as it grows.
	Age float64
	// Speed, Batch, Patience and Dwell are as in [Service].
	Speed, Batch, Patience, Dwell float64
}

// The fitted constants of the pickup.
const (
	// trapWeight is how much the traps add to the clumps.
	trapWeight = 5.0
	// batchDistricts leaves out the small districts whose chance the estimate for one batch already holds.
	batchDistricts = 1.25
	// slowness is how many times as slowly as a plain random walk the clumps grow.
	slowness = 0.5
)

// riders is the number in a batch, as the pickup takes it.
func (e *Estimate) riders() float64 { return min(max(e.Rate/hour*e.Batch, 1), limit.FleetQueue) }

// pickup is the mean drive to a rider when a batch leaves so many vehicles spare: that
// among vehicles scattered afresh, plus what it adds that those left over lie in clumps.
func (e *Estimate) pickup(spare float64) (float64, error) {
	idle := e.riders() + spare
	fresh, err := e.Profile.Counts(e.riders(), idle)
	if err != nil {
		return 0, err
	}
	const logStep = math.Ln2 / 4 // between the profile's shares
	requests := e.Rate / hour * e.Age
	clumps, before := 0.0, 0.0
	for i, share := range estimate.Shares() {
		radius, q := e.Profile.Inward.Radius[i], share*math.Exp(-logStep/2)
		if radius <= before {
			continue
		}
		// The vehicles in a district that has a share q of the requests are a random walk, which now and then runs dry.
		spread := spare*spare*q + batchDistricts*idle
		dry := (1 - q) * (1 - q) * spare * spare * spare * q / (spread * spread)
		grown := requests / (requests + slowness*idle*idle*q)
		// In a mesh, neighbours refill a district from every side. This is one over the dimension.
		thinness := (radius - before) / ((radius + before) / 2) / logStep
		clumps += dry * grown * thinness * (radius - before)
		before = radius
	}
	return fresh + (1+trapWeight*interpolate(e.Traps, math.Log2(idle/2)))*clumps, nil
}

// interpolate reads a table at a position that need not be whole. Beyond its ends it is constant.
func interpolate(table []float64, position float64) float64 {
	position = min(max(position, 0), float64(len(table)-1))
	i := min(int(position), len(table)-2)
	return table[i] + (position-float64(i))*(table[i+1]-table[i])
}

// The pickup is tabulated where one more than the spare vehicles is a power of 2^(1/4), up to beyond the largest fleet.
const pickupsPerDoubling, pickupDoublings = 4, 18

// jobChain is the number of jobs in hand plus riders in the queue, as a birth-and-death chain.
type jobChain struct {
	*Estimate
	pickups []float64
}

func (e *Estimate) chain() (c jobChain, err error) {
	if len(e.Traps) != trapSteps || !(e.Rate > 0 && e.Speed > 0 && e.Batch > 0 && e.Patience > 0) {
		return c, fault.Invalid("the estimate is incomplete; make one with Model.Estimate")
	}
	c = jobChain{e, make([]float64, pickupsPerDoubling*pickupDoublings+1)}
	for i := 0; i < len(c.pickups) && err == nil; i++ {
		c.pickups[i], err = e.pickup(math.Exp2(float64(i)/pickupsPerDoubling) - 1)
	}
	return c, err
}

// jobTime is how long a rider keeps a vehicle from the next. One that comes free waits half an interval for a batch.
func (c jobChain) jobTime(pickup float64) float64 {
	return c.Batch/2 + c.Dwell + (pickup+c.Trip)/c.Speed
}

func (c jobChain) steady(vehicles int) Steady {
	rate, fleet := c.Rate/hour, float64(vehicles)
	// chance is that of the latest state, and all is that of the states so far, both on a scale that shrinks as needed.
	chance, all := 1.0, 1.0
	// These are sums over the states, weighted by how often a job begins in each.
	var jobs, pickups, delays, idle float64
	for k := 1.0; k <= fleet+2*min(rate*c.Patience, limit.FleetQueue)+20; k++ {
		queue := max(k-fleet, 0)
		// A job begins with a choice among the idle vehicles, or else among the riders.
		pickup := interpolate(c.pickups, pickupsPerDoubling*math.Log2(1+max(fleet-k, queue-1)))
		ending := min(k, fleet) / c.jobTime(pickup)
		stays, delay := 1.0, 0.0
		if queue > 0 {
			// The queue is served in no order, so a rider's patience lasts for so many turns on average.
			turns := ending * c.Patience / queue
			stays, delay = -math.Expm1(-turns), c.Patience*(1/turns-1/math.Expm1(turns))
		}
		begun := chance * rate * stays
		chance = begun / ending
		all += chance
		jobs += begun
		pickups += begun * pickup
		delays += begun * delay
		idle += begun * max(fleet-k+1, 0)
		if all > 1e100 {
			chance, jobs, pickups, delays, idle, all = chance/all, jobs/all, pickups/all, delays/all, idle/all, 1
		}
	}
	s := Steady{Idle: idle/jobs + rate*c.Batch, Pickup: pickups / jobs, Served: min(jobs/all/rate, 1)}
	s.Wait = c.Batch/2 + delays/jobs + s.Pickup/c.Speed
	s.KeepsUp = s.Served >= keepingUp
	return s
}

// Steady returns how each of some fleets fares. All the fields are set, even for one that does not keep up.
func (e *Estimate) Steady(fleets ...int) ([]Steady, error) {
	c, err := e.chain()
	if err != nil {
		return nil, err
	}
	states := make([]Steady, len(fleets))
	for i, vehicles := range fleets {
		if err := checkVehicles(vehicles); err != nil {
			return nil, err
		}
		states[i] = c.steady(vehicles)
	}
	return states, nil
}

// Least returns the least fleet that meets a target along with every larger one, or 0 if none within the limit does.
// For a percentile of the wait it is only a rough guide.
func (e *Estimate) Least(t Target) (int, error) {
	c, err := e.chain()
	if err != nil {
		return 0, err
	}
	rules := Service{Batch: e.Batch, Patience: e.Patience}
	if err := t.Check(rules); err != nil {
		return 0, err
	}
	passes := func(vehicles int) bool {
		s := c.steady(vehicles)
		if t.Percentile > 0 {
			// The rest of a wait is spread roughly as the distance to the nearest of points in a plane (Rayleigh).
			s.Wait = t.floor(rules) + (s.Wait-e.Batch/2)*math.Sqrt(-4/math.Pi*math.Log(1-min(t.Percentile/100, 0.9999)))
		}
		// No fleet serves quite everyone by the chain.
		return s.Wait <= t.Wait && s.Served >= min(t.Served, 0.9999)
	}
	// The wait has a peak among small fleets, so the search comes down from one that is surely past it.
	pass := int(min(1.5*c.Rate/hour*c.jobTime(c.pickups[0])+2, limit.FleetVehicles))
	for ; !passes(pass); pass = min(2*pass, limit.FleetVehicles) {
		if pass == limit.FleetVehicles {
			return 0, nil
		}
	}
	for stride := max(pass/50, 1); stride > 0; stride /= 2 {
		for pass > stride && passes(pass-stride) {
			pass -= stride
		}
	}
	return pass, nil
}
