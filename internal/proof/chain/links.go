package chain

import (
	"context"
	"math"

	"github.com/vrpfss/vrpfss/internal/network"
)

// Links says, for a stop and the place before it, which places are worth going on to.
//
// A link is left out if, whatever the fuel on leaving the first place and on reaching the last, another
// stop or none does as well: it is no dearer, takes no longer, and involves no watched station. The other
// has to be cheaper outright, or at an earlier station in their order. So exchanges come to an end, even
// when they alternate with those that a labelling makes between the labels at a station.
type Links struct {
	places int
	// bits is by the place to go on to, and then by [Links.Index].
	bits [][]uint64
}

// Index returns the number of a stop and the place before it.
func (l *Links) Index(before, stop int) int32 { return int32(before*l.places + stop) }

// Onto returns the set of the indices from which a place is worth going on to.
func (l *Links) Onto(place int) Indices { return l.bits[place] }

// Indices is a set of the numbers that [Links.Index] gives.
type Indices []uint64

// Has reports whether i is a member.
func (s Indices) Has(i int32) bool { return s[i>>6]>>(i&63)&1 != 0 }

func (s Indices) add(i int32) { s[i>>6] |= 1 << (i & 63) }

func newLinks(places int) *Links {
	l := &Links{places, make([][]uint64, places)}
	for i := range l.bits {
		l.bits[i] = make([]uint64, (places*places+63)/64)
	}
	return l
}

// Links returns the links as a label in some direction meets them. The error is the context's.
func (f *Finder) Links(ctx context.Context, dir network.Direction) (*Links, error) {
	if f.outward == nil {
		if err := f.findLinks(ctx); err != nil {
			return nil, err
		}
	}
	if dir == network.Inward {
		return f.inward, nil
	}
	return f.outward, nil
}

func (f *Finder) findLinks(ctx context.Context) error {
	if _, err := f.Hops(ctx, network.Outward); err != nil {
		return err
	}
	leaving, reaching := summarise(f.leaving), summarise(f.reaching)
	outward, inward := newLinks(len(f.nodes)), newLinks(len(f.nodes))
	err := f.eachPlace(ctx, func(to int) {
		c := f.newContest()
		for from := range f.nodes {
			for _, l := range c.survivors(from, to, leaving[from], reaching[to]) {
				outward.Onto(to).add(outward.Index(from, l.stop))
			}
		}
	})
	if err != nil {
		return err
	}
	err = f.eachPlace(ctx, func(from int) {
		for to := range f.nodes {
			for stop := f.sites; stop < len(f.nodes); stop++ {
				if outward.Onto(to).Has(outward.Index(from, stop)) {
					inward.Onto(from).add(inward.Index(to, stop))
				}
			}
		}
	})
	if err == nil {
		f.outward, f.inward = outward, inward
	}
	return err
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
