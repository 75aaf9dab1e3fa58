package stops

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/network"
)

// road is a way from one place to the next.
type road struct {
	distance, duration float64
}

func (c *Chart) road(a, b node) road {
	d := c.Net.Distance(a, b)
	return road{d, c.Net.Duration(a, b, d)}
}

func (r road) exists() bool { return r.distance <= math.MaxFloat64 }

// corridor is the stations worth a look on one leg, in the order in which a
// vehicle would meet them.
type corridor struct {
	direct   road
	quickest float64 // the least time that the leg takes, through stations or not
	posts    []post
	links    []link
}

// post is a station in a corridor.
type post struct {
	station  node
	lastLink int32 // its links start where those of the post before it end
	premium  float64
	in, out  road // from the leg's start, and to its end
}

func (s *post) through() float64 { return s.in.distance + s.out.distance }

// link is a road into a post from an earlier one.
type link struct {
	from int32
	road
}

// survey lays out the corridor from a to b. If the context ends, the corridor
// may lack stations that it needs.
func (p *Pricer) survey(ctx context.Context, a, b node) *corridor {
	c := &corridor{direct: p.shortRoad(a, b)}
	c.quickest = c.direct.duration
	if b == network.Nowhere || p.Idle {
		return c
	}
	c.posts = slices.Clone(p.shortlist(a, b, c.direct))
	// This ratio rises along the leg, and also on the way out to a distant station and back.
	progress := func(s *post) float64 { return s.in.distance / (s.through() + slack) }
	slices.SortFunc(c.posts, func(s, t post) int {
		return cmp.Or(cmp.Compare(progress(&s), progress(&t)), cmp.Compare(s.station, t.station))
	})
	p.connect(c, 0)
	if !p.spans(c) {
		p.bridge(ctx, c, a, b)
	}
	if !p.Net.Metric {
		c.quickest = min(c.quickest, c.quickestChain())
	}
	return c
}

func (p *Pricer) post(a, s, b node) post {
	return post{station: s, premium: p.Premium(s), in: p.shortRoad(a, s), out: p.shortRoad(s, b)}
}

// connect links each of the posts from first on to the earlier ones among them.
func (p *Pricer) connect(c *corridor, first int) {
	span := p.span()
	for j := first; j < len(c.posts); j++ {
		t := &c.posts[j]
		for i := first; i < j; i++ {
			s := &c.posts[i]
			// Each of two stops in a row has to be the cheaper one, or extend the range.
			useful := (s.premium < t.premium || s.in.distance < t.in.distance) &&
				(t.premium < s.premium || t.out.distance < s.out.distance)
			if !useful && first == 0 {
				continue
			}
			if r := p.shortRoad(s.station, t.station); r.distance <= span {
				c.links = append(c.links, link{int32(i), r})
			}
		}
		t.lastLink = int32(len(c.links))
	}
}

// spans reports whether the links lead from the post nearest to the start to
// the one nearest to the end, even with a heavy load.
func (p *Pricer) spans(c *corridor) bool {
	if len(c.posts) == 0 {
		return true
	}
	entry := slices.MinFunc(c.posts, func(s, t post) int { return cmp.Compare(s.in.distance, t.in.distance) })
	exit := slices.MinFunc(c.posts, func(s, t post) int { return cmp.Compare(s.out.distance, t.out.distance) })
	hop := distanceOn(p.Kind.Room, p.heaviest)
	if entry.station == exit.station || p.Net.Distance(entry.station, exit.station) <= hop {
		return true
	}
	reached, from := make([]bool, len(c.posts)), int32(0)
	for j, t := range c.posts {
		reached[j] = t.in.distance == entry.in.distance ||
			slices.ContainsFunc(c.links[from:t.lastLink], func(l link) bool { return reached[l.from] && l.distance <= hop })
		if reached[j] && t.out.distance == exit.out.distance {
			return true
		}
		from = t.lastLink
	}
	return false
}

// bridge adds a chain of any stations that gets as near to b as can be, for a
// leg that has to go around a gap.
func (p *Pricer) bridge(ctx context.Context, c *corridor, a, b node) {
	entry := p.nearest(network.Outward, a)
	if entry == network.Nowhere {
		return
	}
	for _, burn := range slices.Compact([]float64{p.heaviest, p.Kind.Consumption}) {
		hop := distanceOn(p.Kind.Room, burn)
		r, err := spread(ctx, p.Net, network.Outward, entry, hop, hop)
		if err != nil {
			return
		}
		last, _ := r.closest(p.Net, network.Outward, b)
		chain := slices.Compact(append([]node{entry}, r.chain(last)...))
		first := len(c.posts)
		for _, s := range chain {
			c.posts = append(c.posts, p.post(a, s, b))
		}
		p.connect(c, first)
	}
}

// quickestChain returns the least driving time through the corridor's stations.
func (c *corridor) quickestChain() float64 {
	quickest, from := math.Inf(1), int32(0)
	arrival := make([]float64, len(c.posts))
	for j, t := range c.posts {
		arrival[j] = t.in.duration
		for _, l := range c.links[from:t.lastLink] {
			arrival[j] = min(arrival[j], arrival[l.from]+l.duration)
		}
		quickest, from = min(quickest, arrival[j]+t.out.duration), t.lastLink
	}
	return quickest
}
