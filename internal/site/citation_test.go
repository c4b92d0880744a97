package site

import (
	"fmt"
	"io/fs"
	"os"
	"regexp"
	"strings"
	"testing"
	"testing/fstest"

	"rbmp/internal/test/testkit"
)

func TestTheBibTeXAgreesWithTheCitationFileAndNamesTheBuild(t *testing.T) {
	root := os.DirFS(testkit.Root())
	cff := string(testkit.Must(fs.ReadFile(root, "CITATION.cff")))
	site := checkout(t).Assemble()
	build := strings.TrimPrefix(releaseOf(t, site), "release-")
	entry := regexp.MustCompile(`@misc\{rbmp\d{4},
  author = "\{(.+)\}",
  title = \{(.+)\},
  year = \{\d{4}\},
  version = \{(.+)\},
  note = \{(.+)\}
\}`)
	for _, page := range []string{"index.html", "rbmp-offline.html"} {
		fields := entry.FindStringSubmatch(string(site[page]))
		if fields == nil {
			t.Fatalf("%s has no BibTeX for the tool", page)
		}
		author, title, version, note := fields[1], fields[2], fields[3], fields[4]
		if want := fmt.Sprintf("\ntitle: %q\nauthors:\n  - name: %q\nversion: %q\n", title, author, version); !strings.Contains(cff, want) {
			t.Errorf("%s says %q, which CITATION.cff does not", page, want)
		}
		if want := "Version " + version + ", build " + build; note != want {
			t.Errorf("%s has the note %q, want %q", page, note, want)
		}
	}
}

// Recording a release's values closes its version, so the next must then be named.
func TestTheVersionFollowsTheLastRecordedRelease(t *testing.T) {
	root := os.DirFS(testkit.Root())
	recorded := testkit.Must(fs.Glob(root, "internal/test/testkit/testdata/release-*"))
	if got, want := testkit.Must(readCitation(root)).Version, fmt.Sprint(len(recorded)+1); got != want {
		t.Errorf("CITATION.cff has version %s, want %s", got, want)
	}
}

func TestACitationThatCannotBeReadStopsTheBuild(t *testing.T) {
	_, err := readCitation(fstest.MapFS{"CITATION.cff": {Data: []byte(`title: "<b>"`)}})
	if err == nil || !strings.Contains(err.Error(), "CITATION.cff has no line that matches title") {
		t.Errorf("the error is %v", err)
	}
}
