package site

import (
	"regexp"
	"strings"
	"testing"

	"rbmp/internal/app/equation"
	"rbmp/internal/app/task"
	"rbmp/internal/test/testkit"
)

func TestEveryNameInThePageHasAnEquation(t *testing.T) {
	names := regexp.MustCompile(`data-equation="([^"]*)"`).FindAllStringSubmatch(checkout(t).Page, -1)
	if len(names) == 0 {
		t.Error("the page names no equation")
	}
	for _, name := range names {
		if _, err := equation.Write(task.Equation{Key: name[1]}); err != nil {
			t.Error(err)
		}
	}
}

func TestLinksToDerivationsLeadToASection(t *testing.T) {
	page := string(checkout(t).Assets["derivations.html"])
	var anchors []string
	for _, key := range []string{"exact", "endless", "ring", "estimate", "unlike"} {
		anchors = append(anchors, testkit.Must(equation.Write(task.Equation{Key: key})).Derivation)
	}
	for _, link := range regexp.MustCompile(`href="#([^"]*)"`).FindAllStringSubmatch(page, -1) {
		anchors = append(anchors, link[1])
	}
	for _, anchor := range anchors {
		if !strings.Contains(page, ` id="`+anchor+`"`) {
			t.Errorf("no section is %q", anchor)
		}
	}
}

func TestADocBecomesPartOfOnePage(t *testing.T) {
	const doc = "# Title\n\n## A part\n\n[Up](#a-part), [*out*](use.md), [over](exact-formula.md), [far](https://example.org/).\n\n$$\na_1 <\nb_2\n$$\n"
	article := testkit.Must(renderDoc("exact-formula", doc))
	for _, want := range []string{
		`<h2 id="exact-formula">Title</h2>`, `<h3 id="exact-formula-a-part">`,
		`<a href="#exact-formula-a-part">Up</a>, <em>out</em>, <a href="#exact-formula">over</a>, <a href="https://example.org/">far</a>`,
		`<msub><mi>a</mi><mn>1</mn></msub>`, `<code>a_1 &lt; b_2</code>`,
	} {
		if !strings.Contains(article, want) {
			t.Errorf("%s\nlacks %s", article, want)
		}
	}
	if _, err := renderDoc("exact-formula", `$$\oint$$`); err == nil {
		t.Error("mathematics that cannot be typeset does not stop the build")
	}
}
