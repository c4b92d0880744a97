// Package classroom holds the rules of presenting a view, and of handing in answers.
package classroom

// QuestionLimit is the most characters in a teacher's question.
const QuestionLimit = 500

// Shorten cuts a question to the limit.
func Shorten(question string) string {
	letters := []rune(question)
	return string(letters[:min(len(letters), QuestionLimit)])
}

// Slide is what decides how large a presented slide can be drawn.
type Slide struct {
	// Roomy is set if it has little on it, and UnderQuestion if the teacher's question stands above it.
	Roomy, UnderQuestion bool
}

// Magnification is how much larger than usual the slide is drawn in a window.
// At 1920 × 1080 it is 2 for a full slide, so that a chart's 12 px labels become 24 px.
func (s Slide) Magnification(windowWidth, windowHeight float64) float64 {
	width, height := 960.0, 540.0
	if s.Roomy {
		width, height = 720, 405
	}
	if s.UnderQuestion {
		height += 60
	}
	return max(1, min(windowWidth/width, windowHeight/height))
}
