package classroom

import "rbmp/internal/draw/markup"

// Sheet sets a student's work out, so that it reads the same as markup and as plain text.
type Sheet struct {
	entries markup.HTML
	// source is what set the last entry.
	source                       string
	checked, right, rightAtFirst int
}

// Try is one go at a question or a puzzle. Its Text is "" if there was none.
type Try struct {
	Text string
	// Mark is "right" or "wrong", or "" for what the page cannot check.
	Mark string
}

func (t Try) String() string {
	if t.Mark == "" {
		return t.Text
	}
	return t.Text + " (" + t.Mark + ")"
}

// Add adds a question or a puzzle, under the name of what sets it. If the first try is not known, it is blank.
func (s *Sheet) Add(source, question string, first, last Try) {
	outcome := markup.F("Answer: %s", last.String())
	switch {
	case last.Text == "":
		outcome = "Not answered"
	case first.Text != "" && first != last:
		outcome = markup.F("First try: %s<br>Last try: %s", first.String(), last.String())
	}
	if last.Mark != "" {
		s.checked++
	}
	if last.Mark == "right" {
		s.right++
	}
	if first.Mark == "right" {
		s.rightAtFirst++
	}
	var heading markup.HTML
	if source != s.source {
		s.source, heading = source, markup.F(`<b>%s</b><br>`, source)
	}
	s.entries += markup.F(`<p>%s%s<br>%s</p>`, heading, question, outcome)
}

// Signed returns the sheet under a name, and above the address of the case that was worked on.
func (s *Sheet) Signed(name, address string) markup.HTML {
	var score markup.HTML
	if s.checked > 0 {
		score = markup.F(`<p><b>Right: %d of %d checked (%d at the first try)</b></p>`, s.right, s.checked, s.rightAtFirst)
	}
	return markup.F(`<p><b>Name: %s</b></p>%s%s<p class="hint">%s</p>`, name, score, s.entries, address)
}
