package baseline

import (
	"errors"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/fuel"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/stops"
)

// Exact returns the orders refuelled exactly, each in its cheaper direction.
func (j *Job) Exact(orders []network.Path) []network.Path { return j.complete(orders, j.exact) }

func (j *Job) exact(orders []network.Path) []network.Path {
	paths := make([]network.Path, len(orders))
	crew := make([]pricers, min(j.Workers, len(orders)))
	for i := range crew {
		crew[i] = j.newPricers()
	}
	var tooHard atomic.Bool
	// Every route gets some fuel before any gets the best, in case time runs out.
	for _, refuel := range []func(pricers, network.Path) (network.Path, error){pricers.quick, pricers.forwards, pricers.backwards} {
		var next atomic.Int64
		var wg sync.WaitGroup
		for _, ps := range crew {
			wg.Go(func() {
				for i := next.Add(1) - 1; i < int64(len(orders)); i = next.Add(1) - 1 {
					path, err := refuel(ps, orders[i])
					paths[i] = cheaper(paths[i], path)
					if errors.Is(err, stops.ErrTooHard) {
						tooHard.Store(true)
					}
				}
			})
		}
		wg.Wait()
	}
	if tooHard.Load() {
		j.stopped = vrpfss.MemoryLimit
	}
	return paths
}

// pricers is one goroutine's pricer for each kind. With an error its methods
// return the best path that they found, which may have no nodes.
type pricers struct {
	*Job
	byKind []*stops.Pricer
}

func (j *Job) newPricers() pricers { return pricers{j, make([]*stops.Pricer, len(j.Net.Kinds))} }

func (ps pricers) of(k *network.Kind) (*stops.Pricer, error) {
	if ps.byKind[k.Index] == nil {
		chart, err := ps.atlas.Chart(ps.late, k)
		if err != nil {
			return nil, err
		}
		ps.byKind[k.Index] = stops.NewPricer(chart)
	}
	return ps.byKind[k.Index], nil
}

// quick returns the order by its own stations if they will do, or else by some
// that are soon found.
func (ps pricers) quick(order network.Path) (network.Path, error) {
	p, err := ps.of(order.Kind)
	if err != nil {
		tariff := fuel.NewTariff(ps.Net, order.Kind)
		path, _ := tariff.Buy(order.Nodes)
		return path, err
	}
	path, ok := p.Buy(order.Nodes)
	if ok || ps.late.Err() != nil {
		return path, ps.late.Err()
	}
	if _, way := p.Quick(ps.late, ps.Net.Sites(order.Nodes), math.MaxFloat64); way != nil {
		path, _ = p.Buy(slices.Clone(way))
	}
	return path, nil
}

func (ps pricers) forwards(order network.Path) (network.Path, error) {
	if err := ps.ctx.Err(); err != nil {
		return network.Path{}, err
	}
	p, err := ps.of(order.Kind)
	if err != nil {
		return network.Path{}, err
	}
	return p.Cheapest(ps.ctx, ps.Net.Sites(order.Nodes))
}

func (ps pricers) backwards(order network.Path) (network.Path, error) {
	sites := ps.Net.Sites(order.Nodes)
	if len(sites) <= 3 {
		return network.Path{}, nil
	}
	slices.Reverse(sites[1 : len(sites)-1])
	return ps.forwards(network.Path{Kind: order.Kind, Nodes: sites})
}
