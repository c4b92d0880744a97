package site

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"rbmp/internal/app/param"
	"rbmp/internal/app/study"
	"rbmp/internal/app/view"
	"rbmp/internal/test/testkit"
)

// withViews is a checkout with the real index.html, stand-ins for the parts that it calls, one more part, and the markup of some views.
func withViews(markup map[string]string) fstest.MapFS {
	files := fstest.MapFS{
		"index.html":           {Data: testkit.Must(os.ReadFile(filepath.Join(testkit.Root(), "index.html")))},
		"web/parts/greet.html": {Data: []byte("<p>Hello, {{.who}}</p>\n")},
	}
	for _, part := range []string{"equation", "class", "class-dialogs", "cite"} {
		files["web/parts/"+part+".html"] = &fstest.MapFile{Data: []byte("<div></div>")}
	}
	for name, text := range markup {
		files["web/views/"+name+".html"] = &fstest.MapFile{Data: []byte(text)}
	}
	return files
}

func TestAViewNeedsOnlyItsRowAndItsMarkup(t *testing.T) {
	views := []view.View{{Name: "first", Title: "One"}, {Name: "second", Title: "Two"}}
	page, err := renderPage(withViews(map[string]string{"first": "<p></p>", "second": `{{template "greet" named "who" .Title}}`}), views, nil)
	if err != nil {
		t.Fatal(err)
	}
	built := page + viewsScript(views) + viewsStyle(views)
	for _, want := range []string{
		`<html lang="en" data-view="first">`,
		`<a href="#second" data-view="second">Two</a>`,
		"id=\"view-second\" aria-labelledby=\"title-second\">\n<p>Hello, Two</p>\n</section>",
		`{ name: "second", title: "Two" }`,
		`[data-view="second"] #view-second`,
	} {
		if !strings.Contains(built, want) {
			t.Errorf("the site lacks %s", want)
		}
	}
}

func TestAMistakeInAViewStopsTheBuild(t *testing.T) {
	for cause, markup := range map[string]map[string]string{
		"web/views/first.html":     {},
		"stray.html has no row":    {"first": "<p></p>", "stray": "<p></p>"},
		`"absent" not defined`:     {"first": `{{template "absent"}}`},
		`no entry for key "who"`:   {"first": `{{template "greet" named "whom" "you"}}`},
		"no option called dwel":    {"first": `{{field "dwel"}}`},
		`"far" is not a choice`:    {"first": `{{field "dispatch" "" "optimal" "far"}}`},
		"no entry for its opening": {"first": `{{field "dispatch" "" "nearest"}}`},
		`"who" has no value`:       {"first": `{{template "greet" named "who"}}`},
	} {
		_, err := renderPage(withViews(markup), []view.View{{Name: "first", Options: param.Fleet}}, nil)
		if err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("the error is %v, want %s", err, cause)
		}
	}
}

func TestThePapersIndexHasEveryFigureInOrder(t *testing.T) {
	page := checkout(t).Page
	var targets []string
	for _, entry := range regexp.MustCompile(`data-jump="(.+?)"`).FindAllStringSubmatch(page, -1) {
		targets = append(targets, strings.TrimPrefix(entry[1], "plate-"))
		if !strings.Contains(page, `<h2 id="`+entry[1]+`" tabindex="-1">`) {
			t.Errorf("no heading can take the keyboard from the entry for %s", entry[1])
		}
	}
	if want := slices.Concat(study.FigureNames, []string{"departures"}); !slices.Equal(targets, want) {
		t.Errorf("the index has %v, want %v", targets, want)
	}
}
