package procedure

// Decomposition splits the least total distance by the heights of the net
// supply curve. docs/methods/exact-formula.md explains why the parts are independent.
type Decomposition struct {
	// Levels[j-1] is level j, for j from 1 to the surplus.
	Levels []Level
	// Outside lists the curve's steps below 0 or above the surplus. No removal
	// avoids OutsideArea, the area by which they overshoot.
	Outside     []Step
	OutsideArea float64
	// Total is OutsideArea plus each level's best cost, and is the optimum.
	Total float64
	// Removed holds each level's best point, and is an optimal removal set.
	Removed []int
}

// Level is the band between Height−1 and Height. It removes one of the points
// at which the curve rises through it.
type Level struct {
	Height int
	// Crossings run from left to right, and there is at least one.
	Crossings []Crossing
	// Best is the index in Crossings of the first of the cheapest.
	Best int
}

// Crossing is a point that a level could remove, and what that would cost.
type Crossing struct {
	Stop
	// Above is where the curve is at or above the level before the point, and
	// Below where it is under the level afterwards. Cost is their total length.
	Above, Below []Interval
	Cost         float64
}

// Levels solves the instance exactly, one level at a time.
func (l *Line) Levels() Decomposition {
	l = l.orEmpty()
	var d Decomposition
	for _, step := range l.curve(nil).Steps {
		if overshoot := max(-step.Height, step.Height-l.Surplus); overshoot > 0 {
			d.Outside = append(d.Outside, step)
			d.OutsideArea += float64(overshoot) * (step.To - step.From)
		}
	}
	d.Total = d.OutsideArea
	for height := 1; height <= l.Surplus; height++ {
		level := l.level(height)
		best := level.Crossings[level.Best]
		d.Levels = append(d.Levels, level)
		d.Total += best.Cost
		d.Removed = append(d.Removed, best.Index)
	}
	return d
}

func (l *Line) level(height int) Level {
	level := Level{Height: height}
	// Between crossings i and i+1 the curve runs along above[i], then below[i].
	var above, below []Interval
	var since float64
	for _, s := range l.Stops {
		switch {
		case s.Rises && s.Height == height:
			if len(level.Crossings) > 0 {
				below = append(below, Interval{since, s.At})
			}
			level.Crossings = append(level.Crossings, Crossing{Stop: s})
			since = s.At
		case !s.Rises && s.Height == height-1:
			above = append(above, Interval{since, s.At})
			since = s.At
		}
	}
	for i := range level.Crossings {
		c := &level.Crossings[i]
		c.Above, c.Below = above[:i:i], below[i:]
		c.Cost = totalLength(c.Above) + totalLength(c.Below)
		if c.Cost < level.Crossings[level.Best].Cost {
			level.Best = i
		}
	}
	return level
}

func totalLength(intervals []Interval) (sum float64) {
	for _, interval := range intervals {
		sum += interval.To - interval.From
	}
	return sum
}
