package network

import (
	"math"
	"slices"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/schedule"
	"github.com/vrpfss/vrpfss/internal/segment"
)

// This file is what takes a scheduler: drivers' hours, several windows, and stations that close.
// Duration segments see only the hull of a place's windows, and no pauses.

func (n *Network) indexOpenings() {
	add := func(v Node, given *vrpfss.Opening) {
		if given == nil {
			return
		}
		o := schedule.NewOpening(given)
		hull := o.Hull()
		n.times[v].Earliest, n.times[v].Latest = hull.Open, hull.Close
		if o == nil || (o.Single() && !n.IsStation(v)) {
			return
		}
		if n.openings == nil {
			n.openings = make([]*schedule.Opening, n.Len)
		}
		n.openings[v], n.StationsClose = o, n.IsStation(v)
	}
	for i := range n.Problem.Customers {
		add(n.FirstCustomer+Node(i), n.Problem.Customers[i].Opening)
	}
	for i := range n.Problem.Stations {
		add(n.FirstStation+Node(i), n.Problem.Stations[i].Opening)
	}
}

// Opening returns a node's windows, or nil if its duration segment says all.
func (n *Network) Opening(v Node) *schedule.Opening { return at(n.openings, int(v)) }

func (n *Network) indexDuties() {
	var settled, cycle float64
	if n.openings != nil {
		settled, cycle = n.cycle()
	}
	for i := range n.Kinds {
		k := &n.Kinds[i]
		if k.Hours == nil && n.openings == nil {
			continue
		}
		h := k.Hours.Resolved(n.Problem.TimeUnit)
		for _, length := range []*float64{&h.Break, &h.DriveBeforeBreak, &h.SpanBeforeBreak, &h.Rest, &h.DriveBeforeRest, &h.SpanBeforeRest} {
			*length = n.onClock(*length)
		}
		terms := schedule.Terms{ShiftOpens: k.Available.Earliest, Settled: settled, Cycle: cycle, Horizon: math.Inf(1), Longest: k.Longest, Paid: k.CostPerTime > 0}
		if cycle > 0 {
			rested := terms.ShiftOpens
			if pauses := slices.DeleteFunc([]float64{0, h.Break, h.Rest}, func(x float64) bool { return math.IsInf(x, 1) }); h.Used != nil {
				rested += slices.Max(pauses)
			}
			terms.Horizon = max(settled, rested) + cycle
		}
		k.Duty, k.Timed = schedule.NewRules(h, terms), true
	}
}

// cycle returns a time after which only recurring windows open, and the period with which all of
// those recur together, or zero if there are none. Periods with no common multiple nearby get a
// long one.
func (n *Network) cycle() (settled, cycle float64) {
	const mostPeriods = 32
	var periods []float64
	add := func(o *vrpfss.Opening) {
		switch {
		case o == nil:
		case o.Repeat > 0:
			periods = append(periods, o.Repeat)
		default:
			for _, w := range o.Windows {
				settled = max(settled, w.Open)
			}
		}
	}
	for v := n.FirstCustomer; v < n.FirstStation; v++ {
		add(n.Customer(v).Opening)
		settled = max(settled, n.times[v].Earliest, n.Release(v))
	}
	for _, s := range n.Problem.Stations {
		add(s.Opening)
	}
	if periods == nil {
		return settled, 0
	}
	slices.Sort(periods)
	periods = slices.Compact(periods)
	apart := func(period float64) bool { return math.Abs(math.Remainder(cycle, period)) > Slack }
	for multiple := 1.0; multiple <= mostPeriods; multiple++ {
		if cycle = multiple * periods[len(periods)-1]; !slices.ContainsFunc(periods, apart) {
			break
		}
	}
	return settled, cycle
}

// Agenda appends to dst[:0] a path's visits for a scheduler, given their duration segments (see
// [Network.Visits]) and the driving time of each leg.
func (n *Network) Agenda(dst []schedule.Visit, path []Node, visits []segment.Time, drive func(leg int) float64) []schedule.Visit {
	dst = append(dst[:0], n.Call(path[0], visits[0], 0))
	for i := 1; i < len(path); i++ {
		dst = append(dst, n.Call(path[i], visits[i], drive(i-1)))
	}
	return dst
}

// DirectAgenda returns a path's agenda on the direct roads.
func (n *Network) DirectAgenda(k *Kind, path []Node) []schedule.Visit {
	return n.Agenda(nil, path, n.Visits(nil, k, path), func(leg int) float64 { return k.Roads.Road(path[leg], path[leg+1]).Duration })
}

// Call returns the visit to a node with some duration segment, after some driving.
func (n *Network) Call(v Node, visit segment.Time, drive float64) schedule.Visit {
	call := schedule.Visit{Drive: drive, Work: visit.Duration, Earliest: visit.Earliest, Latest: visit.Latest, Opening: n.Opening(v)}
	call.Latest -= visit.Lateness // as where goods are released after the latest departure
	return call
}

// Fill adds the time to fill to a visit to a station.
func (n *Network) Fill(call *schedule.Visit, station Node, time float64) {
	if n.Station(station).Unattended {
		call.Idle += time
	} else {
		call.Work += time
	}
}
