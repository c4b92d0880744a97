//go:build linux

package browser

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"rbmp/internal/test/testkit"
)

// cityGeoJSON writes a square grid of bent streets, tagged as in OpenStreetMap. Since
// some are one-way and some are paths, the page tries its rules on them as it loads.
func cityGeoJSON(side int) []byte {
	const step = 0.001 // degrees
	var features []string
	for i := range 2 * side * side {
		column, row, eastward := i/2%side, i/2/side, i%2
		var vertices []string
		for _, along := range []float64{0, 0.3, 0.7, 1} {
			bend := 0.2 * along * (1 - along)
			x, y := float64(column)+bend, float64(row)+along
			if eastward == 1 {
				x, y = float64(column)+along, float64(row)+bend
			}
			vertices = append(vertices, fmt.Sprintf("[%.7f,%.7f]", 4+step*x, 52+step*y))
		}
		class, oneWay := "residential", "no"
		if i%11 == 0 {
			class = "footway"
		}
		if i%7 == 0 {
			oneWay = "yes"
		}
		features = append(features, fmt.Sprintf(`{"type":"Feature","properties":{"id":%d,"name":"Street %d","highway":%q,"oneway":%q,"lanes":2},`+
			`"geometry":{"type":"LineString","coordinates":[%s]}}`, i, i/20, class, oneWay, strings.Join(vertices, ",")))
	}
	return []byte(`{"type":"FeatureCollection","features":[` + strings.Join(features, ",\n") + "]}")
}

// peakMB returns the most memory that the browser's largest process has held. In WebKit that one has the page and all its workers.
func (e *engine) peakMB() (peak float64) {
	group := regexp.MustCompile(fmt.Sprintf(`(?s)NSpgid:\s+%d\s.*VmHWM:\s+(\d+) kB`, e.group))
	for _, name := range testkit.Must(filepath.Glob("/proc/[0-9]*/status")) {
		status, _ := os.ReadFile(name) // the process may have ended
		if match := group.FindSubmatch(status); match != nil {
			peak = max(peak, testkit.Must(strconv.ParseFloat(string(match[1]), 64))*1024/1e6)
		}
	}
	return peak
}

func BenchmarkLargeFileInWebKit(b *testing.B) {
	city := cityGeoJSON(160)
	path := filepath.Join(b.TempDir(), "city.geojson")
	if err := os.WriteFile(path, city, 0o600); err != nil {
		b.Fatal(err)
	}
	for _, link := range []string{"network?m=100&n=130&trials=50", "fleet?rate=300&vehicles=200&hours=1&trials=2"} {
		name, _, _ := strings.Cut(link, "?")
		b.Run(name, func(b *testing.B) {
			e := startWebKit(b)
			e.visit(newServer(b).URL + subPath + "#" + link)
			e.settle()
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(e.peakMB(), "peak-MB-before")
			start := time.Now()
			e.upload("file", path)
			b.ReportMetric(time.Since(start).Seconds(), "s")
			b.ReportMetric(e.peakMB(), "peak-MB")
			b.ReportMetric(float64(len(city))/1e6, "file-MB")
			b.ReportMetric(ask[float64](e, "navigator.hardwareConcurrency"), "cores")
			if e.result("expected") <= 0 || !strings.Contains(ask[string](e, "location.hash"), "city.geojson") {
				b.Error("the file has no answer")
			}
		})
	}
}
