package search

import (
	"cmp"
	"context"
	"slices"

	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/run"
)

func (in *instance) findNeighbours(ctx context.Context, workers int) error {
	sites, count := in.net.FirstStation, neighbours
	in.neighbours, in.near = make([][]node, sites), make([][]node, sites)
	if in.windows {
		count = timedNeighbours
	}
	index := in.net.Index(in.customers)
	run.Each(ctx, workers, len(in.customers), func(ctx context.Context, _, i int) {
		if ctx.Err() != nil {
			return
		}
		c := in.customers[i]
		others := slices.DeleteFunc(index.Nearest(network.Outward, c, count), func(v node) bool { return v == c })
		in.neighbours[c] = slices.Concat([]node{c}, others[:min(len(others), neighbours-1)])
		kept := granular
		if in.windows {
			in.sortByProximity(c, others)
			kept = timedGranular
		}
		in.near[c] = slices.Clone(others[:min(len(others), kept)])
	})
	return ctx.Err()
}

// sortByProximity orders customers by how well they would precede or follow c: by the
// drive between them, the least lateness, and part of the least wait (Vidal, Crainic,
// Gendreau and Prins, 2013).
func (in *instance) sortByProximity(c node, others []node) {
	proximity := func(a, b node) float64 {
		drive, first, second := in.model.Duration(a, b, in.model.Distance(a, b)), in.net.Time(a), in.net.Time(b)
		both := first.Concat(drive, second)
		return drive + lateWeight*both.Lateness + waitWeight*(both.Duration-first.Duration-drive-second.Duration)
	}
	type ranked struct {
		customer node
		rank     float64
	}
	list := make([]ranked, len(others))
	for i, v := range others {
		list[i] = ranked{v, min(proximity(c, v), proximity(v, c))}
	}
	slices.SortStableFunc(list, func(a, b ranked) int { return cmp.Compare(a.rank, b.rank) })
	for i := range list {
		others[i] = list[i].customer
	}
}
