package search

import "slices"

// ruin removes strings of customers from a few routes near a random one, and
// takes up the absent customers that it meets there.
func (w *worker) ruin() {
	seed := w.mine[w.rng.IntN(len(w.mine))]
	if len(w.wanted) > 0 && w.chance(0.5) {
		wanted := w.wanted[w.rng.IntN(len(w.wanted))]
		// The room that it needs may be anywhere.
		if w.take(wanted); w.chance(0.5) {
			seed = wanted
		}
	}

	inUse := max(1, len(w.routes)-len(w.vacant))
	longest := min(maxString, max(2, float64(len(w.mine))/float64(inUse)))
	strings := 1 + int(w.rng.Float64()*(4*meanRemoved/(1+longest)-1))
	absentees := 1 + w.rng.IntN(meanRemoved)
	for _, c := range w.neighbours[seed] {
		switch at := w.where[c]; {
		case at == absent && absentees > 0:
			w.take(c)
			absentees--
		case at >= 0 && !w.step.marked[at]:
			w.cut(at, c, longest)
			if strings--; strings == 0 {
				return
			}
		}
	}
}

// cut removes a string of customers around c from its route. Half of the time
// it takes a longer one, and spares a run in the middle.
func (w *worker) cut(at int32, c node, longest float64) {
	r := w.touch(at)
	size := len(r.customers())
	length, spared := 1+int(w.rng.Float64()*min(float64(size), longest)), 0
	switch {
	case r.kind.FixedCost > 0 && size <= 3*maxString && w.chance(0.02):
		length = size // only an empty route saves its vehicle
	case length > 1 && length < size && w.chance(0.5):
		for spared = 1; length+spared < size && w.chance(spareMore); {
			spared++
		}
	}
	whole, position := length+spared, slices.Index(r.sites, c)
	lowest, highest := max(1, position-whole+1), min(position, size-whole+1)
	first := lowest + w.rng.IntN(highest-lowest+1)
	gap := first + length
	if spared > 0 {
		gap = first + 1 + w.rng.IntN(length-1)
	}

	kept := r.sites[:first]
	for i := first; i < len(r.sites); i++ {
		if v := r.sites[i]; i >= first+whole || (i >= gap && i < gap+spared) {
			kept = append(kept, v)
		} else {
			w.take(v)
		}
	}
	r.sites = kept
	w.refresh(r)
	w.closeIfEmpty(at)
}

// reassign gives a touched route another kind of vehicle: a free one, or that of
// another route, in exchange.
func (w *worker) reassign() {
	if len(w.step.touched) == 0 {
		return
	}
	r := &w.routes[w.step.touched[w.rng.IntN(len(w.step.touched))]]
	suits := func(k *kind, r *route) bool {
		return !slices.ContainsFunc(r.customers(), func(c node) bool { return !k.able[c] })
	}
	give := func(r *route, k *kind) {
		r.kind, r.sites[0], r.sites[len(r.sites)-1] = k, k.From, k.To
		w.refresh(r)
	}
	k := &w.kinds[w.rng.IntN(len(w.kinds))]
	if r.kind == nil || r.kind == k || !suits(k, r) {
		return
	}
	if w.free[k.Index] > 0 && !r.kind.MustUse {
		w.free[k.Index]--
		w.free[r.kind.Index]++
		give(r, k)
		return
	}
	first := w.rng.IntN(len(w.routes))
	for n := range w.routes {
		i := (first + n) % len(w.routes)
		if other := &w.routes[i]; other.kind == k && suits(r.kind, other) && len(other.sites) > 2 && len(r.sites) > 2 {
			give(w.touch(int32(i)), r.kind)
			give(r, k)
			return
		}
	}
}

// reverse turns a touched route around, unless that makes it late.
func (w *worker) reverse(r *route) bool {
	if r.kind == nil || len(r.sites) < 4 {
		return false
	}
	slices.Reverse(r.customers())
	if w.refresh(r); r.late {
		slices.Reverse(r.customers())
		w.refresh(r)
		return false
	}
	return true
}
