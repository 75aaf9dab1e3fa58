package bound

import (
	"math"

	"github.com/vrpfss/vrpfss/internal/network"
)

// truck is a class of vehicles, without the rules that can only make its routes dearer.
type truck struct {
	kind *network.Kind
	// count is the most routes of the class, and forced how many of them may serve nobody.
	count, forced float64
	// perDistance includes the wage for driving, and perStop that for the quickest stop.
	perDistance, perStop float64
	// Levels count from the lowest that a route can have.
	room, initial, final float64
}

func newTrucks(net *network.Network) (trucks []*truck) {
	for _, class := range net.Classes() {
		k := class[0]
		below := min(0, k.Initial)
		t := &truck{kind: k, perDistance: k.CostPerDistance, room: k.Room - below, initial: k.Initial - below, final: k.Final}
		for _, member := range class {
			t.count += float64(member.Fleet)
		}
		if k.MustUse {
			t.forced = t.count
		}
		t.count, t.perStop = min(t.count, float64(net.Customers())), k.StopCost
		if k.CostPerTime > 0 {
			t.perDistance += k.CostPerTime * leastPace(k.Roads)
			t.perStop += k.CostPerTime * leastService(k.Roads)
		}
		trucks = append(trucks, t)
	}
	return trucks
}

// leastPace returns the least time that a unit of distance takes on any road.
func leastPace(net *network.Network) float64 {
	if net.Problem.Travel.Durations == nil {
		return net.Pace()
	}
	pace := math.MaxFloat64
	for a := network.Node(1); a < net.Len; a++ {
		for b := network.Node(1); b < net.Len; b++ {
			if road := net.Road(a, b); a != b && road.Exists() && road.Distance > 0 {
				pace = min(pace, road.Duration/road.Distance)
			}
		}
	}
	if pace == math.MaxFloat64 {
		return 0
	}
	return pace
}

func leastService(net *network.Network) (least float64) {
	for i, s := range net.Sellers {
		if i == 0 || net.Service(s) < least {
			least = net.Service(s)
		}
	}
	return least
}

// tail is where a way begins: with any level up to most, valued at price.
type tail struct{ price, most float64 }

// head is where it ends: with any level from least, valued at price.
type head struct{ price, least float64 }

// start is the tail at the depot. Its fuel is paid for in [truck.outlay].
func (t *truck) start() tail { return tail{0, t.initial} }

func (t *truck) end() head { return head{t.kind.FuelValue, t.final} }

// outlay is what a route costs before it moves.
func (t *truck) outlay() float64 { return t.kind.FixedCost + t.kind.FuelValue*t.initial }

// link returns the least that a way costs if it buys no fuel cheaper than both its ends value it,
// with the fuel at its ends counted in. All of it is then worth the higher of those two prices.
func (t *truck) link(from tail, to head, distance float64) float64 {
	if distance > math.MaxFloat64 {
		return distance
	}
	price, burn := max(from.price, to.price), t.kind.Consumption*distance
	cost := t.perDistance*distance + price*burn - (price-from.price)*from.most + (price-to.price)*to.least
	if short := burn + to.least - from.most; short > 0 && t.room > 0 && t.perStop > 0 {
		cost += t.perStop * math.Ceil((short-100*network.Slack)/t.room-1e-6)
	}
	return cost
}

// levels returns those at which [truck.link] begins and ends: how it changes with each end's price.
func (t *truck) levels(from tail, to head, distance float64) (leaving, arriving float64) {
	burn := t.kind.Consumption * distance
	if from.price < to.price {
		return from.most, from.most - burn
	}
	return to.least + burn, to.least
}

// idle returns the least that a route costs apart from its driving, with all fuel worth some price
// that no station undercuts.
func (t *truck) idle(price float64) float64 {
	gain := price - t.kind.FuelValue
	return t.outlay() - price*t.initial + min(gain*t.final, gain*t.room)
}

// lowestPrice is that price.
func (t *truck) lowestPrice() float64 {
	if t.kind.Roads.Sellers == nil {
		return t.kind.FuelValue
	}
	return t.kind.Roads.LowestPrice
}

// emptyRoutes returns what the vehicles that must be used can earn without serving anyone.
func emptyRoutes(trucks []*truck) (sum float64) {
	for _, t := range trucks {
		sum += t.forced * min(0, t.idle(t.lowestPrice()))
	}
	return sum
}
