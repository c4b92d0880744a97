// Package fault makes errors that callers can test with errors.Is, and that
// read as their message alone, since users see them.
package fault

import (
	"errors"
	"fmt"
)

// ErrInvalid is matched by every error that a bad argument causes, in any
// public package. Importers know it as rbmp.ErrInvalid.
var ErrInvalid = errors.New("invalid argument")

// ErrNeedsHeavyReaders is matched by the error for a file whose reader was left
// out by the build tag "lightreaders". A program built without that tag can read the file.
var ErrNeedsHeavyReaders = errors.New("this file needs a reader that this build leaves out")

type kindError struct {
	kind    error
	message string
}

func (e *kindError) Error() string { return e.message }
func (e *kindError) Unwrap() error { return e.kind }

// New returns an error that matches kind.
func New(kind error, format string, args ...any) error {
	return &kindError{kind, fmt.Sprintf(format, args...)}
}

// Invalid returns an error that matches ErrInvalid.
func Invalid(format string, args ...any) error { return New(ErrInvalid, format, args...) }

type fieldError struct {
	error
	field string
}

func (e fieldError) Unwrap() error { return e.error }

// In marks an error, unless it is nil, as the fault of one field. That is the option's name in forms, links and flags.
func In(field string, err error) error {
	if err == nil {
		return nil
	}
	return fieldError{err, field}
}

// FieldOf returns the field that an error names, or "".
func FieldOf(err error) string {
	marked, _ := errors.AsType[fieldError](err)
	return marked.field
}
