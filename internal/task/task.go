// Package task defines the units of heavy work, and how they travel. The page
// sends them to Web Workers and the command runs them in process, through the
// same encoding, so the studies that ask for them cannot tell which.
package task

import (
	"bytes"
	"context"
	"encoding/gob"
	"errors"
	"fmt"
	"runtime"
	"sync"

	"rbmp/internal/param"
)

// Request is an encoded task.
type Request struct {
	Name string
	Body []byte
	// Files are those that the task reads. Such a task needs the full host.
	Files []param.File
}

// Executor runs requests somewhere.
type Executor interface {
	Call(ctx context.Context, request Request) (reply []byte, err error)
	// Lanes is how many requests can usefully run at once.
	Lanes() int
}

// Task is the name of a kind of work, with its types. The code that does the
// work is attached by Serve, so that asking for it links none of that code.
type Task[In, Out any] string

// outcome comes first in a reply, and the result follows if there are no problems.
type outcome struct{ Problems param.Problems }

// Run does the task and waits for its result.
func (t Task[In, Out]) Run(ctx context.Context, executor Executor, in In) (Out, error) {
	var out Out
	var body bytes.Buffer
	if err := gob.NewEncoder(&body).Encode(in); err != nil {
		return out, err
	}
	request := Request{Name: string(t), Body: body.Bytes()}
	if reader, ok := any(in).(interface{ reads() []param.File }); ok {
		request.Files = reader.reads()
	}
	reply, err := executor.Call(ctx, request)
	if err != nil {
		return out, err
	}
	decoder := gob.NewDecoder(bytes.NewReader(reply))
	var status outcome
	if err := decoder.Decode(&status); err != nil {
		return out, err
	}
	if len(status.Problems) > 0 {
		return out, status.Problems
	}
	err = decoder.Decode(&out)
	return out, err
}

// Serve makes a host do the task.
func (t Task[In, Out]) Serve(h *Host, do func(In) (Out, error)) {
	h.handlers[string(t)] = func(body []byte) ([]byte, error) {
		var in In
		if err := gob.NewDecoder(bytes.NewReader(body)).Decode(&in); err != nil {
			return nil, err
		}
		out, err := do(in)
		var status outcome
		if err != nil && !errors.As(err, &status.Problems) {
			status.Problems = param.Problems{{Message: Sentence(err)}}
		}
		var reply bytes.Buffer
		encoder := gob.NewEncoder(&reply)
		err = errors.Join(encoder.Encode(status), encoder.Encode(out))
		return reply.Bytes(), err
	}
}

// Host does tasks, and keeps the last place that it built. It is also the
// Executor that runs them in this process.
type Host struct {
	// ReadStreets, if set, builds places from files.
	ReadStreets func(Place) (*Ground, error)

	handlers map[string]func(body []byte) ([]byte, error)
	mutex    sync.Mutex
	placeKey string
	ground   *Ground
}

// NewHost returns a host for the tasks that need no files and no gonum/plot.
func NewHost() *Host {
	h := &Host{handlers: map[string]func([]byte) ([]byte, error){}}
	Formulas.Serve(h, evaluate)
	NetworkFormula.Serve(h, evaluateNetwork)
	LeastSupply.Serve(h, leastSupply)
	Describe.Serve(h, h.describe)
	Trials.Serve(h, h.trials)
	DrawInstance.Serve(h, h.drawInstance)
	return h
}

// Call implements Executor.
func (h *Host) Call(ctx context.Context, request Request) ([]byte, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	handle, ok := h.handlers[request.Name]
	if !ok {
		return nil, fmt.Errorf("no such task: %s", request.Name)
	}
	return handle(request.Body)
}

// Lanes implements Executor.
func (h *Host) Lanes() int { return runtime.GOMAXPROCS(0) }

// Sentence turns a library's error into a sentence.
func Sentence(err error) string {
	text := []byte(err.Error())
	if first, _, _ := bytes.Cut(text, []byte(" ")); !bytes.ContainsAny(first, ".:,") && text[0] >= 'a' && text[0] <= 'z' {
		text[0] -= 'a' - 'A' // but a file's name keeps its case
	}
	if last := text[len(text)-1]; last != '.' && last != '?' {
		text = append(text, '.')
	}
	return string(text)
}
