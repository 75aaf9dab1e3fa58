package thesis

import (
	"context"
	"errors"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/label/fuel"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/stops"
)

// Exact returns the orders refuelled exactly, each in its cheaper direction. The
// plan is completed before anything is proved, in case time runs out.
func (j *Job) Exact(orders []network.Path) []network.Path {
	crew := make([]pricers, j.Workers)
	for i := range crew {
		crew[i] = j.newPricers()
	}
	paths := j.complete(orders, func(orders []network.Path) []network.Path {
		paths := make([]network.Path, len(orders))
		j.improve(j.ctx, crew, orders, paths, false, pricers.given, pricers.quick, turned(pricers.quick))
		ctx, stop := j.part(0.25)
		defer stop()
		j.improve(ctx, crew, orders, paths, true, pricers.cheapest, turned(pricers.cheapest))
		return paths
	})
	j.improve(j.ctx, crew, slices.Clone(paths), paths, false, pricers.cheapest, turned(pricers.cheapest))
	return paths
}

// improve applies each method in turn to the orders, or only to those that lack a
// path, and keeps the cheapest paths.
func (j *Job) improve(ctx context.Context, crew []pricers, orders, paths []network.Path, lacking bool, methods ...method) {
	var tooHard atomic.Bool
	for _, refuel := range methods {
		var next atomic.Int64
		var wg sync.WaitGroup
		for _, ps := range crew[:min(len(crew), len(orders))] {
			ps.ctx = ctx
			wg.Go(func() {
				for i := next.Add(1) - 1; i < int64(len(orders)); i = next.Add(1) - 1 {
					if lacking && paths[i].Nodes != nil {
						continue
					}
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
	ctx    context.Context // ends the proofs
	byKind []*stops.Pricer
}

func (j *Job) newPricers() pricers { return pricers{j, j.ctx, make([]*stops.Pricer, len(j.Net.Kinds))} }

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
