package label

import (
	"context"
	"math"

	"github.com/vrpfss/vrpfss/internal/network"
)

// Features returns the rules that a labeller keeps, or that leave its choices alone.
func Features() []network.Feature {
	return []network.Feature{
		network.Core, network.MustUse, network.SeveralDimensions, network.StartBelowReserve, network.StartDepots,
		network.EndDepots, network.OpenRoutes, network.Shifts, network.MaxDuration, network.CostPerTime,
		network.MinPurchase, network.LoadConsumption, network.Windows, network.AllowedVehicles, network.OptionalCustomers,
		network.Pickups, network.Shipments, network.Releases, network.Reloads, network.MaxReloads, network.DepotService,
		network.MaxCustomers, network.MaxDistance, network.SpeedFactors, network.LatestDeparture,
		network.DriversHours, network.CustomerOpenings, network.StationOpenings,
		network.Fuels, network.NamedPrices, network.VehicleFillRates, network.StationFillRates, network.Unattended, network.UnderWay,
	}
}

// Labeller refuels routes, for every kind of vehicle. It remembers the legs that it
// has seen and reuses its buffers, so each goroutine needs its own.
type Labeller struct {
	Net *network.Network

	stations *StationIndex
	profiles []*Profile // by kind: the index's, without its lock

	corridors corridors
	closures  map[origin]*network.Closure
	given     given
	quick     quick
	duty      duty
	sketch    Sketch
	sketcher  sketcher
	charging  charging // the strict pass's

	leastCovered int // the fewest stations that get a [cover]
	// allowance is the work that is left for proofs.
	allowance int
}

// NewLabeller returns a labeller that knows no leg yet.
func (x *StationIndex) NewLabeller() *Labeller {
	return &Labeller{Net: x.Net, stations: x, profiles: make([]*Profile, len(x.Net.Kinds)), leastCovered: leastCovered, allowance: math.MaxInt}
}

// NewBoundedLabeller returns one whose proofs give up with [ErrTooHard] after some seconds' worth of work in
// all. Unlike a deadline, that gives the same answer on any machine.
func (x *StationIndex) NewBoundedLabeller() *Labeller {
	l := x.NewLabeller()
	l.allowance = 200 * levelWork
	return l
}

// NewLabellers returns one for each of n workers.
func (x *StationIndex) NewLabellers(n int) []*Labeller {
	labellers := make([]*Labeller, n)
	for i := range labellers {
		labellers[i] = x.NewLabeller()
	}
	return labellers
}

// New returns a labeller with a station index of its own. Stations are indexed
// only once it has to choose among them.
func New(net *network.Network) *Labeller { return NewStationIndex(net).NewLabeller() }

func (l *Labeller) profile(ctx context.Context, k *network.Kind) (_ *Profile, err error) {
	if l.profiles[k.Index] == nil {
		l.profiles[k.Index], err = l.stations.Profile(ctx, k)
	}
	return l.profiles[k.Index], err
}
