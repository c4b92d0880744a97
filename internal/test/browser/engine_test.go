//go:build unix

package browser

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"
)

// command is one of WebDriver's, by its path over HTTP and its name in Firefox's Marionette.
type command struct{ path, name string }

var (
	navigate       = command{"/url", "WebDriver:Navigate"}
	executeAsync   = command{"/execute/async", "WebDriver:ExecuteAsyncScript"}
	performActions = command{"/actions", "WebDriver:PerformActions"}
	sendKeys       = command{"/element/{id}/value", "WebDriver:ElementSendKeys"}
	setWindowRect  = command{"/window/rect", "WebDriver:SetWindowRect"}
	setTimeouts    = command{"/timeouts", "WebDriver:SetTimeouts"}
)

// parameters has those of every command.
type parameters struct {
	URL     string         `json:"url,omitempty"`
	Script  any            `json:"script,omitempty"` // a function's body, or in setTimeouts its milliseconds
	Args    []string       `json:"args,omitzero"`
	Actions []pointerInput `json:"actions,omitempty"`
	ID      string         `json:"id,omitempty"`
	Text    string         `json:"text,omitempty"`
	Width   int            `json:"width,omitempty"`
	Height  int            `json:"height,omitempty"`
}

type pointerInput struct {
	Type    string          `json:"type"`
	ID      string          `json:"id"`
	Actions []pointerAction `json:"actions"`
}

type pointerAction struct {
	Type   string `json:"type"`
	X      int    `json:"x"`
	Y      int    `json:"y"`
	Button int    `json:"button"`
}

// engine is a window of WebKit or Firefox. It does what the short pass needs, of all that page does in Chromium.
type engine struct {
	testing.TB
	send func(command, parameters) (value json.RawMessage, err error)
	// group is the process group of the browser.
	group int
}

// launch starts a program in a process group of its own, which ends with the test.
func launch(t testing.TB, program *exec.Cmd) (group int) {
	t.Helper()
	log, err := os.Create(filepath.Join(t.TempDir(), "log"))
	if err != nil {
		t.Fatal(err)
	}
	program.Stdout, program.Stderr = log, log
	program.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	if err := program.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		_ = program.Process.Signal(syscall.SIGTERM) // which lets Xvfb remove its socket
		_ = program.Wait()
		_ = syscall.Kill(-program.Process.Pid, syscall.SIGKILL)
		_ = log.Close()
		if said, _ := os.ReadFile(log.Name()); t.Failed() {
			t.Logf("%s said: %.2000s", program.Path, said)
		}
	})
	return program.Process.Pid
}

func (e *engine) do(c command, p parameters) json.RawMessage {
	e.Helper()
	value, err := e.send(c, p)
	if err != nil {
		e.Fatalf("%s %.200v: %v", c.name, p, err)
	}
	return value
}

func (e *engine) prepare() *engine {
	e.do(setTimeouts, parameters{Script: patience.Milliseconds()})
	e.do(setWindowRect, parameters{Width: 1280, Height: 1000})
	return e
}

// visit loads an address afresh.
func (e *engine) visit(address string) {
	e.Helper()
	e.do(navigate, parameters{URL: "about:blank"})
	e.do(navigate, parameters{URL: address})
}

// script wraps an expression for executeAsync. If it throws, its value is the error's text.
func script(expression string) parameters {
	const body = `%s; (async () => (%s))().then(arguments[0], (error) => arguments[0](String(error)))`
	return parameters{Script: fmt.Sprintf(body, helpers, expression), Args: []string{}}
}

func ask[T any](e *engine, format string, args ...any) (value T) {
	e.Helper()
	expression := fmt.Sprintf(format, args...)
	reply := e.do(executeAsync, script(expression))
	if err := json.Unmarshal(reply, &value); err != nil {
		e.Fatalf("%.300s gives %s", expression, reply)
	}
	return value
}

// await polls until a script is true.
func (e *engine) await(format string, args ...any) {
	e.Helper()
	condition := fmt.Sprintf(format, args...)
	eventually(e, func() error {
		// An error may only mean that the page is between loads.
		reply, err := e.send(executeAsync, script("!!(await ("+condition+")) || view().innerText"))
		if err != nil || string(reply) == "true" {
			return err
		}
		return fmt.Errorf("never true: %s\nThe page says: %.1000s", condition, reply)
	})
}

// settle waits until the visible view has finished computing and drawing, and checks that it has an answer.
func (e *engine) settle() {
	e.Helper()
	e.await(`document.documentElement.hasAttribute("data-ready") && (!$("form") || %s)`, settled)
	const troubles = "form:not([data-state=done]) :is(.answer, .status), .problem, .failure"
	trouble := ask[string](e, `$$(%q).map((e) => e.textContent).join(" ")`, troubles)
	if trouble != "" {
		e.Errorf("at %s the page says: %s", ask[string](e, "location.hash"), trouble)
	}
}

func (e *engine) follow(fragment string) {
	e.Helper()
	ask[bool](e, `location.hash == %q || new Promise((arrived) => { addEventListener("hashchange", () => arrived(true)); location.hash = %[1]q; })`, fragment)
	e.settle()
}

func (e *engine) result(key string) float64 {
	e.Helper()
	return ask[float64](e, `+$('[data-result=%q]').dataset.value`, key)
}

// drag moves the mouse, with its button down, from the middle of an element.
func (e *engine) drag(selector string, right, down int) {
	e.Helper()
	at := ask[[2]int](e, `($(%q).scrollIntoView({ block: "center" }), new Promise(requestAnimationFrame)).then(() => $(%[1]q).getBoundingClientRect())
		.then((b) => [b.x + b.width / 2, b.y + b.height / 2].map(Math.round))`, selector)
	actions := []pointerAction{{Type: "pointerMove", X: at[0], Y: at[1]}, {Type: "pointerDown"}}
	for step := 1; step <= 4; step++ {
		actions = append(actions, pointerAction{Type: "pointerMove", X: at[0] + right*step/4, Y: at[1] + down*step/4})
	}
	e.do(performActions, parameters{Actions: []pointerInput{{"pointer", "mouse", append(actions, pointerAction{Type: "pointerUp"})}}})
}

// upload picks a file in a file input, and waits until it is in use.
func (e *engine) upload(name, path string) {
	e.Helper()
	input := ask[struct {
		ID string `json:"element-6066-11e4-a52e-4f735466cecf"` // WebDriver's fixed key for an element
	}](e, `$('[type=file][name=%q]')`, name)
	e.do(sendKeys, parameters{ID: input.ID, Text: path})
	e.await(`location.hash.includes(%q) || $(".problem")`, filepath.Base(path))
	e.settle()
}
