package chain

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/run"
)

// Links says, for a stop and the place before it, which places are worth going on to.
//
// A link is left out if, whatever the fuel on leaving the first place and on reaching the last, another
// stop or none does as well: it is no dearer, takes no longer, and involves no watched station. The other
// has to be cheaper outright, or at an earlier station in their order. So exchanges come to an end, even
// when they alternate with those that a labelling makes between the labels at a station.
type Links struct {
	places int
	onto   []Indices // by place
}

// Index returns the number of a stop and the place before it.
func (l *Links) Index(before, stop int) int32 { return int32(before*l.places + stop) }

// Onto returns the set of the indices from which a place is worth going on to.
func (l *Links) Onto(place int) Indices { return l.onto[place] }

// Indices is a set of the numbers that [Links.Index] gives.
type Indices []uint64

// Has reports whether i is a member.
func (s Indices) Has(i int32) bool { return s[i>>6]>>(i&63)&1 != 0 }

func (s Indices) add(i int32) { s[i>>6] |= 1 << (i & 63) }

func (s Indices) all(yield func(int) bool) {
	for i, word := range s {
		for ; word != 0; word &= word - 1 {
			if !yield(64*i + bits.TrailingZeros64(word)) {
				return
			}
		}
	}
}

// newLinks returns no links, with room for those that lead to some of so many places.
func newLinks(places int, onto []int) *Links {
	l := &Links{places, make([]Indices, places)}
	for _, place := range onto {
		l.onto[place] = make(Indices, (places*places+63)/64)
	}
	return l
}

// linked is the links among some stations, in both directions.
type linked struct {
	stops           []int
	outward, inward *Links
}

// Links returns the links of routes that stop only at some stations, in rising order, as a label in some
// direction meets them. The error is the context's.
func (f *Finder) Links(ctx context.Context, dir network.Direction, stops []int) (*Links, error) {
	if _, err := f.Hops(ctx, dir); err != nil {
		return nil, err
	}
	found := &f.some
	if len(stops) == len(f.nodes)-f.sites {
		found = &f.all
	}
	if found.outward == nil || !slices.Equal(found.stops, stops) {
		fresh, err := f.findLinks(ctx, stops)
		if err != nil {
			return nil, err
		}
		*found = fresh
	}
	if dir == network.Inward {
		return found.inward, nil
	}
	return found.outward, nil
}

func (f *Finder) findLinks(ctx context.Context, stops []int) (linked, error) {
	var places []int
	for site := range f.sites {
		places = append(places, site)
	}
	places = append(places, stops...)
	outward, inward := newLinks(len(f.nodes), places), newLinks(len(f.nodes), places)
	run.Each(ctx, f.workers, len(places), func(ctx context.Context, _, i int) {
		c, to := f.newContest(stops), places[i]
		for _, from := range places {
			if ctx.Err() != nil {
				return
			}
			for _, l := range c.survivors(from, to) {
				outward.Onto(to).add(outward.Index(from, l.stop))
			}
		}
	})
	for _, to := range places {
		if err := ctx.Err(); err != nil {
			return linked{}, err
		}
		for i := range outward.Onto(to).all {
			inward.Onto(i / len(f.nodes)).add(inward.Index(to, i%len(f.nodes)))
		}
	}
	return linked{slices.Clone(stops), outward, inward}, nil
}

// lengths is what a hop takes. They are +Inf if there is none.
type lengths struct{ burn, cost, duration float64 }

// summary stands for the hops between two places.
type summary struct {
	// least is the least of each length, and sure is those of one hop that passes no watched station.
	least, sure lengths
}

func summarise(hops Hops) [][]summary {
	none := lengths{math.Inf(1), math.Inf(1), math.Inf(1)}
	all := make([][]summary, len(hops))
	for a, row := range hops {
		all[a] = make([]summary, len(row))
		for b, between := range row {
			s := summary{none, none}
			for _, h := range between {
				s.least = lengths{min(s.least.burn, h.Burn), min(s.least.cost, h.Cost), min(s.least.duration, h.Duration)}
				if h.Watched == 0 && h.Cost < s.sure.cost {
					s.sure = lengths{h.Burn, h.Cost, h.Duration}
				}
			}
			all[a][b] = s
		}
	}
	return all
}
