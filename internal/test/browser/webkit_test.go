//go:build unix

package browser

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"rbmp/internal/test/testkit"
)

// startWebKit opens WebKitGTK's MiniBrowser on a virtual screen.
func startWebKit(t testing.TB) *engine {
	t.Helper()
	driver, noDriver := exec.LookPath("WebKitWebDriver")
	_, noScreen := exec.LookPath("Xvfb")
	browsers, _ := filepath.Glob("/usr/lib/*/webkit*gtk-*/MiniBrowser")
	if built == nil || noDriver != nil || noScreen != nil || browsers == nil {
		t.Skip("skipped: WebKitWebDriver, its MiniBrowser, Xvfb or Chromium is not installed, or -short was given")
	}
	listener := testkit.Must(net.Listen("tcp", "127.0.0.1:0")) // only to find a free port
	address := listener.Addr().(*net.TCPAddr)
	_ = listener.Close()
	program := exec.Command(driver, "--host=127.0.0.1", fmt.Sprint("--port=", address.Port))
	home := t.TempDir()
	// With no graphics card, compositing would only run a slow imitation of one.
	program.Env = append(os.Environ(), "DISPLAY=:"+virtualScreen(t), "GDK_BACKEND=x11", "WEBKIT_DISABLE_COMPOSITING_MODE=1", "NO_AT_BRIDGE=1",
		"HOME="+home, "XDG_CACHE_HOME="+home, "XDG_DATA_HOME="+home)
	e := &engine{TB: t, group: launch(t, program)}

	sessions := "http://" + address.String() + "/session"
	capabilities := fmt.Sprintf(`{"capabilities": {"alwaysMatch": {"webkitgtk:browserOptions": {"binary": %q, "args": ["--automation"]}}}}`, browsers[0])
	var opened json.RawMessage
	eventually(t, func() (err error) {
		opened, err = post(sessions, []byte(capabilities))
		return err
	})
	session := sessions + "/" + decode[struct{ SessionID string }](t, opened).SessionID
	e.send = func(c command, p parameters) (json.RawMessage, error) {
		value, err := post(session+strings.Replace(c.path, "{id}", p.ID, 1), testkit.Must(json.Marshal(p)))
		if err != nil && bytes.Contains(testkit.Must(os.ReadFile(program.Stderr.(*os.File).Name())), []byte(glibAbort)) {
			panic(glibAbort)
		}
		return value, err
	}
	return e.prepare()
}

// glibAbort is what GLib says as it ends WebKit, on the rare occasion that a signal arrives at the wrong moment.
const glibAbort = "getauxval () failed: Interrupted system call"

// abortedByGLib runs a pass, and reports whether it ended in that way, which says nothing about the site.
func abortedByGLib(pass func()) (aborted bool) {
	defer func() {
		cause := recover()
		aborted = cause == glibAbort
		if cause != nil && !aborted {
			panic(cause)
		}
	}()
	pass()
	return false
}

// virtualScreen starts Xvfb, and returns the number of its display.
func virtualScreen(t testing.TB) (display string) {
	named := testkit.Must(os.Create(filepath.Join(t.TempDir(), "display")))
	defer func() { _ = named.Close() }()
	screen := exec.Command("Xvfb", "-displayfd", "3", "-nolisten", "tcp", "-screen", "0", "1400x1100x24")
	screen.ExtraFiles = []*os.File{named}
	launch(t, screen)
	eventually(t, func() error {
		var whole bool
		display, whole = strings.CutSuffix(string(testkit.Must(os.ReadFile(named.Name()))), "\n")
		if !whole {
			return errors.New("the virtual screen did not start")
		}
		return nil
	})
	return display
}

func post(address string, body []byte) (json.RawMessage, error) {
	client := http.Client{Timeout: 2 * patience}
	response, err := client.Post(address, "application/json", bytes.NewReader(body))
	if err != nil {
		return nil, err
	}
	defer func() { _ = response.Body.Close() }()
	var reply struct{ Value json.RawMessage }
	if err := json.NewDecoder(response.Body).Decode(&reply); err != nil {
		return nil, err
	}
	if response.StatusCode != http.StatusOK {
		return nil, fmt.Errorf("%s: %.500s", response.Status, reply.Value)
	}
	return reply.Value, nil
}
