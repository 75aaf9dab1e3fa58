package search

import (
	"cmp"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/route"
)

// This file is the steps that move more customers at once than a string holds.

// ruinClusters is ruin on a coarser scale, at which customers that are joined by short
// legs count as one: a town, or the orders at an address. It returns the length below
// which a leg is short.
func (w *worker) ruinClusters(seed node) (short float64) {
	at := w.plan.Where(seed)
	if at < 0 {
		return 0
	}
	short = w.drawLeg(&w.plan.Routes[at]) * math.Pow(w.coin.Float(), 3) // most often, far shorter than the leg
	strings := 1 + w.coin.IntN(3)
	for _, c := range w.neighbours[seed] {
		if at := w.plan.Where(c); at >= 0 && !w.plan.IsTouched(at) && strings > 0 {
			w.removeClusters(at, w.plan.Index(c), short)
			strings--
		}
	}
	// A large cluster is all of the seed's neighbours, so look further.
	for ; strings > 0; strings-- {
		nearest, least := seed, math.Inf(1)
		for range clusterDraws {
			c := w.mine[w.coin.IntN(len(w.mine))]
			if at, d := w.plan.Where(c), w.model.Distance(seed, c); at >= 0 && !w.plan.IsTouched(at) && d < least {
				nearest, least = c, d
			}
		}
		if nearest != seed {
			w.removeClusters(w.plan.Where(nearest), w.plan.Index(nearest), short)
		}
	}
	return short
}

// drawLeg returns the length of the leg that holds a random point of a route.
func (w *worker) drawLeg(r *route.Route) (drawn float64) {
	total := 0.0
	for _, leg := range r.Legs() {
		total += leg
		if leg > 0 && w.coin.Float()*total < leg {
			drawn = leg
		}
	}
	return drawn
}

// removeClusters removes a string of clusters around an index.
func (w *worker) removeClusters(at int32, index int, short float64) {
	legs, clusters := w.plan.Routes[at].Legs(), 1+w.coin.IntN(maxClusters)
	before := w.coin.IntN(clusters)
	first, end := index, index+1
	for more := before; first > 1 && (legs[first-1] < short || more > 0); first-- {
		if legs[first-1] >= short {
			more--
		}
	}
	for more := clusters - 1 - before; end < len(legs) && (legs[end-1] < short || more > 0); end++ {
		if legs[end-1] >= short {
			more--
		}
	}
	w.remove(at, first, end)
}

// takeGroup takes up the absent customers nearest to a seed, of any number up to all:
// together they may be worth a trip, or a vehicle, that none is worth alone.
func (w *worker) takeGroup(seed node) {
	w.pending = w.pending[:0]
	for _, c := range w.mine {
		if w.plan.Where(c) == route.Absent {
			w.pending = append(w.pending, c)
		}
	}
	slices.SortFunc(w.pending, func(a, b node) int { return cmp.Compare(w.model.Distance(seed, a), w.model.Distance(seed, b)) })
	size := int(math.Pow(2*float64(len(w.pending)), w.coin.Float()))
	for _, c := range w.pending[:min(size, len(w.pending))] {
		w.plan.Take(c)
	}
}
