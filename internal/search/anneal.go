package search

import (
	"context"
	"math"
	"time"
)

// neighbourhood is a plan that can be annealed: a worker's own, or its walk.
type neighbourhood interface {
	// Step tries one change, at some progress from 0 to 1 through the cooling.
	Step(temperature, progress float64)
	// Adapt steers its penalties after a batch of steps, which made some progress.
	Adapt(progress float64)
}

// cooling is a stretch of annealing. The temperature falls from hot to cold as
// progress goes from 0 to 1.
type cooling struct {
	scale     scale
	hot, cold float64
	// The stretch covers the progress from..to, in so many steps. If it has an end it
	// also runs by the clock, and whichever of the two is further along counts.
	from, to    float64
	steps       int
	began, ends time.Time
	// byClock is false while the clock is to be ignored, for the run to be repeatable.
	byClock bool
}

// progress returns how far the cooling is after some steps, and reports whether it
// goes on.
func (c *cooling) progress(steps int) (float64, bool) {
	done := float64(steps) / float64(c.steps)
	if c.byClock {
		done = max(done, 1-float64(time.Until(c.ends))/float64(max(c.ends.Sub(c.began), 1)))
	}
	return c.from + min(done, 1)*(c.to-c.from), done < 1
}

// temperature falls in a straight line to zero, which spends most steps where routes
// take shape. It is scaled from hot to cold on the way, so that where changes come in
// very different sizes each size has its turn.
func (c *cooling) temperature(progress float64) float64 {
	return c.hot * math.Pow(c.cold/c.hot, progress) * (1 - progress)
}

// batch is how many steps are taken between looks at the clock.
const batch = 32

// anneal takes up to so many steps, and returns how many it took. Before each batch
// it asks for the progress after the steps so far, and whether to go on.
func (c *cooling) anneal(ctx context.Context, nb neighbourhood, limit int, progress func(steps int) (float64, bool)) (steps int) {
	for at, going := progress(0); going && steps < limit; {
		temperature, before := c.temperature(at), at
		for range min(batch, limit-steps) {
			if ctx.Err() != nil {
				return steps
			}
			nb.Step(temperature, at)
			steps++
		}
		at, going = progress(steps)
		nb.Adapt(at - before)
	}
	return steps
}
