// Package reply reads what Nominatim and Overpass answer, and words it for the user.
// Its buttons say what they do in data-town, which wasm/page/town.go acts on.
package reply

import (
	"bytes"
	"fmt"
	"strings"

	"rbmp/internal/app/task"
	"rbmp/internal/app/town"
	"rbmp/internal/base/limit"
	"rbmp/internal/draw/markup"
)

// Judge does task.JudgeTownReply, given the content of the reply's body.
func Judge(r task.TownReply, body []byte) task.TownVerdict {
	if r.Area == "" {
		return judgeSearch(r, body)
	}
	return judgeStreets(r, body)
}

const again markup.HTML = `<button type="button" data-town="again">Try again</button>`

// refusal words a request that has no reply, or one with an error's status. It returns "" for any other.
func refusal(r task.TownReply, host string) string {
	switch {
	case r.Trouble == task.Unreachable:
		return fmt.Sprintf("No whole reply came from %s. The connection may be down, or the service may be turning requests away. "+
			"The next try waits until %.0f seconds have passed.", host, town.Pause.Seconds())
	case r.Trouble == task.Silent:
		return "There was no answer from " + host + " for too long, so the request was given up."
	case r.Trouble == task.Oversized:
		return "The reply from " + host + " was far longer than it should be, so it was stopped."
	case r.Status == 429:
		return fmt.Sprintf("Too many requests have reached %s from your network, as happens when a class shares one. "+
			"The next try waits until %.0f seconds have passed.", host, town.Pause.Seconds())
	case r.Status == 503 || r.Status == 504:
		return "The service at " + host + " is too busy just now. It often has room a minute later."
	case r.Status == 403 || r.Status == 406:
		return fmt.Sprintf("The service at %s does not accept requests from this site or network just now (error %d).", host, r.Status)
	case r.Status != 200:
		return fmt.Sprintf("The service at %s answered with error %d.", host, r.Status)
	}
	return ""
}

func judgeStreets(r task.TownReply, body []byte) task.TownVerdict {
	area, _ := town.ParseArea(r.Area) // it came from a fetchButton
	chosen := download{File: r.Name, Area: area}
	cause, remedy := refusal(r, r.StreetsHost), again
	remark := errorRemark(body)
	switch {
	case r.Trouble == task.Oversized:
		cause = fmt.Sprintf("The streets passed the limit of %d MB for a file, so the download was stopped.", limit.FileBytes>>20)
		remedy = smaller(chosen)
	case strings.Contains(remark, "duplicate_query"):
		cause = "The service at " + r.StreetsHost + " has just been asked for these same streets several times, as happens when a class fetches one town, " +
			"and refuses more for about a minute and a half. Someone who has the town can press “Download these streets” and share the file. " +
			"Drop that on this page."
	case cause != "":
	case remark != "":
		cause = "The service at " + r.StreetsHost + " could not finish, so its reply was not used. It said: “" + remark + "”"
		remedy += smaller(chosen)
	case len(bytes.TrimSpace(body)) == 0:
		cause = "The reply from " + r.StreetsHost + " was empty."
	case !bytes.Contains(body[:min(len(body), 1000)], []byte("<osm ")):
		cause = "The reply from " + r.StreetsHost + " was not map data. A network that wants you to sign in can cause this."
	case !bytes.HasSuffix(bytes.TrimSpace(body), []byte("</osm>")):
		cause = "The reply from " + r.StreetsHost + " was cut short, so it was not used."
	case bytes.Contains(body, []byte("<way ")):
		return task.TownVerdict{Usable: true}
	case area.Boundary != 0:
		// Overpass has no area for some boundaries, and then finds nothing in them.
		chosen.Area.Boundary = 0
		return failure("No streets were found within this boundary, which the service may not know.",
			fetchButton(chosen, "Fetch the box around it"), r.StreetsHost, chosen.Area.Query())
	default:
		return task.TownVerdict{Shown: `<p class="town-cause">OpenStreetMap has no drivable streets in this area. Try a town nearby.</p>`}
	}
	return failure(cause, remedy, r.StreetsHost, area.Query())
}

// entities undoes XML's escapes. Package html would bring its table of thousands more.
var entities = strings.NewReplacer("&quot;", `"`, "&apos;", "'", "&lt;", "<", "&gt;", ">", "&amp;", "&")

// errorRemark returns the error that Overpass wrote in a reply, or "". That is in a remark, or in a web page
// if no data had yet been sent. Both begin with a tag, which no street's name can hold.
func errorRemark(body []byte) string {
	for _, opening := range []string{"<remark>", "Error</strong>:"} {
		if _, rest, found := bytes.Cut(body, []byte(opening)); found {
			remark, _, _ := bytes.Cut(rest[:min(len(rest), 1000)], []byte("<"))
			return shorten(entities.Replace(string(remark)), 200)
		}
	}
	return ""
}

// shorten puts text on one line of at most so many letters.
func shorten(text string, most int) string {
	letters := []rune(strings.Join(strings.Fields(text), " "))
	if len(letters) > most {
		return string(letters[:most-1]) + "…"
	}
	return string(letters)
}

// smaller offers the middle of an area that was too much for the service or the page.
func smaller(t download) markup.HTML {
	if width, height := t.Area.Km(); width*height < 2*squareKm*squareKm {
		return ""
	}
	middle := centre(t.name(), (t.Area.South+t.Area.North)/2, (t.Area.West+t.Area.East)/2)
	return fetchButton(middle, markup.F("Fetch only the middle %s", middle.Area.Extent()))
}

// failure shows a cause, the buttons that ask a host again, and how to get the file without this page.
func failure(cause string, remedy markup.HTML, host, query string) task.TownVerdict {
	var shown markup.Builder
	shown.F(`<p class="town-cause">%s</p>`, cause)
	if remedy != "" {
		shown.F(`<div class="town-remedy">%s<span class="hint">This asks %s.</span></div>`, remedy, host)
	}
	first := ""
	if query == town.MapQuery() {
		first = ", move its map to your town,"
	}
	shown.F(`<h3>Or get the file by hand</h3><ol>`+
		`<li>Open <a href="https://overpass-turbo.eu/" target="_blank" rel="noopener">overpass-turbo.eu</a>%s and paste in the query below.</li>`+
		`<li>Choose <b>Export</b>, and then <b>raw data directly from Overpass API</b>.</li>`+
		`<li>Close this box, and drop the saved file on the page.</li></ol>`+
		`<textarea readonly rows="7" aria-label="The query" spellcheck="false">%s</textarea>`+
		`<button type="button" data-town="copy">Copy the query</button>`, first, query)
	return task.TownVerdict{Shown: shown.HTML()}
}
