package town

import (
	"regexp"
	"strings"
	"testing"

	"rbmp/internal/app/param"
	"rbmp/internal/read/street"
)

func TestAreasAreReadAndCapped(t *testing.T) {
	for text, want := range map[string]bool{
		"51.97,4.32,52.03,4.41":         true,
		"51.97,4.32,52.03,4.41,r101":    true,
		"-33.95,-70.7,-33.9,-70.6":      true,
		"0,0,0.179,0.179":               true,  // 396 km²
		"0,0,0.181,0.181":               false, // 405 km²
		"0,0,0.001,0.5":                 false, // small, but 56 km long
		"52.03,4.41,51.97,4.32":         false,
		"51.97,4.32,51.97,4.41":         false,
		"89.99,0,90.01,1":               false,
		"0,179.95,0.1,180.05":           false,
		"51.97,4.32,52.03":              false,
		"51.97,4.32,52.03,NaN":          false,
		"51.97,4.32,52.03,4.41,r0":      false,
		"51.97,4.32,52.03,4.41,r1);out": false,
		"":                              false,
	} {
		area, ok := ParseArea(text)
		if ok != want || ok && area.String() != text {
			t.Errorf("%q gives %v, %v", text, area, ok)
		}
	}
}

func FuzzParseArea(f *testing.F) {
	f.Add("51.97,4.32,52.03,4.41,r101")
	f.Fuzz(func(t *testing.T, text string) {
		area, ok := ParseArea(text)
		if again, _ := ParseArea(area.String()); ok && again != area {
			t.Errorf("%q gives %v, and that gives %v", text, area, again)
		}
	})
}

func TestASquareIsAsWideAsItIsHigh(t *testing.T) {
	for _, latitude := range []float64{0, -34, 52, 78} {
		if extent := Square(latitude, 10, 5).Extent(); extent != "5\u00a0×\u00a05\u00a0km" {
			t.Errorf("at %v° it is %s", latitude, extent)
		}
	}
}

func TestTheQueryAsksForWhatTheReaderKeeps(t *testing.T) {
	area, _ := ParseArea("51.97,4.32,52.03,4.41,r101")
	query := area.Query()
	if !strings.Contains(query, "area(id:3600000101)") || !strings.Contains(query, "(51.97,4.32,52.03,4.41)") {
		t.Errorf("the boundary or the box is missing from %s", query)
	}
	asked := regexp.MustCompile(regexp.MustCompile(`"highway"~"(.*?)"`).FindStringSubmatch(query)[1])
	for highway := range strings.FieldsSeq("motorway motorway_link trunk trunk_link primary primary_link secondary secondary_link " +
		"tertiary tertiary_link unclassified residential living_street service track footway cycleway pedestrian construction") {
		if asked.MatchString(highway) != street.IsRoad(highway) {
			t.Errorf("the query and the reader disagree on %s", highway)
		}
	}
}

func TestALinkWithOnlyAnAreaIsGivenAFile(t *testing.T) {
	for given, added := range map[string]string{
		"#plan?m=5":               "",
		"#plan?file=x.osm&area=1": "",
		"#plan?area=1":            "&file=a+town.osm",
		"#network?area=1":         "&file=a+town.osm&by=counts",
		"#network?area=1&mu=0.01": "&file=a+town.osm",
	} {
		link, _ := param.ParseLink(given)
		Complete(&link)
		if link.String() != given+added {
			t.Errorf("%s opens as %s", given, link)
		}
	}
}
