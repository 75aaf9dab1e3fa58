package search

import (
	"context"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/plan"
	"github.com/vrpfss/vrpfss/internal/route"
)

// instance is what the search works out once about a problem. It is immutable.
type instance struct {
	net      *network.Network
	model    *route.Model
	stations *label.StationIndex
	profiles []*label.Profile // by vehicle
	// customers holds those that some vehicle may be able to serve, and unservable
	// is what the others add to every plan's score.
	customers  []node
	unservable score

	// By site.
	neighbours [][]node  // nearest first, starting with the customer itself
	remoteness []float64 // the distance from the nearest start
	alone      []float64 // the least estimate of a route for it alone
	required   []bool
	// unservedPenalty is the cost of leaving the customer out. Early in a cooling,
	// tilt is added for a required one, in proportion to its weight: if the fleet is
	// too small it is best to leave out the heaviest, so that fewest are left, and if
	// not the lightest, which are the easiest to fit in later.
	unservedPenalty, tilt []float64

	// costScale is the typical cost of driving to a neighbour, which sets the temperature.
	costScale float64
	// bigM is a cost that outweighs any saving.
	bigM float64
	// refuelled is true if stations or range matter to any vehicle.
	refuelled bool
	// dispersed is true if prices differ so much that distance says little about cost.
	dispersed bool
	// tiny is true if the problem is so small that all routes are refuelled exactly.
	tiny bool
}

func newInstance(ctx context.Context, stations *label.StationIndex) (*instance, error) {
	net := stations.Net
	model, err := route.NewModel(ctx, net)
	if err != nil {
		return nil, err
	}
	in := &instance{net: net, model: model, stations: stations, tiny: net.Customers() <= 8 && net.Stations() <= 12}
	for _, kinds := range net.Classes() {
		if err := in.addVehicle(ctx, kinds); err != nil {
			return nil, err
		}
	}
	for c := net.FirstCustomer; c < net.FirstStation; c++ {
		switch {
		case slices.ContainsFunc(model.Vehicles, func(v *route.Vehicle) bool { return v.Able[c] }):
			in.customers = append(in.customers, c)
		case net.Required(c):
			in.unservable.missing++
		default:
			in.unservable.cost += net.SkipCost(c)
		}
	}
	if err := in.findNeighbours(ctx); err != nil {
		return nil, err
	}
	in.calibrate()
	return in, nil
}

func (in *instance) addVehicle(ctx context.Context, kinds []*network.Kind) error {
	k := kinds[0]
	p, err := in.stations.Profile(ctx, k)
	if err != nil {
		return err
	}
	v := in.model.Add(kinds, p.ReferencePrice)
	v.Refuelled = !p.Idle() || in.model.Gaps || k.Burn(1) > 0 || k.Initial < k.Final || v.PerDistance == 0
	if v.PerDistance == 0 {
		v.PerDistance = 1e-6 // free or not, short routes are likelier to be drivable
	}
	for c := in.net.FirstCustomer; c < in.net.FirstStation && ctx.Err() == nil; c++ {
		v.Able[c] = v.Able[c] && !plan.Screen(in.net, p, k, c).Proved
	}
	in.profiles = append(in.profiles, p)
	in.refuelled = in.refuelled || v.Refuelled
	in.dispersed = in.dispersed || p.Spread*k.Consumption > p.Rate(p.ReferencePrice)
	return ctx.Err()
}

func (in *instance) findNeighbours(ctx context.Context) error {
	sites := in.net.FirstStation
	in.neighbours, in.remoteness, in.alone = make([][]node, sites), make([]float64, sites), make([]float64, sites)
	index := in.net.Index(in.customers)
	for _, c := range in.customers {
		if err := ctx.Err(); err != nil {
			return err
		}
		others := slices.DeleteFunc(index.Nearest(network.Outward, c, neighbours), func(v node) bool { return v == c })
		in.neighbours[c] = slices.Insert(others, 0, c)
		in.remoteness[c], in.alone[c] = math.Inf(1), math.Inf(1)
		for _, v := range in.model.Vehicles {
			in.remoteness[c] = min(in.remoteness[c], in.model.Distance(v.Kind.From, c))
			in.alone[c] = min(in.alone[c], in.model.Alone(v, c))
		}
	}
	return nil
}
