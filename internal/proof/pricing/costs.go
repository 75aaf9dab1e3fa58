package pricing

import (
	"cmp"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/label/fuel"
)

// costs is a kind's tariff and one set of duals, as labellings use them.
type costs struct {
	ends [2]fuel.Label // by direction: the label to start from
	// scale is what real costs count for: one, or zero if routes are free.
	scale            float64
	fees, premiums   []float64 // by place
	visits           []float64 // by site: the least that any arc into it adds
	arcs             [2][][]float64
	handicaps        [2][][]float64
	penalties        []float64 // by cut, highest first
	inBase, inMemory []Set     // by site: cuts
	available        Set       // the sites that a route may visit
	// blur is the rounding error of a cost. Labels that differ by less are equal.
	blur float64
}

func (p *Pricer) newCosts(d *Duals) *costs {
	c := &costs{
		ends: [2]fuel.Label{p.tariff.First(), p.tariff.Last()},
		fees: make([]float64, len(p.nodes)), premiums: make([]float64, len(p.nodes)), visits: make([]float64, p.sites),
		available: p.allowed.Minus(d.Closed), inBase: make([]Set, p.sites), inMemory: make([]Set, p.sites),
	}
	if d.Free {
		c.ends[forward].Cost, c.ends[backward].Cost, c.ends[backward].Price = 0, 0, 0
	} else {
		c.scale = 1
		for place := range p.nodes {
			c.fees[place] = p.chains.Fee(place)
		}
		for s := p.sites; s < len(p.nodes); s++ {
			c.premiums[s] = p.tariff.Premium(p.nodes[s])
		}
	}

	// With the least arc into each site charged to the site, no arc is negative,
	// and a bound may leave one out.
	c.arcs = [2][][]float64{square(p.sites), square(p.sites)}
	for to := range p.sites {
		c.visits[to] = math.Inf(1)
		for from := range p.sites {
			if from != to {
				c.visits[to] = min(c.visits[to], d.Arcs[from][to])
			}
		}
		c.blur += 1e-15 * math.Abs(c.visits[to])
		for from := range p.sites {
			if from != to {
				rest := d.Arcs[from][to] - c.visits[to]
				c.arcs[forward][from][to], c.arcs[backward][to][from] = rest, rest
			}
		}
	}
	c.ends[forward].Cost += c.visits[0]
	for dir, arcs := range c.arcs {
		c.handicaps[dir] = handicaps(arcs)
	}

	for i, cut := range slices.SortedStableFunc(slices.Values(d.Cuts), func(a, b Cut) int { return cmp.Compare(b.Penalty, a.Penalty) }) {
		if i == MaxCuts {
			break // leaving a penalty out only weakens the bound
		}
		c.penalties = append(c.penalties, cut.Penalty)
		for v := range cut.Base.All() {
			c.inBase[v] = c.inBase[v].With(i)
		}
		for v := range cut.Memory.And(Below(p.sites)).All() {
			c.inMemory[v] = c.inMemory[v].With(i)
		}
	}
	return c
}

// handicaps returns, for each two sites, the most by which an arc from the first
// is dearer than the arc to the same site from the second. Labels at a station
// have yet to pay for theirs.
func handicaps(arcs [][]float64) [][]float64 {
	h := square(len(arcs))
	for a, first := range arcs {
		for b, second := range arcs {
			most := 0.0
			for to, x := range first {
				if x-second[to] > most && to != b {
					most = x - second[to]
				}
			}
			h[a][b] = most
		}
	}
	return h
}

// penalty returns the sum of the cuts' penalties.
func (c *costs) penalty(cuts Set) float64 { return c.penaltyUpTo(cuts, math.MaxFloat64) }

// penaltyUpTo is penalty, but gives up once the sum is above a limit.
func (c *costs) penaltyUpTo(cuts Set, limit float64) (sum float64) {
	for !cuts.Empty() && sum <= limit {
		var i int
		i, cuts = cuts.pop()
		sum += c.penalties[i]
	}
	return sum
}

func square(n int) [][]float64 {
	return slices.Collect(slices.Chunk(make([]float64, n*n), n))
}
