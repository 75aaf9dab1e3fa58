package search

import (
	"sync"
	"time"

	"github.com/vrpfss/vrpfss"
)

// progress tells the caller of the best plan so far. It is safe for concurrent use.
type progress struct {
	report     func(vrpfss.Progress) // may be nil
	preview    func(solution)        // likewise
	unservable score

	mu    sync.Mutex
	best  score
	steps int
	shown time.Time
	// unseen is the best plan, until it is previewed. The next may be when it is due.
	unseen *solution
	due    time.Time
}

// interval is the usual time between reports.
const interval = 100 * time.Millisecond

// note counts steps and keeps a score. It asks for the plan only if that will be wanted.
func (p *progress) note(sc score, plan func() solution, steps int) {
	p.update(sc, plan, steps, interval)
}

// show keeps a plan, and reports its score at once.
func (p *progress) show(sc score, plan solution) { p.update(sc, func() solution { return plan }, 0, 0) }

func (p *progress) update(sc score, plan func() solution, steps int, wait time.Duration) {
	if p.report == nil && p.preview == nil {
		return
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.steps += steps
	if sc.beats(p.best) {
		if p.best = sc; p.preview != nil {
			best := plan()
			p.unseen = &best
		}
	}
	if p.report != nil && time.Since(p.shown) >= wait {
		p.report(vrpfss.Progress{Iterations: p.steps, Cost: p.best.cost + p.unservable.cost, Unserved: p.best.missing + p.unservable.missing})
		p.shown = time.Now()
	}
	if began := time.Now(); p.unseen != nil && began.After(p.due) {
		p.preview(*p.unseen)
		p.unseen, p.due = nil, began.Add(max(interval, 20*time.Since(began))) // a large plan takes a while to write out
	}
}
