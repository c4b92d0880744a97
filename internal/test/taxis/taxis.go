// Package taxis invents a month of trips, and writes it in Parquet with the columns that a city might publish.
package taxis

import (
	"bytes"
	"fmt"
	"strings"
	"time"

	"github.com/parquet-go/parquet-go"

	"rbmp/internal/base/rng"
	"rbmp/internal/test/testkit"
)

// Day is in the month, and Next follows it.
const Day, Next = "2024-01-12", "2024-01-13"

// side is the number of nodes along each side of the grid.
const side = 16

// Streets lists the links of the grid between whose nodes the trips run.
func Streets() string {
	var links strings.Builder
	links.WriteString("from,to,length_m\n")
	for i := range side {
		for j := range side - 1 {
			fmt.Fprintf(&links, "%d,%d,100\n%d,%d,100\n", i*side+j, i*side+j+1, j*side+i, (j+1)*side+i)
		}
	}
	return links.String()
}

type trip struct {
	Vendor     int32   `parquet:"VendorID,dict"`
	Pickup     int64   `parquet:"pickup_datetime,optional,timestamp(microsecond:local)"`
	Dropoff    int64   `parquet:"dropoff_datetime,optional,timestamp(microsecond:local)"`
	Passengers float64 `parquet:"passenger_count,optional,dict"`
	Distance   float64 `parquet:"trip_distance,optional,dict"`
	Flag       string  `parquet:"store_and_fwd_flag,optional,dict"`
	From       int64   `parquet:"pickup_node,dict"`
	To         int64   `parquet:"dropoff_node,dict"`
	Payment    int64   `parquet:"payment_type,optional,dict"`
	Fare       float64 `parquet:"fare_amount,optional,dict"`
	Tip        float64 `parquet:"tip_amount,optional,dict"`
	Total      float64 `parquet:"total_amount,optional,dict"`
}

// Month returns the file, and how many of its trips start on Day. They are in no order, so a reader can pass over no page.
func Month(trips int) (file []byte, onDay int) {
	var data bytes.Buffer
	w := parquet.NewGenericWriter[trip](&data, parquet.Compression(&parquet.Snappy), parquet.MaxRowsPerRowGroup(1<<20))
	random := rng.New(1, 0)
	first := time.Date(2024, 1, 1, 0, 0, 0, 0, time.UTC)
	for range trips {
		pickup := first.Add(time.Duration(random.IntN(31*24*3600)) * time.Second)
		if pickup.Format(time.DateOnly) == Day {
			onDay++
		}
		from := random.IntN(side * side)
		fare, tip := float64(6+random.IntN(80))/2, float64(random.IntN(20))/4
		testkit.Must(w.Write([]trip{{
			Vendor: int32(1 + random.IntN(2)), Pickup: pickup.UnixMicro(), Dropoff: pickup.Add(150 * time.Second).UnixMicro(),
			Passengers: 1, Distance: fare / 5, Flag: "N", From: int64(from), To: int64((from + 1 + random.IntN(side*side-1)) % (side * side)),
			Payment: int64(1 + random.IntN(4)), Fare: fare, Tip: tip, Total: fare + tip,
		}}))
	}
	return testkit.Must(&data, w.Close()).Bytes(), onDay
}
