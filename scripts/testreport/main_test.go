package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"rbmp/internal/test/testkit"
)

const sampleTests = `package sample

import "testing"

func TestQuiet(t *testing.T) { t.Log("small talk") }
func TestData(t *testing.T) {
	for _, name := range []string{"a", "b"} {
		t.Run(name, func(t *testing.T) { t.Log(name); t.Skip("skipped: no data") })
	}
}
func TestBrowser(t *testing.T) { t.Skip("no browser") }
func TestLast(t *testing.T) { BODY }
`

// runScript runs scripts/test.sh in a module whose last test has the given body.
func runScript(t *testing.T, body string, args ...string) (output string, status int) {
	t.Helper()
	module := fstest.MapFS{
		"go.mod":         {Data: []byte("module sample\n\ngo 1.26\n")},
		"sample_test.go": {Data: []byte(strings.Replace(sampleTests, "BODY", body, 1))},
	}
	for _, name := range []string{"scripts/test.sh", "scripts/tools.sh", "scripts/testreport/main.go"} {
		module[name] = &fstest.MapFile{Data: testkit.Must(os.ReadFile(filepath.Join(testkit.Root(), name)))}
	}
	folder := t.TempDir()
	if err := os.CopyFS(folder, module); err != nil {
		t.Fatal(err)
	}
	script := exec.Command("sh", append([]string{filepath.Join(folder, "scripts", "test.sh")}, args...)...)
	script.Env = append(os.Environ(), "RBMP_CHROMIUM=unused", "RBMP_AXE=unused", "RBMP_NO_INSTALL=1") // so that it installs nothing
	text, err := script.CombinedOutput()
	if script.ProcessState == nil {
		t.Fatal(err)
	}
	return string(text), script.ProcessState.ExitCode()
}

func TestTheScriptEndsWithTheSkipsAndKeepsFailures(t *testing.T) {
	const threeSkipped = "\nSkipped tests: 3\n    1  no browser\n    2  no data\n"
	for _, c := range []struct {
		body, flag, shows, ending string
		status                    int
	}{
		{"", "-short", "ok  \tsample", threeSkipped, 0},
		{"", "-v", "small talk", threeSkipped, 0},
		{`t.Error("two is not three")`, "-short", "sample_test.go:12: two is not three\n--- FAIL: TestLast", threeSkipped, 1},
		{`go panic("out of the blue"); select {}`, "-short", "panic: out of the blue", threeSkipped, 1},
		{"misspelt()", "-short", "undefined: misspelt", "\nSkipped tests: 0\n", 1},
	} {
		output, status := runScript(t, c.body, c.flag)
		noisy := c.flag != "-v" && (strings.Contains(output, "small talk") || strings.Contains(output, "=== RUN"))
		if status != c.status || noisy || !strings.Contains(output, c.shows) || !strings.HasSuffix(output, c.ending) {
			t.Errorf("with %q and %s, the status is %d and the output:\n%s", c.body, c.flag, status, output)
		}
	}
}
