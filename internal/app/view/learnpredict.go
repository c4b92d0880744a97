package view

import (
	"context"
	"fmt"
	"math"

	"rbmp/internal/app/task"
	"rbmp/internal/base/number"
	"rbmp/internal/draw/chart"
	"rbmp/internal/draw/ink"
	"rbmp/internal/draw/markup"
)

// The lesson's rule of thumb is fitted to its town. web/lesson/predict.html states it.
const (
	// jobsAnHour is how many requests a busy vehicle serves in an hour.
	jobsAnHour = 10
	// thumbMinutes is the wait times the square root of the idle vehicles.
	thumbMinutes = 7.5
	// leastIdle is the fewest idle vehicles for which it holds.
	leastIdle = 20
)

func (f lessonFleet) idle() float64 { return float64(f.vehicles) - float64(f.rate)/jobsAnHour }

func thumbWait(idle float64) float64 { return thumbMinutes / math.Sqrt(idle) }

// thumb sets the rule beside the simulated waits, at two rates of requests.
func thumb(ctx context.Context, executor task.Executor, seed uint64) (chart.Chart, error) {
	series := []chart.Series{
		{Name: "450 requests an hour", Shape: chart.Markers, Ink: ink.Simulated},
		{Name: "900 an hour", Shape: chart.Markers, Ink: ink.Demand},
	}
	for i, rate := range []int{450, 900} {
		for _, idle := range []int{10, 15, 25, 35, 50, 70, 100} {
			summary, err := lessonFleet{rate: rate, vehicles: rate/jobsAnHour + idle}.run(ctx, executor, seed)
			if err != nil {
				return chart.Chart{}, err
			}
			series[i].Add(float64(idle), summary.Wait/60)
		}
	}
	rule := chart.Series{Name: "The rule of thumb", Ink: ink.Exact}
	for idle := float64(leastIdle); idle <= 100; idle += 2 {
		rule.Add(idle, thumbWait(idle))
	}
	return chart.Chart{
		Title:       "The wait follows the idle vehicles",
		Description: "At 450 requests an hour, the wait " + course(series[0], "minutes") + " At 900, it " + course(series[1], "minutes"),
		X:           chart.Axis{Label: "Idle vehicles, by the rule", Whole: true, FromZero: true},
		Y:           chart.Axis{Label: "Mean wait (min)", FromZero: true},
		Series:      append(series, rule),
	}, nil
}

// Prediction is a student's guess at a fleet's wait. No link carries it.
type Prediction struct {
	Minutes float64
	// fleet is the one that was showing when the guess was made. The next run fills it in.
	fleet lessonFleet
}

// showPrediction runs the fleet, but only once its wait has been predicted.
func (v *Views) showPrediction(ctx context.Context, settings averages, screen Screen) error {
	f, p := settings.fleet, &v.Prediction
	if p.Minutes > 0 && p.fleet == (lessonFleet{}) {
		p.fleet = f
	}
	if p.fleet != f {
		screen.Set("prediction", scoreRow(blankScore("You said", "?")+blankScore("By the rule", "?")+blankScore("Simulated", "?")))
		return nil
	}
	guess := p.Minutes
	summary, err := f.run(ctx, v.session.Executor, settings.seed)
	if err == nil {
		screen.Set("prediction", judgePrediction(f, guess, summary.Wait/60, float64(summary.Served)/float64(max(summary.Requests, 1))))
	}
	return err
}

func judgePrediction(f lessonFleet, guess, wait, served float64) markup.HTML {
	const tolerance = 0.2
	minutes := func(key, label string, value float64) markup.HTML {
		return score{key, label, value}.showing(markup.Text(fmt.Sprintf("%.2f min", value)))
	}
	rule, working := blankScore("By the rule", "–"), fmt.Sprintf("The rule does not hold with under %d idle.", leastIdle)
	if f.idle() >= leastIdle {
		rule = minutes("thumb", "By the rule", thumbWait(f.idle()))
		working = fmt.Sprintf("By the rule, %d − %s = %s are idle.", f.vehicles, number.Short(float64(f.rate)/jobsAnHour), number.Short(f.idle()))
	}
	if served < 0.995 {
		working += " " + number.Share(1-served) + " of riders gave up, and the wait leaves them out."
	}
	verdict := success("Well predicted!", working)
	switch {
	case guess > wait*(1+tolerance):
		verdict = paragraph("The wait is shorter than you said. %s", working)
	case guess < wait*(1-tolerance):
		verdict = paragraph("The wait is longer than you said. %s", working)
	}
	attempt := fmt.Sprintf("%s min for %s and %d requests an hour, where the wait was %.2f",
		number.Short(guess), number.Counted(f.vehicles, "vehicle"), f.rate, wait)
	return scoreRow(minutes("predicted", "You said", guess)+rule+minutes("fleet-wait", "Simulated", wait)) + verdict +
		markup.F(`<p class="elsewhere" data-attempt="%s"><a href="#fleet?topology=grid&amp;edges=180&amp;length=300&amp;unit=m`+
			`&amp;rate=%d&amp;speed=25&amp;vehicles=%d">Watch this fleet</a>, and then try your own town’s streets.</p>`, attempt, f.rate, f.vehicles)
}
