//go:build unix

package docs

import (
	"bufio"
	"io"
	"io/fs"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/yuin/goldmark/ast"

	"rbmp/internal/site/example"
	"rbmp/internal/test/testkit"
)

// command is a line of a block of code. One that follows a prompt may show some lines of its output.
type command struct {
	line     string
	prompted bool
	shows    []string
}

var (
	continuation = regexp.MustCompile(`\\\n\s*`)
	comment      = regexp.MustCompile(`\s+# .*`)
)

// commands reads the page's blocks of code, indented or fenced.
func (p page) commands() (commands []command) {
	for _, block := range nodesOf[ast.Node](p.tree) {
		if block.Kind() != ast.KindCodeBlock && block.Kind() != ast.KindFencedCodeBlock {
			continue
		}
		afterPrompt := false
		for line := range strings.Lines(continuation.ReplaceAllString(string(block.Lines().Value(p.source)), "")) {
			line, prompted := strings.CutPrefix(strings.TrimRight(line, "\r\n"), "$ ")
			switch {
			case line == "":
			case prompted || !afterPrompt:
				commands = append(commands, command{line: comment.ReplaceAllString(line, ""), prompted: prompted})
				afterPrompt = prompted
			default:
				last := &commands[len(commands)-1]
				last.shows = append(last.shows, line)
			}
		}
	}
	return commands
}

// shell prepares a command line. Programs are installed in bin, and looked for there first.
func shell(folder, bin, line string) *exec.Cmd {
	sh := exec.Command("sh", "-c", line)
	sh.Dir = folder
	sh.Env = append(os.Environ(), "GOBIN="+bin, "PATH="+bin+string(os.PathListSeparator)+os.Getenv("PATH"))
	return sh
}

// run holds a command to succeed, and to print each line that is shown.
func (c command) run(t *testing.T, folder, bin string) {
	t.Helper()
	output, err := shell(folder, bin, c.line).CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", c.line, err, output)
	}
	for _, line := range c.shows {
		if !slices.Contains(strings.Split(string(output), "\n"), line) {
			t.Errorf("%s does not print\n%s\nbut\n%s", c.line, line, output)
		}
	}
}

func TestTheReadmesCommandsRunAsWritten(t *testing.T) {
	t.Parallel()
	bin := t.TempDir()
	commands := readPage("README.md").commands()
	if !slices.ContainsFunc(commands, func(c command) bool { return c.shows != nil }) {
		t.Fatal("no command with its output was found")
	}
	for _, c := range commands {
		switch setting, isScript := strings.CutSuffix(c.line, "scripts/test.sh"); {
		case c.line == "scripts/serve.sh":
			t.Run("serve", func(t *testing.T) { wantSiteServed(t, c) })
		case isScript:
			wantTestScript(t, setting)
		case strings.HasPrefix(c.line, "go test "):
			// Run whole, it would run this test again. With -n, go checks the line and only prints what it would do.
			command{line: strings.Replace(c.line, "go test ", "go test -n ", 1)}.run(t, testkit.Root(), bin)
		default:
			c.run(t, testkit.Root(), bin)
		}
	}
}

// wantSiteServed runs the server on a free port, with its files outside the checkout.
func wantSiteServed(t *testing.T, c command) {
	if testing.Short() {
		t.Skip("skipped: building the site is not short")
	}
	server := shell(testkit.Root(), t.TempDir(), c.line+` 0 -out "$GOBIN"`)
	server.SysProcAttr = &syscall.SysProcAttr{Setpgid: true} // so that the program which go run starts can be ended too
	server.Stderr = t.Output()
	lines := bufio.NewScanner(testkit.Must(server.StdoutPipe()))
	if err := server.Start(); err != nil {
		t.Fatal(err)
	}
	defer func() {
		_ = syscall.Kill(-server.Process.Pid, syscall.SIGTERM)
		_ = server.Wait() // it reports the signal
	}()
	address, serving := "", regexp.MustCompile(`http://127\.0\.0\.1:\d+/`)
	for address == "" && lines.Scan() {
		address = serving.FindString(lines.Text())
	}
	if address == "" {
		t.Fatalf("%s ended without serving", c.line)
	}
	release := regexp.MustCompile(`release-\w+/`).FindString(fetch(t, address))
	if !strings.HasPrefix(fetch(t, address+release+"page.wasm"), "\x00asm") {
		t.Errorf("%s does not serve the page's module", c.line)
	}
}

func fetch(t *testing.T, address string) string {
	t.Helper()
	reply := testkit.Must(http.Get(address))
	defer func() { _ = reply.Body.Close() }()
	if reply.StatusCode != http.StatusOK {
		t.Fatalf("%s: %s", address, reply.Status)
	}
	return string(testkit.Must(io.ReadAll(reply.Body)))
}

// wantTestScript cannot run the script, which is what runs this test; scripts/testreport runs it on a small module.
// It holds CI to call the script, and the script's installer to use apt only if no setting comes before it.
func wantTestScript(t *testing.T, setting string) {
	t.Helper()
	if ci := string(testkit.Must(fs.ReadFile(checkout, ".ci/run"))); !strings.Contains(ci, "\nscripts/test.sh\n") {
		t.Error(".ci/run does not call scripts/test.sh")
	}
	bin := t.TempDir()
	for _, program := range []string{"apt-get", "sudo"} {
		writeFile(t, filepath.Join(bin, program), []byte("#!/bin/sh\necho called >&2\n"))
	}
	line := "unset RBMP_NO_INSTALL; test -x scripts/test.sh && " + setting + `sh -c '. scripts/tools.sh; apt_install tool; echo ended'`
	output, err := shell(testkit.Root(), bin, line).CombinedOutput()
	if installs := strings.Contains(string(output), "called"); err != nil || installs != (setting == "") {
		t.Errorf("with the setting %q, the installer gives %v and:\n%s", setting, err, output)
	}
}

func writeFile(t *testing.T, name string, content []byte) {
	t.Helper()
	if err := os.WriteFile(name, content, 0o777); err != nil {
		t.Fatal(err)
	}
}

// The manual's other blocks, which have no prompt, are links, tables, or need files of the reader's own.
func TestTheManualsCommandsRunOnTheExampleFiles(t *testing.T) {
	t.Parallel()
	folder, bin := t.TempDir(), t.TempDir()
	for _, file := range example.Files() {
		writeFile(t, filepath.Join(folder, file.Name), file.Data)
	}
	command{line: "go install ./cmd/rbmp"}.run(t, testkit.Root(), bin)
	ran := 0
	for _, p := range readPages(t, "docs/using/*.md") {
		for _, c := range p.commands() {
			if c.prompted {
				c.run(t, folder, bin)
				ran++
			}
		}
	}
	if ran == 0 {
		t.Error("no command was found")
	}
}
