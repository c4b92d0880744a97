// Package pool runs the page's tasks on workers. It picks the kind of worker for
// each task, starts workers as they are needed, and replaces those that die.
package pool

import (
	"context"
	"sync"
	"time"

	"rbmp/internal/app/page/files"
	"rbmp/internal/app/task"
)

// Job is an encoded task, with the content of its files by key.
type Job struct {
	Name  string
	Body  []byte
	Files map[string]files.Content
	// Progress is that of the task.Request.
	Progress func(share float64)
	// Reader is set, in place of Files, if the worker is to get what it needs of them from another.
	Reader task.Reader
	// GCPercent, unless it is 0, is how soon the worker should collect its garbage from now on.
	GCPercent int
	// grace is how long the job may go on once it is cancelled, before its worker is stopped.
	grace time.Duration
}

// Worker runs one job at a time.
type Worker interface {
	// Do blocks until the worker replies. After an error the worker is dead.
	Do(job Job) (reply []byte, err error)
	// Stop ends the worker at once, and with it any job.
	Stop()
}

// Browser is what the pools need from the page.
type Browser struct {
	Cores int
	// Start blocks until a worker is ready to run the module "page", "tools" or "heavy".
	// An error's text ends a sentence, and says what to do.
	Start func(module string) (Worker, error)
	// Notify shows the user a message, or with "" hides it.
	Notify func(message string)
}

// A module's memory never shrinks, and each simulator of a file's network holds a copy of it. So up to largeFiles,
// copies go to a few simulators. Up to hugeFiles, the reader and one simulator share the work, unless that is
// a fleet's, whose index of routes is several times the size of the network. Otherwise the reader simulates alone.
const (
	largeFiles = 5 << 20
	hugeFiles  = 25 << 20

	mostSimulators, mostCopies = 8, 4
	// For the same reason, a worker on files collects its garbage sooner than Go would. On large ones
	// it does so sooner still, which would slow the work on small ones for little gain.
	fileGCPercent, largeFileGCPercent = 50, 20
)

// The more that a worker's successor would have to repeat, the longer a cancelled job is given.
const briefGrace, copyGrace, toolsGrace = 150 * time.Millisecond, time.Second, 3 * time.Second

func (j Job) size() (bytes int64) {
	for _, content := range j.Files {
		bytes += content.Size()
	}
	return bytes
}

// Router is the task.Executor of the page. It sends each request to the place that its task declares.
type Router struct {
	simulators, toolSimulators, painter *pool
	// One worker reads the files, or another if they need the heavy module.
	reader, heavyReader *pool
	// Each holds a token while share has given that worker a job.
	simulatorTurn, readerTurn chan struct{}
	store                     *files.Store

	mutex sync.Mutex
	// readBy has the reader of each file that has been read, by its key.
	readBy map[string]*pool
}

// NewRouter returns a router whose tasks read the files of a store.
func NewRouter(browser Browser, store *files.Store) *Router {
	return &Router{
		simulators:     newPool(browser, "page", min(browser.Cores, mostSimulators)),
		toolSimulators: newPool(browser, "tools", min(browser.Cores, mostCopies)),
		painter:        newPool(browser, "tools", 1),
		reader:         newPool(browser, "tools", 1),
		heavyReader:    newPool(browser, "heavy", 1),
		simulatorTurn:  make(chan struct{}, 1),
		readerTurn:     make(chan struct{}, 1),
		store:          store,
		readBy:         map[string]*pool{},
	}
}

// Lanes implements task.Executor.
func (r *Router) Lanes() int { return len(r.simulators.seats) }

// Call implements task.Executor.
func (r *Router) Call(ctx context.Context, request task.Request) ([]byte, error) {
	job := Job{Name: request.Name, Body: request.Body, Files: map[string]files.Content{}, Progress: request.Progress, grace: toolsGrace}
	for _, file := range request.Files {
		if content, held := r.store.Contents[file.Key]; held {
			job.Files[file.Key] = content
		}
	}
	onFiles, simulators := len(request.Files) > 0, r.simulators
	if request.Place == task.OnToolSimulators {
		simulators = r.toolSimulators
	}
	switch place := request.Place; {
	case place == task.OnPainter, place == task.OnMapper && !onFiles:
		return r.painter.call(ctx, job, 1)
	case place == task.OnReader, place == task.OnMapper, onFiles && place == task.BesideFiles:
		return r.read(ctx, job)
	case onFiles && job.size() <= largeFiles:
		return simulators.call(ctx, r.withoutFiles(ctx, job), mostCopies)
	case onFiles && job.size() <= hugeFiles && place == task.OnSimulators:
		return r.share(ctx, job)
	case onFiles:
		return r.read(ctx, job)
	case place == task.OnToolSimulators:
		job.grace = copyGrace
		return simulators.call(ctx, job, mostCopies)
	}
	job.grace = briefGrace
	return simulators.call(ctx, job, mostSimulators)
}

// share gives a job to the first simulator or to the reader, whichever first has no other job of this kind.
func (r *Router) share(ctx context.Context, job Job) ([]byte, error) {
	select {
	case r.simulatorTurn <- struct{}{}:
		defer func() { <-r.simulatorTurn }()
		return r.simulators.call(ctx, r.withoutFiles(ctx, job), 1)
	case r.readerTurn <- struct{}{}:
		defer func() { <-r.readerTurn }()
		return r.read(ctx, job)
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

// withoutFiles returns the job for a worker that asks the reader about them.
func (r *Router) withoutFiles(ctx context.Context, job Job) Job {
	contents := job.Files
	job.Files, job.GCPercent, job.grace = nil, fileGCPercent, copyGrace
	job.Reader = func(name string, body []byte) ([]byte, error) {
		return r.read(ctx, Job{Name: name, Body: body, Files: contents, grace: toolsGrace})
	}
	return job
}

// read gives a job to the reader that can read its files.
func (r *Router) read(ctx context.Context, job Job) ([]byte, error) {
	reader, allRead := r.readerOf(job)
	job.GCPercent = fileGCPercent
	if job.size() > largeFiles {
		job.GCPercent = largeFileGCPercent
		if !allRead {
			r.simulators.stopIdle() // only a worker's end gives its memory back
			r.toolSimulators.stopIdle()
		}
	}
	reply, err := reader.call(ctx, job, 1)
	if task.NeedsHeavyReaders(reply) {
		reader = r.heavyReader
		reply, err = reader.call(ctx, job, 1)
	}
	// Until the heavy module has arrived nothing is marked, so that the job's other files do not come to depend on it.
	if err == nil {
		r.mutex.Lock()
		defer r.mutex.Unlock()
		for key := range job.Files {
			r.readBy[key] = reader
		}
	}
	return reply, err
}

// readerOf returns the reader to try first, and whether all of a job's files have been read before.
func (r *Router) readerOf(job Job) (reader *pool, allRead bool) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	reader, allRead = r.reader, true
	for key := range job.Files {
		allRead = allRead && r.readBy[key] != nil
		if r.readBy[key] == r.heavyReader {
			reader = r.heavyReader
		}
	}
	return reader, allRead
}
