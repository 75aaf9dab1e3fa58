package heuristics_test

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/heuristics"
	"github.com/vrpfss/vrpfss/instance"
	"github.com/vrpfss/vrpfss/internal/testkit"
	"github.com/vrpfss/vrpfss/internal/thesis"
)

// forEachBaseline runs a test on each method that lays out routes before fuel.
func forEachBaseline(t *testing.T, test func(*testing.T, vrpfss.Solver)) {
	for _, s := range []vrpfss.Solver{heuristics.RouteFirst{}, heuristics.Greedy{}, heuristics.LocalSearch{}, thesis.Driver{}} {
		t.Run(fmt.Sprintf("%T", s), func(t *testing.T) { test(t, s) })
	}
}

// withoutClock removes the rules that the thesis's heuristics refuse.
func withoutClock(p *vrpfss.Problem) {
	for i := range p.Vehicles {
		v := &p.Vehicles[i]
		v.Shift, v.MaxDuration, v.CostPerTime, v.MinPurchase = nil, nil, 0, 0
	}
	for i := range p.Customers {
		p.Customers[i].Window = nil
	}
}

func TestBaselinesFindAValidPlanWheneverTheSearchDoes(t *testing.T) {
	complete := 0
	opts := vrpfss.Options{Iterations: 300, Workers: 1}
	for seed := range uint64(120 * testkit.Effort()) {
		p := testkit.Random(seed, testkit.Shape{Customers: 5, Stations: 4, FleetRules: seed%3 > 0})
		if seed%3 == 1 {
			withoutClock(p)
		}
		if _, err := (heuristics.Search{}).Solve(t.Context(), p, opts); err != nil {
			continue
		}
		complete++
		for _, s := range []vrpfss.Solver{heuristics.RouteFirst{}, thesis.Driver{}, heuristics.Greedy{}, heuristics.LocalSearch{}} {
			got, err := s.Solve(t.Context(), p, opts)
			if errors.Is(err, errors.ErrUnsupported) && seed%3 == 2 && s != (heuristics.RouteFirst{}) {
				continue
			}
			require.NoError(t, err, "%T on %s", s, p.Name)
			testkit.RequireValid(t, p, got)
		}
	}
	assert.Greater(t, complete, 40, "too few cases have a plan to prove much")
}

func TestBaselinesExplainWhatTheyCannotServe(t *testing.T) {
	p := highway(100, []float64{30, 500}, pump{40, 0, 1})
	forEachBaseline(t, func(t *testing.T, s vrpfss.Solver) {
		got, err := s.Solve(t.Context(), p, vrpfss.Options{Iterations: 100})
		require.ErrorIs(t, err, vrpfss.ErrIncomplete)
		assert.Equal(t, vrpfss.Infeasible, got.Status)
		require.Len(t, got.Unserved, 1)
		assert.Equal(t, vrpfss.OutOfRange, got.Unserved[0].Cause)
	})
}

func TestBaselinesRejectBadInput(t *testing.T) {
	forEachBaseline(t, func(t *testing.T, s vrpfss.Solver) {
		_, err := s.Solve(t.Context(), nil, vrpfss.Options{})
		assert.ErrorIs(t, err, vrpfss.ErrInvalidProblem)
		_, err = s.Solve(t.Context(), highway(100, []float64{30}), vrpfss.Options{Iterations: -1})
		assert.ErrorIs(t, err, vrpfss.ErrInvalidOptions)
	})
}

func TestBaselinesRepeatThemselvesAmongManyStations(t *testing.T) {
	p, err := instance.Generator{Customers: 25, Stations: 1000, Seed: 1}.Generate()
	require.NoError(t, err)
	withoutClock(p)
	forEachBaseline(t, func(t *testing.T, s vrpfss.Solver) {
		var last vrpfss.Progress
		opts := vrpfss.Options{Iterations: 2000, Seed: 7, Workers: 2, Progress: func(p vrpfss.Progress) { last = p }}
		first, err := s.Solve(t.Context(), p, opts)
		require.NoError(t, err)
		testkit.RequireValid(t, p, first)
		assert.Equal(t, first.Cost, last.Cost)
		second, err := s.Solve(t.Context(), p, opts)
		require.NoError(t, err)
		assert.Equal(t, first.Routes, second.Routes)
	})
}

func TestBaselinesStopWhenCancelled(t *testing.T) {
	p := testkit.Random(2, testkit.Shape{Customers: 30, Stations: 20})
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	forEachBaseline(t, func(t *testing.T, s vrpfss.Solver) {
		got, err := s.Solve(ctx, p, vrpfss.Options{TimeLimit: time.Hour})
		require.ErrorIs(t, err, context.Canceled)
		require.ErrorIs(t, err, vrpfss.ErrIncomplete)
		assert.Equal(t, vrpfss.Cancelled, got.Run.Stopped)
	})
}

func TestBaselinesOnTheThesisInstances(t *testing.T) {
	files, err := filepath.Glob(filepath.Join(testkit.Data(t, "adapted"), "*.json"))
	require.NoError(t, err)
	require.NotEmpty(t, files)
	for _, file := range files {
		adapted, err := instance.ReadFile(file)
		require.NoError(t, err)
		for _, p := range []*vrpfss.Problem{adapted, instance.Market(adapted)} {
			solve := func(s vrpfss.Solver, start *vrpfss.Solution) *vrpfss.Solution {
				opts := vrpfss.Options{Iterations: 3000, Workers: 1, Start: start}
				if s == (heuristics.RouteFirst{}) {
					opts.TimeLimit = 50 * time.Millisecond // its proofs take longer, and its start will do if need be
				}
				got, err := s.Solve(t.Context(), p, opts)
				require.NoError(t, err, "%T on %s", s, p.Name)
				testkit.RequireValid(t, p, got)
				return got
			}
			greedy := solve(heuristics.Greedy{}, nil)
			assert.LessOrEqual(t, solve(heuristics.LocalSearch{}, greedy).Cost, greedy.Cost+1e-6, p.Name)
			assert.LessOrEqual(t, solve(heuristics.RouteFirst{}, greedy).Cost, greedy.Cost+1e-6, p.Name)
		}
	}
}
