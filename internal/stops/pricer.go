package stops

import (
	"context"
	"math"

	"github.com/vrpfss/vrpfss/internal/network"
)

// maxLinks bounds the memory in a pricer's corridors, to some 60 MB.
const maxLinks = 2_000_000

// Pricer chooses stations for one kind of vehicle. It remembers the legs that it
// has seen and reuses its buffers, so each goroutine needs its own.
type Pricer struct {
	*Chart

	heaviest  float64 // the rate of burn with the heaviest load
	corridors map[[2]node]*corridor
	stored    int // the corridors' size, in links
	nearestTo map[approach]node
	closures  map[closureKey][]float64
	passages  map[passage][]node
	passed    int // the passages' size, in nodes

	nearby        []node
	found, sifted []post
	everyStation  []candidate
	slots         []int32 // by station: its index among the candidates being explored
	quick         quick
}

// NewPricer returns a pricer that knows no leg yet.
func NewPricer(c *Chart) *Pricer {
	total := 0.0
	for v := c.Net.FirstCustomer; v < c.Net.FirstStation; v++ {
		total += c.Net.Weight(v)
	}
	p := &Pricer{
		Chart:     c,
		slots:     make([]int32, c.Net.Stations()),
		heaviest:  c.Kind.Burn(min(total, c.Kind.Limit[0])),
		corridors: make(map[[2]node]*corridor),
		passages:  make(map[passage][]node),
		nearestTo: make(map[approach]node),
	}
	p.quick.Chart = c
	return p
}

func (p *Pricer) corridor(ctx context.Context, a, b node) *corridor {
	c := p.corridors[[2]node{a, b}]
	if c == nil {
		if p.stored > maxLinks {
			clear(p.corridors)
			p.stored = 0
		}
		if c = p.survey(ctx, a, b); ctx.Err() == nil {
			p.corridors[[2]node{a, b}] = c
			p.stored += 4 + 2*len(c.posts) + len(c.links)
		}
	}
	return c
}

// Quick returns a cheap way to drive through the sites in order, from the kind's
// start to its end, and its cost. The nodes are valid until the next call.
//
// If it finds none that costs less than cutoff, the nodes are nil, and the cost
// is the least, from cutoff up, that it could not rule out. It is +Inf if it
// finds no way at all, or if the context has ended. Once the legs are known,
// Quick does not allocate.
func (p *Pricer) Quick(ctx context.Context, sites []network.Node, cutoff float64) (float64, []network.Node) {
	q := &p.quick
	q.legs = q.legs[:0]
	for i := range len(sites) - 1 {
		if i%16 == 0 && ctx.Err() != nil {
			return math.Inf(1), nil
		}
		q.legs = append(q.legs, p.corridor(ctx, sites[i], sites[i+1]))
	}
	return q.solve(sites, cutoff)
}
