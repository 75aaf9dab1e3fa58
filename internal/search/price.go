package search

import (
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/stops"
)

// priceCache remembers what orders cost. When it is full it starts afresh.
type priceCache struct {
	entries []price // open addressing, by hash
	count   int
	ways    []node
}

// price is the cost of an order and the way that gives it, or with no way, a
// lower bound on the cost.
type price struct {
	hash       uint64
	cost       float64
	first, end int32 // in priceCache.ways
}

// The cache grows to 12 MB of entries and 16 MB of ways.
const (
	maxPrices   = 1 << 19
	maxWayNodes = 1 << 22
)

// find returns an order's entry, or the empty one where it belongs.
func (c *priceCache) find(hash uint64) *price {
	if c.count*2 >= len(c.entries) || len(c.ways) > maxWayNodes {
		c.makeRoom()
	}
	mask := uint64(len(c.entries) - 1)
	for i := hash >> 1 & mask; ; i = (i + 1) & mask {
		if p := &c.entries[i]; p.hash == hash || p.hash == 0 {
			return p
		}
	}
}

func (c *priceCache) makeRoom() {
	if len(c.entries) == maxPrices || len(c.ways) > maxWayNodes {
		clear(c.entries)
		c.count, c.ways = 0, c.ways[:0]
		return
	}
	old := c.entries
	c.entries = make([]price, max(1<<9, 4*len(old)))
	for _, p := range old {
		if p.hash != 0 {
			*c.find(p.hash) = p
		}
	}
}

func (c *priceCache) store(p *price, hash uint64, cost float64, way []node) {
	if p.hash == 0 {
		c.count++
	}
	*p = price{hash, cost, int32(len(c.ways)), int32(len(c.ways) + len(way))}
	c.ways = append(c.ways, way...)
}

func (w *worker) pricer(k *kind) *stops.Pricer {
	if w.pricers[k.Index] == nil {
		w.pricers[k.Index] = stops.NewPricer(k.chart)
	}
	return w.pricers[k.Index]
}

// price sets the route's cost and way, and reports whether it costs less than
// cutoff. If not, its cost is only a lower bound, and it has no way.
func (w *worker) price(r *route, cutoff float64) bool {
	h := hash(r.kind.Index, r.sites)
	p := w.prices.find(h)
	if p.hash == 0 || (p.first == p.end && p.cost < cutoff) {
		cost, way := w.refuel(r, cutoff)
		w.prices.store(p, h, cost, way)
	}
	r.cost, r.way = p.cost, append(r.way[:0], w.prices.ways[p.first:p.end]...)
	return r.cost < cutoff
}

func (w *worker) refuel(r *route, cutoff float64) (float64, []node) {
	if !w.exact {
		return w.pricer(r.kind).Quick(w.ctx, r.sites, cutoff)
	}
	path, _ := w.pricer(r.kind).Cheapest(w.ctx, r.sites) // with no way, the cost is +Inf
	return path.Cost, path.Nodes
}

// settle prices the step's routes, and reports whether it adds less than the
// allowance to the plan's cost and penalties.
//
// Pricing is most of the search's work, so it gives up as soon as the step looks
// hopeless: when it would fail even if the routes still to be priced beat their
// estimates by as much as before, and by the margin too.
func (w *worker) settle(allowance float64) bool {
	j := &w.step
	added := 0.0 // with a guess for each pending route
	for _, m := range j.moved {
		if was, is := m.from == absent, w.where[m.customer] == absent; is && !was {
			added += w.leavingOut(m.customer)
		} else if was && !is {
			added -= w.leavingOut(m.customer)
		}
	}
	j.pending = j.pending[:0]
	for n, i := range j.touched {
		r, old := &w.routes[i], &j.saved[n]
		if r.kind == old.kind && (r.kind == nil || slices.Equal(r.sites, old.sites)) {
			r.estimate, r.cost = old.estimate, old.cost
			continue
		}
		if r.kind != nil {
			if r.late {
				return false
			}
			r.estimate = w.estimate(r)
			if r.cost = r.estimate; r.kind.plain {
				r.way = append(r.way[:0], r.sites...)
			} else {
				if old.kind != nil && len(old.way) > 0 && old.estimate < old.kind.perDistance*w.noRoad {
					r.cost += old.cost - old.estimate
				}
				j.pending = append(j.pending, i)
			}
		}
		added += r.cost - old.cost + w.penalty*(r.excess-old.excess)
	}
	if len(j.pending) == 0 {
		return added < allowance
	}

	margin := w.margin
	if w.exact || w.gaps || w.chance(0.01) {
		margin = w.failure // now and then, find out whether the margin is too small
	}
	gloomiest := added
	for n, i := range j.pending {
		if added-margin >= allowance {
			return false
		}
		r, cutoff := &w.routes[i], allowance-added+w.routes[i].cost
		if n < len(j.pending)-1 {
			cutoff += margin
		}
		gloomiest, added = max(gloomiest, added), added-r.cost
		ok := w.price(r, cutoff)
		w.undrivable *= 0.999
		if !ok {
			if math.IsInf(r.cost, 1) {
				w.undrivable += 0.001
			}
			return false
		}
		added += r.cost
	}
	if surprise := gloomiest - added; surprise > w.margin {
		w.margin += (min(surprise, 10*w.margin+w.stride) - w.margin) * marginUp
	} else {
		w.margin *= 1 - marginDown
	}
	w.turnAround()
	return true
}

// turnAround reverses each newly priced route that is cheaper backwards. Fuel
// makes the direction matter even where distance does not.
func (w *worker) turnAround() {
	if !w.symmetric {
		return
	}
	for _, i := range w.step.pending {
		back := &w.probe
		back.assign(&w.routes[i])
		if w.reverse(back) && w.price(back, back.cost-tie*math.Abs(back.cost)) {
			back.estimate = w.estimate(back)
			w.routes[i].assign(back)
		}
	}
}
