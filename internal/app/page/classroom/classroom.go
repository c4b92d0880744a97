// Package classroom holds the rules of presenting a view, and of handing in answers.
package classroom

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
