package report

import (
	"errors"
	"fmt"
	"math"

	"github.com/vrpfss/vrpfss"
)

// ErrNoPositions means that a map was asked of a problem whose places have no
// positions, as may be when distances come from a matrix.
var ErrNoPositions = errors.New("report: there is nothing to draw: no depot, customer or station has a position")

// MapOption changes how [GeoJSON], [SVG] and [HTML] draw a plan.
type MapOption func(*mapOptions)

type mapOptions struct {
	shapes [][]vrpfss.Position
	tiles  Tiles
}

func resolve(options []MapOption) (o mapOptions) {
	for _, apply := range options {
		if apply != nil {
			apply(&o)
		}
	}
	return o
}

// WithShapes draws routes along roads: one polyline for each of the plan's
// routes, in order, in the frame of the problem's positions. A route whose
// polyline is empty is drawn straight from stop to stop, as all are if there
// are no polylines.
func WithShapes(shapes [][]vrpfss.Position) MapOption {
	return func(o *mapOptions) { o.shapes = shapes }
}

// lines returns each route's polyline. Stops with no position are passed over.
func (d *document) lines(options []MapOption) ([][]vrpfss.Position, error) {
	o := resolve(options)
	if len(o.shapes) > 0 && len(o.shapes) != len(d.routes) {
		return nil, fmt.Errorf("report: got %s for %s", count(len(o.shapes), "shape"), count(len(d.routes), "route"))
	}
	lines := make([][]vrpfss.Position, len(d.routes))
	for i, shape := range o.shapes {
		for j, at := range shape {
			if !d.drawable(at) {
				return nil, fmt.Errorf("report: shapes[%d][%d]: (%g, %g) is not a position in the problem's frame", i, j, at.X, at.Y)
			}
		}
		lines[i] = shape
	}
	for i, r := range d.routes {
		if len(lines[i]) > 0 {
			continue
		}
		lines[i] = nil // or append could write into the caller's array
		for _, s := range r.stops {
			if s.placed() {
				lines[i] = append(lines[i], s.at)
			}
		}
	}
	return lines, nil
}

func (d *document) drawable(at vrpfss.Position) bool {
	switch {
	case at.Frame != d.frame || at.Frame == vrpfss.Unplaced:
		return false
	case at.Frame == vrpfss.Geographic:
		return math.Abs(at.Lat()) <= 90 && math.Abs(at.Lon()) <= 180
	default:
		return math.Abs(at.X) <= vrpfss.MaxMagnitude && math.Abs(at.Y) <= vrpfss.MaxMagnitude
	}
}
