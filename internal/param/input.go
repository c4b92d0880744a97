// Package param reads the one vocabulary that names the form's fields, the
// link's parameters and the command's flags.
package param

import (
	"fmt"
	"net/url"
	"strings"

	"rbmp/internal/limit"
)

// File is a user's file, or text that stands for one.
type File struct {
	Name string
	// Key lets a worker find the content: a path, or a handle in the page.
	// Without one, Text is the content.
	Key, Text string
}

// Input is what the user gave, not yet checked.
type Input struct {
	Values map[string]string
	Files  map[string][]File
}

// Pair is one parameter of a link.
type Pair struct{ Name, Value string }

// Link is the part of an address after the #.
type Link struct {
	View  string
	Pairs []Pair
}

// ParseLink reads a link, and returns apart the pieces that it could not.
func ParseLink(fragment string) (link Link, damaged []string) {
	view, query, _ := strings.Cut(strings.TrimPrefix(fragment, "#"), "?")
	link.View = view
	for piece := range strings.FieldsFuncSeq(query, func(r rune) bool { return r == '&' }) {
		name, escaped, hasValue := strings.Cut(piece, "=")
		value, err := url.QueryUnescape(escaped)
		if err != nil || !hasValue {
			damaged = append(damaged, piece)
			continue
		}
		link.Pairs = append(link.Pairs, Pair{name, value})
	}
	return link, damaged
}

// String writes the link with its #.
func (l Link) String() string {
	text, mark := "#"+l.View, "?"
	for _, p := range l.Pairs {
		text += mark + p.Name + "=" + strings.ReplaceAll(url.QueryEscape(p.Value), "%2C", ",")
		mark = "&"
	}
	return text
}

// All returns every value given for a name.
func (l Link) All(name string) (values []string) {
	for _, p := range l.Pairs {
		if p.Name == name {
			values = append(values, p.Value)
		}
	}
	return values
}

// CheckSize refuses a file past the limit, before any of it is read.
func CheckSize(name string, bytes int64) error {
	if bytes > limit.FileBytes {
		return fmt.Errorf("%s is %.1f MB, and the limit is %d MB", name, float64(bytes)/(1<<20), limit.FileBytes>>20)
	}
	return nil
}
