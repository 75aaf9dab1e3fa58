package pricing

import (
	"slices"

	"github.com/vrpfss/vrpfss/internal/label/fuel"
)

// arrival is a label that has reached a station, and has yet to stop there. It
// remembers no customer, so there are few.
//
// A coarse labelling's bounds need them. Its labels at a station have all bought fuel
// there, and so do not bound a route that buys none.
type arrival struct {
	fuel.Label
	stations Set
	fresh    bool // it is not in the bounds yet
}

// arrive keeps a label among a station's arrivals, unless they cover it.
func (s *labelling) arrive(station int, l fuel.Label, stations Set) {
	known := s.arrivals[station]
	for i := range known {
		if a := &known[i]; a.Cost <= l.Cost+tie && a.Top() >= l.Fuel && a.stations.Minus(stations).Empty() && !l.Trim(&a.Label, true) {
			return
		}
	}
	kept := known[:0]
	for _, a := range known {
		if !stations.Minus(a.stations).Empty() || a.Trim(&l, true) {
			kept = append(kept, a)
		}
	}
	at := 0
	for at < len(kept) && kept[at].Cost < l.Cost {
		at++
	}
	s.arrivals[station] = slices.Insert(kept, at, arrival{l, stations, true})
}

// recordArrivals puts a layer's arrivals in the bounds.
func (s *labelling) recordArrivals(load float64) {
	cells := s.target().at(load)
	for _, v := range s.stops {
		for i := range s.arrivals[v] {
			if a := &s.arrivals[v][i]; a.fresh {
				r := rest{Label: a.Label, stations: a.stations, open: Below(s.sites)}
				r.Cost -= s.perStop
				cells[v].rests, a.fresh = append(cells[v].rests, r), false
				s.held++
			}
		}
	}
}
