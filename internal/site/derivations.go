package site

import (
	"cmp"
	"errors"
	"io/fs"
	"regexp"
	"slices"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/renderer/html"
	"github.com/yuin/goldmark/text"

	"rbmp/internal/draw/markup"
	"rbmp/internal/draw/tex"
)

// derivationDocs are the pages of docs/methods that the site carries. A link to the
// repository would not do: a fork does not know its address, and the site works offline.
var derivationDocs = []string{"exact-formula", "any-network"}

var displayedMaths = regexp.MustCompile(`(?s)\$\$(.*?)\$\$`)

// renderDerivations joins those docs into one page. A doc's anchor is its name, and a section's is NAME-SECTION.
func renderDerivations(checkout fs.FS) (string, error) {
	in := reader{files: checkout}
	var body strings.Builder
	for _, name := range derivationDocs {
		article, err := renderDoc(name, in.text("docs/methods/"+name+".md"))
		if err != nil {
			return "", err
		}
		body.WriteString("<article>\n" + article + "</article>\n")
	}
	return strings.Replace(in.text("web/derivations.html"), "{{docs}}", body.String(), 1), in.err
}

func renderDoc(name, markdown string) (string, error) {
	var mistakes error
	source := []byte(displayedMaths.ReplaceAllStringFunc(markdown, func(block string) string {
		typeset, err := tex.Display(strings.Join(strings.Fields(strings.Trim(block, "$")), " "))
		mistakes = errors.Join(mistakes, err)
		return string(markup.F(`<div class="equations" tabindex="0">%s</div>`, typeset))
	}))
	// The docs are the project's own, so their HTML may pass.
	converter := goldmark.New(goldmark.WithExtensions(extension.Table),
		goldmark.WithParserOptions(parser.WithAutoHeadingID()), goldmark.WithRendererOptions(html.WithUnsafe()))
	document := converter.Parser().Parse(text.NewReader(source))
	fitIntoPage(name, document)
	var article strings.Builder
	err := converter.Renderer().Render(&article, source, document)
	return article.String(), errors.Join(mistakes, err)
}

// fitIntoPage puts a doc's headings one level down, and points its links at the page's anchors.
// A link to a doc that the site does not carry becomes plain text.
func fitIntoPage(name string, parent ast.Node) {
	for node := parent.FirstChild(); node != nil; {
		next := node.NextSibling()
		fitIntoPage(name, node)
		switch node := node.(type) {
		case *ast.Heading:
			id, _ := node.AttributeString("id")
			section, _ := id.([]byte)
			if node.Level == 1 {
				section = nil
			}
			node.SetAttributeString("id", anchor(name, string(section)))
			node.Level++
		case *ast.Link:
			file, section, _ := strings.Cut(string(node.Destination), "#")
			doc := cmp.Or(strings.TrimSuffix(file, ".md"), name)
			if slices.Contains(derivationDocs, doc) {
				node.Destination = []byte("#" + anchor(doc, section))
			} else if !strings.Contains(file, "://") {
				unwrap(node)
			}
		}
		node = next
	}
}

func anchor(doc, section string) string { return strings.TrimSuffix(doc+"-"+section, "-") }

// unwrap replaces a node by its children.
func unwrap(node ast.Node) {
	parent := node.Parent()
	for node.HasChildren() {
		parent.InsertBefore(parent, node, node.FirstChild())
	}
	parent.RemoveChild(parent, node)
}
