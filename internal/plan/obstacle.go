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
	order := []vrpfss.Cause{vrpfss.TooHeavy, vrpfss.NoRoad, vrpfss.OutOfRange, vrpfss.OutOfTime}
	if a, b := slices.Index(order, o.Cause), slices.Index(order, other.Cause); a != b {
		return a > b
	}
	return o.by < other.by
}

func obstacle(cause vrpfss.Cause, proved bool, by float64, format string, args ...any) Obstacle {
	return Obstacle{cause, proved, func() string { return fmt.Sprintf(format, args...) }, by}
}

// Screen returns the obstacle that quick tests of load, range and time find.
func Screen(net *network.Network, p *label.Profile, k *network.Kind, customer network.Node) Obstacle {
	if o := tooHeavy(net, k, customer); o.Cause != "" {
		return o
	}
	switch short := p.Shortfall(k, customer); {
	case math.IsInf(short, 1) && isolated(net, k, customer):
		return obstacle(vrpfss.NoRoad, true, 0, "no road leads there and on to the end of the route")
	case math.IsInf(short, 1):
		return obstacle(vrpfss.NoRoad, false, 0, "no road joins it, both ways, to the depot of %q or to a station within range", k.ID)
	case short > vrpfss.Tolerance && k.Consumption > 0:
		return obstacle(vrpfss.OutOfRange, net.Metric, short,
			"out of range: on the best chain of stations, %q is %.4g of fuel short (%.4g of distance) of getting there and away above its reserve",
			k.ID, short, short/k.Consumption)
	case short > vrpfss.Tolerance:
		return obstacle(vrpfss.OutOfRange, net.Metric, short, "out of range: %q is %.4g of fuel short of getting there and away above its reserve", k.ID, short)
	}
	return tooLate(net, k, customer)
}

func tooHeavy(net *network.Network, k *network.Kind, customer network.Node) Obstacle {
	for dim, demand := range net.Demand(customer) {
		if over := net.Load(customer, dim).Excess(k.Limit[dim]); over > 0 {
			return obstacle(vrpfss.TooHeavy, true, over,
				"too heavy for any vehicle that may serve it: its demand of %.10g%s is %.6g above the capacity of %q; split the order",
				demand, inDimension(net, dim), over, k.ID)
		}
	}
	return Obstacle{}
}

func inDimension(net *network.Network, dim int) string {
	if net.Dimensions == 1 {
		return ""
	}
	return fmt.Sprintf(" in dimension %d", dim+1)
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

// tooLate tests the direct trip there and back against the clock.
func tooLate(net *network.Network, k *network.Kind, customer network.Node) Obstacle {
	if !k.Timed {
		return Obstacle{}
	}
	out, back := net.Road(k.From, customer).Duration, net.Road(customer, k.To).Duration
	if math.IsInf(out+back, 1) {
		return Obstacle{}
	}
	visit := net.Time(customer)
	there := k.Available.Concat(out, visit)
	whole := there.Concat(back, k.Available)
	switch {
	case there.Lateness > vrpfss.Tolerance:
		return obstacle(vrpfss.OutOfTime, net.Metric, there.Lateness,
			"its window closes at %.6g, and %q cannot be there before %.6g", visit.Latest, k.ID, visit.Latest+there.Lateness)
	case whole.Lateness > vrpfss.Tolerance:
		return obstacle(vrpfss.OutOfTime, net.Metric, whole.Lateness,
			"the shift of %q ends at %.6g, and a trip for this customer alone ends at %.6g", k.ID, k.Available.Latest, there.Finish()+back)
	case whole.Duration > k.Longest+vrpfss.Tolerance:
		return obstacle(vrpfss.OutOfTime, net.Metric, whole.Duration-k.Longest,
			"a route of %q may last %.6g, and a trip for this customer alone takes %.6g", k.ID, k.Longest, whole.Duration)
	}
	return Obstacle{}
}

// noWayToRefuel is the obstacle when every quick test passes, and still no
// stations were found for the trip. It names the rules that can be the cause.
func noWayToRefuel(net *network.Network, k *network.Kind) Obstacle {
	if k.Timed {
		return obstacle(vrpfss.OutOfTime, false, 0,
			"%q could be on time without refuelling, but no way was found to fit in the stops that it needs", k.ID)
	}
	rule := "with this load on board"
	switch {
	case k.MinPurchase > 0:
		rule = fmt.Sprintf("buying at least %.6g at each", k.MinPurchase)
	case net.Problem.StationOncePerRoute:
		rule = "visiting each only once"
	}
	return obstacle(vrpfss.OutOfRange, false, 0, "out of range: no chain of stations was found that takes %q there and away, %s", k.ID, rule)
}
