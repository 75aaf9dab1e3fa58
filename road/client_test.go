package road_test

import (
	"context"
	"fmt"
	"math"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss/internal/testkit/osrmtest"
	"github.com/vrpfss/vrpfss/road"
)

// inMemory is a transport without sockets, for tests on a fake clock.
type inMemory http.HandlerFunc

func (h inMemory) RoundTrip(r *http.Request) (*http.Response, error) {
	w := httptest.NewRecorder()
	h(w, r)
	if err := r.Context().Err(); err != nil {
		return nil, err
	}
	return w.Result(), nil
}

func (h inMemory) server() road.OSRM {
	return road.OSRM{URL: "http://localhost", Client: &http.Client{Transport: h}}
}

func TestPassingFailuresAreRetriedAfterThePauseAskedFor(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		statuses := []int{http.StatusBadGateway, http.StatusTooManyRequests, http.StatusServiceUnavailable}
		start := time.Now()
		measured, _, err := inMemory(func(w http.ResponseWriter, r *http.Request) {
			if len(statuses) == 0 {
				osrmtest.Server{}.ServeHTTP(w, r)
				return
			}
			w.Header().Set("Retry-After", "7")
			w.WriteHeader(statuses[0])
			statuses = statuses[1:]
		}).server().Measure(t.Context(), scattered(2, 2))
		require.NoError(t, err)
		requireRoads(t, measured)
		assert.Equal(t, 21*time.Second, time.Since(start))
	})
}

func TestADroppedConnectionIsRetried(t *testing.T) {
	var requests atomic.Int32
	measured, _, err := serve(t, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if requests.Add(1) == 1 {
			panic(http.ErrAbortHandler)
		}
		osrmtest.Server{}.ServeHTTP(w, r)
	})).Measure(t.Context(), scattered(2, 2))
	require.NoError(t, err)
	requireRoads(t, measured)
}

func TestFailuresNameTheirCause(t *testing.T) {
	for _, c := range []struct {
		status     int
		body, want string
		requests   int
	}{
		{500, "", "OSRM at localhost: attempt 4 of 4: HTTP 500 Internal Server Error", 4},
		{404, "<html>", "HTTP 404 Not Found", 1},
		{200, "<html>", "not what OSRM's API describes", 1},
		{200, `{"code":"Ok","distances":[["far"]]}`, "not what OSRM's API describes", 1},
		{400, `{"code":"InvalidQuery","message":"malformed"}`, `"InvalidQuery": "malformed"`, 1},
		{400, `{"code":"TooBig"}`, "TooBig", 1},
		{400, `{"code":"NoSegment","message":"Could not find a matching segment for coordinate 1"}`, `no road is near customer "c0"`, 1},
		{200, `{"code":"Ok","durations":[[0,1],[1,0]]}`, "no distances", 1},
		{200, `{"code":"Ok","durations":[[0,1],[1]],"distances":[[0,1],[1,0]]}`, "not the 2 by 2", 1},
	} {
		synctest.Test(t, func(t *testing.T) {
			requests := 0
			_, _, err := inMemory(func(w http.ResponseWriter, _ *http.Request) {
				requests++
				w.WriteHeader(c.status)
				fmt.Fprint(w, c.body)
			}).server().Measure(t.Context(), scattered(1, 0))
			assert.ErrorContains(t, err, c.want)
			assert.Equal(t, c.requests, requests, c.want)
		})
	}
}

func TestOddRepliesThatAreAllowed(t *testing.T) {
	replying := func(body string) road.OSRM {
		return inMemory(func(w http.ResponseWriter, _ *http.Request) { fmt.Fprint(w, body) }).server()
	}
	p := scattered(1, 0)
	measured, _, err := replying(`{"code":"NoTable"}`).Measure(t.Context(), p)
	require.NoError(t, err)
	assert.Equal(t, []float64{0, math.Inf(1)}, measured.Travel.Distances[0])

	// A distance just below zero, and a waypoint with a location only.
	measured, warnings, err := replying(fmt.Sprintf(
		`{"code":"Ok","distances":[[0,-0.1],[5,0]],"durations":[[0,0],[null,0]],"sources":[{"location":[%g,%g]}]}`,
		p.Depots[0].At.Lon(), p.Depots[0].At.Lat()+0.1)).Measure(t.Context(), p)
	require.NoError(t, err)
	straight := osrmtest.GreatCircles(1)(point(p.Depots[0].At), point(p.Customers[0].At)) / 1000
	assert.GreaterOrEqual(t, measured.Travel.Distances[0][1], straight-1e-9)
	assert.Positive(t, measured.Travel.Durations[0][1])
	assert.Equal(t, math.Inf(1), measured.Travel.Distances[1][0])
	require.Len(t, warnings, 1)
	assert.Contains(t, warnings[0].Message, "11.1 km")
}

func TestAProxysLimitSplitsRequestsAndIsRemembered(t *testing.T) {
	refused := 0
	server := inMemory(func(w http.ResponseWriter, r *http.Request) {
		if strings.Count(r.URL.Path, ";") >= 30 {
			refused++
			w.WriteHeader(http.StatusRequestURITooLong)
			return
		}
		osrmtest.Server{}.ServeHTTP(w, r)
	}).server()
	server.Concurrency = 1
	measured, _, err := server.Measure(t.Context(), scattered(20, 100))
	require.NoError(t, err)
	requireRoads(t, measured)
	assert.LessOrEqual(t, refused, 3)
}

func TestConcurrencyIsBounded(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var mu sync.Mutex
		now, most := 0, 0
		count := func(step int) {
			mu.Lock()
			defer mu.Unlock()
			now += step
			most = max(most, now)
		}
		server := inMemory(func(w http.ResponseWriter, r *http.Request) {
			count(1)
			defer count(-1)
			time.Sleep(time.Second)
			osrmtest.Server{MaxSize: 3}.ServeHTTP(w, r)
		}).server()
		server.RequestSize, server.Concurrency = 10, 3
		_, _, err := server.Measure(t.Context(), scattered(20, 0))
		require.NoError(t, err)
		assert.Equal(t, 3, most)
	})
}

func TestCancellationEndsRequestsAndPauses(t *testing.T) {
	for _, h := range []inMemory{
		func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() },
		func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("Retry-After", "20")
			w.WriteHeader(http.StatusTooManyRequests)
		},
	} {
		synctest.Test(t, func(t *testing.T) {
			ctx, cancel := context.WithTimeout(t.Context(), time.Second)
			defer cancel()
			start := time.Now()
			_, _, err := h.server().Measure(ctx, scattered(300, 0))
			assert.ErrorIs(t, err, context.DeadlineExceeded)
			assert.Equal(t, time.Second, time.Since(start))
		})
	}
}

func TestKeysInTheURLAreSentButNotShown(t *testing.T) {
	var seen atomic.Pointer[http.Request]
	server := serve(t, http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		seen.Store(r)
		panic(http.ErrAbortHandler)
	}))
	server.URL = strings.Replace(server.URL, "//", "//me:secret@", 1) + "/osrm/?key=secret"
	server.Profile, server.Attempts = "truck", 1
	_, _, err := server.Measure(t.Context(), scattered(1, 0))
	require.Error(t, err)
	assert.NotContains(t, err.Error(), "secret")
	r := seen.Load()
	assert.True(t, strings.HasPrefix(r.URL.Path, "/osrm/table/v1/truck/-"), r.URL.Path)
	assert.Equal(t, "secret", r.URL.Query().Get("key"))
	_, password, _ := r.BasicAuth()
	assert.Equal(t, "secret", password)
}

// counting counts the requests to a handler.
func counting(h http.Handler, requests *atomic.Int32) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		requests.Add(1)
		h.ServeHTTP(w, r)
	}
}

func TestADefaultServerGetsBlocksOfAHundredByAHundred(t *testing.T) {
	for places, want := range map[int]int32{100: 1, 101: 4, 300: 9} {
		var requests atomic.Int32
		measured, _, err := inMemory(counting(osrmtest.Server{}, &requests)).server().Measure(t.Context(), scattered(places-1, 0))
		require.NoError(t, err)
		requireRoads(t, measured)
		assert.Equal(t, want, requests.Load(), "%d places", places)
	}
}

func TestLongRequestsArePolylinesAndSplitWhereTheServerHangsUp(t *testing.T) {
	for longest, most := range map[int]int32{9000: 1, 3000: 50} { // written out, 500 places take 10,000 bytes
		var requests atomic.Int32
		server := serve(t, counting(osrmtest.Server{MaxSize: 1000, LongestURL: longest}, &requests))
		server.RequestSize, server.Attempts = 2000, 1
		measured, _, err := server.Measure(t.Context(), scattered(499, 0))
		require.NoError(t, err)
		requireRoads(t, measured)
		assert.LessOrEqual(t, requests.Load(), most)
	}
}

func TestAServersRateIsFoundAndKept(t *testing.T) {
	for _, gap := range []time.Duration{100 * time.Millisecond, time.Second, 5 * time.Second} {
		synctest.Test(t, func(t *testing.T) {
			var mu sync.Mutex
			var last time.Time
			start, refused := time.Now(), 0
			server := inMemory(func(w http.ResponseWriter, r *http.Request) {
				mu.Lock()
				defer mu.Unlock()
				if time.Since(last) < gap {
					refused++
					w.WriteHeader(http.StatusTooManyRequests)
					return
				}
				last = time.Now()
				osrmtest.Server{}.ServeHTTP(w, r)
			}).server()
			server.RequestSize = 10
			measured, _, err := server.Measure(t.Context(), scattered(49, 0)) // in 100 requests
			require.NoError(t, err)
			requireRoads(t, measured)
			assert.Less(t, refused, 15)
			assert.Less(t, time.Since(start), 120*gap+15*time.Second, "on the fake clock")
		})
	}
}

func TestAServerThatOnlyRefusesIsGivenUp(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		_, _, err := inMemory(func(w http.ResponseWriter, _ *http.Request) { w.WriteHeader(http.StatusTooManyRequests) }).
			server().Measure(t.Context(), scattered(300, 0))
		assert.ErrorContains(t, err, "attempt 4 of 4: HTTP 429")
	})
}
