package pricing

import (
	"context"

	"github.com/vrpfss/vrpfss/internal/label/fuel"
	"github.com/vrpfss/vrpfss/internal/proof/chain"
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

// repeatsOn reports whether a hop and the place at its end would repeat a watched station.
func (s *labelling) repeatsOn(l *label, h *chain.Hop, to int) bool {
	return h.Watched&s.watched&(l.stations|s.marks[to]) != 0
}

// keepsTime takes a label's clock along a hop and through the visit at its end, and charges for that. It
// reports whether the label is on time.
func (s *labelling) keepsTime(l *label, h *chain.Hop, to int) bool {
	before := l.time.Duration
	l.time = l.time.Concat(h.Duration, s.clock.visits[to])
	l.Cost += s.clock.wage * (l.time.Duration - before)
	return l.time.OnTime(s.kind.Longest)
}

// toCustomer extends a layer's labels to a customer.
func (s *labelling) toCustomer(ctx context.Context, t *target, from layer, c int) {
	ahead, hops, links := &s.outlook(from.load)[c], s.hops[c], s.onto(c)
	inBase, inMemory := s.inBase[c].And(s.counted), s.inMemory[c]
	fee, recalls, next := s.fees[c], s.recalls[c], label{place: int16(c), last: int16(c)}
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
			arrived, ok := l.Drive(h.Burn, dual+s.scale*h.Cost+fee)
			if !ok || s.repeatsOn(l, h, c) || (s.bounds != nil && !s.promising(arrived, ahead)) {
				continue
			}
			next.Label, next.stations, next.time = arrived, l.stations|h.Watched&s.watched, l.time
			if s.timed && !s.keepsTime(&next, h, c) {
				continue
			}
			next.seen = l.seen.And(recalls).With(c)
			next.open, next.cuts = s.available.Minus(next.seen), l.cuts.And(inMemory).Or(inBase).Minus(paired)
			next.dual, next.parent, next.hop = l.dual+dual, id, int32(i)
			s.offer(t, &next)
		}
		if !s.proceeds(ctx, t) {
			return
		}
	}
}

// toStation extends some labels of one load to a station.
func (s *labelling) toStation(ctx context.Context, t *target, from layer, to int) {
	ahead, hops, links := &s.outlook(from.load)[to], s.hops[to], s.onto(to)
	fee, premium, mark, room := s.fees[to], s.premiums[to], s.marks[to], s.kind.Room
	for id := from.first; id < from.end; id++ {
		l := s.labels.at(id)
		if !l.linked(links) || l.Cost+ahead.least >= s.cutoff || l.stations&mark != 0 {
			continue
		}
		for i := range hops[l.place] {
			h := &hops[l.place][i]
			arrived, ok := l.Drive(h.Burn, s.scale*h.Cost+fee)
			if !ok || s.repeatsOn(l, h, to) {
				continue
			}
			if arrived, _ = arrived.Stop(premium, 0, room); s.bounds != nil && !s.promising(arrived, ahead) {
				continue
			}
			next := *l
			next.Label, next.stations = arrived, l.stations|h.Watched&s.watched|mark
			if s.timed && !s.keepsTime(&next, h, to) {
				continue
			}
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
		h, home, ok := &hops[i], *l, false
		if home.Label, ok = l.Drive(h.Burn, dual+s.scale*h.Cost); !ok || s.repeatsOn(l, h, 0) || (s.timed && !s.keepsTime(&home, h, 0)) {
			continue
		}
		if value, ok := fuel.Join(home.Label, s.ends[1-s.dir], s.kind.Room); ok && value < best.value {
			best = ending{int32(len(t.made)), int32(i), value, value - l.dual - dual}
		}
	}
	if best.label != none {
		t.endings = append(t.endings, best)
	}
}
