package label

import (
	"cmp"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/label/fuel"
	"github.com/vrpfss/vrpfss/internal/network"
)

// extension takes an exact pass's labels over one leg, in either direction, by
// every chain of some stations.
type extension struct {
	*pass
	exact    *exact
	dir      network.Direction
	from, to node
	// passing is true if it can pay to buy no more than the minimum at a dearer
	// station, so that such labels are needed too.
	passing bool

	// belowReserve is true on the first leg of a vehicle that starts below its
	// reserve. Backwards, that vehicle may use up an allowance beyond the usual room.
	belowReserve bool
	allowance    float64
	// farthest is the longest way that the limits on time and distance allow.
	farthest float64
	bounds   *bounds // nil if nothing is ruled out
	cover    *cover  // likewise
	bypass   *bypass // likewise

	departed, arrived []label
	firstStep         int32
	// short is the least fuel that was lacking on a road to the end of the leg.
	short float64
}

// vertex is a station that an extension looks at.
type vertex struct {
	station node
	// in and out are no more than the distances from the leg's start and to its end,
	// by any stations. onward is likewise the time to the end.
	in, out, onward float64
	premium         float64
	// worth rules out the labels whose net cost, with the stop, is no lower. again
	// does so for those that go on to a station no cheaper.
	worth, again float64
	// labels leave the station. completions, in a strict pass, are those of the
	// relaxation that leave it backwards.
	labels, completions []label
	// opened sums up the purchases opened there, in the relaxation. They all have
	// the same premium and the same top, so two numbers compare them.
	opened []summary
}

// summary is a label's cost, and its net cost at its own premium.
type summary struct {
	net, cost float64
}

// newExtension starts on a leg, with the labels that need no stop on it.
func (x *exact) newExtension(dir network.Direction, leg int, labels []label) *extension {
	e := &extension{
		pass: &x.forward, exact: x, dir: dir, departed: labels,
		belowReserve: leg == 0 && x.kind.Initial < 0, farthest: huge, short: math.Inf(1),
	}
	if x.farthest != nil {
		e.farthest = x.farthest[leg]
	}
	e.from, e.to = dir.Order(x.sites[leg], x.sites[leg+1])
	if dir == network.Inward {
		// No path is traced backwards, so each leg is a pass of its own.
		e.pass = &x.backward
		x.begin(e.pass, relaxed())
		e.steps = append(e.steps, step{at: e.from})
		for i := range labels {
			labels[i].step = 1
		}
		if e.belowReserve {
			e.allowance = x.kind.Reserve
		}
	}
	e.passing, e.firstStep = !x.net.Metric || e.minimum > 0, int32(len(e.steps))
	e.enter(leg, x.perTime(leg))
	if e.sparesUnattended = x.duty != nil; x.duty != nil && x.duty.stopsAreBreaks {
		e.perService, e.perFill = 0, 0
	}
	for i := range labels {
		e.arrive(&labels[i])
	}
	return e
}

// hasStations reports whether the leg may, and might want to, stop anywhere.
func (e *extension) hasStations() bool {
	return !e.exact.profile.idle && e.sites[e.leg+1] != network.Nowhere
}

// result returns the labels at the end of the leg.
func (e *extension) result() ([]label, error) {
	if raw := e.arrived; e.duty != nil {
		e.arrived = nil
		for _, l := range raw {
			if e.err == nil && e.refine(&l) && e.completes(l.Label, e.exact.completions[e.leg+1], 0) {
				e.admit(&e.arrived, l)
			}
		}
	}
	e.compact(e.firstStep, e.arrived)
	return e.arrived, cmp.Or(e.err, e.ctx.Err())
}

// road returns the road that a label takes from a to b.
func (e *extension) road(a, b node) road { return e.net.Road(e.dir.Order(a, b)) }

// closure returns the least lengths from an end of the leg, up to at least a radius.
func (e *extension) closure(site node, dir network.Direction, m network.Measure, radius float64) *network.Closure {
	c, err := e.exact.labeller.closure(e.ctx, origin{site, way{e.net, dir, m}}, radius)
	e.err = cmp.Or(e.err, err)
	return c
}

// vertices returns the stations with nothing ruled out.
func (e *extension) vertices(stations []node) []vertex {
	in, out := e.closure(e.from, e.dir, network.ByDistance, 0), e.closure(e.to, !e.dir, network.ByDistance, 0)
	onward, pace := out, e.net.Pace()
	if pace == 0 && (e.timed || e.perTime > 0) {
		direct, radius := e.closure(e.to, !e.dir, network.ByDuration, 0), 0.0
		for _, station := range stations {
			radius = max(radius, direct.Known(int(station-e.net.FirstStation)))
		}
		onward, pace = e.closure(e.to, !e.dir, network.ByDuration, radius), 1
	}
	vertices := make([]vertex, len(stations))
	for i, station := range stations {
		s := int(station - e.net.FirstStation)
		vertices[i] = vertex{station: station, in: in.Bound(s), out: out.Bound(s), premium: e.tariff.Premium(station) + e.surcharge(station), worth: math.Inf(1)}
		if pace > 0 {
			vertices[i].onward = pace * onward.Bound(s)
		}
	}
	return vertices
}

// explore tries every chain of the vertices.
func (e *extension) explore(vertices []vertex) {
	sortAlongLeg(vertices)
	for i := range vertices {
		r := e.road(e.from, vertices[i].station)
		for j := range e.departed {
			if l := &e.departed[j]; e.strict || e.belowReserve || !e.rulesOut(l.Label, &vertices[i], r.Distance*e.burn, r.Distance*e.rate(0)+e.kind.StopCost) {
				e.stop(l, r, &vertices[i])
			}
		}
	}
	var targets []target
	for again := true; again && e.err == nil; {
		again = false
		for i := range vertices {
			v := &vertices[i]
			for j := range v.labels {
				l := &v.labels[j]
				if e.steps[l.step].extended {
					continue
				}
				e.steps[l.step].extended = true
				if e.duty != nil { // a label that fails here stays, to dominate others
					if e.err != nil || !e.refine(l) || !e.completes(l.Label, v.completions, e.perStop(v.station)) {
						continue
					}
					e.arrive(l)
				}
				if longest := e.prospect(&l.Label, v); e.err == nil && longest >= 0 {
					if targets == nil {
						targets = byDetour(vertices)
					}
					e.fanOut(l, v, targets, longest+slack)
					again = true
				}
			}
		}
	}
}

// sortAlongLeg orders vertices so that few labels turn up behind the front. Any order would do.
func sortAlongLeg(vertices []vertex) {
	slices.SortFunc(vertices, func(s, t vertex) int {
		return cmp.Or(cmp.Compare(s.in*(t.in+t.out), t.in*(s.in+s.out)), cmp.Compare(s.station, t.station))
	})
}

// stop drives a label to a station, and makes the labels that leave it.
func (e *extension) stop(from *label, r road, v *vertex) {
	e.spend(1 + len(v.labels))
	arrived, ok := e.drive(from, r, v.station, e.net.Service(v.station)+v.onward)
	perStop := e.perStop(v.station)
	net := arrived.Net(v.premium) + perStop
	if !ok || net >= v.worth || e.err != nil {
		return
	}
	if e.onward = v.onward; e.strict && e.kind.Fills {
		e.stopByLevels(arrived, from.step, r, v)
		return
	}
	for _, buy := range [...]purchase{buyMinimum, buyOpen} {
		if (buy == buyMinimum && !e.passing) || (e.duty != nil && !e.mayComplete(arrived, v.station, buy, v.completions, perStop)) {
			continue
		}
		l, ok := e.visit(arrived, from.step, r, v.station, buy)
		switch {
		case !ok:
			continue
		case e.strict && e.duty == nil && !e.completes(l.Label, v.completions, perStop):
			e.discard(&l)
		case e.keep(&v.labels, l) && e.duty == nil:
			e.arrive(&v.labels[len(v.labels)-1])
		}
		if buy == buyOpen && !e.strict {
			s := summary{net - tie, l.Cost - tie}
			v.opened = append(slices.DeleteFunc(v.opened, func(old summary) bool { return old.net >= s.net && old.cost >= s.cost }), s)
		}
	}
}

// stopByLevels makes a label for each amount that is worth a try, where filling takes time under a
// driver's hours.
func (e *extension) stopByLevels(arrived fuel.Label, from int32, r road, v *vertex) {
	need := e.road(v.station, e.to).Distance*e.burn + e.exact.needs[e.leg+1]
	e.amountsAt = e.choices(e.amountsAt, v.station, arrived.Fuel, need)
	for _, e.amount = range e.amountsAt {
		if (e.amount > 0 || e.passing) && e.mayComplete(arrived, v.station, buyAmount, v.completions, e.perStop(v.station)) {
			e.keepVisit(&v.labels, arrived, from, r, v.station, buyAmount)
			e.spend(len(v.labels))
		}
	}
}

// arrive drives a label to the end of the leg, and keeps it if it is of use there.
func (e *extension) arrive(from *label) {
	e.spend(len(e.arrived))
	// Backwards too, a leg pays for the visit to the site that it leads to.
	r, site := e.road(e.steps[from.step].at, e.to), e.sites[e.leg+1]
	arrived, ok := e.drive(from, r, site, 0)
	if !ok {
		e.fallShort(r.Distance, from.Top())
		return
	}
	if e.duty != nil && !e.mayComplete(arrived, site, buyNothing, e.exact.completions[e.leg+1], 0) {
		return
	}
	l, ok := e.visit(arrived, from.step, r, site, buyNothing)
	if !ok {
		return
	}
	if e.strict && !e.completes(l.Label, e.exact.completions[e.leg+1], 0) {
		e.discard(&l)
		return
	}
	e.keep(&e.arrived, l)
}

// fallShort notes by how much a level fails to cover the last road of the leg.
func (e *extension) fallShort(distance, level float64) {
	if short := distance*e.burn - level; short < e.short {
		e.short = short
	}
}

// rate returns the least cost of a unit of distance, on fuel at a premium.
func (e *extension) rate(premium float64) float64 {
	return e.perDistance + e.burn*premium + e.perTime*e.net.Pace()
}

func highest(labels []label) float64 {
	top := math.Inf(-1)
	for _, l := range labels {
		top = max(top, l.Top())
	}
	return top
}
