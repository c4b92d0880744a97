//go:build js && wasm

package main

import (
	"context"
	"strconv"
	"strings"
	"sync"

	"rbmp/internal/app/page/files"
	"rbmp/internal/app/page/form"
	"rbmp/internal/app/page/pool"
	"rbmp/internal/app/page/town"
	"rbmp/internal/app/param"
	"rbmp/internal/app/task"
	"rbmp/internal/app/view"
	"rbmp/wasm/dom"
)

// app keeps the address, the visible form and its results in step.
type app struct {
	workers  *pool.Router
	views    *view.Views
	form     *viewForm
	screen   *screen
	run      *run
	files    *files.Store
	towns    towns
	stage    stage
	asking   asking
	teaching teaching
	// refusal is why the last load of files failed, until a run has shown it.
	refusal param.Problems
	// abandonLoad ends the load that is in progress for a field, and retryLoad repeats one that failed.
	abandonLoad map[string]context.CancelFunc
	retryLoad   func()
	// streets names the loaded streets, with the choices that every view reads them by.
	streets form.Streets
	// keeping is set while the files are kept on this device. storage puts the writes
	// in order, and restored is closed once the files of an earlier visit are loaded.
	keeping  bool
	storage  sync.Mutex
	restored chan struct{}
	// link restores what is showing.
	link param.Link
	// editing is the field that the newest step of history came from. Further
	// edits to it replace that step, so that Back undoes a field, not a keystroke.
	editing string
	// sliding is the field that a pointer is changing, and preview follows it.
	sliding string
	preview *preview
	// repaired is set once a value of the link has been replaced.
	repaired bool
	places   places
	// gestures counts those made on boards.
	gestures int
}

func start() {
	a := &app{files: files.NewStore(), abandonLoad: map[string]context.CancelFunc{}, restored: make(chan struct{})}
	a.workers = pool.NewRouter(pool.Browser{Cores: dom.Cores(), Start: startWorker, Notify: notify}, a.files)
	a.views = view.New(a.workers)
	root := dom.Root()
	root.On("input", func(e dom.Event) {
		if control := e.Target(); control.Is("form [name]:not([type=file], [form])") {
			a.typed(control.Attribute("name"))
		}
	})
	root.On("submit", dom.Event.Consume)
	root.On("click", a.clicked)
	dom.OnWindow("hashchange", func(dom.Event) { a.navigate() })
	dom.OnWindow("resize", func(dom.Event) { a.arrangeStage() }) // which also refits the drawings
	listenForTouches()
	a.listenToSliders()
	a.listenForPointing()
	a.listenForFiles()
	a.listenForTowns()
	a.listenToBoards()
	a.listenToQuestions()
	a.listenForScrolling()
	a.listenToEquations()
	fleetPlayer.listen()
	a.listenToStage()
	a.listenToTeacher()
	a.listenToStudent()
	addExportButtons()
	for _, frame := range root.All(".map") {
		listenToMap(frame)
	}
	root.Toggle("data-ready", true)
	a.navigate()
	go a.restore()
}

// find returns the page's first element that matches a selector.
func find(selector string) dom.Element { return dom.Root().Find(selector) }

// navigate shows what the address says.
func (a *app) navigate() {
	_, fragment := dom.Address()
	link, damaged := param.ParseLink(fragment)
	// web/shell.js has already picked the view, since that cannot wait for this module.
	name := dom.Root().Attribute("data-view")
	first := a.form == nil
	touched = dom.Element{}
	a.repaired = false
	find("#teach[open], #hand-in[open]").Close()
	notify("")
	if link.View != name && link.View != "" {
		notify("The link asks for a view called " + param.Quote(link.View) + ", which does not exist, so this is Line.")
		link, damaged = param.Link{View: name}, nil
	}
	if first || a.form.View != name {
		if !first {
			a.screen.clear()
		}
		a.stage.key, a.stage.telling = "", false
		a.form = newForm(name)
		a.screen = newScreen(a.form.element)
	}
	// The first time, the user may have typed while this module was loading, and that is kept.
	if !first {
		a.form.element.Reset()
	}
	if a.form.input("file").Exists() {
		town.Complete(&link)
	}
	ignored := append(damaged, a.form.Apply(link, a.files.Loaded, first)...)
	a.wantLinkedTown(link)
	if len(ignored) > 0 {
		notify("Part of the link could not be used, and was left out: " + param.Quote(strings.Join(ignored, "&")) + ".")
	}
	a.form.revealChanged()
	a.editing = ""
	a.showQuestion()
	a.refresh(true)
	a.openStage()
	if a.stage.key == "" { // a step on its own is already in view, and must not take the keyboard
		a.goToPlace(link)
	}
	if link.All("target") == nil {
		go a.fitTarget(a.run)
	}
}

// typed follows the user's change to a control.
func (a *app) typed(field string) {
	notify("")
	if field == "by" || field == "goal" {
		a.form.CarryOver(a.link, a.screen.equivalents)
	}
	if field == "unit" && a.form.element.Is("[data-keeps-case]") {
		a.form.ConvertUnit(a.link, a.views.FileUnit)
	}
	if field == "mode" {
		a.form.KeepDomain(a.link, a.streets)
	}
	if field == "topology" && a.form.Value(field) == task.File && a.streets.Pairs != nil {
		a.form.UseStreets(a.streets)
	}
	a.edited(field)
	if field == "topology" || field == "mode" || field == "unit" || field == "layer" {
		go a.fitTarget(a.run)
	}
}

// edited records a change to a field, and shows its result.
func (a *app) edited(field string) {
	a.form.Arrange()
	a.refresh(false)
	a.record(field)
}

// note records a change to a field that no result depends on.
func (a *app) note(field, value string) {
	a.form.Choose(field, value)
	_, a.link = a.form.Read(a.files.Loaded)
	a.showLink()
	a.record(field)
}

// record puts a change to a field in the address.
func (a *app) record(field string) {
	_, fragment := dom.Address()
	if fragment != a.link.String() {
		dom.Record(a.link.String(), field != a.editing)
		a.editing = field
		a.notePlace()
	}
}

// fitTarget replaces a target that belongs to a network of quite another size.
func (a *app) fitTarget(r *run) {
	if a.form.Control("target") == nil {
		return
	}
	in, _ := a.form.Read(a.files.Loaded)
	if target, message := a.views.FitTarget(r.current, in); message != "" && r.live() {
		if !a.form.Control("target").Untouched() { // the opening value was never the user's choice
			notify(message)
		}
		a.form.input("target").SetValue(target)
		a.refresh(false)
		dom.Record(a.link.String(), false)
	}
}

func (a *app) clicked(e dom.Event) {
	if e.Target().Closest(".presets a").Exists() && !a.form.element.Find(".lead").InSight() {
		a.form.element.Reveal()
	}
	button := e.Target().Closest("button")
	if name := button.Attribute("data-download"); name != "" {
		go a.download(button, name)
	}
	if name := button.Attribute("data-copy"); name != "" {
		go a.copyOffer(button, name)
	}
	switch action := button.Attribute("data-action"); action {
	case "stop":
		a.run.stop()
	case "again":
		a.refresh(false)
	case "next":
		control := a.form.input(button.Attribute("data-field"))
		current, _ := strconv.Atoi(control.Value()) // anything else starts again from 1
		control.SetValue(strconv.Itoa(max(current, 0) + 1))
		a.edited(control.Attribute("name"))
	case "remove":
		a.remove(button.Closest(".file").Attribute("data-field"))
	case "swap":
		a.swap()
	case "match":
		a.matchLoaded()
	case "pin", "unpin":
		a.pin(action == "pin")
	case "print":
		dom.Print()
	case "load-again":
		go a.retryLoad()
	case "keep":
		go a.startKeeping()
	case "forget":
		go a.forget()
	case "copy-link", "copy-embed", "copy-citation", "class-link", "class-embed":
		go a.copy(button, action)
	case "teach":
		a.teach()
	case "present":
		a.present()
	case "slide-back":
		a.advance(-1)
	case "slide-on":
		a.advance(1)
	case "show-all":
		a.note("only", "")
		a.leaveStage()
	case "leave":
		a.leaveStage()
	case "hand-in":
		a.handIn()
	case "copy-answers":
		go copyText(button, find("#hand-in .answers").Spoken(), "")
	case "dismiss":
		button.Closest("dialog").Close()
	case "svg", "png", "csv":
		go a.export(button.Closest("figure").Find(".drawing").Attribute("data-slot"), action)
	}
}

// pin keeps the fleet on show for later ones to stand beside, or lets it go.
func (a *app) pin(on bool) {
	if !on {
		a.views.Unpin()
	} else if !a.views.Pin(a.link) {
		notify("There is no current answer to pin.")
		return
	}
	a.form.element.Toggle("data-pinned", on)
	a.form.element.Find(`[data-action="pin"]`).Focus()
	a.refresh(false)
}
