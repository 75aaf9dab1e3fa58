package plan

import (
	"context"
	"fmt"
	"math"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/stops"
)

// Finish is [Build], after [SendHome] and with a diagnosis for each unserved customer.
func Finish(ctx context.Context, net *network.Network, paths []network.Path) (*vrpfss.Solution, error) {
	return FinishWith(ctx, stops.NewAtlas(net), paths)
}

// FinishWith is [Finish] for a solver that has an atlas already.
func FinishWith(ctx context.Context, atlas *stops.Atlas, paths []network.Path) (*vrpfss.Solution, error) {
	late, cancel := WithGrace(ctx, Grace)
	defer cancel()
	paths = SendHome(late, atlas, paths)

	d := diagnosis{ctx: late, atlas: atlas, net: atlas.Net, stopped: ctx.Err() != nil,
		used: make([]int, len(atlas.Net.Kinds)), pricers: make([]*stops.Pricer, len(atlas.Net.Kinds))}
	for _, p := range paths {
		d.used[p.Kind.Index]++
	}
	d.overload = Overload(d.net)
	return Build(ctx, d.net, paths, d.explain)
}

// diagnosis finds out why customers are unserved.
type diagnosis struct {
	ctx      context.Context
	atlas    *stops.Atlas
	net      *network.Network
	stopped  bool
	used     []int
	pricers  []*stops.Pricer
	overload string
}

func (d *diagnosis) explain(customer network.Node) (vrpfss.Cause, string, bool) {
	var nearest Obstacle
	able, free, proved := 0, 0, true
	for i := range d.net.Kinds {
		k := &d.net.Kinds[i]
		if !d.net.Allows(k, customer) {
			continue
		}
		o := d.obstacle(k, customer)
		proved = proved && o.Proved
		if o.Cause == "" {
			able, free = able+k.Fleet, free+k.Fleet-d.used[i]
		} else if nearest.Cause == "" || o.lessThan(nearest) {
			nearest = o
		}
	}

	skip := d.net.SkipCost(customer)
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
	chart, err := d.atlas.Chart(d.ctx, k)
	if err != nil {
		return tooHeavy(d.net, k, customer)
	}
	o := Screen(chart, customer)
	if o.Proved || d.ctx.Err() != nil {
		return o
	}
	if d.pricers[k.Index] == nil {
		d.pricers[k.Index] = stops.NewPricer(chart)
	}
	alone := []network.Node{k.From, customer, k.To}
	if _, way := d.pricers[k.Index].Quick(d.ctx, alone, math.MaxFloat64); way != nil {
		return Obstacle{}
	}
	if o.Cause == "" && d.ctx.Err() == nil {
		return noWayToRefuel(d.net, k)
	}
	return o
}

// Overload says by how much the required demand passes the whole fleet's
// capacity, if it does.
func Overload(net *network.Network) string {
	for dim := range net.Dimensions {
		demand, capacity, vehicles := 0.0, 0.0, 0
		for v := net.FirstCustomer; v < net.FirstStation; v++ {
			if net.Customer(v).SkipCost == nil {
				demand += net.Demand(v)[dim]
			}
		}
		for _, k := range net.Kinds {
			capacity += float64(k.Fleet) * k.Limit[dim]
			vehicles += k.Fleet
		}
		if demand > capacity+float64(vehicles)*vrpfss.Tolerance {
			return fmt.Sprintf("the fleet is too small: the orders total %.10g%s and the vehicles carry %.10g, which is %.6g short",
				demand, inDimension(net, dim), capacity, demand-capacity)
		}
	}
	return ""
}
