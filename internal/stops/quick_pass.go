package stops

import (
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/label/fuel"
	"github.com/vrpfss/vrpfss/internal/network"
)

// pass is one run of labels down a route's corridors. It keeps every useful
// label at a site, but only two at a station.
type pass struct {
	perTime float64
	late    bool // a label was dropped for the clock

	here, next []trial
	leaving    []departures // by post
	steps      []step
	clocks     []clock
	way        []node
}

// trial is a label and the way that led to it.
type trial struct {
	fuel.Label
	step   int32   // its last one, in pass.steps
	clock  int32   // as it left the last site, in pass.clocks
	travel float64 // the time since then
}

// departures are the labels that leave a station.
type departures struct {
	trials [2]trial
	count  int
}

// step is a stop at a station, on a leg.
type step struct {
	station     node
	leg, before int32
}

// clock is a label's timing at a site.
type clock struct {
	span  network.Span
	paid  float64 // the time that the label has been charged for
	spare float64 // the most that the next leg may take
}

// drive returns the cost of the best way that it finds, and leaves it in q.way.
func (q *quick) drive(perTime float64) float64 {
	q.perTime, q.late = perTime, false
	q.steps = append(q.steps[:0], step{})
	q.clocks = append(q.clocks[:0], clock{span: q.Kind.Hours, spare: math.Inf(1)})
	q.here = append(q.here[:0], trial{Label: q.First()})
	for leg := range q.legs {
		if q.cross(leg); len(q.here) == 0 {
			return math.Inf(1)
		}
	}
	best, last := math.Inf(1), int32(0)
	for _, t := range q.here {
		if cost, _, ok := q.Finish(t.Label); ok && cost < best-tie {
			best, last = cost, t.step
		}
	}
	q.way = q.way[:0]
	for i, site := range slices.Backward(q.sites) {
		for ; last != 0 && int(q.steps[last].leg) == i; last = q.steps[last].before {
			q.way = append(q.way, q.steps[last].station)
		}
		q.way = append(q.way, site)
	}
	slices.Reverse(q.way)
	return best
}

// cross takes the labels in q.here over a leg.
func (q *quick) cross(leg int) {
	c := q.legs[leg]
	q.next = q.next[:0]
	for i := range q.here {
		t := &q.here[i]
		if q.Kind.Timed {
			at := &q.clocks[t.clock]
			at.spare = at.span.Spare(q.rest[leg+1], q.Kind.Longest)
		}
		q.arrive(leg, t, c.direct)
	}

	q.leaving = slices.Grow(q.leaving[:0], len(c.posts))[:len(c.posts)]
	links := int32(0)
	for j := range c.posts {
		p, out := &c.posts[j], &q.leaving[j]
		out.count = 0
		if !q.banned(p.station, leg) {
			q.stop(leg, p, c.links[links:p.lastLink], out)
			for i := range out.count {
				q.arrive(leg, &out.trials[i], p.out)
			}
		}
		links = p.lastLink
	}
	q.here, q.next = q.next, q.here
}

// contest picks two of the labels that reach a station: the best if its fuel is
// valued at the station's price, and the one that brings the least fuel, which
// may be better if little is needed.
type contest struct {
	burn, perDistance, perTime float64
	premium, fullest           float64
	onward                     float64 // the least time from arriving to the leg's end

	best, lean                  trial
	bestNet, leanNet, leanLevel float64
}

// stop fills in the labels that leave a post.
func (q *quick) stop(leg int, p *post, links []link, out *departures) {
	k, burn, service := q.Kind, q.burns[leg], q.Net.Service(p.station)
	c := contest{
		burn: burn, perDistance: q.PerDistance(burn), perTime: q.perTime,
		premium: p.premium, fullest: k.Room - k.MinPurchase + slack, onward: service,
		bestNet: never, leanLevel: never,
	}
	if q.Net.Metric {
		c.onward += p.out.duration
	}
	for i := range q.here {
		q.enter(&c, &q.here[i], p.in, leg == 0)
	}
	for _, l := range links {
		from := &q.leaving[l.from]
		for i := range from.count {
			q.enter(&c, &from.trials[i], l.road, false)
		}
	}
	if c.bestNet == never {
		return
	}

	leave := func(t trial, l fuel.Label) {
		l.Cost += k.StopCost + q.perTime*service
		q.steps = append(q.steps, step{p.station, int32(leg), t.step})
		out.trials[out.count] = trial{l, int32(len(q.steps) - 1), t.clock, t.travel + service}
		out.count++
	}
	first, _ := c.best.Stop(p.premium, k.MinPurchase, k.Room)
	leave(c.best, first)
	if l, _ := c.lean.Stop(p.premium, k.MinPurchase, k.Room); l.Fuel < first.Fuel && l.Cost < first.Cost {
		leave(c.lean, l)
	} else if k.MinPurchase > 0 || !p.out.exists() || p.in.distance+p.out.distance < q.legs[leg].direct.distance {
		if l, ok := c.best.Pass(p.premium, k.MinPurchase, k.Room); ok {
			leave(c.best, l)
		}
	}
}

// enter drives a label to the contest's station, and enters it.
func (q *quick) enter(c *contest, t *trial, r road, leaving bool) {
	burn, cost := r.distance*c.burn, r.distance*c.perDistance+r.duration*c.perTime
	l, ok := t.Drive(burn, cost)
	if leaving {
		l, ok = q.ToStation(t.Label, burn, cost, true)
	}
	if !ok || l.Fuel > c.fullest {
		return
	}
	net, level := l.Net(c.premium), l.Fuel
	if l.Price < c.premium {
		level += l.Extra
	}
	best, lean := net < c.bestNet, level < c.leanLevel || (level == c.leanLevel && net < c.leanNet)
	if !best && !lean {
		return
	}
	arrived := trial{l, t.step, t.clock, t.travel + r.duration}
	if arrived.travel+c.onward > q.clocks[t.clock].spare {
		q.late = true
		return
	}
	if best {
		c.best, c.bestNet = arrived, net
	}
	if lean {
		c.lean, c.leanNet, c.leanLevel = arrived, net, level
	}
}

// arrive drives a label to the end of a leg, and keeps it if it is useful there.
func (q *quick) arrive(leg int, t *trial, r road) {
	burn := q.burns[leg]
	l, ok := t.Drive(r.distance*burn, r.distance*q.PerDistance(burn)+r.duration*q.perTime)
	if !ok {
		return
	}
	arrived, site := trial{Label: l, step: t.step}, q.sites[leg+1]
	if q.Kind.Timed {
		// Charge for the whole route as it would now go at its quickest, so that
		// a stop costs nothing where the vehicle would wait anyway.
		from, travel := &q.clocks[t.clock], t.travel+r.duration
		if travel > from.spare {
			q.late = true
			return
		}
		whole, _ := from.span.Then(travel, q.rest[leg+1])
		span, _ := from.span.Then(travel, q.Net.Visit(site))
		arrived.Cost += q.perTime * (whole.Duration - from.paid - travel)
		arrived.clock = int32(len(q.clocks))
		q.clocks = append(q.clocks, clock{span: span, paid: whole.Duration})
	} else {
		arrived.Cost += q.perTime * q.Net.Service(site)
	}

	for i := range q.next {
		if !arrived.Trim(&q.next[i].Label, true) {
			return
		}
	}
	kept := 0
	for i := range q.next {
		if q.next[i].Trim(&arrived.Label, true) {
			q.next[kept] = q.next[i]
			kept++
		}
	}
	q.next = append(q.next[:kept], arrived)
}
