package pricing

import (
	"context"

	"github.com/vrpfss/vrpfss/internal/label/fuel"
	"github.com/vrpfss/vrpfss/internal/proof/chain"
	"github.com/vrpfss/vrpfss/internal/segment"
)

// onto returns the links that lead to a place, or nil for all.
func (s *labelling) onto(place int) chain.Indices {
	if s.links == nil {
		return nil
	}
	return s.links.Onto(place)
}

// linked reports whether a label may go on by one of some links. One at a site needs none.
func (l *label) linked(links chain.Indices) bool {
	return links == nil || l.place == l.last || links.Has(l.link)
}

// drive takes a label along a hop and through the visit at its end, but for any purchase, at an
// extra cost. It reports whether the label can get there.
func (s *labelling) drive(l *label, h *chain.Hop, to int, cost float64) (arrived fuel.Label, time segment.Time, ok bool) {
	arrived, ok = l.Drive(h.Burn, cost+s.scale*h.Cost+s.fees[to])
	if ok = ok && h.Watched&s.watched&(l.stations|s.marks[to]) == 0; ok && s.timed {
		time = l.time.Concat(h.Duration, s.clock.visits[to])
		arrived.Cost += s.clock.wage * (time.Duration - l.time.Duration)
		ok = time.OnTime(s.kind.Longest)
	}
	return arrived, time, ok
}

// toCustomer extends a layer's labels to a customer.
func (s *labelling) toCustomer(ctx context.Context, t *target, from layer, c int) {
	ahead, hops, links := &s.outlook(from.load)[c], s.hops[c], s.onto(c)
	inBase, inMemory := s.inBase[c].And(s.counted), s.inMemory[c]
	for id := from.first; id < from.end; id++ {
		l := s.labels.at(id)
		if !l.open.Has(c) || !l.linked(links) {
			continue
		}
		dual := s.visits[c] + s.arc[l.last][c]
		if l.Cost+dual+ahead.least >= s.cutoff {
			continue
		}
		paired := l.cuts.And(inBase)
		dual += s.penalty(paired)
		for i := range hops[l.place] {
			h := &hops[l.place][i]
			arrived, time, ok := s.drive(l, h, c, dual)
			if !ok || !s.promising(arrived, ahead) {
				continue
			}
			seen := l.seen.And(s.recalls[c]).With(c)
			s.offer(t, &label{
				Label: arrived, stations: l.stations | h.Watched&s.watched, open: s.allowed.Minus(seen), seen: seen,
				cuts: l.cuts.And(inMemory).Or(inBase).Minus(paired), dual: l.dual + dual, time: time,
				parent: id, place: int16(c), last: int16(c), hop: int32(i),
			})
		}
		if !s.proceeds(ctx, t) {
			return
		}
	}
}

// toStation extends some labels of one load to a station.
func (s *labelling) toStation(ctx context.Context, t *target, from layer, to int) {
	ahead, hops, links := &s.outlook(from.load)[to], s.hops[to], s.onto(to)
	for id := from.first; id < from.end; id++ {
		l := s.labels.at(id)
		if !l.linked(links) || l.Cost+ahead.least >= s.cutoff || l.stations&s.marks[to] != 0 {
			continue
		}
		for i := range hops[l.place] {
			h := &hops[l.place][i]
			arrived, time, ok := s.drive(l, h, to, 0)
			if ok {
				arrived, ok = arrived.Stop(s.premiums[to], 0, s.kind.Room)
			}
			if !ok || !s.promising(arrived, ahead) {
				continue
			}
			next := *l
			next.Label, next.time, next.stations = arrived, time, l.stations|h.Watched&s.watched|s.marks[to]
			next.parent, next.place, next.hop = id, int16(to), int32(i)
			if s.links != nil {
				next.link = s.links.Index(int(l.place), to)
			}
			s.offer(t, &next)
		}
		if !s.proceeds(ctx, t) {
			return
		}
	}
}

// toDepot ends the route of the next label to be made, in its cheapest way.
func (s *labelling) toDepot(t *target, l *label) {
	if !l.open.Has(0) || !l.linked(s.onto(0)) {
		return
	}
	dual, best, hops := s.arc[l.last][0], ending{label: none, value: s.cutoff}, s.hops[0][l.place]
	for i := range hops {
		if home, _, ok := s.drive(l, &hops[i], 0, dual); ok {
			if value, ok := fuel.Join(home, s.ends[1-s.dir], s.kind.Room); ok && value < best.value {
				best = ending{int32(len(t.made)), int32(i), value, value - l.dual - dual}
			}
		}
	}
	if best.label != none {
		t.endings = append(t.endings, best)
	}
}
