package site

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"text/template"

	"rbmp/internal/app/param"
	"rbmp/internal/draw/markup"
)

// controls writes a view's controls from its options, as functions of its template.
//
// Each takes an option as "NAME", or as "NAME/CASE" where its opening value depends on a case, such as a topology. Then may come
// a label in place of the option's, and for a menu or radio buttons, entries in place of its choices.
// An entry is "value" or "value=Text", and may end in "|a b" if a link that gives a or b selects it.
type controls struct{ options param.Options }

func (c *controls) funcs() template.FuncMap {
	return template.FuncMap{
		// A field is always in the link, and an optional one only once it has been changed.
		"field":    func(name string, more ...string) markup.HTML { return c.control(name, more).field("") },
		"optional": func(name string, more ...string) markup.HTML { return c.control(name, more).field(" data-optional") },
		"choice":   func(name string, more ...string) markup.HTML { return c.control(name, more).radios("data-optional") },
		"offered":  func(name string, more ...string) markup.HTML { return c.control(name, more).offered() },
		"label":    func(name string) string { return c.control(name, nil).Label },
		"value":    func(name string) string { return c.control(name, nil).opening },
		// A switch is no option. It only chooses which fields show, and a link implies it by those that it gives.
		"switch": func(name, label, opening string, entries ...string) markup.HTML {
			return control{param.Option{Name: name, Kind: param.Text}, opening, markup.Text(label), entries}.radios("data-derived")
		},
		"sliding": func(name, leastAndMost string, more ...string) markup.HTML {
			o := c.control(name, more)
			const slider = `<div class="sliding">%s<input type="range" class="slider" data-range="%s" aria-label="%s"></div>`
			return markup.F(slider, o.field(""), leastAndMost, o.Label)
		},
	}
}

// control is an option as one form shows it.
type control struct {
	param.Option
	opening string
	label   markup.HTML
	entries []string
}

func (c *controls) control(nameAndCase string, more []string) control {
	name, inCase, _ := strings.Cut(nameAndCase, "/")
	o := c.options.Named(name)
	shown := control{o, cmp.Or(o.Opening, o.Default).On(inCase), markup.Text(o.Label), o.Choices}
	if o.Kind == param.Choice && o.Default == "" && o.Opening == "" {
		shown.entries = append([]string{"=" + capital(o.Blank)}, o.Choices...)
	}
	if len(more) > 0 && more[0] != "" {
		shown.label = markup.HTML(more[0])
	}
	if len(more) > 1 {
		shown.entries = more[1:]
	}
	return shown
}

func capital(text string) string { return strings.ToUpper(text[:1]) + text[1:] }

func (c control) labelled(class string, input markup.HTML) markup.HTML {
	var unit markup.HTML
	if c.Unit.Symbol != "" {
		unit = markup.F(" (%s)", c.Unit.Symbol)
	} else if c.Unit == param.Length && c.Name != "length" { // which stands beside the menu of units
		unit = `<span data-slot="in-unit"></span>`
	}
	return markup.F(`<label class="%s"><span class="name">%s%s</span>%s</label>`, class, c.label, unit, input)
}

// field is a menu if there are entries, and otherwise a line of text.
func (c control) field(attributes markup.HTML) markup.HTML {
	if c.entries != nil {
		options := c.each(`<option value="%s"%s>%s</option>`, " selected")
		return c.labelled("field", markup.F(`<select name="%s"%s>%s</select>`, c.Name, attributes, options))
	}
	switch c.Kind {
	case param.Whole, param.Seed:
		attributes += ` inputmode="numeric"`
	case param.Number, param.Positive:
		attributes += ` inputmode="decimal"`
	}
	if c.Kind != param.Text && c.Kind != param.Positive && c.Least == 0 {
		attributes += " data-from-zero"
	}
	if c.Repeats { // a link's bad line of text is replaced, but a drawing must not be lost
		const area = `<textarea name="%s" rows="2" spellcheck="false" placeholder="%s" data-repeats%s></textarea>`
		return c.labelled("field", markup.F(area, c.Name, c.Placeholder(), attributes))
	}
	if c.InMetres {
		attributes += " data-metres"
	}
	if c.opening == "" {
		attributes += markup.F(` placeholder="%s"`, capital(c.Blank))
	}
	return c.labelled("field", markup.F(`<input name="%s" value="%s"%s>`, c.Name, c.opening, attributes))
}

// offered is a menu of what the files offer. It shows only when they offer something.
func (c control) offered() markup.HTML {
	const menu = `<select name="%s" data-columns data-optional><option value="">%s</option></select>`
	return c.labelled("field offered", markup.F(menu, c.Name, capital(c.Blank)))
}

// radios is a row of radio buttons, each with an attribute that says how a link treats it.
func (c control) radios(attribute markup.HTML) markup.HTML {
	button := `<label><input type="radio" name="` + markup.Text(c.Name) + `" value="%s"%s ` + attribute + `><span>%s</span></label>`
	return markup.F(`<div class="choice" role="radiogroup" aria-label="%s">%s</div>`, c.label, c.each(button, " checked"))
}

// each fills a format with each entry's value, attributes and text. A mistake panics, which the template reports.
func (c control) each(format, chosen markup.HTML) (all markup.HTML) {
	for _, entry := range c.entries {
		entry, impliedBy, _ := strings.Cut(entry, "|")
		value, text, _ := strings.Cut(entry, "=")
		if c.Kind == param.Choice && value != "" && !slices.Contains(c.Values(), value) {
			panic(fmt.Sprintf("%q is not a choice of %s", value, c.Name))
		}
		var attributes markup.HTML
		if value == c.opening {
			attributes = chosen
		}
		if impliedBy != "" {
			attributes += markup.F(` data-implied-by="%s"`, impliedBy)
		}
		all += markup.F(format, value, attributes, cmp.Or(text, value))
	}
	if !strings.Contains(string(all), string(chosen)) {
		panic(fmt.Sprintf("%s has no entry for its opening value, %q", c.Name, c.opening))
	}
	return all
}
