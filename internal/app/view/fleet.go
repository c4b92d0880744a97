package view

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"rbmp/internal/app/param"
	"rbmp/internal/app/sketch"
	"rbmp/internal/app/study"
	"rbmp/internal/app/task"
	"rbmp/internal/base/number"
	"rbmp/internal/draw/markup"
	"rbmp/internal/draw/picture"
)

// fleet shows the answer and its map first, then the options beside it, and last the charts, which take most of the work.
func (v *Views) fleet(ctx context.Context, in param.Input, screen Screen) error {
	if !in.Has("rate", "daily", "trips") {
		return param.Blame("trips", "Choose a file of trips, or give them as a day or a steady rate.")
	}
	if in.Text("only") != "" { // the one drawing that is wanted may be any
		in.Values["charts"] = "all"
	}
	var answer *study.Fleet
	ask := func(withCharts bool) error {
		charts := 0
		return follow(func(update func(*study.Fleet)) (*study.Fleet, error) {
			return v.session.Fleet(ctx, in, withCharts, update)
		}, func(f *study.Fleet) {
			if withCharts && f.Charts == nil { // it is only finding the answer again
				screen.Progress(&f.Status)
				return
			}
			answer = f
			v.showFleet(f, in, screen)
			for ; charts < len(f.Charts); charts++ {
				screen.Draw(f.Charts[charts].Name, v.chart(fmt.Sprint(f.Charts[charts]), f.Charts[charts].Chart))
			}
		})
	}
	if err := ask(false); err != nil {
		v.showPlace(in, err, screen)
		return err
	}
	if in.Values["map"] == "waits" {
		if err := v.mapWaits(ctx, withTrials(answer.Case), screen); err != nil {
			return err
		}
	}
	if err := v.showOptions(ctx, in, answer, screen); err != nil {
		return err
	}
	return ask(true)
}

// showPlace keeps the map in use when the fault is in what was drawn on it.
func (v *Views) showPlace(in param.Input, err error, screen Screen) {
	problems, _ := errors.AsType[param.Problems](err)
	drawn := func(p param.Problem) bool {
		return slices.ContainsFunc(sketch.Kinds, func(kind sketch.Kind) bool { return kind.Field() == p.Field })
	}
	if slices.ContainsFunc(problems, drawn) {
		screen.Draw("fleet-map", v.fleetDrawing(task.DrawPlace, task.SizedFleet{FleetCase: study.FleetPlace(in)}))
	}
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
			screen.Set("answer", fleetEstimate(f, false, "until the simulation has an answer."))
		}
		return
	}
	if f.ByFormulaAlone() {
		screen.Set("statistics", facts(estimatedStatistics(f)))
		screen.Set("answer", fleetEstimate(f, true, "with no trials to check it. The map and the data are those of one trial."))
	} else {
		screen.Set("statistics", facts(fleetStatistics(f)))
		screen.Set("answer", fleetLead{sentences: f.Lead, sized: f.Sized(), vehicles: f.Vehicles, wait: f.Wait.Mean, cost: f.Cost}.html(""))
	}
	switch in.Values["map"] {
	case "waits":
	case "zones":
		screen.Draw("fleet-map", v.fleetDrawing(task.DrawFleet, task.SizedFleet{FleetCase: withTrials(f.Case), Zones: true}))
	default:
		screen.Draw("fleet-map", v.movingMap(withTrials(f.Case)))
	}
	screen.Equate("vehicles", float64(f.Vehicles))
	screen.Set("sheet-title", sheetTitle(f, in))
	screen.Set("by-formula", besideFormula(f))
	screen.Set("assumptions", list("notes", f.Assumptions))
	screen.Set("map-note", mapNote(&f.Network, 0)+fleetNote(f.Vehicles))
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
		screen.Draw("fleet-map", v.fleetDrawing(task.DrawFleet, task.SizedFleet{FleetCase: c, Waits: waits}))
	}
	return err
}

// fleetDrawing is one of a fleet's maps, with the planner's marks on it.
func (v *Views) fleetDrawing(t task.Task[task.SizedFleet, picture.Picture], order task.SizedFleet) Drawing {
	executor := v.session.Executor
	key := fmt.Sprintf("%s %#v %t %t", t.Name, order.FleetCase, order.Zones, order.Waits == nil)
	return Drawing{Key: key, Draw: func(ctx context.Context, width float64) (picture.Picture, error) {
		sized := order
		sized.Width = width
		p, err := t.Run(ctx, executor, sized)
		if err == nil {
			marks := picture.SketchGroup + order.Sketch.Draw(p.Frame, sketch.None)
			p.Body = markup.HTML(strings.Replace(string(p.Body), string(picture.SketchGroup), string(marks), 1))
		}
		return p, err
	}}
}

// movingMap is the fleet in motion.
func (v *Views) movingMap(c task.FleetCase) Drawing {
	drawing, executor := v.fleetDrawing(task.DrawFleet, task.SizedFleet{FleetCase: c}), v.session.Executor
	drawing.Replay = func(ctx context.Context, width, after, seconds float64) (task.Replay, error) {
		return task.ReplayFleet.Run(ctx, executor, task.ReplayOrder{FleetCase: c, After: after, Seconds: seconds, Width: width})
	}
	return drawing
}

func fleetNote(vehicles int) markup.HTML {
	if vehicles <= task.MostReplayed {
		return ""
	}
	return markup.F("In motion, the map follows %s of the vehicles.", number.Count(task.MostReplayed))
}
