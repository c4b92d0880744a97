package source

import (
	"iter"
	"slices"
	"strconv"
	"strings"

	"rbmp/internal/read/table"
)

// isPacked spots the attributes in which GDAL and others put the OpenStreetMap tags that have no column of their own.
func isPacked(name string) bool {
	return slices.ContainsFunc([]string{"other_tags", "all_tags", "tags"}, func(packed string) bool { return strings.EqualFold(name, packed) })
}

// unpackTags reads a cell such as "oneway"=>"yes","lanes"=>"2", or the same as a JSON object. It reports whether the cell stops within a tag.
func unpackTags(cell string, visit func(key, value string)) (isCut bool) {
	rest := strings.TrimLeft(cell, "{ \n\t")
	if !strings.HasPrefix(rest, `"`) {
		return false
	}
	for more := true; more; {
		key, afterKey, isWhole := cutText(rest)
		if !isWhole {
			return true
		}
		var value string
		if value, rest, isWhole = cutText(strings.TrimLeft(afterKey, "=>: ")); !isWhole {
			return true
		}
		if key != "direction" { // in OpenStreetMap it is the way that a sign or a slope faces
			visit(key, value)
		}
		rest, more = strings.CutPrefix(strings.TrimSpace(rest), ",")
		rest = strings.TrimSpace(rest)
	}
	return false
}

// cutText reads a quoted text, or else a word such as a number or NULL.
func cutText(from string) (text, rest string, isWhole bool) {
	if !strings.HasPrefix(from, `"`) {
		end := strings.IndexAny(from, ",}")
		if end < 0 {
			end = len(from)
		}
		return strings.TrimSpace(from[:end]), from[end:], end > 0
	}
	for end := 1; end < len(from); end++ {
		switch from[end] {
		case '\\':
			end++
		case '"':
			text, err := strconv.Unquote(from[:end+1])
			if err != nil {
				text = from[1:end]
			}
			return text, from[end+1:], true
		}
	}
	return "", "", false
}

// Attribute returns a record's value of one of OpenStreetMap's keys, in lower case. The name may be cut to ten letters, or be among packed tags.
func Attribute(attributes iter.Seq2[string, string], key string) (found string) {
	take := func(name, value string) {
		if found == "" && (strings.EqualFold(name, key) || strings.EqualFold(name, key[:min(len(key), 10)])) && !table.Missing(value) {
			found = strings.ToLower(value)
		}
	}
	for name, value := range attributes {
		take(name, value)
		if isPacked(name) {
			unpackTags(value, take)
		}
	}
	return found
}
