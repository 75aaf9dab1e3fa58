package search

// Step ruins and recreates the plan, and keeps the change if annealing allows.
func (w *worker) Step(temperature, progress float64) {
	w.tilted = progress < 0.5
	refuelled := w.refuelled && !w.surrogate
	p := policy{blink: blink, penalty: w.penalty.Value, eager: w.chance(0.3)}
	if refuelled {
		// The estimate knows nothing of stations, so do not always follow it.
		if w.chance(noiseChance) {
			p.blink = w.rng.Float64()
			if !w.tiny {
				p.blink *= noiseBlink
			}
		}
		p.careful = w.chance(w.undrivable/2) || (len(w.wanted) > 0 && w.chance(0.5))
	}

	w.ruin()
	if touched := w.plan.Touched(); len(touched) > 0 {
		if len(w.model.Vehicles) > 1 && w.chance(reassignChance) {
			w.reassign(touched[w.rng.IntN(len(touched))])
		}
		if (refuelled || !w.model.Symmetric) && w.chance(reverseChance) {
			w.plan.Reverse(touched[w.rng.IntN(len(touched))])
		}
	}
	w.recreate(p)

	if w.accept(temperature*w.rng.ExpFloat64(), w.margin) {
		if w.pool != nil && !w.surrogate && progress > poolFrom {
			w.collect()
		}
		w.commit()
	} else {
		w.plan.Undo()
	}
	w.penalty.Observe(w.overloaded == 0)
}

// collect offers the step's routes to the pool.
func (w *worker) collect() {
	for _, i := range w.plan.Touched() {
		if r := &w.plan.Routes[i]; r.Vehicle != nil && r.Excess == 0 && len(r.Sites) > 2 {
			w.pool.Add(itinerary(r))
		}
	}
}

// Adapt steers the penalty on excess load.
func (w *worker) Adapt(scale float64) { w.penalty.Adapt(penaltyRate, scale/100, 1000*w.bigM) }
