// Package equation writes out each formula that the page names: typeset, with
// its symbols explained, numbers put in, and its LaTeX and Python.
//
// A formula is written once, in the LaTeX of package tex. Its numbers come from
// the library. The tests evaluate the LaTeX and run the Python, and compare both with the library.
package equation

import (
	"embed"
	"errors"
	"slices"
	"strconv"
	"strings"

	"rbmp/internal/app/param"
	"rbmp/internal/app/task"
)

// entry is one formula.
type entry struct {
	key, name, kind string
	// covers lists other equations of the paper whose names open this one.
	covers []int
	about  string
	// lines holds the formula, and then the definitions that it needs.
	lines   []line
	symbols []symbol
	notes   []string
	// python names the files of its module, with the formula's own function first.
	python     []string
	derivation string
	// work puts numbers in. It returns nil if there are none of the kind that it needs.
	work func(task.Numbers) (*working, error)
}

// line is LaTeX, and the numbers under which the paper has it, if any.
type line struct{ number, tex string }

type symbol struct {
	tex, meaning string
	measure      measure
}

// measure says what unit a value has.
type measure int

const (
	pure measure = iota
	length
	density
)

var table = slices.Concat(exactEntries, []entry{fleetEntry, estimateEntry, unlikeEntry}, unitLineEntries, densityEntries, networkEntries)

// has reports whether a key opens the entry.
func (e *entry) has(key string) bool {
	return key == e.key || slices.ContainsFunc(e.covers, func(number int) bool { return key == "eq"+strconv.Itoa(number) })
}

// shows reports whether the equation under a key is among the entry's lines.
func (e *entry) shows(key string) bool {
	isNumbered := func(l line) bool {
		return slices.Contains(strings.Split(l.number, ", "), strings.TrimPrefix(key, "eq"))
	}
	return e.has(key) || slices.ContainsFunc(e.lines, isNumbered)
}

func find(key string) (*entry, error) {
	for i := range table {
		if table[i].has(key) {
			return &table[i], nil
		}
	}
	return nil, errors.New("there is no formula called " + param.Quote(key))
}

// latex returns the lines as one environment of amsmath.
func (e *entry) latex() string {
	var rows []string
	for _, l := range e.lines {
		row := l.tex
		if l.number != "" {
			row += ` \tag{` + l.number + `}`
		}
		rows = append(rows, row)
	}
	return "\\begin{gather*}\n" + strings.Join(rows, " \\\\\n") + "\n\\end{gather*}\n"
}

//go:embed python
var pythonFiles embed.FS

// module returns Python that needs only the standard library.
func (e *entry) module() (string, error) {
	var functions []string
	for _, name := range e.python {
		source, err := pythonFiles.ReadFile("python/" + name + ".py")
		if err != nil {
			return "", err
		}
		functions = append(functions, string(source))
	}
	if functions == nil {
		return "", nil
	}
	module := strings.Join(append(functions, exampleCall(functions[0])), "\n\n")
	if strings.Contains(module, "math.") {
		module = "import math\n\n\n" + module
	}
	return module, nil
}
