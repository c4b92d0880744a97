package filehost

import (
	"rbmp/internal/app/param"
	"rbmp/internal/app/task"
)

// The least share of the length that a rule must leave. A map of all ways is mostly
// footways, whereas arrows that cut off half of a town are wrong or clipped.
const (
	leastDrivable = 0.1
	leastFollowed = 0.5
)

// suggestRules turns on each rule that the files have something to say about, unless too few streets would be left.
// The summary is that of the recipe, which has no rule on.
func (h *host) suggestRules(recipe task.Recipe, current task.Summary) task.Recipe {
	// try adopts a recipe if it leaves enough.
	try := func(next task.Recipe, least float64) {
		if domain, err := h.Domain(next); err == nil && domain.Summary.Length >= least*current.Length {
			recipe = next
			current = domain.Summary
		}
	}
	if current.MinorShare > 0 {
		drivable := recipe
		drivable.DrivableOnly = true
		try(drivable, leastDrivable)
	}
	if current.OneWayShare > 0 {
		followed := recipe
		followed.OneWay = true
		try(followed, leastFollowed)
	}
	return recipe
}

// describeRules gives a recipe's rules as the values of their fields, and says what is turned on, if anything.
func describeRules(recipe task.Recipe) (settings []param.Pair, notice string) {
	oneWay, ways := "ignore", "all"
	if recipe.OneWay {
		oneWay = "follow"
		notice = "The file marks one-way streets, so they are now followed."
	}
	if recipe.DrivableOnly {
		ways = "drivable"
		notice = "The file marks ways that are not for cars, so only drivable ways are now used."
	}
	if recipe.OneWay && recipe.DrivableOnly {
		notice = "As the file marks them, one-way streets are now followed, and only drivable ways are used."
	}
	return []param.Pair{{Name: "oneway", Value: oneWay}, {Name: "ways", Value: ways}}, notice
}
