package search

import (
	"github.com/vrpfss/vrpfss/internal/route"
)

// Step ruins and recreates the plan, and keeps the change if annealing allows.
func (w *worker) Step(temperature, progress float64) {
	w.tilted, w.gaps, w.repairing = max(0, 1-progress/tiltUntil), w.gaps[:0], 0
	if progress > repairFrom {
		w.repairing = repairChance
	}
	p := w.drawPolicy()
	switch seed := w.seed(); {
	case w.optional && w.plan.Where(seed) == route.Absent && w.chance(groupSteps/(float64(len(w.mine))+groupSteps)):
		w.takeGroup(seed)
		p.eager = true
	case w.reloads && w.chance(tripChance):
		p.short, p.thorough = w.ruinTrips(seed), true
	case w.chance(w.scale.clustering):
		p.short, p.thorough = w.ruinClusters(seed), true
	default:
		w.ruin(seed)
	}
	if w.shipments {
		w.plan.TakePartners()
	}
	w.rearrange()
	if w.reloads {
		w.mendReloads(p.penalty, !w.chance(mergeChance))
		p.mend = !w.strayReloads() || w.chance(0.5)
	}

	allowance, margin := temperature*w.rng.ExpFloat64(), w.drawMargin()
	left := allowance + margin - w.estimateStep(false)
	if p.priced {
		left, margin = left-margin-w.sketchStep(), w.bigM
	}
	if (!p.priced || left > 0) && w.recreate(p, left) && w.accept(allowance, margin) {
		if w.pool != nil && !w.surrogate && progress > poolFrom {
			w.collect()
		}
		w.commit()
	} else {
		w.plan.Undo()
	}
	w.excess.Observe(w.overloaded == 0)
	w.lateness.Observe(w.late == 0)
}

func (w *worker) drawPolicy() policy {
	p := policy{blink: blink, penalty: w.penalty(), eager: w.optional && w.chance(eagerChance)}
	p.thorough = len(w.wanted) > 0 || w.chance(thoroughChance) || (w.timed && w.chance(timedThoroughChance))
	if w.refuelled && !w.surrogate {
		// The estimate knows nothing of stations, so do not always follow it.
		if w.chance(noiseChance) {
			p.blink = w.coin.Float()
			if !w.tiny {
				p.blink *= noiseBlink
			}
		}
		if p.priced = w.charges && w.chance(pricedChance); p.priced {
			p.blink, p.penalty = pricedBlink, route.Forbidden()
			return p
		}
		p.careful = w.chance(w.undrivable/2) || (len(w.wanted) > 0 && w.chance(0.5))
		p.thorough = p.thorough || p.careful
	}
	return p
}

// collect offers the step's routes to the pool.
func (w *worker) collect() {
	for _, i := range w.plan.Touched() {
		if r := &w.plan.Routes[i]; r.Vehicle != nil && r.Valid() && !r.Empty() {
			w.pool.Add(itinerary(r))
		}
	}
}

// Adapt steers the penalties, after some progress.
func (w *worker) Adapt(progress float64) {
	rate := min(penaltyRate*progress, maxPenaltyRate)
	w.excess.Adapt(rate, w.scale.fine/100, maxPenalty*w.bigM)
	w.lateness.Adapt(rate, w.scale.fine/100/w.visitTime, maxPenalty*w.bigM/w.visitTime)
}
