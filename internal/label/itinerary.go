package label

import (
	"math"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/schedule"
	"github.com/vrpfss/vrpfss/internal/segment"
)

// Itinerary is a route as solvers hand it on: its decisions, and its cost. Nothing
// changes its slices once it is made.
type Itinerary struct {
	Kind *network.Kind
	// Nodes is the path from Kind.From to Kind.To, through customers, stations and reloads.
	Nodes []network.Node
	// Buy is the fuel bought at each node. It is nil until the amounts are chosen.
	Buy []float64
	// Cost is the route's whole cost.
	Cost float64
}

// None returns the itinerary that stands for no way to drive: it has no nodes, and
// costs +Inf.
func None(k *network.Kind) Itinerary { return Itinerary{Kind: k, Cost: math.Inf(1)} }

// Found reports whether the itinerary has a path.
func (it Itinerary) Found() bool { return it.Nodes != nil }

// Cheaper returns b if it is found and costs less than a, and otherwise a.
func Cheaper(a, b Itinerary) Itinerary {
	if b.Found() && (!a.Found() || b.Cost < a.Cost-tie*(1+math.Abs(a.Cost))) {
		return b
	}
	return a
}

// Unused returns how many vehicles of each kind have none of the routes.
func Unused(net *network.Network, routes []Itinerary) []int {
	unused := make([]int, len(net.Kinds))
	for i := range net.Kinds {
		unused[i] = net.Kinds[i].Fleet
	}
	for _, r := range routes {
		unused[r.Kind.Index]--
	}
	return unused
}

// Unserved returns the customers that are on none of the routes.
func Unserved(net *network.Network, routes []Itinerary) (customers []network.Node) {
	served := make([]bool, net.FirstStation)
	for _, r := range routes {
		for _, v := range r.Nodes {
			if net.IsCustomer(v) {
				served[v] = true
			}
		}
	}
	for c := net.FirstCustomer; c < net.FirstStation; c++ {
		if !served[c] {
			customers = append(customers, c)
		}
	}
	return customers
}

// Timetable is every figure that follows from an itinerary.
type Timetable struct {
	Visits             []Visit // by node
	Distance, Duration float64
	Costs              vrpfss.Costs
}

// Visit is the figures at one node of an itinerary.
type Visit struct {
	Distance, Fuel float64   // on arrival; the fuel counts from empty
	Load           []float64 // on leaving
	Filling        float64   // the time that the purchase takes
	schedule.Times
}

// Timetable drives an itinerary that has its amounts.
func (it Itinerary) Timetable(net *network.Network) Timetable {
	k, path := it.Kind, it.Nodes
	t := Timetable{Visits: make([]Visit, len(path))}
	for dim := range net.Dimensions {
		for i, load := range append(net.Aboard(nil, k, path, dim), 0) {
			t.Visits[i].Load = append(t.Visits[i].Load, load)
		}
	}

	filling := it.filling(net)
	times, level := it.times(net, filling), k.Initial
	for i, v := range path {
		var r road
		if i > 0 {
			r = k.Roads.Road(path[i-1], v)
			level -= r.Distance * k.Burn(t.Visits[i-1].Load[0])
		}
		t.Distance += r.Distance
		at := &t.Visits[i]
		at.Distance, at.Fuel, at.Filling, at.Times = t.Distance, max(0, level+k.Reserve), filling[i], times[i]
		level += it.Buy[i]
		if net.IsStation(v) {
			t.Costs.Purchases += it.Buy[i] * k.Roads.Price(v)
			t.Costs.Stops += k.StopCost
		}
	}
	t.Duration = times[len(path)-1].Departure - times[0].Departure
	if k.FuelValue > 0 { // or a fuller tank shows as −0
		t.Costs.Tank = k.FuelValue * (k.Initial - level)
	}
	t.Costs.Distance, t.Costs.Time, t.Costs.Fixed = k.CostPerDistance*t.Distance, k.CostPerTime*t.Duration, k.FixedCost
	return t
}

// filling returns the time that the purchase at each node takes. With no amounts that is none.
func (it Itinerary) filling(net *network.Network) []float64 {
	k, path := it.Kind, it.Nodes
	times, burns, level := make([]float64, len(path)), net.Burns(nil, k, path), k.Initial
	for i := 1; i < len(it.Buy); i++ {
		if level -= burns[i-1] * net.Distance(path[i-1], path[i]); net.IsStation(path[i]) {
			times[i] = k.Roads.Filling(path[i], level, it.Buy[i])
		}
		level += it.Buy[i]
	}
	return times
}

// TimeForFuel returns how long the itinerary would drive with no stop, and the time that its stops add.
func (it Itinerary) TimeForFuel(net *network.Network) (driving, stops float64) {
	if !it.Found() {
		return 0, 0
	}
	roads, site, filling := it.Kind.Roads, it.Nodes[0], it.filling(net)
	for i, v := range it.Nodes[1:] {
		if stops += roads.Road(it.Nodes[i], v).Duration; net.IsStation(v) {
			stops += net.Service(v) + filling[i+1]
		} else {
			driving, site = driving+roads.Road(site, v).Duration, v
		}
	}
	return driving, stops - driving
}

// Times returns when things happen at each node. A path that has no schedule gets no pauses.
func (it Itinerary) Times(net *network.Network) []schedule.Times {
	return it.times(net, it.filling(net))
}

func (it Itinerary) times(net *network.Network, filling []float64) []schedule.Times {
	k, path := it.Kind, it.Nodes
	if k.Duty != nil {
		agenda := net.DirectAgenda(k, path)
		for i, time := range filling {
			if time > 0 {
				net.Fill(&agenda[i], path[i], time)
			}
		}
		if times := new(schedule.Scheduler).Timetable(k.Duty, agenda); times != nil {
			return times
		}
	}
	visits := net.Visits(nil, k, path)
	for i, time := range filling {
		visits[i].Duration += time
	}
	times, departure := make([]schedule.Times, len(path)), net.Departure(k, path, visits)
	clock := segment.Time{Earliest: departure, Latest: departure}
	for i, visit := range visits {
		drive := 0.0
		if i > 0 {
			drive = k.Roads.Road(path[i-1], path[i]).Duration
		}
		after := clock.Concat(drive, visit)
		times[i].Arrival, times[i].Departure = clock.Finish()+drive, after.Finish()
		if wait := after.Duration - clock.Duration - drive - visit.Duration; wait > slack {
			times[i].Wait = wait
		}
		clock = after
	}
	return times
}
