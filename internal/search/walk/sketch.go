package walk

import (
	"slices"

	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/label/fuel"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/route"
	"github.com/vrpfss/vrpfss/internal/segment"
)

// draft is a route's stops, and what they come to.
type draft struct {
	stops []node // customers and stations, without the ends
	// waypoints holds the indices of the stations that are only driven through.
	waypoints []int
	load      segment.Load // in the first dimension
	customers int
	// missing is the fuel that it lacks, excess its overload, and dual the sum of its
	// customers' duals.
	cost, missing, excess, dual float64
}

func (d *draft) assign(other *draft) {
	stops, waypoints := d.stops[:0], d.waypoints[:0]
	stops, waypoints = append(stops, other.stops...), append(waypoints, other.waypoints...)
	*d = *other
	d.stops, d.waypoints = stops, waypoints
}

// sketch is a route with a forward and a backward fuel label on each leg, which cost
// any change to one leg in constant time. They are to fuel what segments are to load
// and time: exact for some vehicles, and for the others only a guide to the labeller.
type sketch struct {
	draft
	accepted draft // as it stands in the plan
	changed  bool

	net     *network.Network
	vehicle *route.Vehicle
	kind    *network.Kind
	profile *label.Profile
	tariff  fuel.Tariff
	noRoad  float64

	// Leg i leads to stops[i], or to the end. ahead[i] is the label at its start, and
	// behind[i] the backward label at its end. They hold if labelled is true.
	labelled      bool
	legs          []float64
	ahead, behind []fuel.Label
	// On a timed vehicle, before and after are the duration segments like those.
	before, after []segment.Time
	// value is the cost by the labels, with their shortfall bought at the price of shortage.
	value, shortfall, shortage float64
	burn, perDistance          float64
}

func newSketch(m *route.Model, v *route.Vehicle, p *label.Profile, stops []node) sketch {
	return sketch{draft: draft{stops: stops}, net: v.Kind.Roads, vehicle: v, kind: v.Kind, profile: p, tariff: fuel.NewTariff(v.Kind), noRoad: m.NoRoad}
}

// distance returns that from a to b, or a very long one if there is no road.
func (s *sketch) distance(a, b node) float64 {
	if d := s.profile.Shortest(a, b); d < s.noRoad {
		return d
	}
	return s.noRoad
}

// exact reports whether the labels know every rule of the vehicle.
func (s *sketch) exact() bool {
	k := s.kind
	return !s.vehicle.Clocked && !k.Limited() && k.MinPurchase == 0 && k.LoadConsumption == 0 && k.Initial >= 0 && k.To != network.Nowhere
}

func (s *sketch) inUse() bool { return s.customers > 0 || s.kind.MustUse }

// touch notes that the stops have changed.
func (s *sketch) touch() { s.changed, s.labelled, s.waypoints = true, false, s.waypoints[:0] }

// insert puts a stop on a leg.
func (s *sketch) insert(leg int, v node) {
	s.stops = append(s.stops, v)
	copy(s.stops[leg+1:], s.stops[leg:])
	s.stops[leg] = v
	s.touch()
}

// ends returns the places at the start and the end of a leg.
func (s *sketch) ends(leg int) (a, b node) {
	a, b = s.kind.From, s.kind.To
	if leg > 0 {
		a = s.stops[leg-1]
	}
	if leg < len(s.stops) {
		b = s.stops[leg]
	}
	return a, b
}

// update labels the sketch, unless its labels hold at this price of missing fuel.
func (s *sketch) update(shortage float64) {
	if !s.labelled || (s.shortfall > 0 && s.shortage != shortage) {
		s.label(shortage)
	}
	s.shortage = shortage
}

// label works out the labels, with missing fuel at a price. It takes the load to be even.
func (s *sketch) label(shortage float64) {
	n := len(s.stops)
	s.labelled, s.shortage, s.shortfall, s.burn = true, shortage, 0, s.kind.Burn(s.load.Peak/2)
	s.perDistance = s.tariff.PerDistance(s.burn) + s.kind.CostPerTime*s.net.Pace()
	s.legs, s.ahead, s.behind = slices.Grow(s.legs[:0], n+1)[:n+1], slices.Grow(s.ahead[:0], n+1)[:n+1], slices.Grow(s.behind[:0], n+1)[:n+1]

	l := s.tariff.First()
	for i := range s.legs {
		s.legs[i], s.ahead[i] = s.distance(s.ends(i)), l
		short := s.legs[i]*s.burn - l.Top()
		if i == n {
			short += s.kind.Final
		}
		if short > network.Slack {
			s.shortfall += short
		}
		l = s.drive(l, s.legs[i])
		if i < n && s.net.IsStation(s.stops[i]) {
			l = s.stopAt(l, i)
		}
	}

	l = s.tariff.Last()
	for i := n; i > 0; i-- {
		s.behind[i] = l
		l = s.drive(l, s.legs[i])
		if s.net.IsStation(s.stops[i-1]) {
			l = s.stopAt(l, i-1)
		}
	}
	s.behind[0] = l
	s.value = s.join(s.ahead[0], s.legs[0], &l)
	if s.kind.Timed {
		s.schedule()
	}
}

func (s *sketch) schedule() {
	n := len(s.stops)
	s.before, s.after = append(s.before[:0], s.kind.Leaving), slices.Grow(s.after[:0], n+1)[:n+1]
	for i, v := range s.stops {
		a, _ := s.ends(i)
		s.before = append(s.before, s.before[i].Concat(s.net.Duration(a, v, s.legs[i]), s.net.Time(v)))
	}
	s.after[n] = s.kind.Available
	for i, v := range slices.Backward(s.stops) {
		_, b := s.ends(i + 1)
		s.after[i] = s.net.Time(v).Concat(s.net.Duration(v, b, s.legs[i+1]), s.after[i+1])
	}
}

// onTime reports whether a labelled sketch would be with one more stop on a leg.
func (s *sketch) onTime(leg int, v node) bool {
	if !s.kind.Timed {
		return true
	}
	a, b := s.ends(leg)
	there := s.before[leg].Concat(s.net.Road(a, v).Duration, s.net.Time(v))
	return there.Concat(s.net.Road(v, b).Duration, s.after[leg]).OnTime(s.kind.Longest)
}

// drive is [fuel.Label.Drive], with any fuel that is missing bought on the road.
func (s *sketch) drive(l fuel.Label, distance float64) fuel.Label {
	l, ok := l.Drive(distance*s.burn, distance*s.perDistance)
	if !ok {
		l.Cost, l.Extra = l.Cost+(l.Price-s.shortage)*l.Extra, 0
	}
	return l
}

// stopAt visits one of the sketch's own stations.
func (s *sketch) stopAt(l fuel.Label, index int) fuel.Label {
	if slices.Contains(s.waypoints, index) {
		l.Cost += s.tariff.PerStop(s.stops[index], s.kind.CostPerTime)
		return l
	}
	return s.stop(l, s.stops[index])
}

func (s *sketch) stop(l fuel.Label, station node) fuel.Label {
	l, _ = l.Stop(s.tariff.Premium(station), 0, s.kind.Room)
	l.Cost += s.tariff.PerStop(station, s.kind.CostPerTime)
	return l
}

// join returns the value of the route on which a label drives on to meet a backward one.
func (s *sketch) join(l fuel.Label, distance float64, rest *fuel.Label) float64 {
	l = s.drive(l, distance)
	cost, ok := fuel.Join(l, *rest, s.kind.Room)
	if !ok {
		cost += (s.shortage - max(l.Price, rest.Price)) * (s.kind.Room - l.Top() - rest.Top())
	}
	return cost
}
