package search

import "slices"

// journal is what a step has changed, so that it can be undone.
type journal struct {
	touched []int32 // routes
	saved   []route // each of them as it was
	marked  []bool  // by route: it is in touched
	moved   []move
	pending []int32 // touched routes that have yet to be priced
}

// move is a customer that a step took up, and where from.
type move struct {
	customer node
	from     int32
	rank     float64 // lower goes back first
}

func (j *journal) reset(routes int) {
	j.touched, j.moved = j.touched[:0], j.moved[:0]
	j.marked = append(j.marked[:0], make([]bool, routes)...)
}

// touch returns a route that the step is about to change.
func (w *worker) touch(i int32) *route {
	j := &w.step
	if !j.marked[i] {
		if len(j.saved) == len(j.touched) {
			j.saved = append(j.saved, route{})
		}
		j.saved[len(j.touched)].assign(&w.routes[i])
		j.touched, j.marked[i] = append(j.touched, i), true
	}
	return &w.routes[i]
}

// take makes a customer loose. The caller removes it from its route.
func (w *worker) take(c node) {
	w.step.moved = append(w.step.moved, move{customer: c, from: w.where[c]})
	w.where[c] = loose
}

// open starts an empty route with a free vehicle, and returns its index.
func (w *worker) open(k *kind) int32 {
	if len(w.vacant) == 0 {
		w.vacant = append(w.vacant, int32(len(w.routes)))
		w.routes, w.step.marked = append(w.routes, route{}), append(w.step.marked, false)
	}
	i := w.vacant[len(w.vacant)-1]
	w.vacant = w.vacant[:len(w.vacant)-1]
	r := w.touch(i)
	r.kind, r.sites = k, append(r.sites[:0], k.From, k.To)
	w.free[k.Index]--
	w.refresh(r)
	return i
}

// closeIfEmpty frees the vehicle of a touched route that has no customer left.
func (w *worker) closeIfEmpty(i int32) {
	if r := &w.routes[i]; len(r.sites) == 2 && !r.kind.MustUse {
		w.free[r.kind.Index]++
		r.kind, r.excess, r.estimate, r.cost = nil, 0, 0, 0
		w.vacant = append(w.vacant, i)
	}
}

// undo takes back the step.
func (w *worker) undo() {
	j := &w.step
	for n, i := range j.touched {
		r, old := &w.routes[i], &j.saved[n]
		if r.kind != nil {
			w.free[r.kind.Index]++
			if old.kind == nil {
				w.vacant = append(w.vacant, i)
			}
		}
		if old.kind != nil {
			w.free[old.kind.Index]--
			if r.kind == nil {
				at := slices.Index(w.vacant, i)
				w.vacant = slices.Delete(w.vacant, at, at+1)
			}
		}
		*r, *old, j.marked[i] = *old, *r, false
	}
	for _, m := range j.moved {
		w.where[m.customer] = m.from
	}
	j.touched, j.moved = j.touched[:0], j.moved[:0]
}

// commit makes the step, whose routes are priced, part of the current plan.
func (w *worker) commit() {
	j := &w.step
	count := func(r *route, sign int) {
		if r.kind != nil && len(r.way) == 0 {
			w.current.missing += sign * stranded
		} else {
			w.current.cost += float64(sign) * r.cost
		}
		if r.excess > 0 {
			w.overloaded += sign
		}
	}
	for n, i := range j.touched {
		count(&j.saved[n], -1)
		count(&w.routes[i], +1)
		w.record.changed(i)
		j.marked[i] = false
	}
	for _, m := range j.moved {
		switch c, was, is := m.customer, m.from == absent, w.where[m.customer] == absent; {
		case was == is:
		case is && w.required[c]:
			w.wanted, w.current.missing = append(w.wanted, c), w.current.missing+1
		case w.required[c]:
			at := slices.Index(w.wanted, c)
			w.wanted, w.current.missing = slices.Delete(w.wanted, at, at+1), w.current.missing-1
		case is:
			w.current.cost += w.absence[c]
		default:
			w.current.cost -= w.absence[c]
		}
	}
	j.touched, j.moved = j.touched[:0], j.moved[:0]
	w.keepIfBest()
}
