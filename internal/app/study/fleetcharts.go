package study

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"rbmp/internal/app/task"
	"rbmp/internal/base/limit"
	"rbmp/internal/base/number"
	"rbmp/internal/draw/chart"
	"rbmp/internal/draw/ink"
	"rbmp/internal/draw/picture"
	"rbmp/pkg/fleet"
)

// ruleTrials is enough for the charts that compare rules, since both sides of a comparison meet the same requests.
const ruleTrials = 4

// fleetFactors spread the fleets of the charts around the case's.
var fleetFactors = []float64{0.6, 0.75, 0.88, 1, 1.12, 1.3, 1.6}

// NamedChart is a chart, with a name for its slot or its file.
type NamedChart struct {
	Name  string
	Chart chart.Chart
}

// FleetCharts lists the names that a fleet's charts can have.
var FleetCharts = []string{"demand-by-hour", "wait-by-hour", "served-by-hour", "vehicles-by-hour", "wait", "served", "pickup", "batch", "dispatch"}

// drawCharts draws those of the day and of the fleet's size, and if asked for all, those of the rules too.
func (p *fleetStudy) drawCharts(all bool) error {
	if p.ByFormulaAlone() {
		return p.drawFormula()
	}
	if p.Hours != nil {
		p.drawHours()
	}
	draws := []func() error{p.drawFleets}
	if all {
		draws = append(draws, p.drawBatches, p.drawDispatch)
	}
	for _, draw := range draws {
		if err := draw(); err != nil {
			return err
		}
	}
	return nil
}

func (p *fleetStudy) add(name string, c chart.Chart) {
	p.Charts = append(p.Charts, NamedChart{name, c})
}

var fleetAxis = chart.Axis{Label: "Vehicles", Whole: true}

func (p *fleetStudy) waitAxis() chart.Axis {
	return chart.Axis{Label: p.waitName() + " (min)", FromZero: true}
}

// addWait adds a result's point to a series, unless nobody was served.
func (p *fleetStudy) addWait(s *chart.Series, x float64, result fleet.Result) {
	if wait := p.Case.Target.Of(result); result.Served.Mean > 0 {
		s.AddWithin(x, wait.Mean/minute, wait.Margin/minute)
	}
}

// targetRule is a rule at a value of the target, if there is a target.
func (p *fleetStudy) targetRule(y float64, drags ...picture.Setting) []chart.Series {
	if p.Case.Target.Wait == 0 {
		return nil
	}
	return []chart.Series{{Name: "Target", Shape: chart.Horizontal, Ink: ink.Balanced, Y: []float64{y}, Drags: drags}}
}

func (p *fleetStudy) fleetRule(drags ...picture.Setting) chart.Series {
	return chart.Series{Name: number.Counted(p.Vehicles, "vehicle"), Shape: chart.Vertical, Ink: ink.Muted, X: []float64{float64(p.Vehicles)}, Drags: drags}
}

// fleets returns the case with each fleet to chart, in order. Those that sizing tried stand in for any that are close.
func (p *fleetStudy) fleets() (cases []task.FleetCase) {
	var fleets []int
	tried := slices.Sorted(maps.Keys(p.tried))
	for _, factor := range fleetFactors {
		wanted := min(max(math.Round(factor*float64(p.Vehicles)), 1), limit.FleetVehicles)
		i := slices.IndexFunc(tried, func(vehicles int) bool { return math.Abs(float64(vehicles)/wanted-1) < 0.05 })
		if i >= 0 && factor != 1 {
			wanted = float64(tried[i])
		}
		fleets = append(fleets, int(wanted))
	}
	slices.Sort(fleets)
	for _, vehicles := range slices.Compact(fleets) {
		c := p.with(vehicles)
		c.Trials = cmp.Or(p.tried[vehicles], p.askedTrials)
		cases = append(cases, c)
	}
	return cases
}

func (p *fleetStudy) drawFleets() error {
	fleets := p.fleets()
	if err := p.simulate("Trying other fleets", fleets...); err != nil {
		return err
	}
	waits := chart.Series{Name: "Simulated", Shape: chart.MarkedLine, Ink: ink.Simulated}
	served, pickups := waits, waits
	for _, c := range fleets {
		vehicles, result := c.Vehicles, p.result(c)
		p.addWait(&waits, float64(vehicles), result)
		served.AddWithin(float64(vehicles), result.Served.Mean, min(result.Served.Margin, 1-result.Served.Mean))
		if result.Served.Mean > 0 {
			pickups.AddWithin(float64(vehicles), result.Pickup.Mean, result.Pickup.Margin)
		}
	}
	first, last := fleets[0].Vehicles, fleets[len(fleets)-1].Vehicles
	formulaWaits, formulaPickups, err := p.formulaCurves(first, last)
	if err != nil {
		return err
	}
	p.addWaits(describePeak("wait", waits), formulaWaits, append([]chart.Series{waits}, gooseChase(waits)...))
	p.add("served", chart.Chart{
		Title: "The share served against the fleet", X: fleetAxis,
		Y: chart.Axis{Label: "Trips served", Exported: "Requests served", Percent: true, From: 0.9, To: 1},
		Description: fmt.Sprintf("From %s to %s, the share served goes from %s to %s.",
			number.Count(first), number.Counted(last, "vehicle"), number.Share(served.Y[0]), number.Share(served.Y[len(served.Y)-1])),
		Series: append(p.targetRule(p.Case.Target.Served, picture.Setting{Field: "served", Factor: 100}), p.fleetRule(), served),
	})
	p.addPickups(describePeak("pickup", pickups), formulaPickups, append([]chart.Series{pickups}, gooseChase(pickups)...))
	return nil
}

// drawFormula draws the charts that need no simulation.
func (p *fleetStudy) drawFormula() error {
	fleets := p.fleets()
	waits, pickups, err := p.formulaCurves(fleets[0].Vehicles, fleets[len(fleets)-1].Vehicles)
	if waits != nil {
		const description = "An estimate by formula, for the fleets that keep up."
		p.addWaits(description, waits, nil)
		p.addPickups(description, pickups, nil)
	}
	return err
}

func (p *fleetStudy) addWaits(description string, formula, simulated []chart.Series) {
	target := p.targetRule(p.Case.Target.Wait/minute, picture.Setting{Field: "wait", Factor: 1})
	chosen := p.fleetRule(picture.Setting{Field: "vehicles", Factor: 1, Whole: true})
	p.add("wait", chart.Chart{
		Title: "The wait against the fleet", X: fleetAxis, Y: p.waitAxis(),
		Description: description + " Riders who give up are not counted, which flatters the smaller fleets.",
		Series:      slices.Concat(target, formula, []chart.Series{chosen}, simulated),
	})
}

func (p *fleetStudy) addPickups(description string, formula, simulated []chart.Series) {
	p.add("pickup", chart.Chart{
		Title: "The drive to a rider against the fleet", X: fleetAxis, Y: chart.Axis{Label: "Mean pickup (" + p.Unit.String() + ")", FromZero: true},
		Description: description, Series: slices.Concat(formula, []chart.Series{p.fleetRule()}, simulated),
	})
}

// gooseChase marks the peak of a series, if that stands clear above the smallest fleet's value.
func gooseChase(s chart.Series) []chart.Series {
	if len(s.Y) == 0 {
		return nil
	}
	peak := slices.Index(s.Y, slices.Max(s.Y))
	if s.Y[peak]-s.Margin[peak] <= s.Y[0] {
		return nil
	}
	return []chart.Series{{Name: "Wild goose chase", Shape: chart.Markers, Ink: ink.Exact, X: s.X[peak : peak+1], Y: s.Y[peak : peak+1]}}
}

func describePeak(name string, s chart.Series) string {
	if len(s.Y) == 0 {
		return "Nobody is served."
	}
	peak := slices.Index(s.Y, slices.Max(s.Y))
	text := fmt.Sprintf("Of these fleets, the %s is longest with %s.", name, number.Counted(int(s.X[peak]), "vehicle"))
	if gooseChase(s) != nil {
		text += " That is the wild goose chase: few vehicles are idle, so the nearest is far away, and the time spent fetching makes them scarcer still."
	}
	return text
}

// formulaCurves returns the formula's means where it has some, each as a list of one series or none.
func (p *fleetStudy) formulaCurves(first, last int) (waits, pickups []chart.Series, err error) {
	wait := chart.Series{Name: "Formula", Equation: "fleet", Ink: ink.Fleet}
	pickup := wait
	if p.Case.Target.Percentile > 0 {
		wait.Name = "Mean by formula"
	}
	order := task.FleetSizes{FleetCase: p.Case}
	for vehicles := last; vehicles >= first; vehicles -= (last-first)/30 + 1 {
		order.Sizes = append(order.Sizes, vehicles)
	}
	out, err := task.FleetFormula.Run(p.ctx, p.executor, order)
	for i, steady := range out.States {
		if steady.KeepsUp {
			wait.Add(float64(order.Sizes[i]), steady.Wait/minute)
			pickup.Add(float64(order.Sizes[i]), steady.Pickup)
		}
	}
	if len(wait.X) < 2 {
		return nil, nil, err
	}
	return []chart.Series{wait}, []chart.Series{pickup}, nil
}

// drawBatches marks the interval with the least wait, among those that serve about as many as any does.
func (p *fleetStudy) drawBatches() error {
	var cases []task.FleetCase
	for _, interval := range slices.Compact(slices.Sorted(slices.Values([]float64{5, 10, 20, 30, 60, 120, p.Case.Batch}))) {
		c := p.Case
		c.Batch, c.Trials = interval, min(c.Trials, ruleTrials)
		// An interval that is past a limit is left out.
		if _, err := task.PrepareFleet.Run(p.ctx, p.executor, c); interval == p.Case.Batch || interval <= c.Patience && err == nil {
			cases = append(cases, c)
		}
	}
	if err := p.simulate("Trying other batch intervals", cases...); err != nil {
		return err
	}
	waits := chart.Series{Name: "Simulated", Shape: chart.MarkedLine, Ink: ink.Simulated}
	var served []float64
	for _, c := range cases {
		if result := p.result(c); result.Served.Mean > 0 {
			p.addWait(&waits, c.Batch, result)
			served = append(served, result.Served.Mean)
		}
	}
	if served == nil {
		return nil
	}
	best := slices.Index(served, slices.Max(served))
	for i, wait := range waits.Y {
		if served[i] >= slices.Max(served)-0.01 && wait < waits.Y[best] {
			best = i
		}
	}
	p.BestBatch = waits.X[best]
	p.add("batch", chart.Chart{
		Title: "The wait against the batch interval",
		Description: fmt.Sprintf("With %s, the best of these intervals is %s s. A longer one gives better pairs, but riders wait for it.",
			number.Counted(p.Vehicles, "vehicle"), number.Short(waits.X[best])),
		X: chart.Axis{Label: "Batch interval (s)", Log: true}, Y: chart.Axis{Label: p.waitAxis().Label},
		Series: []chart.Series{waits, {Name: "Best", Shape: chart.Markers, Ink: ink.Exact, X: waits.X[best : best+1], Y: waits.Y[best : best+1]}},
	})
	return nil
}

func (p *fleetStudy) drawDispatch() error {
	var cases [2][]task.FleetCase
	for i := range cases {
		for _, c := range p.fleets() {
			c.Nearest, c.Trials = i == 1, min(c.Trials, ruleTrials)
			cases[i] = append(cases[i], c)
		}
	}
	if err := p.simulate("Comparing the rules of dispatch", slices.Concat(cases[:]...)...); err != nil {
		return err
	}
	rules := []chart.Series{
		{Name: "Optimal", Shape: chart.MarkedLine, Ink: ink.Simulated},
		{Name: "Nearest first", Shape: chart.MarkedLine, Ink: ink.Recursive},
	}
	description := "With " + number.Counted(p.Vehicles, "vehicle")
	for i, words := range []string{", optimal dispatch serves %s with a wait of %s", ", and nearest-first %s with %s."} {
		for _, c := range cases[i] {
			result := p.result(c)
			p.addWait(&rules[i], float64(c.Vehicles), result)
			if c.Vehicles == p.Vehicles {
				description += fmt.Sprintf(words, number.Share(result.Served.Mean), roughMinutes(p.Case.Target.Of(result).Mean))
			}
		}
	}
	p.add("dispatch", chart.Chart{
		Title: "Optimal against nearest-first dispatch", Description: description, X: fleetAxis, Y: p.waitAxis(),
		Series: slices.Concat(p.targetRule(p.Case.Target.Wait/minute), []chart.Series{p.fleetRule()}, rules),
	})
	return nil
}
