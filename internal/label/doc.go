// Package label turns an order of visits into an [Itinerary]: the stations, the
// amounts and the times. It is a labelling algorithm, as for a shortest path with
// resource constraints.
//
// The rules of a route are three methods of a pass: drive, visit and dominates.
// The three ways to use them differ in their candidate stations, and in how many
// labels they keep.
//
//	[Labeller.Buy]    the stations given           every label
//	[Labeller.Quick]  a corridor on each leg       two labels at a station
//	[Labeller.Exact]  all that no bound rules out  every label
//
// Where filling takes time, the same three run on the labels of package charge. Under a driver's
// hours as well, a pass chooses each amount among a few, and proves nothing by itself.
package label

import (
	"math"

	"github.com/vrpfss/vrpfss/internal/network"
)

type (
	node = network.Node
	road = network.Road
)

const (
	slack = network.Slack
	// tie is the difference below which two costs are the same.
	tie = 1e-9
	// huge is above every finite cost and length, and below that of a missing road.
	huge = math.MaxFloat64
)
