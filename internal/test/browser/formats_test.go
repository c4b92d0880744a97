//go:build !js

package browser

import (
	"net/http"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"

	"rbmp/internal/site"
	"rbmp/internal/test/testkit"
)

func (p *page) heavyFetches() (count int) {
	p.server.change(func(s *server) {
		count = len(slices.DeleteFunc(slices.Clone(s.served), func(name string) bool { return path.Base(name) != "heavy.wasm" }))
	})
	return count
}

func TestEachFormatLoads(t *testing.T) {
	p := open(t, "#network?m=3&n=4&trials=5")
	content := func(name string) []byte { return testkit.Must(os.ReadFile(fixtures(name)[0])) }
	zipped := site.Files{"gis/town.shp": content("town.shp"), "gis/town.dbf": content("town.dbf"), "gis/town.prj": content("town.prj")}
	for _, paths := range [][]string{
		fixtures("town.shp", "town.shx", "town.dbf", "town.prj"), fixtures("town.xlsx"), fixtures("town.kml"),
		fixtures("overpass.json"), fixtures("matsim.xml"),
		{p.write("town.zip", string(zipped.Zip()))},
		{p.write("town.kmz", string(site.Files{"doc.kml": content("town.kml")}.Zip()))},
		{p.write("town.osm.gz", string(site.Gzip(content("town.osm"))))},
		fixtures("town.osm.pbf"), fixtures("town.gpkg"),
	} {
		if p.heavyFetches() > 0 {
			t.Errorf("the heavy readers were fetched before %s", paths[0])
		}
		p.upload("file", paths...)
		p.says(".loaded", filepath.Base(paths[0]))
		p.about("length", townLength)
	}
}

func TestRealFilesOfEachFormatLoad(t *testing.T) {
	runBeside(t)
	for _, row := range []struct {
		files  string
		metres float64
	}{
		{"shapefile/geodanet_streets.shp shapefile/geodanet_streets.dbf shapefile/geodanet_streets.prj", 31829},
		{"shapefile/groenlo.shp shapefile/groenlo.dbf shapefile/groenlo.prj", 212709},
		{"kml/groenlo.kml", 35393},
		{"geopackage/kamppi.gpkg", 63822},
		{"osm/helsinki.osm.pbf", 20207},
		{"osm/shutesbury_overpass.json", 76312},
		{"matsim/mielec.xml", 131614},
	} {
		names := strings.Fields(row.files)
		t.Run(names[0], func(t *testing.T) {
			var paths []string
			for _, name := range names {
				paths = append(paths, testkit.DataFile(t, name))
			}
			// The reference takes every way as a two-way street, as a link does, and joins no near misses.
			p := open(t, "#network?m=3&n=4&trials=5&unit=m&near-misses=keep&file="+path.Base(names[0]))
			p.upload("file", paths...)
			p.about("length", row.metres)
		})
	}
}

func TestLayersAreChosenFromMenus(t *testing.T) {
	p := open(t, "#network?m=3&n=4&trials=5")
	p.upload("file", fixtures("town.gpkg")...)
	if !p.visible("[name=layer]") {
		t.Fatal("there is no menu of layers")
	}
	p.choose("layer", "lanes<i>")
	p.about("length", 500)
	p.openTab("plan")
	p.about("length", 500)
	p.choose("layer", "roads")
	p.choose("mode", "match")
	p.upload("demand", fixtures("town.gpkg")...)
	p.upload("supply", fixtures("town.gpkg")...)
	p.choose("demand-layer", "riders")
	p.choose("supply-layer", "depots")
	p.about("total", 500)
	p.choose("supply-count", "capacity")
	p.about("total", 300)

	p.upload("file", fixtures("town.geojson")...)
	p.about("total", 300)
	if p.visible("[name=layer]") {
		t.Error("the menu of layers outlasts its file")
	}
}

func TestHeavyReadersAreFetchedOnDemandAndKept(t *testing.T) {
	p := openInstalled(t, "#network?m=3&n=4&trials=5")
	p.upload("file", fixtures("town.geojson")...)
	if p.heavyFetches() > 0 {
		t.Error("the heavy readers were fetched ahead of need")
	}

	p.refuse("heavy.wasm")
	p.upload("file", fixtures("town.gpkg")...)
	p.says(".problem", "did not download (error 503)")
	p.lists("Your streets: town.geojson")

	// The second attempt stalls halfway, which the bar must show.
	rest := make(chan struct{})
	p.server.change(func(s *server) {
		s.intercept = func(name string, w http.ResponseWriter) bool {
			if path.Base(name) != "heavy.wasm" {
				return false
			}
			half := len(built[name]) / 2
			_, _ = w.Write(built[name][:half])
			w.(http.Flusher).Flush()
			select {
			case <-rest:
			case <-t.Context().Done():
			}
			_, _ = w.Write(built[name][half:])
			return true
		}
	})
	p.click(`[data-action="load-again"]`)
	p.await(`$("#fetching").checkVisibility() && Math.abs($("#fetching progress").value - 0.5) < 0.01`)
	close(rest)
	p.settle()
	p.lists("Your streets: town.gpkg")
	if p.visible(".retry") || eval[bool](p, `$("#fetching").checkVisibility()`) {
		t.Error("the button or the bar is still on show")
	}

	p.server.change(unplug)
	p.reload()
	p.upload("file", fixtures("town.gpkg")...)
	p.about("length", townLength)
}

func TestTheOneFileCopySaysWhatItCannotRead(t *testing.T) {
	p := newVisitor(t)
	p.do(chromedp.Navigate("file://" + p.write("copy.html", string(built["rbmp-offline.html"])) + "#network?trials=5"))
	p.settle()
	p.upload("file", fixtures("town.gpkg")...)
	p.says(".problem", "the one-file copy leaves them out")
	p.upload("file", fixtures("town.shp", "town.prj")...)
	p.about("length", townLength)
}
