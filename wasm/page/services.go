//go:build js && wasm

package main

import (
	"slices"
	"strconv"
	"strings"

	"rbmp/internal/app/param"
	"rbmp/wasm/dom"
)

// services keeps named options in the link, and puts one of them, or a starting point, into the form.
type services struct{ editor *editor }

func (s *services) listen() {
	onPress("keep-option", func(dom.Element) { s.keep() })
	dom.Matching("[data-option-name]").On("keydown", func(e dom.Event, _ dom.Element) {
		if e.Key() == "Enter" {
			e.Consume()
			s.keep()
		}
	})
	onPress("use-option", func(button dom.Element) {
		service := s.kept()[indexAt(button)]
		find("[data-option-name]").SetValue(service.Name)
		s.use(service)
	})
	onPress("drop-option", func(button dom.Element) {
		s.write(slices.Delete(s.kept(), indexAt(button), indexAt(button)+1))
		find("[data-option-name]").Focus()
	})
	onPress("start", func(button dom.Element) {
		link, _ := param.ParseLink("?" + button.Attribute("data-service"))
		// Prices are the planner's own, so a starting point has none, and leaves them alone.
		prices := slices.DeleteFunc(slices.Clone(s.editor.link.Pairs), func(p param.Pair) bool { return !strings.HasPrefix(p.Name, "cost-") })
		s.use(param.Service{Values: append(link.Pairs, prices...)})
	})
	onPress("set", func(button dom.Element) {
		s.editor.form.Choose(button.Attribute("data-field"), button.Value())
		s.editor.endStep()
		s.editor.edited(button.Attribute("data-field"))
	})
}

func indexAt(button dom.Element) int {
	index, _ := strconv.Atoi(button.Value())
	return index
}

func (s *services) kept() []param.Service { return param.ParseServices(s.editor.form.Value("option")) }

// keep adds the form's service under the name that was typed. One of that name is replaced.
func (s *services) keep() {
	kept, field := s.kept(), find("[data-option-name]")
	named := func(name string) int {
		return slices.IndexFunc(kept, func(other param.Service) bool { return other.Name == name })
	}
	name := strings.TrimSpace(field.Value())
	for i := 1; name == ""; i++ {
		if unused := "Option " + strconv.Itoa(i); named(unused) < 0 {
			name = unused
		}
	}
	service := param.ServiceOf(name, s.editor.link)
	switch i := named(service.Name); {
	case i >= 0:
		kept[i] = service
	case len(kept) == param.MostServices:
		notify("Three options can stand side by side. Remove one, or give this the name of the one that it replaces.")
		return
	default:
		kept = append(kept, service)
	}
	field.SetValue("")
	announce("Kept as " + service.Name + ".")
	s.write(kept)
}

func (s *services) write(kept []param.Service) {
	notify("")
	s.editor.form.Choose("option", param.WriteServices(kept))
	s.editor.endStep()
	s.editor.edited("option")
}

func (s *services) use(service param.Service) {
	s.editor.form.UseService(service)
	s.editor.form.revealChanged()
	s.editor.endStep()
	s.editor.edited("seats")
}
