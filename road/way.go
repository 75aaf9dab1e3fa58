package road

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/vrpfss/vrpfss"
)

// way is the road through some stops. Its ferries belong to no route yet.
type way struct {
	line    []vrpfss.Position
	ferries []Ferry
}

// routeReply is a route, as OSRM gives it.
type routeReply struct {
	Geometry struct{ Coordinates [][]float64 }
	Legs     []struct {
		Steps []struct {
			Mode, Name string
			Distance   float64
		}
	}
}

func (c *client) traceAll(ctx context.Context, routes [][]place, ferries bool) ([]way, error) {
	ways := make([]way, len(routes))
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(c.Concurrency)
	for i, stops := range routes {
		group.Go(func() (err error) {
			if ways[i], err = c.way(ctx, stops, ferries); err != nil {
				return fmt.Errorf("routes[%d]: %w", i, err)
			}
			return nil
		})
	}
	err := group.Wait()
	return ways, err
}

// way fetches that through the stops, in halves if they are too many.
func (c *client) way(ctx context.Context, stops []place, ferries bool) (way, error) {
	switch len(stops) {
	case 0:
		return way{}, nil
	case 1:
		return way{line: []vrpfss.Position{stops[0].at}}, nil
	}
	// The table lets a truck turn round at a stop, so the shape has to as well.
	query := "overview=full&geometries=geojson&continue_straight=false"
	if ferries {
		query += "&steps=true"
	}
	answer, err := c.ask(ctx, request{service: "route", places: stops, query: query})
	if err == nil {
		return wayOf(answer, stops)
	}
	if !errors.Is(err, errSplit) {
		return way{}, err
	}
	middle := len(stops) / 2
	head, err := c.way(ctx, stops[:middle+1], ferries)
	if err != nil {
		return way{}, err
	}
	tail, err := c.way(ctx, stops[middle:], ferries)
	return way{slices.Concat(head.line, tail.line), slices.Concat(head.ferries, tail.ferries)}, err
}

func wayOf(answer *reply, stops []place) (w way, _ error) {
	if len(answer.Routes) == 0 || len(answer.Routes[0].Geometry.Coordinates) == 0 {
		return w, errors.New("the reply has no shape")
	}
	route := answer.Routes[0]
	for _, pair := range route.Geometry.Coordinates {
		if len(pair) < 2 {
			return way{}, errors.New("the shape has a point without two coordinates")
		}
		w.line = append(w.line, vrpfss.LatLon(pair[1], pair[0]))
	}
	for i, leg := range route.Legs[:min(len(route.Legs), len(stops)-1)] {
		aboard := false // a crossing may take several steps
		for _, step := range leg.Steps {
			afloat := step.Mode == "ferry" && step.Distance > 0
			if afloat && !aboard {
				w.ferries = append(w.ferries, Ferry{Route: -1, From: stops[i].id, To: stops[i+1].id, Name: step.Name})
			}
			if aboard = afloat; aboard {
				w.ferries[len(w.ferries)-1].Distance += step.Distance / 1000
			}
		}
	}
	return w, nil
}
