package osmmock

import (
	"fmt"
	"net/http"
	"regexp"
	"strings"
)

// The parts of Overpass's replies. A query that fails after the reply has begun still has the status 200.
const (
	Opening = `<?xml version="1.0" encoding="UTF-8"?>` + "\n" + `<osm version="0.6" generator="Overpass API">` + "\n" +
		"<note>The data is from www.openstreetmap.org, under ODbL.</note>\n"
	Closing  = "</osm>\n"
	TimedOut = `<remark> runtime error: Query timed out in &quot;query&quot; at line 3 after 91 seconds. </remark>` + "\n"
	// ErrorPage is what comes when a query fails before that.
	ErrorPage = `<?xml version="1.0" encoding="UTF-8"?><!DOCTYPE html><html><body>` +
		`<p><strong style="color:#FF0000">Error</strong>: runtime error: The server is probably too busy. </p></body></html>`
	// Duplicate comes with the status 200, in answer to a query that has just been asked too often.
	Duplicate = `<?xml version="1.0" encoding="UTF-8"?><!DOCTYPE html><html><body><p><strong style="color:#FF0000">Error</strong>: ` +
		`runtime error: open64: 0 Success /osm3s_osm_base Dispatcher_Client::request_read_and_idx::duplicate_query </p></body></html>`
)

// side is the number of junctions along each side of the grid.
const side = 12

// Streets returns the elements of a grid that fills a box. One street is one-way, and one junction has a bollard.
func Streets(south, west, north, east float64) string {
	var xml strings.Builder
	for i := range side * side {
		up, across := float64(i/side)/(side-1), float64(i%side)/(side-1)
		fmt.Fprintf(&xml, `<node id="%d" lat="%.7f" lon="%.7f">`, i+1, south+up*(north-south), west+across*(east-west))
		if i == 3*side+3 {
			xml.WriteString(`<tag k="barrier" v="bollard"/>`)
		}
		xml.WriteString("</node>\n")
	}
	for way := range 2 * side {
		fmt.Fprintf(&xml, `<way id="%d">`, way+1)
		for step := range side {
			node := way*side + step
			if way >= side {
				node = step*side + way - side
			}
			fmt.Fprintf(&xml, `<nd ref="%d"/>`, node+1)
		}
		if way == side/2 {
			xml.WriteString(`<tag k="oneway" v="yes"/>`)
		}
		xml.WriteString(`<tag k="highway" v="residential"/></way>` + "\n")
	}
	return xml.String()
}

var box = regexp.MustCompile(`\([-\d.]+,[-\d.]+,[-\d.]+,[-\d.]+\)`)

// interpret reads only the settings and the box of a query.
func interpret(w http.ResponseWriter, r *http.Request) {
	query := r.FormValue("data")
	var south, west, north, east float64
	_, err := fmt.Sscanf(box.FindString(query), "(%f,%f,%f,%f)", &south, &west, &north, &east)
	if err != nil || south > north || !strings.HasPrefix(query, "[out:xml]") || !strings.HasSuffix(query, ";") {
		Reply(http.StatusBadRequest, ErrorPage)(w, r)
		return
	}
	w.Header().Set("Content-Type", "application/osm3s+xml")
	Reply(http.StatusOK, Opening+Streets(south, west, north, east)+Closing)(w, r)
}
