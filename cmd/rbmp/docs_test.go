package main

import (
	"flag"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"rbmp/internal/app/param"
	"rbmp/internal/test/testkit"
)

var update = flag.Bool("update", false, "rewrite the docs' tables of flags from their declarations")

// flagTable lists the flags of some commands. Those that mean the same to several share a row.
func flagTable(names ...string) string {
	type row struct{ flag, defaults, limits, help string }
	var rows []row
	users := map[row][]string{}
	for _, c := range commands {
		if !slices.Contains(names, c.name) {
			continue
		}
		for _, o := range c.options.Flags() {
			r := row{"`--" + o.Name + " " + o.Placeholder() + "`", o.DefaultWords(), o.Limits(), o.Help}
			if o.Opening != "" {
				r.defaults = strings.TrimSpace(r.defaults + " (page: " + o.Opening.String() + ")")
			}
			if users[r] == nil {
				rows = append(rows, r)
			}
			users[r] = append(users[r], c.name)
		}
	}
	slices.SortStableFunc(rows, func(a, b row) int { return strings.Compare(a.flag, b.flag) })
	table := "| Flag | Commands | Default | Allowed | Meaning |\n|---|---|---|---|---|\n"
	for _, r := range rows {
		table += "| " + strings.Join([]string{r.flag, strings.Join(users[r], ", "), r.defaults, r.limits, r.help}, " | ") + " |\n"
	}
	if len(names) == 1 {
		return strings.NewReplacer("| Commands |", "|", "|---|---|---|---|---|", "|---|---|---|---|", "| "+names[0]+" |", "|").Replace(table)
	}
	return table
}

func TestTheDocsListTheFlagsAsDeclared(t *testing.T) {
	path := filepath.Join(testkit.Root(), "docs", "using", "reference.md")
	tables := []string{flagTable("line", "network", "match", "size", "figure"), flagTable("fleet")}
	page := read(t, path)
	want := regexp.MustCompile(`(?m)^\| Flag \|.*\n(\|.*\n)*`).ReplaceAllStringFunc(page, func(string) (table string) {
		table, tables = tables[0], tables[1:]
		return table
	})
	if *update {
		write(t, path, want)
	} else if page != want || len(tables) > 0 {
		t.Errorf("%s is out of date; run: go test ./cmd/rbmp -run Docs -update", path)
	}
}

func TestTheDocsListThePagesOwnParameters(t *testing.T) {
	page := read(t, filepath.Join(testkit.Root(), "docs", "using", "site.md"))
	own := slices.Clone(param.Lesson)
	for _, c := range commands {
		own = append(own, slices.DeleteFunc(slices.Clone(c.options), func(o param.Option) bool { return !o.PageOnly })...)
	}
	for _, o := range own {
		if !strings.Contains(page, "`"+o.Name+"`") && o.Name != "seed" { // which is a flag too
			t.Errorf("docs/using/site.md does not list %s", o.Name)
		}
	}
}
