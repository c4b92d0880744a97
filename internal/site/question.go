package site

import (
	"fmt"
	"slices"
	"strings"
)

// question is one of the lesson's questions. Name is that of its radio buttons.
type question struct {
	Name, Legend string
	Answers      []answer
	// Diagram, if set, names the template of a picture that the question is about.
	Diagram string
	// Solution says which answer is right, and why.
	Solution string
	// Stored, if set, is the words by which a tab remembers the question, in place of those that it shows.
	Stored string
}

// answer is one that a student can choose, and Reason the verdict on it.
type answer struct {
	Text, Reason string
	Right        bool
	Stored       string
}

// newQuestion takes each answer and then its reason. The right answer's reason starts with "Right."
// A question or an answer that was released in other words is given as "present words|released words".
func newQuestion(name, legend string, answers ...string) (question, error) {
	q := question{Name: name}
	q.Legend, q.Stored, _ = strings.Cut(legend, "|")
	right := 0
	for pair := range slices.Chunk(answers, 2) {
		if len(pair) < 2 || pair[1] == "" {
			return q, fmt.Errorf("question %s gives no reason for %q", name, pair[0])
		}
		why, isRight := strings.CutPrefix(pair[1], "Right.")
		a := answer{Reason: pair[1], Right: isRight}
		a.Text, a.Stored, _ = strings.Cut(pair[0], "|")
		if isRight {
			q.Solution = "The answer is “" + a.Text + "”." + why
			right++
		}
		q.Answers = append(q.Answers, a)
	}
	if right != 1 {
		return q, fmt.Errorf("question %s has %d right answers", name, right)
	}
	return q, nil
}

// Showing returns the question with a diagram.
func (q question) Showing(diagram string) question {
	q.Diagram = diagram
	return q
}
