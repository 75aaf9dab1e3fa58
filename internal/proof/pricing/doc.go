// Package pricing finds the routes of least reduced cost, by labelling.
//
// A label is a [fuel.Label] with a load and a memory of where it has been. Labels
// live at stations as well as at customers, so chains of stations need no
// enumeration.
//
// Remembering every visit would leave little to dominate. So a search labels a
// sequence of relaxations, in alternate directions. Each remembers more than the one
// before, takes its completion bounds from that one's labels, and gives a bound. In
// the tightest, the ng-sets grow by whatever the best routes repeat, until they
// repeat nothing (Martinelli, Pecin and Poggi, 2014).
//
// In this package, place 0 is the depot, customers count from 1, and stations
// follow, cheapest first.
package pricing

import (
	"errors"

	"github.com/vrpfss/vrpfss/internal/network"
)

// Support returns what pricing models, for a solver of this name.
func Support(solver string) network.Support {
	return network.Support{Solver: solver, Features: []network.Feature{network.Core}}
}

// The largest problem that can be priced.
const (
	MaxCustomers = setSize - 1
	MaxStations  = 600
	// MaxCuts is the most subset rows that may have a penalty at once.
	MaxCuts = setSize
)

// ErrTooLarge means that a search needs more memory than it may have.
var ErrTooLarge = errors.New("too many labels")
