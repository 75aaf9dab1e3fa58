package label

import (
	"cmp"
	"context"
	"slices"

	"github.com/vrpfss/vrpfss/internal/network"
)

// corridor is the stations worth a look on one leg, in the order in which a
// vehicle would meet them.
type corridor struct {
	direct     road
	least      road // the least distance and the least time of the leg, through stations or not
	candidates []candidate
	arcs       []arc
}

// candidate is a station in a corridor.
type candidate struct {
	station node
	lastArc int32 // its arcs start where those of the candidate before it end
	price   float64
	in, out road // from the leg's start, and to its end
}

func (c *candidate) through() float64 { return c.in.Distance + c.out.Distance }

// arc is a road into a candidate from an earlier one.
type arc struct {
	from int32
	road road
}

// arcsInto returns those of the candidate with some index.
func (c *corridor) arcsInto(j int) []arc {
	if j == 0 {
		return nil
	}
	return c.arcs[c.candidates[j-1].lastArc:c.candidates[j].lastArc]
}

// maxArcs bounds the memory in a labeller's corridors, to some 60 MB.
const maxArcs = 2_000_000

// corridors is a labeller's cache of corridors. When it is full it starts afresh.
type corridors struct {
	known map[uint64]*corridor // by profile and leg
	size  int                  // in arcs

	nearby        []node
	found, sifted []candidate
}

// get returns a profile's corridor from a to b. If the context ends, it may lack
// stations that it needs.
func (cs *corridors) get(ctx context.Context, p *Profile, a, b node) *corridor {
	key := p.id<<48 | uint64(a)<<24 | uint64(b)
	if c := cs.known[key]; c != nil {
		return c
	}
	if cs.known == nil || cs.size > maxArcs {
		cs.known, cs.size = make(map[uint64]*corridor), 0
	}
	c := cs.build(ctx, p, a, b)
	if ctx.Err() == nil {
		cs.known[key] = c
		cs.size += 4 + 2*len(c.candidates) + len(c.arcs)
	}
	return c
}

func (cs *corridors) build(ctx context.Context, p *Profile, a, b node) *corridor {
	c := &corridor{direct: p.road(a, b)}
	c.least = c.direct
	if b == network.Nowhere || p.idle {
		return c
	}
	c.candidates = slices.Clone(cs.shortlist(p, a, b, c.direct))
	// This ratio rises along the leg, and also on the way out to a distant station and back.
	// It is 1 where only other stations lead.
	progress := func(s *candidate) float64 { return min(s.in.Distance, huge) / min(s.through()+slack, huge) }
	slices.SortFunc(c.candidates, func(s, t candidate) int {
		return cmp.Or(cmp.Compare(progress(&s), progress(&t)), cmp.Compare(s.station, t.station))
	})
	c.connect(p, 0)
	if !c.connected(p) {
		c.bridge(ctx, p, a, b)
	}
	if !p.net.Metric {
		c.findLeast()
	}
	return c
}

func (p *Profile) candidate(a, s, b node) candidate {
	c := candidate{station: s, price: p.net.Price(s), in: p.road(a, s), out: p.road(s, b)}
	if p.fills {
		c.price = p.price(s)
	}
	return c
}

// connect joins each of the candidates from first on to the earlier ones among them.
func (c *corridor) connect(p *Profile, first int) {
	span := p.span()
	for j := first; j < len(c.candidates); j++ {
		t := &c.candidates[j]
		for i := first; i < j; i++ {
			s := &c.candidates[i]
			// Each of two stops in a row has to be the cheaper or the quicker one, or extend the range.
			useful := (s.price < t.price || s.in.Distance < t.in.Distance || !p.fillsAsWell(t.station, s.station)) &&
				(t.price < s.price || t.out.Distance < s.out.Distance || !p.fillsAsWell(s.station, t.station))
			if !useful && first == 0 {
				continue
			}
			if r := p.road(s.station, t.station); r.Distance <= span {
				c.arcs = append(c.arcs, arc{int32(i), r})
			}
		}
		t.lastArc = int32(len(c.arcs))
	}
}

// connected reports whether the arcs lead from the candidate nearest to the start
// to the one nearest to the end, even with a heavy load.
func (c *corridor) connected(p *Profile) bool {
	if len(c.candidates) == 0 {
		return true
	}
	entry := slices.MinFunc(c.candidates, func(s, t candidate) int { return cmp.Compare(s.in.Distance, t.in.Distance) })
	exit := slices.MinFunc(c.candidates, func(s, t candidate) int { return cmp.Compare(s.out.Distance, t.out.Distance) })
	hop := distanceOn(p.room, p.heaviest)
	if entry.station == exit.station || p.net.Distance(entry.station, exit.station) <= hop {
		return true
	}
	reached, from := make([]bool, len(c.candidates)), int32(0)
	for j, t := range c.candidates {
		reached[j] = t.in.Distance == entry.in.Distance ||
			slices.ContainsFunc(c.arcs[from:t.lastArc], func(a arc) bool { return reached[a.from] && a.road.Distance <= hop })
		if reached[j] && t.out.Distance == exit.out.Distance {
			return true
		}
		from = t.lastArc
	}
	return false
}

// bridge adds a chain of any stations that gets as near to b as can be, for a leg
// that has to go around a gap.
func (c *corridor) bridge(ctx context.Context, p *Profile, a, b node) {
	entry := p.usable.nearest(network.Outward, a)
	if entry == network.Nowhere {
		return
	}
	for _, burn := range slices.Compact([]float64{p.heaviest, p.consumption}) {
		hop := distanceOn(p.room, burn)
		t, err := reach(ctx, p.net, network.Outward, entry, hop, hop)
		if err != nil {
			return
		}
		last, _ := t.closest(p.net, network.Outward, b)
		first := len(c.candidates)
		for _, s := range slices.Compact(append([]node{entry}, t.chain(last)...)) {
			c.candidates = append(c.candidates, p.candidate(a, s, b))
		}
		c.connect(p, first)
	}
}

// findLeast lowers the least lengths to those through the corridor's stations.
func (c *corridor) findLeast() {
	lesser := func(known, first, second road) road {
		return road{Distance: min(known.Distance, first.Distance+second.Distance), Duration: min(known.Duration, first.Duration+second.Duration)}
	}
	arrival, from := make([]road, len(c.candidates)), int32(0)
	for j, t := range c.candidates {
		arrival[j] = t.in
		for _, a := range c.arcs[from:t.lastArc] {
			arrival[j] = lesser(arrival[j], arrival[a.from], a.road)
		}
		c.least, from = lesser(c.least, arrival[j], t.out), t.lastArc
	}
}
