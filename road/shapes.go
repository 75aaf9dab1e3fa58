package road

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/vrpfss/vrpfss"
)

// Shapes returns the roads that a plan drives: one line for each of its routes,
// through the stops in order, as package report takes them for its maps.
func (o OSRM) Shapes(ctx context.Context, p *vrpfss.Problem, plan *vrpfss.Solution) ([][]vrpfss.Position, error) {
	c, err := o.dial()
	if err != nil {
		return nil, err
	}
	routes, err := placesOn(p, plan)
	if err != nil {
		return nil, err
	}
	shapes := make([][]vrpfss.Position, len(routes))
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(c.Concurrency)
	for i, stops := range routes {
		group.Go(func() error {
			line, err := c.trace(ctx, stops)
			if err != nil {
				return fmt.Errorf("routes[%d]: %w", i, err)
			}
			shapes[i] = slices.Compact(line)
			return nil
		})
	}
	if err := group.Wait(); err != nil {
		return nil, c.failed(err)
	}
	return shapes, nil
}

// placesOn looks up each route's stops.
func placesOn(p *vrpfss.Problem, plan *vrpfss.Solution) ([][]place, error) {
	places, err := placesOf(p)
	if err != nil {
		return nil, err
	}
	if plan == nil {
		return nil, fmt.Errorf("%w: %w", vrpfss.ErrInvalidPlan, vrpfss.Faults{{Message: "the plan is nil"}})
	}
	type key struct {
		kind vrpfss.StopType
		id   string
	}
	known := make(map[key]place, len(places))
	for _, v := range places {
		known[key{v.kind, v.id}] = v
	}
	routes := make([][]place, len(plan.Routes))
	for i, r := range plan.Routes {
		for j, s := range r.Stops {
			v, ok := known[key{s.Type, s.ID}]
			if !ok {
				return nil, fmt.Errorf("%w: %w", vrpfss.ErrInvalidPlan, vrpfss.Faults{{
					Path: fmt.Sprintf("routes[%d].stops[%d]", i, j), Message: fmt.Sprintf("there is no %s %q", s.Type, s.ID),
				}})
			}
			routes[i] = append(routes[i], v)
		}
	}
	return routes, nil
}

// trace fetches the line through the stops, in halves if they are too many.
func (c *client) trace(ctx context.Context, stops []place) ([]vrpfss.Position, error) {
	switch len(stops) {
	case 0:
		return nil, nil
	case 1:
		return []vrpfss.Position{stops[0].at}, nil
	}
	if c.fits(len(stops)) {
		// The table lets a truck turn round at a stop, so the shape has to as well.
		answer, err := c.ask(ctx, "route", stops, "overview=full&geometries=geojson&continue_straight=false")
		if err == nil {
			return lineOf(answer)
		}
		if !c.shrink(err, len(stops)) {
			return nil, err
		}
	}
	middle := len(stops) / 2
	head, err := c.trace(ctx, stops[:middle+1])
	if err != nil {
		return nil, err
	}
	tail, err := c.trace(ctx, stops[middle:])
	return append(head, tail...), err
}

func lineOf(answer *reply) ([]vrpfss.Position, error) {
	if len(answer.Routes) == 0 || len(answer.Routes[0].Geometry.Coordinates) == 0 {
		return nil, errors.New("the reply has no shape")
	}
	pairs := answer.Routes[0].Geometry.Coordinates
	line := make([]vrpfss.Position, len(pairs))
	for i, pair := range pairs {
		if len(pair) < 2 {
			return nil, errors.New("the shape has a point without two coordinates")
		}
		line[i] = vrpfss.LatLon(pair[1], pair[0])
	}
	return line, nil
}
