package model

import (
	"context"
	"errors"
	"math"
	"time"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/mip/ortools"
	"github.com/vrpfss/vrpfss/internal/mip/partition"
	"github.com/vrpfss/vrpfss/internal/proof/bound"
	"github.com/vrpfss/vrpfss/internal/proof/branchprice"
	"github.com/vrpfss/vrpfss/internal/proof/pricing"
	"github.com/vrpfss/vrpfss/internal/run"
	"github.com/vrpfss/vrpfss/internal/search"
)

const (
	// routeMemory is the bytes for labels, and as many for listed routes.
	routeMemory = 1 << 29
	// leastCost is the cost below which pricing's tolerances, which are absolute, are too coarse.
	leastCost = 0.1
	// Up to quickCustomers, pricing gives its bound about as soon as anything else could.
	quickCustomers = 25
)

// warmUp improves the best plan, or makes one, by a short run of the default search.
func (s *solver) warmUp(ctx context.Context) {
	ctx, cancel := s.Within(ctx, 0.4)
	defer cancel()
	opts := search.Options{Start: s.best.routes, Steps: search.StepsBeforeProof(s.Net, s.Iterations), Seed: s.Seed, Workers: s.Workers, Tracker: s.Tracker}
	if deadline, ok := ctx.Deadline(); ok && s.Iterations == 0 {
		opts.FitTo(time.Until(deadline))
	}
	s.offerRoutes(search.Solve(ctx, s.decoder.stations, opts).Routes)
}

func (s *solver) offerRoutes(routes []label.Itinerary) {
	var c candidate
	for _, r := range routes {
		c.add(s.Net, r)
	}
	s.offer(c)
}

// relax gives a bound that needs no model. It stands if time runs out before the routes are priced.
func (s *solver) relax(ctx context.Context) {
	defer s.Phase("bound")()
	ctx, cancel := s.Within(ctx, 0.15)
	defer cancel()
	lower, _ := bound.Find(ctx, s.Net, bound.Options{Plan: s.best.routes, Cost: s.best.cost, Workers: s.Workers})
	s.bound = max(s.bound, lower)
}

// chooseRoutes solves the model over routes. It reports whether that leaves the model over arcs
// nothing to add, which it does not if it could not begin.
func (s *solver) chooseRoutes(ctx context.Context) (done bool, _ error) {
	if s.unserved() > 0 || math.Abs(s.best.cost) < leastCost {
		return false, nil
	}
	graph, err := pricing.NewGraph(s.Net, routeMemory, s.Workers)
	priced := err == nil
	if s.Iterations == 0 && (!priced || s.Net.Customers() > quickCustomers) {
		s.relax(ctx)
	}
	if !priced {
		return false, nil
	}

	defer s.Phase("model over routes")()
	tree := &branchprice.Tree{Incumbent: branchprice.NewIncumbent(s.Net), Bytes: routeMemory, MaxIterations: s.Iterations}
	tree.Offer(s.best.routes)
	tree.Report = func() {
		s.steps = tree.Iterations
		s.take(tree.Incumbent, tree.Bound())
	}
	var failure error
	err = tree.Enumerate(ctx, graph, func(e branchprice.Enumeration) (bool, error) {
		failure = s.partition(ctx, tree.Incumbent, e)
		return s.stopped == vrpfss.Finished && !s.optimal(), failure
	})
	s.take(tree.Incumbent, tree.Bound())
	switch {
	case failure != nil:
		return true, failure
	case errors.Is(err, branchprice.ErrIterations):
		s.stopped = vrpfss.IterationLimit
	case ctx.Err() != nil:
		s.stopped = run.Stopped(ctx, vrpfss.TimeLimit)
	case errors.Is(err, pricing.ErrTooLarge):
		s.stopped = vrpfss.MemoryLimit
	}
	return s.stopped != vrpfss.Finished || s.optimal(), nil
}

// take keeps an incumbent's plan, and a bound on the plans that are cheaper.
func (s *solver) take(in *branchprice.Incumbent, lower float64) {
	if published := in.Publish(lower); published != nil {
		s.bound = max(s.bound, min(*published, in.Cost))
	}
	s.offerRoutes(in.Paths)
}

// partition has the solver choose among some routes, and sets s.stopped.
func (s *solver) partition(ctx context.Context, in *branchprice.Incumbent, e branchprice.Enumeration) error {
	if s.Iterations > 0 && s.stepsLeft() == 0 {
		s.stopped = vrpfss.IterationLimit
		return nil
	}
	m, before := partition.New(s.Net, e.Routes, in.Paths, e.Cuts), s.steps
	opts := ortools.Options{Start: m.Start, Seed: s.Seed, Workers: s.Workers, Steps: s.stepsLeft()}
	opts.Improved = func(r ortools.Result) {
		s.steps = before + r.Steps
		in.Offer(m.Plan(r.Values))
		// A plan is either among these routes, or no cheaper than they cover.
		if r.Bound <= in.Cost+tolerance(in.Cost) {
			s.take(in, min(r.Bound, e.Covers))
		}
	}
	r, err := s.call(ctx, s.lib, &m.Model, nil, opts)
	r.Steps = max(r.Steps, 1)
	opts.Improved(r)
	s.noteStop(ctx, r, opts)
	return err
}
