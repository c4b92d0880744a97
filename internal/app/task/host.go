package task

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"time"

	"rbmp/internal/app/param"
	"rbmp/internal/app/task/wire"
	"rbmp/internal/base/fault"
	"rbmp/internal/base/memo"
	"rbmp/pkg/estimate"
	"rbmp/pkg/fleet"
)

// Host does tasks, and keeps the last domain that it built. It is also the
// Executor that runs them in this process.
type Host struct {
	// Files is set if this host reads files.
	Files Files
	// Reader, if set, has the files in this host's place.
	Reader Reader

	handlers     map[string]func(Work, []byte) (any, error)
	domains      memo.Pair[*Domain]
	areas        memo.Last[*fleet.Area]
	settings     memo.Last[*Setting]
	fleetProfile memo.Last[*estimate.Profile]
	unlikeSurvey memo.Last[*estimate.UnlikeSurvey]
}

// Work is what a long task needs to stop early, and to say how far it has come.
type Work struct {
	Context  context.Context
	Progress func(share float64)
}

// NewHost returns a simulator: a host that reads no files, draws no charts and runs no fleets.
func NewHost() *Host {
	h := &Host{handlers: map[string]func(Work, []byte) (any, error){}}
	Formulas.Serve(h, evaluate)
	NetworkFormula.Serve(h, evaluateNetwork)
	MeasureProfile.ServeLong(h, h.measureProfile)
	AnyNetworkFormula.Serve(h, ProfileCase.Evaluate)
	LeastSupply.Serve(h, leastSupply)
	Describe.Serve(h, h.describe)
	Trials.ServeLong(h, h.trials)
	MixedTrials.ServeLong(h, h.mixedTrials)
	DrawStrip.Serve(h, h.drawStrip)
	CompareNearest.ServeLong(h, h.compareNearest)
	return h
}

// ServeRest makes a host do the simulators' other tasks, which the first module leaves out.
func (h *Host) ServeRest() {
	MeasureUnlike.ServeLong(h, h.measureUnlike)
	SimulateProcedure.Serve(h, simulateProcedure)
	DrawMap.ServeLong(h, h.drawMap)
	WritePython.Serve(h, func(m Measured) (string, error) { return m.Python(), nil })
	h.serveFleets()
}

// Serve makes a host do the task.
func (t Task[In, Out]) Serve(h *Host, do func(In) (Out, error)) {
	t.ServeLong(h, func(_ Work, in In) (Out, error) { return do(in) })
}

// ServeLong is Serve for a task that can be stopped, or that reports progress.
func (t Task[In, Out]) ServeLong(h *Host, do func(Work, In) (Out, error)) {
	h.handlers[t.Name] = func(work Work, body []byte) (any, error) {
		var in In
		if _, err := wire.Read(body, &in); err != nil {
			return nil, err
		}
		return do(work, in)
	}
}

// Call implements Executor. It returns as soon as ctx ends, even from a task that cannot be stopped.
func (h *Host) Call(ctx context.Context, request Request) ([]byte, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	handle, ok := h.handlers[request.Name]
	if !ok {
		return nil, fmt.Errorf("no such task: %s", request.Name)
	}
	work := Work{ctx, sparingly(request.Progress)}
	replies := make(chan []byte, 1)
	go func() { replies <- encodeReply(handle(work, request.Body)) }()
	select {
	case reply := <-replies:
		return reply, ctx.Err()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

// sparingly passes on the first report and then ten a second at most, since in the page each is a message.
func sparingly(progress func(share float64)) func(share float64) {
	var last time.Time
	return func(share float64) {
		if progress != nil && time.Since(last) > 100*time.Millisecond {
			last = time.Now()
			progress(share)
		}
	}
}

// heavyReply is the whole reply to a task whose files this build cannot read. No other reply is so short.
const heavyReply = "heavy"

// NeedsHeavyReaders reports whether a reply asks for its task to be run again by a host that has every reader.
func NeedsHeavyReaders(reply []byte) bool { return string(reply) == heavyReply }

func encodeReply(out any, err error) []byte {
	if errors.Is(err, fault.ErrNeedsHeavyReaders) {
		return []byte(heavyReply)
	}
	if err != nil {
		return wire.Append(nil, param.ProblemsOf(err))
	}
	return wire.Append(wire.Append(nil, param.Problems{}), out)
}

// Lanes implements Executor.
func (h *Host) Lanes() int { return runtime.GOMAXPROCS(0) }
