package label

import (
	"math"

	"github.com/vrpfss/vrpfss/internal/label/charge"
)

// charge is [quick.run] where filling takes time, with no scheduler. If the cutoff rules out every path, it returns that.
func (q *quick) charge() float64 {
	c := &q.charging
	c.begin(q.ctx, &q.order, charge.Rules{Surplus: true, EdgesOnly: true}, func(leg int) road { return q.corridors[leg].least }, q.cutoff)
	for c.leg = 0; c.leg < q.legs() && len(c.here) > 0; c.leg++ {
		q.leg = c.leg
		q.chargeOn(q.corridors[c.leg])
	}
	end, found := c.cheapest()
	switch {
	case found:
		q.path = c.Path(q.path, end)
		return end.Cost
	case c.cutOff:
		return q.cutoff
	default:
		return math.Inf(1)
	}
}

// chargeOn takes the labels over a leg.
func (q *quick) chargeOn(leg *corridor) {
	c, site := &q.charging, q.sites[q.leg+1]
	c.next = c.next[:0]
	for _, l := range c.here {
		c.visit(&c.next, l, leg.direct, site, road{})
	}
	for len(q.charged) < len(leg.candidates) {
		q.charged = append(q.charged, nil)
	}
	for j := range leg.candidates {
		at, out := &leg.candidates[j], &q.charged[j]
		onward := road{}
		if *out = (*out)[:0]; q.banned(at.station) {
			continue
		}
		if q.net.Metric {
			onward = at.out
		}
		for _, l := range c.here {
			c.visit(out, l, at.in, at.station, onward)
		}
		for _, a := range leg.arcsInto(j) {
			for _, l := range q.charged[a.from] {
				c.visit(out, l, a.road, at.station, onward)
			}
		}
		*out = q.thin(*out)
		for _, l := range *out {
			c.visit(&c.next, l, at.out, site, road{})
		}
	}
	c.here, c.next = q.thin(c.next), c.here
}

// thin applies the heuristic dominance.
func (q *quick) thin(labels []charge.Label) []charge.Label {
	return thin(labels, fewLabels, &q.ranks, func(l *charge.Label) rank {
		first := l.Region[0]
		r := rank{cost: first.Cost, merits: [...]float64{huge, huge, huge, huge}}
		for _, s := range l.Region {
			r.cost = min(r.cost, s.Cost)
			for i, x := range q.merits(s.Cost, s.Fuel, s.Time, q.profile) {
				r.merits[i] = min(r.merits[i], x)
			}
		}
		return r
	})
}
