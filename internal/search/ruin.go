package search

import (
	"github.com/vrpfss/vrpfss/internal/route"
)

// gap is where a string was removed: between two sites of a route, the first of
// which had an index.
type gap struct {
	route int32
	left  node
	index int
}

// seed returns the customer that a step is about. Seeds follow the routes, so that one
// step finds in the processor's cache what the last one used.
func (w *worker) seed() node {
	if len(w.wanted) > 0 && w.chance(0.5) {
		wanted := w.wanted[w.coin.IntN(len(w.wanted))]
		w.plan.Take(wanted)
		if w.chance(0.5) { // the room that it needs may be anywhere
			return wanted
		}
	}
	if len(w.invalid) > 0 && w.chance(w.repairing) {
		if r := &w.plan.Routes[w.invalid[w.coin.IntN(len(w.invalid))]]; !r.Empty() {
			return w.customerOn(r)
		}
	}
	w.cursor += 1 / w.dwell
	return w.mine[(int(w.cursor)+w.coin.IntN(seedSpread))%len(w.mine)]
}

// customerOn returns a random customer of a route that is not empty.
func (w *worker) customerOn(r *route.Route) node {
	for {
		if v := r.Visits()[w.coin.IntN(len(r.Visits()))]; !w.net.IsDepot(v) {
			return v
		}
	}
}

// ruin removes strings of customers from a few routes near a seed, and takes up the
// absent customers that it meets there.
func (w *worker) ruin(seed node) {
	longest := min(maxString, max(2, float64(len(w.mine))/float64(max(1, w.plan.InUse()))))
	strings := int(fewestStrings + w.coin.Float()*(mostStrings+1-fewestStrings))
	absentees := 1 + w.coin.IntN(maxAbsentees)
	for _, c := range w.neighbours[seed] {
		switch at := w.plan.Where(c); {
		case at == route.Absent && absentees > 0:
			w.plan.Take(c)
			absentees--
		case at >= 0 && (!w.plan.IsTouched(at) || w.isAnotherPass(at, c)):
			w.removeString(at, c, longest)
			strings--
		}
		if strings == 0 {
			return
		}
	}
}

// isAnotherPass reports whether a customer is far along its route from the gaps in it:
// a long route comes near the seed more than once.
func (w *worker) isAnotherPass(at int32, c node) bool {
	index := w.plan.Index(c)
	for _, g := range w.gaps {
		if g.route == at && max(index-g.index, g.index-index) <= passLength {
			return false
		}
	}
	return true
}

// removeString removes a string of customers around c from its route. Half of the
// time it takes a longer one, and spares a run in the middle.
func (w *worker) removeString(at int32, c node, longest float64) {
	r := &w.plan.Routes[at]
	size := len(r.Visits())
	length, spared := 1+int(w.coin.Float()*min(float64(size), longest)), 0
	switch {
	case r.Vehicle.Kind.FixedCost > 0 && w.chance(emptyChance*min(1, 4*maxString/float64(size))):
		length = size // only an empty route saves its vehicle
	case length > 1 && length < size && w.chance(splitChance):
		for spared = 1; length+spared < size && w.chance(spareMore); {
			spared++
		}
	}
	whole, position := length+spared, w.plan.Index(c)
	lowest, highest := max(1, position-whole+1), min(position, size-whole+1)
	first := lowest + w.coin.IntN(highest-lowest+1)
	if spared == 0 {
		w.remove(at, first, first+whole)
		return
	}
	before := 1 + w.coin.IntN(length-1)
	w.remove(at, first+before+spared, first+whole)
	if r.Vehicle != nil { // which it is not if only reloads were left
		w.remove(at, first, first+before)
	}
}

func (w *worker) remove(at int32, first, end int) {
	sites := w.plan.Routes[at].Sites
	w.gaps = append(w.gaps, gap{at, sites[first-1], first - 1})
	w.plan.Remove(at, route.Span{First: first, End: end})
}

// position returns where a gap is now, and reports whether that is known.
func (w *worker) position(g gap) (route.Position, bool) {
	if w.net.IsDepot(g.left) {
		r := &w.plan.Routes[g.route]
		return route.Position{Route: g.route, After: g.index}, r.Vehicle != nil && (g.index == 0 || (g.index < len(r.Legs()) && r.Sites[g.index] == g.left))
	}
	at := w.plan.Where(g.left)
	return route.Position{Route: at, After: w.plan.Index(g.left)}, at >= 0
}
