package search

import (
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/route"
)

// accept prices the step's routes, and reports whether it adds less than the
// allowance to the plan's cost and penalties.
//
// Refuelling is most of the search's work, so it gives up as soon as the step looks
// hopeless: when it would fail even if the routes still to be refuelled beat their
// estimates by as much as before, and by a margin too.
func (w *worker) accept(allowance, margin float64) bool {
	added := w.estimateStep(true)
	if len(w.unpriced) == 0 || math.IsInf(added, 1) {
		return added < allowance && w.breaksTie(added, allowance)
	}
	highest := added
	for n, i := range w.unpriced {
		if added-margin >= allowance {
			return false
		}
		r := &w.plan.Routes[i]
		highest, added = max(highest, added), added-r.Priced.Cost
		cutoff := allowance - added
		if n < len(w.unpriced)-1 {
			cutoff += margin
		}
		ok := w.refuel(r, cutoff)
		w.undrivable *= 0.999
		if math.IsInf(r.Priced.Cost, 1) {
			w.undrivable += 0.001
		}
		if !ok {
			return false
		}
		added += r.Priced.Cost
	}
	if surprise := highest - added; surprise > w.margin {
		w.margin += (min(surprise, 10*w.margin+w.scale.fine) - w.margin) * marginUp
	} else {
		w.margin *= 1 - marginDown
	}
	if !w.breaksTie(added, allowance) {
		return false
	}
	w.turnAround()
	return true
}

// breaksTie reports whether a step that adds so much is still accepted once distance
// counts. Steps that change no cost are annealed on their distance.
func (w *worker) breaksTie(added, allowance float64) bool {
	if !w.freeDistance || !ties(added, w.current.cost) {
		return true
	}
	longer := 0.0
	for n, i := range w.plan.Touched() {
		longer += w.plan.Routes[i].Priced.Distance - w.plan.Before(n).Priced.Distance
	}
	return longer <= allowance*w.scale.distancePerCost
}

// drawMargin returns by how much a step may look hopeless, and still be refuelled.
func (w *worker) drawMargin() float64 {
	switch {
	case !w.refuelled || w.surrogate:
		if !w.net.Symmetric && w.chance(0.05) { // off the triangle inequality, an insertion can save
			return w.bigM
		}
		return 0
	case w.tiny || w.model.Gaps || w.chance(0.01): // now and then, find out whether the margin is too small
		return w.bigM
	}
	return w.margin
}

// estimateStep returns what the step adds so far. Once it is whole, that lists the
// routes whose cost is only a guess until they are refuelled.
func (w *worker) estimateStep(whole bool) (added float64) {
	if w.optional || len(w.wanted) > 0 || whole {
		for _, m := range w.plan.Moved() {
			if sign := w.absences(m); sign != 0 {
				added += float64(sign) * w.leavingOut(m.Customer)
			}
		}
	}
	w.unpriced = w.unpriced[:0]
	penalty := w.penalty()
	for n, i := range w.plan.Touched() {
		r, old := &w.plan.Routes[i], w.plan.Before(n)
		switch {
		case r.Vehicle == nil:
		case whole && r.Vehicle == old.Vehicle && slices.Equal(r.Sites, old.Sites):
			r.Priced = old.Priced
			continue
		default:
			estimate := r.Estimate()
			r.Priced = route.Priced{Estimate: estimate, Cost: estimate}
			if whole {
				r.Priced.Distance = w.tieBreak(r.Sites)
			}
			if w.refuels(r.Vehicle) {
				r.Priced.Cost += w.surplus(old)
				if r.Lateness == 0 {
					w.unpriced = append(w.unpriced, i)
				} else if whole && old.Lateness == 0 && len(w.wanted) == 0 {
					return math.Inf(1) // being late would be a way out of refuelling
				}
			}
		}
		added += r.Priced.Cost - old.Priced.Cost + r.At(penalty) - old.At(penalty)
	}
	return added
}

// surplus returns what a route cost beyond its estimate, if that says anything
// about a route like it.
func (w *worker) surplus(r *route.Route) float64 {
	if r.Vehicle == nil || r.Priced.Stranded || r.Priced.Estimate >= r.Vehicle.PerDistance*w.model.NoRoad {
		return 0
	}
	return r.Priced.Cost - r.Priced.Estimate
}

// turnAround reverses each newly refuelled route that is cheaper backwards. Fuel
// makes the direction matter even where distance does not.
func (w *worker) turnAround() {
	if !w.model.Symmetric {
		return
	}
	for _, i := range w.unpriced {
		r, back := &w.plan.Routes[i], &w.probe
		if len(r.Sites) < 4 {
			continue
		}
		w.pending = append(w.pending[:0], r.Visits()...)
		slices.Reverse(w.pending)
		if w.net.Unpaired(w.pending) != network.Nowhere {
			continue
		}
		w.model.Set(back, r.Vehicle, w.pending)
		estimate, cost := back.Estimate(), r.Priced.Cost
		hopeful := w.tiny || estimate <= r.Priced.Estimate+w.margin+w.scale.fine
		if hopeful && back.Lateness == 0 && (r.Vehicle.Simple || back.Valid()) && w.refuel(back, cost-tie*math.Abs(cost)) {
			back.Priced.Estimate, back.Priced.Distance = estimate, r.Priced.Distance
			w.plan.Replace(i, back)
		}
	}
}
