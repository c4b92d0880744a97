package netfile

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"fmt"
	"html"
	"slices"
	"strconv"
	"strings"

	"github.com/ncruces/go-sqlite3"
	"github.com/ncruces/go-sqlite3/ext/serdes"

	"rbmp/internal/test/testkit"
)

// The writers here follow each format's specification, and share no code with the readers.

func must(err error) { testkit.Must(0, err) }

// zipOf packs names and contents, given in turn.
func zipOf(namesAndContents ...string) string { return zipBy(zip.Deflate, namesAndContents...) }

func zipBy(method uint16, namesAndContents ...string) string {
	var packed bytes.Buffer
	w := zip.NewWriter(&packed)
	for _, f := range files(namesAndContents...) {
		member := testkit.Must(w.CreateHeader(&zip.FileHeader{Name: f.Name, Method: method}))
		testkit.Must(member.Write(f.Data))
	}
	must(w.Close())
	return packed.String()
}

func gzipOf(content string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	testkit.Must(w.Write([]byte(content)))
	must(w.Close())
	return packed.String()
}

func little(values ...any) string { return binaryOf(binary.LittleEndian, values) }
func big(values ...any) string    { return binaryOf(binary.BigEndian, values) }

func binaryOf(order binary.ByteOrder, values []any) string {
	var data []byte
	for _, value := range values {
		data = testkit.Must(binary.Append(data, order, value))
	}
	return string(data)
}

// shpOf writes a point for each list of one x and one y, and a line for each longer list.
func shpOf(shapes ...[]float64) string {
	var records string
	var kind int32
	for i, xy := range shapes {
		kind = 1
		content := little(kind, xy)
		if len(xy) > 2 {
			kind = 3
			content = little(kind, [4]float64{}, []int32{1, int32(len(xy) / 2), 0}, xy)
		}
		records += big(int32(i+1), int32(len(content)/2)) + content
	}
	return big([6]int32{9994}, int32(50+len(records)/2)) + little(int32(1000), kind, [8]float64{}) + records
}

// dbfOf writes a table of text. A row may be short.
func dbfOf(names []string, rows ...[]string) string {
	const width = 200
	table := "\x03\x7c\x01\x01" + little(int32(len(rows)), int16(33+32*len(names)), int16(1+width*len(names)), [20]byte{})
	for _, name := range names {
		var field [32]byte
		copy(field[:10], name)
		field[11] = 'C'
		field[16] = width
		table += string(field[:])
	}
	table += "\r"
	for _, row := range rows {
		cells := bytes.Repeat([]byte(" "), 1+width*len(names))
		for i, cell := range row {
			copy(cells[1+width*i:], cell)
		}
		table += string(cells)
	}
	return table + "\x1a"
}

// geoPackageOf writes a layer of lines on the British grid. Only the first has the values.
func geoPackageOf(names, values []string, lines ...[]float64) string {
	script := `PRAGMA page_size = 512;
		CREATE TABLE gpkg_spatial_ref_sys (srs_id, organization, organization_coordsys_id, definition);
		INSERT INTO gpkg_spatial_ref_sys VALUES (1, 'epsg', 27700, 'undefined');
		CREATE TABLE gpkg_geometry_columns (table_name, column_name, geometry_type_name, srs_id);
		INSERT INTO gpkg_geometry_columns VALUES ('roads', 'geom', 'GEOMETRY', 1);
		CREATE TABLE roads (fid INTEGER PRIMARY KEY, geom BLOB);`
	for _, xy := range lines {
		blob := "GP\x00\x00" + big(int32(1), byte(0), int32(2), int32(len(xy)/2), xy)
		script += fmt.Sprintf("INSERT INTO roads (geom) VALUES (x'%x');", blob)
	}
	for i, name := range names {
		script += fmt.Sprintf("ALTER TABLE roads ADD %q TEXT; UPDATE roads SET %[1]q = %s WHERE fid = 1;", name, sqlite3.Quote(values[i]))
	}
	conn := testkit.Must(sqlite3.Open(":memory:"))
	defer func() { must(conn.Close()) }()
	must(conn.Exec(script))
	return string(testkit.Must(serdes.Serialize(conn, "main")))
}

// rowsOf writes a sheet's rows from lines of cells with bars between them.
func rowsOf(lines ...string) (rows string) {
	for i, line := range lines {
		rows += fmt.Sprintf(`<row r="%d">`, i+1)
		for j, cell := range strings.Split(line, "|") {
			if _, err := strconv.ParseFloat(cell, 64); err == nil {
				rows += fmt.Sprintf(`<c r="%c%d"><v>%s</v></c>`, 'A'+j, i+1, cell)
			} else if cell != "" {
				rows += fmt.Sprintf(`<c r="%c%d" t="inlineStr"><is><t>%s</t></is></c>`, 'A'+j, i+1, html.EscapeString(cell))
			}
		}
		rows += "</row>"
	}
	return rows
}

// book is a workbook. Its first three fields are the XML inside workbookPr, sst and styleSheet.
type book struct {
	settings, strings, styles string
	// sheets has names and rows, in turn. A name that starts with a dot is that of a hidden sheet.
	sheets []string
}

func workbookOf(namesAndRows ...string) string { return zipOf(book{sheets: namesAndRows}.parts()...) }

func (b book) parts() (parts []string) {
	const relationship = `<Relationship Id="%s" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/%s" Target="%[1]s.xml"/>`
	relationships := fmt.Sprintf(relationship, "strings", "sharedStrings") + fmt.Sprintf(relationship, "styles", "styles")
	tabs := ""
	for sheet := range slices.Chunk(b.sheets, 2) {
		id := fmt.Sprint("sheet", len(parts))
		state := "visible"
		if strings.HasPrefix(sheet[0], ".") {
			state = "hidden"
		}
		tabs += fmt.Sprintf(`<sheet name="%s" state="%s" r:id="%s"/>`, sheet[0], state, id)
		relationships += fmt.Sprintf(relationship, id, "worksheet")
		parts = append(parts, "xl/"+id+".xml", "<worksheet><sheetData>"+sheet[1]+"</sheetData></worksheet>")
	}
	return append(parts,
		"xl/workbook.xml", `<workbook xmlns:r="r"><workbookPr `+b.settings+"/><sheets>"+tabs+"</sheets></workbook>",
		"xl/_rels/workbook.xml.rels", "<Relationships>"+relationships+"</Relationships>",
		"xl/strings.xml", "<sst>"+b.strings+"</sst>",
		"xl/styles.xml", "<styleSheet>"+b.styles+"</styleSheet>")
}
