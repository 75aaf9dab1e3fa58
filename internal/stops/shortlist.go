package stops

import (
	"cmp"
	"slices"

	"github.com/vrpfss/vrpfss/internal/network"
)

// shortlist returns the stations between a and b that no other one beats.
func (p *Pricer) shortlist(a, b node, direct road) []post {
	net, k, span := p.Net, p.Kind, p.span()
	perDistance := p.Rate(p.Going) + tie
	margin, leeway := span, 0.0
	if p.notable != p.usable {
		// No detour pays that costs more than the lowest price saves on a tank.
		margin, leeway = min(span, max(span/8, (p.Going-p.lowest)*k.Room/perDistance)), span/10
	}

	p.nearby = p.notable.Between(p.nearby[:0], a, b, direct.distance+margin)
	found, longest := p.found[:0], never
	if leeway > 0 {
		longest = direct.distance + margin
	}
	for _, s := range p.nearby {
		if at := p.post(a, s, b); at.through() <= min(longest, never) {
			found = append(found, at)
		}
	}
	if p.found = found; leeway > 0 {
		found = p.sift(found, perDistance, leeway/2)
	}
	score := func(s *post) float64 { return perDistance*s.through() + s.premium*k.Room/2 }
	slices.SortFunc(found, func(s, t post) int { return cmp.Compare(score(&s), score(&t)) })

	// A rival beats a station if it is about as easy to reach and to leave, and
	// is no dearer on the whole whether the vehicle buys much or little.
	beats := func(rival, s *post) bool {
		if rival.in.distance > s.in.distance+leeway || rival.out.distance > s.out.distance+leeway {
			return false
		}
		dearer := (rival.premium - s.premium) * k.Room
		return p.Rate(min(p.Going, net.Price(s.station)))*(rival.through()-s.through())+max(dearer, dearer/4) <= 0 &&
			(k.CostPerTime == 0 && !k.Timed || net.Service(rival.station) <= net.Service(s.station))
	}
	kept := found[:0]
	for _, s := range found {
		rivals := 1
		if net.Problem.StationOncePerRoute {
			rivals = 2 // the route may need the first one elsewhere
		}
		for i := 0; i < len(kept) && rivals > 0; i++ {
			if beats(&kept[i], &s) {
				rivals--
			}
		}
		if rivals > 0 {
			kept = append(kept, s)
		}
	}

	// Whatever they cost, the stations nearest to the ends stretch the range most.
	p.nearby = append(p.nearby[:0], p.nearest(network.Outward, a), p.nearest(network.Inward, b))
	if b == k.To && leeway > 0 && p.lowest < k.FuelValue {
		// The nearer to home the last stop, the more of its fuel is left to be credited.
		p.nearby = append(p.nearby, p.notable.Nearest(network.Inward, b, 3)...)
	}
	for _, s := range p.nearby {
		if s != network.Nowhere && !slices.ContainsFunc(kept, func(at post) bool { return at.station == s }) {
			kept = append(kept, p.post(a, s, b))
		}
	}
	return kept
}

// sift cuts a crowd of posts down in linear time. On each stretch of the leg it
// keeps the best for buying a tankful, a third of one, and nothing.
func (p *Pricer) sift(posts []post, perDistance, stretch float64) []post {
	const stretches = 64
	amounts := [...]float64{p.Kind.Room, p.Kind.Room / 3, 0}
	var best [stretches][len(amounts)]struct {
		post  int // plus one
		score float64
	}
	for i := range posts {
		stretch = max(stretch, posts[i].through()/(stretches-1))
	}
	for i := range posts {
		s := &posts[i]
		along := (s.in.distance - s.out.distance) / 2
		for j, amount := range amounts {
			b, score := &best[int(along/stretch+stretches/2)][j], perDistance*s.through()+s.premium*amount
			if b.post == 0 || score < b.score {
				b.post, b.score = i+1, score
			}
		}
	}
	kept := p.sifted[:0]
	for _, winners := range best {
		for j, b := range winners {
			if b.post > 0 && (j == 0 || b.post != winners[j-1].post) {
				kept = append(kept, posts[b.post-1])
			}
		}
	}
	p.sifted = kept
	return kept
}

// nearest returns the usable station nearest to a site, or Nowhere.
func (p *Pricer) nearest(dir network.Direction, site node) node {
	key := approach{dir, site}
	s, known := p.nearestTo[key]
	if !known {
		if found := p.usable.Nearest(dir, site, 1); len(found) > 0 {
			s = found[0]
		}
		p.nearestTo[key] = s
	}
	return s
}

// approach is a site and the way that roads are driven from it.
type approach struct {
	dir  network.Direction
	site node
}
