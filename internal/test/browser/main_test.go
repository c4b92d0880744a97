//go:build !js

package browser

import (
	"context"
	"flag"
	"fmt"
	"mime"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/chromedp/chromedp"

	"rbmp/internal/site"
	"rbmp/internal/test/testkit"
)

var (
	source   *site.Source
	built    site.Files
	chromium context.Context // nil if there is no browser
	// commandPath is the built cmd/rbmp, whose answers the page must equal.
	commandPath string
)

func TestMain(m *testing.M) {
	flag.Parse()
	stop, err := setUp()
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	status := m.Run()
	stop()
	os.Exit(status)
}

func setUp() (stop func(), err error) {
	program := os.Getenv("RBMP_CHROMIUM")
	// The headless shell is Chromium without its windows, and starts a tab in much less time.
	for _, name := range []string{"chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"} {
		if program == "" {
			program, _ = exec.LookPath(name)
		}
	}
	if program == "" || testing.Short() {
		return func() {}, nil
	}
	source, err = site.Gather(testkit.Root())
	if err != nil {
		return nil, err
	}
	built = source.Assemble()
	folder, err := os.MkdirTemp("", "rbmp")
	if err != nil {
		return nil, err
	}
	commandPath = filepath.Join(folder, "rbmp")
	if output, err := exec.Command("go", "build", "-o", folder, "rbmp/cmd/rbmp").CombinedOutput(); err != nil {
		return nil, fmt.Errorf("building the command: %w\n%s", err, output)
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(program), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true),
		// Each test has a window of its own, for which Chromium would also load its address bar's pages.
		chromedp.Flag("disable-features", "Translate,WebUIOmniboxPopup,WebUIOmniboxAimPopup,PreloadTopChromeWebUI,InitialWebUI"))
	if !benchmarking() {
		// A profile lives too briefly to repay optimising its modules, or checking the functions that it never calls.
		options = append(options, chromedp.Flag("js-flags", "--liftoff-only --wasm-lazy-validation"))
	}
	if os.Geteuid() == 0 { // Chromium will not start as root otherwise
		options = append(options, chromedp.NoSandbox)
	}
	allocator, release := chromedp.NewExecAllocator(context.Background(), options...)
	var quit context.CancelFunc
	chromium, quit = chromedp.NewContext(allocator)
	return func() { quit(); release(); _ = os.RemoveAll(folder) }, chromedp.Do(chromium)
}

// benchmarking reports whether -bench was given. Then the browser does all that a visitor's would.
func benchmarking() bool { return flag.Lookup("test.bench").Value.String() != "" }

// subPath is where every test serves the site, as GitHub Pages would.
const subPath = "/class/rbmp/"

// server is a plain static server whose files and faults a test can change.
type server struct {
	*httptest.Server
	mutex sync.Mutex
	files site.Files
	// intercept, if it returns true, has answered the request itself.
	intercept func(name string, w http.ResponseWriter) bool
	served    []string
	// movedTo, if set, is the origin to which every request is redirected.
	movedTo string
	// storesModules leaves the modules on the service worker's list of files. Storing them is
	// a fifth of a short test's work, so by default it stores the rest, and passes those on.
	storesModules bool
}

// listedModule is a module's line in that list.
var listedModule = regexp.MustCompile(`(?m)^  "release-.*\.wasm",$`)

func newServer(t testing.TB) *server {
	s := &server{files: built, storesModules: benchmarking()}
	s.Server = httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		name, inside := strings.CutPrefix(r.URL.Path, subPath)
		if name == "" {
			name = "index.html"
		}
		s.mutex.Lock()
		content, intercept, movedTo := s.files[name], s.intercept, s.movedTo
		if name == "sw.js" && !s.storesModules {
			content = listedModule.ReplaceAll(content, nil)
		}
		s.served = append(s.served, name)
		s.mutex.Unlock()
		w.Header().Set("Content-Type", mime.TypeByExtension(path.Ext(name)))
		switch {
		case !inside:
			t.Errorf("a request left the site's folder: %s", r.URL)
			http.NotFound(w, r)
		case movedTo != "":
			http.Redirect(w, r, movedTo+r.URL.RequestURI(), http.StatusMovedPermanently)
		case intercept != nil && intercept(name, w):
		case content == nil:
			http.NotFound(w, r)
		default:
			// Chunks, and copies of modules in a cache that could never reuse them, only cost time.
			w.Header().Set("Content-Length", strconv.Itoa(len(content)))
			if path.Ext(name) == ".wasm" && !benchmarking() {
				w.Header().Set("Cache-Control", "no-store")
			}
			_, _ = w.Write(content)
		}
	}))
	t.Cleanup(s.Close)
	return s
}

func (s *server) change(edit func(*server)) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	edit(s)
}
