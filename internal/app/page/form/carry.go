package form

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"rbmp/internal/app/param"
	"rbmp/internal/app/task"
	"rbmp/internal/base/number"
	"rbmp/internal/base/unit"
)

// This file keeps the inputs sensible when one of them changes what the others mean.

// CarryOver gives the fields that a switch has just revealed, such as densities
// in place of counts, the values that describe the same case as the link before it.
func (f *Form) CarryOver(before param.Link, equivalents map[string]float64) {
	f.Arrange()
	for name, value := range equivalents {
		if c := f.Control(name); c != nil && before.All(name) == nil {
			c.SetValue(strconv.FormatFloat(value, 'g', 7, 64))
		}
	}
}

// ConvertUnit follows a change of unit, so that the form describes the same case as the link before it.
// fileUnit is the one that the streets' files state. If they state none, a unit only says what their numbers mean.
func (f *Form) ConvertUnit(before param.Link, fileUnit unit.Unit) {
	from, to := unit.Unit(strings.Join(before.All("unit"), "")), unit.Unit(f.Value("unit"))
	onFiles := f.Value("topology") == task.File
	if onFiles {
		from, to = cmp.Or(from, fileUnit), cmp.Or(to, fileUnit)
	}
	if f.Value("speed-unit") == "" && from != "" && from.SpeedUnit() != to.SpeedUnit() {
		f.Choose("speed-unit", from.SpeedUnit()) // left blank, it would follow the lengths
	}
	if onFiles && fileUnit == "" {
		return
	}
	for _, name := range param.NamesIn(param.Length) {
		if c := f.Control(name); c != nil {
			c.convert(from, to)
		}
	}
}

// convert rewrites a length in another unit. Text that is no number stays, as does a length in an unknown unit.
func (c *Control) convert(from, to unit.Unit) {
	value, _, ok := number.Parse(c.Value())
	if !ok || from == to || from.Metres() == 0 || to.Metres() == 0 {
		return
	}
	value *= from.Metres() / to.Metres()
	rounded := number.Round(value, 5)
	// A length that is this near a round one has come back from another unit.
	if math.Abs(rounded/value-1) > 1e-6 {
		rounded = number.Round(value, 7)
	}
	c.SetValue(number.Exact(rounded))
}

// UseService gives the form a fleet's service, with whatever that leaves out at its opening value.
func (f *Form) UseService(s param.Service) {
	given, fields := param.Link{Pairs: s.Values}, param.ServiceFields()
	f.Choose("goal", "find")
	if given.All("vehicles") != nil {
		f.Imply("vehicles")
	}
	// In the order of the markup, so that a control is switched on before its turn comes.
	for _, c := range f.Controls {
		if !slices.Contains(fields, c.Name) {
			continue
		}
		f.Clear(c.Name)
		if values := given.All(c.Name); values != nil {
			f.Choose(c.Name, values[0])
		}
		f.Arrange()
	}
}
