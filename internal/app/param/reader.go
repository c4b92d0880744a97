package param

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"rbmp/internal/base/number"
)

// NoNumber is the problem of a number that is missing or blank.
const NoNumber = "Enter a number."

// The range of a Positive: wide enough for any unit, and narrow enough that no product of them overflows.
const smallest, largest = 1e-12, 1e15

// Reader checks fields one by one against their declarations, and collects what is wrong with them.
// For a bad field it returns a value that does no harm.
type Reader struct {
	Input
	// Cases, as they become known, decide the defaults that depend on them.
	Cases []string
	// Notes says how ambiguous values were read.
	Notes    []string
	options  Options
	problems Problems
}

// Err returns the problems so far, or nil.
func (r *Reader) Err() error {
	if len(r.problems) == 0 {
		return nil
	}
	return r.problems
}

// Fail records a problem, unless the field has one already.
func (r *Reader) Fail(field, format string, args ...any) {
	if !slices.ContainsFunc(r.problems, func(p Problem) bool { return p.Field == field }) {
		r.problems = append(r.problems, Problem{Field: field, Message: fmt.Sprintf(format, args...)})
	}
}

// Add records problems that were found elsewhere.
func (r *Reader) Add(problems Problems) {
	for _, p := range problems {
		r.Fail(p.Field, "%s", p.Message)
	}
}

// Value returns a field's text, or if that is blank its default.
func (r *Reader) Value(field string) string {
	return cmp.Or(r.Text(field), r.options.Named(field).Default.On(r.Cases...))
}

// Choice returns one of a field's choices, or "" if it may be blank and is.
func (r *Reader) Choice(field string) string {
	o, text := r.options.Named(field), strings.ToLower(r.Value(field))
	if text != "" && !slices.Contains(o.Values(), text) {
		r.Fail(field, "%s is not one of %s.", Quote(text), o.Limits())
		return o.Default.On(r.Cases...)
	}
	return text
}

// Number returns a field's number, or 0 if it may be blank and is.
func (r *Reader) Number(field string) float64 {
	o, text := r.options.Named(field), r.Text(field)
	if !r.Has(field) {
		text = r.Value(field)
	}
	if r.Value(field) == "" && o.Blank != "" {
		return 0
	}
	value, ambiguous, ok := number.Parse(text)
	problem := o.refuse(value)
	switch {
	case text == "":
		problem = NoNumber
	case !ok:
		problem = Quote(text) + " is not a number."
	case ambiguous:
		r.Notes = append(r.Notes, fmt.Sprintf("%s was read as %s. For a decimal, write %s.",
			Quote(text), number.Exact(value), strings.Replace(text, ",", ".", 1)))
	}
	if problem != "" {
		r.Fail(field, "%s", problem)
		return max(o.Least, 1)
	}
	return value
}

// refuse says what is wrong with a number, or returns "".
func (o Option) refuse(v float64) string {
	whole := o.Kind == Whole || o.Kind == Seed
	if o.Kind == Seed {
		o.Most = 1 << 53
	}
	switch {
	case o.Kind == Positive && v <= 0:
		return "Enter a number above zero."
	case o.Kind == Positive && (v < smallest || v > largest):
		return fmt.Sprintf("Enter a number from %g to %g.", smallest, largest)
	case o.Kind == Number && (v < o.Least || v > o.Most):
		return "Enter a number from " + o.Limits() + "."
	case whole && v != math.Trunc(v):
		return "Enter a whole number, not " + number.Exact(v) + "."
	case whole && v < o.Least:
		return "Enter at least " + number.Count(int(o.Least)) + "."
	case whole && v > o.Most:
		return "The limit is " + number.Count(int(o.Most)) + "."
	}
	return ""
}

// Whole returns a field's whole number.
func (r *Reader) Whole(field string) int { return int(r.Number(field)) }

// Seconds returns a field's time in seconds, whatever its unit.
func (r *Reader) Seconds(field string) float64 {
	return r.options.Named(field).Unit.seconds * r.Number(field)
}

// Seed returns a field's seed. Plain digits keep all 64 bits.
func (r *Reader) Seed(field string) uint64 {
	if seed, err := strconv.ParseUint(r.Text(field), 10, 64); err == nil {
		return seed
	}
	return uint64(r.Number(field))
}

// Shown returns a field's value as a person would read it, or "" if it is blank. A length is in lengthUnit.
func (r *Reader) Shown(field, lengthUnit string) string {
	o := r.options.Named(field)
	switch {
	case r.Value(field) == "" || o.Kind == Text:
		return r.Value(field)
	case o.Kind == Choice:
		_, label, _ := strings.Cut(o.Choices[slices.Index(o.Values(), r.Choice(field))], "=")
		return cmp.Or(label, r.Choice(field))
	case o.Unit == Length:
		return number.Short(r.Number(field)) + " " + lengthUnit
	case o.Unit == Percent:
		return number.Short(r.Number(field)) + "%"
	}
	return strings.TrimSpace(number.Short(r.Number(field)) + " " + o.Unit.Symbol)
}
