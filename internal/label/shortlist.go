package label

import (
	"cmp"
	"slices"

	"github.com/vrpfss/vrpfss/internal/network"
)

// shortlist returns the stations between a and b that no other one beats. The
// slice is valid until the next call.
func (cs *corridors) shortlist(p *Profile, a, b node, direct road) []candidate {
	span, rate := p.span(), p.Rate(p.ReferencePrice)+tie
	margin, leeway, longest := span, 0.0, huge
	if p.thinned() {
		// No detour pays that costs more than the lowest price saves on a tank.
		margin, leeway = min(span, max(span/8, (p.ReferencePrice-p.lowest)*p.room/rate)), span/10
		longest = min(direct.Distance+margin, huge)
	}

	cs.nearby, cs.found = p.notable.Between(cs.nearby[:0], a, b, direct.Distance+margin), cs.found[:0]
	for _, s := range cs.nearby {
		if c := p.candidate(a, s, b); c.through() <= longest {
			cs.found = append(cs.found, c)
		}
	}
	found := cs.found
	if leeway > 0 {
		found = cs.sift(p, rate, leeway/2)
	}
	score := func(c *candidate) float64 { return rate*c.through() + c.price*p.room/2 }
	slices.SortFunc(found, func(s, t candidate) int { return cmp.Compare(score(&s), score(&t)) })
	kept := p.unbeaten(found, leeway)

	// Whatever they cost, the stations nearest to the ends stretch the range most.
	cs.nearby = append(cs.nearby[:0], p.usable.nearest(network.Outward, a), p.usable.nearest(network.Inward, b))
	if !p.net.IsCustomer(b) && leeway > 0 && p.lowest < p.fuelValue {
		// The nearer to home the last stop, the more of its fuel is left to be credited.
		cs.nearby = append(cs.nearby, p.notable.Nearest(network.Inward, b, 3)...)
	}
	for _, s := range cs.nearby {
		if s != network.Nowhere && !slices.ContainsFunc(kept, func(c candidate) bool { return c.station == s }) {
			kept = append(kept, p.candidate(a, s, b))
		}
	}
	return kept
}

// unbeaten drops, in place, the candidates that an earlier one beats. A rival does
// if it is about as easy to reach and to leave, and is no dearer on the whole
// whether the vehicle buys much or little.
func (p *Profile) unbeaten(candidates []candidate, leeway float64) []candidate {
	beats := func(rival, c *candidate) bool {
		if rival.in.Distance > c.in.Distance+leeway || rival.out.Distance > c.out.Distance+leeway {
			return false
		}
		dearer := (rival.price - c.price) * p.room
		return p.Rate(min(p.ReferencePrice, c.price))*(rival.through()-c.through())+max(dearer, dearer/4) <= 0 &&
			(!p.timeMatters || p.net.Service(rival.station) <= p.net.Service(c.station)) && p.fillsAsWell(rival.station, c.station) &&
			(!p.net.StationsClose || p.net.Opening(rival.station).Covers(p.net.Opening(c.station)))
	}
	kept := candidates[:0]
	for _, c := range candidates {
		rivals := 1
		if p.net.Problem.StationOncePerRoute {
			rivals = 2 // the route may need the first one elsewhere
		}
		for i := 0; i < len(kept) && rivals > 0; i++ {
			if beats(&kept[i], &c) {
				rivals--
			}
		}
		if rivals > 0 {
			kept = append(kept, c)
		}
	}
	return kept
}

// sift cuts the candidates found down in linear time. On each part of the leg, of
// at least a length, it keeps the best for buying a tankful, a third of one, and
// nothing; the same among the stations that never close; and the quickest, where filling takes time.
func (cs *corridors) sift(p *Profile, rate, length float64) []candidate {
	const parts = 64
	amounts := [...]float64{p.room, p.room / 3, 0}
	type winner struct {
		index int // plus one
		score float64
	}
	var best [3][parts][len(amounts)]winner // of all, of those that never close, and by time
	for i := range cs.found {
		length = max(length, cs.found[i].through()/(parts-1))
	}
	for i := range cs.found {
		c := &cs.found[i]
		along := (c.in.Distance - c.out.Distance) / 2
		part, alwaysOpen := int(along/length+parts/2), p.net.StationsClose && p.net.Opening(c.station) == nil
		for j, amount := range amounts {
			score := rate*c.through() + c.price*amount
			if b := &best[0][part][j]; b.index == 0 || score < b.score {
				*b = winner{i + 1, score}
			}
			if b := &best[1][part][j]; alwaysOpen && (b.index == 0 || score < b.score) {
				*b = winner{i + 1, score}
			}
			if b := &best[2][part][j]; p.fills {
				if time := c.in.Duration + c.out.Duration + amount*p.net.Curve(c.station).Quickest(); b.index == 0 || time < b.score {
					*b = winner{i + 1, time}
				}
			}
		}
	}
	cs.sifted = cs.sifted[:0]
	for part := range parts {
		for kind := range best {
			for j, b := range best[kind][part] {
				if b.index > 0 && (j == 0 || b.index != best[kind][part][j-1].index) && (kind == 0 || b.index != best[0][part][j].index) {
					cs.sifted = append(cs.sifted, cs.found[b.index-1])
				}
			}
		}
	}
	return cs.sifted
}
