package search

import (
	"cmp"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/network"
)

// construct returns a first plan. It keeps what can be kept of the given paths,
// which may break any rule, and inserts the other customers.
func (w *worker) construct(given []network.Path) state {
	var tours []tour
	for _, path := range given {
		tours = w.mend(tours, &w.kinds[path.Kind.Index], path.Nodes)
	}
	kept := w.withPinned(tours)
	st := w.insertBlindly(kept)
	if len(st.absent) > 0 && w.ctx.Err() == nil {
		st = w.insertCarefully(st)
	}
	// An optional customer may have cost more than was estimated.
	if w.score(kept).beats(w.score(st)) {
		return kept
	}
	return st
}

// insertBlindly inserts the absent customers with no thought of fuel, and then
// takes out those that make a route undrivable. Most routes can be refuelled, and
// this is far quicker than pricing every insertion.
func (w *worker) insertBlindly(st state) state {
	w.fill(st, false)
	var tours []tour
	for i := range w.routes {
		switch r := &w.routes[i]; {
		case i < len(st.tours) && (!w.step.marked[i] || (!r.kind.plain && !w.price(r, math.MaxFloat64))):
			tours = append(tours, st.tours[i])
		case r.kind != nil:
			tours = w.mend(tours, r.kind, r.sites)
		}
	}
	return w.withPinned(tours)
}

// insertCarefully inserts the absent customers wherever a route stays drivable.
func (w *worker) insertCarefully(st state) state {
	w.fill(st, true)
	defer func(margin float64) { w.margin = margin }(w.margin)
	w.margin = w.failure // no route is to be given up unpriced
	if !w.settle(math.MaxFloat64 / 2) {
		return st
	}
	return w.state()
}

// fill loads a state and inserts its absent customers, as one step that is left open.
func (w *worker) fill(st state, careful bool) {
	w.load(st, w.spare(st))
	for _, c := range w.clustered(st.absent) {
		if w.ctx.Err() != nil {
			return
		}
		w.take(c)
		w.place(c, manner{penalty: math.Inf(1), careful: careful})
	}
}

// clustered puts absent customers in an order in which cheapest insertion makes
// compact routes: the remotest, then a truckload of its neighbours, and so on.
// Optional customers come last.
func (w *worker) clustered(customers []node) []node {
	truckload := 0.0
	for _, k := range w.kinds {
		truckload = max(truckload, k.Limit[0])
	}
	seeds := slices.Clone(customers)
	slices.SortStableFunc(seeds, func(a, b node) int { return cmp.Compare(w.remoteness[b], w.remoteness[a]) })
	order, listed := make([]node, 0, len(seeds)), make([]bool, w.sites)
	for _, required := range []bool{true, false} {
		for _, seed := range seeds {
			if listed[seed] || w.required[seed] != required {
				continue
			}
			// Spread from neighbour to neighbour, as a truckload may be hundreds.
			load := w.net.Weight(seed)
			order, listed[seed] = append(order, seed), true
			for next := len(order) - 1; next < len(order) && load < truckload; next++ {
				for _, c := range w.neighbours[order[next]] {
					if load < truckload && !listed[c] && w.where[c] == absent && w.required[c] == required {
						order, listed[c], load = append(order, c), true, load+w.net.Weight(c)
					}
				}
			}
		}
	}
	return order
}

// mend appends a tour along the nodes, less the customers that break a rule.
func (w *worker) mend(tours []tour, k *kind, nodes []node) []tour {
	r := &route{kind: k, sites: w.net.Sites(nodes)}
	sound := func() bool {
		if w.refresh(r); r.excess > 0 || r.late {
			return false
		}
		if k.plain {
			r.cost, r.way = w.estimate(r), append(r.way[:0], r.sites...)
			return true
		}
		return w.price(r, math.MaxFloat64)
	}
	t := tour{kind: k.Index, cost: math.Inf(1)}
	if path, ok := k.chart.Buy(nodes); ok && k.Fits(w.net.Load(nodes)) {
		t.cost, t.way = path.Cost, slices.Clone(nodes)
	}
	if sound() && r.cost < t.cost {
		t.cost, t.way = r.cost, r.way
	}
	if t.way == nil {
		customers := slices.Clone(r.customers())
		r.sites = []node{k.From, k.To}
		for _, c := range customers {
			last := len(r.sites) - 1
			if r.sites = slices.Insert(r.sites, last, c); w.ctx.Err() == nil && k.able[c] && sound() {
				t.cost, t.way = r.cost, slices.Clone(r.way)
			} else {
				r.sites = slices.Delete(r.sites, last, last+1)
			}
		}
	}
	if t.way == nil {
		return tours
	}
	return append(tours, t)
}

// withPinned returns the plan made of the tours, and of an empty one for each
// other vehicle that must be used.
func (w *worker) withPinned(tours []tour) state {
	for i, spare := range w.spare(state{tours: tours}) {
		if k := &w.kinds[i]; k.MustUse && spare > 0 {
			tours = append(tours, slices.Repeat([]tour{w.emptyTour(k)}, spare)...)
		}
	}
	return w.stateOf(tours)
}

// emptyTour returns a kind's cheapest way home with no customer. If there is
// none it has no way, and a cost that makes the search look for a customer to
// go by.
func (w *worker) emptyTour(k *kind) tour {
	path, _ := w.pricer(k).Cheapest(w.ctx, []node{k.From, k.To})
	return tour{kind: k.Index, way: path.Nodes, cost: min(path.Cost, 10*w.failure)}
}

// spare returns how many vehicles of each kind a plan does not use.
func (s *space) spare(st state) []int {
	spare := make([]int, len(s.kinds))
	for i, k := range s.kinds {
		spare[i] = k.Fleet
	}
	for _, t := range st.tours {
		spare[t.kind]--
	}
	return spare
}
