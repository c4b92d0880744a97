// Package osmmock stands in for Nominatim and Overpass on loopback. It is written from their
// documentation, and fails its test on a request that breaks their usage policies.
package osmmock

import (
	"net/http"
	"net/http/httptest"
	"slices"
	"sync"
	"testing"
)

// Service is one of the two, on an origin of its own.
type Service struct {
	// Address is that of its endpoint, and Host is the host and port in it.
	Address, Host string

	mutex    sync.Mutex
	requests []Request
	faults   []http.HandlerFunc
}

// Request is what a service was asked: a name, or a query.
type Request struct{ Text, Referer string }

// NewNominatim starts a search that knows the towns of Matches.
func NewNominatim(t testing.TB) *Service { return start(t, "/search", "q", search) }

// NewOverpass starts an interpreter that answers with Streets.
func NewOverpass(t testing.TB) *Service { return start(t, "/api/interpreter", "data", interpret) }

func start(t testing.TB, path, field string, answer http.HandlerFunc) *Service {
	s := &Service{}
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		// A request that needs a preflight would come as OPTIONS.
		if r.URL.Path != path || r.Method == http.MethodOptions || r.Referer() == "" || r.Header.Get("Cookie") != "" {
			t.Errorf("the service cannot take %s %s with %v", r.Method, r.URL, r.Header)
		}
		w.Header().Set("Access-Control-Allow-Origin", "*")
		s.record(Request{r.FormValue(field), r.Referer()}, answer)(w, r)
	}))
	t.Cleanup(func() {
		server.CloseClientConnections()
		server.Close()
	})
	s.Address = server.URL + path
	s.Host = server.Listener.Addr().String()
	return s
}

// record keeps a request, and returns the fault that is due, or else the usual answer.
func (s *Service) record(request Request, answer http.HandlerFunc) http.HandlerFunc {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.requests = append(s.requests, request)
	if len(s.faults) > 0 {
		answer = s.faults[0]
		s.faults = s.faults[1:]
	}
	return answer
}

// Requests returns all that the service has been asked.
func (s *Service) Requests() []Request {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return slices.Clone(s.requests)
}

// FailOnce has a fault answer the next request.
func (s *Service) FailOnce(fault http.HandlerFunc) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.faults = append(s.faults, fault)
}

// Reply is a fault that sends a status and a body.
func Reply(status int, body string) http.HandlerFunc {
	return func(w http.ResponseWriter, _ *http.Request) {
		w.WriteHeader(status)
		_, _ = w.Write([]byte(body))
	}
}

// NoCORS is how Overpass bars a client: with 406, and without the header that lets a page see why.
func NoCORS(w http.ResponseWriter, _ *http.Request) {
	w.Header().Del("Access-Control-Allow-Origin")
	w.WriteHeader(http.StatusNotAcceptable)
}

// Stall is a fault that sends so many bytes and then waits. It closes hungUp once the client has gone.
func Stall(bytes int, hungUp chan<- struct{}) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		_, _ = w.Write([]byte(Opening))
		_, _ = w.Write(slices.Repeat([]byte(" "), bytes))
		_ = http.NewResponseController(w).Flush()
		<-r.Context().Done()
		close(hungUp)
	}
}
