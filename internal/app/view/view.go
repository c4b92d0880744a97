// Package view turns each study's result into what the page shows. It knows
// nothing of the browser, so it is tested natively.
package view

import (
	"context"
	"errors"
	"slices"
	"strings"

	"rbmp/internal/app/equation/mention"
	"rbmp/internal/app/lesson"
	"rbmp/internal/app/param"
	"rbmp/internal/app/study"
	"rbmp/internal/app/task"
	"rbmp/internal/base/memo"
	"rbmp/internal/base/number"
	"rbmp/internal/base/unit"
	"rbmp/internal/draw/chart"
	"rbmp/internal/draw/markup"
	"rbmp/internal/draw/picture"
)

// View is one tab of the page.
type View struct {
	// Name is what a link has after its #. The markup is web/views/NAME.html.
	Name string
	// Title labels the tab and the window.
	Title string
	// Opening holds the parameters of the case that the tab opens on. The markup's own values
	// cannot change, because released links leave them out.
	Opening string
	// Options declares what the form's controls are made from.
	Options param.Options
	show    func(*Views, context.Context, param.Input, Screen) error
}

// Address returns the link that the view's tab opens on.
func (v View) Address() string { return strings.TrimSuffix("#"+v.Name+"?"+v.Opening, "?") }

// All declares the views, in the order of their tabs. Home has none: an address with no fragment opens it.
// An embedded page with no fragment, and a link to an unknown view, open the first.
// The site's build makes the tabs, the sections and their switching from it.
var All = []View{
	{"line", "Line", "m=12&n=18&length=10", param.Line, (*Views).line},
	{"network", "Network", "topology=town&length=150&unit=m&m=30&n=40", param.Network, (*Views).network},
	{"plan", "Batch", "length=10&m=20&wait=1&speed=20&speed-unit=km/h", slices.Concat(param.Size, param.Match), (*Views).plan},
	{"fleet", "Fleet", fleetOpening, param.Fleet, (*Views).fleet},
	{"learn", "Learn", "", param.Lesson, (*Views).learn},
	{"paper", "Paper", "", param.Figure, (*Views).paper},
	{"home", "Home", "", param.Lesson, (*Views).home},
}

const fleetOpening = "topology=town&speed=25&daily=1200&from=06:00&to=22:00&profile=commute&wait=8&precision=2&seats=6&reposition=10&max-wait=15"

// Screen is the visible view's slots, which its markup marks with data-slot.
// A slot that a finished run has not filled is emptied.
type Screen interface {
	Set(slot string, html markup.HTML)
	Draw(slot string, drawing Drawing)
	Progress(status *study.Status)
	// Equate gives the value that a field would take, if the case were stated by that field.
	Equate(field string, value float64)
	// Fill gives menus the values that the files offer.
	Fill(menus []task.Menu)
	// Substitute gives the numbers for the formulas that are named within a data-scope element, or with "" for the rest.
	Substitute(scope string, numbers task.Numbers)
	// Offer backs the button whose data-download is the file's name.
	Offer(name string, content Content)
}

// Content makes a file. If that takes long, it reports the share that is done.
type Content func(ctx context.Context, progress func(share float64)) (string, error)

// Drawing is what is drawn in a slot. It can be made again for any width.
type Drawing struct {
	// Key is comparable, and differs whenever the drawing would.
	Key  any
	Draw func(ctx context.Context, width float64) (picture.Picture, error)
	// CSV, if set, gives the data, labelled with the parameters in source.
	CSV func(source string) string
	// Replay, if set, gives a stretch of what moves on the drawing.
	Replay func(ctx context.Context, width, after, seconds float64) (task.Replay, error)
}

// Views shows the page's views, one at a time.
type Views struct {
	// Cursor is where the student is pointing in the lesson.
	Cursor lesson.Cursor
	// Prediction is the last that the student made of a fleet's wait.
	Prediction Prediction
	// FileUnit is the unit that the streets' files state, as of the last run on them.
	FileUnit unit.Unit

	session   *study.Session
	means     memo.Last[[]float64]
	procedure memo.Last[task.ProcedureResult]
	// lessonCharts keeps the charts of the lesson's last steps.
	lessonCharts map[string]chart.Chart
	// figures keeps the paper's figures, so that changing how they are shown costs no new trials.
	figures []*study.Figure
	waits   memo.Last[[]task.WaitTally]
}

// New returns views that work through an executor.
func New(executor task.Executor) *Views {
	return &Views{session: &study.Session{Executor: executor}, lessonCharts: map[string]chart.Chart{}}
}

// Show fills a view from its inputs, and returns when all work is done. If ctx
// ends first, it leaves the partial result showing.
func (v *Views) Show(ctx context.Context, name string, in param.Input, screen Screen) error {
	for _, view := range All {
		if view.Name == name {
			return view.show(v, ctx, in, screen)
		}
	}
	return errors.New("there is no view called " + param.Quote(name))
}

// Preview is Show without the simulation, for while a pointer keeps changing a field. It shows
// nothing if the answer needs a simulation, and leaves any error for Show to report.
func (v *Views) Preview(ctx context.Context, name string, in param.Input, screen Screen) {
	in.Values["trials"] = "0"
	switch name {
	case "line":
		_, _ = v.showLine(ctx, in, screen, nil)
	case "plan":
		if in.Values["mode"] == "match" {
			_ = v.match(ctx, in, screen)
		} else {
			_ = v.size(ctx, in, screen, previewEdges)
		}
	case "network":
		v.previewNetwork(ctx, in, screen)
	case "fleet":
		v.previewFleet(ctx, in, screen)
	}
}

// follow shows a study's result each time it grows, and once more at the end.
func follow[Result any](run func(update func(*Result)) (*Result, error), show func(*Result)) error {
	result, err := run(show)
	if result != nil {
		show(result)
	}
	return err
}

func (v *Views) chart(key any, c chart.Chart) Drawing { return v.scaledChart(key, c, unit.Scale{}) }

// scaledChart draws a chart's distances in a scale. Its data keep the given unit, as the command's answers do.
func (v *Views) scaledChart(key any, c chart.Chart, scale unit.Scale) Drawing {
	return Drawing{Key: [2]any{key, scale.Unit}, CSV: c.CSV, Draw: func(ctx context.Context, width float64) (picture.Picture, error) {
		return task.DrawChart.Run(ctx, v.session.Executor, task.SizedChart{Chart: c, Width: width, Scale: scale})
	}}
}

// headline is the view's one number, which programs find by its attributes. It is written in its natural unit
// first, with the digits that an interval of ±margin supports. A margin of 0 stands for none.
func headline(value, margin float64, u unit.Unit) markup.HTML {
	natural, factor := u.Natural(value)
	var given markup.HTML
	if natural != u {
		given = markup.F(` <span class="given">(%s %s)</span>`, rounded(value, margin), u)
	}
	return markup.F(`<span class="quantity"><strong data-result="expected" data-value="%s">%s</strong> %s</span>%s`,
		number.Exact(value), rounded(value*factor, margin*factor), natural, given)
}

func rounded(value, margin float64) string {
	if margin > 0 {
		return number.Supported(value, margin)
	}
	return number.Short(value)
}

// unmatched says how many points of the larger side find no partner.
func unmatched(m, n int) markup.HTML {
	spare, noun := n-m, "vehicle"
	if m > n {
		spare, noun = m-n, "rider"
	}
	verb := "are"
	switch spare {
	case 0:
		return `No one is left unmatched.`
	case 1:
		verb = "is"
	}
	return markup.F(`<span data-result="unmatched" data-value="%d">%s</span> %s left unmatched.`, spare, number.Counted(spare, noun), verb)
}

// statisticCell is a table cell that carries its full value.
func statisticCell(key string, value float64, text string) markup.HTML {
	return markup.F(`<td data-result="%s" data-value="%s">%s</td>`, key, number.Exact(value), text)
}

// named is text in which each "Eq. 22" opens that equation.
func named(text string) markup.HTML { return mention.Numbered(markup.Text(text)) }

func list(class string, sentences []string) markup.HTML {
	if len(sentences) == 0 {
		return ""
	}
	var items markup.Builder
	for _, sentence := range sentences {
		items.F(`<li>%s</li>`, advise(sentence))
	}
	return markup.F(`<ul class="%s">%s</ul>`, class, mention.Numbered(items.HTML()))
}
