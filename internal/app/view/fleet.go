package view

import (
	"context"
	"fmt"

	"rbmp/internal/app/param"
	"rbmp/internal/app/study"
	"rbmp/internal/app/task"
	"rbmp/internal/base/number"
	"rbmp/internal/draw/markup"
	"rbmp/internal/draw/picture"
)

// fleet shows the answer and its map first, and then the charts, which take most of the work.
func (v *Views) fleet(ctx context.Context, in param.Input, screen Screen) error {
	v.onShow = nil
	if _, hasRate := in.Values["rate"]; !hasRate && in.Files["trips"] == nil {
		return param.Blame("trips", "Choose a file of trips, or give a rate.")
	}
	byWait, charts := in.Values["map"] == "waits", 0
	show := func(f *study.Fleet) {
		v.showFleet(f, in, screen)
		switch {
		case f.Vehicles == 0 || byWait:
		case in.Values["map"] == "zones":
			screen.Draw("fleet-map", v.zoneMap(f.Case))
		default:
			screen.Draw("fleet-map", v.fleetMap(f.Case, nil))
		}
		for ; charts < len(f.Charts); charts++ {
			c := v.withPinned(f.Charts[charts])
			screen.Draw(c.Name, v.chart(fmt.Sprint(c), c.Chart))
		}
	}
	ask := func(withCharts bool) error {
		return follow(func(update func(*study.Fleet)) (*study.Fleet, error) {
			return v.session.Fleet(ctx, in, withCharts, update)
		}, show)
	}
	if byWait {
		if err := ask(false); err != nil {
			return err
		}
		if err := v.mapWaits(ctx, withTrials(v.onShow.Case), screen); err != nil {
			return err
		}
	}
	return ask(true)
}

func (v *Views) showFleet(f *study.Fleet, in param.Input, screen Screen) {
	screen.Progress(&f.Status)
	if f.Unit == "" { // the streets are not ready
		return
	}
	screen.Set("warnings", list("warnings", f.Warnings))
	v.showStreets(&f.Network, screen)
	showUnit(f.Unit, screen)
	if f.Case.Trips.Files != nil {
		screen.Fill(f.TripChoices.Menus("trips"))
		screen.Fill(f.Given.ZoneChoices.Menus("zones"))
	}
	screen.Fill(f.Given.DepotChoices.Menus("depots"))
	screen.Set("trip-notes", list("notes", f.Notes))
	screen.Substitute("", f.Numbers)
	if f.Vehicles == 0 {
		if f.Estimate != nil && !f.ByFormulaAlone() {
			screen.Set("answer", fleetEstimate(f, false, "while the simulation runs."))
		}
		return
	}
	inputs, changed := fleetInputs(f, in)
	if f.ByFormulaAlone() {
		v.onShow = &shownFleet{f, inputs, estimatedStatistics(f)}
		screen.Set("answer", fleetEstimate(f, true, "with no trials to check it. The map and the data are those of one trial."))
	} else {
		v.onShow = &shownFleet{f, inputs, fleetStatistics(f)}
		screen.Set("answer", fleetLead{sentences: f.Lead, sized: f.Sized(), vehicles: f.Vehicles, wait: f.Wait.Mean, waitDigits: 3}.html(""))
	}
	screen.Equate("vehicles", float64(f.Vehicles))
	screen.Set("inputs", facts(changed))
	screen.Set("by-formula", besideFormula(f))
	screen.Set("assumptions", "<h2>What this assumes</h2>"+list("notes", f.Assumptions))
	screen.Set("map-note", mapNote(&f.Network, 0)+fleetNote(f.Vehicles))
	v.compare(v.onShow, screen)
	c, executor := withTrials(f.Case), v.session.Executor
	screen.Offer("requests.csv", func(ctx context.Context, progress func(float64)) (string, error) {
		return task.FleetCSV.Watch(ctx, executor, c, progress)
	})
	screen.Offer("waits.geojson", func(ctx context.Context, progress func(float64)) (string, error) {
		return task.FleetGeoJSON.Watch(ctx, executor, c, progress)
	})
}

// withTrials gives one trial to a case that has none, for its map and its exports.
func withTrials(c task.FleetCase) task.FleetCase {
	c.Trials = max(c.Trials, 1)
	return c
}

// mapWaits tallies the waits as part of the run, since that repeats every trial, and so must show progress and heed Stop.
func (v *Views) mapWaits(ctx context.Context, c task.FleetCase, screen Screen) error {
	waits, err := v.waits.Get(c, func() ([]task.WaitTally, error) {
		return task.FleetWaits.Watch(ctx, v.session.Executor, c, func(share float64) {
			screen.Progress(&study.Status{Stage: "Mapping the waits", Done: int(100 * share), Planned: 100})
		})
	})
	if err == nil {
		screen.Draw("fleet-map", v.fleetMap(c, waits))
	}
	return err
}

// fleetMap is the map of the waits, or without them the fleet in motion.
func (v *Views) fleetMap(c task.FleetCase, waits []task.WaitTally) Drawing {
	executor := v.session.Executor
	drawing := Drawing{Key: fmt.Sprintf("%#v %t", c, waits == nil), Draw: func(ctx context.Context, width float64) (picture.Picture, error) {
		return task.DrawFleet.Run(ctx, executor, task.SizedFleet{FleetCase: c, Waits: waits, Width: width})
	}}
	if waits == nil {
		drawing.Replay = func(ctx context.Context, width, after, seconds float64) (task.Replay, error) {
			return task.ReplayFleet.Run(ctx, executor, task.ReplayOrder{FleetCase: c, After: after, Seconds: seconds, Width: width})
		}
	}
	return drawing
}

func (v *Views) zoneMap(c task.FleetCase) Drawing {
	executor := v.session.Executor
	return Drawing{Key: fmt.Sprintf("zones %#v", c.FleetDemand), Draw: func(ctx context.Context, width float64) (picture.Picture, error) {
		return task.DrawFleet.Run(ctx, executor, task.SizedFleet{FleetCase: c, Zones: true, Width: width})
	}}
}

func fleetNote(vehicles int) markup.HTML {
	if vehicles <= task.MostReplayed {
		return ""
	}
	return markup.F("In motion, the map follows %s of the vehicles.", number.Count(task.MostReplayed))
}
