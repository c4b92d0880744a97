//go:build !js

package browser

import (
	"strings"
	"testing"

	"github.com/chromedp/cdproto/storage"
)

const noDatabase = `indexedDB.databases().then((all) => all.length == 0)`

func (p *page) keepFiles() {
	p.Helper()
	p.click(`[data-action="keep"]`)
	p.await(`$(".kept").checkVisibility()`)
}

// awaitStored waits until what the page has stored under a key mentions some text.
func (p *page) awaitStored(key, text string) {
	p.Helper()
	p.await(`indexedDB.databases().then(([{ name }]) => new Promise((resolve) => (indexedDB.open(name).onsuccess = ({ target: { result: db } }) =>
		(db.transaction("kept").objectStore("kept").get(%q).onsuccess = (e) => (db.close(), resolve(String(e.target.result).includes(%q)))))))`, key, text)
}

func TestFilesAreKeptOnlyOnRequestAndCanBeForgotten(t *testing.T) {
	p := open(t, "#plan")
	if p.visible(`[data-action="keep"]`) {
		t.Error("there is nothing to keep yet")
	}
	p.drop("h1", fixtures("town.shp", "town.prj", "riders.csv")...)
	if !eval[bool](p, noDatabase) {
		t.Error("something was stored unasked")
	}
	p.keepFiles()
	p.upload("supply", fixtures("depots.csv")...)
	p.choose("unit", "km")
	p.awaitStored("files", "depots.csv")
	p.awaitStored("choices", "unit=km")
	p.reload()
	p.about("total", 0.5)
	p.lists("Your streets: town.shp, town.prj; Riders: riders.csv; Vehicles: depots.csv")

	p.visit("#line")
	p.await(`document.documentElement.hasAttribute("data-kept")`)
	p.openTab("network")
	p.about("length", townLength/1000.0)

	p.click(`[data-action="forget"]`)
	p.await(noDatabase)
	p.reload()
	p.says(".problem", "This link needs town.shp")
}

func TestStorageThatIsFullOrRefusedIsReported(t *testing.T) {
	for cause, obstruct := range map[string]func(*page){
		"its storage is full": func(p *page) {
			call(p, storage.OverrideQuotaForOrigin, storage.OverrideQuotaForOriginParams{Origin: p.server.URL, QuotaSize: new(1.0)})
		},
		"does not let this site": func(p *page) {
			eval[bool](p, `(indexedDB.open = () => { throw new DOMException("blocked", "SecurityError"); }, true)`)
		},
	} {
		p := newVisitor(t) // so that no other test is left with the quota
		p.visit("#network?trials=20")
		p.settle()
		p.upload("file", fixtures("town.geojson")...)
		obstruct(p)
		p.click(`[data-action="keep"]`)
		p.await(`$("#notice p").textContent.includes(%q)`, cause)
		p.about("length", townLength)
		if p.visible(".kept") {
			t.Errorf("the files are said to be kept, though %s", cause)
		}
	}
}

func TestCopyingSaysWhenTheLinkNeedsFiles(t *testing.T) {
	p := open(t, "#network?file=example/streets.geojson&m=5&n=6&trials=20")
	eval[bool](p, `(navigator.clipboard.writeText = async () => {}, true)`)
	copyBy := func(action string) (notice string) {
		p.click(`[data-action="` + action + `"]`)
		p.await(`$('[data-action=%q][data-copied]')`, action)
		return p.text("#notice p")
	}
	if notice := copyBy("copy-link"); notice != "" {
		t.Errorf("the site's own example needs nothing, but: %s", notice)
	}
	for _, action := range []string{"copy-embed", "copy-link"} {
		p.upload("file", fixtures("town.geojson")...)
		p.await(`!$("[data-copied]")`)
		if notice := copyBy(action); !strings.Contains(notice, "will be asked for town.geojson") {
			t.Errorf("%s gives the notice %q", action, notice)
		}
	}
}
