package view

import (
	"strings"

	"rbmp/internal/app/param"
	"rbmp/internal/draw/markup"
)

// ExportName names the file of a drawing, in the format "svg", "png" or "csv".
func ExportName(link param.Link, slot, format string) string {
	return "rbmp-" + link.View + "-" + slot + "." + format
}

// ExportSource lists a link's parameters, so that an export says what it came from.
func ExportSource(link param.Link) string {
	source := "view=" + link.View
	for _, pair := range link.With("ask", "").With("only", "").Pairs {
		source += " " + pair.Name + "=" + pair.Value
	}
	return source
}

// ForDownload starts a CSV file with the byte order mark that makes Excel read it as UTF-8.
func ForDownload(name, content string) string {
	if strings.HasSuffix(name, ".csv") {
		return "\ufeff" + content
	}
	return content
}

// Share returns the address of a link, and the code that embeds it in another page.
// The address given is the page's own, up to its #.
func Share(address string, link param.Link) (shared string, embed markup.HTML) {
	base, _, _ := strings.Cut(address, "?")
	embed = markup.F(`<iframe src="%s?embed%s" title="Matching distance" width="100%%" height="720" allow="clipboard-write"></iframe>`,
		base, link.String())
	return base + link.String(), embed
}
