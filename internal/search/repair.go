package search

import (
	"slices"

	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/route"
)

// repair appends a route, less the customers that break a rule. Its shipments have to be whole,
// and its reloads at the vehicle's depots.
func (w *worker) repair(routes []label.Itinerary, given label.Itinerary) []label.Itinerary {
	v, path := w.model.VehicleOf(given.Kind), slices.Clone(given.Nodes)
	visits := w.net.Sites(path[1 : len(path)-1])
	best := w.through(v, visits)
	if w.net.Fits(v.Kind, path) {
		best = label.Cheaper(w.labeller.Reprice(w.ctx, label.Itinerary{Kind: v.Kind, Nodes: path, Buy: given.Buy, Cost: given.Cost}), best)
	}
	if !best.Found() {
		best = w.keepWhatFits(v, visits)
	}
	if !best.Found() {
		return routes
	}
	return append(routes, best)
}

// keepWhatFits takes up the visits in order, each with the rest of its request and with the
// reload that begins its trip, and passes over those that make the route invalid.
func (w *worker) keepWhatFits(v *route.Vehicle, visits []node) label.Itinerary {
	best, kept, reload := label.None(v.Kind), []int(nil), -1 // indices, in order
	for i, c := range visits {
		if w.net.IsDepot(c) {
			reload = i
		}
		other := w.net.Partner(c)
		if w.ctx.Err() != nil || w.net.IsDepot(c) || !v.Able[c] || (other != network.Nowhere && !w.net.Sends(c)) {
			continue
		}
		more := append(slices.Clone(kept), i)
		if reload >= 0 {
			more = append(more, reload)
		}
		if other != network.Nowhere {
			more = append(more, slices.Index(visits, other))
		}
		slices.Sort(more)
		more, w.visits = slices.Compact(more), w.visits[:0]
		for _, j := range more {
			w.visits = append(w.visits, visits[j])
		}
		if longer := w.through(v, w.visits); longer.Found() {
			best, kept = longer, more
		}
	}
	return best
}

// through returns the route that makes some visits, if it is valid.
func (w *worker) through(v *route.Vehicle, visits []node) label.Itinerary {
	w.model.Set(&w.probe, v, visits)
	if !w.price(&w.probe) {
		return label.None(v.Kind)
	}
	it := itinerary(&w.probe)
	it.Nodes = slices.Clone(it.Nodes)
	return it
}
