package stats

import "math"

// A value's bucket is its float64 form without the low 40 bits, so a bucket is
// at most 1/4096 of its values wide. An octave of buckets is made when first hit.
const (
	droppedBits = 40
	perOctave   = 1 << (52 - droppedBits)
)

// Distribution is Moments with percentiles, for values that are not negative.
type Distribution struct {
	Moments
	Min, Max float64
	// octaves goes by the bits of a value's sign and exponent.
	octaves [][]int32
}

// Add takes in more values.
func (d *Distribution) Add(values ...float64) {
	if d.octaves == nil && len(values) > 0 {
		d.octaves, d.Min, d.Max = make([][]int32, 1<<12), values[0], values[0]
	}
	d.Moments.Add(values...)
	for _, v := range values {
		d.Min, d.Max = min(d.Min, v), max(d.Max, v)
		bucket := math.Float64bits(v) >> droppedBits
		if d.octaves[bucket/perOctave] == nil {
			d.octaves[bucket/perOctave] = make([]int32, perOctave)
		}
		d.octaves[bucket/perOctave][bucket%perOctave]++
	}
}

// buckets yields each occupied bucket's middle and count, in rising order.
func (d *Distribution) buckets(yield func(value float64, count int) bool) {
	for exponent, octave := range d.octaves {
		for i, count := range octave {
			if count == 0 {
				continue
			}
			middle := math.Float64frombits(uint64(exponent*perOctave+i)<<droppedBits | 1<<(droppedBits-1))
			if !yield(min(max(middle, d.Min), d.Max), int(count)) {
				return
			}
		}
	}
}

// Quantiles returns the values below which the given rising fractions lie,
// interpolated between neighbours and right to about 0.01%.
func (d *Distribution) Quantiles(fractions ...float64) []float64 {
	found := make([]float64, 0, len(fractions))
	seen, previous := 0, d.Min
	for value, count := range d.buckets {
		for len(found) < len(fractions) {
			rank := fractions[len(found)] * float64(d.Count-1)
			if rank > float64(seen+count-1) {
				break
			}
			found = append(found, value-math.Max(float64(seen)-rank, 0)*(value-previous))
		}
		seen, previous = seen+count, value
	}
	return found[:len(fractions)]
}

// Bin is the number of values from From up to To.
type Bin struct {
	From, To float64
	Count    int
}

// Histogram counts the values in equal bins that span them all.
func (d *Distribution) Histogram(bins int) []Bin {
	if d.Count == 0 {
		return nil
	}
	from, width := d.Min, (d.Max-d.Min)/float64(bins)
	if width == 0 {
		return []Bin{{From: 0.95 * from, To: 1.05 * from, Count: d.Count}}
	}
	histogram := make([]Bin, bins)
	for i := range histogram {
		histogram[i] = Bin{From: from + float64(i)*width, To: from + float64(i+1)*width}
	}
	for value, count := range d.buckets {
		histogram[min(int((value-from)/width), bins-1)].Count += count
	}
	return histogram
}
