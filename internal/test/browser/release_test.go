//go:build !js

package browser

import (
	"cmp"
	"net/url"
	"os"
	"slices"
	"strings"
	"testing"

	"rbmp/internal/test/testkit"
)

// links.csv holds the numbers that a release's site showed for each link.
// People have stored such links, so it is never recorded again.
func TestReleasedLinksShowTheSameNumbers(t *testing.T) {
	runBeside(t)
	for _, release := range testkit.Releases {
		// A few at a time, so that the tests do not end with one core waiting for the other.
		for rows := range slices.Chunk(testkit.Reference(t, release+"/links.csv"), 8) {
			t.Run(release, func(t *testing.T) {
				p := newPage(t)
				for _, row := range rows {
					// The bare address holds no case, and now opens the front door. In a frame it still shows the line.
					p.visit(cmp.Or(row["link"], "?embed"))
					p.accepts(row["link"])
					for key, released := range row.Results("results") {
						testkit.Near(t, row["link"]+" "+key, p.result(key), released, 1e-9)
					}
				}
			})
		}
	}
}

// accepts waits for a link's results, and requires that the page found no fault with it.
func (p *page) accepts(link string) {
	p.Helper()
	p.settle()
	if notice := p.text("#notice p"); notice != "" || p.state() != "done" {
		p.Errorf("%s ends as %q, with the notice %q", link, p.state(), notice)
	}
}

// slides.csv holds the steps and figures that a teacher could single out in each view.
func TestReleasedClassLinksShowOneSlideAndTheQuestion(t *testing.T) {
	const question = "Is 1 < 2, & why?"
	p := newPage(t)
	p.visit("#home")
	for _, row := range testkit.Reference(t, "release-2/slides.csv") {
		slides := strings.Fields(row["slides"])
		for _, slide := range slides {
			link := row["link"] + "&ask=" + url.QueryEscape(question) + "&only=" + slide
			p.follow(link)
			p.accepts(link)
			shown := slices.DeleteFunc(slices.Clone(slides), func(key string) bool {
				return !p.visible("#step-" + key + `, .drawing[data-slot="` + key + `"]`)
			})
			if !slices.Equal(shown, []string{slide}) {
				t.Errorf("%s shows %q", link, shown)
			}
			if asked := p.readable("#asked-text"); asked != question || !p.visible("#reply") {
				t.Errorf("%s asks %q, or has no box for the reply", link, asked)
			}
		}
	}
}

// seedStorage writes storage.json into the browser. An entry that is an object stands for a blob.
const seedStorage = `(async (stored) => {
	Object.assign(localStorage, stored.localStorage);
	Object.assign(sessionStorage, stored.sessionStorage);
	const opening = indexedDB.open(stored.database.name, stored.database.version);
	opening.onupgradeneeded = () => {
		const store = opening.result.createObjectStore(stored.store);
		for (const [key, entries] of Object.entries(stored.records)) {
			store.put(entries.map((entry) => (entry.blob ? new Blob([entry.blob]) : entry)), key);
		}
	};
	await new Promise((opened) => (opening.onsuccess = opened));
	opening.result.close();
	return true;
})(%s)`

// afterAnUpdate returns a tab that holds all that the site of commit 67772c0 stored for one
// visitor. They kept four files, chose the dark theme, and answered the lesson and a teacher.
func afterAnUpdate(t *testing.T) *page {
	t.Helper()
	p := newPage(t)
	p.server.change(func(s *server) {
		s.files = with(s.files, "blank.html", []byte("<!doctype html><link rel=icon href=data:,>"))
	})
	p.visit("blank.html")
	eval[bool](p, seedStorage, testkit.Must(os.ReadFile(testkit.Testdata("release-2/storage.json"))))
	return p
}

// The numbers are those that the release showed with this storage.
func TestFilesKeptByTheReleaseStillOpen(t *testing.T) {
	p := afterAnUpdate(t)
	restore := func(link string) {
		p.visit(link)
		p.await(`document.documentElement.hasAttribute("data-kept")`)
		p.accepts(link)
	}
	// No link names the streets here, so their rules and unit come from the storage.
	// This goes first, since a link that names them stores them anew.
	restore("#line?trials=0")
	p.openTab("network")
	p.shows(map[string]float64{"length": 2.4983077453577818})
	p.holds("oneway", "follow")

	const streets = "file=village.osm&oneway=follow&ways=drivable&unit=km"
	restore("#plan?" + streets + "&demand=village-riders.csv&supply=village-vehicles.csv&trials=20")
	p.shows(map[string]float64{"total": 1.453609585134186})
	restore("#fleet?" + streets + "&trips=village-trips.csv&vehicles=2&trials=2")
	p.shows(map[string]float64{"expected": 1.3810301658550392})
}

func TestAnswersKeptByTheReleaseStillShow(t *testing.T) {
	p := afterAnUpdate(t)
	p.visit("#learn?trials=10&ask=Why%3F")
	p.settle()
	for outcome, questions := range map[string]string{
		`[data-answered="right"]`: "1 4 6 7c 8b",
		`[data-answered="wrong"]`: "2 5a 7a 7d 9a",
		`[data-shown]`:            "3 5b 7b 8a 9b",
	} {
		for question := range strings.FieldsSeq(questions) {
			if p.count(".question"+outcome+`:has([name="question-`+question+`"])`) != 1 {
				t.Errorf("question %s is not %s", question, outcome)
			}
		}
	}
	for script, want := range map[string]string{
		`document.querySelector("#reply").value`:         "Because.",
		`document.querySelector("#hand-in input").value`: "Ada",
		`document.documentElement.dataset.theme ?? ""`:   "dark",
	} {
		if got := eval[string](p, "%s", script); got != want {
			t.Errorf("%s is %q, want %q", script, got, want)
		}
	}
}
