package site

import (
	"go/scanner"
	"go/token"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"rbmp/internal/test/compat"
	"rbmp/internal/test/testkit"
)

// tolerated is what the site uses although an old browser lacks it, and why that does no harm.
var tolerated = map[string]string{
	"api.DecompressionStream":          "web/unpack.js has its own way to unpack",
	"api.Element.touchstart_event":     "only Safari on a Mac lacks it, which has no touch screen",
	"api.Element.touchend_event":       "only Safari on a Mac lacks it, which has no touch screen",
	"api.MathMLElement":                "web/appearance.js only asks whether it exists",
	"mathml.elements.math":             "web/styles/4-equations.css shows the LaTeX instead",
	"html.global_attributes.inert":     "the style sheet turns off the pointer there, and stale results are only faded",
	"css.at-rules.media.forced-colors": "Safari has no forced colours to adapt to",
	"css.properties.break-after.avoid": "a printed heading may end a page",
	"css.properties.content.alt_text":  "the same content without it comes first",
	"css.properties.scrollbar-gutter":  "the page may shift by a scroll bar's width",
	"css.properties.text-wrap":         "lines break as they otherwise would",
}

// handedOver says what a string is, by the function of wasm/ whose first argument it is.
var handedOver = map[string]compat.Kind{
	"Get": compat.Member, "get": compat.Member, "Set": compat.Member, "set": compat.Member, "Call": compat.Member, "call": compat.Member,
	"object": compat.Member,
	"On":     compat.Event, "OnWindow": compat.Event, "Toggle": compat.Attribute, "toggle": compat.Attribute, "SetAttribute": compat.Attribute,
}

var openCall = regexp.MustCompile(`(?:(\w+)\()?$`)

// goStrings returns the markup, selectors and names that the Go files of a folder hold.
func goStrings(t *testing.T, folder string) (sources []compat.Source) {
	checkout := os.DirFS(testkit.Root())
	err := fs.WalkDir(checkout, folder, func(name string, _ fs.DirEntry, err error) error {
		if err != nil || path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") {
			return err
		}
		code := testkit.Must(fs.ReadFile(checkout, name))
		file := token.NewFileSet().AddFile(name, -1, len(code))
		var tokens scanner.Scanner
		tokens.Init(file, code, nil, 0)
		for at, kind, literal := tokens.Scan(); kind != token.EOF; at, kind, literal = tokens.Scan() {
			if kind != token.STRING {
				continue
			}
			source := compat.Source{Name: name, Kind: compat.Selectors, Text: testkit.Must(strconv.Unquote(literal))}
			before := code[max(file.Offset(at)-20, 0):file.Offset(at)]
			handed := handedOver[string(openCall.FindSubmatch(before)[1])]
			switch {
			case strings.Contains(source.Text, "<"):
				source.Kind = compat.HTML
			case folder == "wasm" && handed != "":
				source.Kind = handed
			}
			sources = append(sources, source)
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return sources
}

func TestTheOldestBrowsersHaveWhatTheSiteUses(t *testing.T) {
	s := checkout(t)
	goRoot := testkit.Must(runGo(testkit.Root(), "env", "GOROOT"))
	sources := []compat.Source{
		{Name: "index.html and its views", Kind: compat.HTML, Text: s.Page},
		{Name: "the derivations", Kind: compat.HTML, Text: string(s.Assets["derivations.html"])},
		{Name: "web/styles and the inks", Kind: compat.CSS, Text: string(s.Assets["site.css"])},
		{Name: "Go's wasm_exec.js", Kind: compat.JS, Text: string(testkit.Must(os.ReadFile(filepath.Join(goRoot, "lib", "wasm", "wasm_exec.js"))))},
	}
	in := reader{files: os.DirFS(testkit.Root())}
	for _, name := range in.glob("web/*.js") {
		sources = append(sources, compat.Source{Name: name, Kind: compat.JS, Text: in.text(name)})
	}
	for _, folder := range []string{"wasm", "internal/app", "internal/draw"} {
		sources = append(sources, goStrings(t, folder)...)
	}
	used := map[string]bool{}
	for _, finding := range compat.Check(t, sources...) {
		used[finding.Feature] = true
		if tolerated[finding.Feature] == "" {
			t.Errorf("%s: %s is missing from the oldest %s", finding.Source, finding.Feature, strings.Join(finding.Lacking, ", "))
		}
	}
	for feature := range tolerated {
		if !used[feature] {
			t.Errorf("%s need no longer be tolerated", feature)
		}
	}
}
