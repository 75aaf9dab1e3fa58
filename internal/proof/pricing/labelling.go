package pricing

import (
	"context"
	"math"

	"github.com/vrpfss/vrpfss/internal/proof/chain"
	"github.com/vrpfss/vrpfss/internal/run"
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
	// heuristic compares labels on cost, fuel and time alone, and so proves nothing.
	heuristic bool
	// listing compares only labels that have served the same customers.
	listing bool
	// stops is the stations to use.
	stops []int
}

// labelling is one run over a relaxation. It settles labels in layers of equal load: first at
// customers, from earlier layers, and then at stations, a stop more in each round. The places of a
// round are independent of each other, and so are shared among the workers.
type labelling struct {
	*Pricer
	*costs
	relaxation
	cutoff float64 // only routes of less value are wanted
	budget int     // the most that Work may come to

	hops          chain.Hops
	links         *chain.Links // nil if every link is wanted
	arc, handicap [][]float64
	clock         clock
	timed         bool
	marks         []chain.Marks // by place: the bit of a station that may be visited only once
	recalledAt    []Set         // by customer: the inverse of recalls
	counted       Set           // the cuts that count

	layers []layer
	found  []ending
}

type layer struct {
	load       float64
	first, end int32
}

// ending is a label that can go home by a hop, with the route's value and real cost.
type ending struct {
	label, hop  int32
	value, cost float64
}

func (p *Pricer) newLabelling(c *costs, r relaxation, cutoff float64, budget int) *labelling {
	s := &labelling{
		Pricer: p, costs: c, relaxation: r, cutoff: cutoff, budget: budget,
		arc: c.arcs[r.dir], handicap: c.handicaps[r.dir], clock: p.newClock(r.dir, c.scale), timed: p.kind.Timed,
		marks: make([]chain.Marks, len(p.nodes)), recalledAt: make([]Set, p.sites), counted: Below(r.cuts),
	}
	for at, recalled := range r.recalls {
		for v := range recalled.And(Below(p.sites)).All() {
			s.recalledAt[v] = s.recalledAt[v].With(at)
		}
	}
	for _, v := range r.stops {
		if s.marks[v] = p.chains.Mark(v) & r.watched; r.heuristic && p.Net.Problem.StationOncePerRoute {
			s.marks[v] = 1 << ((v - p.sites) % chain.MaxWatched)
		}
	}
	p.labels.len = 0
	clear(p.targets) // storage and all, or each would hold the most that it ever needed
	return s
}

func (s *labelling) fetchChains(ctx context.Context) (err error) {
	s.hops, err = s.chains.Hops(ctx, s.dir.along())
	if err == nil && s.scale > 0 { // links are judged on real costs
		s.links, err = s.chains.Links(ctx, s.dir.along(), s.stops)
	}
	return err
}

// run labels the whole graph, and leaves the routes below the cutoff in found.
func (s *labelling) run(ctx context.Context) error {
	if err := s.fetchChains(ctx); err != nil {
		return err
	}
	defer s.account()
	s.labels.add(&label{Label: s.ends[s.dir], open: s.available.Minus(SetOf(0)), time: s.clock.start, parent: none})

	var due []int
	for load, first := 0.0, int32(0); ; {
		if err := s.finishLayer(ctx, layer{load, first, s.labels.len}); err != nil {
			return err
		}
		load, first, due = math.Inf(1), s.labels.len, due[:0]
		for c := 1; c < s.sites; c++ {
			load = min(load, s.nextLoad(c))
		}
		if load > s.limit {
			return nil
		}
		extensions := 0
		for c := 1; c < s.sites; c++ {
			if s.nextLoad(c) <= load {
				from := s.layers[s.targets[c].next]
				due, extensions = append(due, c), extensions+int(from.end-from.first)
			}
		}
		err := s.round(ctx, due, extensions, load, func(t *target, c int) {
			for ; s.nextLoad(c) <= load; t.next++ {
				s.toCustomer(ctx, t, s.layers[t.next], c)
			}
		})
		if err != nil {
			return err
		}
	}
}

func (s *labelling) account() {
	s.Labels += int(s.labels.len)
	for place := range s.targets {
		s.Work += s.targets[place].work
	}
}

// finishLayer extends a layer's labels at sites to the stations, and on from there until none is left.
func (s *labelling) finishLayer(ctx context.Context, made layer) error {
	atStations := made.end
	for latest := made; latest.end > latest.first; latest.first, latest.end = latest.end, s.labels.len {
		extensions := len(s.stops) * int(latest.end-latest.first)
		if err := s.round(ctx, s.stops, extensions, made.load, func(t *target, v int) { s.toStation(ctx, t, latest, v) }); err != nil {
			return err
		}
	}
	// A later round may have taken from an earlier one's labels, and only what is left need go on.
	for id := atStations; id < s.labels.len; id++ {
		s.labels.at(id).open = Set{}
	}
	for place := range s.targets {
		s.targets[place].endLayer(&s.labels, atStations, s.listing)
	}
	if made.end = s.labels.len; made.end > made.first {
		s.layers = append(s.layers, made)
	}
	return nil
}

// nextLoad returns the load of the next labels to reach a customer, or +Inf.
func (s *labelling) nextLoad(c int) float64 {
	if next := s.targets[c].next; next < len(s.layers) {
		return s.layers[next].load + s.weights[c]
	}
	return math.Inf(1)
}

// round offers labels to some places, and settles those that survive.
func (s *labelling) round(ctx context.Context, places []int, extensions int, load float64, offer func(t *target, place int)) error {
	// worthSharing is the extensions that take much longer than waking a thread.
	const worthSharing = 3000
	fill := func(ctx context.Context, _, i int) {
		t := &s.targets[places[i]]
		offer(t, places[i])
		s.sift(ctx, t, load)
	}
	if s.workers > 1 && extensions >= worthSharing {
		run.Each(ctx, s.workers, len(places), fill)
	} else {
		for i := range places {
			fill(ctx, 0, i)
		}
	}
	for _, place := range places {
		t := &s.targets[place]
		if t.err != nil {
			return t.err
		}
		for _, e := range t.endings {
			e.label += s.labels.len
			s.found = append(s.found, e)
		}
		for _, l := range t.made {
			s.labels.add(l)
		}
		t.fresh, t.made, t.endings = t.fresh+len(t.made), t.made[:0], t.endings[:0]
	}
	held, work := 0, s.Work
	for place := range s.targets {
		held, work = held+s.targets[place].held, work+s.targets[place].work
	}
	if max(int(s.labels.len), held) > s.maxLabels || work > s.budget {
		return ErrTooLarge
	}
	return ctx.Err()
}
