package task

import (
	"cmp"
	"context"
	"math"
	"slices"

	"rbmp/internal/base/memo"
	"rbmp/pkg/estimate"
	"rbmp/pkg/fleet"
)

const minute, hour, day = 60, 3600, 24 * 3600

// Setting is a demand in a place, ready for any service. It is safe for concurrent use.
type Setting struct {
	// Domain has a network, even for a corridor, and a known unit.
	Domain
	Given
	demand fleet.Demand
	model  *fleet.Model

	// profile is the host's, since it outlasts a change of rate.
	profile     *memo.Last[*estimate.Profile]
	firstTrial  memo.Last[*fleet.Trial]
	streetWaits memo.Last[[]WaitTally]
}

// newSetting prepares the area, which may be slow, only once the trips have passed their checks.
func (h *Host) newSetting(work Work, c FleetCase) (*Setting, error) {
	domain, err := h.Domain(c.Recipe)
	if err != nil {
		return nil, err
	}
	s := &Setting{Domain: *domain, profile: &h.fleetProfile}
	s.Network = domain.Streets()
	if err := s.settleUnit(c.Topology == File); err != nil {
		return nil, err
	}
	s.Given, err = h.given(work.Context, c.FleetDemand)
	if err != nil {
		return nil, err
	}
	if c.StreetTimes && s.Times == nil {
		s.Times = generatedTimes(s.Network, s.Summary.Unit)
	}
	s.demand = c.Random()
	s.demand.Trips, s.demand.Depots = s.Trips, s.Depots
	s.demand.Flows, s.demand.Zones, s.demand.Rate = s.Flows, s.Zones, cmp.Or(s.Rate, c.Rate)
	if err := s.sketchDemand(c.FleetDemand); err != nil {
		return nil, err
	}
	if err := fleet.Check(s.demand, c.Service); err != nil {
		return nil, err
	}
	area, err := h.areas.Get(c.Recipe, func() (*fleet.Area, error) {
		return fleet.NewTimedArea(work.Context, s.Network, s.Weights.Demand, s.Times, work.Progress)
	})
	if err != nil {
		return nil, err
	}
	s.model, err = fleet.NewModel(work.Context, area, s.demand, work.Progress)
	return s, err
}

func (h *Host) given(ctx context.Context, d FleetDemand) (Given, error) {
	switch {
	case len(d.reads()) == len(d.Files) && len(d.Sketch) == 0:
		return Given{}, nil
	case h.Reader != nil:
		return handOverGiven.Run(ctx, h.Reader, d)
	}
	return h.Files.ReadGiven(d)
}

// settleUnit refuses a domain in which a speed has no meaning. But files with no unit are taken to be in metres,
// with a warning, if their lengths are those of their coordinates and suit streets in metres.
func (d *Domain) settleUnit(fromFiles bool) error {
	if d.Summary.Unit.Metres() > 0 {
		return nil
	}
	street := d.Summary.Length / float64(d.Summary.Edges)
	if !fromFiles || d.Summary.Unit != "" || math.Abs(d.Scale-1) > 0.2 || street < 10 || street > 1000 {
		return ErrNeedsUnit
	}
	d.Summary.Unit = "m"
	d.Summary.Warnings = append(slices.Clone(d.Summary.Warnings),
		"The files do not give the unit of their lengths, so it was taken to be metres. If it is not, choose the unit.")
	return nil
}

func (s *Setting) summary(_ Work, c FleetCase) (summary FleetSummary, err error) {
	summary = FleetSummary{Streets: s.Summary, Given: s.GivenSummary, BeyondFormula: s.model.Beyond(c.Service)}
	summary.Oversized = s.oversized(c.Seats)
	if s.MedianRide > 0 {
		if summary.RecordedSpeed, err = s.model.SpeedFor(s.MedianRide); err != nil {
			return summary, err
		}
	}
	if c.StreetTimes {
		summary.OwnSpeed, err = s.model.Speed()
	}
	return summary, cmp.Or(err, fleet.Check(s.demand, c.Service))
}

// oversized returns the share of the requests whose party needs more seats than there are.
func (g *Given) oversized(seats int) float64 {
	var all, large float64
	count := func(party int, trips float64) {
		all += trips
		if party > seats {
			large += trips
		}
	}
	for _, trip := range g.Trips {
		count(trip.Party, 1)
	}
	for _, flow := range g.Flows {
		count(flow.Party, flow.Trips)
	}
	return large / cmp.Or(all, 1)
}

// endsByEdge returns how many ends of a file's trips are on each edge, or about so many. It is nil if there is no such file.
func (g *Given) endsByEdge(edges int) []float64 {
	if g.Trips == nil && g.Flows == nil {
		return nil
	}
	ends, inZone := make([]float64, edges), make([]float64, len(g.Zones))
	for _, t := range g.Trips {
		ends[t.Origin.Edge]++
		ends[t.Destination.Edge]++
	}
	for _, f := range g.Flows {
		inZone[f.Origin] += f.Trips
		inZone[f.Destination] += f.Trips
	}
	for i, zone := range g.Zones {
		for _, leg := range zone {
			ends[leg.Edge] += inZone[i] / float64(len(zone))
		}
	}
	return ends
}

func (s *Setting) run(work Work, order FleetTrial) (FleetOutcome, error) {
	trial, err := s.model.Trial(work.Context, order.Service, order.Trial, work.Progress)
	if err != nil {
		return FleetOutcome{}, err
	}
	outcome := FleetOutcome{Summary: trial.Summary(order.Target.Percentile)}
	if s.TripCount > 0 {
		outcome.Hours = make([]WaitTally, day/hour)
		inUse := trial.InUse()
		outcome.InUse = inUse[:]
		tally(outcome.Hours, trial, func(r *fleet.Request) int { return int(math.Mod(r.Time, day) / hour) })
	}
	return outcome, nil
}

// First returns a case's first trial, which the replay and the list of requests show.
func (s *Setting) First(work Work, c FleetCase) (*fleet.Trial, error) {
	return s.firstTrial.Get(c.Service, func() (*fleet.Trial, error) { return s.model.Trial(work.Context, c.Service, 0, work.Progress) })
}

// StreetWaits tallies the requests of all a case's trials, by the edge on which they start.
func (s *Setting) StreetWaits(work Work, c FleetCase) ([]WaitTally, error) {
	return s.streetWaits.Get([]any{c.Service, c.Trials}, func() ([]WaitTally, error) {
		streets := make([]WaitTally, len(s.Network.Edges))
		for i := range c.Trials {
			trial, err := s.model.Trial(work.Context, c.Service, i, func(share float64) { work.Progress((float64(i) + share) / float64(c.Trials)) })
			if err != nil {
				return nil, err
			}
			tally(streets, trial, func(r *fleet.Request) int { return r.Origin.Edge })
		}
		return streets, nil
	})
}

// tally adds each counted request of a trial to its group.
func tally(groups []WaitTally, trial *fleet.Trial, groupOf func(*fleet.Request) int) {
	for i := trial.Uncounted; i < len(trial.Requests); i++ {
		r := &trial.Requests[i]
		group := &groups[groupOf(r)]
		group.Requests++
		if r.Vehicle != fleet.Lost {
			group.Served++
			group.Waited += r.Wait()
		}
	}
}
