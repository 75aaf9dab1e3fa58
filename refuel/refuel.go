// Package refuel finds where to refuel, and how much to buy, on routes whose
// customers are already in order. Its answers are provably cheapest under every
// rule of the problem, among all of its stations, unless they say otherwise: see
// [ErrUnproved].
//
// The functions set no time limit of their own. A day's route takes a fraction
// of a second, even among a country's stations; bound a hard case with the context.
// Each call indexes the stations anew, which a [Planner] does once.
package refuel

import (
	"context"
	"errors"
	"time"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/network"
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
	planner, err := NewPlanner(p)
	if err != nil {
		return vrpfss.Route{}, err
	}
	return planner.Route(ctx, vehicle, customers...)
}

// Plan returns the plan that keeps each route's vehicle and order of customers and
// reloads, with the cheapest stops and amounts. Only those are needed, so a route's
// ends and stations may be left out, as may the type of a stop whose ID is in only one of the
// problem's lists. Routes are refuelled in parallel.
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
	planner, err := NewPlanner(p)
	if err != nil {
		return nil, err
	}
	return planner.plan(ctx, routes, began)
}

// AsListed is [Plan] for one route: the problem's first vehicle through all the
// customers as they are listed. It does not look at capacity, so an overloaded
// result fails [vrpfss.Check].
func AsListed(ctx context.Context, p *vrpfss.Problem) (*vrpfss.Solution, error) {
	began := time.Now()
	planner, err := NewPlanner(p)
	if err != nil {
		return nil, err
	}
	net := planner.net
	listed := newOrder(&net.Kinds[0], network.Range(net.FirstCustomer, net.FirstStation), nil)
	return planner.solve(ctx, []order{listed}, began)
}
