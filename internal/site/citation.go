package site

import (
	"fmt"
	"io/fs"
	"regexp"
)

// buildBlank stands in the page for the release's hash, which is made from the page, and so is filled in last.
const buildBlank = "BUILD-HASH"

// citation is what web/parts/cite.html says of the tool. The version counts releases, and the build tells apart the sites between two of them.
type citation struct{ Title, Author, Version, Year, Build string }

// readCitation takes the year from LICENSE and the rest from CITATION.cff, so that neither can disagree with the site.
func readCitation(checkout fs.FS) (citation, error) {
	in := reader{files: checkout}
	find := func(file, line string) string {
		match := regexp.MustCompile("(?m)^" + line).FindStringSubmatch(in.text(file))
		if match != nil {
			return match[1]
		}
		if in.err == nil {
			in.err = fmt.Errorf("%s has no line that matches %s", file, line)
		}
		return ""
	}
	const plain = `"([\w .,:-]+)"$` // nothing that HTML or BibTeX would need escaped
	c := citation{
		Title:   find("CITATION.cff", "title: "+plain),
		Author:  find("CITATION.cff", `authors:\n +- name: `+plain),
		Version: find("CITATION.cff", "version: "+plain),
		Year:    find("LICENSE", `Copyright \(c\) (?:\d+-)?(\d+)`),
		Build:   buildBlank,
	}
	return c, in.err
}
