// Package plan turns solvers' paths into a [vrpfss.Solution], and back.
package plan

import (
	"context"
	"fmt"
	"slices"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/network"
)

// Explainer says why a customer is on no route, and whether it is proved that
// no plan can serve every required customer.
type Explainer func(customer network.Node) (cause vrpfss.Cause, reason string, proved bool)

// Build returns the plan that drives these valid paths. Its status is feasible,
// with a nil error, or else incomplete or infeasible, with an error that matches
// [vrpfss.ErrIncomplete] and, if it has ended, the context's error too.
func Build(ctx context.Context, net *network.Network, paths []network.Path, explain Explainer) (*vrpfss.Solution, error) {
	s := &vrpfss.Solution{Status: vrpfss.Feasible, Routes: make([]vrpfss.Route, len(paths)), Unserved: []vrpfss.Unserved{}}
	served, used := make([]bool, net.Len), make([]int, len(net.Kinds))
	for i, p := range paths {
		s.Routes[i] = Route(net, p)
		s.Costs = s.Costs.Add(s.Routes[i].Costs)
		s.Distance += s.Routes[i].Distance
		used[p.Kind.Index]++
		for _, v := range p.Nodes {
			served[v] = true
		}
	}

	var missing []vrpfss.Unserved
	for v := net.FirstCustomer; v < net.FirstStation; v++ {
		if served[v] {
			continue
		}
		c := net.Customer(v)
		cause, reason, proved := explain(v)
		s.Unserved = append(s.Unserved, vrpfss.Unserved{ID: c.ID, Cause: cause, Reason: reason})
		if c.SkipCost != nil {
			s.Costs.Skipped += *c.SkipCost
			continue
		}
		missing = append(missing, s.Unserved[len(s.Unserved)-1])
		if proved {
			s.Status = vrpfss.Infeasible
		}
	}
	s.Cost = s.Costs.Total()

	err := shortfall(net, missing, used)
	if err != nil && s.Status == vrpfss.Feasible {
		s.Status = vrpfss.Incomplete
	}
	if err != nil && ctx.Err() != nil {
		err = fmt.Errorf("%w (%w)", err, ctx.Err())
	}
	return s, err
}

// shortfall returns the error for what a plan fails to do, if anything.
func shortfall(net *network.Network, missing []vrpfss.Unserved, used []int) error {
	for _, k := range net.Kinds {
		if k.MustUse && used[k.Index] < k.Fleet {
			return fmt.Errorf("%w: vehicle %q must be used, but no route that it can drive was found for %d of %d",
				vrpfss.ErrIncomplete, k.ID, k.Fleet-used[k.Index], k.Fleet)
		}
	}
	switch len(missing) {
	case 0:
		return nil
	case 1:
		return fmt.Errorf("%w: customer %q is unserved: %s", vrpfss.ErrIncomplete, missing[0].ID, missing[0].Reason)
	default:
		return fmt.Errorf("%w: %d customers are unserved, such as %q: %s", vrpfss.ErrIncomplete, len(missing), missing[0].ID, missing[0].Reason)
	}
}

// Route returns the route that drives a path. It leaves at the first time that
// avoids needless waiting.
func Route(net *network.Network, p network.Path) vrpfss.Route {
	k, nodes := p.Kind, p.Nodes
	span, _ := net.Schedule(k, nodes)
	if k.To == network.Nowhere {
		nodes = nodes[:len(nodes)-1]
	}
	r := vrpfss.Route{Vehicle: k.ID, Stops: make([]vrpfss.Stop, len(nodes))}
	loads(net, nodes, r.Stops)

	level, clock := k.Initial, span.Earliest
	for i, v := range nodes {
		if i > 0 {
			distance, weight := net.Distance(nodes[i-1], v), 0.0
			if load := r.Stops[i-1].Load; load != nil {
				weight = load[0]
			}
			r.Distance += distance
			level -= distance * k.Burn(weight)
			clock += net.Duration(nodes[i-1], v, distance)
		}
		place, s := net.Place(v), &r.Stops[i]
		s.Type, s.ID, s.Name = place.Type, place.ID, place.Name
		s.Distance, s.Fuel, s.Arrival = r.Distance, max(0, level+k.Reserve), clock
		if wait := net.Visit(v).Earliest - clock; wait > network.Slack {
			s.Wait = wait
		}
		clock += s.Wait + net.Service(v)
		if i == 0 || s.Type != vrpfss.DepotStop {
			s.Departure = vrpfss.Float(clock)
		}
		if net.IsStation(v) {
			s.Buy, s.Price = p.Buy[i], net.Price(v)
			level += s.Buy
			r.Costs.Purchases += s.Buy * s.Price
			r.Costs.Stops += k.StopCost
		}
	}
	r.Duration = clock - span.Earliest
	if k.FuelValue > 0 { // or a fuller tank shows as −0
		r.Costs.Tank = k.FuelValue * (k.Initial - level)
	}
	r.Costs.Distance = k.CostPerDistance * r.Distance
	r.Costs.Time = k.CostPerTime * r.Duration
	r.Costs.Fixed = k.FixedCost
	r.Cost = r.Costs.Total()
	return r
}

// loads fills in what is on board on leaving each stop, in as many dimensions
// as the route's customers use.
func loads(net *network.Network, nodes []network.Node, stops []vrpfss.Stop) {
	var load vrpfss.Load
	for _, v := range nodes {
		if net.IsCustomer(v) && len(net.Customer(v).Demand) > len(load) {
			load = make(vrpfss.Load, len(net.Customer(v).Demand))
		}
	}
	for i, v := range slices.Backward(nodes) {
		stops[i].Load = slices.Clone(load)
		if net.IsCustomer(v) {
			for d, x := range net.Customer(v).Demand {
				load[d] += x
			}
		}
	}
}
