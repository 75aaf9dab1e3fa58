package refuel

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/network"
)

// Problem returns the planner's problem, with its prices. Do not change it.
func (p *Planner) Problem() *vrpfss.Problem { return p.net.Problem }

// WithPrices returns a planner for which some stations, by their IDs, have new prices for a fuel: a
// name in [vrpfss.Prices], or "" for the vehicles that name none. It shares the index of stations with p, which
// stays as it was, so a service can swap the two while both are in use.
//
// A station that is unknown or does not sell the fuel, or a price out of range, gives
// [vrpfss.ErrInvalidProblem]. To add or remove a seller, use [NewPlanner].
func (p *Planner) WithPrices(fuel string, prices map[string]float64) (*Planner, error) {
	problem := *p.net.Problem
	problem.Stations = slices.Clone(problem.Stations)
	var changed []network.Node
	var faults vrpfss.Faults
	for id, price := range prices {
		fault := func(format string, args ...any) {
			faults = append(faults, vrpfss.Fault{Path: fmt.Sprintf("prices[%q]", id), Message: fmt.Sprintf(format, args...)})
		}
		v, known := p.names.Node(vrpfss.StationStop, id)
		if !known {
			fault("there is no such station")
			continue
		}
		station := &problem.Stations[v-p.net.FirstStation]
		switch old, sold := station.PriceOf(fuel); {
		case !sold:
			fault("the station has no price for the fuel %q", fuel)
		case !(price >= 0 && price <= vrpfss.MaxMagnitude):
			fault("%g is outside 0 to %g", price, vrpfss.MaxMagnitude)
		case price != old:
			setPrice(station, fuel, price)
			changed = append(changed, v)
		}
	}
	if faults != nil {
		slices.SortFunc(faults, func(a, b vrpfss.Fault) int { return strings.Compare(a.Path, b.Path) })
		return nil, fmt.Errorf("%w: %w", vrpfss.ErrInvalidProblem, faults)
	}
	slices.Sort(changed)
	net := p.net.WithPrices(&problem)
	return newPlanner(p.names.In(net), p.stations.WithPrices(net, changed)), nil
}

// setPrice leaves alone the map that the station shares with the problem that it was copied from.
func setPrice(s *vrpfss.Station, fuel string, price float64) {
	if s.Prices == nil || (fuel == "" && s.Price != 0 && price != 0) {
		s.Price = price
		return
	}
	prices := vrpfss.Prices{}
	maps.Copy(prices, *s.Prices)
	if prices[fuel], s.Prices = price, &prices; fuel == "" {
		s.Price = 0
	}
}
