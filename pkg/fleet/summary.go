package fleet

import "slices"

// Summary has the statistics of one trial. It is plain data.
type Summary struct {
	// Requests were counted, and Served of them were carried.
	Requests, Served int
	// Wait is the mean wait of those served. Median, P90 and Percentile are
	// percentiles of their waits, the last being the one asked for.
	Wait, Median, P90, Percentile float64
	// Pickup and Trip are their mean distances.
	Pickup, Trip float64
	// Ride is their mean time aboard after the dwell. Shared of them rode with another party for some of it.
	Ride   float64
	Shared int
	// Idle, Fetching, Carrying and Repositioning are mean numbers of vehicles over the time that is
	// counted. They add up to the fleet. A vehicle is carrying while it dwells.
	Idle, Fetching, Carrying, Repositioning float64
	// Empty and Loaded add up to the fleet's distance: to the stops of the counted requests, in repositioning
	// during the counted time, and back to the depots. Carried is the loaded distance times the seats in use.
	Empty, Loaded, Carried float64
	// OnDuty is the counted time, for all the vehicles together.
	OnDuty float64
}

// Summary sums up the trial, with a percentile of the wait from 0 to 100.
func (t *Trial) Summary(percentile float64) Summary {
	s := Summary{Requests: len(t.Requests) - t.Uncounted, OnDuty: float64(t.service.Vehicles) * t.counted()}
	waits := make([]float64, 0, s.Requests)
	for i, work := range t.workByRequest(&s) {
		r := &t.Requests[i]
		s.Fetching += work.fetching
		s.Carrying += work.carrying
		if i < t.Uncounted || r.Vehicle == Lost {
			continue
		}
		waits = append(waits, r.Wait())
		s.Wait += r.Wait()
		s.Ride += r.DroppedOff - r.PickedUp - t.service.Dwell
		s.Pickup += r.Pickup
		s.Trip += r.Length
		s.Empty += work.empty
		s.Loaded += work.loaded
		if work.shared {
			s.Shared++
		}
	}
	s.Idle = max(float64(t.service.Vehicles)-s.Fetching-s.Carrying-s.Repositioning, 0)
	s.Served = len(waits)
	if s.Served > 0 {
		served := float64(s.Served)
		s.Wait, s.Ride, s.Pickup, s.Trip = s.Wait/served, s.Ride/served, s.Pickup/served, s.Trip/served
		s.Median, s.P90, s.Percentile = quantile(waits, 0.5), quantile(waits, 0.9), quantile(waits, percentile/100)
	}
	return s
}

// work sums up the legs that were bound for a request's stops. Its times are shares of the time that is counted.
type work struct {
	fetching, carrying, empty, loaded float64
	shared                            bool
}

// workByRequest reads the log. What belongs to no one request goes straight into a summary.
func (t *Trial) workByRequest(s *Summary) []work {
	works := make([]work, len(t.Requests))
	riders := map[int32][]int32{} // by vehicle
	for i := range t.log {
		l := &t.log[i]
		share := t.shareOfTime(l.start, l.end)
		switch l.purpose {
		case Returning:
			s.Empty += l.distance
		case Repositioning:
			s.Repositioning += share
			if share > 0 {
				s.Empty += l.distance * share * t.counted() / (l.end - l.start)
			}
		case Fetching:
			works[l.request].fetching += share
			works[l.request].empty += l.distance
		case Carrying:
			works[l.request].carrying += share
			works[l.request].loaded += l.distance
			if int(l.request) >= t.Uncounted {
				s.Carried += float64(l.distance * float64(l.aboard))
			}
		}
		if t.service.Seats > 1 {
			riders[l.vehicle] = markSharing(works, riders[l.vehicle], l)
		}
	}
	return works
}

// markSharing notes who rides together on a leg, and returns who is aboard after it.
func markSharing(works []work, aboard []int32, l *leg) []int32 {
	if len(aboard) > 1 && l.distance > 0 {
		for _, request := range aboard {
			works[request].shared = true
		}
	}
	switch {
	case !l.arrives || l.request == nobody:
		return aboard
	case l.toPickup:
		return append(aboard, l.request)
	}
	return slices.DeleteFunc(aboard, func(request int32) bool { return request == l.request })
}

// shareOfTime returns the share of the counted time that lies between two times.
func (t *Trial) shareOfTime(from, to float64) float64 {
	overlap := min(to, t.To) - max(from, t.From)
	if overlap <= 0 {
		return 0
	}
	return overlap / t.counted()
}

// perRider returns the empty and the loaded distance for each rider served.
func (s Summary) perRider() (empty, loaded float64) {
	if s.Empty+s.Loaded == 0 { // as in a summary that was stored before it had those
		return s.Pickup, s.Trip
	}
	return s.Empty / float64(s.Served), s.Loaded / float64(s.Served)
}

// InUse returns the mean number of vehicles that are not idle in each hour of the day. It covers the counted
// time, but over several days only those hours in which there are requests.
func (t *Trial) InUse() (vehicles [24]float64) {
	var counted [24]float64
	overlap := func(clockHour int, from, to float64) float64 {
		return max(min(to, t.To, float64(clockHour+1)*hour)-max(from, t.From, float64(clockHour)*hour), 0)
	}
	active := map[int]bool{}
	for i := t.Uncounted; i < len(t.Requests); i++ {
		if h := int(t.Requests[i].Time / hour); !active[h] {
			active[h] = true
			counted[h%24] += overlap(h, t.From, t.To)
		}
	}
	for i := range t.log {
		l := &t.log[i]
		for h := int(l.start / hour); float64(h)*hour < min(l.end, t.To) && l.purpose != Returning; h++ {
			if active[h] && counted[h%24] > 0 {
				vehicles[h%24] += overlap(h, l.start, l.end) / counted[h%24]
			}
		}
	}
	return vehicles
}
