package model

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/label/fuel"
	"github.com/vrpfss/vrpfss/internal/mip/formulation"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/plan"
	"github.com/vrpfss/vrpfss/internal/stops"
)

// candidate is valid routes, which may leave customers out.
type candidate struct {
	paths  []network.Path
	served int
	cost   float64
}

func (c *candidate) add(net *network.Network, p network.Path) {
	c.paths = append(c.paths, p)
	c.served += len(net.Sites(p.Nodes)) - 2
	c.cost += p.Cost
}

// pricer turns sequences of places into plans. Amounts and costs never come from
// a solver, so neither its tolerances nor a model's rounding can reach a plan.
type pricer struct {
	net   *network.Network
	atlas *stops.Atlas
	rng   *rand.Rand
	// bans are the faults found in solvers' answers so far.
	bans []formulation.Ban
}

func newPricer(net *network.Network, seed uint64) *pricer {
	return &pricer{net: net, atlas: stops.NewAtlas(net), rng: rand.New(rand.NewPCG(seed, 0))}
}

// start returns what can be kept of a starting plan. A route sheds the
// customers that no longer fit, and gets new stations if its own will not do.
func (p *pricer) start(ctx context.Context, s *vrpfss.Solution) candidate {
	var c candidate
	for _, old := range plan.Salvage(p.net, s) {
		var nodes []network.Node
		for _, v := range slices.Compact(old.Nodes) {
			if nodes = append(nodes, v); !old.Kind.Fits(p.net.Load(nodes)) {
				nodes = nodes[:len(nodes)-1]
			}
		}
		if !slices.ContainsFunc(nodes, p.net.IsCustomer) {
			continue
		}
		path := p.buy(old.Kind, nodes)
		if path.Nodes == nil {
			path = p.refuel(ctx, old.Kind, nodes)
		}
		if path.Nodes != nil {
			c.add(p.net, path)
		}
	}
	return c
}

// decode returns the valid routes in a model's solution, which may be nil, and
// the most visits that any of its routes pays to each station.
func (p *pricer) decode(ctx context.Context, f *formulation.Fleet, values []float64) (c candidate, visits []int) {
	if values == nil {
		return c, nil
	}
	most := formulation.Uniform(p.net, 0)
	for _, r := range f.Routes {
		tour := r.Tour(values, p.rng)
		if !slices.ContainsFunc(tour, p.net.IsCustomer) {
			continue
		}
		most.Cover(p.net, tour)
		if ban, broken := formulation.Inspect(p.net, r.Kind, tour); broken {
			p.bans = append(p.bans, ban)
			continue
		}
		path := p.buy(r.Kind, tour)
		if _, _, repeats := p.net.Repeated(tour); repeats {
			path = p.untangle(ctx, r, values, path)
		}
		if path.Nodes != nil {
			c.add(p.net, path)
		}
	}
	return c, most.Count
}

// untangle improves on a path that repeats a station. A pooled copy leaves open
// the order of the loops through it, and may have been chosen for fuel that could
// not really be moved, so several orders are tried, each with its own best stations.
func (p *pricer) untangle(ctx context.Context, r *formulation.Route, values []float64, best network.Path) network.Path {
	const draws = 24
	var refuelled [][]network.Node
	keep := func(path network.Path) {
		if path.Cost < best.Cost {
			best = path
		}
	}
	for range draws {
		tour := r.Tour(values, p.rng)
		keep(p.buy(r.Kind, tour))
		sites := p.net.Sites(tour)
		if !slices.ContainsFunc(refuelled, func(s []network.Node) bool { return slices.Equal(s, sites) }) {
			refuelled = append(refuelled, sites)
			keep(p.refuel(ctx, r.Kind, tour))
		}
	}
	return best
}

// buy returns the cheapest amounts at these stations. Like refuel, it returns no
// nodes and an infinite cost if the route cannot be driven.
func (p *pricer) buy(k *network.Kind, nodes []network.Node) network.Path {
	tariff := fuel.NewTariff(p.net, k)
	if path, ok := tariff.Buy(nodes); ok {
		return tariff.Tidy(path)
	}
	return network.Path{Cost: math.Inf(1)}
}

// refuel chooses the stations afresh.
func (p *pricer) refuel(ctx context.Context, k *network.Kind, nodes []network.Node) network.Path {
	if chart, err := p.atlas.Chart(ctx, k); err == nil {
		// Any way that it finds will do, proved cheapest or not.
		if path, _ := stops.NewPricer(chart).Cheapest(ctx, p.net.Sites(nodes)); path.Nodes != nil {
			return path
		}
	}
	return network.Path{Cost: math.Inf(1)}
}
