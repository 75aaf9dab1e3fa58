package plan

import (
	"context"
	"fmt"
	"math"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/network"
)

// diagnosis finds out why customers are unserved.
type diagnosis struct {
	ctx      context.Context
	net      *network.Network
	stations *label.StationIndex
	labeller *label.Labeller
	stopped  bool // the solver was
	classes  [][]*network.Kind
	unused   []int // by kind
	overload string
}

func diagnose(ctx context.Context, stations *label.StationIndex, l *label.Labeller, routes []label.Itinerary, stopped bool) Explainer {
	net := stations.Net
	d := &diagnosis{ctx, net, stations, l, stopped, net.Classes(), label.Unused(net, routes), Overload(net)}
	return d.explain
}

func (d *diagnosis) explain(customer network.Node) (vrpfss.Cause, string, bool) {
	var nearest Obstacle
	able, free, proved := 0, 0, true
	for _, kinds := range d.classes {
		if !d.net.Allows(kinds[0], customer) {
			continue
		}
		o := d.obstacle(kinds[0], customer)
		proved = proved && o.Proved
		if o.Cause == "" {
			for _, k := range kinds {
				able, free = able+k.Fleet, free+d.unused[k.Index]
			}
		} else if nearest.Cause == "" || o.lessThan(nearest) {
			nearest = o
		}
	}

	skip := 0.0
	for _, end := range d.net.Request(nil, customer) {
		skip += d.net.SkipCost(end)
	}
	switch {
	case able == 0:
		return nearest.Cause, nearest.Reason(), proved
	case !math.IsInf(skip, 1):
		return vrpfss.Skipped, fmt.Sprintf("optional: no way was found to serve it for less than its skip cost of %.10g", skip), false
	case d.overload != "":
		return vrpfss.FleetTooSmall, d.overload, true
	case free > 0 && d.stopped:
		return vrpfss.NotPlanned, "the solver was stopped before it placed this customer; allow more time", false
	case free > 0:
		return vrpfss.NotPlanned, "a free vehicle could serve it, but this method did not place it", false
	default:
		return vrpfss.FleetTooSmall, fmt.Sprintf("the fleet is too small: every vehicle that could serve it (%d) is in use, "+
			"and no room was found on its route; add a vehicle, or allow more time", able), false
	}
}

// obstacle returns what keeps a kind from serving the customer on its own, as far
// as there is time to find out.
func (d *diagnosis) obstacle(k *network.Kind, customer network.Node) Obstacle {
	profile, err := d.stations.Profile(d.ctx, k)
	if err != nil {
		return tooMuch(d.net, k, customer)
	}
	o := Screen(d.net, profile, k, customer)
	if o.Proved || d.ctx.Err() != nil {
		return o
	}
	for order := range d.net.Alone(k, customer) {
		if !d.net.Fits(k, order) {
			continue
		}
		if _, path := d.labeller.Quick(d.ctx, k, order, math.MaxFloat64); path != nil {
			return Obstacle{}
		}
	}
	if o.Cause == "" && d.ctx.Err() == nil {
		return noWayToRefuel(d.net, k)
	}
	return o
}
