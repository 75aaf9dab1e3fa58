package walk

import (
	"cmp"
	"slices"

	"github.com/vrpfss/vrpfss/internal/network"
)

// chooseStations adds and drops stations, the best change first, until none pays.
func (w *Walk) chooseStations(s *sketch, shortage float64) {
	for range 2*len(s.stops) + 8 {
		s.update(shortage)
		index, dropped := w.bestDrop(s)
		leg, station := w.bestAddition(s, min(dropped, s.value)-3*w.tie)
		switch {
		case leg >= 0:
			s.insert(leg, station)
		case index >= 0:
			s.stops = slices.Delete(s.stops, index, index+1)
			s.touch()
		default:
			return
		}
	}
}

// bestDrop returns the index of the station without which a sketch is cheapest, and
// that value. The index is −1 if each pays its way; one that changes nothing does not.
func (w *Walk) bestDrop(s *sketch) (index int, value float64) {
	index, value = -1, s.value+w.tie
	for i, v := range s.stops {
		if !w.net.IsStation(v) {
			continue
		}
		a, _ := s.ends(i)
		_, b := s.ends(i + 1)
		if without := s.join(s.ahead[i], s.distance(a, b), &s.behind[i+1]); without < value {
			index, value = i, without
		}
	}
	return index, value
}

// bestAddition returns the leg and the station with which a sketch is cheapest. The
// leg is −1 if none brings its value below the cutoff.
func (w *Walk) bestAddition(s *sketch, cutoff float64) (leg int, station node) {
	leg = -1
	for i := range s.legs {
		// A station that adds no range has to undercut one of its neighbours.
		dearest := max(s.ahead[i].Price, s.behind[i].Price)
		if s.shortfall > 0 {
			dearest = max(dearest, s.shortage)
		}
		for _, o := range w.optionsOn(s, i) {
			if o.premium >= dearest {
				break
			}
			value := s.join(s.stop(s.drive(s.ahead[i], o.in), o.station), o.out, &s.behind[i])
			if value < cutoff && s.onTime(i, o.station) && (!w.net.Problem.StationOncePerRoute || !slices.Contains(s.stops, o.station)) {
				cutoff, leg, station = value, i, o.station
			}
		}
	}
	return leg, station
}

// insertRandomStation puts a station on a random leg, for customers to gather around.
func (w *Walk) insertRandomStation(s *sketch) {
	leg := w.Rand.IntN(len(s.stops) + 1)
	options := w.optionsOn(s, leg)
	if len(options) == 0 {
		return
	}
	if o := options[w.Rand.IntN(1+w.Rand.IntN(len(options)))]; !slices.Contains(s.stops, o.station) {
		s.insert(leg, o.station)
	}
}

// option is a station on a leg.
type option struct {
	station          node
	premium, in, out float64
}

// legOptions is an entry of a walk's cache of options. Its key is never zero.
type legOptions struct {
	key     uint64
	options []option
}

// maxLegs bounds that cache, in which legs share an entry if there are more. It is prime.
const maxLegs = 262_139

// optionsOn returns, cheapest first, the stations around a leg's ends that no other
// beats on price and on both distances.
func (w *Walk) optionsOn(s *sketch, leg int) []option {
	a, b := s.ends(leg)
	nodes := uint64(w.net.Len)
	key := (w.profileID[s.vehicle.Index]*nodes+uint64(a))*nodes + uint64(b)
	entry := &w.options[key%maxLegs]
	if entry.key != key {
		*entry = legOptions{key, w.findOptions(s, a, b)}
	}
	return entry.options
}

func (w *Walk) findOptions(s *sketch, a, b node) (options []option) {
	if b == network.Nowhere { // an open route ends at a customer
		return nil
	}
	var all []option
	for _, station := range slices.Concat(w.stationsAround(s, a), w.stationsAround(s, b)) {
		o := option{station, s.tariff.Premium(station), s.distance(a, station), s.distance(station, b)}
		if station != a && station != b && o.in+o.out < s.noRoad {
			all = append(all, o)
		}
	}
	slices.SortFunc(all, func(x, y option) int {
		return cmp.Or(cmp.Compare(x.premium, y.premium), cmp.Compare(x.station, y.station))
	})
	for _, o := range all {
		if !slices.ContainsFunc(options, func(rival option) bool { return rival.in <= o.in && rival.out <= o.out }) {
			options = append(options, o)
		}
	}
	return options
}

func (w *Walk) stationsAround(s *sketch, v node) []node {
	key := w.profileID[s.vehicle.Index]<<48 | uint64(v)
	if w.around[key] == nil {
		if len(w.around) == maxLegs {
			clear(w.around)
		}
		w.around[key] = s.profile.Around(v)
	}
	return w.around[key]
}
