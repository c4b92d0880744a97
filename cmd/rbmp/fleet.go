package main

import (
	"cmp"
	"context"
	"fmt"

	"rbmp/internal/app/param"
	"rbmp/internal/app/study"
	"rbmp/internal/app/task"
	"rbmp/internal/base/number"
)

var fleetCommand = command{
	name: "fleet", summary: "the waits of a fleet that serves requests all day, or the fleet that a wait needs",
	options: param.Fleet, run: runFleet, stems: fleetStems,
	examples: []string{
		"--topology town --rate 1200 --speed 25 --wait 3",
		"--file streets.geojson --rate 1200 --speed 25 --vehicles 200",
		"--file streets.geojson --rate 500 --wait 1.5 --trials 0",
		"--file streets.geojson --trips trips.csv --from 07:00 --to 10:00 --wait 5 --percentile 90",
		"--daily 400 --profile commute --from 06:00 --to 22:00 --hub 0,0,40 --seats 6 --wait 8 --cost-hour 55 --cost-km 0.4",
		"--file streets.geojson --rate 300 --seats 4 --reposition 10 --wait 2 --precision 5",
	},
}

func fleetStems(invocation) (stems []string) {
	for _, name := range study.FleetCharts {
		stems = append(stems, "fleet-"+name)
	}
	return stems
}

// estimatedFleet is the report by formula alone. It lacks the keys whose values only a simulation gives.
type estimatedFleet struct {
	Vehicles int                `json:"vehicles"`
	Formula  study.FleetFormula `json:"formula"`
	study.FleetAccount
	*study.Status
}

func runFleet(ctx context.Context, in invocation) (answer, error) {
	folder, charts := in.Values["out"]
	f, err := in.session.Fleet(ctx, in.Input, charts, func(f *study.Fleet) { in.progress.show(&f.Status) })
	if f == nil || f.Vehicles == 0 {
		return answer{}, err
	}
	if f.ByFormulaAlone() && in.Values["csv"]+in.Values["geojson"] != "" {
		return answer{}, param.Blame("trials", "The requests and the waits that --csv and --geojson write need at least 1 trial.")
	}
	if err == nil {
		err = cmp.Or(export(ctx, in, "csv", task.FleetCSV, f.Case), export(ctx, in, "geojson", task.FleetGeoJSON, f.Case))
	}
	for _, c := range f.Charts {
		err = cmp.Or(err, in.saveChart("fleet-"+c.Name, c.Chart, f.Answer))
	}
	out := answer{result: f}
	if f.ByFormulaAlone() {
		out.result = estimatedFleet{f.Vehicles, f.Formula, f.FleetAccount, &f.Status}
	}
	out.print = func(r *report) {
		r.printFleet(f)
		if charts && err == nil {
			r.line("\nWrote %s in %s as SVG, each with its data as CSV.", number.Counted(len(f.Charts), "chart"), folder)
		}
	}
	return out, err
}

func (r *report) printFleet(f *study.Fleet) {
	r.printSummary(&f.Network)
	r.line("%s", f.Answer)
	for _, remark := range f.Remarks {
		r.line("%s", remark)
	}
	if !f.ByFormulaAlone() {
		r.printOperation(f)
	} else if f.Formula.Wait != nil {
		r.line("")
		r.row("Mean wait, estimated", number.Digits(*f.Formula.Wait, 2)+" min")
		r.row("Mean pickup, estimated", f.Distance(number.Round(*f.Formula.Pickup, 2)))
	}
	r.list("", f.Notes)
	r.list("", f.Assumptions)
}

func (r *report) printOperation(f *study.Fleet) {
	minutes := func(v float64) string { return number.Digits(v, 3) + " min" }
	r.line("")
	r.row("Mean wait", f.Wait.Interval())
	r.row("Median, 90th percentile", minutes(f.Wait.P50)+", "+minutes(f.Wait.P90))
	if percentile := f.Case.Target.Percentile; percentile > 0 {
		r.row("Wait of "+number.Short(percentile)+"% of riders", minutes(f.Wait.Percentile))
	}
	r.row("Served", number.Percent(f.Served)+" of "+number.Counted(f.Requests, "trip"))
	r.row("Mean pickup, trip", f.Distance(f.Pickup)+", "+f.Distance(f.Trip))
	if f.Case.Seats > 1 {
		r.row("Mean ride", minutes(f.Ride)+"; "+number.Percent(f.Shared)+" share, and "+number.Digits(f.Occupancy, 2)+" are aboard on average")
	}
	r.row("Driven empty", number.Percent(f.EmptyShare)+" of "+f.Unit.Naturally(number.Round(f.Driven, 3)))
	busy := fmt.Sprintf("%.1f idle, %.1f fetching, %.1f carrying", f.Busy.Idle, f.Busy.Fetching, f.Busy.Carrying)
	if f.Case.Reposition > 0 {
		busy += fmt.Sprintf(", %.1f repositioning", f.Busy.Repositioning)
	}
	r.row("Vehicles, on average", busy)
	if f.Hours != nil {
		r.line("")
		r.row("Hour", "Trips", "Served", "Mean wait", "Vehicles in use")
	}
	for _, h := range f.Hours {
		wait := ""
		if h.Wait != nil {
			wait = minutes(*h.Wait)
		}
		r.row(fmt.Sprintf("%02d:00", h.Hour), number.Count(h.Requests), number.Percent(h.Served), wait, fmt.Sprintf("%.1f", h.Vehicles))
	}
}
