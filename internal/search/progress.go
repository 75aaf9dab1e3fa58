package search

import (
	"sync"
	"time"

	"github.com/vrpfss/vrpfss"
)

// progress tells the caller of the best score so far. It is safe for concurrent use.
type progress struct {
	report     func(vrpfss.Progress) // may be nil
	unservable score

	mu    sync.Mutex
	best  score
	steps int
	shown time.Time
}

// note counts steps and keeps a score. It reports ten times a second at most.
func (p *progress) note(sc score, steps int) { p.update(sc, steps, 100*time.Millisecond) }

// show keeps a score, and reports at once.
func (p *progress) show(sc score) { p.update(sc, 0, 0) }

func (p *progress) update(sc score, steps int, interval time.Duration) {
	if p.report == nil {
		return
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.steps += steps
	if sc.beats(p.best) {
		p.best = sc
	}
	if time.Since(p.shown) >= interval {
		p.report(vrpfss.Progress{Iterations: p.steps, Cost: p.best.cost + p.unservable.cost, Unserved: p.best.missing + p.unservable.missing})
		p.shown = time.Now()
	}
}
