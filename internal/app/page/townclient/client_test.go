package townclient_test

import (
	"context"
	"errors"
	"net/url"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"rbmp/internal/app/page/files"
	"rbmp/internal/app/page/townclient"
	"rbmp/internal/app/param"
	"rbmp/internal/app/toolhost"
	"rbmp/internal/app/town"
	"rbmp/internal/test/osmmock"
)

// These tests run on a false clock and send nothing, so they can wait out the services' pauses.

type content string

func (c content) Size() int64 { return int64(len(c)) }

func newClient(send townclient.Send) *townclient.Client {
	store := files.NewStore()
	host := toolhost.NewHost(func(f param.File) ([]byte, error) { return []byte(store.Contents[f.Key].(content)), nil })
	return townclient.New("http://127.0.0.1/search", "http://127.0.0.1/interpreter", send, host, store)
}

func quiet(string) {}

var springfield = town.Town{File: "Springfield.osm", Area: "51.97,4.32,52.03,4.41"}

func TestSearchesGoOneAtATimeASecondApartAndOnlyOnce(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		asked := map[string]int{}
		var free time.Time
		client := newClient(func(_ context.Context, r townclient.Request) (int, files.Content, error) {
			if time.Now().Before(free) {
				t.Errorf("%s came %v too soon", r.Address, time.Until(free))
			}
			free = time.Now().Add(4 * time.Second)
			time.Sleep(3 * time.Second)
			address, _ := url.Parse(r.Address)
			asked[strings.ToLower(address.Query().Get("q"))]++
			return 200, content("[]"), nil
		})
		var searches sync.WaitGroup
		for _, name := range []string{"São Paulo", "a&limit=50#+", " são  PAULO "} {
			searches.Go(func() { _, _ = client.Search(t.Context(), name, quiet) })
		}
		searches.Wait()
		if len(asked) != 2 || asked["são paulo"] != 1 || asked["a&limit=50#+"] != 1 {
			t.Errorf("the service was asked %v", asked)
		}
	})
}

func TestARefusalIsNotRetriedAndIsFollowedByAPause(t *testing.T) {
	const unreadable = 0
	for status, pause := range map[int]time.Duration{unreadable: 30 * time.Second, 429: 30 * time.Second, 406: 30 * time.Second, 504: time.Second} {
		synctest.Test(t, func(t *testing.T) {
			var times []time.Time
			client := newClient(func(context.Context, townclient.Request) (int, files.Content, error) {
				times = append(times, time.Now())
				if status == unreadable {
					return 0, nil, errors.New("failed to fetch")
				}
				return status, content(osmmock.ErrorPage), nil
			})
			for range 2 {
				if streets, failure, err := client.Fetch(t.Context(), springfield, "a query", quiet); streets != nil || failure == "" || err != nil {
					t.Errorf("%d gives %v, %q, %v", status, streets, failure, err)
				}
			}
			ctx, cancel := context.WithTimeout(t.Context(), pause/2)
			defer cancel()
			_, _, err := client.Fetch(ctx, springfield, "a query", quiet)
			if len(times) != 2 || times[1].Sub(times[0]) != pause || !errors.Is(err, context.DeadlineExceeded) {
				t.Errorf("after %d, the requests came at %v, and one that was stopped gave %v", status, times, err)
			}
		})
	}
}

func TestASilentServiceIsGivenUp(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		client := newClient(func(ctx context.Context, r townclient.Request) (int, files.Content, error) {
			time.Sleep(100 * time.Second)
			r.Received(1)
			<-ctx.Done()
			return 0, nil, ctx.Err()
		})
		start := time.Now()
		_, failure, _ := client.Fetch(t.Context(), springfield, "a query", quiet)
		if time.Since(start) != 220*time.Second || !strings.Contains(string(failure), "for too long") {
			t.Errorf("after %v: %s", time.Since(start), failure)
		}
	})
}
