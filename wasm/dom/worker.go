//go:build js && wasm

package dom

import (
	"errors"
	"fmt"
	"runtime/debug"
	"syscall/js"
)

// Worker is a Web Worker that runs one of the site's modules. The relay at each
// end is web/loader.js and web/worker.js.
type Worker struct{ relay js.Value }

// StartWorker blocks until a worker is ready to run the named module.
func StartWorker(module string) (*Worker, error) {
	relay, err := await(window.Call("rbmpStartWorker", module))
	if err != nil {
		return nil, err
	}
	return &Worker{relay}, nil
}

// Handler does an encoded task.
type Handler = func(name string, body []byte) (reply []byte, err error)

// Job is a task for a worker, and what the page does for the worker meanwhile.
type Job struct {
	Name string
	Body []byte
	// Files are what the worker may read, by passing their Names to ReadAttached.
	Files []Blob
	// Progress, if set, gets what the worker passes to ReportProgress.
	Progress func(share float64)
	// Reader, if set, does tasks for the worker. It may block.
	Reader Handler
	// GCPercent, unless it is 0 or the worker has had a lower one, is given to its garbage collector.
	GCPercent int
}

// Call blocks until the worker replies. After an error the worker is dead.
func (w *Worker) Call(job Job) ([]byte, error) {
	onProgress := callback(func(share js.Value) {
		if job.Progress != nil {
			job.Progress(share.Float())
		}
	})
	defer onProgress.Release()
	askReader := js.FuncOf(func(_ js.Value, args []js.Value) any {
		return promise(func() ([]byte, error) { return job.Reader(args[0].String(), fromArray(args[1])) })
	})
	defer askReader.Release()
	files := window.Get("Object").New()
	for _, file := range job.Files {
		files.Set(file.Name, file.value)
	}
	services := object("files", files)
	services.Set("gcPercent", job.GCPercent)
	services.Set("onProgress", onProgress)
	if job.Reader != nil {
		services.Set("askReader", askReader)
	}
	return awaitBytes(w.relay.Call("call", job.Name, toArray(job.Body), services))
}

// promise does work that may block, and settles with its bytes or the text of its error.
func promise(work func() ([]byte, error)) js.Value {
	begin := js.FuncOf(func(_ js.Value, args []js.Value) any {
		resolve, reject := args[0], args[1]
		go func() {
			if data, err := work(); err != nil {
				reject.Invoke(err.Error())
			} else {
				resolve.Invoke(toArray(data))
			}
		}()
		return nil
	})
	defer begin.Release()
	return window.Get("Promise").New(begin)
}

// Stop ends the worker at once, and with it any call.
func (w *Worker) Stop() { w.relay.Call("stop") }

// InWorker reports whether this code runs in a Web Worker.
func InWorker() bool { return !document.Truthy() }

// attached lists the keys of the files that came with the request being served.
var attached js.Value

// Serve answers the page's calls, and never returns. The reader is that of the Job, and so may be nil.
func Serve(handle func(name string, body []byte, reader Handler) ([]byte, error)) {
	gcPercent := 100
	window.Call("rbmpServe", js.FuncOf(func(_ js.Value, args []js.Value) any {
		request := args[0]
		attached = request.Get("keys")
		var reader Handler
		if request.Get("hasReader").Bool() {
			reader = askReader
		}
		if asked := request.Get("gcPercent").Int(); asked > 0 && asked < gcPercent {
			gcPercent = asked
			debug.SetGCPercent(gcPercent)
		}
		return promise(func() ([]byte, error) {
			return handle(request.Get("task").String(), fromArray(request.Get("body")), reader)
		})
	}))
	select {}
}

// ReportProgress tells the page what share of the request being served is done.
func ReportProgress(share float64) { window.Call("rbmpProgress", share) }

// ReadAttached blocks while it gets the content of a file that came with the request being served.
func ReadAttached(key string) ([]byte, error) {
	if !attached.Call("includes", key).Bool() {
		return nil, errors.New("the file is no longer loaded")
	}
	content, err := awaitBytes(window.Call("rbmpAsk", object("key", key)))
	if err != nil {
		return nil, fmt.Errorf("the browser could not read the file: %w", err)
	}
	return content, nil
}

// askReader blocks while the page has a task done by the worker that reads the files.
func askReader(name string, body []byte) ([]byte, error) {
	question := object("task", name)
	question.Set("body", toArray(body))
	return awaitBytes(window.Call("rbmpAsk", question))
}

func awaitBytes(promise js.Value) ([]byte, error) {
	answer, err := await(promise)
	if err != nil {
		return nil, err
	}
	return fromArray(answer), nil
}

func toArray(data []byte) js.Value {
	array := window.Get("Uint8Array").New(len(data))
	js.CopyBytesToJS(array, data)
	return array
}

func fromArray(array js.Value) []byte {
	data := make([]byte, array.Length())
	js.CopyBytesToGo(data, array)
	return data
}
