// Package files keeps the files that a user has loaded into the page. All views share them.
package files

import (
	"slices"
	"strconv"
	"strings"

	"rbmp/internal/app/param"
)

// Fields are those that take files: the streets, the two sides of a match, and a fleet's trips, zones, depots and boundary.
var Fields = []string{"file", "demand", "supply", "trips", "zones", "depots", "boundary"}

// Content is a file's bytes, which the browser holds.
type Content interface{ Size() int64 }

// Store holds files. Only one goroutine may use it at a time.
type Store struct {
	// Loaded holds the files in use, by the name of their field.
	Loaded map[string][]param.File
	// Contents holds the content of those, and of files being tried, by key.
	Contents map[string]Content
	lastKey  int
}

// NewStore returns an empty store.
func NewStore() *Store {
	return &Store{Loaded: map[string][]param.File{}, Contents: map[string]Content{}}
}

// Hold gives a file the key by which tasks name it, until it is released.
func (s *Store) Hold(name string, content Content) param.File {
	s.lastKey++
	key := strconv.Itoa(s.lastKey)
	s.Contents[key] = content
	return param.File{Name: name, Key: key}
}

// Keep makes files the ones in use for a field, and releases those that they replace.
func (s *Store) Keep(field string, files []param.File) {
	previous := s.Loaded[field]
	s.Loaded[field] = files
	s.Release(previous)
}

// Swap exchanges the demand and the supply.
func (s *Store) Swap() {
	s.Loaded["demand"], s.Loaded["supply"] = s.Loaded["supply"], s.Loaded["demand"]
}

// Release frees those of the files that no field uses.
func (s *Store) Release(files []param.File) {
	for _, file := range files {
		inUse := false
		for _, loaded := range s.Loaded {
			inUse = inUse || slices.Contains(loaded, file)
		}
		if !inUse {
			delete(s.Contents, file.Key)
		}
	}
}

// Missing returns the error for files that a link names and that the input lacks, or nil.
func Missing(link param.Link, in param.Input) error {
	var problems param.Problems
	for _, field := range Fields {
		if names := link.All(field); names != nil && in.Files[field] == nil {
			message := "This link needs " + strings.Join(names, " and ") + ". A link never carries files, so choose yours here."
			problems = append(problems, param.Problem{Field: field, Message: message})
		}
	}
	if problems == nil {
		return nil
	}
	return problems
}

// Reminder says which of the user's own files a link needs, or is "" if it needs none.
func Reminder(link param.Link) string {
	var needed []string
	for _, field := range Fields {
		names := link.All(field)
		if _, isExample := Example(names); isExample {
			continue
		}
		for _, name := range names {
			if !slices.Contains(needed, name) {
				needed = append(needed, name)
			}
		}
	}
	if needed == nil {
		return ""
	}
	return "A link never carries files. Whoever opens this one will be asked for " + strings.Join(needed, ", ") + "."
}

// Example returns the name of the site's own file, if that alone is what a link
// gives for a field. No user's file can be taken for one, since none has a slash in its name.
func Example(names []string) (name string, isExample bool) {
	if len(names) != 1 {
		return "", false
	}
	return strings.CutPrefix(names[0], "example/")
}
