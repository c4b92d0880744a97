// Package recognise finds each file's format by its content, has it parsed,
// and works out the role that it plays among the others.
package recognise

import (
	"errors"
	"fmt"

	"rbmp/internal/base/limit"
	"rbmp/internal/read/source"
	"rbmp/internal/read/text"
)

// Encoding says how a format's bytes are prepared for it.
type Encoding int

const (
	// Text is decoded to UTF-8, with a note if its code page had to be guessed.
	Text Encoding = iota
	// XML is decoded likewise, with no note, since it may declare its code page.
	XML
	// Binary is left as it is.
	Binary
)

// Format is one row of a Table. It has either Refuse, or Is with Members or some parsers.
type Format struct {
	Encoding Encoding
	// Refuse returns advice for a file that is known and is not read, or else nil.
	Refuse func(source.File) error
	// Is and Holds may get only the head of a file.
	Is    func(data []byte) bool
	Holds func(data []byte) source.Holds

	// Members lists the files, sheets or layers inside a file.
	Members func(source.File, *source.Unpacked) ([]source.Member, error)
	// Archive is set if those are files, several of which may be the parts of one table.
	Archive bool
	// Extension marks the main file of a format that comes in several. Those that are
	// named like it, but end in one of Parts or Extras, belong to it. Only the Parts are read.
	Extension     string
	Parts, Extras []string

	Streets   func(source.File, *source.Report) (source.Content, error)
	Points    func(source.File, source.Wanted) (*source.Points, error)
	Positions func(source.File, source.Wanted) (*source.Positions, error)
	Trips     func(source.File, source.Wanted) (*source.Trips, error)
	// Columns returns those of a table of trips, from the head of its file.
	Columns func(data []byte) []string
}

// Table lists formats in the order in which they are tried, the binary ones first.
type Table []Format

func checkSize(f source.File) error {
	if len(f.Data) > limit.FileBytes {
		return fmt.Errorf("the file is larger than the limit of %d MB", limit.FileBytes>>20)
	}
	return nil
}

// find returns a file's format, and the file as that format's parsers expect it.
func (t Table) find(f source.File) (Format, source.File, error) {
	if err := checkSize(f); err != nil {
		return Format{}, f, err
	}
	decoded := false
	for _, format := range t {
		var err error
		if format.Encoding != Binary && !decoded {
			f.Data, f.CodePage, err = text.Decode(f.Data)
			decoded = true
		}
		if err == nil && format.Refuse != nil {
			err = format.Refuse(f)
		}
		if err != nil || (format.Is != nil && format.Is(f.Data)) {
			return format, f, err
		}
	}
	return Format{}, f, errors.New("the file is in no format that can be read")
}

// load unpacks an item, and finds its format.
func (t Table) load(it *item) (Format, source.File, error) {
	f, err := it.open()
	if err != nil {
		return Format{}, f, err
	}
	return t.find(f)
}

func (format Format) codePageNotes(f source.File) []string {
	if !f.CodePage || format.Encoding != Text {
		return nil
	}
	const guessed = "The text of %s is not UTF-8. It was read as Windows-1252, which keeps numbers and ids apart but may garble names."
	return []string{fmt.Sprintf(guessed, text.FileName(f.Name))}
}

// content reads an item that is offered as a network or as a part of one.
func (t Table) content(it *item, report *source.Report) (source.Content, error) {
	format, f, err := t.load(it)
	if err != nil {
		return source.Content{}, text.InFile(it.name, err)
	}
	content, err := format.Streets(f, report)
	report.Notes = append(report.Notes, format.codePageNotes(f)...)
	report.Warnings = append(report.Warnings, f.Warnings...)
	if n := content.Network; n != nil && n.Credit == "" && format.Encoding != Binary {
		n.Credit = source.CreditIn(f.Data)
	}
	return content, text.InFile(it.name, err)
}
