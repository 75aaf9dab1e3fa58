package label

import (
	"cmp"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/network"
)

// This file is what the proof adds for a kind that takes a scheduler.
//
// A route with stops becomes one without if the driver waits in place of the stops and their
// detours. So it lasts at least as long as the quickest such route. It also lasts at least the time
// of its stops on any chosen legs, plus the least that such a route lasts beside its waiting on those.

// boundDuration has the relaxation charge for the time on the legs that give the best of those
// bounds, and for the rest as its wait. It reports whether the route with no stop has a schedule.
func (x *exact) boundDuration() bool {
	d := &x.labeller.duty
	x.duty = d
	if d.plan(&x.order, x.least(network.ByDuration)) > huge {
		return false
	}
	if x.kind.CostPerTime == 0 {
		return true
	}
	extra := x.extraTimes()
	var best []bool
	bestBound := math.Inf(-1)
	for _, from := range [...]bool{false, true} {
		charged := slices.Repeat([]bool{from}, x.legs())
		if bound := x.improveCharges(charged, extra); bound > bestBound {
			best, bestBound = charged, bound
		}
	}
	d.charge(best)
	x.waiting = x.kind.CostPerTime * d.fixed
	return true
}

// extraTimes returns, by leg, the time that the best itinerary would be charged for its stops.
func (x *exact) extraTimes() []float64 {
	extra, leg := make([]float64, x.legs()), 0
	for i := 1; i < len(x.best.Nodes); i++ {
		v := x.best.Nodes[i]
		extra[leg] += x.net.Road(x.best.Nodes[i-1], v).Duration
		if !x.net.IsStation(v) {
			extra[leg] -= x.duty.agenda[leg+1].Drive
			leg++
		} else if !x.duty.stopsAreBreaks {
			extra[leg] += x.net.Service(v)
		}
	}
	return extra
}

// improveCharges changes one leg at a time while that raises the bound on the best itinerary's
// duration, which it returns. In a tie the leg is charged for, as that rules out more stations.
func (x *exact) improveCharges(charged []bool, extra []float64) float64 {
	bound := func() float64 {
		sum := x.duty.charge(charged)
		for leg, time := range extra {
			if charged[leg] {
				sum += time + 10*slack
			}
		}
		return sum
	}
	best := bound()
	for improved := true; improved && x.ctx.Err() == nil; {
		improved = false
		for leg := range slices.Backward(charged) {
			charged[leg] = !charged[leg]
			if b := bound(); b > best+slack {
				best, improved = b, true
			} else {
				charged[leg] = !charged[leg]
			}
		}
	}
	return best
}

// limitLegs finds the detour on each leg that leaves no schedule, or adds more to the time that
// the relaxation does not charge for than the best itinerary is above that relaxation.
func (x *exact) limitLegs() {
	const halvings = 10
	d, pace := x.duty, x.net.Pace()
	if pace == 0 {
		return
	}
	longest := math.Inf(1)
	if wage := x.kind.CostPerTime; wage > 0 {
		longest = d.fixed + d.chargeable[0] + (x.best.Cost-x.relaxed+10*tie)/wage + slack
	}
	x.farthest = slices.Repeat([]float64{huge}, x.legs())
	for leg := 0; leg < x.legs() && x.ctx.Err() == nil; leg++ {
		v := &d.agenda[leg+1]
		direct := v.Drive
		fits := func(detour float64) bool {
			v.Drive = direct + detour
			least := d.scheduler.Bound(x.kind.Duty, d.agenda, math.Inf(1))
			if v.Drive = direct; v.Fillable {
				least -= detour
			}
			return least < huge && least <= longest
		}
		low, high := 0.0, direct+pace*distanceOn(x.kind.Room, x.burns[leg])
		if high > huge || fits(high) {
			continue
		}
		for range halvings {
			if middle := (low + high) / 2; fits(middle) {
				low = middle
			} else {
				high = middle
			}
		}
		x.farthest[leg] = (direct + high) / pace
	}
}

// proveSchedule is raiseCutoff, over as many ranges of departures as it takes for the
// scheduler's labels to be exact.
func (x *exact) proveSchedule(bound float64) (err error) {
	settled := x.kind.Duty.Bisect(x.duty.first, x.duty.last, func(first, last float64) bool {
		if err != nil {
			return true
		}
		var reached float64
		x.duty.first, x.duty.last = first, last
		reached, err = x.raiseCutoff(bound)
		return !x.kind.Duty.Relaxed() || x.meets(reached+4*slack*x.kind.CostPerTime)
	})
	if !settled {
		return cmp.Or(err, ErrTooHard)
	}
	return err
}
