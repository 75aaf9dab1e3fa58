// Package refuel finds where to refuel, and how much to buy, on routes whose
// customers are already in order. Its answers are provably cheapest under every
// rule of the problem, among all of its stations, unless they say otherwise: see
// [ErrUnproved].
//
// The functions set no time limit of their own. A day's route takes a fraction
// of a second, even among a country's stations; bound a hard case with the context.
package refuel

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"time"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/plan"
	"github.com/vrpfss/vrpfss/internal/run"
)

// ErrUndrivable means that no choice of stations lets a vehicle drive an order.
var ErrUndrivable = errors.New("the order cannot be driven")

// ErrUnproved means that a mix of rules defeats the proof. That is so where filling takes time and
// a driver's hours bind, and now and then under windows and a longest duration.
var ErrUnproved = label.ErrUnproved

// Route returns the cheapest route on which a vehicle serves the customers in
// the order given. It does not look at capacity. For an order with reloads, use [Plan].
//
// If there is none, the error matches [ErrUndrivable] and says where the order
// fails. Unknown or repeated IDs give [vrpfss.ErrInvalidPlan]. If the context
// ends before the proof does, Route returns the context's error. With [ErrUnproved]
// it returns the best route that it found, which has no stops if there is none.
func Route(ctx context.Context, p *vrpfss.Problem, vehicle string, customers ...string) (vrpfss.Route, error) {
	if err := validate(p); err != nil {
		return vrpfss.Route{}, err
	}
	route := vrpfss.Route{Vehicle: vehicle}
	for _, id := range customers {
		route.Stops = append(route.Stops, vrpfss.Stop{Type: vrpfss.CustomerStop, ID: id})
	}
	net := network.New(p)
	orders, err := readOrders(net, []vrpfss.Route{route})
	if err != nil {
		return vrpfss.Route{}, err
	}
	o := &orders[0]
	o.solve(ctx, net, label.New(net))
	switch {
	case errors.Is(o.err, ErrUnproved) && o.found.Found():
		return plan.Route(net, o.found), fmt.Errorf("refuel: %w", o.err)
	case o.err != nil:
		return vrpfss.Route{}, fmt.Errorf("refuel: %w", o.err)
	case !o.found.Found():
		return vrpfss.Route{}, fmt.Errorf("%w: %s", ErrUndrivable, o.reason)
	}
	return plan.Route(net, o.found), nil
}

// Plan returns the plan that keeps each route's vehicle and order of customers and
// reloads, with the cheapest stops and amounts. Only those are needed, so a route's
// ends and stations may be left out. Routes are refuelled in parallel.
//
// The status is feasible, as other orders may be cheaper. The customers of an
// order that breaks a rule or cannot be driven are unserved, with the reason. If
// required ones are unserved, the error matches [vrpfss.ErrIncomplete]. Unknown
// or repeated IDs, or more routes than vehicles, give [vrpfss.ErrInvalidPlan].
//
// Run.Stopped is [vrpfss.Finished] if every route is proved cheapest. If the
// context ends first, a proof needs too much memory, or the rules defeat it
// ([vrpfss.Unproved]), the routes are the best found so far, which may be with the
// stations that they came with.
func Plan(ctx context.Context, p *vrpfss.Problem, routes *vrpfss.Solution) (*vrpfss.Solution, error) {
	began := time.Now()
	if err := validate(p); err != nil {
		return nil, err
	}
	if routes == nil {
		return nil, fmt.Errorf("%w: the plan is nil", vrpfss.ErrInvalidPlan)
	}
	net := network.New(p)
	orders, err := readOrders(net, routes.Routes)
	if err != nil {
		return nil, err
	}
	for i := range orders {
		orders[i].weigh(net)
	}
	return solve(ctx, net, orders, began)
}

// AsListed is [Plan] for one route: the problem's first vehicle through all the
// customers as they are listed. It does not look at capacity, so an overloaded
// result fails [vrpfss.Check].
func AsListed(ctx context.Context, p *vrpfss.Problem) (*vrpfss.Solution, error) {
	began := time.Now()
	if err := validate(p); err != nil {
		return nil, err
	}
	net := network.New(p)
	listed := newOrder(&net.Kinds[0], network.Range(net.FirstCustomer, net.FirstStation), nil)
	return solve(ctx, net, []order{listed}, began)
}

// validate refuses a problem that is invalid, or has a feature that refuelling does not model.
func validate(p *vrpfss.Problem) error {
	if err := p.Validate(); err != nil {
		return err
	}
	return network.Support{Solver: "refuelling", Features: label.Features()}.Refuse(p)
}

func solve(ctx context.Context, net *network.Network, orders []order, began time.Time) (*vrpfss.Solution, error) {
	orders = slices.DeleteFunc(orders, order.idle)
	stations := label.NewStationIndex(net)
	labellers := stations.NewLabellers(runtime.GOMAXPROCS(0))
	run.Fairly(ctx, len(labellers), len(orders), func(ctx context.Context, worker, i int) { orders[i].solve(ctx, net, labellers[worker]) })

	stopped := vrpfss.Finished
	var routes []label.Itinerary
	failed := make(map[network.Node]*order)
	for i := range orders {
		o := &orders[i]
		if errors.Is(o.err, label.ErrUnproved) && stopped == vrpfss.Finished {
			stopped = vrpfss.Unproved
		} else if o.err != nil && !errors.Is(o.err, label.ErrUnproved) {
			stopped = run.Stopped(ctx, vrpfss.MemoryLimit)
		}
		if o.found.Found() {
			routes = append(routes, o.found)
			continue
		}
		for _, v := range o.sites {
			failed[v] = o
		}
	}
	s, err := plan.Finish(ctx, stations, routes, func(customer network.Node) (vrpfss.Cause, string, bool) {
		switch o := failed[customer]; {
		case o != nil:
			return o.cause, o.reason, false
		case net.Required(customer):
			return vrpfss.NotPlanned, "on none of the given routes", false
		default:
			return vrpfss.Skipped, "optional, and on none of the given routes", false
		}
	})
	if len(s.Routes) > len(routes) || len(s.Stranded) > 0 { // those that were sent home may not be proved
		stopped = run.Stopped(ctx, stopped)
	}
	s.Run = vrpfss.Run{Stopped: stopped, Elapsed: time.Since(began)}
	return s, err
}
