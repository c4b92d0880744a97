// Package param declares and reads the one vocabulary that names the form's fields, the
// link's parameters and the command's flags.
package param

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"rbmp/internal/base/limit"
)

// File is a user's file, or text that stands for one.
type File struct {
	Name string
	// Key lets a worker find the content: a path, or a handle in the page.
	// Without one, Text is the content.
	Key, Text string
}

// Names returns the files' names.
func Names(files []File) (names []string) {
	for _, file := range files {
		names = append(names, file.Name)
	}
	return names
}

// Input is what the user gave, not yet checked.
type Input struct {
	Values map[string]string
	Files  map[string][]File
}

// Has reports whether any of the fields was given, even blank.
func (in Input) Has(fields ...string) bool {
	return slices.ContainsFunc(fields, func(field string) bool {
		_, given := in.Values[field]
		return given || len(in.Files[field]) > 0
	})
}

// Text returns a field without the spaces around it.
func (in Input) Text(field string) string { return strings.TrimSpace(in.Values[field]) }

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
		value, ok := unescape(escaped)
		if !ok || !hasValue {
			damaged = append(damaged, piece)
			continue
		}
		link.Add(name, value)
	}
	return link, damaged
}

// String writes the link with its #.
func (l Link) String() string {
	text, mark := "#"+l.View, "?"
	for _, p := range l.Pairs {
		text += mark + p.Name + "=" + escape(p.Value)
		mark = "&"
	}
	return text
}

// escape and unescape are those of net/url's queries, which is too large to
// download for them alone. Commas and slashes stay as they are, to keep links readable.
func escape(value string) string {
	var text []byte
	for _, b := range []byte(value) {
		switch {
		case b == ' ':
			text = append(text, '+')
		case b >= 'a' && b <= 'z', b >= 'A' && b <= 'Z', b >= '0' && b <= '9', strings.IndexByte("-_.~,/", b) >= 0:
			text = append(text, b)
		default:
			text = fmt.Appendf(text, "%%%02X", b)
		}
	}
	return string(text)
}

func unescape(text string) (value string, ok bool) {
	pieces := strings.Split(strings.ReplaceAll(text, "+", " "), "%")
	plain := []byte(pieces[0])
	for _, piece := range pieces[1:] {
		b, err := strconv.ParseUint(piece[:min(len(piece), 2)], 16, 8)
		if err != nil || len(piece) < 2 {
			return "", false
		}
		plain = append(append(plain, byte(b)), piece[2:]...)
	}
	return string(plain), true
}

// Add appends a parameter.
func (l *Link) Add(name, value string) { l.Pairs = append(l.Pairs, Pair{name, value}) }

// All returns every value given for a name.
func (l Link) All(name string) (values []string) {
	for _, p := range l.Pairs {
		if p.Name == name {
			values = append(values, p.Value)
		}
	}
	return values
}

// With returns the link with a name's only value replaced. The value "" leaves the name out.
func (l Link) With(name, value string) Link {
	next := Link{View: l.View}
	for _, p := range l.Pairs {
		if p.Name != name {
			next.Add(p.Name, p.Value)
		}
	}
	if value != "" {
		next.Add(name, value)
	}
	return next
}

// CheckSize refuses a file past the limit, before any of it is read.
func CheckSize(name string, bytes int64) error {
	if bytes > limit.FileBytes {
		return fmt.Errorf("%s is %.1f MB, and the limit is %d MB", name, float64(bytes)/(1<<20), limit.FileBytes>>20)
	}
	return nil
}
