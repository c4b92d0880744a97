package estimate_test

import (
	"fmt"
	"os"
	"testing"

	"rbmp/internal/test/testkit"
	"rbmp/pkg/graph"
	"rbmp/pkg/netfile"
)

func BenchmarkPhiladelphiaProfile(b *testing.B) {
	const name = "Philadelphia_net.tntp"
	file := netfile.File{Name: name, Data: testkit.Must(os.ReadFile(testkit.DataFile(b, "tntp/"+name)))}
	for _, follow := range []bool{false, true} {
		g := testkit.Must(netfile.Options{FollowOneWay: follow}.ReadNetwork(file)).Network
		b.Run(fmt.Sprint("oneway=", follow), func(b *testing.B) {
			for b.Loop() {
				profileOf(g, nil)
			}
		})
	}
}

// Equal counts are the slowest, since no sum ends early.
func BenchmarkEstimate(b *testing.B) {
	p := profileOf(testkit.Must(graph.Town(300, 1, 1)), nil)
	for _, m := range []float64{1e3, 1e6} {
		b.Run(fmt.Sprintf("counts/%.0f", m), func(b *testing.B) {
			for b.Loop() {
				testkit.Must(p.Counts(m, m))
			}
		})
		b.Run(fmt.Sprintf("densities/%.0f", m), func(b *testing.B) {
			for b.Loop() {
				testkit.Must(p.Densities(m/p.Length, m/p.Length))
			}
		})
	}
}

func BenchmarkUnlike(b *testing.B) {
	for _, edges := range []int{600, 16_000} {
		g := testkit.Must(graph.Town(edges, 1, 1))
		riders := make([]float64, len(g.Edges))
		for i := range riders {
			riders[i] = float64(i)
		}
		b.Run(fmt.Sprint("measure/", edges), func(b *testing.B) {
			for b.Loop() {
				unlikeOf(g, riders, nil)
			}
		})
	}
	u := crowded().unlike
	for _, m := range []float64{1e3, 1e6} {
		b.Run(fmt.Sprintf("densities/%.0f", m), func(b *testing.B) {
			for b.Loop() {
				testkit.Must(u.Densities(m/u.Riders.Profile.Length, m/u.Riders.Profile.Length))
			}
		})
	}
}
