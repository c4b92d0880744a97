//go:build !js

package browser

import (
	"strings"
	"testing"

	"rbmp/internal/test/testkit"
)

func TestZonesAreSortedOutAndRemediesApplied(t *testing.T) {
	p := open(t, "#fleet?edges=60&topology=town&rate=300&trials=2&vehicles=8")
	const areas = "id,name,wkt\n1,<b>South</b>,\"POLYGON ((9.9 49.9, 10.1 49.9, 10.1 50.01, 9.9 50.01))\"\n" +
		"2,North,\"POLYGON ((9.9 50.01, 10.1 50.01, 10.1 50.1, 9.9 50.1))\"\n"
	p.drop("h1", p.write("areas.csv", areas), p.write("roads.csv", "wkt\n\"LINESTRING (10 50, 10.01 50.02)\"\n"),
		p.write("day.csv", "time,from_zone,to_zone\n"+strings.Repeat("2024-01-16T14:00Z,1,2\n2024-01-16T14:15Z,2,1\n", 6)))
	p.lists("Your streets: roads.csv; Your trips: day.csv; Your zones: areas.csv")
	p.says(".answer", "12 trips")
	p.says(".warnings", "rounded to 15 minutes")
	p.click(".warnings .remedy")
	p.await(`location.hash.includes("spread=15")`)
	p.settle()
	if p.count(".warnings") > 0 {
		t.Errorf("after the remedy, the page still warns: %s", p.text(".warnings"))
	}
	p.follow(p.fragment() + "&map=zones&time-zone=America/Chicago")
	p.says(`[data-slot="assumptions"]`, "from 2024-01-16 08:00:00")
	p.await(`$$('%s [fill-rule="evenodd"]').length == 2`, fleetMap)
}

func TestADayOfNewYorksTaxis(t *testing.T) {
	var paths []string
	for name := range strings.FieldsSeq("green_tripdata_2022-01.parquet manhattan.shp manhattan.prj taxi_zones.shp taxi_zones.dbf taxi_zones.prj") {
		paths = append(paths, testkit.DataFile(t, "trips/nyc/"+name))
	}
	p := open(t, smallFleet+"&vehicles=60")
	p.enter("trials", "1")
	p.choose("requests", "trips")
	p.enter("from", "2022-01-12")
	p.enter("to", "2022-01-13")
	p.drop("h1", paths...)
	p.await(`/for 1,1[4-7]\d trips|with 1,1[4-7]\d trips/.test($(".answer")?.textContent)`)
	p.await(`$(".warnings").textContent.includes("set the speed to 16")`)
}
