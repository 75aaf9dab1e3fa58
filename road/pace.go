package road

import (
	"context"
	"sync"
	"time"
)

// firstGap is a little over the second between requests that public servers ask for.
const firstGap = 1100 * time.Millisecond

// pace spaces out the requests to a server that has said that they are too many. The gap between
// them doubles on a refusal, and shrinks with each answer to just above the last that was refused.
type pace struct {
	mu         sync.Mutex
	gap, floor time.Duration
	last       time.Time // when a request was sent
	slowed     int       // how often the gap has grown
	answers    int
}

// await returns when a request may be sent, with how often the pace has slowed by then.
func (p *pace) await(ctx context.Context) (slowed int, _ error) {
	for {
		p.mu.Lock()
		wait, slowed := time.Until(p.last.Add(p.gap)), p.slowed
		if wait <= 0 {
			p.last = time.Now()
		}
		p.mu.Unlock()
		if wait <= 0 {
			return slowed, nil
		}
		if err := sleep(ctx, wait); err != nil {
			return 0, err
		}
	}
}

// refused slows down, unless that has been done since the request was sent.
func (p *pace) refused(slowed int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if slowed == p.slowed {
		p.floor, p.gap = min(p.gap+p.gap/10, longestPause), min(max(2*p.gap, firstGap), longestPause)
		p.slowed++
	}
}

func (p *pace) answered() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.gap = max(p.floor, p.gap-p.gap/10)
	p.answers++
}

// progress returns how many requests have been answered.
func (p *pace) progress() int {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.answers
}

func sleep(ctx context.Context, d time.Duration) error {
	select {
	case <-time.After(d):
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}
