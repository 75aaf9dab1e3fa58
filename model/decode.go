package model

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/mip/formulation"
	"github.com/vrpfss/vrpfss/internal/network"
)

// candidate is valid routes, which may leave customers out.
type candidate struct {
	routes []label.Itinerary
	served int
	cost   float64
}

// add adds a route, if it was found.
func (c *candidate) add(net *network.Network, it label.Itinerary) {
	if it.Found() {
		c.routes, c.served, c.cost = append(c.routes, it), c.served+len(net.Sites(it.Nodes))-2, c.cost+it.Cost
	}
}

// decoder turns sequences of places into plans. Amounts and costs never come from
// a solver, so neither its tolerances nor a model's rounding can reach a plan.
type decoder struct {
	net      *network.Network
	stations *label.StationIndex
	labeller *label.Labeller
	rng      *rand.Rand
	// bans are the faults found in solvers' answers so far.
	bans []formulation.Ban
}

func newDecoder(net *network.Network, seed uint64) *decoder {
	stations := label.NewStationIndex(net)
	return &decoder{net: net, stations: stations, labeller: stations.NewLabeller(), rng: rand.New(rand.NewPCG(seed, 0))}
}

// start returns what can be kept of a starting plan. A route sheds the
// customers that no longer fit, and gets new stations if its own will not do.
func (d *decoder) start(ctx context.Context, routes []label.Itinerary) candidate {
	var c candidate
	for _, old := range routes {
		var nodes, aboard []network.Node
		for _, v := range slices.Compact(old.Nodes) {
			if !d.net.IsCustomer(v) {
				nodes = append(nodes, v)
			} else if d.net.Holds(old.Kind, append(aboard, v)) {
				nodes, aboard = append(nodes, v), append(aboard, v)
			}
		}
		if len(aboard) == 0 {
			continue
		}
		it := d.buy(ctx, old.Kind, nodes)
		if !it.Found() {
			it = d.refuel(ctx, old.Kind, nodes)
		}
		c.add(d.net, it)
	}
	return c
}

// decode returns the valid routes in a model's solution, which may be nil, and
// the most visits that any of its routes pays to each station.
func (d *decoder) decode(ctx context.Context, f *formulation.Fleet, values []float64) (c candidate, visits []int) {
	if values == nil {
		return c, nil
	}
	most := formulation.Uniform(d.net, 0)
	for _, r := range f.Routes {
		tour := r.Tour(values, d.rng)
		if !slices.ContainsFunc(tour, d.net.IsCustomer) {
			continue
		}
		most.Cover(d.net, tour)
		if ban, broken := formulation.Inspect(d.net, r.Kind, tour); broken {
			d.bans = append(d.bans, ban)
			continue
		}
		it := d.buy(ctx, r.Kind, tour)
		if _, _, repeats := d.net.Repeated(tour); repeats {
			it = d.untangle(ctx, r, values, it)
		}
		c.add(d.net, it)
	}
	return c, most.Count
}

// untangle improves on a path that repeats a station. A pooled copy leaves open
// the order of the loops through it, and may have been chosen for fuel that could
// not really be moved, so several orders are tried, each with its own best stations.
func (d *decoder) untangle(ctx context.Context, r *formulation.Route, values []float64, best label.Itinerary) label.Itinerary {
	const draws = 24
	var refuelled [][]network.Node
	for draw := 0; draw < draws && ctx.Err() == nil; draw++ {
		tour := r.Tour(values, d.rng)
		sites := d.net.Sites(tour)
		if !slices.ContainsFunc(refuelled, func(s []network.Node) bool { return slices.Equal(s, sites) }) {
			refuelled = append(refuelled, sites)
			best = label.Cheaper(best, d.refuel(ctx, r.Kind, tour))
		}
	}
	return best
}

// buy returns the cheapest amounts at these stations.
func (d *decoder) buy(ctx context.Context, k *network.Kind, nodes []network.Node) label.Itinerary {
	return d.labeller.Tidy(ctx, d.labeller.Buy(ctx, k, nodes))
}

// refuel chooses the stations afresh. Any way that it finds will do, proved cheapest or not.
func (d *decoder) refuel(ctx context.Context, k *network.Kind, nodes []network.Node) label.Itinerary {
	it, _ := d.labeller.Exact(ctx, k, d.net.Sites(nodes))
	return it
}
