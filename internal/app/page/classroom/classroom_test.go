package classroom

import (
	"strings"
	"testing"
)

func TestASheetMarksWhatWasCheckedAndKeepsTextAsText(t *testing.T) {
	var sheet Sheet
	no, two := Try{"No", "wrong"}, Try{"Two", "right"}
	sheet.Add("Link", "Is 1 < 2?", Try{}, Try{Text: "<b>Yes</b>"})
	sheet.Add("1", "A?", no, no)
	sheet.Add("2", "B?", two, two)
	sheet.Add("2", "Puzzle", Try{Text: "<60"}, Try{Text: "50"})
	sheet.Add("3", "C?", Try{}, Try{})
	sheet.Add("4", "D?", no, two)
	got := string(sheet.Signed("<Ada>", "https://site.example/#learn?a=1&b=2"))
	for _, want := range []string{
		"Name: &lt;Ada&gt;", "Is 1 &lt; 2?<br>Answer: &lt;b&gt;Yes&lt;/b&gt;</p>", "A?<br>Answer: No (wrong)",
		"B?<br>Answer: Two (right)", "C?<br>Not answered", "a=1&amp;b=2",
		"<p>Puzzle<br>First try: &lt;60<br>Last try: 50</p>", "D?<br>First try: No (wrong)<br>Last try: Two (right)",
		"Right: 2 of 3 checked (1 at the first try)",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("no %q in %s", want, got)
		}
	}
	if blank := new(Sheet).Signed("", ""); strings.Contains(string(blank), "Right") {
		t.Errorf("a score for nothing: %s", blank)
	}
}

func TestShortenCountsCharacters(t *testing.T) {
	for given, want := range map[string]string{"": "", "Why?": "Why?", strings.Repeat("路", 501): strings.Repeat("路", 500)} {
		if got := Shorten(given); got != want {
			t.Errorf("%d bytes became %d, want %d", len(given), len(got), len(want))
		}
	}
}

func TestMagnificationFitsTheWindowAndNeverShrinks(t *testing.T) {
	for _, c := range [][3]float64{{1920, 1080, 2}, {3440, 1080, 2}, {1440, 1200, 1.5}, {390, 844, 1}} {
		if got := (Slide{}).Magnification(c[0], c[1]); got != c[2] {
			t.Errorf("%v: got %g", c, got)
		}
	}
	if got := (Slide{UnderQuestion: true}).Magnification(1920, 1080); got >= 2 {
		t.Errorf("%g leaves no room for a question", got)
	}
}
