package search

import (
	"context"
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
	near       [][]node  // those beside which it is tried
	remoteness []float64 // the distance from the nearest start
	alone      []float64 // no more than the estimate of a route for it alone
	ranks      struct{ lightest, heaviest, farthest, tightest []float64 }
	required   []bool
	// unservedPenalty is the cost of leaving the customer out. Early in a cooling,
	// tilt is added for a required one, in proportion to its weight: if the fleet is
	// too small it is best to leave out the heaviest, so that fewest are left, and if
	// not the lightest, which are the easiest to fit in later.
	unservedPenalty, tilt []float64

	// visitTime is about the time that a customer takes, with the drive there.
	visitTime float64
	// bigM is a cost that outweighs any saving.
	bigM float64
	// These are true if any vehicle is timed, and if any customer has a window or is optional.
	timed, windows, optional bool
	// These are true if there is any shipment, if any vehicle may reload, and if any is under way.
	shipments, reloads, underWay bool
	// scheduled is true if any vehicle's routes take a scheduler.
	scheduled bool
	// fills is true if the time to fill matters to any, and charges if sketches can then steer the steps.
	fills, charges bool
	// overbooked is true if the fleet cannot carry all that is required.
	overbooked bool
	// freeDistance is true if a vehicle can drive further at no cost.
	freeDistance bool
	// refuelled is true if stations or range matter to any vehicle.
	refuelled bool
	// dispersed is true if prices differ so much that distance says little about cost.
	dispersed bool
	// tiny is true if the problem is so small that all routes are refuelled exactly.
	tiny bool
}

func newInstance(ctx context.Context, stations *label.StationIndex, workers int) (*instance, error) {
	net := stations.Net
	model, err := route.NewModel(ctx, net)
	if err != nil {
		return nil, err
	}
	in := &instance{net: net, model: model, stations: stations, tiny: net.Customers() <= 8 && net.Stations() <= 12}
	in.windows, in.shipments = net.Uses(network.Windows) || net.Uses(network.CustomerOpenings), net.Uses(network.Shipments)
	in.underWay = net.Uses(network.UnderWay)
	for _, kinds := range net.Classes() {
		if err := in.addVehicle(ctx, kinds); err != nil {
			return nil, err
		}
	}
	in.charges = in.fills && !in.scheduled && !in.tiny && !model.Gaps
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
	if err := in.findNeighbours(ctx, workers); err != nil {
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
	v.Refuelled = !p.Idle() || in.model.Gaps || k.Burn(1) > 0 || k.Initial < k.Final || v.PerDistance == 0 || (k.Duty != nil && k.Duty.Relaxed())
	if v.PerDistance == 0 {
		v.PerDistance = 1e-6 // free or not, short routes are likelier to be drivable
	}
	for c := in.net.FirstCustomer; c < in.net.FirstStation && ctx.Err() == nil; c++ {
		v.Able[c] = v.Able[c] && !plan.Screen(in.net, p, k, c).Proved
	}
	in.freeDistance = in.freeDistance || k.CostPerDistance+k.Consumption*k.FuelValue == 0
	in.profiles = append(in.profiles, p)
	in.refuelled, in.timed, in.reloads = in.refuelled || v.Refuelled, in.timed || k.Timed, in.reloads || k.Reloads != nil
	in.scheduled, in.fills = in.scheduled || k.Duty != nil, in.fills || k.Fills
	in.dispersed = in.dispersed || p.Spread*k.Consumption > p.Rate(p.ReferencePrice)
	return ctx.Err()
}
