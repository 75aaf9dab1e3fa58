package baseline

import (
	"context"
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
	for _, refuel := range []method{pricers.given, pricers.quick, turned(pricers.quick), pricers.cheapest, turned(pricers.cheapest)} {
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

// method is a way to refuel an order. With an error it returns the best path that
// it found, which may have no nodes.
type method func(pricers, network.Path) (network.Path, error)

// turned returns the method applied to the customers in reverse.
func turned(refuel method) method {
	return func(ps pricers, order network.Path) (network.Path, error) {
		sites := ps.Net.Sites(order.Nodes)
		if len(sites) <= 3 || ps.ctx.Err() != nil {
			return network.Path{}, ps.ctx.Err()
		}
		slices.Reverse(sites[1 : len(sites)-1])
		return refuel(ps, network.Path{Kind: order.Kind, Nodes: sites})
	}
}

// pricers is one goroutine's pricer for each kind.
type pricers struct {
	*Job
	byKind []*stops.Pricer
}

func (j *Job) newPricers() pricers { return pricers{j, make([]*stops.Pricer, len(j.Net.Kinds))} }

func (ps pricers) of(ctx context.Context, k *network.Kind) (*stops.Pricer, error) {
	if ps.byKind[k.Index] == nil {
		chart, err := ps.atlas.Chart(ctx, k)
		if err != nil {
			return nil, err
		}
		ps.byKind[k.Index] = stops.NewPricer(chart)
	}
	return ps.byKind[k.Index], ctx.Err()
}

// given keeps the order's own stations, if they will do.
func (ps pricers) given(order network.Path) (network.Path, error) {
	tariff := fuel.NewTariff(ps.Net, order.Kind)
	path, _ := tariff.Buy(order.Nodes)
	return path, nil
}

func (ps pricers) quick(order network.Path) (path network.Path, _ error) {
	p, err := ps.of(ps.late, order.Kind)
	if err != nil {
		return path, err
	}
	if _, way := p.Quick(ps.late, ps.Net.Sites(order.Nodes), math.MaxFloat64); way != nil {
		path, _ = p.Buy(slices.Clone(way))
	}
	return path, nil
}

func (ps pricers) cheapest(order network.Path) (network.Path, error) {
	p, err := ps.of(ps.ctx, order.Kind)
	if err != nil {
		return network.Path{}, err
	}
	return p.Cheapest(ps.ctx, ps.Net.Sites(order.Nodes))
}
