// Package docs tests the README and the pages under docs/.
package docs

import (
	"io/fs"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	tables "github.com/yuin/goldmark/extension/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"

	"rbmp/internal/test/testkit"
)

var checkout = os.DirFS(testkit.Root())

// page is a Markdown file of the checkout.
type page struct {
	name   string
	source []byte
	tree   ast.Node
}

func readPage(name string) page {
	source := testkit.Must(fs.ReadFile(checkout, name))
	markdown := goldmark.New(goldmark.WithExtensions(extension.Table), goldmark.WithParserOptions(parser.WithAutoHeadingID()))
	return page{name, source, markdown.Parser().Parse(text.NewReader(source))}
}

// readPages reads the pages that match some patterns, each of which must match one.
func readPages(t *testing.T, patterns ...string) (pages []page) {
	t.Helper()
	for _, pattern := range patterns {
		names := testkit.Must(fs.Glob(checkout, pattern))
		if len(names) == 0 {
			t.Fatalf("no page matches %s", pattern)
		}
		for _, name := range names {
			pages = append(pages, readPage(name))
		}
	}
	return pages
}

func allPages(t *testing.T) []page { return readPages(t, "README.md", "docs/*.md", "docs/*/*.md") }

// nodesOf lists the nodes of one type under a parent, in order.
func nodesOf[T ast.Node](parent ast.Node) (nodes []T) {
	for child := parent.FirstChild(); child != nil; child = child.NextSibling() {
		if node, matches := child.(T); matches {
			nodes = append(nodes, node)
		}
		nodes = append(nodes, nodesOf[T](child)...)
	}
	return nodes
}

var picture = regexp.MustCompile(`<img src="([^"]+)"`)

// targets lists what the page links to or shows, outside the web, as paths from the top of the checkout.
func (p page) targets() (targets []string) {
	var written []string
	for _, link := range nodesOf[*ast.Link](p.tree) {
		written = append(written, string(link.Destination))
	}
	for _, image := range nodesOf[*ast.Image](p.tree) {
		written = append(written, string(image.Destination))
	}
	for _, match := range picture.FindAllSubmatch(p.source, -1) {
		written = append(written, string(match[1]))
	}
	for _, target := range written {
		if strings.HasPrefix(target, "#") {
			targets = append(targets, p.name+target)
		} else if !strings.Contains(target, "://") {
			targets = append(targets, path.Join(path.Dir(p.name), target))
		}
	}
	return targets
}

func (p page) hasAnchor(anchor string) bool {
	return slices.ContainsFunc(nodesOf[*ast.Heading](p.tree), func(heading *ast.Heading) bool {
		id, _ := heading.AttributeString("id")
		return string(id.([]byte)) == anchor
	})
}

func TestLinksResolve(t *testing.T) {
	for _, p := range allPages(t) {
		for _, target := range p.targets() {
			file, anchor, _ := strings.Cut(target, "#")
			if _, err := fs.Stat(checkout, file); err != nil {
				t.Errorf("%s links to %s, which is not there", p.name, file)
			} else if anchor != "" && !readPage(file).hasAnchor(anchor) {
				t.Errorf("%s links to %s, which is no heading", p.name, target)
			}
		}
	}
}

func TestTheIndexOrTheReadmeLeadsToEveryFile(t *testing.T) {
	var reached []string
	for _, target := range slices.Concat(readPage("README.md").targets(), readPage("docs/README.md").targets()) {
		file, _, _ := strings.Cut(target, "#")
		reached = append(reached, file)
	}
	for _, name := range filesUnder("docs") {
		if !slices.Contains(reached, name) {
			t.Errorf("neither README.md nor docs/README.md leads to %s", name)
		}
	}
}

func filesUnder(folders ...string) (names []string) {
	for _, folder := range folders {
		err := fs.WalkDir(checkout, folder, func(name string, entry fs.DirEntry, err error) error {
			if err == nil && !entry.IsDir() && !strings.HasPrefix(entry.Name(), ".") {
				names = append(names, name)
			}
			return err
		})
		if err != nil {
			panic(err)
		}
	}
	return names
}

func TestTheCodeNamesOnlyPagesThatExist(t *testing.T) {
	mention := regexp.MustCompile(`\bdocs/[\w/-]+\.md`)
	for _, name := range filesUnder("cmd", "internal", "pkg", "scripts", "wasm") {
		if path.Ext(name) != ".go" {
			continue
		}
		for _, doc := range mention.FindAll(testkit.Must(fs.ReadFile(checkout, name)), -1) {
			if _, err := fs.Stat(checkout, string(doc)); err != nil {
				t.Errorf("%s names %s, which is not there", name, doc)
			}
		}
	}
}

func TestTheUsersManualStaysShort(t *testing.T) {
	const limit = 9000
	words := 0
	for _, p := range readPages(t, "docs/using/*.md") {
		words += len(strings.Fields(string(p.source))) // as wc -w counts
	}
	if words >= limit {
		t.Errorf("docs/using has %d words, want under %d", words, limit)
	}
}

var (
	codeSpan     = regexp.MustCompile("`[^`]*`")
	word         = regexp.MustCompile(`\S*[\pL\pN]\S*`)
	nextSentence = regexp.MustCompile("[.?!] [A-Z*`[]")
)

func TestNoTableCellHoldsAParagraph(t *testing.T) {
	const mostWords = 20 // besides code, since a cell may list names
	for _, p := range allPages(t) {
		for _, node := range nodesOf[*tables.TableCell](p.tree) {
			cell := string(node.Lines().Value(p.source))
			prose := codeSpan.ReplaceAllString(cell, "``")
			if len(word.FindAllString(prose, -1)) > mostWords || nextSentence.MatchString(prose) {
				t.Errorf("%s has a cell of more than one short sentence: %s", p.name, cell)
			}
		}
	}
}

// The README quotes a few gains, which must follow the page that says how they were measured.
func TestTheReadmesGainsAreTheMeasuredOnes(t *testing.T) {
	gain := regexp.MustCompile(`[\d.]+×`)
	measured := gain.FindAllString(string(readPage("docs/code/performance.md").source), -1)
	for _, quoted := range gain.FindAllString(string(readPage("README.md").source), -1) {
		if !slices.Contains(measured, quoted) {
			t.Errorf("docs/code/performance.md has no gain of %s", quoted)
		}
	}
}
