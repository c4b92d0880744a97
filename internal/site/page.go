package site

import (
	"fmt"
	"io/fs"
	"path"
	"strings"
	"text/template"

	"rbmp/internal/app/equation"
	"rbmp/internal/app/equation/mention"
	"rbmp/internal/app/view"
	"rbmp/internal/base/slice"
	"rbmp/internal/draw/markup"
	"rbmp/internal/draw/tex"
)

// renderPage fills in index.html with the views. It and each web/views/NAME.html are
// templates, which can call web/parts/NAME.html by NAME. Their text is all the
// project's own markup, so nothing is escaped. Each "Eq. 22" in a view is made to open that equation.
// Without services, the page offers no town by name.
func renderPage(checkout fs.FS, views []view.View, services *TownServices) (string, error) {
	all := template.New("").Option("missingkey=error")
	render := func(name string, data any) (string, error) {
		var page strings.Builder
		err := all.ExecuteTemplate(&page, name, data)
		return page.String(), err
	}
	var form controls
	serial := 0
	all.Funcs(form.funcs()).Funcs(template.FuncMap{
		"content": func(v view.View) (markup.HTML, error) {
			form.options = v.Options
			content, err := render(viewFile(v), v)
			return mention.Numbered(markup.HTML(content)), err
		},
		"mention":  mention.Of,
		"equation": equation.Typeset,
		"tex":      tex.Display,
		"opening":  func(name string) (string, error) { return opening(views, name) },
		"named":    named,
		"question": newQuestion,
		"steps":    lessonSteps,
		"include":  render, // as the action template, but the name may be worked out
		"serial": func() int { // for ids, which must differ across the views
			serial++
			return serial
		},

		"citation":     func() (citation, error) { return readCitation(checkout) },
		"townServices": func() *TownServices { return services },
	})

	in := reader{files: checkout}
	sources := map[string]string{"index.html": in.text("index.html")}
	for _, v := range views {
		sources[viewFile(v)] = in.text(viewFile(v))
	}
	for _, file := range in.glob("web/views/*.html") {
		if _, declared := sources[file]; !declared {
			return "", fmt.Errorf("%s has no row in view.All", file)
		}
	}
	for _, file := range in.glob("web/parts/*.html") {
		sources[strings.TrimSuffix(path.Base(file), ".html")] = in.text(file)
	}
	for _, file := range in.glob("web/lesson/*.html") {
		sources[file] = in.text(file)
	}
	if in.err != nil {
		return "", in.err
	}
	for name, source := range sources {
		if _, err := all.New(name).Parse(strings.TrimSpace(source)); err != nil {
			return "", err
		}
	}
	page, err := render("index.html", views)
	return page + "\n", err
}

// opening returns the link to a view's opening case, for an attribute.
func opening(views []view.View, name string) (string, error) {
	for _, v := range views {
		if v.Name == name {
			return template.HTMLEscapeString(v.Address()), nil
		}
	}
	return "", fmt.Errorf("there is no view called %q", name)
}

func viewFile(v view.View) string { return "web/views/" + v.Name + ".html" }

// named gathers a part's arguments, which are given as a name and then its value.
func named(pairs ...string) (map[string]string, error) {
	if len(pairs)%2 != 0 {
		return nil, fmt.Errorf("%q has no value", pairs[len(pairs)-1])
	}
	arguments := map[string]string{}
	for i := 0; i < len(pairs); i += 2 {
		arguments[pairs[i]] = pairs[i+1]
	}
	return arguments, nil
}

// viewsScript defines the list from which web/shell.js picks the view to show.
func viewsScript(views []view.View) string {
	entries := slice.Map(views, func(v view.View) string { return fmt.Sprintf("{ name: %q, title: %q }", v.Name, v.Title) })
	return "const VIEWS = [" + strings.Join(entries, ", ") + "];\n"
}

// viewsStyle shows the section of the view that the html element names.
func viewsStyle(views []view.View) string {
	selectors := slice.Map(views, func(v view.View) string { return fmt.Sprintf("[data-view=%q] #view-%[1]s", v.Name) })
	return strings.Join(selectors, ", ") + " { display: block; }\n"
}
