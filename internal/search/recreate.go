package search

import (
	"slices"

	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/route"
)

// policy is how a step puts customers back.
type policy struct {
	// blink is the chance of overlooking a position.
	blink   float64
	penalty route.Violation
	// short is the distance below which customers that were in a row stay so.
	short float64
	// thorough tries whole routes, and not only the positions beside neighbours.
	thorough bool
	// careful refuels each insertion, and passes over those that cannot be driven.
	careful bool
	// priced chooses among positions by what their stops would cost too, and breaks no rule.
	priced bool
	// eager serves optional customers whatever it costs: a group of them may be
	// worth a trip that none is worth alone.
	eager bool
	// mend adds and drops reloads once the customers are back.
	mend bool
}

// block is some of the pending customers that go back together: in a row, or as the
// ends of a shipment.
type block struct {
	rank       float64
	first, end int32
}

// recreate puts the pending customers back, each where it adds least. It gives up, and
// reports false, as soon as they add as much as the allowance.
func (w *worker) recreate(p policy, allowance float64) bool {
	w.gather(p.short)
	blocks := w.blocks
	w.insertion.Penalty, w.insertion.Blink = p.penalty, p.blink

	// A new route seldom looks best for its first customer, yet it brings room and a
	// tank of fuel.
	for odds := max(openChance, p.blink/2); len(blocks) > 0 && w.chance(odds); odds = p.blink {
		if !w.open(w.pending[blocks[0].first:blocks[0].end], allowance) {
			break
		}
		blocks, allowance = blocks[1:], allowance-w.insertion.Cost
	}
	for _, b := range blocks {
		allowance -= w.place(w.pending[b.first:b.end], p, allowance)
		if allowance <= 0 {
			return false
		}
	}
	if p.mend {
		w.mendReloads(p.penalty, false)
		w.strayReloads()
	}
	return true
}

// open starts a route with a block of customers, on a random vehicle. It reports false
// if none of that class is idle, or if the route would add the cutoff or more.
func (w *worker) open(customers []node, cutoff float64) bool {
	q, v := &w.insertion, w.vehicleNear(customers[0])
	w.model.Begin(q, customers)
	w.plan.Restart(q, cutoff)
	if w.plan.Free[v.Index] > 0 {
		if cost, at := w.model.Alone(q, v); cost < cutoff {
			q.Cost, q.Position = cost, at
		}
	} else if v.Kind.MustUse { // it has a route even when it is idle
		idle := func(i int32) bool { return w.plan.Routes[i].Vehicle == v && w.plan.Routes[i].Empty() }
		if n := slices.IndexFunc(w.pinned, idle); n >= 0 {
			w.plan.Try(q, w.pinned[n])
		}
	}
	if q.Found() {
		w.plan.Insert(customers, q.Position)
	}
	return q.Found()
}

// gather lists the pending customers in blocks, in one of several orders.
func (w *worker) gather(short float64) {
	w.pending, w.blocks = w.pending[:0], w.blocks[:0]
	moved := w.plan.Moved()
	for i, m := range moved {
		first := int32(len(w.pending))
		switch other := w.net.Partner(m.Customer); {
		case other != network.Nowhere:
			if w.net.Sends(m.Customer) {
				w.pending, w.blocks = append(w.pending, m.Customer, other), append(w.blocks, block{first: first, end: first + 2})
			}
		case short > 0 && i > 0 && m.From == moved[i-1].From && w.net.Partner(moved[i-1].Customer) == network.Nowhere &&
			w.model.Distance(moved[i-1].Customer, m.Customer) < short:
			w.pending = append(w.pending, m.Customer)
			w.blocks[len(w.blocks)-1].end++
		default:
			w.pending, w.blocks = append(w.pending, m.Customer), append(w.blocks, block{first: first, end: first + 1})
		}
	}
	ranks := w.order()
	for i, b := range w.blocks {
		b.rank = w.coin.Float()
		if ranks != nil {
			b.rank = ranks[w.pending[b.first]]
		}
		// There are a dozen or so, too few to pay for a call on each comparison.
		for ; i > 0 && w.blocks[i-1].rank > b.rank; i-- {
			w.blocks[i] = w.blocks[i-1]
		}
		w.blocks[i] = b
	}
}

// order draws an order for insertion: a rank for each site, or nil for none.
func (w *worker) order() []float64 {
	switch draw := w.coin.IntN(12); {
	case draw < 2 && len(w.wanted) > 0:
		return w.ranks.lightest
	case draw < 4:
		return nil
	case draw < 8:
		return w.ranks.heaviest
	case draw < 10:
		return w.ranks.farthest
	case draw < 11 || !w.timed:
		return w.remoteness
	default:
		return w.ranks.tightest
	}
}

// sort puts customers in an order for insertion.
func (w *worker) sort(customers []node) {
	ranks := w.order()
	for i, c := range customers {
		j := i
		if ranks == nil {
			j = w.coin.IntN(i + 1)
			customers[i] = customers[j]
		}
		for ; ranks != nil && j > 0 && ranks[customers[j-1]] > ranks[c]; j-- {
			customers[j] = customers[j-1]
		}
		customers[j] = c
	}
}
