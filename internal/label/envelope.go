package label

import (
	"math"
	"slices"
)

// envelope gives, for each level at the end of a leg, a cost that a label has to
// beat if it is to matter.
type envelope []piece

// piece is an envelope's straight line from one level up to another.
type piece struct {
	low, high         float64
	lowCost, highCost float64
}

// net returns the net cost, at a premium, that beats the envelope at no level up to most.
func (e envelope) net(premium, most float64) float64 {
	net := math.Inf(-1)
	for _, p := range e {
		if p.low > most+slack {
			continue
		}
		low, high := p.lowCost-premium*p.low, p.highCost-premium*p.high
		if high > low && p.high > most+slack {
			high = low + (high-low)*(most+slack-p.low)/(p.high-p.low)
		}
		net = max(net, low, high)
	}
	return net
}

// netFrom is net for a label that holds at least some level.
func (e envelope) netFrom(premium, least float64) float64 {
	net := math.Inf(-1)
	for _, p := range e {
		high := p.highCost - premium*p.high
		low := p.lowCost - premium*p.low
		switch {
		case low > huge:
			return low
		case least >= p.high:
			high = p.highCost - premium*least
		case low > high && least > p.low:
			high += (low - high) * (p.high - least) / (p.high - p.low)
		case low > high:
			high = low
		}
		if high > net {
			net = high
		}
	}
	return net
}

// upTo returns the highest cost that beats the envelope at some level up to one.
func (e envelope) upTo(level float64) float64 { return e.net(0, level) }

// less returns the envelope for labels that have yet to pay some cost.
func (e envelope) less(cost float64) envelope {
	lower := slices.Clone(e)
	for i := range lower {
		lower[i].lowCost, lower[i].highCost = e[i].lowCost-cost, e[i].highCost-cost
	}
	return lower
}

// upperEnvelope returns an envelope that lies nowhere below the cheapest label.
func upperEnvelope(labels []label) (e envelope) {
	if len(labels) == 0 {
		return nil
	}
	levels := []float64{0}
	for _, l := range labels {
		levels = append(levels, max(l.Fuel, 0), max(l.Top(), 0))
	}
	slices.Sort(levels)
	levels = slices.Compact(levels)
	if len(levels) == 1 {
		levels = append(levels, 0)
	}
	for i, high := range levels[1:] {
		// No label bends in between, so any one that reaches this high will do.
		p := piece{levels[i], high, math.Inf(1), math.Inf(1)}
		for _, l := range labels {
			if low, top := l.At(p.low)-tie, l.At(high)-tie; max(l.Top(), 0) >= high && low+top < p.lowCost+p.highCost {
				p.lowCost, p.highCost = low, top
			}
		}
		e = append(e, p)
	}
	return e
}

// remainder returns the envelope that a cutoff on the route's cost sets, given the
// labels that come the other way.
func remainder(cutoff float64, opposite []label, room float64) envelope {
	e, left := make(envelope, len(opposite)), cutoff+10*tie
	for i, l := range opposite {
		e[i] = piece{room - l.Top(), room - l.Fuel, left - l.At(l.Top()), left - l.Cost}
	}
	return e
}
