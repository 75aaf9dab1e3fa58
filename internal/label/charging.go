package label

import (
	"context"
	"math"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/label/charge"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/segment"
)

// charges reports whether a kind's labels are those of package charge: filling takes time, and no
// driver's hours limit that.
func charges(k *network.Kind) bool { return k.Fills && k.Hours == nil }

// charging is one run of such labels along an order. Its times count from the network's epoch.
type charging struct {
	*order
	charge.Pass
	outlooks
	ctx context.Context
	err error // why it had to stop
	// work is counted since the last look at the limits. Once more than budget is spent, the pass gives up.
	work, budget int

	leg int
	// passing is true if a stop that buys only the minimum can pay.
	passing bool
	once    map[node]uint64
	// margin is added to the time of each stop.
	margin float64

	// A route has to cost less than cutoff, and cutOff is true once that has ruled something out.
	cutoff float64
	cutOff bool
	// promising, if not nil, is a further test of the states that leave a node.
	promising func(charge.Region) bool

	here, next []charge.Label
	regions    []charge.Region
	ways       []charge.Way
}

// begin starts the pass anew, with its label at the first site, given the least lengths of each leg.
// The rules need say only how labels are compared. There is no label if it is plain that no route will do.
func (c *charging) begin(ctx context.Context, o *order, r charge.Rules, least func(leg int) road, cutoff float64) {
	k, leave := o.kind, o.visits[0]
	c.order, c.ctx, c.err, c.cutoff, c.cutOff = o, ctx, nil, cutoff, false
	c.work, c.budget = 0, math.MaxInt
	c.passing, c.here = k.MinPurchase > 0 || !o.net.Metric, c.here[:0]

	horizon, deadline := leave.Earliest, math.Inf(1) // after the first, leaving gains nothing
	for _, v := range o.visits {
		horizon = max(horizon, v.Earliest)
	}
	if k.Duty != nil {
		horizon = max(horizon, k.Duty.Settled) + k.Duty.Cycle
	}
	r.Room, r.Minimum, r.Wage, r.Timed = k.Room, k.MinPurchase, k.CostPerTime, k.Timed
	r.Anchored = horizon > leave.Earliest && (r.Wage > 0 || k.Longest < huge)
	if r.Bounded = r.Anchored && k.Longest < huge; !r.Anchored {
		deadline = leave.Earliest + k.Longest
	}
	if !c.look(o, least, deadline) {
		return
	}
	first := charge.State{Fuel: k.Initial, Cost: o.tariff.First().Cost, Time: leave.Earliest - o.net.Epoch, Latest: min(leave.Latest, horizon) - o.net.Epoch}
	if l := c.Start(r, o.sites[0], first); k.Initial < 0 || c.prune(l.Region, &c.leaving[0]) != nil {
		c.here = append(c.here, l)
	}
}

// visit drives a label along a road to a node on the leg, and keeps the ways to leave that are of
// use. From a station that is not the leg's end, the way there is at least onward.
func (c *charging) visit(labels *[]charge.Label, from charge.Label, r road, v node, onward road) {
	site, burn, floor := c.leg+1, c.burns[c.leg], 0.0
	station := c.net.IsStation(v)
	if station && from.Region[0].Fuel < -slack { // it left below its reserve, and may arrive empty
		floor = -c.kind.Reserve
	}
	if !r.Exists() || from.Visited&c.once[v] != 0 {
		return
	}
	arrived := c.Drive(from.Region, r.Distance*burn, r.Distance*c.tariff.PerDistance(burn), r.Duration, floor)
	if arrived == nil {
		return
	}
	ahead, visit := c.leaving[site], c.visits[site]
	if v != c.sites[site] {
		ahead, visit = c.arriving[site].before(c.order, c.leg, onward), c.net.Time(v)
	}
	if from.Visited |= c.once[v]; c.kind.Limited() {
		if from.Distance += r.Distance; from.Distance+ahead.distance > c.kind.Farthest+slack {
			return
		}
	}
	c.ways = c.ways[:0]
	for _, region := range c.open(arrived, v, visit, ahead.latest) {
		if !station {
			c.Spend(region, 0, visit.Duration)
			c.ways = append(c.ways, charge.Way{Region: region})
			continue
		}
		if c.Spend(region, c.kind.StopCost, visit.Duration+c.margin); floor == 0 {
			region = c.prune(region, &ahead)
		}
		c.ways = c.Fill(c.ways, region, &charge.Pump{Price: c.tariff.Premium(v), Curve: c.net.Curve(v), Passing: c.passing})
	}
	for i := range c.ways {
		way := &c.ways[i]
		if floor < 0 {
			way.Region = c.Clip(way.Region, &charge.Linear{Fuel: -1}, 0)
		}
		if way.Region = c.prune(way.Region, &ahead); way.Region != nil {
			*labels = c.Keep(*labels, from, way, v)
			c.work += len(*labels)
		}
	}
	if c.work++; c.work > 5000 {
		c.checkLimits()
	}
}

// open returns the states in which work starts at a node, by some time.
func (c *charging) open(arrived charge.Region, v node, visit segment.Time, latest float64) []charge.Region {
	const mostWindows = 64
	epoch, opening := c.net.Epoch, c.net.Opening(v)
	c.regions = c.regions[:0]
	switch {
	case opening == nil && visit.Earliest <= 0 && visit.Latest > huge:
		c.regions = append(c.regions, arrived)
		return c.regions
	case opening == nil:
		c.regions, _ = c.Open(c.regions, arrived, vrpfss.Window{Open: visit.Earliest - epoch, Close: visit.Latest - epoch})
		return c.regions
	}
	first, _ := (&charge.Linear{Time: 1}).Range(arrived)
	tried, later := 0, true
	for w := range opening.From(first + epoch) {
		if !later || w.Open > latest+slack {
			break
		}
		if tried++; tried > mostWindows {
			c.Lossy = true
			break
		}
		c.regions, later = c.Open(c.regions, arrived, vrpfss.Window{Open: w.Open - epoch, Close: w.Close - epoch})
	}
	return c.regions
}

// prune returns the part of a region that may yet finish in time and below the cutoff.
func (c *charging) prune(r charge.Region, ahead *outlook) charge.Region {
	pace, epoch := c.net.LeastPace, c.net.Epoch
	if c.Timed {
		r = c.Clip(r, &charge.Linear{Time: 1}, ahead.latest-epoch)
		r = c.Clip(r, &charge.Linear{Time: 1, Fuel: -pace}, ahead.empty-epoch)
	}
	if c.Bounded {
		r = c.Clip(r, &charge.Linear{Busy: 1}, c.kind.Longest-ahead.busy)
		r = c.Clip(r, &charge.Linear{Busy: 1, Fuel: -pace}, c.kind.Longest-ahead.busy-pace*(ahead.burnt+c.kind.Final))
	}
	if r == nil {
		return nil
	}
	if c.cutoff < huge {
		cheapest := c.tariff.LeastPremium() + c.Wage*pace
		for _, price := range [...]float64{cheapest, min(cheapest, c.tariff.Value())} {
			low, _ := (&charge.Linear{Cost: 1, Fuel: -price}).Range(r)
			if low+ahead.cost+c.Wage*ahead.busy+c.tariff.ToFinish(ahead.burnt, price) > c.cutoff+10*tie {
				c.cutOff = true
				return nil
			}
		}
	}
	if c.promising != nil && !c.promising(r) {
		return nil
	}
	return r
}

// cheapest returns the best way to finish for the labels that are here, and reports whether there is one.
func (c *charging) cheapest() (charge.Finish, bool) {
	return c.Cheapest(c.here, c.kind.Final, c.tariff.Value())
}

// maxChargingSteps bounds the labels that a pass holds, to some 100 MB.
const maxChargingSteps = 400_000

func (c *charging) checkLimits() {
	c.work, c.budget = 0, c.budget-c.work
	if c.err == nil {
		c.err = c.ctx.Err()
	}
	if c.err == nil && (c.Steps() > maxChargingSteps || c.budget < 0) {
		c.err = ErrTooHard
	}
}
