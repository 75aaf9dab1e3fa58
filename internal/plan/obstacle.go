package plan

import (
	"fmt"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/network"
)

// Obstacle is what keeps one kind of vehicle from driving a route, such as that for
// one customer alone. The zero value is none.
type Obstacle struct {
	Cause vrpfss.Cause
	// Proved is true if no route with more visits would do either.
	Proved bool
	// Reason words it for a dispatcher, on demand.
	Reason func() string

	by float64 // how far the rule is missed
}

// lessThan reports whether o is the easier obstacle to remove: a later test
// failed, or the same one by less.
func (o Obstacle) lessThan(other Obstacle) bool {
	order := []vrpfss.Cause{vrpfss.WrongVehicle, vrpfss.TooManyStops, vrpfss.TooHeavy, vrpfss.OffRoad, vrpfss.NoRoad, vrpfss.OutOfRange, vrpfss.TooFar, vrpfss.OutOfTime}
	if a, b := slices.Index(order, o.Cause), slices.Index(order, other.Cause); a != b {
		return a > b
	}
	return o.by < other.by
}

// easier returns the easier of two obstacles, either of which keeps one way from working.
// It is proved if both are.
func easier(a, b Obstacle) Obstacle {
	proved := a.Proved && b.Proved
	if b.lessThan(a) {
		a = b
	}
	a.Proved = proved
	return a
}

func obstacle(cause vrpfss.Cause, proved bool, by float64, format string, args ...any) Obstacle {
	return Obstacle{cause, proved, func() string { return fmt.Sprintf(format, args...) }, by}
}

// Screen returns the obstacle that quick tests of load, range, distance and time find to
// serving a customer, with the other end of its shipment.
func Screen(net *network.Network, p *label.Profile, k *network.Kind, customer network.Node) Obstacle {
	if o := tooMuch(net, k, customer); o.Cause != "" {
		return o
	}
	var inRange Obstacle
	for _, end := range [...]network.Node{customer, net.Partner(customer)} {
		if end != network.Nowhere && inRange.Cause == "" {
			inRange = aboutEnd(net, outOfRange(net, p, k, end), end, customer)
		}
	}
	if inRange.Cause != "" {
		return inRange
	}
	if k.Reloads == nil && net.Partner(customer) == network.Nowhere { // the usual case, which must not allocate
		return screenOrder(net, k, []network.Node{k.From, customer, k.To}, customer)
	}
	return easiest(net, k, customer)
}

// screenOrder tests an order for one request, on the direct roads.
func screenOrder(net *network.Network, k *network.Kind, order []network.Node, customer network.Node) Obstacle {
	if o := overloaded(net, k, order); o.Cause != "" {
		return o
	}
	if o := tooFar(net, k, order); o.Cause != "" {
		return o
	}
	if o := tooLate(net, k, order, customer); o.Cause != "" || k.Duty == nil {
		return o
	}
	return unscheduled(net, k, order)
}

// easiest returns the easiest of the obstacles to the orders that serve a customer's request
// alone, or none if one of them has none.
func easiest(net *network.Network, k *network.Kind, customer network.Node) (found Obstacle) {
	for order := range net.Alone(k, customer) {
		_, reloads := net.Count(order[1 : len(order)-1])
		if unfetched, _ := net.Unfetched(k, order); reloads > k.MostReloads || unfetched > 0 {
			continue
		}
		switch o := screenOrder(net, k, order, customer); {
		case o.Cause == "":
			return o
		case found.Cause == "":
			found = o
		default:
			found = easier(found, o)
		}
	}
	return found
}

// aboutEnd words an obstacle at an end of a shipment for a customer, which may be the other end.
func aboutEnd(net *network.Network, o Obstacle, end, customer network.Node) Obstacle {
	if reason := o.Reason; end != customer && o.Cause != "" {
		o.Reason = func() string {
			return fmt.Sprintf("the other end of its shipment, %q, cannot be served: %s", net.Customer(end).ID, reason())
		}
	}
	return o
}

func outOfRange(net *network.Network, p *label.Profile, k *network.Kind, customer network.Node) Obstacle {
	switch short := p.Shortfall(k, customer); {
	case math.IsInf(short, 1) && isolated(net, k, customer):
		if gap, off := net.Problem.Travel.OffRoad[net.Customer(customer).ID]; off {
			return obstacle(vrpfss.OffRoad, true, 0, "off the roads: it would be moved %.3g km to the nearest that a vehicle can reach; "+
				"it may be on an island, or beyond the map", gap)
		}
		return obstacle(vrpfss.NoRoad, true, 0, "no road leads there and on to the end of the route")
	case math.IsInf(short, 1):
		return obstacle(vrpfss.NoRoad, false, 0, "no road joins it, both ways, to the depot of %q or to a station within range", k.ID)
	case short > vrpfss.Tolerance && k.Roads.Sellers == nil && net.Stations() > 0:
		return obstacle(vrpfss.OutOfRange, net.Metric, short, "out of range: no station sells %q its fuel, and it is %.4g short of getting there and away", k.ID, short)
	case short > vrpfss.Tolerance && k.Consumption > 0:
		return obstacle(vrpfss.OutOfRange, net.Metric, short,
			"out of range: on the best chain of stations, %q is %.4g of fuel short (%.4g of distance) of getting there and away above its reserve",
			k.ID, short, short/k.Consumption)
	case short > vrpfss.Tolerance:
		return obstacle(vrpfss.OutOfRange, net.Metric, short, "out of range: %q is %.4g of fuel short of getting there and away above its reserve", k.ID, short)
	}
	return Obstacle{}
}

// isolated reports whether no road at all leads to the customer, or none away.
func isolated(net *network.Network, k *network.Kind, customer network.Node) bool {
	in, out := false, k.To == network.Nowhere
	for v := network.Node(1); v < net.Len; v++ {
		if v != customer {
			in = in || !math.IsInf(net.Distance(v, customer), 1)
			out = out || !math.IsInf(net.Distance(customer, v), 1)
		}
	}
	return !in || !out
}

func tooFar(net *network.Network, k *network.Kind, order []network.Node) Obstacle {
	distance := 0.0
	for i, v := range order[1:] {
		distance += net.Distance(order[i], v)
	}
	if over := distance - k.Farthest; over > vrpfss.Tolerance && !math.IsInf(distance, 1) {
		return obstacle(vrpfss.TooFar, net.Metric, over, "a route of %q may drive %.6g, and a trip for %s alone is %.6g long",
			k.ID, k.Farthest, subject(net, order), distance)
	}
	return Obstacle{}
}

// subject names what an order of one request serves.
func subject(net *network.Network, order []network.Node) string {
	if slices.ContainsFunc(order, net.Sends) {
		return "this shipment"
	}
	return "this customer"
}

// noWayToRefuel is the obstacle when every quick test passes, and still no
// stations were found for the trip. It names the rules that can be the cause.
func noWayToRefuel(net *network.Network, k *network.Kind) Obstacle {
	if k.Hours != nil {
		return obstacle(vrpfss.OutOfTime, false, 0,
			"%q could be on time without refuelling, but no way was found to fit the stops that it needs into the windows and the driver's hours", k.ID)
	}
	if k.Timed {
		return obstacle(vrpfss.OutOfTime, false, 0,
			"%q could be on time without refuelling, but no way was found to fit in the stops that it needs", k.ID)
	}
	rule := "with this load on board"
	switch {
	case k.Limited():
		rule = fmt.Sprintf("within its longest distance of %.6g", k.Farthest)
	case k.MinPurchase > 0:
		rule = fmt.Sprintf("buying at least %.6g at each", k.MinPurchase)
	case net.Problem.StationOncePerRoute:
		rule = "visiting each only once"
	}
	return obstacle(vrpfss.OutOfRange, false, 0, "out of range: no chain of stations was found that takes %q there and away, %s", k.ID, rule)
}
