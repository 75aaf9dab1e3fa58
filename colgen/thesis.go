package colgen

import (
	"context"
	"errors"
	"log/slog"
	"time"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/heuristics"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/plan"
	"github.com/vrpfss/vrpfss/internal/proof/pricing"
)

// Thesis is the column generation of chapter 5. Its master covers the customers,
// and may hire extra vehicles at a penalty. An iteration solves the master, and
// adds one route for each kind of vehicle. The zero value is the variant GC.
//
// The master's optimum is a lower bound, and is often fractional. The plan is the
// best that a dive from there finds, or that the routes generated make, or the default search's if they
// make none, which [vrpfss.Run].Fallback then says. It is [vrpfss.Optimal] only if it meets the bound: [Exact] goes on
// from there. Limits of size and memory are as for Exact.
type Thesis struct {
	// LocalSearch (BL) starts from the plan of heuristics.LocalSearch, which gets a
	// quarter of the time, rather than from a route for each customer.
	LocalSearch bool
	// Heuristic (+H) tries the route of Algorithm 3 before the pricer.
	Heuristic bool
	// Pricer solves the subproblem. Nil means a labelling that settles for any good
	// route, and is exact only when it has to be: much faster than [Labelling].
	Pricer Pricer
	// Trace, if not nil, is told of each subproblem, on the goroutine of Solve.
	Trace func(Iteration)
	// Memory is as in [Exact].
	Memory int64
}

// Iteration is a line of the thesis's Table 6.8.
type Iteration struct {
	// Number counts from one, and Vehicle is the ID of the kind that was priced.
	Number  int
	Vehicle string

	// Master is the master's optimum, penalties included.
	Master     float64
	Fractional bool
	// Extra is the sum of the extra vehicles and the artificial routes in use.
	Extra float64
	// Entered lists the earlier iterations whose routes are in use for the first time.
	Entered []int

	// Column is the subproblem's answer.
	Column
	// ByHeuristic is true if Algorithm 3 gave the route.
	ByHeuristic bool
}

var _ vrpfss.Solver = Thesis{}

// thesisSupport returns the thesis's problem, which is all that Algorithm 3 and a [Pricer] know of.
func thesisSupport(solver string) network.Support {
	return network.Support{Solver: solver, Features: []network.Feature{network.Core}}
}

// Solve implements [vrpfss.Solver].
func (t Thesis) Solve(ctx context.Context, p *vrpfss.Problem, opts vrpfss.Options) (*vrpfss.Solution, error) {
	ctx, s, stop, err := begin(ctx, p, opts, thesisSupport("column generation"), t.Memory)
	if err != nil {
		return nil, err
	}
	defer stop()
	graph, err := pricing.NewGraph(s.Net, s.memory, s.Workers)
	if err != nil || s.Net.Customers() == 0 {
		s.fallBack(ctx, s.Iterations)
		return s.finish(ctx, err)
	}
	start := s.Salvaged()
	if t.LocalSearch {
		found, err := s.localSearch(ctx)
		if err != nil && !errors.Is(err, vrpfss.ErrIncomplete) {
			return nil, err
		}
		s.RepairedIn(found)
		start = plan.Salvage(s.Net, found)
	}
	start = s.labeller.Valid(ctx, start)
	s.Repaired(ctx, start)
	s.offer(start)

	g := newGeneration(t, s, graph)
	early, cancel := s.leaving(ctx, s.TimeLimit*3/10)
	defer cancel()
	done := s.Phase("column generation")
	cause := g.run(early)
	done(slog.Int("iterations", s.iterations))
	var fault pricerError
	if errors.As(cause, &fault) {
		return nil, fault.error
	}
	early, cancel = s.leaving(ctx, s.TimeLimit/8)
	defer cancel()
	done = s.Phase("choice of routes")
	g.dive(early)
	early, cancel = s.leaving(ctx, s.TimeLimit/20)
	defer cancel()
	g.choose(early)
	done()
	if !s.best.Found() {
		s.fallBack(ctx, s.effort())
	}
	s.advance(s.iterations, s.bound)
	return s.finish(ctx, cause)
}

// fallBack has the default search supply the plan.
func (s *solve) fallBack(ctx context.Context, iterations int) {
	s.fallback = !s.best.Found()
	s.search(ctx, 0, iterations)
}

// leaving returns a context that ends some time before the limit, unless the solve
// is to be repeatable.
func (s *solve) leaving(ctx context.Context, spare time.Duration) (context.Context, context.CancelFunc) {
	if s.TimeLimit == 0 || s.Iterations > 0 {
		return context.WithCancel(ctx)
	}
	return context.WithDeadline(ctx, s.Began.Add(s.TimeLimit-spare))
}

func (s *solve) localSearch(ctx context.Context) (*vrpfss.Solution, error) {
	defer s.Phase("local search")()
	opts := vrpfss.Options{TimeLimit: max(1, s.TimeLimit/4), Seed: s.Seed, Workers: s.Workers, Start: s.Start}
	if s.Iterations > 0 {
		opts.TimeLimit, opts.Iterations = 0, s.effort()
	}
	return heuristics.LocalSearch{}.Solve(ctx, s.Net.Problem, opts)
}
