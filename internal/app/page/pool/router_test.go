package pool

import (
	"context"
	"reflect"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"rbmp/internal/app/filehost"
	"rbmp/internal/app/page/files"
	"rbmp/internal/app/param"
	"rbmp/internal/app/study"
	"rbmp/internal/app/task"
	"rbmp/internal/app/toolhost"
	"rbmp/internal/site/example"
	"rbmp/internal/test/testkit"
)

// text is a file's content.
type text string

func (t text) Size() int64 { return int64(len(t)) }

// hostWorker does its jobs as the site's modules do.
type hostWorker struct {
	host *task.Host
	job  Job
}

func (w *hostWorker) Stop() {}

func (w *hostWorker) Do(job Job) ([]byte, error) {
	w.job, w.host.Reader = job, job.Reader
	return w.host.Call(context.Background(), task.Request{Name: job.Name, Body: job.Body})
}

// realRouter has eight cores and real hosts. It counts each time that a file is opened.
func realRouter(store *files.Store, opened *atomic.Int64) *Router {
	return NewRouter(Browser{Cores: 8, Notify: func(string) {}, Start: func(module string) (Worker, error) {
		w := &hostWorker{host: task.NewHost()}
		open := func(file param.File) ([]byte, error) {
			opened.Add(1)
			return []byte(w.job.Files[file.Key].(text)), nil
		}
		switch module {
		case "tools":
			w.host = toolhost.NewHost(open)
		case "heavy":
			w.host = filehost.New(open)
		}
		return w, nil
	}}, store)
}

func TestEveryTaskReachesAModuleThatServesIt(t *testing.T) {
	store := files.NewStore()
	router := realRouter(store, nil)
	database := store.Hold("database", size(1))
	router.readBy[database.Key] = router.heavyReader
	for _, declared := range task.Declared {
		for _, given := range [][]param.File{
			nil, {store.Hold("small", size(1))}, {store.Hold("large", size(hugeFiles))}, {store.Hold("huge", size(hugeFiles+1))}, {database},
		} {
			// A host that serves the task replies that the empty body is cut short.
			if _, err := router.Call(t.Context(), task.Request{Name: declared.Name, Place: declared.Place, Files: given}); err != nil {
				t.Errorf("%s on %v: %v", declared.Name, given, err)
			}
		}
	}
}

const streets = "from,to,length,people,oneway\na,b,300,1,yes\nb,c,400,0,no\nc,a,500,3,no\nc,d,200,2,no\n"

func TestAFileIsReadOnceAndItsNetworkHandedOver(t *testing.T) {
	store := files.NewStore()
	var opened atomic.Int64
	router := realRouter(store, &opened)
	alone := toolhost.NewHost(func(param.File) ([]byte, error) { return []byte(streets), nil })
	recipe := task.Recipe{
		Topology: task.File, Files: []param.File{store.Hold("streets.csv", text(streets))},
		OneWay: true, DemandWeight: "people", SupplyWeight: "people",
	}
	batch := task.Batch{Experiment: task.Experiment{Recipe: recipe, Population: task.Population{M: 5, N: 7}, Seed: 3}, Count: 20}
	want := testkit.Must(task.Trials.Run(t.Context(), alone, batch))
	part := testkit.Must(task.MeasureProfile.Run(t.Context(), alone, task.ProfilePart{Recipe: recipe}))
	atOnce(20, func() {
		if got, err := task.Trials.Run(t.Context(), router, batch); err != nil || !slices.Equal(got, want) {
			t.Errorf("the trials give %v, %v; want %v", got, err, want)
		}
		if got, err := task.MeasureProfile.Run(t.Context(), router, task.ProfilePart{Recipe: recipe}); err != nil || !reflect.DeepEqual(got, part) {
			t.Errorf("the profile's part is %v, %v; want %v", got, err, part)
		}
	})
	if opened.Load() != 1 {
		t.Errorf("the file was opened %d times", opened.Load())
	}

	batch.DemandWeight = "absent"
	_, err := task.Trials.Run(t.Context(), router, batch)
	if problem := param.ProblemsOf(err)[0]; problem.Field != "demand-weight" || !strings.Contains(problem.Message, "absent") {
		t.Errorf("the reader's refusal arrives as %+v", problem)
	}
}

func TestAFleetOnHandedOverStreetsAndTripsFaresTheSame(t *testing.T) {
	store := files.NewStore()
	in := param.Input{
		Values: map[string]string{"topology": "file", "unit": "km", "speed": "25", "vehicles": "20", "trials": "6", "from": "07:00", "to": "09:00"},
		Files:  map[string][]param.File{},
	}
	for _, file := range example.Files() {
		if field := map[string]string{"streets.geojson": "file", "trips.csv": "trips"}[file.Name]; field != "" {
			in.Files[field] = []param.File{store.Hold(file.Name, text(file.Data))}
		}
	}
	report := func(executor task.Executor) *study.Fleet {
		return testkit.Must((&study.Session{Executor: executor}).Fleet(t.Context(), in, false, func(*study.Fleet) {}))
	}
	want := report(toolhost.NewHost(func(file param.File) ([]byte, error) { return []byte(store.Contents[file.Key].(text)), nil }))
	var opened atomic.Int64
	got := report(realRouter(store, &opened))
	if got.Requests == 0 || !reflect.DeepEqual(got.FleetReport, want.FleetReport) || !slices.Equal(got.Warnings, want.Warnings) {
		t.Errorf("got %+v\nwant %+v", got, want)
	}
	if opened.Load() != 2 {
		t.Errorf("the two files were opened %d times", opened.Load())
	}
}
