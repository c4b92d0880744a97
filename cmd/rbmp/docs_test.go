package main

import (
	"flag"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"rbmp/internal/app/param"
	"rbmp/internal/test/testkit"
)

var update = flag.Bool("update", false, "rewrite the docs' tables of flags from their declarations")

var referencePath = filepath.Join(testkit.Root(), "docs", "using", "reference.md")

// sharedFlag is a flag that means the same to some commands, as each of them declares it.
type sharedFlag struct {
	commands []string
	options  param.Options
}

// sharedFlags gathers the flags of all commands, in order of name.
func sharedFlags() (flags []sharedFlag) {
	for _, c := range commands {
		for _, o := range c.options.Flags() {
			i := slices.IndexFunc(flags, func(f sharedFlag) bool {
				first := f.options[0]
				return first.Name == o.Name && first.Help == o.Help && first.Limits() == o.Limits()
			})
			if i < 0 {
				i, flags = len(flags), append(flags, sharedFlag{})
			}
			flags[i].commands = append(flags[i].commands, c.name)
			flags[i].options = append(flags[i].options, o)
		}
	}
	slices.SortStableFunc(flags, func(a, b sharedFlag) int { return strings.Compare(a.options[0].Name, b.options[0].Name) })
	return flags
}

// defaults gives the default of the flag's first command, and of any other that differs.
func (f sharedFlag) defaults() string {
	usual := f.options[0].DefaultWords()
	cell := usual
	for i, o := range f.options {
		if o.DefaultWords() != usual {
			cell += " (" + f.commands[i] + ": " + o.DefaultWords() + ")"
		}
	}
	return cell
}

func tableRow(cells ...string) string { return "| " + strings.Join(cells, " | ") + " |\n" }

func tableHead(titles ...string) string {
	return tableRow(titles...) + strings.Repeat("|---", len(titles)) + "|\n"
}

func flagTables() (general, fleetOnly string) {
	general = tableHead("Flag", "Commands", "Allowed", "Default", "Meaning")
	fleetOnly = tableHead("Flag", "Allowed", "Default", "Meaning")
	for _, f := range sharedFlags() {
		o := f.options[0]
		name := "`--" + o.Name + " " + o.Placeholder() + "`"
		if users := strings.Join(f.commands, ", "); users == "fleet" {
			fleetOnly += tableRow(name, o.Limits(), f.defaults(), o.Help)
		} else {
			general += tableRow(name, users, o.Limits(), f.defaults(), o.Help)
		}
	}
	return general, fleetOnly
}

// openingTable lists the values that a link takes in place of the flags' defaults.
func openingTable() string {
	table := tableHead("Command", "In a link")
	for _, c := range commands {
		var values []string
		for _, o := range c.options.Flags() {
			if value, exception, found := strings.Cut(o.Opening.String(), "; "); found {
				values = append(values, "`"+o.Name+"="+value+"` ("+exception+")")
			} else if value != "" {
				values = append(values, "`"+o.Name+"="+value+"`")
			}
		}
		if values != nil {
			table += tableRow(c.name, strings.Join(values, ", "))
		}
	}
	return table
}

func TestTheDocsListTheFlagsAsDeclared(t *testing.T) {
	general, fleetOnly := flagTables()
	tables := []string{general, fleetOnly, openingTable()}
	page := read(t, referencePath)
	generated := regexp.MustCompile(`(?m)^\| (Flag|Command \| In a link) \|.*\n(\|.*\n)*`)
	if found := len(generated.FindAllString(page, -1)); found != len(tables) {
		t.Fatalf("%s has %d generated tables, want %d", referencePath, found, len(tables))
	}
	want := generated.ReplaceAllStringFunc(page, func(string) (table string) {
		table, tables = tables[0], tables[1:]
		return table
	})
	if *update {
		write(t, referencePath, want)
	} else if page != want {
		t.Errorf("%s is out of date; run: go test ./cmd/rbmp -run Docs -update", referencePath)
	}
}

// wantListed holds a section of the reference to give each name as code.
func wantListed(t *testing.T, heading string, names []string) {
	t.Helper()
	_, section, _ := strings.Cut(read(t, referencePath), "\n## "+heading+"\n")
	section, _, _ = strings.Cut(section, "\n## ")
	slices.Sort(names)
	for _, name := range slices.Compact(names) {
		if !strings.Contains(section, "`"+name+"`") {
			t.Errorf("%s does not list %s under %s", referencePath, name, heading)
		}
	}
}

func TestTheDocsListThePagesOwnParameters(t *testing.T) {
	own := slices.Clone(param.Lesson)
	for _, c := range commands {
		own = append(own, slices.DeleteFunc(slices.Clone(c.options), func(o param.Option) bool { return !o.PageOnly })...)
	}
	var names []string
	for _, o := range own {
		if o.Name != "seed" { // which is a flag too
			names = append(names, o.Name)
		}
	}
	wantListed(t, "Links", names)
}

func TestTheDocsListTheReleasedKeys(t *testing.T) {
	var keys []string
	for _, release := range testkit.Releases {
		for line := range strings.Lines(read(t, testkit.Testdata(release+"/commands.jsonl"))) {
			keys = append(keys, keysWithin(parseJSON(t, line).(map[string]any)["answer"])...)
		}
	}
	if !slices.Contains(keys, "p95") {
		t.Fatal("the nested keys were not found")
	}
	wantListed(t, "JSON", keys)
}

// keysWithin lists the keys of a JSON value, at every depth.
func keysWithin(value any) (keys []string) {
	inner, _ := value.([]any)
	if object, isObject := value.(map[string]any); isObject {
		keys, inner = slices.Collect(maps.Keys(object)), slices.Collect(maps.Values(object))
	}
	for _, v := range inner {
		keys = append(keys, keysWithin(v)...)
	}
	return keys
}
