package netfile

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"strings"
	"testing"

	"rbmp/internal/base/limit"
	"rbmp/internal/test/testkit"
)

// samples has a small file of streets in each format that marks its own end.
func samples() map[string]string {
	links, _ := linkRows(5)
	return map[string]string{
		"roads.parquet": parquetOf(links),
		"bare.parquet":  string(withoutChecksums(parquetOf(links))),
		"roads.shp":     shpOf(triangleSides...),
		"roads.gpkg":    geoPackageOf([]string{"oneway"}, []string{"yes"}, triangleSides...),
		"roads.xlsx":    workbookOf("s", rowsOf("from|to|length", "1|2|3")),
		"roads.pbf":     string(pbfCity(2, true)),
		"unpacked.pbf":  string(pbfCity(2, false)),
		"roads.json":    villageAsOverpass(true),
		"roads.kml":     villageAsKML(false),
		"network.xml":   fmt.Sprintf(smallMATSim, ">"),
		"roads.zip":     zipOf("links.csv", "from,to,length\n1,2,3"),
		"roads.gz":      gzipOf("from,to,length\n1,2,3"),
	}
}

func wantBlamed(t *testing.T, err error, name, what string) {
	t.Helper()
	if located, ok := errors.AsType[*FileError](err); !ok || !strings.HasPrefix(located.File, name) {
		t.Errorf("%s %s: error = %v, want one that names the file", name, what, err)
	}
}

func TestAFileThatIsCutShortIsRefusedByName(t *testing.T) {
	for name, content := range samples() {
		mustRead(t, name, content)
		for size := len(content) - 1; size >= 0; size -= 1 + len(content)/100 {
			_, err := ReadNetwork(files(name, content[:size])...)
			wantBlamed(t, err, name, fmt.Sprint("cut to ", size))
		}
	}
	s := mustRead(t, "", corner)
	for size := range len(smallGBFS) {
		_, _, err := s.ReadPoints(File{"stations.json", []byte(smallGBFS[:size])})
		wantBlamed(t, err, "stations.json", fmt.Sprint("cut to ", size))
	}
}

// A format with no checksum may still be read, but an archive must give the right answer or none.
func TestAChangedByteIsBlamedOnItsFile(t *testing.T) {
	for name, content := range samples() {
		whole := mustRead(t, name, content).Network.Length()
		hasChecksum := strings.HasPrefix(content, "PK") || name == "roads.gz" || name == "roads.pbf"
		for at := 0; at < len(content); at += 1 + len(content)/100 {
			data := []byte(content)
			data[at] ^= 0x55
			s, err := ReadNetwork(File{name, data})
			if err != nil {
				wantBlamed(t, err, name, fmt.Sprint("changed at ", at))
			} else if hasChecksum && s.Network.Length() != whole {
				t.Errorf("%s changed at %d has length %g, not %g", name, at, s.Network.Length(), whole)
			}
		}
	}
}

// zipStating packs a small table under a header that is changed.
func zipStating(change func(*zip.FileHeader)) string {
	honest := []byte(zipOf("links.csv", "from,to,length\n"+strings.Repeat("1,2,3\n", 100)))
	entry := testkit.Must(zip.NewReader(bytes.NewReader(honest), int64(len(honest)))).File[0]
	change(&entry.FileHeader)
	var packed bytes.Buffer
	w := zip.NewWriter(&packed)
	must(w.Copy(entry))
	must(w.Close())
	return packed.String()
}

func TestArchivesPastALimitAreRefusedInBoundedMemory(t *testing.T) {
	// Gzip streams may be joined, and this one unpacks to 10 GB.
	endless := strings.Repeat(gzipOf(strings.Repeat("1,2,3\n", 1<<20/6)), 10_000)
	var many []string
	for i := range 2001 {
		many = append(many, fmt.Sprint(i), "")
	}
	for _, c := range []struct{ content, want string }{
		{endless, "unpacks to more than the limit of 100 MB"},
		{zipStating(func(h *zip.FileHeader) { h.UncompressedSize64 = limit.FileBytes + 1 }), "unpacks to more than the limit of 100 MB"},
		{zipStating(func(h *zip.FileHeader) { h.UncompressedSize64 = 21 }), "damaged"},
		{zipStating(func(h *zip.FileHeader) { h.Flags |= 1 }), "needs a password"},
		{zipStating(func(h *zip.FileHeader) { h.Method = 9 }), "other than Deflate"},
		{gzipOf(gzipOf(gzipOf(gzipOf(gzipOf("1 2 3"))))), "nested more than 4 deep"},
		{zipBy(zip.Store, many...), "more than 2,000 files"},
		{zipOf(), "nothing in it"},
	} {
		f := File{"big", []byte(c.content)}
		used := allocated(func() {
			_, err := ReadNetwork(f)
			wantError(t, err, c.want)
			wantBlamed(t, err, "big", c.want)
		})
		if used > 16<<20 {
			t.Errorf("saying %q allocated %d bytes", c.want, used)
		}
	}
}

func TestASheetCannotGrowPastTheLimitBySharingAString(t *testing.T) {
	b := book{strings: "<si><t>" + strings.Repeat("x", 1<<20) + "</t></si>", sheets: []string{"s", strings.Repeat(`<row><c t="s"><v>0</v></c></row>`, 5000)}}
	f := File{"big.xlsx", []byte(zipOf(b.parts()...))}
	used := allocated(func() {
		_, err := ReadNetwork(f)
		wantError(t, err, "big.xlsx/s: the file unpacks to more than the limit")
	})
	if used > 32<<20 {
		t.Errorf("the refusal allocated %d bytes", used)
	}
	// Within the limit, the text may be longer than the XML.
	b.sheets[1] = rowsOf("from|to|length|note") + `<row><c><v>1</v></c><c><v>2</v></c><c><v>3</v></c><c t="s"><v>0</v></c></row>`
	wantValues(t, "lengths", lengthsOf(mustRead(t, "", zipOf(b.parts()...))), 3)
}

func TestOtherFormatsAreNamed(t *testing.T) {
	for content, want := range map[string]string{
		`<net version="1.9"><edge id="a"/></net>`:                     "SUMO network; convert it",
		",a,b,c\na,0,1,2\nb,1,0,3\nc,2,3,0":                           "matrix of distances",
		"0 1 2 3\n1 0 3 4\n2 3 0 5\n3 4 5 0":                          "matrix of distances",
		"\xd0\xcf\x11\xe0\xa1\xb1":                                    "old .xls workbook",
		"fgb\x03fgb\x00":                                              "FlatGeobuf",
		"BZh91AY&SY":                                                  "bzip2 archive",
		zipOf("META-INF/manifest.xml", ""):                            "OpenDocument",
		zipOf("roads.gdb/a00000001.gdbtable", "\x03\x00"):             "File Geodatabase",
		gzipOf(`<population><person id="1"/></population>`):           "MATSim population",
		`<kml><NetworkLink><Link/></NetworkLink></kml>`:               "only links to data elsewhere",
		strings.ReplaceAll(samples()["roads.gpkg"], "gpkg_", "else_"): "not a GeoPackage",
	} {
		_, err := ReadNetwork(files("f", content)...)
		wantError(t, err, want)
	}
}
