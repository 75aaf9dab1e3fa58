package stops

import (
	"math"

	"github.com/vrpfss/vrpfss/internal/network"
)

// measure picks one of a road's two lengths.
type measure bool

const (
	byDistance measure = false
	byDuration measure = true
)

func (r road) by(m measure) float64 {
	if m == byDuration {
		return r.duration
	}
	return r.distance
}

type closureKey struct {
	approach
	measure
}

// closure returns, for each station, the least length of any way between it and
// a site that passes only stations. Bounds need these in place of direct roads
// where the triangle inequality fails; there it takes quadratic time.
func (p *proof) closure(dir network.Direction, site node, m measure) ([]float64, error) {
	net := p.Net
	if pace := net.Pace(); m == byDuration && pace > 0 {
		distances, err := p.closure(dir, site, byDistance)
		durations := make([]float64, len(distances))
		for i, d := range distances {
			durations[i] = d * pace
		}
		return durations, err
	}
	key := closureKey{approach{dir, site}, m}
	if net.Symmetric {
		key.dir = network.Outward
	}
	if least := p.closures[key]; least != nil {
		return least, nil
	}

	least, err := net.Closure(p.ctx, site, func(a, b node) float64 {
		if dir == network.Inward {
			a, b = b, a
		}
		return p.road(a, b).by(m)
	})
	if err != nil {
		return nil, err
	}
	const maxStored = 1 << 20 // numbers
	if p.closures == nil || len(p.closures)*len(least) > maxStored {
		p.closures = make(map[closureKey][]float64)
	}
	p.closures[key] = least
	return least, nil
}

// quickest returns the least time from one site to the next.
func (p *proof) quickest(a, b node) (float64, error) {
	quickest := p.road(a, b).duration
	if p.Net.Metric || b == network.Nowhere {
		return quickest, nil
	}
	onward, err := p.closure(network.Inward, b, byDuration)
	for i, t := range onward {
		quickest = min(quickest, p.road(a, p.Net.FirstStation+node(i)).duration+t)
	}
	return quickest, err
}

// candidates returns every station, with nothing ruled out.
func (c *crossing) candidates() ([]candidate, error) {
	in, err := c.closure(c.dir, c.from, byDistance)
	if err != nil {
		return nil, err
	}
	out, err := c.closure(!c.dir, c.to, byDistance)
	if err != nil {
		return nil, err
	}
	var onward []float64
	if c.timed || c.tariff.PerTime > 0 {
		if onward, err = c.closure(!c.dir, c.to, byDuration); err != nil {
			return nil, err
		}
	}
	c.everyStation = c.everyStation[:0]
	for i := range in {
		s := c.Net.FirstStation + node(i)
		t := candidate{station: s, in: in[i], out: out[i], premium: c.Premium(s), worth: math.Inf(1)}
		if onward != nil {
			t.onward = onward[i]
		}
		c.everyStation = append(c.everyStation, t)
	}
	return c.everyStation, nil
}
