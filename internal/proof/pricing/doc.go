// Package pricing finds the routes of least reduced cost, by labelling.
//
// A label is a [fuel.Label] with a load, a clock and a memory of where it has been. Labels live at
// customers, and at the stations where they buy. They go only along the hops and links of package chain.
//
// Remembering every visit would leave little to dominate. So a search labels a
// sequence of relaxations, in alternate directions. Each remembers more than the one
// before, takes its completion bounds from that one's labels, and gives a bound. In
// the tightest, the ng-sets grow by whatever the best routes repeat, until they
// repeat nothing (Martinelli, Pecin and Poggi, 2014).
//
// In this package, place 0 is a route's depot, at either end. Customers count from 1, and
// stations follow, cheapest first.
package pricing

import (
	"errors"

	"github.com/vrpfss/vrpfss/internal/network"
)

// Features returns what pricing models.
func Features() []network.Feature {
	return []network.Feature{
		network.Core, network.StartDepots, network.EndDepots, network.OpenRoutes, network.AllowedVehicles, network.SpeedFactors,
		network.Windows, network.Shifts, network.LatestDeparture, network.MaxDuration, network.CostPerTime,
	}
}

// The largest problem that can be priced.
const (
	MaxCustomers = setSize - 1
	MaxStations  = 600
	// MaxCuts is the most subset rows that may have a penalty at once.
	MaxCuts = setSize
)

// ErrTooLarge means that a search needs more memory or work than it may have.
var ErrTooLarge = errors.New("too many labels")
