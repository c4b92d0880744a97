// Package classroom holds the rules of presenting a view, and of handing in answers.
package classroom

import "rbmp/internal/draw/markup"

// QuestionLimit is the most characters in a teacher's question.
const QuestionLimit = 500

// Shorten cuts a question to the limit.
func Shorten(question string) string {
	letters := []rune(question)
	return string(letters[:min(len(letters), QuestionLimit)])
}

// Magnification is how much larger than usual a presented drawing is drawn in a window.
// At 1920 × 1080 it is 2, so that a chart's 12 px labels become 24 px.
func Magnification(width, height float64, underQuestion bool) float64 {
	slideHeight := 540.0
	if underQuestion {
		slideHeight += 50
	}
	return max(1, min(width/960, height/slideHeight))
}

// Sheet sets a student's answers out, so that they read the same as markup and as plain text.
type Sheet struct {
	answers        markup.HTML
	checked, right int
}

// Add adds a question, under the name of what asks it. The answer is "" if there is none.
// The mark is "right" or "wrong", or "" for a question that the page cannot check.
func (s *Sheet) Add(source, question, answer, mark string) {
	outcome := "Answer: " + answer
	switch {
	case answer == "":
		outcome = "Not answered"
	case mark != "":
		outcome += " (" + mark + ")"
		s.checked++
	}
	if mark == "right" {
		s.right++
	}
	s.answers += markup.F(`<p><b>%s</b><br>%s<br>%s</p>`, source, question, outcome)
}

// Signed returns the sheet under a name, and above the address of the case that was worked on.
func (s *Sheet) Signed(name, address string) markup.HTML {
	var score markup.HTML
	if s.checked > 0 {
		score = markup.F(`<p><b>Right: %d of %d checked</b></p>`, s.right, s.checked)
	}
	return markup.F(`<p><b>Name: %s</b></p>%s%s<p class="hint">%s</p>`, name, s.answers, score, address)
}
