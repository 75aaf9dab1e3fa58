package plan

import (
	"context"
	"fmt"
	"slices"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/network"
)

// Salvage returns what still makes sense of a plan that may be out of date, as
// itineraries with no costs, and with the amounts that they came with. It drops unknown or ambiguous places, repeated
// customers, visits that the vehicle may not make, shipments that are not whole and in
// order, routes left with nothing to do, and routes beyond the fleet. Each route gets its
// kind's own ends.
//
// A route may still break the rules of load, time or fuel, or a limit on its size.
func Salvage(net *network.Network, s *vrpfss.Solution) []label.Itinerary {
	return newSalvage(net, s).routes
}

// salvage is a starting plan, as it is read and repaired.
type salvage struct {
	net     *network.Network
	names   network.Names
	routes  []label.Itinerary
	removed []vrpfss.Removal
	// origins holds where each customer on the routes stood in the plan.
	origins map[network.Node]origin
}

// origin is the indices of a route and of one of its stops.
type origin struct{ route, stop int }

func newSalvage(net *network.Network, s *vrpfss.Solution) *salvage {
	x := &salvage{net: net}
	if s == nil {
		return x
	}
	x.names, x.origins = net.Names(), make(map[network.Node]origin)
	used := make([]int, len(net.Kinds))
	for i, r := range s.Routes {
		drop := func(cause vrpfss.Cause, reason string) {
			x.removed = append(x.removed, vrpfss.Removal{Path: fmt.Sprintf("routes[%d]", i), ID: r.Vehicle, Cause: cause, Reason: reason})
		}
		switch k := x.names.Kind(r.Vehicle); {
		case k == nil:
			drop(vrpfss.Unknown, fmt.Sprintf("there is no vehicle %q", r.Vehicle))
		case used[k.Index] == k.Fleet:
			drop(vrpfss.FleetTooSmall, fmt.Sprintf("all %d of %q have a route already", k.Fleet, k.ID))
		default:
			if it := x.route(i, k, r.Stops); k.MustUse || slices.ContainsFunc(it.Nodes, net.IsCustomer) {
				used[k.Index]++
				x.routes = append(x.routes, it)
			}
		}
	}
	return x
}

func (x *salvage) route(index int, k *network.Kind, stops []vrpfss.Stop) label.Itinerary {
	net := x.net
	nodes, bought := []network.Node{k.From}, []float64(nil) // the second by station
	for i, stop := range stops {
		v, why := x.visit(k, stop, i == 0 || i == len(stops)-1)
		switch {
		case why.Cause != "":
			x.remove(origin{index, i}, stop.ID, why)
		case net.IsStation(v):
			nodes, bought = append(nodes, v), append(bought, stop.Buy)
		case net.IsCustomer(v):
			nodes, x.origins[v] = append(nodes, v), origin{index, i}
		case v != network.Nowhere:
			nodes = append(nodes, v)
		}
	}
	for end := net.Unpaired(nodes); end != network.Nowhere; end = net.Unpaired(nodes) {
		x.remove(x.origins[end], net.Customer(end).ID, split(net, end))
		nodes = slices.DeleteFunc(nodes, func(v network.Node) bool { return v == end })
		delete(x.origins, end)
	}
	return WithAmounts(k, append(nodes, k.To), bought)
}

// visit returns a stop's node, or why a kind cannot make it. A depot at an end is Nowhere.
func (x *salvage) visit(k *network.Kind, stop vrpfss.Stop, atEnd bool) (network.Node, Obstacle) {
	net := x.net
	refuse := func(cause vrpfss.Cause, format string, args ...any) (network.Node, Obstacle) {
		return network.Nowhere, obstacle(cause, false, 0, format, args...)
	}
	types := x.names.Types(stop)
	if len(types) == 0 {
		return refuse(vrpfss.Unknown, "there is no depot, customer or station %q", stop.ID)
	} else if len(types) > 1 {
		return refuse(vrpfss.Ambiguous, "%q is the id of a %s and of a %s; give the stop a type", stop.ID, types[0], types[1])
	}
	v, known := x.names.Node(types[0], stop.ID)
	first, repeated := x.origins[v]
	switch {
	case !known:
		return refuse(vrpfss.Unknown, "there is no %s %q", types[0], stop.ID)
	case net.IsDepot(v) && atEnd:
		return network.Nowhere, Obstacle{}
	case net.IsDepot(v) && !slices.Contains(k.Reloads, v):
		return refuse(vrpfss.WrongVehicle, "%q may not reload there", k.ID)
	case net.IsStation(v) && !k.Roads.Sells(v):
		return refuse(vrpfss.WrongVehicle, "it does not sell %q its fuel", k.ID)
	case repeated:
		return refuse(vrpfss.Repeated, "it is served already, at %s", first)
	case net.IsCustomer(v) && !net.Allows(k, v):
		return refuse(vrpfss.WrongVehicle, "%q may not serve it", k.ID)
	}
	return v, Obstacle{}
}

func (o origin) String() string { return fmt.Sprintf("routes[%d].stops[%d]", o.route, o.stop) }

func (x *salvage) remove(at origin, id string, why Obstacle) {
	x.removed = append(x.removed, vrpfss.Removal{Path: at.String(), ID: id, Cause: why.Cause, Reason: why.Reason()})
}

// compare removes the customers that are on none of the routes that a repair has kept. Each gets the
// reason that it does not fit beside the others.
func (x *salvage) compare(ctx context.Context, kept []label.Itinerary) {
	net, out := x.net, make([]bool, x.net.FirstStation)
	for _, c := range label.Unserved(net, kept) {
		out[c] = true
	}
	for _, r := range x.routes {
		sites := net.Sites(r.Nodes)
		whole := !slices.ContainsFunc(sites, func(v network.Node) bool { return net.IsCustomer(v) && !out[v] })
		why := obstacle(vrpfss.NotPlanned, false, 0, "the solver was stopped before it had repaired this route")
		if whole && ctx.Err() == nil {
			why = misfit(net, r.Kind, sites)
		}
		for _, c := range sites {
			if !out[c] {
				continue
			}
			if !whole && ctx.Err() == nil {
				why = misfit(net, r.Kind, slices.DeleteFunc(slices.Clone(sites), func(v network.Node) bool { return out[v] && v != c && v != net.Partner(c) }))
			}
			x.remove(x.origins[c], net.Customer(c).ID, why)
		}
	}
}

// WithAmounts returns the itinerary along a path that buys so much at each of its stations.
func WithAmounts(k *network.Kind, path []network.Node, bought []float64) label.Itinerary {
	it := label.Itinerary{Kind: k, Nodes: path, Buy: make([]float64, len(path))}
	for i, v := range path {
		if k.Roads.IsStation(v) {
			it.Buy[i], bought = bought[0], bought[1:]
		}
	}
	return it
}
