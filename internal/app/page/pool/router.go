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

// Each simulator of a file's network holds a copy of it. So past the first of these sizes the
// reader simulates, with a single helper, and past the second it does so alone. A fleet has
// no helper past the first, since its index of routes is several times the size of the network.
const (
	largeFiles = 5 << 20
	hugeFiles  = 25 << 20
)

func (j Job) size() (bytes int64) {
	for _, content := range j.Files {
		bytes += content.Size()
	}
	return bytes
}

// Router is the task.Executor of the page. It sends each request to the pool that can do it.
type Router struct {
	simulators, painter *pool
	// One worker reads the files, or another if they need the heavy module.
	lightReader, heavyReader *pool
	// These get its network, in whichever module has the task. toolsCrew also does the tasks that
	// need tools.wasm and no file, and helper stands in for pageCrew on large files.
	pageCrew, toolsCrew, helper *pool
	// Each holds a token while share has given that worker a job.
	helperTurn, readerTurn chan struct{}
	store                  *files.Store

	mutex sync.Mutex
	// heavyKeys marks the files of the tasks that needed the heavy readers.
	heavyKeys map[string]bool
}

// NewRouter returns a router whose tasks read the files of a store.
func NewRouter(browser Browser, store *files.Store) *Router {
	return &Router{
		simulators: newPool(browser, "page", min(browser.Cores, 8), 150*time.Millisecond),
		painter:    newPool(browser, "tools", 1, 3*time.Second),
		// A reader is given longer to stop, because its successor must parse the files again.
		lightReader: newPool(browser, "tools", 1, 3*time.Second),
		heavyReader: newPool(browser, "heavy", 1, 3*time.Second),
		pageCrew:    newPool(browser, "page", min(browser.Cores, 4), time.Second),
		toolsCrew:   newPool(browser, "tools", min(browser.Cores, 4), time.Second),
		helper:      newPool(browser, "page", 1, time.Second),
		helperTurn:  make(chan struct{}, 1),
		readerTurn:  make(chan struct{}, 1),
		store:       store,
		heavyKeys:   map[string]bool{},
	}
}

// Lanes implements task.Executor.
func (r *Router) Lanes() int { return cap(r.simulators.busy) }

// Call implements task.Executor.
func (r *Router) Call(ctx context.Context, request task.Request) ([]byte, error) {
	job := Job{Name: request.Name, Body: request.Body, Files: map[string]files.Content{}, Progress: request.Progress}
	for _, file := range request.Files {
		if content, held := r.store.Contents[file.Key]; held {
			job.Files[file.Key] = content
		}
	}
	switch {
	case request.Name == string(task.DrawChart), request.Name == string(task.WriteEquation):
		return r.painter.call(ctx, job)
	case request.Name == string(task.CompareNearest) && len(request.Files) == 0: // too brief to start a worker for
		return r.painter.call(ctx, job)
	case len(request.Files) == 0 && !request.NeedsTools:
		return r.simulators.call(ctx, job)
	case len(request.Files) == 0:
		return r.toolsCrew.call(ctx, job)
	case request.Name == string(task.Load) && job.size() > largeFiles:
		r.makeRoom()
	case request.Spreads && job.size() <= largeFiles && request.NeedsTools:
		return r.toolsCrew.call(ctx, r.withoutFiles(ctx, job))
	case request.Spreads && job.size() <= largeFiles:
		return r.pageCrew.call(ctx, r.withoutFiles(ctx, job))
	case request.Spreads && job.size() <= hugeFiles && !request.NeedsTools:
		return r.share(ctx, job)
	}
	return r.read(ctx, job)
}

// share gives a job to the helper or to the reader, whichever first has no other job of this kind.
func (r *Router) share(ctx context.Context, job Job) ([]byte, error) {
	select {
	case r.helperTurn <- struct{}{}:
		defer func() { <-r.helperTurn }()
		return r.helper.call(ctx, r.withoutFiles(ctx, job))
	case r.readerTurn <- struct{}{}:
		defer func() { <-r.readerTurn }()
		return r.read(ctx, job)
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

// makeRoom ends the idle simulators, since only a worker's end gives its memory back.
func (r *Router) makeRoom() {
	for _, p := range []*pool{r.simulators, r.pageCrew, r.toolsCrew, r.helper} {
		p.stopIdle()
	}
}

// withoutFiles returns the job for a worker that asks the reader about them.
func (r *Router) withoutFiles(ctx context.Context, job Job) Job {
	contents := job.Files
	job.Files = nil
	job.Reader = func(name string, body []byte) ([]byte, error) {
		return r.read(ctx, Job{Name: name, Body: body, Files: contents})
	}
	return job
}

// read gives a job to the reader that can read its files.
func (r *Router) read(ctx context.Context, job Job) ([]byte, error) {
	if !r.knownHeavy(job) {
		reply, err := r.lightReader.call(ctx, job)
		if !task.NeedsHeavyReaders(reply) {
			return reply, err
		}
	}
	reply, err := r.heavyReader.call(ctx, job)
	// Until the module has arrived nothing is marked, so that the job's other files do not come to depend on it.
	if err == nil {
		r.markHeavy(job)
	}
	return reply, err
}

func (r *Router) knownHeavy(job Job) bool {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	for key := range job.Files {
		if r.heavyKeys[key] {
			return true
		}
	}
	return false
}

func (r *Router) markHeavy(job Job) {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	for key := range job.Files {
		r.heavyKeys[key] = true
	}
}
