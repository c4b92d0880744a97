package filehost

import (
	"fmt"
	"strings"
	"testing"

	"rbmp/internal/app/param"
	"rbmp/internal/app/task"
)

const somePoints = "id,x,y\np,1001,1000\nq,1002,1000\n"

// samples gives the content of each file that is not just some points.
var samples = map[string]string{
	"links.csv":      "from,to,length\na,b,3\nb,c,4\n",
	"other.csv":      "from,to,length\np,q,1\n",
	"nodes.csv":      "id,x,y\na,1000,1000\nb,1003,1000\nc,1003,1004\n",
	"moved.csv":      "id,x,y\na,2000,1000\nb,2003,1000\nc,2003,1004\n",
	"lines.csv":      "id,wkt\n1,\"LINESTRING (1000 1000, 1003 1000)\"\n",
	"taxi_trips.csv": "origin_x,origin_y,destination_x,destination_y\n1001,1000,1002,1000\n",
	"day.csv":        "time,origin_x,origin_y,destination_x,destination_y\n08:00,1001,1000,1002,1000\n",
	"days.csv":       "time,origin_x,origin_y,destination_x,destination_y\n1/2/2024 8:00,1001,1000,1002,1000\n1/3/2024 8:00,1001,1000,1002,1000\n",
	"riders_at.csv":  "id,position\np,1\nq,2\n",
	"between.csv":    "time,from_zone,to_zone\n08:00,1,2\n",
	"areas.csv":      "id,wkt\n1,\"POLYGON ((0 0, 2000 0, 2000 2000, 0 0))\"\n",
	"matrix.csv":     ",a,b\na,0,1\nb,2,0\n",
	"flows.csv":      "from,to,flow\na,b,3\n",
	"letter.txt":     "Dear reader",
}

func sampleFiles(names string) (files []param.File) {
	for name := range strings.FieldsSeq(names) {
		text, special := samples[name]
		if !special {
			text = somePoints
		}
		files = append(files, param.File{Name: name, Text: text})
	}
	return files
}

func TestFilesAreSortedIntoRoles(t *testing.T) {
	const linked = "links.csv nodes.csv"
	for _, c := range []struct {
		streets, demand, field, given string
		fleet                         bool
		// says is part of the notice, or with no roles of the error.
		roles, says string
	}{
		{given: "links.csv", roles: "file[links.csv]"},
		{streets: linked, field: "file", given: "other.csv", roles: "file[other.csv]"},
		{streets: "links.csv", field: "file", given: "nodes.csv", roles: "file[links.csv nodes.csv]", says: "read as part of links.csv"},
		{streets: linked, given: "moved.csv", roles: "file[links.csv moved.csv]", says: "read as part of links.csv"},
		{streets: "links.csv", field: "file", given: "riders.csv", says: "riders.csv holds points, not streets"},
		{streets: "lines.csv", field: "file", given: "a.csv", says: "a.csv holds points, not streets"},
		{streets: linked, field: "file", given: "letter.txt", says: "letter.txt"},

		{field: "file", given: "fleet.csv nodes.csv riders.csv links.csv", roles: "file[links.csv nodes.csv] demand[riders.csv] supply[fleet.csv]"},
		{given: "lines.csv TaxiStands.csv taxi_requests.csv", roles: "file[lines.csv] demand[taxi_requests.csv] supply[TaxiStands.csv]"},
		{given: "lines.csv supply.csv borders.csv", roles: "file[lines.csv] demand[borders.csv] supply[supply.csv]"},
		{given: "lines.csv borders.csv b.csv", roles: "file[lines.csv] demand[borders.csv] supply[b.csv]", says: "borders.csv was taken as the riders"},
		{given: "lines.csv taxi_trips.csv", roles: "file[lines.csv] demand[taxi_trips.csv] supply[taxi_trips.csv]", says: "its destinations the vehicles"},
		{given: "lines.csv a.csv taxi_trips.csv", roles: "file[lines.csv] demand[taxi_trips.csv] supply[a.csv]"},
		{given: "lines.csv a.csv b.csv c.csv", says: "a.csv, b.csv, c.csv all hold points"},
		{given: "lines.csv a.csv letter.txt", says: "letter.txt"},

		{streets: "lines.csv", given: "depots.csv", roles: "supply[depots.csv]"},
		{streets: "lines.csv", demand: "a.csv", given: "b.csv", roles: "supply[b.csv]", says: "b.csv was taken as the vehicles"},
		{streets: "lines.csv", field: "supply", given: "riders.csv", roles: "supply[riders.csv]"},
		{streets: "lines.csv", demand: "a.csv", field: "supply", given: "taxi_trips.csv", roles: "supply[taxi_trips.csv]"},
		{streets: "lines.csv", field: "demand", given: "letter.txt", says: "letter.txt"},
		{field: "demand", given: "a.csv", roles: "demand[a.csv]"},

		{fleet: true, given: "lines.csv day.csv depots.csv", roles: "file[lines.csv] trips[day.csv] depots[depots.csv]"},
		{fleet: true, streets: "lines.csv", field: "file", given: "day.csv", roles: "trips[day.csv]"},
		{fleet: true, streets: "lines.csv", given: "days.csv", roles: "trips[days.csv]"},
		{fleet: true, given: "areas.csv between.csv lines.csv", roles: "file[lines.csv] trips[between.csv] zones[areas.csv]"},
		{fleet: true, given: "a.csv between.csv lines.csv", roles: "file[lines.csv] trips[between.csv] zones[a.csv]"},
		{fleet: true, streets: "lines.csv", given: "between.csv", roles: "trips[between.csv]"},
		{fleet: true, streets: "lines.csv", field: "zones", given: "a.csv", roles: "zones[a.csv]"},
		{fleet: true, given: "matrix.csv links.csv", roles: "file[links.csv] trips[matrix.csv]"},
		{fleet: true, streets: "links.csv", field: "trips", given: "flows.csv", roles: "trips[flows.csv]"},
		{fleet: true, field: "trips", given: "day.csv", roles: "trips[day.csv]"},
		{fleet: true, field: "trips", given: "a.csv", says: "a.csv holds points, not trips"},
		{fleet: true, streets: "lines.csv", field: "trips", given: "a.csv", says: "a.csv"},
		{fleet: true, streets: "lines.csv", given: "taxi_trips.csv", says: "taxi_trips.csv: the trips have no times"},
		{fleet: true, streets: "lines.csv", given: "day.csv taxi_trips.csv", says: "no parts of one table"},
	} {
		sorted, err := task.Load.Run(t.Context(), New(nil), task.Delivery{
			Files: sampleFiles(c.given), Field: c.field, TakesTrips: c.fleet,
			Streets: task.Slot{Loaded: sampleFiles(c.streets)}, Demand: task.Slot{Loaded: sampleFiles(c.demand)},
		})
		var roles []string
		for _, role := range sorted.Roles {
			roles = append(roles, fmt.Sprint(role.Field, param.Names(role.Files)))
		}
		said := sorted.Notice
		if err != nil {
			said = err.Error()
		}
		if strings.Join(roles, " ") != c.roles || !strings.Contains(said, c.says) || (said == "") != (c.says == "") {
			t.Errorf("%+v gives %v and says %q", c, roles, said)
		}
	}
}

func TestALinkDecidesTheSides(t *testing.T) {
	sorted, err := task.Load.Run(t.Context(), New(nil), task.Delivery{
		Files: sampleFiles("lines.csv riders.csv depots.csv"), Demand: task.Slot{Wanted: []string{"depots.csv"}},
	})
	if err != nil || sorted.Roles[1].Field != "demand" || sorted.Roles[1].Files[0].Name != "depots.csv" {
		t.Errorf("%+v, %v", sorted, err)
	}
}

func TestPositionsGoOnALine(t *testing.T) {
	for _, field := range []string{"", "demand"} {
		sorted, err := task.Load.Run(t.Context(), New(nil), task.Delivery{Files: sampleFiles("riders_at.csv"), Field: field, OnLine: true})
		if err != nil || sorted.Roles[0].Field != "demand" || !sorted.Roles[0].OnLine {
			t.Errorf("given for %q: %+v, %v", field, sorted, err)
		}
	}
}

func TestAShapefilesPartsMayComeLater(t *testing.T) {
	loaded := sampleFiles("Town.shp town.dbf")
	for parts, want := range map[string]string{
		"town.prj":          "[Town.shp town.dbf town.prj]",
		"TOWN.DBF town.cpg": "[Town.shp TOWN.DBF town.cpg]",
		"town.csv":          "[]",
		"city.prj":          "[]",
	} {
		if got := fmt.Sprint(param.Names(withParts(loaded, sampleFiles(parts)))); got != want {
			t.Errorf("%s gives %s, want %s", parts, got, want)
		}
	}
}
