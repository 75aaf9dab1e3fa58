package refuel

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/label/fuel"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/stops"
)

// order is a route to refuel, and the outcome.
type order struct {
	kind  *network.Kind
	sites []network.Node
	given []network.Node // the sites with the stations that the route came with

	path network.Path // has no nodes if none was found
	err  error        // why the outcome is not proved
	// cause and reason say why there is no path.
	cause  vrpfss.Cause
	reason string
}

func newOrder(k *network.Kind, customers []network.Node) order {
	sites := slices.Concat([]network.Node{k.From}, customers, []network.Node{k.To})
	return order{kind: k, sites: sites, given: sites}
}

func (o *order) fail(cause vrpfss.Cause, format string, args ...any) {
	o.cause, o.reason = cause, fmt.Sprintf(format, args...)
}

// readOrders takes the vehicles and the customers from routes.
func readOrders(net *network.Network, routes []vrpfss.Route) ([]order, error) {
	var faults vrpfss.Faults
	var orders []order
	names, served, used := net.Names(), make([]bool, net.FirstStation), make([]int, len(net.Kinds))
	for i, r := range routes {
		fault := func(field, format string, args ...any) {
			faults = append(faults, vrpfss.Fault{Path: fmt.Sprintf("routes[%d].%s", i, field), Message: fmt.Sprintf(format, args...)})
		}
		var customers, visits []network.Node
		for j, s := range r.Stops {
			at := fmt.Sprintf("stops[%d]", j)
			switch v, known := names.Node(s.Type, s.ID); {
			case s.Type == vrpfss.StationStop && known:
				visits = append(visits, v)
			case s.Type == vrpfss.DepotStop || s.Type == vrpfss.StationStop:
			case s.Type != vrpfss.CustomerStop:
				fault(at, "the type %q is none of depot, customer and station", s.Type)
			case !known:
				fault(at, "there is no customer %q", s.ID)
			case served[v]:
				fault(at, "customer %q is listed twice", s.ID)
			default:
				customers, visits, served[v] = append(customers, v), append(visits, v), true
			}
		}
		k := names.Kind(r.Vehicle)
		if k == nil {
			fault("vehicle", "there is no vehicle %q", r.Vehicle)
			continue
		}
		if len(customers) > 0 || k.MustUse {
			if used[k.Index]++; used[k.Index] == k.Fleet+1 {
				fault("vehicle", "more routes use %q than the %d in the fleet", k.ID, k.Fleet)
			}
		}
		o := newOrder(k, customers)
		o.given = newOrder(k, visits).sites
		orders = append(orders, o)
	}
	if faults != nil {
		return nil, fmt.Errorf("%w: %w", vrpfss.ErrInvalidPlan, faults)
	}
	return orders, nil
}

// withinFleet drops the orders with nothing to do, and gives one to each vehicle
// that must be used and has none.
func withinFleet(net *network.Network, orders []order) []order {
	orders = slices.DeleteFunc(orders, func(o order) bool { return len(o.sites) == 2 && !o.kind.MustUse })
	used := make([]int, len(net.Kinds))
	for _, o := range orders {
		used[o.kind.Index]++
	}
	for i := range net.Kinds {
		for k := &net.Kinds[i]; k.MustUse && used[i] < k.Fleet; used[i]++ {
			orders = append(orders, newOrder(k, nil))
		}
	}
	return orders
}

// weigh fails the order if it is overloaded.
func (o *order) weigh(net *network.Network) {
	for dim, load := range net.Load(o.sites) {
		if limit := o.kind.Limit[dim]; load > limit+network.Slack {
			o.fail(vrpfss.TooHeavy, "its route carries %.10g, above the capacity of %q, which is %.10g", load, o.kind.ID, limit)
		}
	}
}

// pricers is one goroutine's pricer for each kind.
type pricers struct {
	atlas  *stops.Atlas
	byKind map[*network.Kind]*stops.Pricer
}

func newPricers(atlas *stops.Atlas) pricers {
	return pricers{atlas, make(map[*network.Kind]*stops.Pricer)}
}

func (o *order) solve(ctx context.Context, ps pricers) {
	net := ps.atlas.Net
	for _, v := range o.sites[1 : len(o.sites)-1] {
		if !net.Allows(o.kind, v) {
			o.fail(vrpfss.WrongVehicle, "its route has customer %q, whom %q may not serve", net.Customer(v).ID, o.kind.ID)
		}
	}
	if o.cause != "" {
		return
	}
	if ps.byKind[o.kind] == nil {
		var chart *stops.Chart
		if chart, o.err = ps.atlas.Chart(ctx, o.kind); o.err == nil {
			ps.byKind[o.kind] = stops.NewPricer(chart)
		}
	}
	if o.err == nil {
		o.path, o.err = ps.byKind[o.kind].Cheapest(ctx, o.sites)
	}
	if o.err != nil {
		tariff := fuel.NewTariff(net, o.kind)
		if path, ok := tariff.Buy(o.given); ok && (o.path.Nodes == nil || path.Cost < o.path.Cost) {
			o.path = path
		}
	}
	var stuck *stops.Undrivable
	switch {
	case errors.As(o.err, &stuck):
		o.err = nil
		o.explain(net, stuck)
	case o.path.Nodes == nil:
		o.fail(vrpfss.NotPlanned, "refuelling was stopped before it found a way to drive its route: %v", o.err)
	}
}

// explain words the proof that the order cannot be driven.
func (o *order) explain(net *network.Network, stuck *stops.Undrivable) {
	k := o.kind
	name := func(i int) string {
		if o.sites[i] == network.Nowhere {
			return "the end of the route"
		}
		place := net.Place(o.sites[i])
		return fmt.Sprintf("%s %q", place.Type, place.ID)
	}
	switch stuck.Why {
	case stops.Stranded:
		from, to := name(stuck.Leg), name(stuck.Leg+1)
		if math.IsInf(stuck.Short, 1) {
			o.fail(vrpfss.NoRoad, "on its route, no road leads from %s to %s, directly or by a station within range", from, to)
		} else {
			o.fail(vrpfss.OutOfRange, "on its route, %q is %.4g of fuel short between %s and %s, on the best chain of stations", k.ID, stuck.Short, from, to)
		}
	case stops.Late:
		o.fail(vrpfss.OutOfTime, "its route cannot keep every window, the shift and the longest duration of %q, even with no stop for fuel", k.ID)
	default:
		cause, rules := vrpfss.OutOfRange, []string(nil)
		if k.Timed {
			cause, rules = vrpfss.OutOfTime, append(rules, "stays on time")
		}
		if k.MinPurchase > 0 {
			rules = append(rules, fmt.Sprintf("buys at least %.6g at each", k.MinPurchase))
		}
		if net.Problem.StationOncePerRoute {
			rules = append(rules, "visits each only once")
		}
		o.fail(cause, "stations are within range all along its route, but no choice of them %s", strings.Join(rules, " and "))
	}
}
