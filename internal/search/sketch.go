package search

import (
	"cmp"
	"slices"

	"github.com/vrpfss/vrpfss/internal/label/fuel"
)

// sketch is a trail being rebuilt. Its labels price any change to one leg in
// constant time. They know no clock and no minimum purchase, and take the load
// to be even, so they only steer: [walker.drive] decides.
type sketch struct {
	trail
	changed bool
	// Leg i leads to stops[i], or to the end. ahead[i] is the label at its start,
	// and behind[i] the backward label at its end. They hold if drawn is true.
	drawn         bool
	legs          []float64
	ahead, behind []fuel.Label
	// value is the cost with any missing fuel bought at the price of scarce.
	value, scarce     float64
	lacks             bool
	burn, perDistance float64
}

// ends returns the places at the start and the end of a leg.
func (s *sketch) ends(leg int) (a, b node) {
	if a, b = s.kind.From, s.kind.To; leg > 0 {
		a = s.stops[leg-1]
	}
	if leg < len(s.stops) {
		b = s.stops[leg]
	}
	return a, b
}

// update draws a sketch, unless its labels hold at this price of missing fuel.
func (k *walker) update(s *sketch, scarce float64) {
	if !s.drawn || (s.lacks && s.scarce != scarce) {
		k.draw(s, scarce)
	}
	s.scarce = scarce
}

// draw works out a sketch's labels, with missing fuel at a price.
func (k *walker) draw(s *sketch, scarce float64) {
	of, chart, n := s.kind, s.kind.chart, len(s.stops)
	s.drawn, s.scarce, s.lacks, s.burn = true, scarce, false, of.Burn(s.weight/2)
	s.perDistance = chart.PerDistance(s.burn) + of.CostPerTime*k.net.Pace()
	s.legs, s.ahead, s.behind = s.legs[:0], s.ahead[:0], slices.Grow(s.behind[:0], n+1)[:n+1]

	l, at := chart.First(), of.From
	for i := 0; ; i++ {
		v := of.To
		if i < n {
			v = s.stops[i]
		}
		leg := min(chart.Shortest(at, v), k.noRoad)
		s.legs, s.ahead, at = append(s.legs, leg), append(s.ahead, l), v
		s.lacks = s.lacks || leg*s.burn > l.Top()+slack
		if l = s.drive(l, leg); i == n {
			break
		} else if k.net.IsStation(v) {
			l = s.stop(l, v)
		}
	}
	s.lacks = s.lacks || l.Top() < of.Final-slack

	l = chart.Last()
	for i := n; i > 0; i-- {
		s.behind[i] = l
		if l = s.drive(l, s.legs[i]); k.net.IsStation(s.stops[i-1]) {
			l = s.stop(l, s.stops[i-1])
		}
	}
	s.behind[0] = l
	s.value = s.join(s.ahead[0], s.legs[0], &l)
}

func (s *sketch) drive(l fuel.Label, distance float64) fuel.Label {
	l, ok := l.Drive(distance*s.burn, distance*s.perDistance)
	if !ok {
		l.Cost, l.Extra = l.Cost+(l.Price-s.scarce)*l.Extra, 0
	}
	return l
}

func (s *sketch) stop(l fuel.Label, station node) fuel.Label {
	l, _ = l.Stop(s.kind.chart.Premium(station), 0, s.kind.Room)
	l.Cost += s.kind.chart.PerStop(station)
	return l
}

// join returns the value of the trail on which a label drives on to meet a backward one.
func (s *sketch) join(l fuel.Label, distance float64, rest *fuel.Label) float64 {
	l = s.drive(l, distance)
	cost, ok := fuel.Join(l, *rest, s.kind.Room)
	if !ok {
		cost += (s.scarce - max(l.Price, rest.Price)) * (s.kind.Room - l.Top() - rest.Top())
	}
	return cost
}

// chooseStations adds and drops stations, the best change first, until none pays.
func (k *walker) chooseStations(s *sketch, scarce float64) {
	once := k.net.Problem.StationOncePerRoute
	for range 2*len(s.stops) + 8 {
		k.update(s, scarce)
		best, at, station := s.value-tie*k.scale, -1, node(-1)
		for i, v := range s.stops {
			if !k.net.IsStation(v) {
				continue
			}
			a, _ := s.ends(i)
			_, b := s.ends(i + 1)
			// A stop that changes nothing goes too.
			if value := s.join(s.ahead[i], min(s.kind.chart.Shortest(a, b), k.noRoad), &s.behind[i+1]) - 2*tie*k.scale; value < best {
				best, at = value, i
			}
		}
		best -= 2 * tie * k.scale
		for i := range s.legs {
			// A station that adds no range has to undercut one of its neighbours.
			dearest := max(s.ahead[i].Price, s.behind[i].Price)
			if s.lacks {
				dearest = max(dearest, scarce)
			}
			a, b := s.ends(i)
			for _, o := range k.optionsOn(s.kind, a, b) {
				if o.premium >= dearest {
					break
				}
				value := s.join(s.stop(s.drive(s.ahead[i], o.in), o.station), o.out, &s.behind[i])
				if value < best && (!once || !slices.Contains(s.stops, o.station)) {
					best, at, station = value, i, o.station
				}
			}
		}
		switch {
		case at < 0:
			return
		case station < 0:
			s.stops = slices.Delete(s.stops, at, at+1)
		default:
			s.stops = insertAt(s.stops, at, station)
		}
		s.drawn = false
	}
}

// option is a station on a leg.
type option struct {
	station          node
	premium, in, out float64
}

// maxOptions bounds the legs whose options a walker remembers.
const maxOptions = 200_000

// optionsOn returns, cheapest first, the stations around a leg's ends that no
// other beats on price and on both distances.
func (k *walker) optionsOn(of *kind, a, b node) []option {
	key := uint64(of.Index)<<48 | uint64(a)<<24 | uint64(b)
	options, known := k.options[key]
	if known {
		return options
	}
	var all []option
	for _, s := range slices.Concat(k.stationsAround(of, a), k.stationsAround(of, b)) {
		if o := (option{s, of.chart.Premium(s), of.chart.Shortest(a, s), of.chart.Shortest(s, b)}); s != a && s != b && o.in+o.out < k.noRoad {
			all = append(all, o)
		}
	}
	slices.SortFunc(all, func(x, y option) int {
		return cmp.Or(cmp.Compare(x.premium, y.premium), cmp.Compare(x.station, y.station))
	})
	for _, o := range slices.Compact(all) {
		if !slices.ContainsFunc(options, func(r option) bool { return r.in <= o.in && r.out <= o.out }) {
			options = append(options, o)
		}
	}
	if len(k.options) == maxOptions {
		clear(k.options)
	}
	k.options[key] = options
	return options
}

func (k *walker) stationsAround(of *kind, v node) []node {
	if k.around[v] == nil {
		k.around[v] = append([]node{}, of.chart.Around(v)...)
	}
	return k.around[v]
}
