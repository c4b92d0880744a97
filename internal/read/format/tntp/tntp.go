// Package tntp reads the networks and the matrices of the Transportation Networks for Research collection.
package tntp

import (
	"bytes"
	"cmp"
	"errors"
	"strconv"
	"strings"

	"rbmp/internal/base/limit"
	"rbmp/internal/base/number"
	"rbmp/internal/read/format/tabular"
	"rbmp/internal/read/source"
	"rbmp/internal/read/table"
	"rbmp/internal/read/text"
)

// standardColumns is the order that the format lays down.
var standardColumns = []string{"init_node", "term_node", "capacity", "length", "free_flow_time", "b", "power", "speed", "toll", "link_type"}

// Is looks for the metadata that opens the file.
func Is(data []byte) bool {
	head := bytes.ToUpper(data[:min(len(data), 4096)])
	return bytes.Contains(head, []byte("<END OF METADATA>")) || bytes.Contains(head, []byte("<NUMBER OF ")) ||
		bytes.Contains(head, []byte("<FIRST THRU NODE>"))
}

// Holds tells a file of links from one of trips between zones.
func Holds(data []byte) source.Holds {
	switch _, _, err := readMetadata(string(data[:min(len(data), source.HeadBytes)])); {
	case errors.Is(err, errTripsFile):
		return source.HoldsTrips
	case err != nil:
		return source.HoldsUnknown
	}
	return source.HoldsStreets
}

// metadata is what comes before the first link.
type metadata struct {
	firstThrough, links int
	header              table.Header
	unit                string
	lines               int
}

// Streets reads a file of links.
func Streets(f source.File, report *source.Report) (source.Content, error) {
	head, body, err := readMetadata(string(f.Data))
	if err != nil {
		return source.Content{}, err
	}
	t, err := table.Under(head.header, body, head.lines).Read(limit.Segments)
	if err != nil {
		return source.Content{}, err
	}
	n, err := tabular.Links(f.Name, t, report)
	if err != nil {
		return source.Content{}, err
	}
	n.Format = "TNTP"
	tabular.UseTNTPTimes(n)
	n.Unit = cmp.Or(n.Unit, head.unit)
	for i := range n.Links {
		n.Links[i].Direction = source.Directed
	}
	if head.links > 0 && head.links != t.Rows {
		report.Warn("The metadata of %s promises %s, but the file has %s.", text.FileName(f.Name), number.Counted(head.links, "link"), number.Count(t.Rows))
	}
	return source.Content{Network: n}, omitZones(n, head.firstThrough, report)
}

func readMetadata(content string) (head metadata, body string, err error) {
	const longest = 10_000 // lines
	for body = content; body != "" && head.lines < longest; head.lines++ {
		line, rest, _ := strings.Cut(body, "\n")
		switch line = strings.TrimSpace(line); {
		case strings.HasPrefix(line, "<"):
			if err := head.readTag(line); err != nil {
				return head, "", err
			}
		case isOrigin(line) && !strings.Contains(strings.ToLower(line), "dest"):
			return head, "", errTripsFile
		case line != "" && line[0] >= '0' && line[0] <= '9':
			head.fitHeader(line)
			return head, body, nil
		default:
			if h := head.readNames(line); tabular.HasEnds(h) {
				head.header = h
			}
		}
		body = rest
	}
	return head, "", errors.New("this TNTP file has no links")
}

var errTripsFile = errors.New("this is a TNTP trips file, which counts trips between zones; load the file whose name ends in _net.tntp")

func (h *metadata) readTag(line string) error {
	tag, value, _ := strings.Cut(line[1:], ">")
	var count *int
	switch strings.ToUpper(strings.TrimSpace(tag)) {
	case "TOTAL OD FLOW":
		return errTripsFile
	case "ORIGINAL HEADER":
		h.readNames(value)
		return nil
	case "FIRST THRU NODE":
		count = &h.firstThrough
	case "NUMBER OF LINKS":
		count = &h.links
	default:
		return nil
	}
	value, _, _ = strings.Cut(value, "~")
	value = strings.TrimSpace(value)
	var err error
	if *count, err = strconv.Atoi(source.CanonicalID(value)); err != nil {
		return text.Errorf(h.lines+1, "%s is followed by %s, not by a whole number", text.Quote("<"+tag+">"), text.Quote(value))
	}
	return nil
}

// readNames cuts a comment into names, at tabs if it has any, and keeps the
// unit of the length among them.
func (h *metadata) readNames(comment string) table.Header {
	const longest = 4096
	comment = strings.Trim(comment[:min(len(comment), longest)], "~; \t")
	names := strings.Fields(comment)
	if strings.Contains(comment, "\t") {
		names = nil
		for name := range strings.SplitSeq(comment, "\t") {
			name = strings.TrimSpace(name)
			if name != "" {
				names = append(names, name)
			}
		}
	}
	header := table.NewHeader(names)
	if _, unit := header.Measure("length"); unit != "" {
		h.unit = unit
	}
	return header
}

// fitHeader falls back on the standard order unless the file names each column.
func (h *metadata) fitHeader(firstLink string) {
	const most = 100
	width := 0
	for range strings.FieldsSeq(strings.TrimSuffix(firstLink, ";")) {
		width++
	}
	if length, _ := h.header.Measure(source.LengthKeys...); length >= 0 && len(h.header) == width {
		return
	}
	h.header = table.NewHeader(standardColumns)
	for len(h.header) < min(width, most) {
		h.header = append(h.header, table.NewName("column "+strconv.Itoa(len(h.header)+1)))
	}
}

// omitZones marks the links that touch a zone. They stand for all the streets
// of a district, and would be short cuts across it.
func omitZones(n *source.Network, firstThrough int, report *source.Report) error {
	isZone := make([]bool, len(n.Nodes.IDs))
	zones := 0
	for id, node := range n.Nodes.IDs {
		if value, err := strconv.Atoi(id); err == nil && value < firstThrough && firstThrough > 1 {
			isZone[node], n.Nodes.ZoneOf[node] = true, id
			zones++
		}
	}
	connectors := 0
	for i, link := range n.Links {
		if isZone[link.From] || isZone[link.To] {
			n.Links[i].Omitted = true
			connectors++
		}
	}
	if connectors == len(n.Links) {
		return errors.New("every link touches a zone (a node below FIRST THRU NODE), so no street is left; set FIRST THRU NODE to 1 to keep them")
	}
	if zones > 0 {
		report.Note("%s and %s were left out, since they would be short cuts.", number.Counted(zones, "zone"), number.Counted(connectors, "connector"))
	}
	return nil
}
