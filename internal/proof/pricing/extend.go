package pricing

import (
	"context"

	"github.com/vrpfss/vrpfss/internal/label/fuel"
)

// toCustomer extends a layer's labels to a customer.
func (s *labelling) toCustomer(ctx context.Context, from layer, c int) error {
	ahead := &s.outlook(from.load)[c]
	inBase, inMemory := s.inBase[c].And(s.counted), s.inMemory[c]
	for id := from.first; id < from.end; id++ {
		l := s.labels.at(id)
		dual := s.visits[c] + s.arc[l.last][c]
		if !l.open.Has(c) || l.Cost+dual+ahead.least >= s.cutoff {
			continue
		}
		paired := l.cuts.And(inBase)
		dual += s.penalty(paired)
		arrived, ok := s.drive(l, c, dual)
		if !ok || !s.promising(arrived, ahead) {
			continue
		}
		seen := l.seen.And(s.recalls[c]).With(c)
		s.offer(&label{
			Label: arrived, stations: l.stations, open: Below(s.sites).Minus(seen), seen: seen,
			cuts: l.cuts.And(inMemory).Or(inBase).Minus(paired), dual: l.dual + dual,
			parent: id, place: int16(c), last: int16(c), via: none,
		})
		if err := s.check(ctx); err != nil {
			return err
		}
	}
	return s.check(ctx)
}

// toStations extends a settled label to every station.
func (s *labelling) toStations(id int32, load float64) {
	l, outlook, room := s.labels.at(id), s.outlook(load), s.kind.Room
	shortcut := s.shortcut[s.dir]
	if l.via != none && (shortcut == nil || !shortcut[l.via][l.place]) {
		return
	}
	s.work += len(s.stops)
	distance := s.distance[l.place]
	for _, to := range s.stops {
		ahead := &outlook[to]
		if l.Cost+distance[to]*s.perDistance+ahead.least >= s.cutoff || to == int(l.place) || !l.stations.And(s.marks[to]).Empty() {
			continue
		}
		arrived, ok := s.drive(l, to, s.perStop)
		if !ok {
			continue
		}
		if s.coarse {
			s.arrive(to, arrived, l.stations)
		}
		if stopped, ok := arrived.Stop(s.premiums[to], 0, room); ok && s.promising(stopped, ahead) {
			s.offerStation(id, stopped, to, none)
		}
		// Completion bounds cover every way on from a station, so they need even the
		// labels that pass through for no reason.
		if s.coarse || ((s.heuristic || s.listing) && (shortcut == nil || !shortcut[l.place][to])) {
			continue
		}
		if passed, ok := arrived.Pass(s.premiums[to], 0, room); ok && s.promising(passed, ahead) {
			s.offerStation(id, passed, to, l.place)
		}
	}
}

func (s *labelling) offerStation(parent int32, state fuel.Label, station int, via int16) {
	l := *s.labels.at(parent)
	l.Label, l.stations = state, l.stations.Or(s.marks[station])
	l.parent, l.place, l.via = parent, int16(station), via
	s.offer(&l)
}

// toDepot ends the route of a settled label.
func (s *labelling) toDepot(id int32) {
	l := s.labels.at(id)
	if !l.open.Has(0) {
		return
	}
	dual := s.arc[l.last][0]
	if home, ok := s.drive(l, 0, dual); ok {
		if value, ok := fuel.Join(home, s.ends[1-s.dir], s.kind.Room); ok && value < s.cutoff {
			s.found = append(s.found, ending{id, value, value - l.dual - dual})
		}
	}
}
