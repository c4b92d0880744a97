package estimate

import "math"

// Densities is [Profile.Counts] averaged over Poisson counts, with mu riders and
// lambda vehicles for each unit of length. As in a simulation, only instances with
// at least one pair count. The average is good to about 1 part in 1,000.
func (p *Profile) Densities(mu, lambda float64) (float64, error) {
	riders, vehicles := mu*p.Length, lambda*p.Length
	err := p.check(riders, vehicles)
	if err != nil {
		return 0, err
	}
	return poissonMean(riders, vehicles, p.distance), nil
}

// A formula gives the distance for some pairs and a surplus of vehicles.
type formula func(pairs int, surplus float64, how summing) float64

// poissonMean averages a formula over Poisson counts with the given means.
func poissonMean(riders, vehicles float64, f formula) float64 {
	// The distance varies smoothly with the surplus, so a wide range of those is
	// sampled in strides. The exception is a peak at 0. Weighting odd and even
	// strides as Simpson's rule does makes up for that.
	spread := math.Sqrt(riders + vehicles)
	stride := max(1, math.Floor(spread/3))
	simpson := (1 - 1/(stride*stride)) / 3
	first := int(math.Ceil((vehicles - riders - 4.5*spread - 4) / stride))
	last := int(math.Floor((vehicles - riders + 4.5*spread + 4) / stride))
	sum, total := 0.0, 0.0
	for i := first; i <= last; i++ {
		chance, distance := givenSurplus(riders, vehicles, float64(i)*stride, f)
		chance *= 1 + simpson*float64(2*(i&1)-1)
		sum += chance * distance
		total += chance
	}
	return sum / total
}

// givenSurplus returns the chance of a surplus of vehicles, and the mean distance with it.
func givenSurplus(riders, vehicles, surplus float64, f formula) (chance, distance float64) {
	// Above this many pairs, the distance is nearly a parabola over their likely numbers.
	const many = 30
	d := math.Abs(surplus)
	likeliest := (math.Sqrt(d*d+4*riders*vehicles) - d) / 2
	window := 5*math.Sqrt(likeliest) + 3
	first := max(1, math.Floor(likeliest-window))
	weight := positivePoisson(first+max(-surplus, 0), riders) * positivePoisson(first+max(surplus, 0), vehicles)
	var sum, offset, square float64
	for pairs := first; pairs <= likeliest+window && weight > 0; pairs++ {
		chance += weight
		offset += weight * (pairs - likeliest)
		square += weight * (pairs - likeliest) * (pairs - likeliest)
		if likeliest < many {
			sum += weight * f(int(pairs), surplus, termByTerm)
		}
		weight *= riders * vehicles / ((pairs + 1) * (pairs + 1 + d))
	}
	if chance == 0 {
		return 0, 0
	}
	if likeliest < many {
		return chance, sum / chance
	}
	mean := likeliest + offset/chance
	if mean > many*many*many {
		return chance, f(int(math.Round(mean)), surplus, inStrides)
	}
	deviation := math.Sqrt(square/chance - (mean-likeliest)*(mean-likeliest))
	low, high := math.Round(mean-deviation), math.Round(mean+deviation)
	return chance, ((high-mean)*f(int(low), surplus, termByTerm) + (mean-low)*f(int(high), surplus, termByTerm)) / (high - low)
}

// positivePoisson is the chance of a count, given that it is not zero.
func positivePoisson(count, mean float64) float64 {
	return math.Exp(count*math.Log(mean) - mean - logFactorial(count) - math.Log(-math.Expm1(-mean)))
}
