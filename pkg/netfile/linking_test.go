package netfile

import (
	"os/exec"
	"slices"
	"strings"
	"testing"

	"rbmp/internal/test/testkit"
)

// linked lists every package that a build of the given ones includes.
func linked(t *testing.T, arguments ...string) []string {
	t.Helper()
	command := exec.CommandContext(t.Context(), "go", append([]string{"list", "-deps"}, arguments...)...)
	command.Stderr = t.Output()
	return strings.Fields(string(testkit.Must(command.Output())))
}

func TestTheSolversLinkNoReader(t *testing.T) {
	isReader := func(path string) bool {
		host, _, _ := strings.Cut(path, "/")
		return strings.HasPrefix(path, "rbmp/internal/read") || host == "archive" || host == "compress" || strings.Contains(host, ".")
	}
	for _, path := range linked(t, "rbmp/pkg/rbmp", "rbmp/pkg/graph", "rbmp/pkg/montecarlo") {
		if isReader(path) {
			t.Errorf("the solvers link %s", path)
		}
	}
	if !slices.ContainsFunc(linked(t, "rbmp/pkg/netfile"), isReader) {
		t.Error("this package seems to link no reader either")
	}
}

func TestLightReadersLeaveOutTheLargeLibraries(t *testing.T) {
	full, light := linked(t, "rbmp/pkg/netfile"), linked(t, "-tags=lightreaders", "rbmp/pkg/netfile")
	for _, path := range []string{"github.com/ncruces/go-sqlite3", "github.com/parquet-go/parquet-go/format", "golang.org/x/text/encoding/japanese"} {
		if !slices.Contains(full, path) || slices.Contains(light, path) {
			t.Errorf("%s should be in the full build alone", path)
		}
	}
}
