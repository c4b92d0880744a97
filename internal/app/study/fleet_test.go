package study_test

import (
	"context"
	"errors"
	"math"
	"reflect"
	"slices"
	"sync/atomic"
	"testing"

	"rbmp/internal/app/param"
	"rbmp/internal/app/study"
	"rbmp/internal/app/task"
	"rbmp/internal/app/toolhost"
	"rbmp/internal/test/testkit"
)

// scattered sends each task to the next of several hosts, as the page does, and counts the runs.
type scattered struct {
	hosts       []*task.Host
	calls, runs atomic.Int64
}

func newScattered(hosts int) *scattered {
	s := &scattered{}
	for range hosts {
		s.hosts = append(s.hosts, toolhost.NewHost(nil))
	}
	return s
}

func (s *scattered) Lanes() int { return len(s.hosts) }

func (s *scattered) Call(ctx context.Context, request task.Request) ([]byte, error) {
	if request.Name == task.RunFleet.Name {
		s.runs.Add(1)
	}
	return s.hosts[int(s.calls.Add(1))%len(s.hosts)].Call(ctx, request)
}

func smallFleet(topology, field, value string) param.Input {
	return param.Input{Values: map[string]string{"topology": topology, "edges": "60", "rate": "300", "hours": "1", "trials": "3", field: value}}
}

func TestAFleetIgnoresWorkersAndEarlierQuestions(t *testing.T) {
	ignore := func(*study.Fleet) {}
	fresh := &study.Session{Executor: newScattered(1)}
	want := testkit.Must(fresh.Fleet(t.Context(), smallFleet("town", "wait", "1"), true, ignore))

	workers := newScattered(3)
	used := &study.Session{Executor: workers}
	testkit.Must(used.Fleet(t.Context(), smallFleet("town", "wait", "1.3"), true, ignore))
	var charts []int
	got := testkit.Must(used.Fleet(t.Context(), smallFleet("town", "wait", "1"), true, func(f *study.Fleet) {
		if f.Vehicles > 0 {
			charts = append(charts, len(f.Charts))
		}
	}))
	if !reflect.DeepEqual(got, want) || len(got.Charts) != 5 || charts[0] == 5 {
		t.Errorf("got %+v after updates with %v charts\nwant %+v", got, charts, want)
	}
	before := workers.runs.Load()
	testkit.Must(used.Fleet(t.Context(), smallFleet("town", "wait", "1"), true, ignore))
	if again := workers.runs.Load() - before; again > 0 {
		t.Errorf("asking again took %d runs", again)
	}
}

func TestAStoppedFleetKeepsItsAnswer(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	session := &study.Session{Executor: newScattered(2)}
	f, err := session.Fleet(ctx, smallFleet("town", "wait", "1"), true, func(f *study.Fleet) {
		if f.Vehicles > 0 {
			stop()
		}
	})
	if !errors.Is(err, context.Canceled) || f.Vehicles == 0 || len(f.Charts) == 5 {
		t.Errorf("got %v and %+v", err, f)
	}
}

func TestAReplayBringsVehiclesToTheirRiders(t *testing.T) {
	for _, topology := range []string{"town", "regular", "line"} {
		workers := newScattered(1)
		f := testkit.Must((&study.Session{Executor: workers}).Fleet(t.Context(), smallFleet(topology, "vehicles", "15"), false, func(*study.Fleet) {}))
		stretch := func(after float64) task.Replay {
			return testkit.Must(task.ReplayFleet.Run(t.Context(), workers, task.ReplayOrder{FleetCase: f.Case, After: after, Seconds: 900, Width: 600}))
		}
		replay, next, met := stretch(0), stretch(900), 0
		for _, rider := range replay.Riders {
			if rider.Vehicle < 0 || rider.Gone > replay.To || rider.Matched < replay.From || rider.Matched == rider.Gone {
				continue
			}
			met++
			coming := replay.Vehicles[rider.Vehicle].At(rider.Matched).Duty
			there := replay.Vehicles[rider.Vehicle].At(rider.Gone + 1)
			at, boarding := there.At, there.Duty
			if coming != task.Fetching || boarding != task.Carrying || !(math.Hypot(at.X-rider.At.X, at.Y-rider.At.Y) < 1e-6) {
				t.Fatalf("%s: for %+v, the vehicle's duties are %d and %d, and it stands at %v", topology, rider, coming, boarding, at)
			}
		}
		for i, track := range replay.Vehicles {
			at, nextAt := track.At(replay.To), next.Vehicles[i].At(next.From)
			if at.At != nextAt.At || at.Duty != nextAt.Duty {
				t.Errorf("%s: vehicle %d jumps between stretches, from %v to %v", topology, i, at, nextAt)
			}
		}
		if met < 15 || len(replay.Vehicles) != 15 || replay.From != 3600 || replay.Last != 7200 {
			t.Errorf("%s: %d pickups by %d vehicles from %g s", topology, met, len(replay.Vehicles), replay.From)
		}
	}
}

func TestAReplayShowsHowFullVehiclesAreAndWhichAreRepositioned(t *testing.T) {
	in, workers := smallFleet("town", "vehicles", "20"), newScattered(1)
	in.Values["seats"], in.Values["reposition"], in.Values["speeds"] = "4", "3", "streets"
	f := testkit.Must((&study.Session{Executor: workers}).Fleet(t.Context(), in, false, func(*study.Fleet) {}))
	replay := testkit.Must(task.ReplayFleet.Run(t.Context(), workers, task.ReplayOrder{FleetCase: f.Case, Seconds: 3600, Width: 600}))
	first := testkit.Must(task.RunFleet.Run(t.Context(), workers, task.FleetTrial{FleetCase: f.Case})).Summary
	var alone, together, moving float64
	for second := range 3600 {
		scene := replay.Scene(replay.From + float64(second))
		alone += float64(len(scene.Carrying[0])) / 3600
		together += float64(len(slices.Concat(scene.Carrying[1:]...))) / 3600
		moving += float64(len(scene.Repositioning)) / 3600
	}
	testkit.Near(t, "carrying", alone+together, first.Carrying, 0.01)
	testkit.Near(t, "repositioning", moving, first.Repositioning, 0.02)
	if together < 0.1 || moving < 0.1 {
		t.Errorf("on average %g vehicles are shared, and %g repositioned", together, moving)
	}
}
