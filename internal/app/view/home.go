package view

import (
	"context"

	"rbmp/internal/app/lesson"
	"rbmp/internal/app/param"
	"rbmp/internal/base/number"
	"rbmp/internal/draw/markup"
)

// home is the front door. Its puzzle is the lesson's first board.
func (v *Views) home(_ context.Context, in param.Input, screen Screen) error {
	r := param.Lesson.Read(in)
	s := lesson.Read(r, v.Cursor)
	if err := r.Err(); err != nil {
		return err
	}
	ShowBoards(s, screen, []lesson.Board{lesson.Pairs})
	screen.Set("answer", puzzleAnswer(s))
	return nil
}

func puzzleAnswer(s *lesson.State) markup.HTML {
	blocks := func(total float64) string { return number.Counted(int(total), "block") }
	riders, best, yours := len(s.Road.Demand), s.Line().Best.Total, lesson.Pairing(s.Paired).Total()
	mean := headline(best/float64(riders), 0, "blocks")
	waiting := riders - len(s.Paired)/2
	const sentences = `<p class="answer">%s</p><p class="basis">%s</p>`
	average := markup.F(`At best, a pair here is %s apart. This site finds that average anywhere.`, mean)
	switch {
	case s.Pairing == "best":
		return markup.F(sentences, "The best pairing drives "+blocks(best)+" empty.", average)
	case waiting > 0:
		task := markup.F(`Give each %s a %s, with the least driving in all.`, demandWord("rider"), supplyWord("vehicle"))
		hint := "Drag from a rider to a vehicle, or tap one and then the other. The numbers count blocks along the road. " +
			number.Counted(waiting, "rider") + " to go."
		return markup.F(sentences+`<p class="concealed">%s</p>`, task, hint, mean)
	case yours > best:
		saved := markup.F(`Your vehicles drive %s empty. The best pairing would have saved <span data-result="saved" data-value="%s">%s</span>.`,
			blocks(yours), number.Exact(yours-best), number.Short(yours-best))
		return markup.F(sentences, saved, average)
	}
	return markup.F(sentences, "Your vehicles drive "+blocks(yours)+" empty, and no pairing does better.", average)
}
