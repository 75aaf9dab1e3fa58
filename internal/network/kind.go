package network

import (
	"math"
	"reflect"
	"slices"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/schedule"
	"github.com/vrpfss/vrpfss/internal/segment"
)

// Kind is a kind of vehicle. Its fuel levels count from the reserve up.
type Kind struct {
	// Vehicle is the kind as given, for the fields that have no default.
	*vrpfss.Vehicle
	Index int

	// Fleet is how many routes the kind may drive. An unlimited kind has one
	// for each customer.
	Fleet int
	// From and To are the ends of its routes. To is Nowhere on an open route.
	From, To Node
	// Limit is the capacity in each of the network's dimensions, or +Inf.
	Limit []float64
	// Reloads are the depots where it may reload. The three limits are on one route, and
	// are the highest value if there is none.
	Reloads                    []Node
	MostReloads, MostCustomers int
	Farthest                   float64
	// Roads is the network at the kind's speed, with its prices and its times to fill.
	Roads *Network

	// Room is the usable part of the tank.
	Room float64
	// Initial is the fuel on leaving, which is negative below the reserve.
	// Final is the least fuel on finishing.
	Initial, Final float64

	// Available is the shift, as a segment of no duration, and Leaving the part of it in
	// which the route may begin.
	Available, Leaving segment.Time
	// LastDeparture is the latest that is of any use.
	LastDeparture float64
	// Longest is the longest duration, or +Inf.
	Longest float64
	// Timed is true if the clock can rule out a route or make it wait. If not,
	// time is only a cost, in proportion to driving and service.
	Timed bool
	// Fills is true if filling takes time, and that can rule out a route or add to its cost.
	Fills bool
	// Duty is nil unless its routes take a scheduler.
	Duty *schedule.Rules
	// Assignment is nil unless it costs something to move a customer to another vehicle.
	Assignment *Assignment
}

// Burn returns the fuel used per unit of distance with this weight on board.
func (k *Kind) Burn(weight float64) float64 { return k.Consumption + k.LoadConsumption*weight }

// Limited reports whether the kind has a longest distance.
func (k *Kind) Limited() bool { return k.Farthest <= math.MaxFloat64 }

// Leave returns the duration segment of leaving with goods that are released at some time.
func (k *Kind) Leave(release float64) segment.Time {
	if release <= k.Leaving.Earliest {
		return k.Leaving
	}
	return segment.Time{Earliest: release, Latest: math.Inf(1)}.Concat(0, k.Leaving)
}

// Classes groups the kinds that differ in nothing but their IDs and their numbers,
// as when a service lists each of its trucks.
func (n *Network) Classes() (classes [][]*Kind) {
	named := make([][]Node, len(n.Kinds)) // the customers that name each kind
	for customer, kinds := range n.allowed {
		for _, k := range kinds {
			named[k] = append(named[k], Node(customer))
		}
	}
	anonymous := func(k *Kind) vrpfss.Vehicle {
		v := *k.Vehicle
		v.ID, v.Count, v.Unlimited, v.Start, v.End = "", 0, false, "", ""
		return v
	}
	type outline struct {
		from, to               Node
		initial, burn, charges float64
		available              segment.Time
		route                  int
	}
	similar := make(map[outline][]int) // so that few are compared whole
	for i := range n.Kinds {
		k := &n.Kinds[i]
		key := outline{k.From, k.To, k.Initial, k.Burn(1), k.FixedCost + k.CostPerDistance, k.Available, valueOr(k.Assignment, Assignment{}).Route}
		at := slices.IndexFunc(similar[key], func(class int) bool {
			other := classes[class][0]
			return slices.Equal(k.Limit, other.Limit) && slices.Equal(named[k.listed()], named[other.listed()]) && reflect.DeepEqual(anonymous(k), anonymous(other))
		})
		if at < 0 {
			similar[key], classes = append(similar[key], len(classes)), append(classes, []*Kind{k})
		} else {
			classes[similar[key][at]] = append(classes[similar[key][at]], k)
		}
	}
	return classes
}

func (n *Network) indexKinds() {
	p, windows := n.Problem, n.Uses(Windows) || n.Uses(CustomerOpenings) || n.Uses(Releases)
	depots := map[string]Node{"": 1}
	for i, d := range p.Depots {
		depots[d.ID] = Node(1 + i)
	}
	n.Kinds = make([]Kind, len(p.Vehicles))
	for i := range p.Vehicles {
		v := &p.Vehicles[i]
		k := Kind{
			Vehicle: v, Index: i,
			Fleet:     max(v.Count, 1),
			From:      depots[v.Start],
			Limit:     slices.Repeat([]float64{math.Inf(1)}, n.Dimensions),
			Room:      v.Tank - v.Reserve,
			Initial:   valueOr(v.StartFuel, v.Tank) - v.Reserve,
			Final:     max(0, valueOr(v.EndFuel, 0)-v.Reserve),
			Available: segment.Anytime(0),
			Longest:   valueOr(v.MaxDuration, math.Inf(1)),
			Timed:     windows || v.Shift != nil || v.MaxDuration != nil || v.LatestDeparture != nil,

			MostReloads: valueOr(v.MaxReloads, math.MaxInt), MostCustomers: valueOr(v.MaxCustomers, math.MaxInt),
			Farthest: valueOr(v.MaxDistance, math.Inf(1)),
		}
		copy(k.Limit, v.Capacity)
		if v.Unlimited {
			k.Fleet = len(p.Customers)
		}
		switch {
		case v.Open:
			k.To = Nowhere
		case v.End == "":
			k.To = k.From
		default:
			k.To = depots[v.End]
		}
		if s := v.Shift; s != nil {
			if k.Available.Earliest = s.Open; s.Close < vrpfss.MaxMagnitude { // which stands for no end
				k.Available.Latest = s.Close
			}
		}
		k.Leaving = k.Available
		k.Leaving.Latest = min(k.Leaving.Latest, valueOr(v.LatestDeparture, math.Inf(1)))
		if k.LastDeparture = k.Leaving.Earliest; windows {
			k.LastDeparture = k.Leaving.Latest
		}
		for _, id := range v.ReloadAt {
			if k.MostReloads > 0 && !slices.Contains(k.Reloads, depots[id]) {
				k.Reloads = append(k.Reloads, depots[id])
			}
		}
		if k.Reloads == nil {
			k.MostReloads = 0
		}
		n.Kinds[i] = k
	}
}
