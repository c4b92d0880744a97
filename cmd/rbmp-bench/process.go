package main

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// bench holds the options, and the programs built so far.
type bench struct {
	repeats int
	turns   int
	wasm    bool
	python  string
	// paths are network files to read as two-way, and oneWayPaths with their directions.
	paths, oneWayPaths []string

	dir          string
	wasmCommand  []string
	lemonProgram string
}

// output runs a program and returns what it prints.
func output(input []byte, environment []string, command ...string) ([]byte, error) {
	process := exec.CommandContext(context.Background(), command[0], command[1:]...)
	process.Stdin, process.Stderr = bytes.NewReader(input), os.Stderr
	process.Env = append(os.Environ(), environment...)
	printed, err := process.Output()
	if err != nil {
		return nil, fmt.Errorf("running %s: %w", command[0], err)
	}
	return printed, nil
}

// timed runs a program that prints a timing.
func timed(input []byte, command ...string) (timing, error) {
	var t timing
	printed, err := output(input, []string{"OMP_NUM_THREADS=1", "OPENBLAS_NUM_THREADS=1"}, command...)
	if err == nil {
		err = json.Unmarshal(printed, &t)
	}
	return t, err
}

// ours runs a job in a new native process, and then in WebAssembly unless that
// is switched off, when its timing is zero.
func (b *bench) ours(j job) (native, wasm timing, err error) {
	j.Repeats = b.repeats
	data, err := json.Marshal(j)
	if err != nil {
		return native, wasm, err
	}
	path := filepath.Join(b.dir, "job.json")
	if err := os.WriteFile(path, data, 0o600); err != nil {
		return native, wasm, err
	}
	self, err := os.Executable()
	if err != nil {
		return native, wasm, err
	}
	native, err = timed(nil, self, "-job", path)
	if err != nil || !b.wasm {
		return native, wasm, err
	}
	if err := b.buildWasm(); err != nil {
		return native, wasm, err
	}
	wasm, err = timed(nil, append(b.wasmCommand, "-job", path)...)
	if err != nil {
		return native, wasm, err
	}
	return native, wasm, agree("WebAssembly", wasm, native, 1e-12)
}

func (b *bench) buildWasm() error {
	if b.wasmCommand != nil {
		return nil
	}
	module := filepath.Join(b.dir, "bench.wasm")
	if _, err := output(nil, []string{"GOOS=js", "GOARCH=wasm"}, "go", "build", "-o", module, "rbmp/cmd/rbmp-bench"); err != nil {
		return err
	}
	root, err := output(nil, nil, "go", "env", "GOROOT")
	if err != nil {
		return err
	}
	clock := filepath.Join(b.dir, "clock.js")
	runner := filepath.Join(strings.TrimSpace(string(root)), "lib", "wasm", "wasm_exec_node.js")
	b.wasmCommand = []string{"node", "--require", clock, runner, module}
	return os.WriteFile(clock, []byte(processorClock), 0o600)
}

// processorClock makes Go's clock in WebAssembly run on processor time.
const processorClock = `performance.now = () => {
	const used = process.cpuUsage();
	return (used.user + used.system) / 1000;
};
`

// agree checks another solver's costs against the native ones.
func agree(name string, other, native timing, tolerance float64) error {
	if len(other.Costs) != len(native.Costs) {
		return fmt.Errorf("%s solved %d instances, not %d", name, len(other.Costs), len(native.Costs))
	}
	for i, want := range native.Costs {
		if !(math.Abs(other.Costs[i]-want) <= tolerance*want) {
			return fmt.Errorf("instance %d costs %.15g, but %.15g by %s", i, want, other.Costs[i], name)
		}
	}
	return nil
}
