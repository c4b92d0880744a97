package view

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"rbmp/internal/app/param"
	"rbmp/internal/app/study"
	"rbmp/internal/app/task"
	"rbmp/internal/base/number"
	"rbmp/internal/draw/markup"
)

// fleetLead is an answer and its remarks, with the numbers for their blanks.
type fleetLead struct {
	sentences  []string
	sized      bool
	vehicles   int
	wait       float64
	waitDigits int
	// keyPrefix goes before the keys by which programs find the numbers.
	keyPrefix string
}

// html ends the remarks with more. The number that was asked for is the large one.
func (l fleetLead) html(more markup.HTML) markup.HTML {
	vehiclesTag, waitTag := "span", "strong"
	if l.sized {
		vehiclesTag, waitTag = waitTag, vehiclesTag
	}
	const result = `<%s data-result="%s" data-value="%s">%s</%[1]s>`
	count := markup.F(result, vehiclesTag, l.keyPrefix+"vehicles", number.Exact(float64(l.vehicles)), number.Count(l.vehicles))
	wait := markup.F(result, waitTag, l.keyPrefix+"expected", number.Exact(l.wait), number.Digits(l.wait, l.waitDigits))
	var remarks []string
	for _, remark := range l.sentences[1:] {
		remarks = append(remarks, string(advise(remark)))
	}
	_, noun, _ := strings.Cut(number.Counted(l.vehicles, "vehicle"), " ")
	return markup.HTML(strings.NewReplacer(
		study.CountBlank, string(count),
		study.VehiclesBlank, string(markup.F(`<span class="quantity supply">%s %s</span>`, count, noun)),
		study.WaitBlank, string(markup.F(`<span class="quantity">%s min</span>`, wait)),
	).Replace(string(markup.F(`<p class="answer">%s</p><p class="basis">%s%s</p>`, l.sentences[0], markup.HTML(strings.Join(remarks, " ")), more))))
}

// fact is a named text. It has no text if it does not apply.
type fact struct{ name, text string }

func when(applies bool, text string) string {
	if applies {
		return text
	}
	return ""
}

// fleetStatistics lists the same facts for every case, so that two can stand side by side.
func fleetStatistics(f *study.Fleet) []fact {
	ifServed := func(text string) string { return cmp.Or(when(f.Served > 0, text), "–") }
	wait := func(minutes float64) string { return ifServed(number.Digits(minutes, 3) + " min") }
	timeAt := func(busy float64) string { return number.Share(busy / float64(f.Vehicles)) }
	percentile := f.Case.Target.Percentile
	return []fact{
		{"Vehicles", number.Count(f.Vehicles) + when(f.Low < f.High, " ("+number.Count(f.Low)+" to "+number.Count(f.High)+")")},
		{"Requests", number.Count(f.Requests)},
		{"Served", number.Share(f.Served)},
		{"Mean wait", ifServed(f.Wait.Interval())},
		{"Half wait under", wait(f.Wait.P50)},
		{"Nine in ten under", wait(f.Wait.P90)},
		{"At the target’s percentile", when(percentile > 0, number.Short(percentile)+"% under "+wait(f.Wait.Percentile))},
		{"Mean pickup", ifServed(f.Distance(f.Pickup))},
		{"Mean trip", ifServed(f.Distance(f.Trip))},
		{"Mean ride", when(f.Case.Seats > 1, wait(f.Ride))},
		{"Riders who share", when(f.Case.Seats > 1, ifServed(number.Share(f.Shared)))},
		{"Mean aboard", when(f.Case.Seats > 1, number.Digits(f.Occupancy, 2))},
		{"Driven in all", f.Unit.Naturally(number.Round(f.Driven, 3))},
		{"Driven empty", ifServed(number.Share(f.EmptyShare))},
		{"Time idle", timeAt(f.Busy.Idle)},
		{"Time fetching", timeAt(f.Busy.Fetching)},
		{"Time carrying", timeAt(f.Busy.Carrying)},
		{"Time repositioning", when(f.Case.Reposition > 0, timeAt(f.Busy.Repositioning))},
	}
}

// fleetInputs also lists the same facts for every case, and again without the rules that are as usual.
func fleetInputs(f *study.Fleet, in param.Input) (inputs, changed []fact) {
	c, r := f.Case, param.Fleet.Read(in)
	shown := func(field string) string { return r.Shown(field, f.Unit.String()) }
	demand, period := f.DemandWords(), shown("hours")+", after "+shown("warmup")+" of warm-up"
	if c.Trips.Files != nil {
		demand += when(c.Trips.Scale != 1, ", "+shown("scale")+" of those") + " in " + c.Trips.Files[0].Name
	}
	if f.Given.TripCount > 0 {
		period = when(c.Trips.From+c.Trips.To != "", cmp.Or(c.Trips.From, "00:00")+" to "+cmp.Or(c.Trips.To, "the end"))
	}
	demand += when(c.Hotspot > 0, ", "+shown("hotspot")+" in a hot spot") + when(c.DemandWeight != "", ", by "+c.DemandWeight)
	target := strings.Replace(f.TargetWords(), "a mean", "Mean", 1) + ", " + shown("served") + " served"
	inputs = []fact{
		{"Place", placeWords(f) + when(f.Network.Arrows, ", one-way streets followed")},
		{"Demand", demand},
		{"Period", period},
		{"Target", when(c.Target.Wait > 0, target)},
		{"Speed", when(c.StreetTimes, "By street, ") + f.Speed.String()},
		{"Depots", strings.Join(param.Names(c.Depots.Files), ", ")},
	}
	inputs = append(inputs, fact{"Trials", cmp.Or(when(c.Trials > 0, fmt.Sprintf("%s, seed %d", number.Count(c.Trials), c.Seed)), "None: by formula")})
	changed = slices.Clone(inputs)
	for _, rule := range param.FleetRules {
		inputs = append(inputs, fact{rule.Label, shown(rule.Name)})
		if r.Value(rule.Name) != rule.Default.On() {
			changed = append(changed, inputs[len(inputs)-1])
		}
	}
	return inputs, changed
}

func placeWords(f *study.Fleet) string {
	c, length := f.Case, f.Unit.Naturally(f.Network.Length)
	name := "A generated " + c.Topology
	switch c.Topology {
	case task.Line:
		return "A corridor of " + length
	case task.Regular:
		name = fmt.Sprintf("A regular network of degree %d", c.Degree)
	case task.Town:
		name = fmt.Sprintf("Generated town %d", c.Town)
	case task.File:
		name = c.Files[0].Name
	}
	return name + ", " + number.Counted(f.Network.Edges, "street") + ", " + length
}

// facts lists those that apply.
func facts(all []fact) markup.HTML {
	var items markup.Builder
	for _, f := range all {
		if f.text != "" {
			items.F(`<div><dt>%s</dt><dd>%s</dd></div>`, f.name, f.text)
		}
	}
	return markup.F(`<dl class="facts">%s</dl>`, items.HTML())
}
