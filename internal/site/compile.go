package site

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// compiled is the WebAssembly modules, and what must ship with them.
type compiled struct {
	files Files
	// support is the toolchain's wasm_exec.js, which only fits modules that it built.
	support  string
	licences string
}

// heavyModule is fetched only when a file needs it. It is neither stored ahead nor packed into the one-file copy.
const heavyModule = "heavy.wasm"

// The "minimal" tag leaves out gonum/plot's PDF, PNG and TeX back ends, and "lightreaders" the large readers of files.
const lightTags = "-tags=minimal,lightreaders"

// The first module is built without inlining, which makes it 6% smaller, except
// where simulations spend their time.
var smallerFlags = []string{
	"-gcflags=all=-l", "-gcflags=rbmp/pkg/...=", "-gcflags=rbmp/pkg/procedure=-l", "-gcflags=rbmp/pkg/fleet/...=-l",
	"-gcflags=rbmp/internal/base/rng=", "-gcflags=math/...=", "-gcflags=slices=", "-gcflags=cmp=",
}

func compile(root string) (*compiled, error) {
	scratch, err := os.MkdirTemp("", "rbmp-build")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(scratch) }()
	c := &compiled{files: Files{}}
	c.licences, err = licences(root)
	if err != nil {
		return nil, err
	}
	modFile, err := withOneFont(root, scratch)
	if err != nil {
		return nil, err
	}
	for name, arguments := range map[string][]string{
		"page.wasm":  slices.Concat(smallerFlags, []string{lightTags, "./wasm/page"}),
		"tools.wasm": {"-modfile=" + modFile, lightTags, "./wasm/tools"},
		heavyModule:  {"./wasm/heavy"},
	} {
		target := filepath.Join(scratch, name)
		args := append([]string{"build", "-ldflags=-s -w", "-trimpath", "-buildvcs=false", "-o", target}, arguments...)
		if _, err := runGo(root, args...); err != nil {
			return nil, err
		}
		module, err := os.ReadFile(target)
		if err != nil {
			return nil, err
		}
		c.files[name], err = joinSegments(module)
		if err != nil {
			return nil, err
		}
	}
	goRoot, err := runGo(root, "env", "GOROOT")
	if err != nil {
		return nil, err
	}
	support, err := os.ReadFile(filepath.Join(goRoot, "lib", "wasm", "wasm_exec.js"))
	c.support = string(support)
	return c, err
}

func runGo(root string, args ...string) (string, error) {
	var stderr bytes.Buffer
	command := exec.Command("go", args...)
	command.Dir, command.Stderr = root, &stderr
	command.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm", "GOWORK=off")
	out, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w\n%s", args[0], err, &stderr)
	}
	return strings.TrimSpace(string(out)), nil
}

// withOneFont returns a go.mod under which gonum/plot's twelve fonts are all
// Liberation Sans, the only one that the charts measure text with. The other
// eleven would add 2 MB to the download. The checkout's own go.mod replaces
// nothing, so go install and importers are unaffected.
func withOneFont(root, scratch string) (modFile string, err error) {
	const module, kept = "codeberg.org/go-fonts/liberation", "liberationsansregular"
	source, err := runGo(root, "list", "-f", "{{.Dir}}", module+"/"+kept)
	if err != nil {
		return "", err
	}
	files := Files{"fonts/go.mod": []byte("module " + module + "\n")}
	for _, family := range []string{"mono", "sans", "serif"} {
		for _, style := range []string{"regular", "bold", "italic", "bolditalic"} {
			if name := "liberation" + family + style; name != kept {
				files["fonts/"+name+"/alias.go"] = fmt.Appendf(nil, "package %s\n\nimport %q\n\nvar TTF = %s.TTF\n", name, module+"/"+kept, kept)
			}
		}
	}
	in := reader{files: os.DirFS(root)}
	// A relative path would be taken from the checkout, so this one is absolute.
	files["go.mod"] = fmt.Appendf(nil, "%s\nreplace %s => %q\n", in.text("go.mod"), module, filepath.Join(scratch, "fonts"))
	files["go.sum"] = []byte(in.text("go.sum"))
	if in.err != nil {
		return "", in.err
	}
	if err := files.Write(scratch); err != nil {
		return "", err
	}
	return filepath.Join(scratch, "go.mod"), os.CopyFS(filepath.Join(scratch, "fonts", kept), os.DirFS(source))
}

// licences collects the licence of Go and of every module linked into the site.
func licences(root string) (string, error) {
	const pathAndFolder = "{{with .Module}}{{if not .Main}}{{.Path}}\t{{.Dir}}{{end}}{{end}}"
	listing, err := runGo(root, "list", "-deps", "-f", pathAndFolder, "-tags=minimal", "./wasm/...") // with charts and every reader
	if err != nil {
		return "", err
	}
	lines := strings.Split(listing, "\n")
	slices.Sort(lines)
	var text strings.Builder
	for _, line := range slices.Compact(lines) {
		name, folder, _ := strings.Cut(line, "\t")
		in := reader{files: os.DirFS(folder)}
		found := in.glob("LICEN[SC]E*")
		if len(found) == 0 {
			return "", fmt.Errorf("%s has no licence file to ship", name)
		}
		if name == "golang.org/x/text" { // packaged toolchains often lack their own copy
			name = "Go's runtime and standard library, and " + name
		}
		for _, file := range found {
			fmt.Fprintf(&text, "\n\n==== %s (%s) ====\n\n%s", name, file, in.text(file))
		}
		if in.err != nil {
			return "", in.err
		}
	}
	return text.String(), nil
}
