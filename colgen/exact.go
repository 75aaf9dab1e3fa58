package colgen

import (
	"context"
	"errors"
	"log/slog"
	"sync"
	"time"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/proof/branchprice"
	"github.com/vrpfss/vrpfss/internal/proof/pricing"
)

// Exact is branch-and-price. It starts from the plan of heuristics.Search, and
// goes on until it has proved a plan [vrpfss.Optimal] or the problem
// [vrpfss.Infeasible]. Stopped sooner, it returns the best plan with a lower bound.
//
// Optimal means that no plan is cheaper by more than a hundred-millionth of the
// cost, or by 1e-6 if that is more.
//
// Proofs are within reach up to some 50 customers and 150 stations. If a proof
// outgrows its memory, or the problem has more than 127 customers or 600 stations,
// the time that is left goes to the search, and the run ends with
// [vrpfss.MemoryLimit]. Its bound is then no worse than a short run of [Bound] gives.
//
// An iteration is a solve of a master problem. It models windows, shifts, longest
// durations, latest departures, speeds, the cost of time, depots, open routes and allowed
// vehicles. It refuses the other fleet rules, which [Bound] takes.
type Exact struct {
	// Memory is about the most bytes that links, labels, routes and nodes may hold.
	// Zero means [DefaultMemory].
	Memory int64
}

var _ vrpfss.Solver = Exact{}

// hardWork, some seconds' worth, marks a proof as hard. What is left of it then grows
// steeply with the gap, so a longer search pays.
const hardWork = 1_500_000_000

// A problem of this size gets a bound from its proof within this time, as a rule.
const smallCustomers, smallStations, smallTime = 60, 200, 4 * time.Second

// Solve implements [vrpfss.Solver].
func (e Exact) Solve(ctx context.Context, p *vrpfss.Problem, opts vrpfss.Options) (*vrpfss.Solution, error) {
	ctx, s, stop, err := begin(ctx, p, opts, network.Support{Solver: "branch-and-price", Features: pricing.Features()}, e.Memory)
	if err != nil {
		return nil, err
	}
	defer stop()

	graph, err := pricing.NewGraph(s.Net, s.memory/2, s.Workers)
	if err != nil {
		solution, err := bracket(ctx, s.Tracker, s.stations)
		if !errors.Is(ctx.Err(), context.Canceled) {
			solution.Run.Stopped = vrpfss.MemoryLimit
		}
		return solution, err
	}
	// A good plan shortens the proof, and is all that a large problem will get.
	n := s.Net.Customers()
	share := min(0.5, max(0.2, float64(n)/200))
	s.search(ctx, time.Duration(share*float64(s.TimeLimit)), s.effort()/2)
	if n == 0 || s.best.Proves(s.bound) {
		return s.finish(ctx, nil)
	}

	// On a small problem the proof's own bound mostly comes in time, and is far better.
	relax, floor := sync.OnceFunc(func() { s.relax(ctx) }), branchprice.Floor(s.Net)
	if n > smallCustomers || s.Net.Stations() > smallStations || s.TimeLimit < smallTime || s.Iterations > 0 {
		relax()
	}
	searchAgain := sync.OnceFunc(func() { s.search(ctx, s.TimeLimit/10, 3*s.effort()) })
	tree := &branchprice.Tree{Incumbent: s.best, Bytes: s.memory / 2, MaxIterations: s.Iterations}
	tree.Report = func() {
		s.advance(tree.Iterations, tree.Bound())
		if s.bound <= floor && time.Since(s.Began) > s.TimeLimit/2 {
			relax()
		}
		if graph.Work > hardWork {
			searchAgain()
		}
	}
	done := s.Phase("branch-and-price")
	err = tree.Prove(ctx, graph)
	done(slog.Int("iterations", tree.Iterations))
	s.advance(tree.Iterations, tree.Bound())
	if err != nil && s.bound <= floor {
		relax()
	}
	if errors.Is(err, pricing.ErrTooLarge) && s.TimeLimit > 0 {
		s.search(ctx, 0, s.Iterations)
	}
	return s.finish(ctx, err)
}
