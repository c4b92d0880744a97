package site

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"path"
	"regexp"
	"strings"
)

var (
	policy    = regexp.MustCompile(`content="default-src [^"]*"`)
	assetLink = regexp.MustCompile(`href="web/([^"]+)"`)
	fontLink  = regexp.MustCompile(`url\((fonts/[^)]+)\)`)
)

// oneFile packs the site into a page that runs from disk. It has no origin to
// trust, so its policy allows its own script and style by hash, and no network.
func (s *Source) oneFile() string {
	dataURL := func(link *regexp.Regexp, format string) func(string) string {
		return func(match string) string {
			name := link.FindStringSubmatch(match)[1]
			mediaType := "application/octet-stream"
			if path.Ext(name) == ".svg" {
				mediaType = "image/svg+xml"
			}
			return fmt.Sprintf(format, "data:"+mediaType+";base64,"+base64.StdEncoding.EncodeToString(s.Assets[name]))
		}
	}
	script := s.Unpacker + string(s.Assets["site.js"])
	styles := fontLink.ReplaceAllStringFunc(string(s.Assets["site.css"]), dataURL(fontLink, "url(%s)"))
	packed := fmt.Sprintf("<script type=\"text/plain\" id=\"packed-worker\">%s</script>\n", s.Assets["worker.js"])
	for _, module := range []string{"page", "tools"} {
		packed += fmt.Sprintf("<script type=\"text/plain\" id=\"packed-%s\">%s</script>\n",
			module, base64.StdEncoding.EncodeToString(Gzip(s.Assets[module+".wasm"])))
	}
	page := strings.Replace(s.Page, `<link rel="stylesheet" href="web/site.css">`, "<style>"+styles+"</style>", 1)
	// A browser will not show a page from a data address, but it will save one.
	page = strings.Replace(page, `href="web/derivations.html" target="_blank"`, `download="derivations.html" href="data:text/html;base64,`+
		base64.StdEncoding.EncodeToString([]byte(s.standaloneDerivations(styles)))+`"`, 1)
	page = policy.ReplaceAllLiteralString(page, fmt.Sprintf(
		`content="default-src 'none'; script-src %s 'unsafe-eval'; style-src %s; worker-src blob:; `+
			`connect-src data:; font-src data:; img-src data: blob:; base-uri 'none'; form-action 'none'"`,
		hash(script), hash(styles)))
	return strings.NewReplacer(
		"<html ", "<html data-one-file ",
		`<script src="web/site.js"></script>`, "<script>"+script+"</script>",
		buildBlank, s.build(),
		"</body>", packed+"</body>",
	).Replace(assetLink.ReplaceAllStringFunc(page, dataURL(assetLink, `href="%s"`)))
}

// standaloneDerivations is the page of derivations with its styles and script inside it.
func (s *Source) standaloneDerivations(styles string) string {
	script := string(s.Assets["appearance.js"])
	page := policy.ReplaceAllLiteralString(string(s.Assets["derivations.html"]),
		fmt.Sprintf(`content="default-src 'none'; script-src %s; style-src %s; font-src data:"`, hash(script), hash(styles)))
	return strings.NewReplacer(
		"<html ", "<html data-one-file ",
		`<link rel="icon" href="icon.svg">`, "",
		`<link rel="stylesheet" href="site.css">`, "<style>"+styles+"</style>",
		`<script src="appearance.js"></script>`, "<script>"+script+"</script>",
	).Replace(page)
}

// hash names a script or a style in a policy.
func hash(text string) string {
	sum := sha256.Sum256([]byte(text))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}

// Gzip compresses at the default level, as web servers do.
func Gzip(content []byte) []byte {
	var zipped bytes.Buffer
	writer := gzip.NewWriter(&zipped)
	_, _ = writer.Write(content) // a Buffer cannot fail
	_ = writer.Close()
	return zipped.Bytes()
}
