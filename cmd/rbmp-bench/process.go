package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
)

// bench holds the options.
type bench struct {
	repeats int
	turns   int
	wasm    bool
	python  string
	// paths are network files to read as two-way, and oneWayPaths with their directions.
	paths, oneWayPaths []string
}

// output runs a program and returns what it prints.
func output(input []byte, environment []string, command ...string) []byte {
	process := exec.Command(command[0], command[1:]...)
	process.Stdin, process.Stderr = bytes.NewReader(input), os.Stderr
	process.Env = append(os.Environ(), environment...)
	printed, err := process.Output()
	if err != nil {
		check(fmt.Errorf("running %s: %w", command[0], err))
	}
	return printed
}

// timed runs a program that prints a timing.
func timed(input []byte, command ...string) (t timing) {
	printed := output(input, []string{"OMP_NUM_THREADS=1", "OPENBLAS_NUM_THREADS=1"}, command...)
	check(json.Unmarshal(printed, &t))
	return t
}

// ours runs a job in a new native process, and then in WebAssembly unless that
// is switched off, when its timing is zero.
func (b *bench) ours(j job) (native, wasm timing) {
	j.Repeats = b.repeats
	path := filepath.Join(scratch, "job.json")
	check(os.WriteFile(path, must(json.Marshal(j)), 0o600))
	native = timed(nil, must(os.Executable()), "-job", path)
	if b.wasm {
		wasm = timed(nil, append(wasmCommand(), "-job", path)...)
		check(agree("WebAssembly", wasm, native, 1e-12))
	}
	return native, wasm
}

// wasmCommand builds this program for Node.js, the first time, and returns how to run it.
var wasmCommand = sync.OnceValue(func() []string {
	module, clock := filepath.Join(scratch, "bench.wasm"), filepath.Join(scratch, "clock.js")
	output(nil, []string{"GOOS=js", "GOARCH=wasm"}, "go", "build", "-o", module, "rbmp/cmd/rbmp-bench")
	check(os.WriteFile(clock, []byte(processorClock), 0o600))
	root := strings.TrimSpace(string(output(nil, nil, "go", "env", "GOROOT")))
	return []string{"node", "--require", clock, filepath.Join(root, "lib", "wasm", "wasm_exec_node.js"), module}
})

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
