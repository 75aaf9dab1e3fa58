package search

import "github.com/vrpfss/vrpfss/internal/label"

// record is the best plan that a worker has seen. It copies only the routes that
// have changed since the last one, as large plans improve at almost every step.
type record struct {
	score  score
	routes []label.Itinerary // by route, each in a buffer of its own
	stale  []int32
	dirty  []bool // by route: it is in stale
}

func (r *record) reset(routes int) {
	r.score, r.routes, r.stale, r.dirty = noScore(), r.routes[:0], r.stale[:0], r.dirty[:0]
	for i := range routes {
		r.changed(int32(i))
	}
}

func (r *record) changed(route int32) {
	for int(route) >= len(r.routes) {
		r.routes, r.dirty = append(r.routes, label.Itinerary{}), append(r.dirty, false)
	}
	if !r.dirty[route] {
		r.stale, r.dirty[route] = append(r.stale, route), true
	}
}

func (w *worker) keepIfBest() {
	r := &w.record
	if len(w.invalid) > 0 || !w.current.beats(r.score) {
		return
	}
	for _, i := range r.stale {
		it := itinerary(&w.plan.Routes[i])
		it.Nodes = append(r.routes[i].Nodes[:0], it.Nodes...)
		r.routes[i], r.dirty[i] = it, false
	}
	r.score, r.stale = w.current, r.stale[:0]
}

// best returns the best plan that broke no rule since the last load, and
// reports whether there was one.
func (w *worker) best() (solution, bool) {
	return w.detach(w.record.routes), w.record.score != noScore()
}
