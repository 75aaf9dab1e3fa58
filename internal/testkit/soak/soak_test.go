package soak

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"math/rand/v2"
	"runtime"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.uber.org/goleak"
	"golang.org/x/sync/errgroup"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/colgen"
	"github.com/vrpfss/vrpfss/heuristics"
	"github.com/vrpfss/vrpfss/instance"
	"github.com/vrpfss/vrpfss/internal/run"
	"github.com/vrpfss/vrpfss/internal/testkit"
	"github.com/vrpfss/vrpfss/model"
	"github.com/vrpfss/vrpfss/refuel"
	"github.com/vrpfss/vrpfss/replan"
)

// problems returns small ones under every rule, rugged ones and large ones.
func problems(t *testing.T) (mixed []*vrpfss.Problem) {
	t.Helper()
	for seed := range uint64(60 * testkit.Effort()) {
		n := 2 + int(seed%20)
		some := testkit.Shape{Customers: n, Stations: n + 2, FleetRules: seed%3 == 0, Goods: seed%6 == 0, Hours: seed%9 < 2, Charging: seed%7 == 0}
		if mixed = append(mixed, testkit.Random(seed, some)); seed%2 == 0 {
			mixed = append(mixed, testkit.Random(seed, testkit.EveryRule(n, n+2)))
		}
	}
	for _, spec := range instance.ThesisSpecs() {
		if spec.Generated() {
			p, err := spec.Problem("")
			require.NoError(t, err)
			mixed = append(mixed, p, instance.Market(p))
		}
	}
	for _, n := range []int{40, 120, 300} {
		p, err := instance.Generator{Customers: n, Stations: 5 * n}.Generate()
		require.NoError(t, err)
		mixed = append(mixed, p)
	}
	return mixed
}

// solveOnce solves a random problem by a random method, and then refuels the plan at new prices,
// improves it, or plans what is left of it. Each stage is cancelled at a random moment.
func solveOnce(ctx context.Context, seed uint64, mixed []*vrpfss.Problem) error {
	random := rand.New(rand.NewPCG(seed, 0))
	solvers := []vrpfss.Solver{
		heuristics.Search{}, heuristics.Search{}, heuristics.RouteFirst{}, heuristics.Greedy{}, heuristics.LocalSearch{},
		colgen.Exact{}, run.SolverFunc(colgen.Bound), colgen.Thesis{LocalSearch: seed%2 == 0, Heuristic: seed%3 == 0},
	}
	p := mixed[random.IntN(len(mixed))]
	if len(p.Customers) <= 4 {
		solvers = append(solvers, model.MIP{}, model.CPSAT{})
	}
	solver := solvers[random.IntN(len(solvers))]
	opts := vrpfss.Options{Seed: seed, Workers: 1 + random.IntN(3), TimeLimit: time.Duration(1+random.IntN(60)) * time.Millisecond}

	var unsound error // the first fault in a plan that was shown
	if seed%2 == 0 {
		opts.Logger = slog.New(slog.NewTextHandler(io.Discard, &slog.HandlerOptions{Level: slog.LevelDebug}))
		opts.Improved = func(plan *vrpfss.Solution) {
			_, err := vrpfss.Check(p, plan)
			unsound = cmp.Or(unsound, err)
		}
	}

	stage := func(name string, solve func(context.Context) (*vrpfss.Solution, error)) error {
		ctx, cancel := context.WithCancel(ctx)
		defer cancel()
		defer time.AfterFunc(time.Duration(random.ExpFloat64()*float64(15*time.Millisecond)), cancel).Stop()
		plan, err := solve(ctx)
		switch {
		case errors.Is(err, errors.ErrUnsupported), errors.Is(err, model.ErrNoORTools):
			return nil
		case err == nil, errors.Is(err, vrpfss.ErrIncomplete):
			opts.Start = plan
			checked, broken := vrpfss.Check(p, plan)
			err = errors.Join(unsound, testkit.Unexplained(plan, checked, broken))
		}
		if err != nil {
			return fmt.Errorf("seed %d: %s on %s: %w", seed, name, p.Name, err)
		}
		return nil
	}
	err := stage(fmt.Sprintf("%T", solver), func(ctx context.Context) (*vrpfss.Solution, error) { return solver.Solve(ctx, p, opts) })
	switch {
	case err != nil || opts.Start == nil:
		return err
	case seed%3 == 0:
		return stage("refuelling", func(ctx context.Context) (*vrpfss.Solution, error) {
			planner, err := repriced(p)
			if err != nil {
				return nil, err
			}
			p = planner.Problem()
			return planner.Plan(ctx, opts.Start)
		})
	case seed%3 == 1 && len(opts.Start.Routes) > 0 && len(opts.Start.Stranded) == 0:
		r := opts.Start.Routes[0]
		left, err := replan.At(p, opts.Start, *r.Stops[0].Departure+random.Float64()*r.Duration)
		if err != nil {
			return fmt.Errorf("seed %d: cutting %s: %w", seed, p.Name, err)
		}
		p, opts.Start = left.Problem, left.Plan
	}
	search := heuristics.Search{MoveCost: float64(seed % 4)}
	return stage("a second search", func(ctx context.Context) (*vrpfss.Solution, error) { return search.Solve(ctx, p, opts) })
}

// repriced returns a problem's planner, with half price at every other station.
func repriced(p *vrpfss.Problem) (*refuel.Planner, error) {
	planner, err := refuel.NewPlanner(p)
	if err != nil {
		return nil, err
	}
	fuel, prices := p.Vehicles[0].Fuel, make(map[string]float64)
	for i := 0; i < len(p.Stations); i += 2 {
		if price, sold := p.Stations[i].PriceOf(fuel); sold {
			prices[p.Stations[i].ID] = price / 2
		}
	}
	return planner.WithPrices(fuel, prices)
}

func liveBytes() float64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc)
}

func TestAThousandCancelledSolvesAreValidAndLeakNothing(t *testing.T) {
	defer goleak.VerifyNone(t)
	mixed := problems(t)
	before := liveBytes()
	var group errgroup.Group
	group.SetLimit(4)
	for seed := range uint64(1000 * testkit.Effort()) {
		group.Go(func() error {
			assert.NoError(t, solveOnce(t.Context(), seed, mixed))
			return nil
		})
	}
	require.NoError(t, group.Wait())
	assert.Less(t, liveBytes()-before, 2e6)
	runtime.KeepAlive(mixed)
}
