package param

import (
	"errors"
	"fmt"
	"net/url"
	"reflect"
	"strings"
	"testing"

	"rbmp/internal/base/fault"
)

func TestLinkRoundTrip(t *testing.T) {
	want := Link{"plan", []Pair{{"file", "a & b=ü#.csv"}, {"file", "n.csv"}, {"mu", "2,5"}, {"target", "1e+3"}, {"unit", ""}}}
	if got, damaged := ParseLink(want.String()); !reflect.DeepEqual(got, want) || damaged != nil {
		t.Errorf("got %v, damaged %v", got, damaged)
	}
	query, err := url.ParseQuery(strings.TrimPrefix(want.String(), "#plan?"))
	if err != nil || query.Get("file") != want.Pairs[0].Value || query.Get("target") != "1e+3" {
		t.Errorf("net/url reads %v, %v", query, err)
	}
	got, damaged := ParseLink("#line?m=5&&n=%zz&tri")
	if len(got.Pairs) != 1 || !reflect.DeepEqual(damaged, []string{"n=%zz", "tri"}) {
		t.Errorf("got %v, damaged %v", got, damaged)
	}
}

func TestReaderNamesEveryBadField(t *testing.T) {
	options := Options{
		{Name: "c", Kind: Positive}, {Name: "e", Kind: Positive, Default: "1"}, {Name: "g", Kind: Positive},
		{Name: "f", Kind: Choice, Choices: []string{"ring", "grid=A grid"}, Default: "ring"}, {Name: "absent", Kind: Whole, Most: 9, Default: "7"}, seed,
	}
	for _, name := range []string{"a", "b", "d", "missing"} {
		options = append(options, Option{Name: name, Kind: Whole, Least: 1, Most: 10})
	}
	r := options.Read(Input{Values: map[string]string{
		"a": "2.5", "b": "x", "c": "0", "d": "11", "e": " ", "f": "cube", "g": "1,000", "seed": "18446744073709551615",
	}})
	for _, name := range []string{"a", "b", "c", "d", "e"} {
		r.Number(name)
	}
	r.Choice("f")
	r.Whole("missing")
	want := `a: Enter a whole number, not 2.5.
b: “x” is not a number.
c: Enter a number above zero.
d: The limit is 10.
e: Enter a number.
f: “cube” is not one of ring, grid.
missing: Enter a number.`
	if r.Number("g") != 1000 || r.Whole("absent") != 7 || r.Seed("seed") != 1<<64-1 || !strings.Contains(r.Notes[0], "read as 1000") {
		t.Errorf("good values were misread; notes %v", r.Notes)
	}
	if r.Err().Error() != want {
		t.Errorf("got\n%v", r.Err())
	}
}

func TestEveryDefaultAndOpeningValuePassesItsOwnChecks(t *testing.T) {
	for _, options := range []Options{Line, Network, Size, Match, Fleet, Figure, Lesson} {
		for _, o := range options {
			for _, topology := range []string{"", "line", "town", "ring", "file"} {
				for _, value := range []string{o.Default.On(topology), o.Opening.On(topology)} {
					r := options.Read(Input{Values: map[string]string{o.Name: value}})
					if shown := r.Shown(o.Name, "m"); value != "" && (r.Err() != nil || shown == "") {
						t.Errorf("%s=%s is shown as %q, with error %v", o.Name, value, shown, r.Err())
					}
				}
			}
		}
	}
}

func TestAnErrorNamesItsField(t *testing.T) {
	marked := fmt.Errorf("line 3: %w", fault.In("date-order", errors.New("unclear")))
	for want, err := range map[string]error{
		"date-order": Attribute("trips", marked), "trips": Attribute("trips", errors.New("empty")), "m": Attribute("trips", Blame("m", "Too many.")),
	} {
		if got := ProblemsOf(err)[0].Field; got != want {
			t.Errorf("%v is blamed on %q, want %q", err, got, want)
		}
	}
}
