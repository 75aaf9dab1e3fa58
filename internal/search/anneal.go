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
	// scale is the cost that temperatures are in proportion to.
	scale float64
	// heat multiplies the first temperature.
	heat float64
	// If ends is set, the stretch also runs from began to ends by the clock, and
	// whichever of the two is further along counts.
	began, ends time.Time
	// collect makes the worker pool the routes that it meets.
	collect bool
	worth   *worth
}

// batch is how many steps are taken between looks at the clock.
const batch = 16

// progress returns how far the cooling is after some steps, and reports whether
// there is time left.
func (s schedule) progress(steps int) (float64, bool) {
	done := float64(steps) / float64(s.steps)
	if !s.ends.IsZero() {
		left := time.Until(s.ends)
		if left <= 0 {
			return 1, false
		}
		done = max(done, 1-float64(left)/float64(s.ends.Sub(s.began)))
	}
	return s.from + done*(s.to-s.from), true
}

// anneal follows a schedule, and returns how many steps it took. It calls tick
// now and then.
func (w *worker) anneal(s schedule, tick func(steps int)) int {
	n, hot := 0, hottest*s.heat
	for n < s.steps && len(w.mine) > 0 {
		progress, going := s.progress(n)
		if !going {
			break
		}
		temperature := s.scale * hot * math.Pow(coldest/hot, progress)
		w.leans = progress < 0.5
		steps, feasible := min(batch, s.steps-n), 0.0
		for range steps {
			if w.ctx.Err() != nil {
				return n
			}
			w.try(temperature*w.rng.ExpFloat64(), s.collect && progress > poolFrom)
			n, feasible = n+1, feasible+share(w.overloaded == 0)/float64(steps)
		}
		w.penalty = w.adapt(w.penalty, feasible-withinCapacity, s.scale)
		tick(steps)
	}
	return n
}

// try takes one step, and keeps it if it adds less than the allowance.
func (w *worker) try(allowance float64, collect bool) {
	m := manner{blink: blink, penalty: w.penalty, eager: w.chance(0.3)}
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

// adapt steers a penalty, whose usual size is scale, so that the plan keeps its
// rule for a set share of the time; surplus is by how much it has. Crossing plans
// that break it is what lets the search move when the rule is tight.
func (w *worker) adapt(penalty, surplus, scale float64) float64 {
	penalty *= 1 - penaltyRate*surplus
	return min(max(penalty, scale/100), 1000*w.failure)
}
