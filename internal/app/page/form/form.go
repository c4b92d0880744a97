// Package form holds the rules that join a view's controls to its link: which
// controls count, what a link carries, and what opening a link sets.
//
// A control comes before every section that depends on it. One name may serve
// several controls, of which one counts at a time.
package form

import (
	"slices"
	"strings"
)

// Kind is the type of a control.
type Kind int

// The kinds.
const (
	Line Kind = iota // one line of text, which may be hidden
	Area             // several lines of text
	Radio
	Menu
	File
)

// Widget is the state of a control, which the browser keeps.
type Widget interface {
	// Counts reports whether the control lies outside every fieldset that is switched off.
	Counts() bool
	Value() string
	SetValue(value string)
	// DefaultValue is the text that the markup gives, and Untouched reports whether the control is as the markup has it.
	DefaultValue() string
	Untouched() bool
	// Checked and Check are for a radio button, and Options and AddOption for a menu.
	Checked() bool
	Check()
	Options() []Option
	AddOption(value string)
}

// Option is an entry of a menu. ImpliedBy is as for a Control.
type Option struct{ Value, ImpliedBy string }

// Control is a named input, with the rules that its attributes give.
type Control struct {
	Widget
	Name string
	Kind Kind
	// ImpliedBy (data-implied-by="a b") lists parameters. A link that gives any of them selects this radio button.
	ImpliedBy string
	// Sets (data-sets="a=x") is the condition under which a file input counts.
	Sets string
	// Derived (data-derived) marks a control that follows from the others, so no link carries it.
	Derived bool
	// Optional (data-optional) marks a control that a link leaves out while it is untouched.
	Optional bool
	// Metres (data-metres) marks a length whose opening value is in metres, whatever unit a link gives.
	Metres bool
	// Repeats (data-repeats) marks a control that takes all of a link's values for its name, with a space between.
	Repeats bool
	// Columns (data-columns) marks a menu whose options are the loaded files' columns or layers.
	Columns bool
}

// Section is markup that shows only under a condition. If it is a fieldset, its controls count only then.
type Section struct {
	// When (data-when="a=x|y b!=z") holds while a is x or y, or b is not z.
	When string
	Show func(on bool)
}

// Form is a view's inputs, in the order of the markup.
type Form struct {
	View     string
	Controls []*Control
	Sections []Section
	// Wanted holds, by field, the names of files that a link asks for and that are not loaded.
	Wanted map[string][]string
}

// live reports whether the control is the one that gives its name a value.
func (c *Control) live() bool { return c.Counts() && (c.Kind != Radio || c.Checked()) }

// take sets the control, and reports whether the value is one that it can have.
func (c *Control) take(value string) bool {
	if c.Kind == Radio {
		if c.Value() != value {
			return false
		}
		c.Check()
		return true
	}
	if c.Kind == Menu && !slices.ContainsFunc(c.Options(), func(o Option) bool { return o.Value == value }) {
		if !c.Columns {
			return false
		}
		c.AddOption(value) // the file with that column may be loaded later
	}
	c.SetValue(value)
	return true
}

// Control returns the control that now gives a name its value, or nil.
func (f *Form) Control(name string) *Control {
	for _, c := range f.Controls {
		if c.Name == name && c.live() {
			return c
		}
	}
	return nil
}

// Value returns a field's value, or "" if no control of that name counts.
func (f *Form) Value(name string) string {
	if c := f.Control(name); c != nil {
		return c.Value()
	}
	return ""
}

func (f *Form) holds(condition string) bool {
	for _, alternative := range strings.Fields(condition) {
		name, values, _ := strings.Cut(alternative, "=")
		name, negated := strings.CutSuffix(name, "!")
		if slices.Contains(strings.Split(values, "|"), f.Value(name)) != negated {
			return true
		}
	}
	return false
}

// Arrange switches each section on or off by its condition.
func (f *Form) Arrange() {
	for _, section := range f.Sections {
		section.Show(f.holds(section.When))
	}
}

// Choose sets a control or a radio group, and arranges what depends on it.
func (f *Form) Choose(name, value string) {
	for _, c := range f.Controls {
		if c.Name == name && c.Counts() {
			c.take(value)
		}
	}
	f.Arrange()
}

// Imply selects the radio button that a field calls for, unless the field counts already.
func (f *Form) Imply(field string) {
	for _, c := range f.Controls {
		if c.Counts() && among(c.ImpliedBy, field) && f.Control(field) == nil {
			c.Check()
			f.Arrange()
		}
	}
}
