package charge

import "slices"

// setCriteria lists what a state is compared on. Where the departure is a choice, a route pays for
// the longer of its busy time and the time since its latest departure, so both have to be no dearer.
func (p *Pass) setCriteria() {
	c := p.criteria[:0]
	c = append(c, Linear{Fuel: -1}, Linear{Cost: 1})
	if p.Timed {
		c = append(c, Linear{Time: 1})
	}
	if !p.Surplus {
		c = append(c, Linear{Fuel: 1})
	}
	if p.Anchored && p.Wage > 0 {
		c = append(c, Linear{Cost: 1, Busy: -p.Wage, Latest: -p.Wage})
	}
	if p.Bounded {
		c = append(c, Linear{Busy: 1}, Linear{Latest: -1})
	}
	p.criteria = c
}

const maxCriteria = 7

// covers reports whether a can do all that b can, at no more cost.
func (p *Pass) covers(a, b *State) bool {
	for i := range p.criteria {
		if f := &p.criteria[i]; f.At(a) > f.At(b)+tie {
			return false
		}
	}
	return true
}

// reduce returns an end or an edge of a region that covers all of it, or else the region.
func (p *Pass) reduce(r Region) Region {
	for i := 0; len(r) > 2 && i < len(r); i++ {
		if a, b := r.Edge(i); p.encloses(Region{*a, *b}, r) {
			r = p.scratch.clone(*a, *b)
		}
	}
	switch {
	case len(r) != 2:
		return r
	case p.covers(&r[0], &r[1]):
		return r[:1]
	case p.covers(&r[1], &r[0]):
		return r[1:]
	default:
		return r
	}
}

// encloses reports whether each corner of a region, and so each of its states, is covered by one
// of a rival's.
func (p *Pass) encloses(rival, r Region) bool {
	for i := range p.criteria { // most fail on one criterion alone
		low, _ := p.criteria[i].Range(rival)
		if own, _ := p.criteria[i].Range(r); low > own+tie {
			return false
		}
	}
	used := len(p.scratch)
	defer func() { p.scratch = p.scratch[:min(used, len(p.scratch))] }()
	for i := range r {
		left := rival
		for j := range p.criteria {
			f := &p.criteria[j]
			limit := f.At(&r[i])
			if low, high := f.Range(left); low > limit+tie {
				return false
			} else if high > limit+tie {
				left = p.scratch.side(left, f, max(limit, low), 1)
			}
		}
	}
	return true
}

// line is a function of the share of the way along an edge.
type line struct{ base, slope float64 }

// covered returns the shares of the way along an edge between which a rival edge covers it. That is
// a linear program in the two shares, from which the rival's is eliminated (Fourier and Motzkin).
func (p *Pass) covered(rival, edge Region) (from, to float64) {
	r0, r1, e0, e1 := &rival[0], &rival[len(rival)-1], &edge[0], &edge[len(edge)-1]
	from, to = 0, 1
	nonNegative := func(l line) {
		switch {
		case l.base >= 0 && l.base+l.slope >= 0:
		case l.base >= 0:
			to = min(to, -l.base/l.slope)
		case l.base+l.slope >= 0:
			from = max(from, -l.base/l.slope)
		default:
			to = -1
		}
	}
	var least, most [maxCriteria]line // of the rival's share
	lower, upper := least[:0], most[:0]
	for i := 0; i < len(p.criteria) && from <= to; i++ {
		f := &p.criteria[i]
		start, own := f.At(r0), f.At(e0)
		rise, room := f.At(r1)-start, line{own - start + tie, f.At(e1) - own}
		nonNegative(line{room.base - min(rise, 0), room.slope})
		if rise > tie {
			upper = append(upper, line{room.base / rise, room.slope / rise})
		} else if rise < -tie {
			lower = append(lower, line{room.base / rise, room.slope / rise})
		}
	}
	for i := 0; i < len(upper) && from <= to; i++ {
		for _, l := range lower {
			nonNegative(line{upper[i].base - l.base, upper[i].slope - l.slope})
		}
	}
	return from, to
}

// dominates reports whether a rival leaves a label with no use. If it does so for only one end of an
// edge, it trims that, so that several rivals in turn can drop a label.
func (p *Pass) dominates(rival, l *Label) bool {
	if rival.Visited&^l.Visited != 0 || rival.Distance > l.Distance+tie {
		return false
	}
	r := l.Region
	if len(rival.Region) > 2 || len(r) > 2 {
		return p.encloses(rival.Region, r)
	}
	switch from, to := p.covered(rival.Region, r); {
	case from > to:
	case from == 0 && to == 1:
		return true
	case from == 0:
		r[0] = r[0].toward(&r[1], to)
	case to == 1:
		r[1] = r[0].toward(&r[1], from)
	}
	return false
}

// Keep adds the label that leaves a node in some way to those there, unless they dominate it, and
// drops those that it dominates. It takes its resources and the step before from l.
func (p *Pass) Keep(labels []Label, l Label, way *Way, at Node) []Label {
	l.Region, l.Extended = way.Region, false
	for i := range labels {
		if p.dominates(&labels[i], &l) {
			return labels
		}
	}
	p.steps = append(p.steps, step{at, l.step, way.purchase})
	l.Region, l.step = p.kept.clone(l.Region...), int32(len(p.steps)-1)
	return append(slices.DeleteFunc(labels, func(old Label) bool { return p.dominates(&l, &old) }), l)
}
