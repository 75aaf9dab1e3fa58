package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"net/http"
	"runtime"
	"runtime/metrics"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.uber.org/goleak"
	"golang.org/x/sync/errgroup"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/heuristics"
	"github.com/vrpfss/vrpfss/instance"
)

// load is clients that ask for plans, for streams of them, and for what is left of one.
type load struct {
	url     string
	client  *http.Client
	problem *vrpfss.Problem
	// The bodies of requests.
	plan, replan string

	plans, hungUp atomic.Int32
}

// request asks again for as long as the service is busy. Every third hangs up once it is being served.
func (l *load) request(ctx context.Context, n int) error {
	path, body := "/plan?time=60ms", l.plan
	switch n % 4 {
	case 1:
		path += "&stream=true"
	case 2:
		path, body = "/replan?time=60ms", l.replan
	}
	patience := time.Minute
	if n%3 == 0 {
		patience = time.Duration(5+rand.New(rand.NewPCG(uint64(n), 0)).IntN(30)) * time.Millisecond
	}
	for {
		busy, err := l.try(ctx, patience, path, body)
		if n%3 == 0 && errors.Is(err, context.DeadlineExceeded) {
			l.hungUp.Add(1)
			return nil
		} else if !busy {
			return err
		}
		time.Sleep(20 * time.Millisecond)
	}
}

func (l *load) try(ctx context.Context, patience time.Duration, path, body string) (busy bool, _ error) {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	response, err := post(ctx, l.client, l.url+path, body)
	if err != nil {
		return false, err
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		text, _ := io.ReadAll(response.Body)
		return response.StatusCode == http.StatusServiceUnavailable, fmt.Errorf("%s: %s", response.Status, text)
	}
	for lines := json.NewDecoder(response.Body); ; l.plans.Add(1) {
		got := replanResponse{Problem: instance.JSONProblem{Problem: l.problem}}
		if body == l.replan {
			err = lines.Decode(&got)
		} else {
			err = lines.Decode(&got.Plan)
		}
		if errors.Is(err, io.EOF) {
			return false, nil
		} else if err == nil {
			_, err = vrpfss.Check(got.Problem.Problem, got.Plan.Solution)
		}
		if err != nil {
			return false, err
		}
	}
}

// liveBytes returns what the last collection found in use.
func liveBytes() float64 {
	sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(sample)
	return float64(sample[0].Value.Uint64())
}

func TestHoldsUnderLoadWithNoInvalidPlanAndNoLeak(t *testing.T) {
	defer goleak.VerifyNone(t)
	const requests, clients = 200, 20
	s := quiet(limits{solves: 2, longest: time.Minute, body: 1 << 20})
	url, stop := start(t, s)
	l := &load{url: url, client: &http.Client{Transport: new(http.Transport)}}
	l.problem, l.plan = generated(t, 40)
	plan, err := heuristics.Search{}.Solve(t.Context(), l.problem, vrpfss.Options{Iterations: 100})
	require.NoError(t, err)
	body, err := json.Marshal(replanRequest{
		Problem: instance.JSONProblem{Problem: l.problem}, Plan: instance.JSONPlan{Solution: plan}, Now: vrpfss.Float(plan.Routes[0].Duration / 3), MoveCost: 10,
	})
	require.NoError(t, err)
	l.replan = string(body)

	runtime.GC()
	before := liveBytes()
	var group errgroup.Group
	group.SetLimit(clients)
	for n := range requests {
		group.Go(func() error {
			assert.Less(t, liveBytes()-before, 50e6)
			return l.request(t.Context(), n)
		})
	}
	require.NoError(t, group.Wait())
	l.client.CloseIdleConnections()
	stop()

	assert.GreaterOrEqual(t, int(l.plans.Load()), requests*2/3)
	assert.Greater(t, int(l.hungUp.Load()), requests/4)
	assert.Empty(t, s.slots)
	runtime.GC()
	assert.Less(t, liveBytes()-before, 2e6)
}
