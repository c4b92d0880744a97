package filehost

import (
	"testing"

	"rbmp/internal/app/param"
	"rbmp/internal/app/task"
	"rbmp/internal/test/testkit"
)

func TestRulesAreTurnedOnUnlessTooFewStreetsWouldBeLeft(t *testing.T) {
	const loop = "from,to,length,oneway,highway\na,b,10,no,primary\nb,c,10,no,primary\n"
	for streets, want := range map[string]string{
		loop:                                    "ignore all",
		loop + "c,a,10,yes,primary":             "follow all",
		loop + "c,d,10,no,footway":              "ignore drivable",
		loop + "c,a,10,yes,\nc,d,10,no,footway": "follow drivable",
		loop + "c,d,30,yes,primary":             "ignore all",
		loop + "c,d,500,no,footway":             "ignore all",
	} {
		delivery := task.Delivery{Files: []param.File{{Name: "streets.csv", Text: streets}}}
		sorted := testkit.Must(task.Load.Run(t.Context(), New(nil), delivery))
		rules := sorted.Roles[0].Settings
		if got := rules[0].Value + " " + rules[1].Value; got != want || (sorted.Notice == "") != (want == "ignore all") {
			t.Errorf("%q gave %+v, want %s", streets, sorted, want)
		}
	}
}
