package view

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"rbmp/internal/app/param"
	"rbmp/internal/app/study"
	"rbmp/internal/base/number"
	"rbmp/internal/draw/markup"
)

// column is one option of the table that compares them. It has no fleet while that is being worked out, or if there is a problem.
type column struct {
	param.Service
	fleet   *study.Fleet
	problem string
	// kept is its place among the link's options, or −1 for the form's own.
	kept int
}

// showOptions sets the link's options beside the form's own. They all get the form's place and trips.
func (v *Views) showOptions(ctx context.Context, in param.Input, own *study.Fleet, screen Screen) error {
	var columns []column
	for i, service := range param.ParseServices(in.Text("option")) {
		columns = append(columns, column{Service: service, kept: i})
	}
	for i := range columns {
		screen.Set("options", optionsTable(columns, own))
		f, err := v.session.Fleet(ctx, columns[i].Into(in), false, func(f *study.Fleet) {
			screen.Progress(&study.Status{Stage: "Working out the options", Done: 100*i + f.Done, Planned: 100 * len(columns)})
		})
		if _, refused := errors.AsType[param.Problems](err); err != nil && !refused {
			return err
		}
		if err != nil {
			columns[i].problem = WithoutFlag(param.ProblemsOf(err)[0].Message)
		} else {
			columns[i].fleet = f
		}
	}
	screen.Set("options", optionsTable(columns, own))
	return nil
}

// optionsTable has the form's own service as its last column, unless that is one of the others.
func optionsTable(columns []column, own *study.Fleet) markup.HTML {
	mine := optionFacts(own)
	if !slices.ContainsFunc(columns, func(c column) bool { return c.fleet != nil && slices.Equal(optionFacts(c.fleet), mine) }) {
		columns = append(slices.Clone(columns), column{Service: param.Service{Name: "This one"}, fleet: own, kept: -1})
	}
	var head, foot, rows, problems markup.Builder
	cells := make([][]fact, len(columns))
	for i, c := range columns {
		head.F(`<th scope="col"><bdi>%s</bdi></th>`, c.Name)
		cells[i] = slices.Repeat([]fact{{text: cmp.Or(when(c.problem != "", "–"), "…")}}, len(mine))
		if c.fleet != nil {
			cells[i] = optionFacts(c.fleet)
		}
		if c.problem != "" {
			problems.F(`<li><b><bdi>%s</bdi>:</b> %s</li>`, c.Name, c.problem)
		}
		const button = `<button type="button" class="quiet" data-action="%s-option" value="%d" aria-label="%s %s">%[3]s</button>`
		if c.kept >= 0 {
			foot.F(`<td>%s %s</td>`, markup.F(button, "use", c.kept, "Use", c.Name), markup.F(button, "drop", c.kept, "Remove", c.Name))
		} else {
			foot.Add("<td></td>")
		}
	}
	for row, f := range mine {
		var line markup.Builder
		applies := false
		for i := range columns {
			line.F(`<td>%s</td>`, cmp.Or(cells[i][row].text, "–"))
			applies = applies || columns[i].fleet != nil && cells[i][row].text != ""
		}
		if applies {
			rows.F(`<tr><th scope="row">%s</th>%s</tr>`, f.name, line.HTML())
		}
	}
	if len(columns) == 1 && columns[0].kept < 0 { // on the screen, that would only repeat the answer
		return markup.F(`<table class="printed"><tbody>%s</tbody></table>`, rows.HTML())
	}
	table := markup.F(`<table><thead><tr><td></td>%s</tr></thead><tbody>%s</tbody><tfoot><tr><td></td>%s</tr></tfoot></table>`,
		head.HTML(), rows.HTML(), foot.HTML())
	if problems.HTML() != "" {
		table += markup.F(`<ul class="warnings">%s</ul>`, problems.HTML())
	}
	return table
}

// optionFacts lists the same facts for every service: first what it takes and gives, and then its rules.
func optionFacts(f *study.Fleet) []fact {
	c, simulated := f.Case, !f.ByFormulaAlone() && f.Served > 0
	var worst, total, perTrip string
	if h := f.WorstHour(); h != nil {
		worst = study.Share(h.Served)
	}
	if f.Cost != nil && f.Cost.PerTrip != nil {
		total, perTrip = study.Money(f.Cost.Total), study.Money(*f.Cost.PerTrip)
	}
	return []fact{
		{"Vehicles", number.Count(f.Vehicles)},
		{"Seats in each", number.Count(c.Seats)},
		{"Mean wait", when(simulated, study.Minutes(f.Wait.Mean))},
		{"Nine in ten wait under", when(simulated, study.Minutes(f.Wait.P90))},
		{"Mean ride", when(simulated, study.Minutes(f.Ride))},
		{"Trips served", when(simulated, study.Share(f.Served))},
		{"In the worst hour", worst},
		{"Driven", when(simulated, f.Unit.Naturally(number.Round(f.Driven, 2)))},
		{"Cost " + f.PeriodWords(), total},
		{"Cost a trip", perTrip},
		{"Repositioned every", when(c.Reposition > 0, number.Short(c.Reposition/60)+" min")},
		{"Longest wait promised", when(c.DispatchesAhead(), number.Short(c.MaxWait/60)+" min")},
	}
}
