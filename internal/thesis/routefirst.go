package thesis

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/run"
)

// Exact returns the orders refuelled exactly, each in its cheaper direction. The
// plan is completed before anything is proved, in case time runs out.
func (j *Job) Exact(orders []label.Itinerary) []label.Itinerary {
	routes := j.complete(orders, func(orders []label.Itinerary) []label.Itinerary {
		routes := make([]label.Itinerary, len(orders))
		j.improve(j.late, orders, routes, false, given, quick, turned(quick))
		ctx, stop := j.part(0.25)
		defer stop()
		j.improve(ctx, orders, routes, true, exact, turned(exact))
		return routes
	})
	defer j.Phase("exact refuelling")()
	j.Show(j.ctx, routes)
	j.improve(j.ctx, slices.Clone(routes), routes, false, exact, turned(exact))
	return routes
}

// AsGiven is [Job.Exact] for the starting plan with no repair: it leaves out the
// routes that cannot be driven.
func (j *Job) AsGiven() []label.Itinerary {
	orders := j.Salvaged()
	routes := make([]label.Itinerary, len(orders))
	j.improve(j.ctx, orders, routes, false, exact, turned(exact))
	return slices.DeleteFunc(routes, func(r label.Itinerary) bool { return !r.Found() || !j.Net.Fits(r.Kind, r.Nodes) })
}

// improve applies each method in turn to the orders, or only to those that lack a
// route, and keeps the cheapest routes.
func (j *Job) improve(ctx context.Context, orders, routes []label.Itinerary, lacking bool, methods ...method) {
	var tooHard atomic.Bool
	for _, refuel := range methods {
		run.Fairly(ctx, j.Workers, len(orders), func(ctx context.Context, worker, i int) {
			if lacking && routes[i].Found() {
				return
			}
			it, err := refuel(ctx, j.labellers[worker], orders[i])
			routes[i] = label.Cheaper(routes[i], it)
			if errors.Is(err, label.ErrTooHard) {
				tooHard.Store(true)
			}
		})
	}
	if tooHard.Load() {
		j.stopped = vrpfss.MemoryLimit
	}
}

// method is a way to refuel an order. With an error it returns the best that it
// found, if anything.
type method func(context.Context, *label.Labeller, label.Itinerary) (label.Itinerary, error)

// given keeps the order's own stations, if they will do.
func given(ctx context.Context, l *label.Labeller, order label.Itinerary) (label.Itinerary, error) {
	return l.Reprice(ctx, order), nil
}

func quick(ctx context.Context, l *label.Labeller, order label.Itinerary) (label.Itinerary, error) {
	return l.QuickItinerary(ctx, order.Kind, l.Net.Sites(order.Nodes)), nil
}

func exact(ctx context.Context, l *label.Labeller, order label.Itinerary) (label.Itinerary, error) {
	if err := ctx.Err(); err != nil {
		return label.None(order.Kind), err
	}
	return l.Exact(ctx, order.Kind, l.Net.Sites(order.Nodes))
}

// turned returns the method applied to the visits in reverse, if the goods allow that.
func turned(refuel method) method {
	return func(ctx context.Context, l *label.Labeller, order label.Itinerary) (label.Itinerary, error) {
		sites := l.Net.Sites(order.Nodes)
		slices.Reverse(sites[1 : len(sites)-1])
		if len(sites) <= 3 || !l.Net.Fits(order.Kind, sites) {
			return label.None(order.Kind), nil
		}
		return refuel(ctx, l, label.Itinerary{Kind: order.Kind, Nodes: sites})
	}
}
