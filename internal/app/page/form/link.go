package form

import (
	"cmp"
	"slices"
	"strings"

	"rbmp/internal/app/param"
	"rbmp/internal/base/unit"
)

// Read returns the inputs that count, and the link that restores them.
func (f *Form) Read(loaded map[string][]param.File) (param.Input, param.Link) {
	in := param.Input{Values: map[string]string{}, Files: map[string][]param.File{}}
	link := param.Link{View: f.View}
	for _, c := range f.Controls {
		if c.Derived || !c.live() || (c.Sets != "" && !f.holds(c.Sets)) {
			continue
		}
		if c.Kind != File {
			value := c.Value()
			in.Values[c.Name] = value
			if !c.Optional || !c.Untouched() {
				link.Add(c.Name, value)
			}
			continue
		}
		names := f.Wanted[c.Name]
		if names == nil {
			in.Files[c.Name] = loaded[c.Name]
			names = param.Names(loaded[c.Name])
		}
		for _, name := range names {
			link.Add(c.Name, name)
		}
	}
	return in, link
}

// Apply sets the controls from a link, and returns the parameters that it could
// not use. If keepTyped is set, controls that the user has changed stay as they are.
func (f *Form) Apply(link param.Link, loaded map[string][]param.File, keepTyped bool) (unused []string) {
	f.Wanted = map[string][]string{}
	var used []string
	f.Arrange()
	for _, c := range f.Controls {
		if !c.Counts() {
			continue
		}
		switch values := link.All(c.Name); {
		case values == nil:
			c.selectImplied(link)
		case c.Kind == File:
			used = append(used, c.Name)
			if !slices.Equal(values, param.Names(loaded[c.Name])) {
				f.Wanted[c.Name] = values
			}
		case keepTyped && !c.Untouched():
			used = append(used, c.Name)
		default:
			if c.Repeats {
				values = []string{strings.Join(values, " ")}
			}
			if c.take(values[len(values)-1]) {
				used = append(used, c.Name)
			}
		}
		if c.Kind == Menu || c.Kind == Radio || slices.Contains(used, c.Name) {
			f.Arrange()
		}
	}
	for _, c := range f.Controls {
		if c.Metres && c.Counts() && link.All(c.Name) == nil && c.Untouched() {
			c.convert("m", unit.Unit(f.Value("unit")))
		}
	}
	for _, pair := range link.Pairs {
		if !slices.Contains(used, pair.Name) {
			unused = append(unused, pair.Name+"="+pair.Value)
		}
	}
	return unused
}

// selectImplied selects the radio button or the option that a link's other parameters call for.
func (c *Control) selectImplied(link param.Link) {
	if givesAny(link, c.ImpliedBy) {
		c.Check()
	}
	for _, option := range c.Options() {
		if givesAny(link, option.ImpliedBy) {
			c.SetValue(option.Value)
			return
		}
	}
}

func givesAny(link param.Link, names string) bool {
	return slices.ContainsFunc(strings.Fields(names), func(name string) bool { return link.All(name) != nil })
}

// FallBack replaces the lines of text that a link got wrong, and says so for each.
func (f *Form) FallBack(problems param.Problems) (reasons []string) {
	for _, problem := range problems {
		c := f.Control(problem.Field)
		if c == nil || c.Kind != Line {
			continue
		}
		instead := cmp.Or(problem.Instead, c.DefaultValue())
		if c.Value() == instead {
			continue
		}
		reason := problem.Message + " " + cmp.Or(instead, "A blank") + " is used instead."
		if !c.Untouched() {
			reason = "The link gives " + problem.Field + " as " + param.Quote(c.Value()) + ". " + reason
		}
		reasons = append(reasons, reason)
		c.SetValue(instead)
	}
	return reasons
}

// StartAfresh resets every line of text, for when a value that FallBack put in does not go with the link's others.
// It does nothing if the problems are not with such lines, as when a file is missing.
func (f *Form) StartAfresh(problems param.Problems) (reasons []string) {
	if c := f.Control(problems[0].Field); c == nil || c.Kind != Line {
		return nil
	}
	for _, c := range f.Controls {
		if c.Kind == Line && c.live() && !c.Untouched() {
			c.SetValue(c.DefaultValue())
			reasons = []string{"That does not go with the link’s other numbers, so the opening ones are used."}
		}
	}
	return reasons
}
