package netfile

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math"
	"runtime"
	"runtime/metrics"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/compress"

	"rbmp/internal/base/fault"
	"rbmp/internal/test/taxis"
	"rbmp/internal/test/testkit"
)

func parquetOf[Row any](rows []Row, options ...parquet.WriterOption) string {
	var file bytes.Buffer
	w := parquet.NewGenericWriter[Row](&file, options...)
	for row := range slices.Chunk(rows, 1) {
		testkit.Must(w.Write(row))
	}
	must(w.Close())
	return file.String()
}

// linkRow has a column in each encoding. Its lengths have three decimals, which in text might mark thousands.
type linkRow struct {
	From    string   `parquet:"from,delta"`
	To      string   `parquet:"to,dict"`
	Length  float64  `parquet:"length,split"`
	Homes   int32    `parquet:"homes,delta"`
	Jobs    int64    `parquet:"jobs,optional,delta"`
	Shops   float32  `parquet:"shops"`
	Rent    int64    `parquet:"rent,decimal(2:12)"`
	OneWay  bool     `parquet:"oneway"`
	Highway string   `parquet:"highway,optional,plain"`
	Remarks []string `parquet:"remarks,list"`
}

// linkRows returns a ring of links, and the same as CSV.
func linkRows(count int) (rows []linkRow, asCSV string) {
	asCSV = "from,to,length,homes,jobs,shops,rent,oneway,highway\n"
	for i := range count {
		row := linkRow{
			From: fmt.Sprint("node \"", i), To: fmt.Sprint("node \"", (i+1)%count), Length: float64(i) + 1.125,
			Homes: int32(i * i), Shops: 0.1, Rent: int64(150 * i), OneWay: i%3 == 0, Remarks: []string{"a", "b"},
		}
		jobs := ""
		if i%4 > 0 {
			row.Jobs, jobs, row.Highway = int64(7*i), fmt.Sprint(7*i), "primary"
		}
		rows = append(rows, row)
		asCSV += fmt.Sprintf("%s,%s,%.4f,%d,%s,0.1,%g,%t,%s\n", row.From, row.To, row.Length, row.Homes, jobs, 1.5*float64(i), row.OneWay, row.Highway)
	}
	return rows, asCSV
}

var codecs = []compress.Codec{&parquet.Uncompressed, &parquet.Snappy, &parquet.Gzip, &parquet.Zstd, &parquet.Brotli, &parquet.Lz4Raw}

func TestParquetGivesWhatCSVDoes(t *testing.T) {
	rows, asCSV := linkRows(300)
	follow := Options{FollowOneWay: true}
	want := mustReadWith(t, follow, "links", asCSV)
	for _, codec := range codecs {
		for version := 1; version <= 2; version++ {
			file := parquetOf(rows, parquet.Compression(codec), parquet.DataPageVersion(version), parquet.PageBufferSize(200), parquet.MaxRowsPerRowGroup(170))
			got := mustReadWith(t, follow, "links", file)
			if fmt.Sprint(got.Network.Edges, got.Columns(), got.Warnings) != fmt.Sprint(want.Network.Edges, want.Columns(), want.Warnings) {
				t.Fatalf("%v, version %d: the network differs, with columns %q and warnings %q", codec, version, got.Columns(), got.Warnings)
			}
			for _, name := range want.Columns() {
				weights, _, _ := got.Weights(name)
				wanted, _, _ := want.Weights(name)
				wantValues(t, name, weights, wanted...)
			}
		}
	}
	wantValues(t, "zipped", lengthsOf(mustRead(t, "links.zip", zipOf("read me", "Hello", "part-0", parquetOf(rows)))), lengthsOf(want)...)
}

func TestParquetHoldsNodesPointsAndPositions(t *testing.T) {
	type link struct{ From, To string }
	type place struct{ Lon, Lat float64 }
	type node struct {
		ID string
		At place
	}
	type stop struct{ Position float64 }
	nodes := parquetOf([]node{{"a", place{10, 50}}, {"b", place{10, 50.009}}})
	s := mustRead(t, "links", parquetOf([]link{{"a", "b"}}), "nodes", nodes)
	testkit.Near(t, "length", s.Network.Length(), 1001, 0.001)
	if places, _ := mustPlace(t, s, nodes); len(places) != 2 || places[1].ID != "b" {
		t.Errorf("places = %+v", places)
	}
	positions, _, err := ReadPositions(File{"stops", []byte(parquetOf([]stop{{1.25}, {2.375}}))})
	if err != nil || len(positions) != 2 || positions[1].At != 2.375 {
		t.Errorf("positions = %v, %v", positions, err)
	}
	month, _ := taxis.Month(10)
	if groups := Sort(File{"a", []byte(nodes)}, File{"b", month}); groups[0].Role != RolePoints || groups[1].Role != RoleTrips {
		t.Errorf("groups = %+v", groups)
	}
}

func TestParquetTimes(t *testing.T) {
	type ends struct{ Start, End string }
	type inMilliseconds struct {
		ends
		Time int64 `parquet:"time,timestamp(millisecond)"`
	}
	type inNanoseconds struct {
		ends
		Time int64 `parquet:"time,timestamp(nanosecond:local)"`
	}
	type asText struct {
		ends
		Time string `parquet:"time"`
	}
	type apart struct {
		ends
		Date int32 `parquet:"date,date"`
		Time int32 `parquet:"time,time(millisecond)"`
	}
	at, trip := time.Date(2024, 1, 31, 8, 30, 0, 0, time.UTC), ends{"b", "c"}
	for _, file := range []string{
		parquetOf([]inMilliseconds{{trip, at.UnixMilli()}}), parquetOf([]inNanoseconds{{trip, at.UnixNano()}}),
		parquetOf([]asText{{trip, "2024-01-31 08:30:00"}}), parquetOf([]apart{{trip, int32(at.Unix() / 86400), 30_600_000}}),
	} {
		wantTrips(t, readTrips(t, PointOptions{From: "2024-01-31 08:00", To: "09:00"}, chain(t), file), "1:1000>2000@30600")
	}
}

func TestAWindowOnParquetKeepsWhatOneOnCSVDoes(t *testing.T) {
	type trip struct {
		ID         int
		Time       int64 `parquet:"pickup_time,optional,timestamp(microsecond:local)"`
		Start, End string
		Fare       float64
	}
	var rows []trip
	asCSV := "ID,pickup_time,Start,End,Fare\n"
	for i := range 400 {
		at := time.Date(2024, 1, 1, 11, 17*i, 0, 0, time.UTC)
		row, written := trip{i, at.UnixMicro(), "a", "bc"[i%2:][:1], 5}, at.Format(time.DateTime)
		if i == 390 {
			row.Time, written = 0, ""
		}
		rows = append(rows, row)
		asCSV += fmt.Sprintf("%d,%s,a,%s,5\n", i, written, row.End)
	}
	file := parquetOf(rows, parquet.PageBufferSize(100), parquet.MaxRowsPerRowGroup(150))
	for _, o := range []PointOptions{{From: "2024-01-03", To: "2024-01-04"}, {From: "07:00", To: "09:00"}, {From: "20:00", To: "2024-01-02 03:00"}} {
		got, want := readTrips(t, o, chain(t), file), readTrips(t, o, chain(t), asCSV)
		if !slices.Equal(got.Trips, want.Trips) || got.FirstDay != want.FirstDay {
			t.Errorf("from %s: got %d trips from %v, want %d from %v", o.From, len(got.Trips), got.FirstDay, len(want.Trips), want.FirstDay)
		}
		wantSaid(t, got.Notes, "Of the 400 rows in f", "outside the window of time went unread")
		wantSaid(t, got.Warnings, "line 392")
	}
	_, err := PointOptions{From: "2025-01-01"}.ReadTrips(chain(t), File{"f", []byte(file)})
	wantError(t, err, "from 2024-01-01 11:00:00 to 2024-01-06 04:03:00")
}

func TestTooManyTripsInParquetAskForAWindow(t *testing.T) {
	type trip struct {
		Start, End bool
		Time       int64 `parquet:"pickup_time,timestamp,delta"`
	}
	var file bytes.Buffer
	must(parquet.Write(&file, make([]trip, 1_000_001)))
	for _, o := range []PointOptions{{}, {From: "1970-01-01"}} {
		_, err := o.ReadTrips(chain(t), File{"f", file.Bytes()})
		wantError(t, err, "there are 1,000,001 trips to read")
		if field := fault.FieldOf(err); field != "from" {
			t.Errorf("the error blames %q", field)
		}
	}
}

// The wide column is a few bytes in the file, and 200 MB as text.
func TestParquetUnpacksOnlyTheColumnsInUseAndWithinALimit(t *testing.T) {
	type row struct {
		From, To string
		Time     int64  `parquet:"pickup_time,timestamp"`
		Remark   string `parquet:"remark,dict"`
	}
	file := parquetOf(slices.Repeat([]row{{"a", "b", 1e12, strings.Repeat("x", 20_000)}}, 10_000), parquet.Compression(&parquet.Snappy))
	if trips := readTrips(t, PointOptions{}, chain(t), file); len(trips.Trips) != 10_000 {
		t.Errorf("%d trips", len(trips.Trips))
	}
	_, err := ReadNetwork(File{"wide.parquet", []byte(file)})
	wantError(t, err, "wide.parquet: the rows to be read unpack to more than the limit of 100 MB")
}

func wkbLine(xy ...float64) []byte { return []byte(big(byte(0), int32(2), int32(len(xy)/2), xy)) }

func geoParquetOf[Row any](column string, rows []Row) string {
	return parquetOf(rows, parquet.KeyValueMetadata("geo", `{"version":"1.1.0","primary_column":"shape","columns":{"shape":{`+column+`}}}`))
}

const onBritishGrid = `"encoding":"WKB","crs":{"type":"ProjectedCRS","id":{"authority":"EPSG","code":27700}}`

type featureRow struct {
	Shape   []byte `parquet:"shape,optional"`
	Highway string `parquet:"highway"`
}

func TestGeoParquet(t *testing.T) {
	rows := []featureRow{{wkbLine(0, 0, 0, 1), "primary"}, {nil, "primary"}, {wkbLine(0, 1, 3, 5), "footway"}}
	s := mustRead(t, "", geoParquetOf(onBritishGrid, rows))
	wantValues(t, "lengths", lengthsOf(s), 1, 5)
	s = mustReadWith(t, Options{DrivableOnly: true}, "", geoParquetOf(`"encoding":"WKB"`, rows))
	testkit.Near(t, "a degree", s.Network.Length(), 110_574, 0.01)

	point := featureRow{Shape: []byte(big(byte(0), int32(1), []float64{10, 50.009}))}
	places, _ := mustPlace(t, chain(t), geoParquetOf(`"encoding":"WKB"`, []featureRow{point}))
	wantValues(t, "place", []float64{math.Round(along(places[0]))}, 1000)

	type trip struct {
		Shape                                        []byte `parquet:"shape"`
		PickupLon, PickupLat, DropoffLon, DropoffLat float64
	}
	trips := geoParquetOf(`"encoding":"WKB"`, []trip{{point.Shape, 10, 50.009, 10, 50.018}})
	wantTrips(t, readTrips(t, PointOptions{}, chain(t), trips), "1:1000>2000@0")
	if role := Sort(files("f", trips)...)[0].Role; role != RoleTrips {
		t.Errorf("trips were sorted as %s", role)
	}

	type corner struct{ X, Y float64 }
	type native struct {
		Shape corner `parquet:"shape"`
	}
	_, err := ReadNetwork(files("f", geoParquetOf(`"encoding":"point"`, []native{{}}))...)
	wantError(t, err, "save the file with its geometry as WKB")
}

func FuzzParquet(f *testing.F) {
	rows, _ := linkRows(9)
	seeds := []string{geoParquetOf(onBritishGrid, []featureRow{{wkbLine(0, 0, 0, 1), "primary"}})}
	for i, codec := range codecs {
		seeds = append(seeds, parquetOf(rows, parquet.Compression(codec), parquet.DataPageVersion(1+i%2)))
	}
	month, _ := taxis.Month(20)
	for _, seed := range append(seeds, string(month)) {
		f.Add([]byte(seed))
		f.Add(withoutChecksums(seed))
	}
	streets := mustRead(f, "", taxis.Streets())
	f.Fuzz(func(t *testing.T, data []byte) {
		checkStreetsWith(t, Options{}, []File{{"f", data}})
		if trips, err := (PointOptions{From: "12:00"}).ReadTrips(streets, File{"f", data}); err == nil && trips.Timed && len(trips.Trips) == 0 {
			t.Fatal("no trips, and no error")
		}
	})
}

// withoutChecksums writes each page's checksum as 0, which stands for none, so that a change to the page reaches its decoder.
// A page's header opens with four numbers, of which that is the last. Each follows the byte 0x15, and ends at a byte below 0x80.
func withoutChecksums(file string) []byte {
	data := []byte(file)
	for i := range data {
		start, end, numbers := i, i, 0
		for ; numbers < 4 && end < len(data) && data[end] == 0x15; numbers++ {
			_, size := binary.Uvarint(data[end+1:])
			start, end = end+1, end+1+max(size, 0)
		}
		if numbers == 4 && end-start > 3 {
			copy(data[start:end], append(bytes.Repeat([]byte{0x80}, end-start-1), 0))
		}
	}
	return data
}

// BenchmarkDayOfParquetMonth reports the most that the heap holds while a day is read, with the file itself.
func BenchmarkDayOfParquetMonth(b *testing.B) {
	month, onDay := taxis.Month(3_000_000)
	month = slices.Clone(month)
	streets := mustRead(b, "", taxis.Streets())
	runtime.GC()
	runtime.GC() // the second empties the writer's pools
	done, peak := make(chan struct{}), make(chan uint64)
	go func() { peak <- peakHeap(done) }()
	for b.Loop() {
		trips := testkit.Must(PointOptions{From: taxis.Day, To: taxis.Next}.ReadTrips(streets, File{"month", month}))
		if len(trips.Trips) != onDay {
			b.Fatalf("%d trips, want %d", len(trips.Trips), onDay)
		}
	}
	close(done)
	b.ReportMetric(float64(<-peak)/1e6, "peak-MB")
	b.ReportMetric(float64(len(month))/1e6, "file-MB")
}

func peakHeap(done <-chan struct{}) (peak uint64) {
	sample := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	for {
		metrics.Read(sample)
		peak = max(peak, sample[0].Value.Uint64())
		select {
		case <-done:
			return peak
		case <-time.After(time.Millisecond):
		}
	}
}
