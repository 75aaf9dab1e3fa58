package plan

import (
	"fmt"
	"slices"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/network"
)

// This file words the obstacles that goods and their order make.

// tooMuch returns what keeps a kind from taking a customer's request at all.
func tooMuch(net *network.Network, k *network.Kind, customer network.Node) Obstacle {
	request := net.Request(make([]network.Node, 0, 2), customer)
	for _, end := range request {
		if !net.Allows(k, end) {
			return obstacle(vrpfss.WrongVehicle, true, 0, "no vehicle may serve both it and %q, the other end of its shipment", net.Customer(end).ID)
		}
		if k.UnderWay && k.Reloads == nil && net.Fetches(end) {
			return obstacle(vrpfss.WrongVehicle, true, 0, "%q is under way without the goods for %q, and may not reload", k.ID, net.Customer(end).ID)
		}
	}
	if len(request) > k.MostCustomers {
		return obstacle(vrpfss.TooManyStops, true, 0, "a route of %q may have %d customers, and this takes %d", k.ID, k.MostCustomers, len(request))
	}
	for _, end := range request {
		if o := tooHeavy(net, k, end); o.Cause != "" {
			return aboutEnd(net, o, end, customer)
		}
	}
	return Obstacle{}
}

func tooHeavy(net *network.Network, k *network.Kind, customer network.Node) Obstacle {
	for dim, limit := range k.Limit {
		what, amount := "demand", net.Demand(customer)[dim]
		if shipped := net.Shipped(customer, dim); shipped > amount {
			what, amount = "shipment", shipped
		} else if collected := net.Collected(customer, dim); collected > amount {
			what, amount = "pickup", collected
		}
		if over := amount - limit; over > network.Slack {
			return obstacle(vrpfss.TooHeavy, true, over,
				"too heavy for any vehicle that may serve it: its %s of %.10g%s is %.6g above the capacity of %q; split the order",
				what, amount, inDimension(net, dim), over, k.ID)
		}
	}
	return Obstacle{}
}

// overloaded tests an order for one request, whose goods each fit by themselves.
func overloaded(net *network.Network, k *network.Kind, order []network.Node) Obstacle {
	beside := "the demands at the ends of its shipment"
	if k.UnderWay {
		beside = "what is on board"
	}
	for dim, limit := range k.Limit {
		if load := net.Heaviest(k, order, dim); load.Excess(limit) > 0 {
			return obstacle(vrpfss.TooHeavy, true, load.Peak-limit,
				"too heavy for any vehicle that may serve it: with %s, %q would carry %.10g%s, and has room for %.10g",
				beside, k.ID, load.Peak, inDimension(net, dim), limit)
		}
	}
	return Obstacle{}
}

// Overloaded tests the load of a route that was given.
func Overloaded(net *network.Network, k *network.Kind, sites []network.Node) Obstacle {
	for dim, limit := range k.Limit {
		if load := net.Heaviest(k, sites, dim); load.Excess(limit) > 0 {
			return obstacle(vrpfss.TooHeavy, false, load.Peak-limit,
				"its route carries %.10g%s, above the capacity of %q, which is %.10g", load.Peak, inDimension(net, dim), k.ID, limit)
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

// Disorder returns what is wrong with the visits of a route that was given, whatever its
// load, its stations and its times.
func Disorder(net *network.Network, k *network.Kind, sites []network.Node) Obstacle {
	id := func(v network.Node) string { return net.Place(v).ID }
	if i := slices.IndexFunc(sites, func(v network.Node) bool { return net.IsCustomer(v) && !net.Allows(k, v) }); i >= 0 {
		return obstacle(vrpfss.WrongVehicle, false, 0, "its route has customer %q, whom %q may not serve", id(sites[i]), k.ID)
	}
	customers, reloads := net.Count(sites[1 : len(sites)-1])
	_, unfetched := net.Unfetched(k, sites)
	switch depot, end := net.Misplaced(k, sites), net.Unpaired(sites); {
	case depot != network.Nowhere && slices.Contains(k.Reloads, depot):
		return obstacle(vrpfss.WrongVehicle, false, 0, "its route ends with a reload at %q, but a route of %q ends at a customer", id(depot), k.ID)
	case reloads > k.MostReloads:
		return obstacle(vrpfss.TooManyStops, false, 0, "its route has %d reloads, and %q may make %d", reloads, k.ID, k.MostReloads)
	case depot != network.Nowhere:
		return obstacle(vrpfss.WrongVehicle, false, 0, "its route reloads at %q, where %q may not", id(depot), k.ID)
	case customers > k.MostCustomers:
		return obstacle(vrpfss.TooManyStops, false, 0, "its route has %d customers, and %q may serve %d", customers, k.ID, k.MostCustomers)
	case unfetched != network.Nowhere:
		return obstacle(vrpfss.WrongVehicle, false, 0, "its route comes to %q without the goods: %q is under way, and has to reload first", id(unfetched), k.ID)
	case end != network.Nowhere:
		return split(net, end)
	}
	return Obstacle{}
}

// split is the obstacle to a route that lacks the other end of a shipment, or has it on the wrong side.
func split(net *network.Network, end network.Node) Obstacle {
	ends := net.Request(nil, end)
	return obstacle(vrpfss.SplitShipment, false, 0, "its route does not visit %q and later %q, as the shipment between them needs",
		net.Customer(ends[0]).ID, net.Customer(ends[1]).ID)
}

// Overload says by how much the required orders pass what the whole fleet can take, if they do.
func Overload(net *network.Network) string {
	required := slices.DeleteFunc(network.Range(net.FirstCustomer, net.FirstStation), func(v network.Node) bool { return !net.Required(v) })
	for dim := range net.Dimensions {
		demand, pickups, capacity, trips := net.Demands(required, dim), 0.0, 0.0, 0.0
		for _, v := range required {
			pickups += net.Collected(v, dim)
		}
		for _, k := range net.Kinds {
			n := float64(k.Fleet) * float64(1+min(k.MostReloads, len(required)))
			capacity, trips = capacity+n*k.Limit[dim], trips+n
		}
		what, total := "orders", max(demand, pickups)
		if pickups > demand {
			what = "pickups"
		}
		if total > capacity+trips*vrpfss.Tolerance {
			return fmt.Sprintf("the fleet is too small: the %s total %.10g%s and the vehicles carry %.10g, which is %.6g short",
				what, total, inDimension(net, dim), capacity, total-capacity)
		}
	}
	most := 0
	for _, k := range net.Kinds {
		most = min(most+k.Fleet*min(k.MostCustomers, len(required)), len(required))
	}
	if most < len(required) {
		return fmt.Sprintf("the fleet is too small: %d customers are required, and the vehicles may serve %d", len(required), most)
	}
	return ""
}
