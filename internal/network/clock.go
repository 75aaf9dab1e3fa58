package network

import (
	"math"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/schedule"
)

// Times such as milliseconds since 1970 are so large that adding a duration to one
// rounds it by more than any tolerance. Durations are therefore rounded in advance, as
// that sum would be. Every sum is then exact in any order, and agrees with a checker's.

// leastEpoch is the time from which that rounding nears [Slack].
const leastEpoch = 1 << 20

// epoch returns a time before which no customer can be served, or zero if that is small.
func epoch(p *vrpfss.Problem) float64 {
	opens := func(w *vrpfss.Window) float64 {
		if w == nil {
			return 0
		}
		return w.Open
	}
	shifts, windows := math.Inf(1), math.Inf(1)
	for _, v := range p.Vehicles {
		shifts = min(shifts, opens(v.Shift))
	}
	for _, c := range p.Customers {
		windows = min(windows, max(opens(c.Window), schedule.NewOpening(c.Opening).Hull().Open, c.Release))
	}
	if len(p.Customers) == 0 {
		windows = 0
	}
	if first := max(shifts, windows); first >= leastEpoch {
		return first
	}
	return 0
}

// onClock rounds a duration as adding it to a time of the problem does.
func (n *Network) onClock(duration float64) float64 { return float64(duration+n.Epoch) - n.Epoch }
