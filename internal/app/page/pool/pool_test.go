package pool

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"rbmp/internal/app/page/files"
	"rbmp/internal/app/param"
	"rbmp/internal/app/task"
	"rbmp/internal/base/fault"
	"rbmp/internal/test/testkit"
)

// browser starts workers whose every job takes a second, on the clock of synctest.
type browser struct {
	mutex   sync.Mutex
	workers []*worker
	// deaths is how many of the next jobs kill their worker.
	deaths  int
	jobs    int
	offline bool
	notice  string
}

type worker struct {
	*browser
	module    string
	stopped   context.Context
	stop      context.CancelFunc
	hasCopy   bool
	gcPercent int
}

func (b *browser) start(module string) (Worker, error) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	if b.offline {
		return nil, errors.New("(offline)")
	}
	w := &worker{browser: b, module: module}
	w.stopped, w.stop = context.WithCancel(context.Background())
	b.workers = append(b.workers, w)
	return w, nil
}

func (b *browser) connect(cores int) Browser {
	return Browser{Cores: cores, Start: b.start, Notify: func(message string) { b.notice = message }}
}

func (w *worker) Stop() { w.stop() }

// Do replies with the worker's module, and the keys of the files that it was given.
func (w *worker) Do(job Job) ([]byte, error) {
	select {
	case <-w.stopped.Done():
		return nil, errors.New("stopped")
	case <-time.After(time.Second):
	}
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if w.deaths > 0 {
		w.deaths--
		return nil, errors.New("out of memory")
	}
	w.jobs++
	w.hasCopy, w.gcPercent = w.hasCopy || job.Reader != nil, job.GCPercent
	if job.Name == "read a database" && w.module == "tools" {
		return heavyReply(), nil
	}
	reply := w.module
	for key := range job.Files {
		reply += " " + key
	}
	return []byte(reply), nil
}

func atOnce(count int, do func()) {
	var all sync.WaitGroup
	for range count {
		all.Go(do)
	}
	all.Wait()
}

type size int64

func (s size) Size() int64 { return int64(s) }

func TestEachKindOfTaskHasItsOwnWorkers(t *testing.T) {
	store := files.NewStore()
	small, huge := store.Hold("small", size(largeFiles)), store.Hold("huge", size(hugeFiles+1))
	large := store.Hold("large", size(largeFiles+1))
	for _, c := range []struct {
		request        task.Request
		cores, workers int
		reply          string
	}{
		{task.Request{Name: "trials"}, 2, 2, "page"},
		{task.Request{Name: "trials"}, 16, 8, "page"},
		{task.Request{Place: task.OnPainter}, 16, 1, "tools"},
		{task.Request{Files: []param.File{{Text: "1 2"}}, Place: task.OnReader}, 2, 1, "tools"},
		{task.Request{Files: []param.File{small}, Place: task.BesideFiles}, 16, 1, "tools " + small.Key},
		{task.Request{Files: []param.File{small}}, 16, 4, "page"},
		{task.Request{Files: []param.File{small}, Place: task.OnToolSimulators}, 16, 4, "tools"},
		{task.Request{Place: task.OnToolSimulators}, 16, 4, "tools"},
		{task.Request{Place: task.BesideFiles}, 16, 8, "page"},
		{task.Request{Files: []param.File{large}, Place: task.OnToolSimulators}, 16, 1, "tools " + large.Key},
		{task.Request{Files: []param.File{huge}}, 16, 1, "tools " + huge.Key},
	} {
		synctest.Test(t, func(t *testing.T) {
			var b browser
			router := NewRouter(b.connect(c.cores), store)
			atOnce(20, func() {
				if reply, err := router.Call(t.Context(), c.request); err != nil || string(reply) != c.reply {
					t.Errorf("%v: the reply is %q, %v", c, reply, err)
				}
			})
			if len(b.workers) != c.workers {
				t.Errorf("%v: %d workers started", c, len(b.workers))
			}
		})
	}
}

func TestALargeFileIsSimulatedByItsReaderAndOneHelper(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var b browser
		store := files.NewStore()
		request := task.Request{Files: []param.File{store.Hold("city", size(largeFiles+1))}}
		router := NewRouter(b.connect(16), store)
		began := time.Now()
		atOnce(20, func() {
			if reply, err := router.Call(t.Context(), request); err != nil || (string(reply) != "page" && string(reply) != "tools 1") {
				t.Errorf("the reply is %q, %v", reply, err)
			}
		})
		if len(b.workers) != 2 || time.Since(began) != 10*time.Second {
			t.Errorf("%d workers took %v", len(b.workers), time.Since(began))
		}
	})
}

func TestALargeFileIsCopiedToOneSimulatorWhateverElseRuns(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var b browser
		store := files.NewStore()
		city := task.Request{Files: []param.File{store.Hold("city", size(largeFiles+1))}}
		router := NewRouter(b.connect(4), store)
		testkit.Must(router.Call(t.Context(), task.Request{Place: task.OnReader, Files: city.Files}))
		atOnce(6, func() {
			for _, request := range []task.Request{{}, city, {}, city} {
				testkit.Must(router.Call(t.Context(), request))
			}
		})
		copies := slices.DeleteFunc(slices.Clone(b.workers), func(w *worker) bool { return !w.hasCopy })
		if len(copies) != 1 || len(b.workers) != 5 || b.workers[0].gcPercent != largeFileGCPercent {
			t.Errorf("%d of %d workers have a copy, and the reader collects at %d%%", len(copies), len(b.workers), b.workers[0].gcPercent)
		}
	})
}

func TestIdleSimulatorsMakeRoomForALargeFile(t *testing.T) {
	for bytes, wantStopped := range map[size]bool{largeFiles: false, largeFiles + 1: true} {
		synctest.Test(t, func(t *testing.T) {
			var b browser
			store := files.NewStore()
			router := NewRouter(b.connect(2), store)
			for _, request := range []task.Request{{Name: "trials"}, {Place: task.Load.Place, Files: []param.File{store.Hold("city", bytes)}}} {
				if _, err := router.Call(t.Context(), request); err != nil {
					t.Fatal(err)
				}
			}
			if stopped := b.workers[0].stopped.Err() != nil; stopped != wantStopped {
				t.Errorf("with a file of %d bytes, stopped is %v", bytes, stopped)
			}
		})
	}
}

func TestCancelledWorkIsStoppedOnlyIfItOutlastsTheGrace(t *testing.T) {
	for grace, wantStopped := range map[time.Duration]bool{100 * time.Millisecond: true, 2 * time.Second: false} {
		synctest.Test(t, func(t *testing.T) {
			var b browser
			p := newPool(b.connect(1), "page", 1)
			ctx, cancel := context.WithTimeout(t.Context(), time.Millisecond)
			defer cancel()
			began := time.Now()
			atOnce(2, func() { // one runs, and one waits for its turn
				if _, err := p.call(ctx, Job{grace: grace}, 2); !errors.Is(err, context.DeadlineExceeded) || time.Since(began) != time.Millisecond {
					t.Errorf("it returned %v after %v", err, time.Since(began))
				}
			})
			time.Sleep(time.Minute)
			if _, err := p.call(t.Context(), Job{}, 2); err != nil || b.notice != "" {
				t.Errorf("the next job gives %v, and the notice %q", err, b.notice)
			}
			stopped, replaced := b.workers[0].stopped.Err() != nil, len(b.workers) == 2
			if stopped != wantStopped || replaced != wantStopped {
				t.Errorf("with a grace of %v, stopped is %v and replaced is %v", grace, stopped, replaced)
			}
		})
	}
}

func TestAJobSurvivesOneDeathButNotTwo(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var b browser
		p := newPool(b.connect(2), "page", 2)
		atOnce(2, func() { _, _ = p.call(t.Context(), Job{}, 2) })
		b.deaths = 1
		if reply, err := p.call(t.Context(), Job{}, 2); err != nil || string(reply) != "page" || !strings.Contains(b.notice, "restarted") {
			t.Errorf("after one death the reply is %q, %v, and the notice %q", reply, err, b.notice)
		}
		if len(b.workers) != 3 || (b.workers[0].stopped.Err() == nil && b.workers[1].stopped.Err() == nil) {
			t.Errorf("the idle worker was not replaced; %d started", len(b.workers))
		}
		b.deaths = 2
		if _, err := p.call(t.Context(), Job{}, 2); err == nil || !strings.Contains(err.Error(), "twice (out of memory)") || b.notice != "" {
			t.Errorf("after two deaths the error is %v, and the notice %q", err, b.notice)
		}
	})
}

func TestAWorkerThatDidNotLoadIsTriedAgainLater(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		b := browser{offline: true}
		p := newPool(b.connect(1), "tools", 1)
		if _, err := p.call(t.Context(), Job{}, 2); err == nil || !strings.Contains(err.Error(), "did not load (offline)") {
			t.Errorf("the error is %v", err)
		}
		b.offline = false
		if _, err := p.call(t.Context(), Job{}, 2); err != nil {
			t.Error(err)
		}
	})
}

// heavyReply is what a host without the heavy readers answers.
func heavyReply() []byte {
	read := task.Task[struct{}, int]{Name: "read"}
	host := task.NewHost()
	read.Serve(host, func(struct{}) (int, error) { return 0, fault.ErrNeedsHeavyReaders })
	reply, _ := host.Call(context.Background(), task.Request{Name: read.Name})
	return reply
}

func TestATaskThatNeedsTheHeavyReadersIsRunAgainThere(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var b browser
		store := files.NewStore()
		database, table := store.Hold("database", size(1)), store.Hold("table", size(1))
		router := NewRouter(b.connect(2), store)
		call := func(name string, files ...param.File) string {
			b.jobs = 0
			reply, err := router.Call(t.Context(), task.Request{Name: name, Place: task.OnReader, Files: files})
			if err != nil {
				return err.Error()
			}
			module, _, _ := strings.Cut(string(reply), " ")
			return fmt.Sprint(module, " after ", b.jobs)
		}
		want := func(got, want string) {
			t.Helper()
			if got != want {
				t.Errorf("got %q, want %q", got, want)
			}
		}
		want(call("read", table), "tools after 1")
		b.offline = true
		want(call("read a database", database, table), "this file needs the extra readers, which did not download (offline)")
		want(call("read", table), "tools after 1")
		b.offline = false
		want(call("read a database", database), "heavy after 2")
		want(call("read a database", database), "heavy after 1")
		want(call("read", table), "tools after 1")
	})
}
