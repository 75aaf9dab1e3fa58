package label

import (
	"context"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/label/charge"
	"github.com/vrpfss/vrpfss/internal/network"
)

// Sketch holds an order's forward and backward lines, so that a change to it is costed in time that does
// not grow with its length. The zero value is ready to use.
type Sketch struct {
	order
	// ahead holds the lines that leave each site, and behind those that arrive at each, from the last.
	ahead, behind lineStack
}

// lineStack is the lines at each of some sites.
type lineStack struct {
	lines []charge.Line
	ends  []int
}

func (s *lineStack) at(i int) []charge.Line {
	if i == 0 {
		return s.lines[:s.ends[0]]
	}
	return s.lines[s.ends[i-1]:s.ends[i]]
}

func (s *lineStack) push(lines ...charge.Line) {
	s.lines = append(s.lines, lines...)
	s.ends = append(s.ends, len(s.lines))
}

// truncate keeps those of up to n sites.
func (s *lineStack) truncate(n int) {
	if s.ends = s.ends[:min(n, len(s.ends))]; len(s.ends) == 0 {
		s.lines = s.lines[:0]
	} else {
		s.lines = s.lines[:s.ends[len(s.ends)-1]]
	}
}

// sketcher is the state of [Labeller.Surplus].
type sketcher struct {
	*order    // that lines are being extended along
	ctx       context.Context
	profile   *Profile
	corridors *corridors

	changed order
	gap     lineStack // along the part of that which differs from the sketch's
	ranks   []rank
	next    []charge.Line
	arrived [][]charge.Line // by candidate, as is left
	left    [][]charge.Line
}

// Surplus returns what the stops on an order cost, beyond its direct roads driven on fuel at the reference
// price: +Inf if it finds no way. It makes the sketch that of a base, and is quickest if the order differs
// from that, and that from the last, only near a leg.
//
// It is a guide for a kind that has no scheduler. It is blind to minimum purchases, to limits on distance
// and on visits, and to what waiting does to a route's duration.
func (l *Labeller) Surplus(ctx context.Context, sketch *Sketch, k *network.Kind, base, sites []network.Node, leg int) float64 {
	profile, err := l.profile(ctx, k)
	if err != nil {
		return math.Inf(1)
	}
	s := &l.sketcher
	s.order, s.ctx, s.profile, s.corridors = &sketch.order, ctx, profile, &l.corridors
	if sketch.kind != k || !slices.Equal(sketch.sites, base) {
		s.changed.set(k, append(s.changed.sites[:0], base...))
		sketch.adopt(&s.changed)
	}
	s.changed.set(k, append(s.changed.sites[:0], sites...))
	front, back := sketch.shared(&s.changed)
	front = min(front, leg+1)
	back = min(back, len(sites)-front)
	for len(sketch.ahead.ends) < front {
		s.extend(&sketch.ahead, network.Outward, len(sketch.ahead.ends)-1)
	}
	for len(sketch.behind.ends) < back {
		s.extend(&sketch.behind, network.Inward, s.legs()-len(sketch.behind.ends))
	}

	s.order = &s.changed
	if s.gap.truncate(0); front == 0 {
		s.gap.push(s.first())
	} else {
		s.gap.push(sketch.ahead.at(front - 1)...)
	}
	for leg = max(front, 1) - 1; leg < s.legs()-back; leg++ {
		s.extend(&s.gap, network.Outward, leg)
	}
	return s.join(s.gap.at(len(s.gap.ends)-1), leg, sketch.behind.at(back-1))
}

// shared returns at how many sites from the start, and from the end, another order of the same kind has
// the same lines. Neither takes in the far end.
func (o *order) shared(other *order) (front, back int) {
	n, m := len(o.sites), len(other.sites)
	same := func(i, j int) bool {
		return o.sites[i] == other.sites[j] && o.visits[i].Earliest == other.visits[j].Earliest
	}
	for front < min(n, m)-1 && same(front, front) && (front == 0 || o.burns[front-1] == other.burns[front-1]) {
		front++
	}
	for back = 1; back < min(n, m)-1 && same(n-1-back, m-1-back) && o.burns[n-1-back] == other.burns[m-1-back]; {
		back++
	}
	return front, back
}

// adopt makes the sketch an order's, and keeps the lines that still hold. The order gets the old buffers.
func (s *Sketch) adopt(o *order) {
	front, back := 0, 0
	if s.kind == o.kind {
		front, back = s.shared(o)
	}
	s.order, *o = *o, s.order
	if s.ahead.truncate(front); front == 0 {
		s.ahead.push(s.first())
	}
	if s.behind.truncate(back); back == 0 {
		k, last := s.kind, s.tariff.Last()
		deadline := min(k.Available.Latest, k.LastDeparture+k.Longest, math.MaxFloat32) // finite, so that times can be compared
		s.behind.push(charge.Line{Cost: last.Cost, Extra: last.Extra, Price: last.Price, Time: s.net.Epoch - deadline})
	}
}

// first returns the line at the start. One that leaves below its reserve may use that up.
func (o *order) first() charge.Line {
	k := o.kind
	first := charge.Line{Cost: o.tariff.First().Cost - o.tariff.Fixed, Fuel: k.Initial, Time: o.visits[0].Earliest - o.net.Epoch}
	if k.Initial < 0 {
		first.Fuel += k.Reserve
	}
	return first
}

// estimate returns the cost of a road on a leg, on fuel at the reference price.
func (o *order) estimate(leg int, r road, p *Profile) float64 {
	return r.Distance*(o.kind.CostPerDistance+o.burns[leg]*p.ReferencePrice) + o.kind.CostPerTime*r.Duration
}

// join returns the least cost of the lines that leave the start of a leg, with those that arrive at its end.
func (s *sketcher) join(ahead []charge.Line, leg int, behind []charge.Line) float64 {
	deadline, least := math.Inf(-1), math.Inf(1)
	for i := range behind {
		deadline = max(deadline, -behind[i].Time)
	}
	s.cross(ahead, network.Outward, leg, deadline)
	for i := range s.next {
		for j := range behind {
			if cost, ok := charge.Join(&s.next[i], &behind[j], s.kind.Room); ok && cost < least {
				least = cost
			}
		}
	}
	return least
}

// extend takes the last lines of a stack over a leg, and through the visit at its far end.
func (s *sketcher) extend(stack *lineStack, dir network.Direction, leg int) {
	epoch, visit := s.net.Epoch, &s.visits[leg+1]
	opens, closes := visit.Earliest-epoch, visit.Latest-epoch
	if dir == network.Inward {
		visit = &s.visits[leg]
		opens, closes = epoch-visit.Latest-visit.Duration, epoch-visit.Earliest-visit.Duration
	}
	s.cross(stack.at(len(stack.ends)-1), dir, leg, closes)
	first := len(stack.lines)
	for _, l := range s.next {
		stack.lines = l.Wait(stack.lines, opens)
	}
	stack.lines = stack.lines[:first+len(thin(stack.lines[first:], fewLines, &s.ranks, s.rank))]
	for i := first; i < len(stack.lines); i++ {
		stack.lines[i].Time += visit.Duration
	}
	stack.ends = append(stack.ends, len(stack.lines))
}

// cross sets s.next to the lines that arrive at the far end of a leg by a deadline.
func (s *sketcher) cross(lines []charge.Line, dir network.Direction, leg int, deadline float64) {
	if s.next = s.next[:0]; len(lines) == 0 {
		return
	}
	k, c, burn := s.kind, s.corridors.get(s.ctx, s.profile, s.sites[leg], s.sites[leg+1]), s.burns[leg]
	perDistance, estimate := s.tariff.PerDistance(burn), s.estimate(leg, c.direct, s.profile)
	arrive := func(from []charge.Line, r road) {
		cost := r.Distance*perDistance + r.Duration*k.CostPerTime - estimate
		for _, l := range from {
			if l.Drive(r.Distance*burn, cost, r.Duration, deadline) {
				s.next = charge.KeepLine(s.next, &l)
			}
		}
	}
	stop := func(j int, from []charge.Line, r road) {
		at := &c.candidates[j]
		time, onward := r.Duration+s.net.Service(at.station), at.out
		if dir == network.Inward {
			onward = at.in
		}
		cost := r.Distance*perDistance + time*k.CostPerTime + k.StopCost
		for _, l := range from {
			if l.Drive(r.Distance*burn, cost, time, deadline-onward.Duration) {
				s.arrived[j] = append(s.arrived[j], l)
			}
		}
	}
	for _, l := range lines { // none of which dominates another
		if r := c.direct; l.Drive(r.Distance*burn, r.Distance*perDistance+r.Duration*k.CostPerTime-estimate, r.Duration, deadline) {
			s.next = append(s.next, l)
		}
	}

	n := len(c.candidates)
	for len(s.arrived) < n {
		s.arrived, s.left = append(s.arrived, nil), append(s.left, nil)
	}
	for j := range n {
		s.arrived[j] = s.arrived[j][:0]
	}
	for j := 0; j < n && dir == network.Outward; j++ {
		stop(j, lines, c.candidates[j].in)
		for _, a := range c.arcsInto(j) {
			stop(j, s.left[a.from], a.road)
		}
		arrive(s.fill(c, j, dir), c.candidates[j].out)
	}
	for j := n - 1; j >= 0 && dir == network.Inward; j-- {
		stop(j, lines, c.candidates[j].out)
		arrive(s.fill(c, j, dir), c.candidates[j].in)
		for _, a := range c.arcsInto(j) {
			stop(int(a.from), s.left[j], a.road)
		}
	}
}

// fill returns the lines that leave a candidate.
func (s *sketcher) fill(c *corridor, j int, dir network.Direction) []charge.Line {
	if s.left[j] = s.left[j][:0]; len(s.arrived[j]) > 0 {
		station := c.candidates[j].station
		pump := charge.Pump{Price: s.tariff.Premium(station), Curve: s.net.Curve(station)}
		s.left[j] = charge.FillLines(s.left[j], s.arrived[j], &pump, s.kind.Room, s.kind.CostPerTime, dir)
		s.left[j] = thin(s.left[j], fewLabels, &s.ranks, s.rank)
	}
	return s.left[j]
}

// rank is that of a line, for the heuristic dominance.
func (s *sketcher) rank(l *charge.Line) rank {
	r := rank{l.Cost, s.merits(l.Cost, l.Fuel, l.Time, s.profile)}
	for i, x := range s.merits(l.Cost+l.Price*l.Extra, l.Fuel+l.Extra, l.Time+l.Pace*l.Extra, s.profile) {
		if x < r.merits[i] {
			r.merits[i] = x
		}
	}
	return r
}
