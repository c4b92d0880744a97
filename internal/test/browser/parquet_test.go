//go:build !js

package browser

import (
	"testing"
	"time"

	"rbmp/internal/base/number"
	"rbmp/internal/test/taxis"
)

// loadDayOfMonth drops a month of trips on a link that asks for one day of it, and returns the time to the answer.
func loadDayOfMonth(t testing.TB, trips int) time.Duration {
	month, onDay := taxis.Month(trips)
	p := open(t, "#fleet?file=streets.csv&trips=month.parquet&trials=1&vehicles=400&from="+taxis.Day+"&to="+taxis.Next)
	paths := []string{p.write("streets.csv", taxis.Streets()), p.write("month.parquet", string(month))}
	start := time.Now()
	p.drop("h1", paths...)
	p.lists("Your streets: streets.csv; Your trips: month.parquet")
	p.says(".answer", number.Counted(onDay, "trip"))
	return time.Since(start)
}

func TestADayIsTakenFromAParquetFile(t *testing.T) { loadDayOfMonth(t, 3000) }

func BenchmarkDayOfParquetMonth(b *testing.B) {
	b.ReportMetric(loadDayOfMonth(b, 3_000_000).Seconds(), "s")
	b.ReportMetric(0, "ns/op")
}
