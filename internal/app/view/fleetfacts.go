package view

import (
	"cmp"
	"path"
	"strings"
	"time"

	"rbmp/internal/app/param"
	"rbmp/internal/app/study"
	"rbmp/internal/app/task"
	"rbmp/internal/base/number"
	"rbmp/internal/draw/markup"
)

// fleetLead is an answer and its remarks, with the numbers for their blanks.
type fleetLead struct {
	sentences []string
	sized     bool
	vehicles  int
	wait      float64
	cost      *study.FleetCost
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
	wait := markup.F(result, waitTag, l.keyPrefix+"expected", number.Exact(l.wait), number.Digits(l.wait, 2))
	var remarks []string
	for _, remark := range l.sentences[1:] {
		remarks = append(remarks, string(advise(remark)))
	}
	var perTrip markup.HTML
	if l.cost != nil && l.cost.PerTrip != nil {
		perTrip = markup.F(result, "strong", "cost", number.Exact(*l.cost.PerTrip), study.Money(*l.cost.PerTrip))
	}
	answer := markup.Text(l.sentences[0])
	if before, bounds, found := strings.Cut(string(answer), study.VehiclesBlank+" ("); found { // a range stays on one line
		answer = markup.HTML(before + study.VehiclesBlank + ` <span class="quantity">(` + bounds + `</span>`)
	}
	_, noun, _ := strings.Cut(number.Counted(l.vehicles, "vehicle"), " ")
	return markup.HTML(strings.NewReplacer(
		study.CostBlank, string(perTrip),
		study.CountBlank, string(count),
		study.VehiclesBlank, string(markup.F(`<span class="quantity supply">%s %s</span>`, count, noun)),
		study.WaitBlank, string(markup.F(`<span class="quantity">%s min</span>`, wait)),
	).Replace(string(markup.F(`<p class="answer">%s</p><p class="basis">%s%s</p>`, answer, markup.HTML(strings.Join(remarks, " ")), more))))
}

// fact is a named text. It has no text if it does not apply.
type fact struct{ name, text string }

func when(applies bool, text string) string {
	if applies {
		return text
	}
	return ""
}

// fleetStatistics has all the numbers of a simulated fleet.
func fleetStatistics(f *study.Fleet) []fact {
	ifServed := func(text string) string { return cmp.Or(when(f.Served > 0, text), "–") }
	wait := func(minutes float64) string { return ifServed(study.Minutes(minutes)) }
	timeAt := func(busy float64) string { return number.Share(busy / float64(f.Vehicles)) }
	percentile := f.Case.Target.Percentile
	return []fact{
		{"Vehicles", number.Count(f.Vehicles) + when(f.Low < f.High, " ("+number.Count(f.Low)+" to "+number.Count(f.High)+")")},
		{"Trips asked for", number.Count(f.Requests)},
		{"Served", number.Share(f.Served)},
		{"Mean wait", wait(f.Wait.Mean)},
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

// sheetTitle heads the printed page.
func sheetTitle(f *study.Fleet, in param.Input) markup.HTML {
	place := "a generated " + f.Case.Topology
	switch f.Case.Topology {
	case task.Line:
		place = "a corridor"
	case task.Regular:
		place = "a regular network"
	case task.File:
		place, _, _ = strings.Cut(path.Base(f.Case.Files[0].Name), ".")
	}
	year, month, day := time.Now().Date()
	return markup.F(`<h2><bdi>%s</bdi></h2><p class="basis">%d %s %d</p>`, cmp.Or(in.Text("title"), "A fleet for "+place), day, month.String(), year)
}
