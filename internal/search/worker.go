package search

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/vrpfss/vrpfss/internal/stops"
)

// Where a customer is, if not on one of the worker's routes.
const (
	foreign int32 = -1 - iota // with another worker, or not servable
	absent                    // left out of the plan
	loose                     // removed, and about to be put back
)

// worker anneals a plan, or a share of one, on one goroutine.
type worker struct {
	*space
	ctx  context.Context
	rng  *rand.Rand
	coin uint64

	routes  []route
	vacant  []int32 // routes not in use
	pinned  []int32 // routes of vehicles that must be used
	free    []int   // by kind: vehicles with no route
	where   []int32 // by site: its route, or one of the constants above
	mine    []node  // the customers that are not foreign
	wanted  []node  // the required ones among the absent
	current score
	// overloaded counts the routes above capacity, each unit of which costs penalty.
	overloaded int
	penalty    float64
	// leans is true while absences are tilted: early in a cooling.
	leans bool

	step journal
	// stamp is raised to tell marks made from now on from older ones.
	stamp uint64

	pricers []*stops.Pricer
	prices  priceCache
	// margin is by how much pricing has lately been beating expectations.
	margin float64
	// undrivable is the recent share of priced steps with a route that failed.
	undrivable float64

	record record
	pool   pool
	walker *walker // made when first needed

	rowFrom, rowTo []float64 // one customer's distances, where there is no table
	probe          route
}

func newWorker(ctx context.Context, s *space, seed uint64, index int) *worker {
	w := &worker{
		space: s, ctx: ctx, rng: rand.New(rand.NewPCG(seed, uint64(index))),
		where: make([]int32, s.sites), pricers: make([]*stops.Pricer, len(s.kinds)), penalty: firstPenalty * s.stride,
	}
	w.coin = w.rng.Uint64()
	if s.from == nil {
		w.rowFrom, w.rowTo = make([]float64, s.sites), make([]float64, s.sites)
	}
	return w
}

// load makes a state the worker's own, with these vehicles to spare.
func (w *worker) load(st state, free []int) {
	w.routes = slices.Grow(w.routes[:0], len(st.tours))[:len(st.tours)]
	w.vacant, w.pinned, w.wanted = w.vacant[:0], w.pinned[:0], w.wanted[:0]
	w.free, w.mine = append(w.free[:0], free...), append(w.mine[:0], st.absent...)
	w.current, w.overloaded = w.score(st), 0
	for v := range w.where {
		w.where[v] = foreign
	}
	for _, c := range st.absent {
		if w.where[c] = absent; w.required[c] {
			w.wanted = append(w.wanted, c)
		}
	}
	for i, t := range st.tours {
		r := &w.routes[i]
		r.kind, r.cost, r.way = &w.kinds[t.kind], t.cost, append(r.way[:0], t.way...)
		r.sites = append(r.sites[:0], r.kind.From)
		for _, v := range t.way {
			if w.net.IsCustomer(v) {
				r.sites, w.mine, w.where[v] = append(r.sites, v), append(w.mine, v), int32(i)
			}
		}
		r.sites = append(r.sites, r.kind.To)
		w.refresh(r)
		if r.estimate = w.estimate(r); r.excess > 0 {
			w.overloaded++
		}
		if r.kind.MustUse {
			w.pinned = append(w.pinned, int32(i))
		}
	}
	w.step.reset(len(w.routes))
	w.record.reset(len(w.routes))
	w.keepIfBest()
}

// state returns the worker's current plan.
func (w *worker) state() state {
	tours := make([]tour, len(w.routes))
	for i := range w.routes {
		tours[i].copy(&w.routes[i])
	}
	return w.share(tours)
}

// best returns the best plan that was not overloaded since the last load, and
// reports whether there was one.
func (w *worker) best() (state, bool) {
	return w.share(slices.Clone(w.record.tours)), w.record.score != noScore()
}

// share returns the state in which the tours are all that serve the worker's
// customers. The tours no longer share memory with the worker.
func (w *worker) share(tours []tour) state {
	tours = slices.DeleteFunc(tours, func(t tour) bool { return t.kind < 0 })
	for i := range tours {
		tours[i].way = append([]node(nil), tours[i].way...)
	}
	st := w.stateOf(tours)
	st.absent = slices.DeleteFunc(st.absent, func(c node) bool { return w.where[c] == foreign })
	return st
}

// copy sets the tour to the route as last priced, in the tour's own buffer. An
// unused route gives a negative kind.
func (t *tour) copy(r *route) {
	if t.kind = -1; r.kind != nil {
		t.kind, t.cost, t.way = r.kind.Index, r.cost, append(t.way[:0], r.way...)
	}
}

// record is the best plan that a worker has seen. It copies only the routes that
// have changed since the last one, as large plans improve at almost every step.
type record struct {
	score score
	tours []tour // by route
	stale []int32
	dirty []bool // by route: it is in stale
}

func (r *record) reset(routes int) {
	r.score, r.tours, r.stale, r.dirty = noScore(), r.tours[:0], r.stale[:0], r.dirty[:0]
	for i := range routes {
		r.changed(int32(i))
	}
}

func (r *record) changed(route int32) {
	for int(route) >= len(r.tours) {
		r.tours, r.dirty = append(r.tours, tour{kind: -1}), append(r.dirty, false)
	}
	if !r.dirty[route] {
		r.stale, r.dirty[route] = append(r.stale, route), true
	}
}

func (w *worker) keepIfBest() {
	r := &w.record
	if w.overloaded > 0 || !w.current.beats(r.score) {
		return
	}
	for _, i := range r.stale {
		r.tours[i].copy(&w.routes[i])
		r.dirty[i] = false
	}
	r.score, r.stale = w.current, r.stale[:0]
}

// leavingOut returns what it costs to leave a customer out.
func (w *worker) leavingOut(c node) float64 {
	if w.leans {
		return w.absence[c] + w.leaning[c]
	}
	return w.absence[c]
}

// chance is true with a probability. It has a generator of its own, small enough
// to be inlined where every position is looked at.
func (w *worker) chance(p float64) bool {
	w.coin = w.coin*6364136223846793005 + 1442695040888963407
	return float64(int64(w.coin>>32)) < p*(1<<32)
}
