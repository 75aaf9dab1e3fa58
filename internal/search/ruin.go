package search

import (
	"slices"

	"github.com/vrpfss/vrpfss/internal/route"
)

// ruin removes strings of customers from a few routes near a random one, and takes
// up the absent customers that it meets there.
func (w *worker) ruin() {
	seed := w.mine[w.rng.IntN(len(w.mine))]
	if len(w.wanted) > 0 && w.chance(0.5) {
		wanted := w.wanted[w.rng.IntN(len(w.wanted))]
		w.plan.Take(wanted)
		if w.chance(0.5) { // the room that it needs may be anywhere
			seed = wanted
		}
	}

	longest := min(maxString, max(2, float64(len(w.mine))/float64(max(1, w.plan.InUse()))))
	strings := 1 + int(w.rng.Float64()*(4*meanRemoved/(1+longest)-1))
	absentees := 1 + w.rng.IntN(meanRemoved)
	for _, c := range w.neighbours[seed] {
		switch at := w.plan.Where(c); {
		case at == route.Absent && absentees > 0:
			w.plan.Take(c)
			absentees--
		case at >= 0 && !w.plan.IsTouched(at):
			w.removeString(at, c, longest)
			strings--
		}
		if strings == 0 {
			return
		}
	}
}

// removeString removes a string of customers around c from its route. Half of the
// time it takes a longer one, and spares a run in the middle.
func (w *worker) removeString(at int32, c node, longest float64) {
	r := &w.plan.Routes[at]
	size := len(r.Customers())
	length, spared := 1+int(w.rng.Float64()*min(float64(size), longest)), 0
	switch {
	case r.Vehicle.Kind.FixedCost > 0 && size <= 3*maxString && w.chance(0.02):
		length = size // only an empty route saves its vehicle
	case length > 1 && length < size && w.chance(0.5):
		for spared = 1; length+spared < size && w.chance(spareMore); {
			spared++
		}
	}
	whole, position := length+spared, slices.Index(r.Sites, c)
	lowest, highest := max(1, position-whole+1), min(position, size-whole+1)
	first := lowest + w.rng.IntN(highest-lowest+1)
	gap := first
	if spared > 0 {
		gap += 1 + w.rng.IntN(length-1)
	}
	w.plan.Remove(at, route.Span{First: first, End: first + whole}, route.Span{First: gap, End: gap + spared})
}
