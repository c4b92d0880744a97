package filehost

import (
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"rbmp/internal/app/param"
	"rbmp/internal/app/task"
	"rbmp/internal/base/unit"
	"rbmp/internal/site/example"
	"rbmp/internal/test/testkit"
)

func openExample(file param.File) ([]byte, error) {
	for _, f := range example.Files() {
		if f.Name == file.Key {
			return f.Data, nil
		}
	}
	return nil, errors.New("no such example")
}

func must[In, Out any](t *testing.T, job task.Task[In, Out], in In) Out {
	t.Helper()
	out, err := job.Run(t.Context(), New(openExample), in)
	if err != nil {
		t.Fatal(err)
	}
	return out
}

func only(file param.File) task.Side { return task.Side{Files: []param.File{file}} }

// corner is one street that runs 300 m east and then 400 m north, on a national grid.
func corner(u unit.Unit) task.Points {
	return task.Points{
		Recipe: task.Recipe{Topology: task.File, Unit: u, Files: []param.File{{Name: "streets", Text: `{"type":"FeatureCollection",
"crs":{"type":"name","properties":{"name":"EPSG:27700"}},
"features":[{"type":"Feature","geometry":{"type":"LineString","coordinates":[[1000,1000],[1300,1000],[1300,1400]]}}]}`}}},
		Demand: only(param.File{Name: "demand", Text: "id,x,y\n<b>x</b>,1100,990\n"}),
		Supply: only(param.File{Name: "supply", Text: "id,x,y\n\"@a,\"\"b\"\"\",1300,1900\n=1+1,1320,1100\n"}),
	}
}

type exported struct {
	CRS      struct{ Properties struct{ Name string } }
	Features []struct {
		Geometry struct {
			Type        string
			Coordinates json.RawMessage
		}
		Properties struct {
			Kind, ID, Demand, Supply string
			Distance                 float64
			Matched                  bool
		}
	}
}

func exportGeoJSON(t *testing.T, p task.Points) (e exported) {
	t.Helper()
	if err := json.Unmarshal([]byte(must(t, task.MatchGeoJSON, p)), &e); err != nil {
		t.Fatal(err)
	}
	return e
}

func TestCSVListsPairsThenTheUnmatched(t *testing.T) {
	onLine := task.Points{
		Recipe: task.Recipe{Topology: task.Line, Length: 1},
		Demand: only(param.File{Text: "5 -2.5 40"}), Supply: only(param.File{Text: "0 6"}),
	}
	for want, points := range map[string]task.Points{
		`[[demand supply distance demand_snap supply_snap unit] [<b>x</b> '=1+1 300 10 20 m] [ '@a,"b"   500 m]]`:   corner(""),
		`[[demand supply distance demand_position supply_position unit] [1 2 1 5 6 ] [2 1 2.5 -2.5 0 ] [3   40  ]]`: onLine,
	} {
		rows, err := csv.NewReader(strings.NewReader(must(t, task.MatchCSV, points))).ReadAll()
		if got := fmt.Sprint(rows); err != nil || got != want {
			t.Errorf("got %s, %v\nwant %s", got, err, want)
		}
	}
}

func TestGeoJSONIsInTheFilesOwnCoordinates(t *testing.T) {
	e := exportGeoJSON(t, corner("km"))
	got := e.CRS.Properties.Name
	for _, f := range e.Features {
		p := f.Properties
		got += fmt.Sprintf("\n%s %s%s%s %.3f %v %s %s", p.Kind, p.ID, p.Demand, p.Supply, p.Distance, p.Matched, f.Geometry.Type, f.Geometry.Coordinates)
	}
	const want = `EPSG:27700
pair <b>x</b>=1+1 0.300 false LineString [[1100,1000],[1300,1000],[1300,1100]]
demand <b>x</b> 0.000 true Point [1100,990]
supply @a,"b" 0.000 false Point [1300,1900]
supply =1+1 0.000 true Point [1320,1100]`
	if got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestExportedRoutesAreAsLongAsTheirDistances(t *testing.T) {
	e := exportGeoJSON(t, task.Points{
		Recipe: task.Recipe{Topology: task.File, Files: []param.File{{Key: "streets.geojson"}}},
		Demand: only(param.File{Key: "demand.csv"}), Supply: only(param.File{Key: "supply.csv"}),
	})
	if len(e.Features) != 12+12+16 {
		t.Fatalf("%d features", len(e.Features))
	}
	for _, f := range e.Features[:12] {
		var route [][2]float64
		if err := json.Unmarshal(f.Geometry.Coordinates, &route); err != nil {
			t.Fatal(err)
		}
		const east, north = 64_791, 111_314 // metres in a degree at 54.5° N
		length := 0.0
		for i := 1; i < len(route); i++ {
			length += math.Hypot(east*(route[i][0]-route[i-1][0]), north*(route[i][1]-route[i-1][1]))
		}
		testkit.Near(t, "the route of "+f.Properties.Demand, length, f.Properties.Distance, 0.001)
	}
}

func TestUnitsAreConvertedOrRefusedAloud(t *testing.T) {
	for chosen, want := range map[unit.Unit]struct {
		unit     unit.Unit
		metres   float64
		warnings int
	}{"": {"m", 1, 0}, "ft": {"ft", 0.3048, 0}, "yd": {"m", 1, 1}} {
		got := must(t, task.Match, task.MatchOrder{Points: corner(chosen)})
		testkit.Near(t, "total", got.Total, 300/want.metres, 1e-12)
		testkit.Near(t, "snap", got.Pairs[0].SupplySnap, 20/want.metres, 1e-12)
		warnings := must(t, task.Describe, corner(chosen).Recipe).Warnings
		namesTheFarPoint := len(got.Doubts) == 1 && strings.Contains(got.Doubts[0], `@a,"b"`)
		if got.Unit != want.unit || len(warnings) != want.warnings || !namesTheFarPoint {
			t.Errorf("in %q: %+v, warnings %q", chosen, got, warnings)
		}
	}
}

func TestFailureBlamesItsFieldAndSpoilsNothing(t *testing.T) {
	host := New(openExample)
	for field, spoil := range map[string]func(*task.Points){
		"file":          func(p *task.Points) { p.Files[0].Text = "{" },
		"demand":        func(p *task.Points) { p.Demand.Files[0].Key = "absent" },
		"supply":        func(p *task.Points) { p.Supply.Files[0].Text = "x,y\n1,a" },
		"demand-weight": func(p *task.Points) { p.DemandWeight = "homes" },
	} {
		bad := corner("")
		spoil(&bad)
		if _, err := task.Match.Run(t.Context(), host, task.MatchOrder{Points: bad}); err == nil || param.ProblemsOf(err)[0].Field != field {
			t.Errorf("a bad %s gives %v", field, err)
		}
		if good, err := task.Match.Run(t.Context(), host, task.MatchOrder{Points: corner("")}); err != nil || good.Total != 300 {
			t.Errorf("after a bad %s: %+v, %v", field, good, err)
		}
	}
}

func TestNoGeoJSONWithoutCoordinates(t *testing.T) {
	p := task.Points{
		Recipe: task.Recipe{Topology: task.File, Files: []param.File{{Key: "streets.csv"}}},
		Demand: only(param.File{Text: "node\n1"}), Supply: only(param.File{Text: "node\n2"}),
	}
	if _, err := task.MatchGeoJSON.Run(t.Context(), New(openExample), p); err == nil || !strings.Contains(err.Error(), "add its node file") {
		t.Errorf("error = %v", err)
	}
}
