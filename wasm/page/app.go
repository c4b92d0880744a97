//go:build js && wasm

package main

import (
	"rbmp/internal/app/page/files"
	"rbmp/internal/app/page/pool"
	"rbmp/internal/app/param"
	"rbmp/internal/app/task"
	"rbmp/internal/app/view"
	"rbmp/wasm/dom"
)

// app puts the features together. Each is given the few things that it uses, and none knows the app.
// Most use the editor, which holds the form and its link, or the runner, which fills the screen.
type app struct {
	screen    screen
	runner    runner
	editor    editor
	results   results
	typing    typing
	previewer previewer
	sliders   sliders
	player    player
	path      path
	printer   printer
	sketching sketching
	dayShape  dayShape
	services  services
	shelf     shelf
	loader    loader
	keeper    keeper
	towns     towns
	sharing   sharing
	downloads downloads
	asking    asking
	stage     stage
	teaching  teaching
	handIn    handIn
}

func start() {
	store := files.NewStore()
	workers := pool.NewRouter(pool.Browser{Cores: dom.Cores(), Start: startWorker, Notify: notify}, store)
	views := view.New(workers)
	a := newApp(store, workers, views)
	listenForPresses()
	listenForTouches()
	listenToDialogs()
	for _, listen := range []func(){
		a.results.listen, a.typing.listen, a.sliders.listen, a.player.listen, a.path.listen, a.printer.listen,
		a.shelf.listen, a.loader.listen, a.keeper.listen, a.towns.listen, a.sharing.listen, a.downloads.listen,
		a.sketching.listen, a.dayShape.listen, a.services.listen,
		a.asking.listen, a.stage.listen, a.teaching.listen, a.handIn.listen,
	} {
		listen()
	}
	listenForPointing(&a.screen, &a.editor, &a.previewer)
	listenToBoards(&a.editor, &a.runner, &views.Cursor)
	listenToPrediction(&a.editor, &a.runner, &views.Prediction)
	listenToEquations(workers, &a.runner)
	for _, figure := range dom.Root().All(".map") {
		m := listenToMap(figure)
		if m.frame.Same(a.sketching.frame) {
			a.screen.onDrawn = func(samePlace bool) {
				m.redrawn(samePlace)
				a.sketching.show()
			}
		}
	}
	for _, element := range dom.Root().All(".question") {
		question{element, func() {
			a.path.mark()
			a.screen.refit()
		}}.listen()
	}
	dom.OnWindow("hashchange", func(dom.Event) { a.navigate() })
	dom.Root().Toggle("data-ready", true)
	a.navigate()
	go a.keeper.restore()
}

func newApp(store *files.Store, workers task.Executor, views *view.Views) *app {
	a, restored := new(app), make(chan struct{})

	// The form and its results.
	a.screen = screen{onAnswer: a.sliders.echo, animate: a.player.start}
	a.runner = runner{screen: &a.screen}
	a.editor = editor{store: store, onLink: a.shelf.followLink, onEdit: a.results.refresh}
	a.results = results{
		editor: &a.editor, runner: &a.runner, views: views,
		restored: restored, offer: a.towns.offer, onEnd: a.stage.followRun,
		onStart: func() {
			a.sliders.place()
			a.sketching.follow()
			a.dayShape.follow()
		},
	}
	a.typing = typing{editor: &a.editor, runner: &a.runner, streets: &a.shelf.streets, fileUnit: &views.FileUnit, onDomain: a.results.fitTarget}
	a.previewer = previewer{editor: &a.editor, runner: &a.runner, views: views, refresh: a.results.refresh}
	a.sliders = sliders{editor: &a.editor, previewer: &a.previewer}

	// A planner's work.
	a.sketching = sketching{editor: &a.editor, screen: &a.screen}
	a.dayShape = dayShape{editor: &a.editor}
	a.services = services{editor: &a.editor}

	// Files.
	a.shelf = shelf{editor: &a.editor, onChange: a.keeper.changed, onShow: a.towns.showSaveButton, navigate: a.navigate}
	a.loader = loader{editor: &a.editor, shelf: &a.shelf, executor: workers, fileUnit: &views.FileUnit, onDomain: func() {
		a.results.fitTarget(a.runner.latest)
	}}
	a.towns = towns{editor: &a.editor, executor: workers, streets: &a.shelf.streets, load: a.loader.load}
	a.keeper = keeper{editor: &a.editor, shelf: &a.shelf, restored: restored, onRestore: func() {
		a.towns.wantLinked(a.editor.link)
		a.results.start(true)
	}}

	// Sharing, the lesson and the class.
	a.sharing = sharing{editor: &a.editor, fetchable: a.towns.fetchable}
	a.downloads = downloads{editor: &a.editor, runner: &a.runner}
	a.asking = asking{editor: &a.editor}
	a.path = path{editor: &a.editor, refit: a.screen.refit}
	a.printer = printer{editor: &a.editor, refit: a.screen.refit}
	a.stage = stage{editor: &a.editor, placeQuestion: a.asking.place, onStep: a.path.show, refit: a.screen.refit}
	a.handIn = handIn{asking: &a.asking, sharing: &a.sharing, tasks: a.stage.tasks}
	a.teaching = teaching{editor: &a.editor, sharing: &a.sharing, executor: workers, onAsk: func() {
		a.asking.show()
		a.stage.arrange()
	}}
	a.teaching.slide = func() string { return a.stage.key }
	return a
}

// navigate shows what the address says.
func (a *app) navigate() {
	_, fragment := dom.Address()
	link, damaged := param.ParseLink(fragment)
	// web/shell.js has already picked the view, since that cannot wait for this module.
	name := dom.Root().Attribute("data-view")
	first := a.editor.form == nil
	touched = dom.Element{}
	a.sketching.stop()
	for _, dialog := range dom.Root().All("dialog[open]") {
		dialog.Close()
	}
	notify("")
	if link.View != name && link.View != "" {
		notify("The link asks for a view called " + param.Quote(link.View) + ", which does not exist, so this is Line.")
		link, damaged = param.Link{View: name}, nil
	}
	if first || a.editor.form.View != name {
		a.runner.retire() // its slots are about to go
		a.editor.form = newForm(name)
		a.screen.open(a.editor.form.element)
		a.stage.forgetSlide()
	}
	a.editor.open(&link, damaged, first)
	a.towns.wantLinked(link)
	a.asking.show()
	a.results.open()
	a.stage.open()
	a.path.open(first || a.stage.alone()) // a step on its own is already in view, and must not take the keyboard
	if link.All("target") == nil {
		go a.results.fitTarget(a.runner.latest)
	}
}

// find returns the page's first element that matches a selector.
func find(selector string) dom.Element { return dom.Root().Find(selector) }
