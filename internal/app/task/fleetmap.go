package task

import (
	"fmt"
	"math"
	"slices"

	"rbmp/internal/base/number"
	"rbmp/internal/draw/picture"
)

// draw returns the map of the zones or of the waits, or else the fleet as its counted time begins.
func (s *Setting) draw(work Work, order SizedFleet) (picture.Picture, error) {
	m := s.planningMap()
	m.Planning.Outline = s.Outline
	if order.Depots.Files != nil {
		m.Planning.Depots = slices.Compact(slices.Clone(s.Depots))
	}
	if order.Zones {
		return m.DrawZones(order.Width, s.Districts), nil
	}
	if order.Waits == nil {
		replay, err := s.replay(work, ReplayOrder{FleetCase: order.FleetCase, Seconds: 1, Width: order.Width})
		return m.DrawFleet(order.Width, replay.Scene(replay.From), picture.Manner{Shares: order.Seats > 1, Repositions: order.Reposition > 0}), err
	}
	waits := make([]picture.StreetWait, len(order.Waits))
	for i, t := range order.Waits {
		waits[i] = streetWait(t, order.Trials)
	}
	return m.DrawWaits(order.Width, waits), nil
}

func (h *Host) drawPlace(order SizedFleet) (picture.Picture, error) {
	domain, err := h.Domain(order.Recipe)
	if err != nil {
		return picture.Picture{}, err
	}
	return domain.planningMap().DrawFleet(order.Width, picture.Scene{}, picture.Manner{}), nil
}

func (d *Domain) planningMap() picture.StreetMap {
	m := d.Map()
	m.Planning = &picture.Planning{World: d.World}
	return m
}

func streetWait(t WaitTally, trials int) picture.StreetWait {
	requests := number.Counted(t.Requests, "trip") + " in " + number.Counted(trials, "trial")
	wait := t.MeanWait()
	switch {
	case t.Requests == 0:
		return picture.StreetWait{Minutes: math.NaN(), Text: "No request starts here"}
	case wait == nil:
		return picture.StreetWait{Minutes: math.Inf(1), Text: "None served, of " + requests}
	}
	served := number.Share(float64(t.Served) / float64(t.Requests))
	return picture.StreetWait{Minutes: *wait, Text: fmt.Sprintf("Mean wait %s min\n%s served, of %s", number.Digits(*wait, 2), served, requests)}
}
