// Package workbook turns each sheet of an .xlsx workbook into a table of text,
// with one line for each row, so that a sheet can be whatever a CSV file can.
package workbook

import (
	"encoding/xml"
	"errors"
	"path"
	"slices"
	"strings"

	"rbmp/internal/read/format/archive"
	"rbmp/internal/read/source"
	"rbmp/internal/read/xmlwalk"
)

const mainPart = "xl/workbook.xml"

var errDamaged = errors.New("the workbook is damaged; open it in a spreadsheet program and save it again")

// Is reports a zip file that holds a workbook.
func Is(data []byte) bool {
	if !archive.IsZip(data) {
		return false
	}
	parts, _ := archive.Zip(source.File{Data: data}, nil)
	return slices.ContainsFunc(parts, func(part source.Member) bool { return part.Name == mainPart })
}

// book is what the sheets have in common.
type book struct {
	// parts go by their path in lower case.
	parts map[string]source.Member
	// strings are the texts that cells refer to by number.
	strings []string
	// styles say what a number stands for in the cells of each style.
	styles []style
	// from1904 is set if days count from 1904, as on old Macs.
	from1904 bool
	unpacked *source.Unpacked
}

// Sheets lists the sheets in the order of their tabs.
func Sheets(f source.File, unpacked *source.Unpacked) ([]source.Member, error) {
	parts, err := archive.Zip(f, unpacked)
	if err != nil {
		return nil, err
	}
	b := &book{parts: map[string]source.Member{}, unpacked: unpacked}
	for _, part := range parts {
		b.parts[strings.ToLower(part.Name)] = part
	}
	paths, err := b.readRelationships()
	if err != nil {
		return nil, err
	}
	var sheets []source.Member
	err = b.walk(mainPart, elements(func(e xml.StartElement) {
		switch e.Name.Local {
		case "workbookPr": // Excel may write a second, for its extensions
			b.from1904 = b.from1904 || source.IsYes(xmlwalk.Attribute(e, "date1904"))
		case "sheet":
			if part, ok := b.parts[paths[xmlwalk.Attribute(e, "id")]]; ok {
				sheet := b.sheet(xmlwalk.Attribute(e, "name"), part)
				sheet.Hidden = slices.Contains([]string{"hidden", "veryHidden"}, xmlwalk.Attribute(e, "state"))
				sheets = append(sheets, sheet)
			}
		}
	}))
	return sheets, err
}

// readRelationships reads the shared strings and the styles, and returns the path of each sheet by its id.
func (b *book) readRelationships() (sheets map[string]string, err error) {
	sheets = map[string]string{}
	var stringsPart, stylesPart string
	err = b.walk("xl/_rels/workbook.xml.rels", elements(func(e xml.StartElement) {
		target, isAbsolute := strings.CutPrefix(strings.ToLower(xmlwalk.Attribute(e, "Target")), "/")
		if !isAbsolute {
			target = path.Join("xl", target)
		}
		switch path.Base(xmlwalk.Attribute(e, "Type")) {
		case "worksheet":
			sheets[xmlwalk.Attribute(e, "Id")] = target
		case "sharedStrings":
			stringsPart = target
		case "styles":
			stylesPart = target
		}
	}))
	if _, ok := b.parts[stringsPart]; ok && err == nil {
		err = b.walk(stringsPart, &stringsReader{book: b})
	}
	if _, ok := b.parts[stylesPart]; ok && err == nil {
		err = b.walk(stylesPart, &stylesReader{book: b, custom: map[string]style{}})
	}
	return sheets, err
}

func (b *book) walk(name string, h xmlwalk.Handler) error {
	part, ok := b.parts[name]
	if !ok {
		return errDamaged
	}
	data, err := part.Open()
	if err != nil {
		return err
	}
	if xmlwalk.WalkRaw(data, h) != nil {
		return errDamaged // the line of an inner part would mean nothing to the user
	}
	return nil
}

// elements handles XML that has all its data in attributes.
type elements func(xml.StartElement)

func (visit elements) Start(e xml.StartElement, _ int) error {
	visit(e)
	return nil
}

func (elements) End(string, []byte) error { return nil }

// richText joins the runs of a text, less the phonetic hints that Japanese workbooks add.
type richText struct {
	text   []byte
	inHint bool
}

func (r *richText) start(name string) { r.inHint = r.inHint || name == "rPh" }

func (r *richText) end(name string, content []byte) {
	if name == "t" && !r.inHint {
		r.text = append(r.text, content...)
	}
	r.inHint = r.inHint && name != "rPh"
}

// take returns the text so far, and starts the next.
func (r *richText) take() string {
	text := string(r.text)
	r.text = r.text[:0]
	return text
}

type stringsReader struct {
	book *book
	richText
}

func (r *stringsReader) Start(e xml.StartElement, _ int) error {
	r.start(e.Name.Local)
	return nil
}

func (r *stringsReader) End(name string, content []byte) error {
	r.end(name, content)
	if name == "si" {
		r.book.strings = append(r.book.strings, textCell(r.take()))
	}
	return nil
}
