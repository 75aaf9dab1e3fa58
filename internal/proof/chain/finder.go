package chain

import (
	"context"
	"math/bits"

	"github.com/vrpfss/vrpfss/internal/label/fuel"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/run"
)

// Finder finds the hops and links of one kind of vehicle, and keeps them. It is not safe for concurrent use.
type Finder struct {
	kind    *network.Kind
	tariff  fuel.Tariff
	nodes   []network.Node // by place, but for the depot
	sites   int            // the depot and the customers
	workers int

	marks   []Marks // by place
	watched Marks
	known
}

// known is what has been found since the last station was watched.
type known struct {
	leaving, reaching Hops
	// from and to summarise them.
	from, to [][]summary
	// all is for every station, and some for the last other stations that were asked for.
	all, some linked
}

// Bytes returns about the most that a finder holds, for so many places.
func Bytes(places int) int64 {
	const perPair, bitsPerLink = 200, 4
	n := int64(places)
	return n*n*perPair + n*n*n*bitsPerLink/8
}

// NewFinder returns a finder for the nodes of some places. The depot's is the kind's own.
func NewFinder(k *network.Kind, nodes []network.Node, workers int) *Finder {
	return &Finder{kind: k, tariff: fuel.NewTariff(k), nodes: nodes, sites: 1 + k.Roads.Customers(), workers: workers, marks: make([]Marks, len(nodes))}
}

// Watch makes a station one that a route may visit only once, so that it stands in for no other.
// It reports whether that is news, which it is not beyond [MaxWatched].
func (f *Finder) Watch(place int) bool {
	if f.marks[place] != 0 || f.Watching() == MaxWatched {
		return false
	}
	f.marks[place] = 1 << f.Watching()
	f.watched |= f.marks[place]
	f.known = known{}
	return true
}

// Watching returns how many stations are watched.
func (f *Finder) Watching() int { return bits.OnesCount64(uint64(f.watched)) }

// Mark returns a watched station's bit, and otherwise zero.
func (f *Finder) Mark(place int) Marks { return f.marks[place] }

// Watched returns the cheapest so many of the watched stations.
func (f *Finder) Watched(most int) (marks Marks) {
	for _, mark := range f.marks {
		if mark != 0 && most > 0 {
			marks, most = marks|mark, most-1
		}
	}
	return marks
}

// Fee returns the cost of a visit, fuel aside. It leaves out time if the kind is timed.
func (f *Finder) Fee(place int) (fee float64) {
	if place >= f.sites {
		fee = f.kind.StopCost
	}
	if place > 0 && !f.kind.Timed {
		fee += f.kind.CostPerTime * f.kind.Roads.Service(f.nodes[place])
	}
	return fee
}

// stay returns the duration of a visit to a station, or zero unless the kind is timed.
func (f *Finder) stay(station int) float64 {
	if !f.kind.Timed {
		return 0
	}
	return f.kind.Roads.Service(f.nodes[station])
}

// eachPlace calls work for each place, on all the workers. The error is the context's.
func (f *Finder) eachPlace(ctx context.Context, work func(place int)) error {
	run.Each(ctx, f.workers, len(f.nodes), func(ctx context.Context, _, place int) {
		if ctx.Err() == nil {
			work(place)
		}
	})
	return ctx.Err()
}
