package lesson

import (
	"fmt"
	"math"
	"slices"

	"rbmp/internal/draw/ink"
	"rbmp/internal/draw/picture"
	"rbmp/pkg/graph"
)

// Pairing is pairs as a rider's position and then its vehicle's, over and over.
type Pairing []int

// Total returns the distance of all pairs.
func (p Pairing) Total() (total float64) {
	for pair := range slices.Chunk(p, 2) {
		total += math.Abs(float64(pair[0] - pair[1]))
	}
	return total
}

// Shown returns the pairs that the Pairs board shows.
func (s *State) Shown(l Line) Pairing {
	switch s.Pairing {
	case "nearest":
		return l.Nearest()
	case "best":
		return l.Optimal()
	}
	return s.Paired
}

// Attempted reports whether the best total may be shown: the student has paired
// every rider of this road, now or earlier, or has asked to see the best.
func (s *State) Attempted() bool {
	return len(s.Paired) == 2*len(s.Road.Demand) || s.Pairing == "best" || s.AttemptedRoad == fmt.Sprint(s.Road)
}

// keepAttempt stops the best total from being hidden again while the student tries other pairs.
func (s *State) keepAttempt() {
	if s.Attempted() {
		s.AttemptedRoad = fmt.Sprint(s.Road)
	}
}

// join pairs a rider and a vehicle, given in either order.
func (s *State) join(a, b int) {
	if s.Road.isSupply(a) {
		a, b = b, a
	}
	s.unpair(a)
	s.unpair(b)
	s.Paired = append(s.Paired, a, b)
}

func (s *State) unpair(position int) {
	if i := slices.Index(s.Paired, position); i >= 0 {
		s.Paired = slices.Delete(s.Paired, i&^1, i&^1+2)
	}
}

// tapToPair holds the picked point, pairs it with the one held, or on a second tap leaves it unpaired.
func (s *State) tapToPair() {
	switch {
	case s.Held == s.Picked:
		s.unpair(s.Held)
		s.Held = 0
	case s.Held == 0 || s.Road.isSupply(s.Held) == s.Road.isSupply(s.Picked):
		s.Held, s.Pairing = s.Picked, "yours"
	default:
		s.join(s.Held, s.Picked)
		s.Held = 0
	}
}

// Pull is a drag on the Pairs board, which changes nothing until it is dropped.
type Pull struct {
	// To is the pointer, or zero while there is no pull.
	To graph.XY
	// Partner is the point that a drop would pair with, or 0.
	Partner int
	// Slide is where a drop would move the point to, or 0. It is 0 for good once the pointer has Strayed from the point's own row.
	Slide   int
	Strayed bool
}

func (s *State) pull(width float64, pointer graph.XY) {
	const rowReach, partnerReach = 12, 36
	pixel, isSupply := Pairs.pixel(width), s.Road.isSupply(s.Picked)
	offRow := math.Abs(pointer.Y - pixel(s.Picked, isSupply).Y)
	s.keepAttempt()
	s.Pull = Pull{To: pointer, Strayed: s.Pull.Strayed || offRow > rowReach}
	s.Held, s.Pairing = 0, "yours"
	if !s.Pull.Strayed {
		s.Pull.Slide = s.freeNear(width, pointer)
		return
	}
	s.Pull.Partner = cheapest(s.partners(s.Picked), func(position int) float64 {
		return within(partnerReach, picture.Apart(pixel(position, !isSupply), pointer))
	})
}

// partners lists the road's points of the other side.
func (s *State) partners(position int) []int {
	if s.Road.isSupply(position) {
		return s.Road.Demand
	}
	return s.Road.Supply
}

// Drop ends a drag.
func (s *State) Drop() {
	if s.Pull.Partner != 0 {
		s.join(s.Picked, s.Pull.Partner)
	}
	s.move(s.Pull.Slide)
	s.Pull = Pull{}
}

// drawPull shows what a drop would do: a line to the pointer or the partner, or the point at its new place.
func (s *State) drawPull(f *roadDrawing) {
	if s.Pull.To == (graph.XY{}) {
		return
	}
	pixel, isSupply := Pairs.pixel(f.width), s.Road.isSupply(s.Picked)
	from, to := pixel(s.Picked, isSupply), s.Pull.To
	if s.Pull.Slide != 0 {
		to = pixel(s.Pull.Slide, isSupply)
		f.Add(picture.Faded(marker(to, isSupply)))
	}
	if s.Pull.Partner != 0 {
		to = pixel(s.Pull.Partner, !isSupply)
		f.F(`<circle cx="%.1f" cy="%.1f" r="15" %s/>`, to.X, to.Y, ink.Instances.Fill())
	}
	f.F(`<path data-pull="" d="M%.1f %.1fL%.1f %.1f" stroke-width="2" stroke-dasharray="5 4" %s/>`, from.X, from.Y, to.X, to.Y, ink.Route.Stroke())
}
