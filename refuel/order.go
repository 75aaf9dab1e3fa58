package refuel

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/plan"
)

// order is a route to refuel, and the outcome.
type order struct {
	kind  *network.Kind
	sites []network.Node
	given label.Itinerary // with the stations and the amounts that the route came with

	found label.Itinerary
	err   error // why the outcome is not proved
	// cause and reason say why nothing was found.
	cause  vrpfss.Cause
	reason string
}

// newOrder takes visits that may include stations, and what is bought at each of those.
func newOrder(k *network.Kind, visits []network.Node, bought []float64) order {
	path := slices.Concat([]network.Node{k.From}, visits, []network.Node{k.To})
	return order{kind: k, sites: k.Roads.Sites(path), given: plan.WithAmounts(k, path, bought)}
}

// idle reports whether the order has nothing to do.
func (o order) idle() bool {
	return !slices.ContainsFunc(o.sites, o.kind.Roads.IsCustomer) && !o.kind.MustUse
}

// readOrders takes the vehicles, the customers and the reloads from routes.
func readOrders(net *network.Network, names network.Names, routes []vrpfss.Route) ([]order, error) {
	var faults vrpfss.Faults
	var orders []order
	served, used := make([]bool, net.FirstStation), make([]int, len(net.Kinds))
	for i, r := range routes {
		fault := func(field, format string, args ...any) {
			faults = append(faults, vrpfss.Fault{Path: fmt.Sprintf("routes[%d].%s", i, field), Message: fmt.Sprintf(format, args...)})
		}
		var visits []network.Node
		var bought []float64
		k := names.Kind(r.Vehicle)
		for j, s := range r.Stops {
			at := fmt.Sprintf("stops[%d]", j)
			if types := names.Types(s); len(types) == 1 {
				s.Type = types[0]
			}
			reloads := s.Type == vrpfss.DepotStop && j > 0 && j < len(r.Stops)-1 && k != nil && len(k.ReloadAt) > 0
			switch v, known := names.Node(s.Type, s.ID); {
			case known && s.Type == vrpfss.StationStop:
				visits, bought = append(visits, v), append(bought, s.Buy)
			case known && reloads:
				visits = append(visits, v)
			case reloads:
				fault(at, "there is no depot %q", s.ID)
			case s.Type == vrpfss.DepotStop || s.Type == vrpfss.StationStop:
			case s.Type == "":
				fault(at, "has no type, and %q is the id of %d places", s.ID, len(names.Types(s)))
			case s.Type != vrpfss.CustomerStop:
				fault(at, "the type %q is none of depot, customer and station", s.Type)
			case !known:
				fault(at, "there is no customer %q", s.ID)
			case served[v]:
				fault(at, "customer %q is listed twice", s.ID)
			default:
				visits, served[v] = append(visits, v), true
			}
		}
		if k == nil {
			fault("vehicle", "there is no vehicle %q", r.Vehicle)
			continue
		}
		o := newOrder(k, visits, bought)
		orders = append(orders, o)
		if o.idle() {
			continue
		}
		used[k.Index]++
		if used[k.Index] == k.Fleet+1 {
			fault("vehicle", "more routes use %q than the %d in the fleet", k.ID, k.Fleet)
		}
	}
	if faults != nil {
		return nil, fmt.Errorf("%w: %w", vrpfss.ErrInvalidPlan, faults)
	}
	return orders, nil
}

// weigh fails the order if it is overloaded.
func (o *order) weigh(net *network.Network) {
	if why := plan.Overloaded(net, o.kind, o.sites); why.Cause != "" {
		o.cause, o.reason = why.Cause, why.Reason()
	}
}

func (o *order) solve(ctx context.Context, net *network.Network, l *label.Labeller) {
	if o.err != nil { // it was cut short before
		o.cause, o.reason, o.err = "", "", nil
	}
	if o.found.Found() {
		o.given = o.found
	}
	if why := plan.Disorder(net, o.kind, o.sites); why.Cause != "" {
		o.cause, o.reason = why.Cause, why.Reason()
	}
	if o.cause != "" {
		return
	}
	found, err := l.Exact(ctx, o.kind, o.sites)
	if err != nil && !errors.As(err, new(*label.Undrivable)) {
		found, o.err = label.Cheaper(found, l.Reprice(ctx, o.given)), err
	}
	o.found = found
	if !found.Found() {
		why := plan.Undrivable(net, o.kind, o.sites, err)
		o.cause, o.reason = why.Cause, why.Reason()
	}
}
