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
func (s *sweep) closure(dir network.Direction, site node, m measure) ([]float64, error) {
	net := s.Net
	if pace := net.Pace(); m == byDuration && pace > 0 {
		distances, err := s.closure(dir, site, byDistance)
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
	if least := s.closures[key]; least != nil {
		return least, nil
	}

	least, err := net.Closure(s.ctx, site, func(a, b node) float64 {
		if dir == network.Inward {
			a, b = b, a
		}
		return s.road(a, b).by(m)
	})
	if err != nil {
		return nil, err
	}
	const maxStored = 1 << 20 // numbers
	if s.closures == nil || len(s.closures)*len(least) > maxStored {
		s.closures = make(map[closureKey][]float64)
	}
	s.closures[key] = least
	return least, nil
}

// quickest returns the least time from one site to the next.
func (s *sweep) quickest(a, b node) (float64, error) {
	quickest := s.road(a, b).duration
	if s.Net.Metric || b == network.Nowhere {
		return quickest, nil
	}
	onward, err := s.closure(network.Inward, b, byDuration)
	for i, t := range onward {
		quickest = min(quickest, s.road(a, s.Net.FirstStation+node(i)).duration+t)
	}
	return quickest, err
}

// candidates returns every station, with nothing ruled out. The slice is valid
// until the next call.
func (c *crossing) candidates() []candidate {
	closure := func(dir network.Direction, site node, m measure) (least []float64) {
		if c.err == nil {
			least, c.err = c.closure(dir, site, m)
		}
		return least
	}
	in, out := closure(c.dir, c.from, byDistance), closure(!c.dir, c.to, byDistance)
	var onward []float64
	if c.Kind.Timed || c.PerTime > 0 {
		onward = closure(!c.dir, c.to, byDuration)
	}
	if c.err != nil {
		return nil
	}
	c.everyStation = c.everyStation[:0]
	for i := range in {
		station := c.Net.FirstStation + node(i)
		t := candidate{station: station, in: in[i], out: out[i], premium: c.Premium(station), worth: math.Inf(1)}
		if onward != nil {
			t.onward = onward[i]
		}
		c.everyStation = append(c.everyStation, t)
	}
	return c.everyStation
}
