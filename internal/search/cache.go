package search

import (
	"slices"

	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/route"
)

// refuel sets a route's cost and path, and reports whether it costs less than
// cutoff. If not, its cost may be only a lower bound.
func (w *worker) refuel(r *route.Route, cutoff float64) bool {
	k := r.Vehicle.Kind
	hash := network.Hash(k, r.Sites...)
	e := w.costs.find(hash)
	if e.hash == 0 || (e.first == e.end && e.cost < cutoff) {
		if w.tiny {
			it, _ := w.labeller.Exact(w.ctx, k, r.Sites) // with no way, the cost is +Inf
			w.costs.store(e, hash, it.Cost, it.Nodes)
		} else {
			cost, path := w.labeller.Quick(w.ctx, k, r.Sites, cutoff)
			w.costs.store(e, hash, cost, path)
		}
	}
	r.Priced.Cost, r.Priced.Path, r.Priced.Stranded = e.cost, slices.Clip(w.costs.paths[e.first:e.end]), false
	return e.cost < cutoff
}

// costCache remembers what orders cost. When it is full it starts afresh.
type costCache struct {
	entries []costEntry // open addressing, by hash
	count   int
	paths   []node // routes point into it, so it is only ever appended to
}

// costEntry is the cost of an order and the path that gives it or, with no path, a
// lower bound on the cost.
type costEntry struct {
	hash       uint64
	cost       float64
	first, end int32 // in costCache.paths
}

// The cache grows to 12 MB of entries and 8 MB of paths.
const (
	maxEntries   = 1 << 19
	maxPathNodes = 1 << 21
)

// find returns an order's entry, or the empty one where it belongs.
func (c *costCache) find(hash uint64) *costEntry {
	if c.count*2 >= len(c.entries) || len(c.paths) > maxPathNodes {
		c.makeRoom()
	}
	mask := uint64(len(c.entries) - 1)
	for i := hash >> 1 & mask; ; i = (i + 1) & mask {
		if e := &c.entries[i]; e.hash == hash || e.hash == 0 {
			return e
		}
	}
}

func (c *costCache) makeRoom() {
	if len(c.entries) == maxEntries || len(c.paths) > maxPathNodes {
		clear(c.entries)
		c.count, c.paths = 0, nil
		return
	}
	old := c.entries
	c.entries = make([]costEntry, max(1<<9, 4*len(old)))
	for _, e := range old {
		if e.hash != 0 {
			*c.find(e.hash) = e
		}
	}
}

func (c *costCache) store(e *costEntry, hash uint64, cost float64, path []node) {
	if e.hash == 0 {
		c.count++
	}
	*e = costEntry{hash, cost, int32(len(c.paths)), int32(len(c.paths) + len(path))}
	c.paths = append(c.paths, path...)
}
