package search

import (
	"math"
	"time"
)

// schedule is one stretch of annealing. The temperature follows the cooling's
// progress from 0 to 1, of which the stretch covers from..to, in so many steps.
type schedule struct {
	from, to float64
	steps    int
	// If ends is set, the stretch also runs from began to ends by the clock, and
	// whichever of the two is further along counts.
	began, ends time.Time
	// collect makes the worker pool the routes that it meets.
	collect bool
}

// anneal follows a schedule, and returns how many steps it took. It calls tick
// now and then.
func (w *worker) anneal(s schedule, tick func(steps int)) int {
	if len(w.mine) == 0 {
		return 0
	}
	const batch = 16
	var temperature, progress float64
	feasible := 0
	for n := range s.steps {
		if w.ctx.Err() != nil {
			return n
		}
		if n%batch == 0 {
			done := float64(n) / float64(s.steps)
			if !s.ends.IsZero() {
				done = max(done, float64(time.Since(s.began))/float64(s.ends.Sub(s.began)))
				if !time.Now().Before(s.ends) {
					return n
				}
			}
			progress = s.from + done*(s.to-s.from)
			temperature = w.stride * hottest * math.Pow(coldest/hottest, progress)
			if n > 0 {
				w.adaptPenalty(float64(feasible) / batch)
				tick(batch)
			}
			feasible = 0
		}
		if w.try(temperature*w.rng.ExpFloat64(), s.collect && progress > poolFrom); w.overloaded == 0 {
			feasible++
		}
	}
	return s.steps
}

// try takes one step, and keeps it if it adds less than the allowance.
func (w *worker) try(allowance float64, collect bool) {
	m := manner{blink: 0.01, penalty: w.penalty, eager: w.chance(0.3)}
	if w.priced {
		// The estimate is blind to fuel, so do not always follow it.
		if w.chance(noiseChance) {
			if m.blink = noiseBlink * w.rng.Float64(); w.exact {
				m.blink = w.rng.Float64()
			}
		}
		m.careful = w.chance(w.undrivable/2) || (len(w.wanted) > 0 && w.chance(0.5))
	}
	w.ruin()
	if len(w.kinds) > 1 && w.chance(0.1) {
		w.reassign()
	}
	if n := len(w.step.touched); n > 0 && (w.priced || !w.symmetric) && w.chance(reverseChance) {
		w.reverse(&w.routes[w.step.touched[w.rng.IntN(n)]])
	}
	w.recreate(m)
	if !w.settle(allowance) {
		w.undo()
		return
	}
	if collect {
		for _, i := range w.step.touched {
			w.pool.add(&w.routes[i])
		}
	}
	w.commit()
}

// adaptPenalty steers the cost of overload so that the plan is within capacity
// for a set share of the time. Crossing overloaded plans is what lets the search
// move when the fleet is tight.
func (w *worker) adaptPenalty(feasible float64) {
	w.penalty *= 1 + penaltyRate*(feasibleShare-feasible)
	w.penalty = min(max(w.penalty, w.stride/100), 1000*w.failure)
}
