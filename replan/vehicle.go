package replan

import (
	"cmp"
	"slices"

	"github.com/vrpfss/vrpfss"
)

// shiftOf returns a vehicle's shift, which need not be stated.
func shiftOf(k *vrpfss.Vehicle) vrpfss.Window {
	return *cmp.Or(k.Shift, &vrpfss.Window{Close: vrpfss.MaxMagnitude})
}

func retire(k *vrpfss.Vehicle) { k.MustUse, k.MaxCustomers = false, vrpfss.Int(0) }

func lastDeparture(k *vrpfss.Vehicle) float64 {
	closes := shiftOf(k).Close
	return min(closes, *cmp.Or(k.LatestDeparture, &closes))
}

// standBy keeps a vehicle that has not left from leaving in the past.
func (b *builder) standBy(k *vrpfss.Vehicle, d day) {
	shift, free := shiftOf(k), b.now
	if shift.Open >= b.now {
		return
	}
	if d.hours.Used != nil {
		hours := *k.Hours
		if hours.Used = nil; b.now-shift.Open < d.hours.Rest { // or the driver is rested, whenever the route leaves
			free = d.settle(free)
			hours.Used = stated(d.until(free).Clocks)
		}
		k.Hours = &hours
	}
	k.Shift = &vrpfss.Window{Open: min(free, lastDeparture(k)), Close: shift.Close}
}

// stated returns clocks that have run on through a pause, without the spans that were never given.
func stated(c vrpfss.Clocks) *vrpfss.Clocks {
	if c.SpanSinceBreak < c.DriveSinceBreak {
		c.SpanSinceBreak = 0
	}
	if c.SpanSinceRest < max(c.SpanSinceBreak, c.DriveSinceRest) {
		c.SpanSinceRest = 0
	}
	return &c
}

// underWay makes a vehicle go on from a cut, and returns the rest of its stops.
func (b *builder) underWay(k *vrpfss.Vehicle, c cut) []vrpfss.Stop {
	done, rest := c.route.Stops[:c.next], slices.Clone(c.route.Stops[c.next:])
	b.serve(done)
	b.load(k, done, rest)
	here := b.startAt(k, c)
	if !k.Open {
		k.End = rest[len(rest)-1].ID
	}
	k.Start, k.UnderWay, k.MustUse, k.FixedCost, k.StartFuel = here, true, true, 0, vrpfss.Float(c.fuel(k))
	k.Shift, k.LatestDeparture = &vrpfss.Window{Open: c.time, Close: max(c.time, shiftOf(k).Close)}, vrpfss.Float(c.time)

	k.MaxDuration, k.MaxDistance = less(k.MaxDuration, c.time-*done[0].Departure), less(k.MaxDistance, c.distance())
	k.MaxCustomers, k.MaxReloads = less(k.MaxCustomers, count(done, vrpfss.CustomerStop)), less(k.MaxReloads, count(done[1:], vrpfss.DepotStop))
	if k.Hours != nil {
		k.Hours = c.day.until(c.time).left(*k.Hours)
	}
	if len(rest) > 0 {
		rest[0].Pauses = after(rest[0].Pauses, c.time)
	}
	return slices.Insert(rest, 0, vrpfss.Stop{Type: vrpfss.DepotStop, ID: here, Departure: vrpfss.Float(c.time)})
}

// less returns what is left of a limit, if there is one.
func less[T int | float64](limit *T, used T) *T {
	if limit == nil {
		return nil
	}
	left := max(0, *limit-used)
	return &left
}

func count(stops []vrpfss.Stop, kind vrpfss.StopType) (n int) {
	for _, s := range stops {
		if s.Type == kind {
			n++
		}
	}
	return n
}

// after returns the parts of some pauses from a time on.
func after(pauses []vrpfss.Pause, t float64) (left []vrpfss.Pause) {
	for _, p := range pauses {
		if end := p.Start + p.Duration; p.Start >= t {
			left = append(left, p)
		} else if end > t {
			left = append(left, vrpfss.Pause{Start: t, Duration: end - t})
		}
	}
	return left
}
