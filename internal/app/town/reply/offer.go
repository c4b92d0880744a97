package reply

import (
	"strings"

	"rbmp/internal/app/param"
	"rbmp/internal/app/task"
	"rbmp/internal/app/town"
	"rbmp/internal/draw/markup"
)

// download is a town whose area has been read.
type download struct {
	File string
	Area town.Area
}

func (d download) name() string { return town.Town{File: d.File}.Name() }

// Offer does task.OfferTown.
func Offer(r task.TownReply) (task.TownVerdict, error) {
	area, ok := town.ParseArea(r.Area)
	if !ok || strings.Contains(r.Name, "/") {
		return task.TownVerdict{}, param.Blame("file", "The town in this link cannot be fetched. Its area must be south, west, north and east "+
			"in degrees, and at most %d km². Search for the town, or choose its file here.", town.MaxSquareKm)
	}
	named := download{r.Name, area}
	return task.TownVerdict{Usable: true, Shown: markup.F(
		`<p class="answer">This link uses the streets of <bdi>%s</bdi>.</p><div class="town-offer">%s`+
			`<p class="hint">This asks %s for OpenStreetMap’s streets in an area of %s. Nothing is sent until you press it.</p></div>`,
		named.name(), fetchButton(named, "Fetch the streets"), r.StreetsHost, area.Extent())}, nil
}

// fetchButton is the page's only source of queries. An area past the cap gets none.
func fetchButton(d download, label markup.HTML) markup.HTML {
	if !d.Area.Allowed() {
		return ""
	}
	return markup.F(`<button type="button" data-town="fetch" data-area="%s" data-file="%s" data-query="%s">%s</button>`,
		d.Area.String(), d.File, d.Area.Query(), label)
}
