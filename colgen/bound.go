package colgen

import (
	"context"
	"log/slog"
	"math"
	"time"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/plan"
	"github.com/vrpfss/vrpfss/internal/proof/bound"
	"github.com/vrpfss/vrpfss/internal/run"
	"github.com/vrpfss/vrpfss/internal/search"
)

// Bound returns the default search's plan with a LowerBound, for a problem of any size and with any
// rule. No complete plan costs less, at whichever of the stations it stops. To judge a plan of your
// own, give it as the Start: the one returned is no dearer.
//
// The bound leaves out the rules that can only make a plan dearer, such as windows, drivers' hours and
// a minimum purchase. The more they bind, the farther it is from the optimum.
//
// The search gets a third of the time limit, and whatever the bound does not need. An iteration is a
// step of the bound, beside which the search makes a hundred.
func Bound(ctx context.Context, p *vrpfss.Problem, opts vrpfss.Options) (*vrpfss.Solution, error) {
	ctx, r, stop, err := run.Begin(ctx, p, opts, network.Support{Solver: "the bound", Features: search.Features()})
	if err != nil {
		return nil, err
	}
	defer stop()
	stations := label.NewStationIndex(r.Net)
	return bracket(ctx, plan.Track(r, stations), stations)
}

// bracketing closes in on the optimum from both sides, with no proof in between.
type bracketing struct {
	*plan.Tracker
	stations *label.StationIndex
	routes   []label.Itinerary
	shown    vrpfss.Progress
}

func bracket(ctx context.Context, r *plan.Tracker, stations *label.StationIndex) (*vrpfss.Solution, error) {
	b := bracketing{Tracker: r, stations: stations, routes: r.Salvaged()}
	early, cancel := r.Within(ctx, 1.0/3)
	defer cancel()
	b.search(early)
	cost := math.Inf(1)
	if first, err := plan.Finish(early, stations, b.routes, nil); err == nil {
		cost = first.Cost
	}
	done := r.Phase("bound")
	lower, steps := bound.Find(ctx, r.Net, bound.Options{Plan: b.routes, Cost: cost, Steps: r.Iterations, Workers: r.Workers, Report: b.raise})
	done(slog.Int("iterations", steps))
	stopped := vrpfss.Finished
	switch {
	case bound.Meets(lower, cost):
	case r.Iterations == 0:
		if stopped = vrpfss.TimeLimit; time.Since(r.Began) < r.TimeLimit*9/10 {
			stopped = b.search(ctx)
		}
	case steps == r.Iterations:
		stopped = vrpfss.IterationLimit
	}

	s, err := plan.Finish(ctx, stations, b.routes, nil)
	if err == nil {
		lower = min(lower, s.Cost)
	}
	if !plan.Hopeless(s) && !math.IsInf(lower, 0) {
		plan.Claim(r.Net, s, s.Status, &lower)
	}
	r.End(s, run.Stopped(ctx, stopped), steps)
	return s, err
}

func (b *bracketing) search(ctx context.Context) vrpfss.StopReason {
	opts := search.Options{Start: b.routes, Steps: 100 * min(b.Iterations, 1<<20), Seed: b.Seed, Workers: b.Workers, Tracker: b.Tracker}
	if b.Progress != nil {
		opts.Progress = func(p vrpfss.Progress) {
			b.shown.Cost, b.shown.Unserved = p.Cost, p.Unserved
			b.Report(b.shown)
		}
	}
	found := search.Solve(ctx, b.stations, opts)
	b.routes = found.Routes
	return found.Stopped
}

func (b *bracketing) raise(lower float64) {
	b.shown.LowerBound = &lower
	b.Report(b.shown)
}

// relax gives a proof a bound to fall back on, as its own comes late. The larger the problem, the
// likelier it is that this one will stand, and the more time it gets.
func (s *solve) relax(ctx context.Context) {
	defer s.Phase("bound")()
	opts := bound.Options{Plan: s.paths(), Cost: s.best.Cost, Steps: s.Iterations, Workers: s.Workers}
	if opts.Steps > 0 {
		opts.Steps = min(opts.Steps, 10*s.Net.Customers())
	}
	ctx, cancel := s.Within(ctx, min(0.4, float64(s.Net.Customers())/300))
	defer cancel()
	lower, _ := bound.Find(ctx, s.Net, opts)
	s.advance(s.iterations, lower)
}
