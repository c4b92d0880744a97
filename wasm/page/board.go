//go:build js && wasm

package main

import (
	"math"

	"rbmp/internal/app/lesson"
	"rbmp/internal/app/page/gesture"
	"rbmp/internal/app/param"
	"rbmp/internal/app/view"
	"rbmp/pkg/graph"
	"rbmp/wasm/dom"
)

// board passes the gestures on a figure.board to the package lesson.
type board struct {
	editor *editor
	runner *runner
	cursor *lesson.Cursor
	// gestures counts those made on any board.
	gestures *int

	name  lesson.Board
	frame dom.Element
	grab  *grab
}

// grab lasts while a pointer holds a point. The form and the address wait for its end.
type grab struct {
	gesture.Press
	state   *lesson.State
	inSight []lesson.Board
}

func listenToBoards(editor *editor, runner *runner, cursor *lesson.Cursor) {
	gestures := new(int)
	for _, figure := range dom.Root().All("figure.board") {
		b := &board{editor: editor, runner: runner, cursor: cursor, gestures: gestures, frame: figure.Find(".drawing")}
		b.name = lesson.Board(b.frame.Attribute("data-slot"))
		b.frame.On("pointerdown", b.pressed)
		b.frame.On("pointermove", b.moved)
		b.frame.On("lostpointercapture", b.released)
		b.frame.On("touchstart", func(e dom.Event) {
			if b.grab != nil { // anywhere else, a finger scrolls the page
				e.Consume()
			}
		})
		b.frame.On("keydown", func(e dom.Event) {
			if command := gesture.BoardKey(e.Key(), e.Shifted()); command != "" && !e.Modified() {
				e.Consume()
				b.do(command)
			}
		})
		figure.On("click", func(e dom.Event) {
			if command := e.Target().Closest("button").Attribute("data-do"); command != "" {
				if e.Target().Closest(".says").Exists() { // the button is about to go
					b.frame.Focus()
				}
				b.do(command)
			}
		})
	}
}

// state returns the lesson as the form has it, or nil while a field is bad.
func (b *board) state() *lesson.State {
	in, _ := b.editor.form.Read(nil)
	r := param.Lesson.Read(in)
	s := lesson.Read(r, *b.cursor)
	if r.Err() != nil {
		return nil
	}
	s.Turn(b.name)
	return s
}

func (b *board) store(s *lesson.State) {
	*b.cursor = s.Cursor
	triesAt(b.frame.Closest("figure")).record(s.Score(b.name, s.Line()).String())
	for _, field := range s.Fields() {
		if b.editor.form.Value(field.Name) != field.Value {
			b.editor.form.Choose(field.Name, field.Value)
		}
	}
}

func (b *board) pointer(e dom.Event) (width float64, at graph.XY) {
	box := b.frame.Box()
	return math.Floor(box.Width / magnification), within(box, e.At())
}

func (b *board) boardsInSight() (names []lesson.Board) {
	for _, figure := range b.editor.form.element.All("figure.board") {
		if figure.InSight() {
			names = append(names, lesson.Board(figure.Find(".drawing").Attribute("data-slot")))
		}
	}
	return names
}

func (b *board) pressed(e dom.Event) {
	s := b.state()
	if s == nil || b.grab != nil || !e.Primary() {
		return
	}
	width, at := b.pointer(e)
	inSight := b.boardsInSight()
	s.Picked = s.PointAt(b.name, width, at)
	if s.Picked != 0 {
		*b.gestures++
		b.grab = &grab{Press: gesture.Press{Start: at}, state: s, inSight: inSight}
		e.Capture(b.frame)
	}
	*b.cursor = s.Cursor
	view.ShowBoards(s, b.runner.latest, inSight)
}

func (b *board) moved(e dom.Event) {
	width, at := b.pointer(e)
	switch g := b.grab; {
	case !e.Primary():
	case g == nil:
		s := b.state()
		b.frame.Toggle("data-over-point", s != nil && s.PointAt(b.name, width, at) != 0)
	default:
		g.MoveTo(at)
		if g.Dragged {
			g.state.Drag(width, at)
			view.ShowBoards(g.state, b.runner.latest, g.inSight)
		}
	}
}

func (b *board) released(e dom.Event) {
	g := b.grab
	if g == nil || !e.Primary() {
		return
	}
	b.grab = nil
	if !g.Dragged {
		b.do("tap")
		return
	}
	g.state.Drop()
	b.store(g.state)
	b.editor.endStep()
	if !b.editor.form.element.Is(`[data-state="done"]`) || !b.frame.Closest(".step").Exists() {
		b.editor.edited("drag")
		return
	}
	// A drag leaves the counts alone, so the lesson's averages stand, and only the boards need drawing.
	b.editor.relink()
	b.editor.record("drag")
	view.ShowLessonAnswer(g.state, b.runner.latest)
	view.ShowBoards(g.state, b.runner.latest, g.inSight)
	go b.catchUp(g.state, b.runner.latest, *b.gestures)
}

// catchUp draws the boards that are out of sight, one in each frame. A later gesture takes the work over.
func (b *board) catchUp(s *lesson.State, r *run, gesture int) {
	b.frame.Closest(".step").Toggle("data-drawing", true)
	defer b.frame.Closest(".step").Toggle("data-drawing", false)
	for _, name := range lesson.Boards {
		dom.NextFrame()
		if *b.gestures != gesture {
			return
		}
		view.ShowBoards(s, r, []lesson.Board{name})
	}
	b.speak(s)
}

func (b *board) speak(s *lesson.State) {
	figure := b.frame.Closest("figure")
	announce(s.Pointing() + " " + figure.Find(".story").Spoken() + " " + figure.Find(".says:not(.story)").Spoken())
}

func (b *board) do(command string) {
	s := b.state()
	if s == nil {
		notify("Correct the typed positions first.")
		return
	}
	notify(s.Do(command))
	b.store(s)
	b.editor.edited(command)
	go func(r *run) {
		<-r.finished
		if r.live() { // the run has announced its headline, but the board has more to say
			b.speak(s)
		}
	}(b.runner.latest)
}
