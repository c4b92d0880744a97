// Package task defines the units of heavy work, and how they travel. The page
// sends them to Web Workers and the command runs them in process, through the
// same encoding, so the studies that ask for them cannot tell which.
package task

import (
	"context"
	"reflect"

	"rbmp/internal/app/param"
	"rbmp/internal/app/task/wire"
)

// Place says which of the page's workers can do a task. The command has one host for them all.
type Place int

// The places. On users' files, a simulator gets only the bare network and trips, from the reader.
const (
	OnSimulators Place = iota
	// OnToolSimulators are simulators in the larger module, for work that the first has no room for.
	OnToolSimulators
	// BesideFiles is the reader for a task on files, whose lines or names it needs, and otherwise a simulator.
	BesideFiles
	OnReader
	OnPainter
	// OnMapper is the reader for a task on files, and otherwise the painter.
	OnMapper
)

// Request is an encoded task.
type Request struct {
	Name  string
	Place Place
	Body  []byte
	// Files are those that the task reads.
	Files []param.File
	// Progress, if set, is told what share of a long task is done. It must not block.
	Progress func(share float64)
}

// Executor runs requests somewhere.
type Executor interface {
	Call(ctx context.Context, request Request) (reply []byte, err error)
	// Lanes is how many requests can usefully run at once.
	Lanes() int
}

// Task is a kind of work, with its types. The code that does the
// work is attached by Serve, so that asking for it links none of that code.
type Task[In, Out any] struct {
	Name  string
	Place Place
}

// Declaration is a Task whose types are values.
type Declaration struct {
	Name    string
	Place   Place
	In, Out reflect.Type
}

// Declared lists every task, so that tests can hold each to its place and its types.
var Declared []Declaration

func declare[In, Out any](name string, place Place) Task[In, Out] {
	Declared = append(Declared, Declaration{name, place, reflect.TypeFor[In](), reflect.TypeFor[Out]()})
	return Task[In, Out]{name, place}
}

// Run does the task and waits for its result.
func (t Task[In, Out]) Run(ctx context.Context, executor Executor, in In) (out Out, err error) {
	err = call(ctx, executor, Request{Name: t.Name, Place: t.Place}, in, &out)
	return out, err
}

// Watch is Run, and meanwhile calls progress on the caller's goroutine with the share that is done.
func (t Task[In, Out]) Watch(ctx context.Context, executor Executor, in In, progress func(share float64)) (out Out, err error) {
	shares := make(chan float64, 1)
	finished := make(chan error)
	request := Request{Name: t.Name, Place: t.Place, Progress: func(share float64) {
		select {
		case shares <- share:
		default: // the caller is still busy with the last one
		}
	}}
	go func() { finished <- call(ctx, executor, request, in, &out) }()
	for {
		select {
		case share := <-shares:
			progress(share)
		case err = <-finished:
			return out, err
		}
	}
}

// call is Run without type parameters, so that the page holds one copy of it.
// A reply is a list of problems, and then the result.
func call(ctx context.Context, executor Executor, request Request, in, out any) error {
	request.Body = wire.Append(nil, in)
	if reader, ok := in.(interface{ reads() []param.File }); ok {
		request.Files = reader.reads()
	}
	reply, err := executor.Call(ctx, request)
	if err != nil {
		return err
	}
	var problems param.Problems
	reply, err = wire.Read(reply, &problems)
	if err != nil {
		return err
	}
	if problems != nil {
		return problems
	}
	_, err = wire.Read(reply, out)
	return err
}
