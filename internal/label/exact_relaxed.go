package label

import (
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/network"
)

// relaxed is the rules with no clock, no minimum purchase and no limit on distance or visits.
func relaxed() rules { return rules{surplus: true} }

// relax returns the cheapest path under the relaxed rules, and its cost.
func (x *exact) relax() (float64, []node, error) {
	labels := x.begin(&x.forward, relaxed())
	for leg := range x.legs() {
		e := x.newExtension(network.Outward, leg, labels)
		e.crossRelaxed()
		var err error
		if labels, err = e.result(); err != nil {
			return 0, nil, err
		}
		if len(labels) == 0 {
			return 0, nil, &Undrivable{Why: OutOfRange, Leg: leg, Short: e.shortfall()}
		}
	}
	last, cost, _ := x.forward.finish(labels)
	if math.IsInf(cost, 1) {
		return 0, nil, &Undrivable{Why: OutOfRange, Leg: x.legs() - 1, Short: x.kind.Final - highest(labels)}
	}
	return cost, x.forward.trace(nil, last), nil
}

// relaxBackwards fills in the completions, from the end of the route to its first customer.
func (x *exact) relaxBackwards() (err error) {
	x.completions = make([][]label, len(x.sites))
	x.completions[x.legs()] = []label{{Label: x.tariff.Last()}}
	for leg := x.legs() - 1; leg > 0 && err == nil; leg-- {
		e := x.newExtension(network.Inward, leg, x.completions[leg+1])
		e.crossRelaxed()
		x.completions[leg], err = e.result()
	}
	return err
}

// crossRelaxed finds the cheapest label for every level at the far end of a leg.
// It goes by the leg's corridor first. Any other station matters only if it beats
// those labels at some level, and bounds show that most cannot.
func (e *extension) crossRelaxed() {
	if !e.hasStations() {
		return
	}
	toBeat := e.crossByCorridor()
	if e.dir == network.Outward && e.leg == e.legs()-1 {
		// At the end of the route only the cheapest finish matters.
		if _, cost, _ := e.finish(e.arrived); !math.IsInf(cost, 1) {
			toBeat = remainder(cost-20*tie, []label{{Label: e.tariff.Last()}}, e.kind.Room)
		}
	}
	e.explore(e.narrow(toBeat))
}

// crossByCorridor crosses the leg by likely stations only, and returns the envelope
// of the labels that arrive. For that they must hold every level that can be held
// at all, so it adds the chain that arrives fullest.
func (e *extension) crossByCorridor() envelope {
	var stations []node
	for _, c := range e.exact.labeller.corridors.get(e.ctx, e.exact.profile, e.sites[e.leg], e.sites[e.leg+1]).candidates {
		if e.exact.farthest == nil || e.road(e.from, c.station).Distance+e.road(c.station, e.to).Distance <= e.farthest {
			stations = append(stations, c.station)
		}
	}
	// try reports whether the labels now arrive as full as any could from the tree.
	try := func(t hopTree) bool {
		last, gap := t.closest(e.net, e.dir, e.to)
		if gap > distanceOn(e.kind.Room, e.burn) {
			e.fallShort(gap, e.kind.Room)
			return true
		}
		stations = append(stations, t.chain(last)...)
		slices.Sort(stations)
		stations = slices.Compact(stations)
		vertices := e.vertices(stations)
		e.explore(vertices)
		e.bypass = e.newBypass(vertices)
		return highest(e.arrived) >= e.kind.Room-gap*e.burn-slack
	}

	short := e.short
	nearest := e.exact.labeller.stations.everywhere(e.net).nearest(!e.dir, e.to)
	if nearest != network.Nowhere && try(hopTree{stations: []node{nearest}}) && len(e.arrived) > 0 {
		return upperEnvelope(e.arrived)
	}
	// Not every station is within reach, so find out which are.
	e.short = short
	t, err := e.reach(0)
	if err != nil {
		e.err = err
		return nil
	}
	if !try(t) {
		return envelope{{lowCost: math.Inf(1)}} // missed by rounding: rule nothing out
	}
	return upperEnvelope(e.arrived)
}

// reach returns the stations that the labels could get to with this much more fuel.
func (e *extension) reach(extra float64) (hopTree, error) {
	level := highest(e.departed) + extra
	if e.belowReserve {
		level += e.kind.Reserve
	}
	return reach(e.ctx, e.net, e.dir, e.from, distanceOn(level, e.burn), distanceOn(e.kind.Room+extra, e.burn))
}

// shortfall returns how much more fuel it would take to cross a leg that no label
// crosses, both on leaving and in a full tank.
func (e *extension) shortfall() float64 {
	low, high := 0.0, e.short
	for i := 0; i < 24 && high < huge && e.hasStations(); i++ {
		extra := (low + high) / 2
		t, err := e.reach(extra)
		if err != nil {
			break
		}
		if _, gap := t.closest(e.net, e.dir, e.to); gap <= distanceOn(e.kind.Room+extra, e.burn) {
			high = extra
		} else {
			low = extra
		}
	}
	return high
}
