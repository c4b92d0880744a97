package study

import (
	"errors"
	"strings"
	"testing"

	"rbmp/internal/app/param"
	"rbmp/internal/app/task"
	"rbmp/internal/app/toolhost"
)

// lanes is an executor with a chosen number of lanes.
type lanes struct {
	task.Executor
	count int
}

func (l lanes) Lanes() int { return l.count }

func newSession(count int) *Session {
	return &Session{Executor: lanes{toolhost.NewHost(func(param.File) ([]byte, error) { return nil, errors.New("no files") }), count}}
}

// input reads "name=value name=value", with the text of any street files.
func input(values string, streets ...string) param.Input {
	in := param.Input{Values: map[string]string{}, Files: map[string][]param.File{}}
	for pair := range strings.FieldsSeq(values) {
		name, value, _ := strings.Cut(pair, "=")
		in.Values[name] = value
	}
	for _, text := range streets {
		in.Files["file"] = append(in.Files["file"], param.File{Name: "streets", Text: text})
	}
	return in
}

func ignore[T any](*T) {}

func (s *Session) mustNetwork(t *testing.T, values string, streets ...string) *Network {
	t.Helper()
	n, err := s.Network(t.Context(), input(values, streets...), ignore)
	if err != nil {
		t.Fatalf("%s: %v", values, err)
	}
	return n
}

func (s *Session) mustFigure(t *testing.T, name, values string) *Figure {
	t.Helper()
	f, err := NewFigure(name, input(values))
	if err == nil {
		err = s.Compute(t.Context(), f, func() {})
	}
	if err != nil {
		t.Fatal(err)
	}
	return f
}
