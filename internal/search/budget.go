package search

import (
	"context"
	"math"
	"time"

	"github.com/vrpfss/vrpfss"
)

// budget is the time and the steps that a search may spend.
type budget struct {
	steps, maxSteps int // the latter is zero for no limit
	began           time.Time
	// limit is the time from began to the deadline, and ends is when annealing must
	// stop to leave time for exact refuelling. Both are zero if there is no deadline.
	limit time.Duration
	ends  time.Time
	// mostReserved bounds the time that is left so.
	mostReserved time.Duration
	// hurried is true once the clock has taken over from the limit on steps.
	hurried bool
}

func newBudget(ctx context.Context, maxSteps int) budget {
	b := budget{maxSteps: maxSteps, began: time.Now()}
	if deadline, ok := ctx.Deadline(); ok {
		b.limit = max(deadline.Sub(b.began), 1)
		b.allow(maxReserve)
	}
	return b
}

// allow sets the most of the limit that may be reserved.
func (b *budget) allow(share float64) {
	b.mostReserved = time.Duration(share * float64(b.limit))
	b.reserve(0)
}

// reserve keeps some time, as far as is allowed, for after the annealing.
func (b *budget) reserve(d time.Duration) {
	b.ends = b.began.Add(b.limit - min(b.limit/200+d, b.mostReserved))
}

// exhausted returns the limit that has been reached, if any.
func (b *budget) exhausted(ctx context.Context) (vrpfss.StopReason, bool) {
	counted := b.maxSteps > 0 && b.steps >= b.maxSteps
	switch {
	case ctx.Err() != nil:
		return vrpfss.Cancelled, true
	case counted && !b.hurried:
		return vrpfss.IterationLimit, true
	default:
		return vrpfss.TimeLimit, counted || (b.limit > 0 && !time.Now().Before(b.ends))
	}
}

func (b *budget) timeSpent() float64 {
	return float64(time.Since(b.began)) / float64(max(b.ends.Sub(b.began), 1))
}

// byClock reports whether cooling follows the clock. Under a limit on steps it
// follows the count, which is repeatable, until it is plain that the time will run
// out long before: then it must cool faster, or it would end hot.
func (b *budget) byClock() bool {
	if b.maxSteps > 0 && b.limit > 0 && !b.hurried {
		spent := b.timeSpent()
		b.hurried = spent > 0.25 && float64(b.steps) < spent/2*float64(b.maxSteps)
	}
	return b.limit > 0 && (b.maxSteps == 0 || b.hurried)
}

// spent returns the share of the budget that has been used.
func (b *budget) spent() float64 {
	if b.byClock() {
		return b.timeSpent()
	}
	return float64(b.steps) / float64(b.stepLimit())
}

func (b *budget) stepLimit() int {
	if b.maxSteps == 0 {
		return math.MaxInt / 2
	}
	return b.maxSteps
}

// cooling returns a whole cooling of up to so many steps, within a share of the
// budget that is left.
func (b *budget) cooling(steps int, share float64, sc scale) cooling {
	c := cooling{scale: sc, hot: hottest * sc.coarse, cold: coldest * sc.fine, to: 1, began: time.Now(), byClock: b.byClock()}
	c.steps = min(steps, int(math.Ceil(share*float64(b.stepLimit()-b.steps))))
	c.ends = c.began.Add(time.Duration(share * float64(b.ends.Sub(c.began))))
	return c
}

// split returns the i-th of n workers' part of some steps.
func split(steps, i, n int) int { return (steps + n - 1 - i) / n }
