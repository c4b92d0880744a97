package street

import (
	"cmp"
	"encoding/json"
	"slices"

	"rbmp/internal/read/source"
	"rbmp/internal/read/text"
)

// isOverture reports a file whose subtype and class are those of Overture Maps. Elsewhere, these names may mean anything.
func isOverture(tags *source.Tags) bool {
	subtypes := tags.Values(source.Subtype)
	isOther := func(subtype string) bool { return !oneOf(subtype, "road", "rail", "water") }
	return tags.Values(source.Restrictions) != nil || (subtypes != nil && !slices.ContainsFunc(subtypes, isOther))
}

// accessRule is one of Overture's access_restrictions.
type accessRule struct {
	Access  string            `json:"access_type"`
	Between []json.RawMessage `json:"between"`
	When    struct {
		Heading    string            `json:"heading"`
		During     string            `json:"during"`
		Mode       []string          `json:"mode"`
		Using      []string          `json:"using"`
		Recognized []string          `json:"recognized"`
		Vehicle    []json.RawMessage `json:"vehicle"`
	} `json:"when"`
}

// use returns what the rule makes of a road for a taxi, or Unclassed if it does not concern one.
// A taxi must drive the whole segment, so a ban on a part counts, and leave to use a part does not.
func (r accessRule) use() Use {
	admits := func(scope []string, words ...string) bool {
		return len(scope) == 0 || slices.ContainsFunc(scope, func(word string) bool { return oneOf(word, words...) })
	}
	switch when := r.When; {
	case when.During != "", len(when.Vehicle) > 0, !admits(when.Mode, "vehicle", "motor_vehicle", "car"):
	case r.Access == "denied":
		if len(when.Using)+len(when.Recognized) == 0 {
			return Closed
		}
	case len(r.Between) > 0, !admits(when.Using, "at_destination", "as_customer"):
	case len(when.Recognized) == 0:
		return Road
	case slices.Contains(when.Recognized, "as_private"):
		return Minor
	}
	return Unclassed
}

// restriction is what a list of rules comes to.
type restriction struct {
	use  Use
	flow Flow
}

// restrict lets the last rule that applies decide. Rules for one heading are judged apart, so that leave to enter does not undo an arrow.
func restrict(rules []accessRule) restriction {
	byHeading := map[string]Use{}
	for _, rule := range rules {
		byHeading[rule.When.Heading] = cmp.Or(rule.use(), byHeading[rule.When.Heading])
	}
	forward, backward := cmp.Or(byHeading["forward"], byHeading[""]), cmp.Or(byHeading["backward"], byHeading[""])
	r := restriction{use: min(forward, backward)}
	if (forward == Closed) != (backward == Closed) {
		r.flow, _ = flowOfBans(forward == Closed, backward == Closed)
	}
	return r
}

// readRestrictions judges each distinct list of rules.
func readRestrictions(tags *source.Tags, report *source.Report) map[string]restriction {
	restrictions := map[string]restriction{}
	unread := ""
	for _, value := range tags.Values(source.Restrictions) {
		var rules []accessRule
		if json.Unmarshal([]byte(value), &rules) == nil {
			restrictions[value] = restrict(rules)
		} else {
			unread = value
		}
	}
	if unread != "" {
		report.Warn("In %s, values such as %s are not whole lists of rules in JSON, so their streets were taken as open and two-way. "+
			"A shapefile cuts long values short; GeoParquet and GeoJSON do not.", text.Quote(tags.Name(source.Restrictions)), text.Quote(unread))
	}
	return restrictions
}
