package model_test

import (
	"context"
	"errors"
	"math"
	"os/exec"
	"strconv"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/heuristics"
	"github.com/vrpfss/vrpfss/internal/mip/ortools/ortoolstest"
	"github.com/vrpfss/vrpfss/internal/testkit"
	"github.com/vrpfss/vrpfss/model"
)

// patient is a limit that no test is meant to reach.
var patient = vrpfss.Options{TimeLimit: 2 * time.Minute, Workers: 1}

func eachSolver(t *testing.T, test func(*testing.T, vrpfss.Solver)) {
	eachWarmSolver(t, test)
	eachColdSolver(t, test)
}

func isCold(s vrpfss.Solver) bool { return s == model.MIP{Cold: true} || s == model.CPSAT{Cold: true} }

func eachColdSolver(t *testing.T, test func(*testing.T, vrpfss.Solver)) {
	ortoolstest.Library(t)
	t.Run("cold-mip", func(t *testing.T) { test(t, model.MIP{Cold: true}) })
	t.Run("cold-cpsat", func(t *testing.T) { test(t, model.CPSAT{Cold: true}) })
}

func eachWarmSolver(t *testing.T, test func(*testing.T, vrpfss.Solver)) {
	ortoolstest.Library(t)
	t.Run("mip", func(t *testing.T) { test(t, model.MIP{}) })
	t.Run("cpsat", func(t *testing.T) { test(t, model.CPSAT{}) })
}

// solve returns a plan that has passed Check, and that agrees with its error.
func solve(ctx context.Context, t *testing.T, s vrpfss.Solver, p *vrpfss.Problem, opts vrpfss.Options) *vrpfss.Solution {
	t.Helper()
	plan, err := s.Solve(ctx, p, opts)
	require.NotNil(t, plan, "%s: %v", p.Name, err)
	if plan.Status.Complete() {
		require.NoError(t, err)
	} else {
		require.ErrorIs(t, err, vrpfss.ErrIncomplete)
	}
	testkit.RequireValid(t, p, plan)
	return plan
}

func requireOptimal(t *testing.T, want float64, plan *vrpfss.Solution) {
	t.Helper()
	require.Equal(t, vrpfss.Optimal, plan.Status)
	require.InDelta(t, want, plan.Cost, 1e-9*math.Abs(want)+1e-12)
	require.Equal(t, plan.Cost, *plan.LowerBound)
	require.Equal(t, vrpfss.Finished, plan.Run.Stopped)
}

// plane returns a problem with a depot at the origin and customers at the points.
func plane(v vrpfss.Vehicle, customers ...vrpfss.Position) *vrpfss.Problem {
	v.ID = "truck"
	p := &vrpfss.Problem{Vehicles: []vrpfss.Vehicle{v}, Depots: []vrpfss.Depot{{ID: "depot", At: vrpfss.XY(0, 0)}}}
	for i, at := range customers {
		p.Customers = append(p.Customers, vrpfss.Customer{ID: "c" + strconv.Itoa(i), At: at, Demand: vrpfss.Load{1}})
	}
	return p
}

// hard returns a problem that no model over arcs proves in minutes, and a plan for it.
func hard(t *testing.T) (*vrpfss.Problem, *vrpfss.Solution) {
	p := testkit.Random(1, testkit.Shape{Customers: 16, Stations: 6})
	p.Travel, p.StationOncePerRoute = vrpfss.Travel{}, true
	p.Vehicles = []vrpfss.Vehicle{{ID: "truck", Count: 3, Capacity: vrpfss.Load{40}, Tank: 60, Consumption: 1, CostPerDistance: 1}}
	for i := range p.Customers {
		p.Customers[i].At = vrpfss.XY(float64(i*17%41), float64(i*i*7%37))
	}
	for i := range p.Stations {
		p.Stations[i].At = vrpfss.XY(float64(i*13%41), float64(i*29%37))
	}
	p.Depots[0].At = vrpfss.XY(20, 20)
	plan, err := heuristics.Search{}.Solve(t.Context(), p, vrpfss.Options{Iterations: 100, Workers: 1})
	require.NoError(t, err)
	return p, plan
}

func TestAWarmStartIsNeverLost(t *testing.T) {
	p, start := hard(t)
	eachColdSolver(t, func(t *testing.T, s vrpfss.Solver) {
		for _, limit := range []time.Duration{time.Nanosecond, 300 * time.Millisecond} {
			plan := solve(t.Context(), t, s, p, vrpfss.Options{TimeLimit: limit, Start: start})
			assert.Equal(t, vrpfss.Feasible, plan.Status)
			assert.LessOrEqual(t, plan.Cost, start.Cost+1e-9)
			assert.Equal(t, vrpfss.TimeLimit, plan.Run.Stopped)
		}
	})
}

func TestAStaleStartIsRepaired(t *testing.T) {
	p := plane(vrpfss.Vehicle{Tank: 10, Consumption: 1, Capacity: vrpfss.Load{1}, Count: 2}, vrpfss.XY(8, 0), vrpfss.XY(-1, 0))
	p.Stations = []vrpfss.Station{{ID: "open", At: vrpfss.XY(7, 0), Price: 2}}
	stale := &vrpfss.Solution{Routes: []vrpfss.Route{{Vehicle: "truck", Stops: []vrpfss.Stop{
		{Type: vrpfss.StationStop, ID: "closed"}, {Type: vrpfss.CustomerStop, ID: "c0"}, {Type: vrpfss.CustomerStop, ID: "c1"},
	}}}}
	eachSolver(t, func(t *testing.T, s vrpfss.Solver) {
		var reports []vrpfss.Progress
		opts := patient
		opts.Start, opts.Progress = stale, func(p vrpfss.Progress) { reports = append(reports, p) }
		requireOptimal(t, 12, solve(t.Context(), t, s, p, opts))
		assert.Equal(t, 1, reports[0].Unserved, "the overload is shed, and the rest refuelled")
		assert.Equal(t, 12.0, reports[0].Cost)
		assert.Zero(t, reports[len(reports)-1].Unserved)
	})
}

func TestCancellingProvesNothing(t *testing.T) {
	p, known := hard(t)
	eachSolver(t, func(t *testing.T, s vrpfss.Solver) {
		for _, after := range []time.Duration{0, 5 * time.Millisecond, 30 * time.Millisecond, 200 * time.Millisecond} {
			ctx, cancel := context.WithCancel(t.Context())
			time.AfterFunc(after, cancel)
			plan := solve(ctx, t, s, p, patient)
			assert.LessOrEqual(t, *plan.LowerBound, known.Cost+1e-9)
			if plan.Run.Stopped != vrpfss.Finished || isCold(s) {
				assert.Equal(t, vrpfss.Cancelled, plan.Run.Stopped)
				assert.Contains(t, []vrpfss.Status{vrpfss.Feasible, vrpfss.Incomplete}, plan.Status)
			}
		}
	})
}

func TestAnIterationLimitIsRepeatableBesideOtherSolves(t *testing.T) {
	larger, _ := hard(t)
	eachSolver(t, func(t *testing.T, s vrpfss.Solver) {
		p := larger
		if isCold(s) {
			p = fetch()
		}
		var plans [4]*vrpfss.Solution
		var wg sync.WaitGroup
		for i := range plans {
			wg.Go(func() { plans[i], _ = s.Solve(t.Context(), p, vrpfss.Options{Iterations: 1, Seed: 7}) })
		}
		wg.Wait()
		for _, plan := range plans {
			require.NotNil(t, plan)
			assert.Equal(t, vrpfss.IterationLimit, plan.Run.Stopped)
			assert.Equal(t, plans[0].Routes, plan.Routes)
		}
	})
}

func TestRefusals(t *testing.T) {
	windowed := plane(vrpfss.Vehicle{}, vrpfss.XY(1, 0))
	windowed.Customers[0].Window = &vrpfss.Window{Close: 5}
	for _, s := range []vrpfss.Solver{model.MIP{Library: t.TempDir()}, model.CPSAT{Library: t.TempDir()}} {
		for _, c := range []struct {
			problem *vrpfss.Problem
			want    error
			says    string
		}{
			{&vrpfss.Problem{}, vrpfss.ErrInvalidProblem, "vehicles"},
			{windowed, errors.ErrUnsupported, "customers[0].window"},
			{plane(vrpfss.Vehicle{}, vrpfss.XY(1, 0)), model.ErrNoORTools, "pip install --no-deps --only-binary :all: --python-version 3.12"},
			{crowded(), model.ErrTooLarge, "a fleet of 100 among 101 places makes up to 1010000 arcs, and the limit is 500000; use the default search"},
		} {
			plan, err := s.Solve(t.Context(), c.problem, vrpfss.Options{})
			assert.Nil(t, plan)
			assert.ErrorIs(t, err, c.want)
			assert.ErrorContains(t, err, c.says)
		}
	}
}

func crowded() *vrpfss.Problem {
	var points []vrpfss.Position
	for i := range 100 {
		points = append(points, vrpfss.XY(float64(i), 1))
	}
	return plane(vrpfss.Vehicle{Unlimited: true}, points...)
}

func TestOtherPackagesLoadNoNativeCode(t *testing.T) {
	out, err := exec.Command("go", "list", "-deps", "-e", "..", "../heuristics", "../refuel", "../colgen", "../instance", "../report", "../road").Output()
	require.NoError(t, err)
	assert.Contains(t, string(out), "vrpfss/heuristics")
	assert.NotContains(t, string(out), "purego")
}
