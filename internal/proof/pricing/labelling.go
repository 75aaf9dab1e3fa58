package pricing

import (
	"context"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/label/fuel"
)

// relaxation is the settings of a labelling.
type relaxation struct {
	memory
	dir direction
	// cuts is how many of the subset rows count.
	cuts int
	// bounds, if not nil, prune. They have to come from the other direction, with no
	// more memory, no more cuts and no lower cutoff.
	bounds *completionBounds
	// coarse drives the shortest way through any stations, at no cost for passing
	// them. Then no label need ever pass a station, which saves most of the work.
	coarse bool
	// heuristic compares labels on cost and fuel alone, and so proves nothing.
	heuristic bool
	// listing compares only labels that have served the same customers.
	listing bool
	// stops is the stations to use.
	stops []int
}

// labelling is one run over a relaxation. It settles labels in layers of equal load:
// first at customers, from earlier layers, and then at stations.
type labelling struct {
	*Pricer
	*costs
	relaxation
	cutoff float64 // only routes of less value are wanted
	budget int     // in labels

	distance, arc, handicap [][]float64
	recalledAt              []Set // by customer: the inverse of recalls
	marks                   []Set // by place: the member that stands for a watched station
	counted                 Set   // the cuts that count

	layers  []layer
	waiting [][]int        // by place: the fronts that may have labels waiting
	slots   map[served]int // when listing: this layer's fronts
	found   []ending
	// arrivals is, in a coarse labelling, the best labels to reach each station.
	arrivals [][]arrival

	held, work int // the labels in fronts, and the steps since the last check
}

type layer struct {
	load       float64
	first, end int32
}

type served struct {
	place     int16
	customers Set
}

// ending is a label that can go home, with the route's value and real cost.
type ending struct {
	label       int32
	value, cost float64
}

func (p *Pricer) newLabelling(c *costs, r relaxation, cutoff float64, budget int) *labelling {
	s := &labelling{
		Pricer: p, costs: c, relaxation: r, cutoff: cutoff, budget: min(budget, p.maxLabels),
		distance: p.distances[r.dir], arc: c.arcs[r.dir], handicap: c.handicaps[r.dir],
		recalledAt: make([]Set, p.sites), marks: make([]Set, len(p.nodes)), counted: Below(r.cuts),
		waiting: make([][]int, len(p.nodes)),
	}
	for at, recalled := range r.recalls {
		for v := range recalled.And(Below(p.sites)).All() {
			s.recalledAt[v] = s.recalledAt[v].With(at)
		}
	}
	for _, v := range r.watched {
		if r.heuristic {
			s.marks[v] = SetOf(v % setSize)
		} else {
			s.marks[v] = SetOf(slices.Index(p.grown.watched, v))
		}
	}
	if r.coarse {
		s.distance, s.arrivals = p.shortest[r.dir], make([][]arrival, len(p.nodes))
	}
	if r.listing {
		s.slots = make(map[served]int)
	}
	p.labels.len, p.fronts = 0, make([]front, len(p.nodes))
	return s
}

// run labels the whole graph, and leaves the routes below the cutoff in found.
func (s *labelling) run(ctx context.Context) error {
	defer func() { s.Labels += int(s.labels.len) }()
	if s.coarse {
		s.target().reset(s)
	}
	if s.coarse && s.bounds == nil {
		s.baseOf = origin{}
	}
	start := label{Label: s.ends[s.dir], open: Below(s.sites).Minus(SetOf(0)), parent: none, via: none}
	s.toStations(s.labels.add(&start), 0)

	next := make([]int, s.sites) // by customer: the first layer that has not gone there
	for load, first := 0.0, int32(0); ; {
		if err := s.settle(ctx, load); err != nil {
			return err
		}
		if s.labels.len > first {
			s.layers = append(s.layers, layer{load, first, s.labels.len})
		}
		if s.coarse {
			s.recordArrivals(load)
		}
		if s.listing {
			clear(s.slots)
			s.fronts, s.held = s.fronts[:0], 0
		}
		load, first = math.Inf(1), s.labels.len
		for c := 1; c < s.sites; c++ {
			if next[c] < len(s.layers) {
				load = min(load, s.layers[next[c]].load+s.weights[c])
			}
		}
		if load > s.limit {
			return nil
		}
		for c := 1; c < s.sites; c++ {
			for ; next[c] < len(s.layers) && s.layers[next[c]].load+s.weights[c] <= load; next[c]++ {
				if err := s.toCustomer(ctx, s.layers[next[c]], c); err != nil {
					return err
				}
			}
		}
	}
}

// check returns an error if the labelling has to stop.
func (s *labelling) check(ctx context.Context) error {
	s.work += 64
	if s.work < 1<<16 {
		return nil
	}
	s.work = 0
	if max(int(s.labels.len), s.held) > s.budget {
		return ErrTooLarge
	}
	return ctx.Err()
}

// settle extends the waiting labels to stations, until none is left.
func (s *labelling) settle(ctx context.Context, load float64) error {
	for again := true; again; {
		again = false
		for place := range s.waiting {
			for _, slot := range s.waiting[place] {
				f := s.fronts[slot].labels
				s.fronts[slot].dirty = false
				for i := range f {
					if !f[i].waiting {
						continue
					}
					if err := s.check(ctx); err != nil {
						return err
					}
					f[i].waiting = false
					if s.bounds != nil && !s.completes(&f[i], load) {
						continue
					}
					id := s.labels.add(&f[i])
					s.toDepot(id)
					s.toStations(id, load)
					again = true
				}
			}
			s.waiting[place] = s.waiting[place][:0]
		}
	}
	return nil
}

// offer lets a label wait at its place, unless others make it needless.
func (s *labelling) offer(l *label) {
	slot := int(l.place)
	if s.listing {
		var known bool
		slot, known = s.slots[served{l.place, l.seen}]
		if !known {
			slot = len(s.fronts)
			s.slots[served{l.place, l.seen}], s.fronts = slot, append(s.fronts, front{})
		}
	}
	f := &s.fronts[slot]
	l.waiting = true
	if s.insert(f, l) && !f.dirty {
		f.dirty, s.waiting[l.place] = true, append(s.waiting[l.place], slot)
	}
}

// drive takes a label to a place, at an extra cost. It reports whether the label
// can get there, and has reason to.
func (s *labelling) drive(l *label, to int, cost float64) (fuel.Label, bool) {
	d := s.distance[l.place][to]
	if d > math.MaxFloat64 || (l.via != none && s.distance[l.via][l.place]+d >= s.distance[l.via][to]) {
		return fuel.Label{}, false
	}
	return l.Drive(d*s.kind.Consumption, cost+d*s.perDistance)
}
