package montecarlo_test

import (
	"fmt"
	"hash/crc32"
	"testing"

	"rbmp/internal/test/testkit"
	"rbmp/pkg/graph"
	"rbmp/pkg/montecarlo"
)

// A grid has many cheapest matchings, and rounding picks among them. A stored link shows
// the one that commit 6c5dd28 picked, whose checksums these are. Never record them again.
func TestReleasedPairsOnAGrid(t *testing.T) {
	for length, released := range map[float64]uint32{0.3: 700990418, 150: 3233136790} {
		g := testkit.Must(graph.Grid(15, 15, length))
		space, matcher := testkit.Must(montecarlo.Network(g, montecarlo.Weights{})), testkit.Must(graph.NewMatcher(g))
		var pairs []byte
		for trial := range 100 {
			demand, supply, err := space.Instance(montecarlo.Counts(100, 100+10*(trial%5)), 1, trial)
			if err != nil {
				t.Fatal(err)
			}
			for _, pair := range testkit.Must(matcher.Match(demand, supply)).Pairs {
				pairs = fmt.Appendln(pairs, pair.Demand, pair.Supply)
			}
		}
		if got := crc32.ChecksumIEEE(pairs); got != released {
			t.Errorf("with streets of %g, the pairs' checksum is %d", length, got)
		}
	}
}
