// Package charge is the rules of buying fuel where that takes time.
//
// An amount is then a choice between money and time, and what is best depends on the rest of the
// route. So a [Label] is a convex set of states, on which the level, the cost and the time are all
// linear. Sets are split wherever one of those bends: at a step of a curve, or at a window.
//
// The rest of a route sees only the level and the time. Where two amounts are open and a third is
// opened, one of the three can therefore be moved to a bound at no loss. So no set needs more than
// two dimensions: filling sweeps each edge of a polygon into a new one. Where the quicker way is
// also the cheaper, as at one price or with no deadline, a polygon falls to one of its edges. The
// labels are then the pieces of the functions of Froger et al. (2019) and Desaulniers et al. (2016).
package charge

import "github.com/vrpfss/vrpfss/internal/network"

const (
	// slack leaves room for the rounding in a timetable that is worked out from the amounts.
	slack = network.Slack / 2
	// tie is the difference below which two costs, levels or times are the same.
	tie = 1e-9
)
