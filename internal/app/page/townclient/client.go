// Package townclient asks OpenStreetMap's Nominatim and Overpass services for a town, within their rules.
package townclient

import (
	"context"
	"strconv"
	"strings"
	"time"

	"rbmp/internal/app/page/files"
	"rbmp/internal/app/param"
	"rbmp/internal/app/task"
	"rbmp/internal/app/town"
	"rbmp/internal/base/limit"
	"rbmp/internal/draw/markup"
)

const (
	// gap is the least time between two requests to a service.
	gap = time.Second

	// A service is given up once it has sent nothing for this long. Overpass may queue a query for 15 s, and then run it for 90.
	searchPatience  = 20 * time.Second
	streetsPatience = 120 * time.Second

	maxSearchBytes = 1 << 20
)

// Request is a GET, or with a Form a POST.
type Request struct {
	Address, Form string
	// Received is told how many bytes have arrived so far.
	Received func(bytes int64)
}

// Send blocks until the whole reply has arrived, or until ctx ends.
type Send func(ctx context.Context, request Request) (status int, body files.Content, err error)

// Service is where requests of one kind go.
type Service struct {
	Address string
	// ready is when it may next be asked.
	ready time.Time
}

// Host returns the part of the address that the user is told.
func (s *Service) Host() string {
	_, rest, _ := strings.Cut(s.Address, "://")
	host, _, _ := strings.Cut(rest, "/")
	return host
}

// Client asks the services one thing at a time, and never the same thing twice. It does not retry by itself.
type Client struct {
	Nominatim, Overpass Service

	send     Send
	executor task.Executor
	store    *files.Store
	// turn is held for the whole of a request.
	turn    chan struct{}
	matches map[string]markup.HTML
	// streets holds at most one file's limit of bytes, which kept counts.
	streets map[string]files.Content
	kept    int64
}

// New returns a client whose replies are judged by an executor that reads the store's files.
func New(nominatim, overpass string, send Send, executor task.Executor, store *files.Store) *Client {
	return &Client{
		Nominatim: Service{Address: nominatim}, Overpass: Service{Address: overpass}, send: send, executor: executor, store: store,
		turn: make(chan struct{}, 1), matches: map[string]markup.HTML{}, streets: map[string]files.Content{},
	}
}

// Search returns the list of towns that match a name, or else an account of what went wrong. Meanwhile it tells say how it is going.
func (c *Client) Search(ctx context.Context, name string, say func(string)) (markup.HTML, error) {
	c.turn <- struct{}{}
	defer func() { <-c.turn }()
	name = strings.Join(strings.Fields(name), " ")
	key := strings.ToLower(name)
	if shown, known := c.matches[key]; known {
		return shown, nil
	}
	_, verdict, err := c.ask(ctx, &question{
		service: &c.Nominatim, patience: searchPatience, maxBytes: maxSearchBytes, say: say,
		request: Request{Address: c.Nominatim.Address + "?format=jsonv2&limit=6&" + encode("q", name)},
		reply:   task.TownReply{Name: name},
	})
	if verdict.Usable {
		c.matches[key] = verdict.Shown
	}
	return verdict.Shown, err
}

// Offer returns the question whether to fetch the town that a link names. It sends nothing.
func (c *Client) Offer(ctx context.Context, t town.Town) (markup.HTML, error) {
	verdict, err := task.OfferTown.Run(ctx, c.executor, task.TownReply{Name: t.File, Area: t.Area, StreetsHost: c.Overpass.Host()})
	return verdict.Shown, err
}

// Fetch returns a town's streets as OSM XML, or else an account of what went wrong. Meanwhile it tells say how it is going.
// The query is that of one of package reply's buttons.
func (c *Client) Fetch(ctx context.Context, t town.Town, query string, say func(string)) (streets files.Content, failure markup.HTML, err error) {
	c.turn <- struct{}{}
	defer func() { <-c.turn }()
	if known := c.streets[query]; known != nil {
		return known, "", nil
	}
	streets, verdict, err := c.ask(ctx, &question{
		service: &c.Overpass, patience: streetsPatience, maxBytes: limit.FileBytes, say: say,
		request: Request{Address: c.Overpass.Address, Form: encode("data", query)},
		reply:   task.TownReply{Name: t.File, Area: t.Area},
	})
	if !verdict.Usable {
		return nil, verdict.Shown, err
	}
	c.kept += streets.Size()
	if c.kept > limit.FileBytes {
		c.streets = map[string]files.Content{}
		c.kept = streets.Size()
	}
	c.streets[query] = streets
	return streets, "", nil
}

// encode writes a field of a query or of a form, which is as in a link.
func encode(name, value string) string {
	return strings.TrimPrefix(param.Link{Pairs: []param.Pair{{Name: name, Value: value}}}.String(), "#?")
}

// question is a request with its limits. Its reply comes with what was asked filled in.
type question struct {
	service  *Service
	request  Request
	patience time.Duration
	maxBytes int64
	say      func(string)
	reply    task.TownReply
}

// wait counts down until the service may be asked, and reports false if ctx ends first.
func (q *question) wait(ctx context.Context) bool {
	for ctx.Err() == nil {
		left := time.Until(q.service.ready)
		if left <= 0 {
			return true
		}
		if left > gap {
			q.say("Waiting " + strconv.Itoa(int(left/time.Second)+1) + " s before asking " + q.service.Host() + " again…")
		}
		time.Sleep(min(left, 250*time.Millisecond))
	}
	return false
}

// ask waits until the service may be asked, asks it, and has the reply judged.
func (c *Client) ask(ctx context.Context, q *question) (body files.Content, verdict task.TownVerdict, err error) {
	if !q.wait(ctx) {
		return nil, verdict, ctx.Err()
	}
	q.say("Asking " + q.service.Host() + "…")
	reply := &q.reply
	reply.SearchHost = c.Nominatim.Host()
	reply.StreetsHost = c.Overpass.Host()
	reply.Status, body, reply.Trouble = c.receive(ctx, q)
	q.service.ready = time.Now().Add(gap)
	if reply.Status == 429 || reply.Status == 406 || reply.Trouble == task.Unreachable {
		q.service.ready = time.Now().Add(town.Pause)
	}
	if ctx.Err() != nil {
		return nil, verdict, ctx.Err()
	}
	if reply.Trouble == task.NoTrouble {
		reply.Body = c.store.Hold("reply", body)
		defer c.store.Release([]param.File{reply.Body})
	}
	verdict, err = task.JudgeTownReply.Run(ctx, c.executor, *reply)
	return body, verdict, err
}

// receive sends a request, and breaks it off if the reply stalls or grows too large.
func (c *Client) receive(ctx context.Context, q *question) (status int, body files.Content, trouble task.Trouble) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	silence := time.AfterFunc(q.patience, cancel)
	defer silence.Stop()
	oversized := false
	q.request.Received = func(bytes int64) {
		silence.Reset(q.patience)
		if bytes > q.maxBytes {
			oversized = true
			cancel()
		} else if bytes >= 1<<17 {
			q.say(strconv.FormatFloat(float64(bytes)/(1<<20), 'f', 1, 64) + " MB so far from " + q.service.Host() + "…")
		}
	}
	status, body, err := c.send(ctx, q.request)
	switch {
	case oversized:
		return status, nil, task.Oversized
	case err != nil && ctx.Err() != nil:
		return status, nil, task.Silent
	case err != nil:
		return status, nil, task.Unreachable
	}
	return status, body, task.NoTrouble
}
