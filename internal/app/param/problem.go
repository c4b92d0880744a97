package param

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"rbmp/internal/base/fault"
)

// Problem is a bad value, or with no Field a failure of the whole request.
type Problem struct {
	Field, Message string
	// Instead, if it is known, is the nearest value that the field can have.
	Instead string
}

// Problems is the error for bad input. It names every field at fault.
type Problems []Problem

func (p Problems) Error() string {
	lines := make([]string, len(p))
	for i, problem := range p {
		lines[i] = strings.TrimPrefix(problem.Field+": "+problem.Message, ": ")
	}
	return strings.Join(lines, "\n")
}

// Blame makes the error for one field.
func Blame(field, format string, args ...any) error {
	return Problems{{Field: field, Message: fmt.Sprintf(format, args...)}}
}

// Attribute makes an error the problem of a field, unless it names a field already or is no fault of the input.
func Attribute(field string, err error) error {
	if err == nil || errors.Is(err, fault.ErrNeedsHeavyReaders) || errors.As(err, new(Problems)) {
		return err
	}
	return Problems{{Field: cmp.Or(fault.FieldOf(err), field), Message: Sentence(err)}}
}

// ProblemsOf returns an error's problems, or else the error as one.
func ProblemsOf(err error) Problems {
	if problems, ok := errors.AsType[Problems](err); ok {
		return problems
	}
	return Problems{{Field: fault.FieldOf(err), Message: Sentence(err)}}
}

// Sentence turns a library's error into a sentence.
func Sentence(err error) string {
	text := err.Error()
	// A file's name keeps its case.
	if first, _, _ := strings.Cut(text, " "); first != "" && first[0] >= 'a' && first[0] <= 'z' && !strings.ContainsAny(first, ".:,") {
		text = string(first[0]-'a'+'A') + text[1:]
	}
	if strings.HasSuffix(text, ".") || strings.HasSuffix(text, "?") {
		return text
	}
	return text + "."
}

// Quote shows a user's text in a message, cut short if it is long.
func Quote(text string) string {
	if runes := []rune(text); len(runes) > 40 {
		text = string(runes[:39]) + "…"
	}
	return "“" + text + "”"
}
