//go:build js && wasm

package main

import (
	"context"
	"strconv"
	"time"

	"rbmp/internal/app/page/playback"
	"rbmp/internal/app/param"
	"rbmp/internal/app/task"
	"rbmp/wasm/dom"
)

// player moves the fleet on its map.
type player struct {
	playback.Clock
	bar dom.Element
	// replay is the stretch on show. nudged makes a paused player draw again, and stop ends the playing.
	replay *task.Replay
	nudged chan struct{}
	stop   context.CancelFunc
	// run and showing are those that it plays for.
	run     context.Context
	showing drawn
}

func (p *player) listen() {
	p.bar, p.nudged, p.stop = find(".player"), make(chan struct{}, 1), func() {}
	p.Paused = dom.PrefersStillness()
	p.changed()
	p.bar.On("click", func(e dom.Event) {
		switch e.Target().Attribute("data-play") {
		case "pause":
			p.Paused = !p.Paused
		case "faster":
			p.Faster()
		case "step":
			p.step()
		}
		p.changed()
	})
	// The slider must not move under a finger, nor while a screen reader reads it.
	for _, event := range []string{"focus", "input"} {
		p.bar.Find("input").On(event, func(e dom.Event) {
			p.Paused = true
			p.After, _ = strconv.ParseFloat(e.Target().Value(), 64)
			p.changed()
		})
	}
}

func (p *player) step() {
	if p.replay != nil {
		p.Step(p.replay)
		announce("The batch at " + playback.Text(p.replay.First+p.After))
	}
}

func (p *player) changed() {
	label := "Pause"
	if p.Paused {
		label = "Play"
	}
	p.bar.Find(`[data-play="pause"]`).SetText(label)
	p.bar.Find(`[data-play="faster"]`).SetText("Speed " + strconv.Itoa(p.Speed()) + "×")
	nudge(p.nudged)
}

// start animates a drawing, until its run is over or it is drawn again.
func (p *player) start(d *drawing) {
	if p.run == d.run && p.showing == d.showing {
		return // starting again would throw away the stretch that is on its way
	}
	p.run, p.showing = d.run, d.showing
	p.stop()
	ctx, stop := context.WithCancel(d.run)
	p.stop = stop
	fetch, width := d.Replay, d.showing.width
	go p.play(ctx, d.frame, &playback.Reel{Fetch: func(after, seconds float64) (task.Replay, error) { return fetch(ctx, width, after, seconds) }})
}

func (p *player) play(ctx context.Context, frame dom.Element, reel *playback.Reel) {
	// Thirty frames a second are smooth, and leave time for the workers.
	const pause, outOfSight = 25 * time.Millisecond, 200 * time.Millisecond
	scene := frame.Find(".scene")
	for {
		replay, err := reel.At(&p.Clock)
		if ctx.Err() != nil {
			return
		}
		if err != nil {
			notify("The map has stopped moving. " + param.Sentence(err))
			return
		}
		drawn := time.Now()
		p.show(scene, replay)
		if p.Paused {
			select {
			case <-p.nudged:
			case <-ctx.Done():
				return
			}
			continue
		}
		time.Sleep(pause)
		for ctx.Err() == nil && !p.Paused && !frame.InSight() {
			time.Sleep(outOfSight)
		}
		dom.NextFrame()
		p.Advance(time.Since(drawn).Seconds())
	}
}

func (p *player) show(scene dom.Element, replay *task.Replay) {
	p.replay = replay
	now := replay.First + p.After
	scene.SetHTML(replay.Scene(now).Marks())
	p.bar.Find(".clock").SetText(playback.Text(now))
	slider := p.bar.Find("input")
	slider.SetAttribute("max", strconv.Itoa(int(replay.Last-replay.First)))
	slider.SetAttribute("aria-valuetext", playback.Text(now))
	slider.SetValue(strconv.Itoa(int(p.After)))
}
