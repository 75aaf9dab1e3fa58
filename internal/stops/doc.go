// Package stops chooses the stations for a fixed order of sites.
//
// There are two ways, on the same rules from package fuel. [Pricer.Quick] takes
// microseconds: it looks only at a corridor of likely stations on each leg, and
// may miss the best. [Pricer.Cheapest] looks at every station that it cannot
// rule out by proof.
package stops

import (
	"math"

	"github.com/vrpfss/vrpfss/internal/network"
)

type node = network.Node

const (
	slack = network.Slack
	// tie is the difference below which two costs are the same.
	tie = 1e-9
	// never is the cost of what cannot be done.
	never = math.MaxFloat64
)
