package site

import "fmt"

// step is one page of the lesson. Its markup is web/lesson/FILE.html.
type step struct {
	// Key is what links call it. Released links have the keys 1 to 9, which is why they are out of order.
	Key, File, Title string
	// Aside marks a step off the main path, and says what kind it is. The main step before it offers it, with the words of Offer.
	Aside, Offer string
	// Exercise is set if the exercise of the same number is tried on this step's figure.
	Exercise bool

	// Label stands before the title in a list, and Place above it on its own page.
	Label, Place string
	// Back and Next are on the main path, or nil at its ends.
	Back, Next *step
	Offers     []*step
}

// lessonSteps returns the steps in the order of the page.
func lessonSteps() []*step {
	const deeper = "Deeper"
	steps := []*step{
		{Key: "1", File: "pairs", Title: "Pair them up", Exercise: true},
		{Key: "2", File: "area", Title: "Count who must pass", Exercise: true},
		{Key: "3", File: "spares", Title: "Which vehicles are spare?", Exercise: true},
		{Key: "5", File: "roads", Title: "From one road to many", Exercise: true},
		{Key: "4", File: "rule", Title: "The paper’s rule for the spares", Aside: deeper, Offer: "How the paper gets its formula for a road", Exercise: true},
		{Key: "7", File: "levels", Title: "The exact answer, level by level", Aside: deeper, Offer: "How to average with nothing estimated"},
		{Key: "8", File: "shape", Title: "The shape of the streets"},
		{Key: "6", File: "streets", Title: "The paper’s way across a network", Aside: deeper, Offer: "How the paper gets its formula for a town"},
		{Key: "9", File: "chase", Title: "The wild goose chase"},
		{Key: "10", File: "predict", Title: "Predict a fleet’s wait"},
		{Key: "exercises", File: "exercises", Title: "Five exercises", Aside: "Practice", Offer: "Each with a case to try it on"},
	}
	joinSteps(steps)
	return steps
}

// joinSteps numbers the main path, and ties each step to its neighbours on it.
func joinSteps(steps []*step) {
	var path []*step
	for _, s := range steps {
		if len(path) > 0 {
			s.Back = path[len(path)-1]
		}
		if s.Aside != "" {
			s.Label, s.Place = s.Aside+":", s.Aside+", off the main path"
			s.Back.Offers = append(s.Back.Offers, s)
			continue
		}
		path = append(path, s)
	}
	for i, s := range path {
		s.Label, s.Place = fmt.Sprintf("%d.", i+1), fmt.Sprintf("Step %d of %d", i+1, len(path))
		if i+1 < len(path) {
			s.Next = path[i+1]
		}
		for _, aside := range s.Offers {
			aside.Next = s.Next
		}
	}
}
