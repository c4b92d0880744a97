package param

import (
	"cmp"
	"slices"
	"strings"

	"rbmp/internal/base/number"
)

// Option declares one name of the vocabulary. Its flag and help, its checks, its
// control in a form and its row in the docs all follow from this.
type Option struct {
	Name string
	Kind Kind
	Unit Unit
	// Least and Most bound a Whole or a Number.
	Least, Most float64
	// Choices lists what a Choice can be, each as "value" or "value=Its label in a form".
	Choices []string

	// Default is the value when none is given. Opening is the form's, where a release made
	// that differ. Links leave opening values out, so neither may ever change.
	Default, Opening ByCase
	// Blank, where there is no Default, says what leaving it out means. Without either, it must be given.
	Blank string
	// InMetres is set if the Default is in metres, whatever the unit of length.
	InMetres bool

	// Repeats is set if it may be given several times. Its values are then joined, with a space between.
	Repeats bool

	// Label names its control, and Help explains its flag.
	Label, Help string
	// PageOnly is set if it is a parameter of links, but no flag.
	PageOnly bool
}

// Kind is what sort of value an option has.
type Kind int

// The kinds.
const (
	Text Kind = iota
	Choice
	Whole
	Number
	Positive // any number above zero
	Seed
	Source // a file to read; its flag may be repeated
	Target // a file or a folder to write
)

// Unit is what an option's value stands for.
type Unit struct {
	// Word stands for the value in a flag's help, and Symbol follows it in a form.
	Word, Symbol string
	// seconds is the size of a unit of time.
	seconds float64
}

// The units that have a symbol or a size. A Length is in the unit of the result, and a Density for each such unit.
var (
	Seconds = Unit{"SECONDS", "s", 1}
	Minutes = Unit{"MINUTES", "min", 60}
	Hours   = Unit{"HOURS", "h", 3600}
	Percent = Unit{Word: "PERCENT", Symbol: "%"}
	Length  = Unit{Word: "LENGTH"}
	Density = Unit{Word: "DENSITY"}
)

// Placeholder stands for the option's value in its flag's help.
func (o Option) Placeholder() string {
	byKind := [...]string{Text: "NAME", Choice: "CHOICE", Whole: "COUNT", Number: "NUMBER", Positive: "NUMBER", Seed: "SEED", Source: "PATH", Target: "PATH"}
	return cmp.Or(o.Unit.Word, byKind[o.Kind])
}

// Values lists what a Choice can be.
func (o Option) Values() (values []string) {
	for _, choice := range o.Choices {
		value, _, _ := strings.Cut(choice, "=")
		values = append(values, value)
	}
	return values
}

// Limits says which values are allowed, or is "" if that goes without saying.
func (o Option) Limits() string {
	if o.Kind == Whole || o.Kind == Number {
		return number.Short(o.Least) + " to " + number.Short(o.Most)
	}
	return strings.Join(o.Values(), ", ")
}

// DefaultWords says what is taken when the option is not given, or is "" if it must be.
func (o Option) DefaultWords() string { return cmp.Or(o.Default.String(), o.Blank) }

// ByCase is a value, and then any exceptions to it, as in "36 town=400". A case is the value of another option, most often the topology.
type ByCase string

// On returns the value in some cases.
func (b ByCase) On(cases ...string) (value string) {
	for part := range strings.FieldsSeq(string(b)) {
		where, exception, isException := strings.Cut(part, "=")
		if !isException {
			value = part
		} else if slices.Contains(cases, where) {
			return exception
		}
	}
	return value
}

func (b ByCase) String() string {
	parts := strings.Fields(string(b))
	for i, part := range parts {
		if where, exception, isException := strings.Cut(part, "="); isException {
			parts[i] = cmp.Or(exception, "none") + " for " + where
		}
	}
	return strings.Join(parts, "; ")
}

// Options are those of one question, in the order of its help.
type Options []Option

// Named returns an option. Asking for one that is not declared is a mistake in the program.
func (set Options) Named(name string) Option {
	i := slices.IndexFunc(set, func(o Option) bool { return o.Name == name })
	if i < 0 {
		panic("param: there is no option called " + name)
	}
	return set[i]
}

// Flags returns the options that a command has.
func (set Options) Flags() Options {
	return slices.DeleteFunc(slices.Clone(set), func(o Option) bool { return o.PageOnly })
}

// Read begins to check an input.
func (set Options) Read(in Input) *Reader { return &Reader{Input: in, options: set} }

// NamesIn lists the options, of any question, that have one of some units.
func NamesIn(units ...Unit) (names []string) {
	for _, o := range slices.Concat(Network, Match, Size, Fleet) {
		if slices.Contains(units, o.Unit) && !slices.Contains(names, o.Name) {
			names = append(names, o.Name)
		}
	}
	return names
}

// These return a shared option as one question has it.

func (o Option) defaulting(value ByCase) Option {
	o.Default = value
	return o
}

func (o Option) opening(value ByCase) Option {
	o.Opening = value
	return o
}

func (o Option) between(least, most float64) Option {
	o.Least, o.Most = least, most
	return o
}

func (o Option) meaning(help string) Option {
	o.Help = help
	return o
}
