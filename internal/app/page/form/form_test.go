package form

import (
	"slices"
	"strings"
	"testing"

	"rbmp/internal/app/param"
	"rbmp/internal/app/task"
	"rbmp/internal/base/unit"
)

// widget stands in for a browser's control.
type widget struct {
	value, opening string
	options        []Option
	// chosen is the value of a radio button's group, which all its buttons share.
	chosen *string
	// on is the state of the fieldset around the control, if there is one.
	on *bool
}

func (w *widget) Counts() bool           { return w.on == nil || *w.on }
func (w *widget) Value() string          { return w.value }
func (w *widget) SetValue(value string)  { w.value = value }
func (w *widget) DefaultValue() string   { return w.opening }
func (w *widget) Checked() bool          { return *w.chosen == w.value }
func (w *widget) Check()                 { *w.chosen = w.value }
func (w *widget) Options() []Option      { return w.options }
func (w *widget) AddOption(value string) { w.options = append(w.options, Option{Value: value}) }

func (w *widget) Untouched() bool {
	if w.chosen != nil {
		return w.Checked() == (w.value == w.opening)
	}
	return w.value == w.opening
}

// network is a small likeness of the network view's form, as it opens.
func network() *Form {
	f := &Form{View: "network"}
	when := func(condition string) *bool {
		state := new(bool)
		f.Sections = append(f.Sections, Section{When: condition, Show: func(on bool) { *state = on }})
		return state
	}
	text := func(opening string, on *bool, options ...Option) Widget {
		return &widget{value: opening, opening: opening, on: on, options: options}
	}
	by := new("densities")
	radio := func(value string) Widget { return &widget{value: value, opening: "densities", chosen: by} }
	f.Controls = []*Control{
		{Name: "topology", Kind: Menu, Widget: text("ring", nil, Option{"ring", ""}, Option{"grid", ""}, Option{"town", ""}, Option{"file", "file"})},
		{Name: "edges", Widget: text("36", when("topology=ring|grid"))},
		{Name: "edges", Widget: text("400", when("topology=town"))},
		{Name: "by", Kind: Radio, Derived: true, ImpliedBy: "m n", Widget: radio("counts")},
		{Name: "by", Kind: Radio, Derived: true, Widget: radio("densities")},
		{Name: "m", Widget: text("100", when("by=counts"))},
		{Name: "mu", Widget: text("2", when("by=densities"))},
		{Name: "file", Kind: File, Sets: "topology=file", Widget: text("", nil)},
		{Name: "unit", Optional: true, Widget: text("", when("topology=file by=counts"))},
		{Name: "demand-weight", Kind: Menu, Optional: true, Columns: true, Widget: text("", when("topology=file"), Option{})},
	}
	f.Arrange()
	return f
}

var loaded = map[string][]param.File{"file": {{Name: "a.csv", Key: "1"}}}

func parse(fragment string) param.Link {
	link, _ := param.ParseLink(fragment)
	return link
}

func opened(query string) *Form {
	f := network()
	f.Apply(parse("network?"+query), loaded, false)
	return f
}

func wantLink(t *testing.T, f *Form, query string) {
	t.Helper()
	if _, link := f.Read(loaded); link.String() != "#network?"+query {
		t.Errorf("the link is %s, want %s", link, query)
	}
}

func TestALinkSetsTheControlsThatCount(t *testing.T) {
	for _, c := range []struct{ given, restored, unused string }{
		{"", "topology=ring&edges=36&mu=2", ""},
		{"topology=town", "topology=town&edges=400&mu=2", ""},
		{"edges=8&topology=grid&edges=9", "topology=grid&edges=9&mu=2", ""},
		{"m=5&mu=3&unit=km", "topology=ring&edges=36&m=5&unit=km", "mu=3"},
		{"by=counts", "topology=ring&edges=36&m=100", ""},
		{"topology=cube&by=luck&unit=km&colour=red", "topology=ring&edges=36&mu=2", "topology=cube by=luck unit=km colour=red"},
		{"file=b.csv&file=c.csv&demand-weight=homes&edges=9", "topology=file&mu=2&file=b.csv&file=c.csv&demand-weight=homes", "edges=9"},
	} {
		f := network()
		if unused := strings.Join(f.Apply(parse("network?"+c.given), loaded, false), " "); unused != c.unused {
			t.Errorf("%s leaves %q unused, want %q", c.given, unused, c.unused)
		}
		wantLink(t, f, c.restored)
		wantLink(t, opened(c.restored), c.restored)
	}
}

func TestOnlyTheFilesThatALinkNamesAreInput(t *testing.T) {
	for query, want := range map[string][]param.File{"file=a.csv": loaded["file"], "topology=file": loaded["file"], "file=b.csv": nil, "": nil} {
		if in, _ := opened(query).Read(loaded); !slices.Equal(in.Files["file"], want) {
			t.Errorf("%s gives the files %v", query, in.Files)
		}
	}
}

func TestWhatWasTypedDuringLoadingIsKept(t *testing.T) {
	f := network()
	f.Choose("mu", "7")
	if unused := f.Apply(parse("network?mu=3&edges=9"), loaded, true); unused != nil {
		t.Errorf("%v went unused", unused)
	}
	wantLink(t, f, "topology=ring&edges=9&mu=7")
}

func TestOnlyChangedTextFallsBack(t *testing.T) {
	f := opened("topology=grid&edges=x")
	reasons := f.FallBack(param.Problems{{Field: "edges", Message: "Bad."}, {Field: "topology"}, {Field: "mu"}, {Field: "m"}, {}})
	if want := []string{"The link gives edges as “x”. Bad. 36 is used instead."}; !slices.Equal(reasons, want) {
		t.Errorf("the reasons are %q", reasons)
	}
	wantLink(t, f, "topology=grid&edges=36&mu=2")
}

func TestASwitchCarriesTheCaseOver(t *testing.T) {
	f := opened("m=12")
	_, before := f.Read(loaded)
	f.Choose("by", "densities")
	f.CarryOver(before, map[string]float64{"m": 1, "mu": 1.0 / 3, "edges": 1})
	wantLink(t, f, "topology=ring&edges=36&mu=0.3333333")
}

func TestAdoptingStreets(t *testing.T) {
	for _, c := range []struct{ before, file, after string }{
		{"", "a.csv", "topology=file&m=100&file=a.csv"},
		{"file=a.csv&mu=3&unit=km&demand-weight=homes", "a.csv", "topology=file&mu=3&file=a.csv&unit=km&demand-weight=homes"},
		{"file=a.csv&mu=3&unit=km&demand-weight=jobs", "b.csv", "topology=file&mu=3&file=a.csv"},
		{"file=b.csv&unit=km", "b.csv", "topology=file&mu=2&file=a.csv&unit=km"},
	} {
		f := opened(c.before)
		menus := []task.Menu{{Field: "demand-weight", Options: []string{"homes"}}}
		f.Adopt(task.Role{Field: "file", Files: []param.File{{Name: c.file}}, Menus: menus}, loaded["file"], Streets{}, "")
		wantLink(t, f, c.after)
	}
}

func TestStreetsGoIntoOtherLinks(t *testing.T) {
	const streets = "network?file=a&m=7&unit=km&oneway=follow"
	for _, c := range []struct{ from, into, want string }{
		{streets, "plan?topology=grid&edges=9&unit=m&m=9&target=3", "#plan?topology=file&m=9&file=a&unit=km&oneway=follow"},
		{streets, "plan?file=a&unit=km&target=3&demand-weight=x", "#plan?topology=file&target=3&demand-weight=x&file=a&unit=km&oneway=follow"},
		{streets, "plan?file=a&target=3&demand-weight=x", "#plan?topology=file&demand-weight=x&file=a&unit=km&oneway=follow"},
		{streets, "network?file=b&mu=3&demand-weight=x", "#network?topology=file&file=a&unit=km&oneway=follow&by=counts"},
		{"", "plan?topology=file&file=a&ways=drivable&m=9&target=3", "#plan?m=9"},
		{"", "plan?file=a&demand=b", "#plan?topology=file&demand=b"},
		{"network?file=a&ways=drivable", "fleet?rate=9&radius=5", "#fleet?topology=file&rate=9&file=a&ways=drivable&oneway=ignore"},
		{"", "plan?topology=grid&unit=m", "#plan?topology=grid&unit=m"},
	} {
		if got := StreetsOf(parse(c.from)).Into(parse(c.into)).String(); got != c.want {
			t.Errorf("%s becomes %s, want %s", c.into, got, c.want)
		}
	}
}

func TestAChangeOfUnitKeepsTheCase(t *testing.T) {
	for _, c := range []struct {
		before, to string
		fileUnit   unit.Unit
		after      string
	}{
		{"topology=line&unit=m&length=200&radius=x", "mi", "", "topology=line&unit=mi&length=0.1242742&radius=x&speed-unit=km/h"},
		{"topology=line&unit=mi&length=0.1242742&speed-unit=m/s", "m", "", "topology=line&unit=m&length=200&speed-unit=m/s"},
		{"topology=line&unit=km&length=2,5&target=1", "m", "", "topology=line&unit=m&length=2500&target=1000"},
		{"topology=line&unit=km&length=2", "", "", "topology=line&length=2"},
		{"topology=file&radius=1000", "m", "ft", "topology=file&unit=m&radius=304.8&speed-unit=mph"},
		{"topology=file&unit=km&snap-limit=0.1", "", "m", "topology=file&snap-limit=100"},
		{"topology=file&unit=m&target=5", "km", "", "topology=file&unit=km&target=5"},
	} {
		f := &Form{View: "network"}
		for name := range strings.FieldsSeq("topology unit " + "length target radius snap-limit" + " speed-unit") {
			f.Controls = append(f.Controls, &Control{Name: name, Optional: true, Widget: &widget{}})
		}
		before := parse("network?" + c.before)
		f.Apply(before, nil, false)
		f.Choose("unit", c.to)
		f.ConvertUnit(before, c.fileUnit)
		wantLink(t, f, c.after)
	}
}
