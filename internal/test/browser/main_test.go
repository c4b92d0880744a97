//go:build !js

package browser

import (
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"mime"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"runtime"
	"slices"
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
	// Tests often wait for the browser, so one more runs than there are cores, unless -parallel says otherwise.
	_ = flag.Set("test.parallel", strconv.Itoa(runtime.GOMAXPROCS(0)+1)) // a number is always accepted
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
		// The tests are too brief to repay optimising any but the busiest functions, or checking those that are never called.
		options = append(options, chromedp.Flag("js-flags", "--wasm-tiering-budget=1000000000 --no-wasm-inlining --wasm-lazy-validation"))
	}
	if os.Geteuid() == 0 { // Chromium will not start as root otherwise
		options = append(options, chromedp.NoSandbox)
	}
	allocator, release := chromedp.NewExecAllocator(context.Background(), options...)
	var quit context.CancelFunc
	chromium, quit = chromedp.NewContext(allocator)
	return func() { quit(); release(); _ = os.RemoveAll(folder) }, chromedp.Do(chromium)
}

// fromCommand runs the command, and returns the number under a key of its JSON.
func fromCommand(t testing.TB, arguments, key string) float64 {
	t.Helper()
	value, err := exec.Command(commandPath, strings.Fields(arguments+" --json")...).Output()
	if err != nil {
		t.Fatalf("rbmp %s: %v", arguments, err)
	}
	for step := range strings.SplitSeq(key, ".") {
		if index, err := strconv.Atoi(step); err == nil {
			value = decode[[]json.RawMessage](t, value)[index]
		} else {
			value = decode[map[string]json.RawMessage](t, value)[step]
		}
	}
	return decode[float64](t, value)
}

// benchmarking reports whether -bench was given. Then the browser does all that a visitor's would.
func benchmarking() bool { return flag.Lookup("test.bench").Value.String() != "" }

// subPath is where every test serves the site, as GitHub Pages would.
const subPath = "/class/rbmp/"

// server is a plain static server whose files and faults a test can change.
type server struct {
	*httptest.Server
	test  testing.TB
	mutex sync.Mutex
	files site.Files
	// intercept, if it returns true, has answered the request itself.
	intercept func(name string, w http.ResponseWriter) bool
	served    []string
	// movedTo, if set, is the origin to which every request is redirected.
	movedTo string
	// namesModules is set in a borrowed profile, which has the keptModules already.
	namesModules bool
}

func newServer(t testing.TB) *server {
	s := &server{test: t, files: built}
	s.Server = httptest.NewServer(s)
	t.Cleanup(s.Close)
	return s
}

func (s *server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	name, inside := strings.CutPrefix(r.URL.Path, subPath)
	if name == "" {
		name = "index.html"
	}
	s.mutex.Lock()
	content, intercept, movedTo := s.files[name], s.intercept, s.movedTo
	s.served = append(s.served, name)
	s.mutex.Unlock()
	w.Header().Set("Content-Type", mime.TypeByExtension(path.Ext(name)))
	switch {
	case !inside:
		s.test.Errorf("a request left the site's folder: %s", r.URL)
		http.NotFound(w, r)
	case movedTo != "":
		http.Redirect(w, r, movedTo+r.URL.RequestURI(), http.StatusMovedPermanently)
	case intercept != nil && intercept(name, w):
	case content == nil:
		http.NotFound(w, r)
	case s.namesModules && slices.Contains(keptModules, path.Base(name)):
		w.Header().Set(keptHeader, path.Base(name))
	case benchmarking():
		_, _ = w.Write(content)
	default:
		// Chunks, and copies of modules in a cache that could never reuse them, only cost time.
		w.Header().Set("Content-Length", strconv.Itoa(len(content)))
		if path.Ext(name) == ".wasm" {
			w.Header().Set("Cache-Control", "no-store")
		}
		_, _ = w.Write(content)
	}
}

func (s *server) change(edit func(*server)) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	edit(s)
}
