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

// Planner refuels many routes of one problem. It validates and indexes that once, and remembers the
// legs that it has seen. It is safe for concurrent use. When prices change, see [Planner.WithPrices].
type Planner struct {
	net      *network.Network
	names    network.Names
	stations *label.StationIndex
	idle     chan *label.Labeller
}

// NewPlanner returns the planner for a problem, which must not change while that is in use. The error is
// that of [vrpfss.Problem.Validate].
func NewPlanner(p *vrpfss.Problem) (*Planner, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	if err := (network.Support{Solver: "refuelling", Features: label.Features()}).Refuse(p); err != nil {
		return nil, err
	}
	net := network.New(p)
	return newPlanner(net.Names(), label.NewStationIndex(net)), nil
}

func newPlanner(names network.Names, stations *label.StationIndex) *Planner {
	return &Planner{stations.Net, names, stations, make(chan *label.Labeller, runtime.GOMAXPROCS(0))}
}

func (p *Planner) borrow() *label.Labeller {
	select {
	case l := <-p.idle:
		return l
	default:
		return p.stations.NewLabeller()
	}
}

// giveBack keeps no more labellers than can run at once, which bounds the memory in their caches.
func (p *Planner) giveBack(l *label.Labeller) {
	select {
	case p.idle <- l:
	default:
	}
}

// Route is the function [Route] for the planner's problem.
func (p *Planner) Route(ctx context.Context, vehicle string, customers ...string) (vrpfss.Route, error) {
	route := vrpfss.Route{Vehicle: vehicle, Stops: make([]vrpfss.Stop, len(customers))}
	for i, id := range customers {
		route.Stops[i] = vrpfss.Stop{Type: vrpfss.CustomerStop, ID: id}
	}
	orders, err := readOrders(p.net, p.names, []vrpfss.Route{route})
	if err != nil {
		return vrpfss.Route{}, err
	}
	o, l := &orders[0], p.borrow()
	o.solve(ctx, p.net, l)
	switch p.giveBack(l); {
	case errors.Is(o.err, ErrUnproved) && o.found.Found():
		return plan.Route(p.net, o.found), fmt.Errorf("refuel: %w", o.err)
	case o.err != nil:
		return vrpfss.Route{}, fmt.Errorf("refuel: %w", o.err)
	case !o.found.Found():
		return vrpfss.Route{}, fmt.Errorf("%w: %s", ErrUndrivable, o.reason)
	}
	return plan.Route(p.net, o.found), nil
}

// Plan is the function [Plan] for the planner's problem.
func (p *Planner) Plan(ctx context.Context, routes *vrpfss.Solution) (*vrpfss.Solution, error) {
	return p.plan(ctx, routes, time.Now())
}

func (p *Planner) plan(ctx context.Context, routes *vrpfss.Solution, began time.Time) (*vrpfss.Solution, error) {
	if routes == nil {
		return nil, fmt.Errorf("%w: the plan is nil", vrpfss.ErrInvalidPlan)
	}
	orders, err := readOrders(p.net, p.names, routes.Routes)
	if err != nil {
		return nil, err
	}
	for i := range orders {
		orders[i].weigh(p.net)
	}
	return p.solve(ctx, orders, began)
}

func (p *Planner) solve(ctx context.Context, orders []order, began time.Time) (*vrpfss.Solution, error) {
	orders = slices.DeleteFunc(orders, order.idle)
	net, stations, labellers := p.net, p.stations, make([]*label.Labeller, runtime.GOMAXPROCS(0))
	for i := range labellers {
		labellers[i] = p.borrow()
		defer p.giveBack(labellers[i])
	}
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
