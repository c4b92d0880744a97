// Package site builds the static site.
package site

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"rbmp/internal/app/view"
	"rbmp/internal/draw/ink"
	"rbmp/internal/site/example"
)

// styleComment is a comment that starts a line of a style sheet. Those are left out of the download.
var styleComment = regexp.MustCompile(`(?ms)^ */\*.*?\*/\n?`)

// commentLine is a script's line that holds only a comment, or the indentation of any other.
var commentLine = regexp.MustCompile(`(?m)^[ \t]*(//.*)?`)

// Files maps slash-separated paths to content.
type Files map[string][]byte

// Source is everything that a site is assembled from.
type Source struct {
	// Page is index.html with its views filled in.
	Page string
	// Assets go into the release's folder.
	Assets        Files
	ServiceWorker string
	// Unpacker is the script that only the one-file copy needs.
	Unpacker string

	checkout fs.FS
}

// Gather compiles the modules and collects the other assets from a checkout.
func Gather(root string) (*Source, error) {
	modules, err := compile(root)
	if err != nil {
		return nil, err
	}
	return gather(os.DirFS(root), modules)
}

func gather(checkout fs.FS, modules *compiled) (*Source, error) {
	page, err := renderPage(checkout, view.All, nil)
	if err != nil {
		return nil, err
	}
	derivations, err := renderDerivations(checkout)
	if err != nil {
		return nil, err
	}
	in := reader{files: checkout}
	s := &Source{Page: page, Assets: modules.files, ServiceWorker: in.text("web/sw.js"), Unpacker: in.text("web/unpack.js"), checkout: checkout}
	constants := viewsScript(view.All) + fmt.Sprintf("const HEAVY_BYTES = %d;\n", len(s.Assets[heavyModule]))
	s.Assets["site.js"] = withoutComments(constants + in.text("web/appearance.js") + in.text("web/shell.js") + modules.support + in.text("web/loader.js"))
	s.Assets["worker.js"] = withoutComments(modules.support + in.text("web/worker.js"))
	s.Assets["appearance.js"] = []byte(in.text("web/appearance.js"))
	s.Assets["derivations.html"] = []byte(derivations)
	s.Assets["icon.svg"] = []byte(in.text("web/icon.svg"))
	s.Assets["notices.txt"] = []byte(in.text("LICENSE") + "\n\n" + in.text("web/fonts/LICENSE") + "\n\n" +
		in.text("internal/read/geo/crs/NOTICE") + modules.licences)
	styles := ink.StyleSheet() + viewsStyle(view.All)
	for _, name := range in.glob("web/styles/*.css") {
		styles += in.text(name)
	}
	s.Assets["site.css"] = styleComment.ReplaceAll([]byte(styles), nil)
	for _, name := range in.glob("web/fonts/*.woff2") {
		s.Assets[strings.TrimPrefix(name, "web/")] = []byte(in.text(name))
	}
	for _, file := range example.Files() {
		s.Assets["examples/"+file.Name] = file.Data
	}
	return s, in.err
}

// Assemble lays out the site, with its one-file copy.
func (s *Source) Assemble() Files {
	site := s.Hosted()
	site["rbmp-offline.html"] = []byte(s.oneFile())
	return site
}

// Hosted lays out the site without that copy, which is slow to pack. Every asset goes in a folder
// named by the hash of the whole, so a visitor can never mix the files of two releases.
func (s *Source) Hosted() Files {
	build := s.build()
	release := "release-" + build
	site, list := Files{}, ""
	for _, name := range slices.Sorted(maps.Keys(s.Assets)) {
		site[release+"/"+name] = s.Assets[name]
		if name != heavyModule {
			list += fmt.Sprintf("  %q,\n", release+"/"+name)
		}
	}
	site["index.html"] = []byte(strings.NewReplacer(`="web/`, `="`+release+"/", buildBlank, build).Replace(s.Page))
	site["sw.js"] = fmt.Appendf(nil, "const RELEASE = %q;\nconst FILES = [\n%s];\n%s", release, list, s.ServiceWorker)
	return site
}

// build returns the hash of the whole site.
func (s *Source) build() string {
	whole := []byte(s.Page + s.ServiceWorker)
	for _, name := range slices.Sorted(maps.Keys(s.Assets)) {
		whole = fmt.Appendf(whole, "%s %x\n", name, sha256.Sum256(s.Assets[name]))
	}
	return fmt.Sprintf("%x", sha256.Sum256(whole))[:12]
}

// Write puts the files in a folder, and removes the earlier releases there.
func (f Files) Write(folder string) error {
	earlier, _ := fs.Glob(os.DirFS(folder), "release-"+strings.Repeat("[0-9a-f]", 12)) // the pattern is well formed
	for _, release := range earlier {
		if err := os.RemoveAll(filepath.Join(folder, release)); err != nil {
			return err
		}
	}
	for name, content := range f {
		path := filepath.Join(folder, filepath.FromSlash(name))
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			return err
		}
		if err := os.WriteFile(path, content, 0o666); err != nil {
			return err
		}
	}
	return nil
}

// Zip returns the files as an archive.
func (f Files) Zip() []byte {
	var archive bytes.Buffer
	writer := zip.NewWriter(&archive)
	for _, name := range slices.Sorted(maps.Keys(f)) {
		entry, _ := writer.Create(name) // a Buffer cannot fail
		_, _ = entry.Write(f[name])
	}
	_ = writer.Close()
	return archive.Bytes()
}

// reader keeps its first error, so that a run of reads needs one check.
type reader struct {
	files fs.FS
	err   error
}

func (r *reader) text(name string) string {
	content, err := fs.ReadFile(r.files, name)
	if r.err == nil {
		r.err = err
	}
	// Browsers hash inline scripts with bare line feeds, whatever the checkout has.
	if !strings.HasSuffix(name, ".woff2") {
		return strings.ReplaceAll(string(content), "\r\n", "\n")
	}
	return string(content)
}

func (r *reader) glob(pattern string) []string {
	names, err := fs.Glob(r.files, pattern)
	if r.err == nil {
		r.err = err
	}
	return names
}

// withoutComments shortens a script. Its lines keep their numbers, for the sake of error reports.
func withoutComments(script string) []byte { return commentLine.ReplaceAll([]byte(script), nil) }
