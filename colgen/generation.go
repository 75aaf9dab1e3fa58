package colgen

import (
	"context"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/plan"
	"github.com/vrpfss/vrpfss/internal/proof/branchprice"
	"github.com/vrpfss/vrpfss/internal/proof/lp"
	"github.com/vrpfss/vrpfss/internal/proof/master"
	"github.com/vrpfss/vrpfss/internal/proof/pricing"
)

// generation is the state of [Thesis.Solve].
type generation struct {
	Thesis
	*solve
	master  *master.Master
	kinds   []subproblem
	archive branchprice.Archive
	// unused is the routes that the master has yet to use, with their iterations.
	unused map[*pricing.Route]int
}

func newGeneration(t Thesis, s *solve, graph *pricing.Graph) *generation {
	g := &generation{Thesis: t, solve: s, master: master.New(s.Net, lp.AtLeast, 0), unused: make(map[*pricing.Route]int)}
	for i := range s.Net.Kinds {
		k := &s.Net.Kinds[i]
		g.kinds = append(g.kinds, subproblem{labeller: s.labeller, net: s.Net, kind: k, labels: graph.Pricer(k)})
	}
	g.penalise(master.Penalty(s.Net))
	return g
}

// penalise sets the price of an extra vehicle. An artificial route is dearer still.
func (g *generation) penalise(penalty float64) {
	g.master.SetPenalty(penalty)
	for row := range g.Net.Customers() {
		g.master.LP.SetPenalty(row, 2*penalty)
	}
}

func (g *generation) add(r *pricing.Route) {
	g.master.Add(r)
	g.archive.Add(r)
	g.kinds[r.Kind.Index].labels.Favour(r)
}

// start adds the starting plan's routes or, without a complete one, a route for
// each customer that can have its own.
func (g *generation) start(ctx context.Context) error {
	for _, path := range g.paths() {
		g.add(pricing.NewRoute(g.Net, path))
	}
	for i := range g.kinds {
		sub := &g.kinds[i]
		for c := g.Net.FirstCustomer; c < g.Net.FirstStation && !g.best.Found(); c++ {
			if r := sub.refuel(ctx, []network.Node{sub.kind.From, c, sub.kind.To}); r != nil {
				g.add(r)
			}
		}
	}
	return ctx.Err()
}

// run generates routes until none has a negative reduced cost.
func (g *generation) run(ctx context.Context) error {
	const maxColumns, maxRaises = 3000, 3
	if err := g.start(ctx); err != nil {
		return err
	}
	for raises, idle := 0, 0; idle < 2; {
		if g.Iterations > 0 && g.iterations >= g.Iterations {
			return branchprice.ErrIterations
		}
		pivots := g.master.LP.Pivots
		if err := g.master.Solve(ctx, g.best.Epsilon()/2); err != nil {
			return err
		}
		// A route that changes nothing had a negative reduced cost only by rounding.
		idle++
		if g.master.LP.Pivots > pivots {
			idle = 0
		}
		g.best.Round(g.master)
		g.master.Thin(maxColumns)
		added, err := g.iterate(ctx)
		switch {
		case err != nil:
			return err
		case !added && (g.master.Broken < 1e-6 || raises == maxRaises):
			return ctx.Err()
		case !added:
			raises, idle = raises+1, 0
			g.penalise(10 * g.master.Penalty())
		}
	}
	return nil
}

// iterate solves the subproblems, and reports whether they gave a route.
func (g *generation) iterate(ctx context.Context) (added bool, err error) {
	m := g.master
	line := Iteration{Number: g.iterations + 1, Master: m.Objective, Fractional: m.Fractional(), Extra: m.Broken, Entered: g.entered()}
	prices, least := m.Prices(m.Duals), slices.Repeat([]float64{math.Inf(-1)}, len(g.kinds))
	for i := 0; i < len(g.kinds) && err == nil; i++ {
		duals := Duals{VehicleIndex: i, Customers: m.Duals[:g.Net.Customers()], Fleet: prices.Cutoffs[i]}
		var a answer
		a, err = g.kinds[i].solve(ctx, g.Thesis, duals, g.best.Epsilon())
		least[i], line.Vehicle, line.Column, line.ByHeuristic = a.least, g.Net.Kinds[i].ID, Column{}, a.byHeuristic
		if a.route != nil {
			g.add(a.route)
			added = true
		}
		if g.Trace == nil {
			continue
		}
		if a.route != nil {
			route := plan.Route(g.Net, a.route.Itinerary)
			line.Route, line.ReducedCost = &route, prices.Value(a.route, math.Inf(1))-duals.Fleet
			g.unused[a.route] = line.Number
		}
		if !math.IsInf(a.least, -1) {
			line.Bound = vrpfss.Float(a.least - duals.Fleet)
		}
		g.Trace(line)
		line.Entered = nil
	}
	g.advance(line.Number, prices.Bound(least))
	return added, err
}

func (g *generation) entered() (iterations []int) {
	for _, s := range g.master.Support() {
		if number, ok := g.unused[s.Route]; ok {
			iterations = append(iterations, number)
			delete(g.unused, s.Route)
		}
	}
	slices.Sort(iterations)
	return slices.Compact(iterations)
}

// dive looks for a plan from where the master has got to. With a caller's pricer it does not, as the
// plan would then owe its routes to another.
func (g *generation) dive(ctx context.Context) {
	if g.Pricer != nil || g.best.Proves(g.bound) {
		return
	}
	var pricers []*pricing.Pricer
	for _, sub := range g.kinds {
		pricers = append(pricers, sub.labels)
	}
	_ = g.best.Dive(ctx, pricers, g.master.Routes, &g.archive) // however it ends, the best plan so far stands
}

// choose looks for the best plan among the routes generated. A cover may serve a
// customer twice, so the newest routes are also offered with one customer fewer.
func (g *generation) choose(ctx context.Context) {
	const shortened, nodes = 400, 500
	if g.best.Proves(g.bound) {
		return
	}
	for _, sub := range g.kinds {
		g.archive.Add(sub.spare.Routes...)
	}
	for _, r := range g.master.Routes[max(0, len(g.master.Routes)-shortened):] {
		sub, sites := &g.kinds[r.Kind.Index], g.Net.Sites(r.Nodes)
		for i := 1; i < len(sites)-1 && len(sites) > 3 && ctx.Err() == nil; i++ {
			if shorter := sub.refuel(ctx, slices.Delete(slices.Clone(sites), i, i+1)); shorter != nil {
				g.archive.Add(shorter)
			}
		}
	}
	// Its only error is that time ran out, and then the best plan so far stands.
	_ = g.best.Choose(ctx, g.archive.Routes, nodes)
}
