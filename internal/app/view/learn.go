package view

import (
	"context"
	"fmt"
	"math"
	"slices"

	"rbmp/internal/app/lesson"
	"rbmp/internal/app/param"
	"rbmp/internal/app/task"
	"rbmp/internal/base/number"
	"rbmp/internal/base/slice"
	"rbmp/internal/draw/markup"
	"rbmp/internal/draw/picture"
)

// learn shows the boards first, since they need no worker.
func (v *Views) learn(ctx context.Context, in param.Input, screen Screen) error {
	r := param.Lesson.Read(in)
	s, settings := lesson.Read(r, v.Cursor), readAverages(r)
	if err := r.Err(); err != nil {
		return err
	}
	s.NoteShownPairs()
	v.Cursor.PairsShown = s.PairsShown
	ShowLessonAnswer(s, screen)
	ShowBoards(s, screen, lesson.Boards)
	m, n := len(s.Road.Demand), len(s.Road.Supply)
	screen.Substitute("", task.Numbers{
		Source: "These numbers are those of your road.", Unit: "blocks", Line: &task.LineCase{M: m, N: n, Length: lesson.RoadLength},
	})
	exact, err := exactValue(m, n)
	if err != nil {
		return err
	}
	screen.Set("exact-sum", exact)
	v.showCharts(settings, m, n, screen)
	if err := v.showPrediction(ctx, settings, screen); err != nil {
		return err
	}
	return v.showAverages(ctx, settings, m, n, screen)
}

// ShowLessonAnswer shows the lesson's headline. Until the first puzzle has been attempted, it is there for programs only.
func ShowLessonAnswer(s *lesson.State, screen Screen) {
	l := s.Line()
	mean := headline(l.Best.Total/float64(len(l.Demand)), 0, "blocks")
	riders, vehicles := demandWord(number.Counted(len(l.Demand), "rider")), supplyWord(number.Counted(len(l.Supply), "vehicle"))
	if s.Attempted() {
		screen.Set("answer", markup.F(`<p class="answer">At best, the %s and %s pair up %s apart on average.</p>`, riders, vehicles, mean))
	} else {
		screen.Set("answer", markup.F(`<p class="answer">How closely can you pair %s and %s?</p><p class="concealed">%s</p>`, riders, vehicles, mean))
	}
}

// ShowBoards fills the slots NAME and NAME-says of some boards, in whichever view has them.
func ShowBoards(s *lesson.State, screen Screen, boards []lesson.Board) {
	l := s.Line()
	for _, board := range boards {
		var says markup.HTML
		key := fmt.Sprint(s.Road)
		switch board {
		case lesson.Pairs:
			says, key = pairsSay(s, l), fmt.Sprint(key, s.Paired, s.Pairing, s.Held, s.Pull)
		case lesson.Area:
			says, key = areaSays(s.LineOf(board)), fmt.Sprint(s.AreaRoad)
		case lesson.Removal:
			says, key = removalSays(s, l), fmt.Sprint(key, s.Removed)
			screen.Set("propositions", propositions(s, l))
		case lesson.Scan:
			stages := l.Stages()
			now := min(s.Stage, len(stages)-1)
			says, key = scanSays(l, stages, now), fmt.Sprint(key, s.Stage)
			screen.Set("scan-story", markup.F(`<p><b>Move %d of %d.</b> %s</p>`, now, len(stages)-1, stages[now].Story))
		case lesson.Outside:
			says = outsideSays(l)
		case lesson.Level:
			says = levelSays(s, l)
		case lesson.Levels:
			says = levelsSay(s, l)
		case lesson.Streets:
			says, key = streetsSay(s), fmt.Sprint(s.Town, s.Phase)
		}
		if board == s.Board {
			key += fmt.Sprint(" ", s.Picked)
		}
		screen.Set(string(board)+"-says", says)
		draw := func(_ context.Context, width float64) (picture.Picture, error) { return s.Draw(board, width), nil }
		screen.Draw(string(board), Drawing{Key: key, Draw: draw})
	}
}

func pairsSay(s *lesson.State, l lesson.Line) markup.HTML {
	yours, waiting := lesson.Pairing(s.Paired).Total(), len(l.Demand)-len(s.Paired)/2
	var verdict string
	switch {
	case s.Held != 0:
		verdict = "Now tap its partner, or tap it again to leave it unpaired."
	case s.Pairing == "best" && waiting > 0:
		verdict = "This is the best pairing. Drag from a rider to a vehicle to make your own."
	case s.Pairing == "nearest" && waiting > 0:
		verdict = "These pairs are nearest first’s. Drag from a rider to a vehicle to make your own."
	case waiting > 0:
		verdict = "Drag from a rider to a vehicle, or tap one and then the other. " + number.Counted(waiting, "rider") + " to go."
	case yours > l.Best.Total:
		verdict = fmt.Sprintf("Everyone has a vehicle, but %s can still be saved.", number.Counted(int(yours-l.Best.Total), "block"))
	}
	html := scoreRow(score{"yours", "Your total", yours}.cell() +
		score{"nearest", "Nearest first", l.Nearest().Total()}.once(s.Attempted() || s.Pairing == "nearest") +
		score{"best", "Best", l.Best.Total}.onRequest(s.Attempted(), "show-best"))
	if verdict == "" {
		return html + success("Solved!", "No pairing does better than yours.")
	}
	return html + paragraph("%s", verdict)
}

func areaSays(l lesson.Line) markup.HTML {
	lengths := slice.Map(l.Slabs(), func(slab lesson.Slab) int { return slab.To - slab.From })
	html := scores(score{"area", "Shaded area", l.Without(l.BestRemoval()).Area}, score{"distance", "Least total distance", l.Optimal().Total()}) +
		paragraph("Each numbered box is one pair’s drive, and they add up: %s.", joined(lengths, " + "))
	if l.Surplus > 0 {
		html += paragraph("The faint vehicles are spare, and the curve skips them.")
	}
	return html
}

func removalSays(s *lesson.State, l lesson.Line) markup.HTML {
	area, short := l.Without(s.Removed).Area, l.Surplus-len(s.Removed)
	html := scoreRow(score{"removal-area", "Your area", area}.cell() +
		score{"least-area", "Least possible", l.Best.Total}.onRequest(short == 0, "remove-best"))
	switch {
	case short > 0:
		return html + paragraph("The curve ends at %d, not 0. Tap %s to leave out.", short, number.Counted(short, "more vehicle"))
	case short < 0:
		return html + paragraph("Too many are out, so the curve ends below 0. Tap %s to put back.", number.Counted(-short, "vehicle"))
	case l.Surplus == 0:
		return html + paragraph("No vehicle is spare. Add one, under More, to have a choice.")
	case area > l.Best.Total:
		return html + markup.F(`<p>The curve ends at 0, but another choice saves %g. Tap a crossed vehicle to put it back. `+
			`<button type="button" class="quiet" data-do="remove-best">Show me</button></p>`, area-l.Best.Total)
	case s.Score(lesson.Removal, l).Shown:
		return html + paragraph("This is the best choice. Press Shuffle for a road to solve yourself.")
	}
	return html + success("Solved!", "No choice of spares leaves less area.")
}

// propositions tests the student's choice of spares by the paper's two propositions.
func propositions(s *lesson.State, l lesson.Line) markup.HTML {
	if !s.Score(lesson.Removal, l).Finished {
		return paragraph("Bring the curve’s end to 0 first.")
	}
	var heights []int
	var pieces []string
	inOrder, balanced, from := true, true, 0
	for k, to := range append(slices.Clone(s.Removed), lesson.RoadLength) {
		count := func(positions []int) int {
			return len(slices.DeleteFunc(slices.Clone(positions), func(position int) bool { return position <= from || position >= to }))
		}
		riders, vehicles := count(l.Demand), count(l.Supply)
		pieces = append(pieces, fmt.Sprintf("%d:%d", riders, vehicles))
		balanced = balanced && riders == vehicles
		from = to
		if k < len(s.Removed) {
			heights = append(heights, l.Height(to))
			inOrder = inOrder && l.Height(to) == k+1
		}
	}
	check := func(proposition int, holds bool, evidence string) markup.HTML {
		verdict := "fails"
		if holds {
			verdict = "holds"
		}
		return markup.F(`<p data-proposition="%d"><b class="%s">Proposition %[1]d %[2]s.</b> %s</p>`, proposition, verdict, evidence)
	}
	return check(1, inOrder, "The dashed curve’s heights at the crosses are "+joined(heights, ", ")+".") +
		check(2, balanced, "The pieces have riders to vehicles "+joined(pieces, ", ")+".")
}

func scanSays(l lesson.Line, stages []lesson.Stage, now int) markup.HTML {
	if l.Surplus == 0 {
		return paragraph("No vehicle is spare, so there is nothing to scan. Add one, under More.")
	}
	last := len(stages) - 1
	area := func(stage int) float64 { return l.Without(stages[stage].Removed).Area }
	return scoreRow(score{"stage-area", "Area now", area(now)}.cell() +
		score{"scanned", "After the scan", area(l.Surplus)}.once(now >= l.Surplus) +
		score{"swapped", "After the swaps", area(last)}.once(now == last) +
		score{"scan-best", "Best", l.Best.Total}.once(now == last))
}

func streetsSay(s *lesson.State) markup.HTML {
	n := s.Network()
	local, global := len(n.Procedure.Local), len(n.Procedure.Global)
	html := scores(
		score{"instance-alpha", "Share global, α", math.Round(100*float64(global)/float64(local+global)) / 100},
		score{"procedure", "Total by the procedure (km)", n.Procedure.Total},
		score{"streets-best", "Total at best (km)", n.Best.Total},
	)
	switch t := n.Traced; {
	case s.Phase == "local":
		return html + paragraph("%s found a vehicle on the same street, which leaves %d.", number.Counted(local, "rider"), len(s.Town.Demand)-local)
	case s.Phase == "best":
		return html + paragraph("The best matching is free to break up local pairs, and to leave a street by either end.")
	case t == nil:
		return html + paragraph("Every pair is local. Drag a rider to a street with no vehicle.")
	default:
		return html + markup.F(`<p>The search from the small square ends in layer %d: `+
			`<var>d</var>₁ + <var>d</var>₂ + <var>d</var>₃ = <span data-result="traced" data-value="%s">%.1f + %.0f + %.1f = %.1f km</span>. `+
			`Tap a rider on a dotted route to follow its search.</p>`,
			t.Layer, number.Exact(t.Distance), t.D1, t.D2, t.D3, t.Distance)
	}
}
