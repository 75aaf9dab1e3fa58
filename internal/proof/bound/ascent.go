package bound

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"time"

	"gonum.org/v1/gonum/floats"

	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/network"
)

// Options guide [Find].
type Options struct {
	// Plan, which may be partial, shows where to start, and Cost is that of a complete one or +Inf.
	Plan []label.Itinerary
	Cost float64
	// Steps, if positive, bounds the evaluations. The result then owes nothing to the clock.
	Steps   int
	Workers int
	// Report, if not nil, is told of each better bound.
	Report func(bound float64)
}

// Meets reports whether a bound is as near to a cost as [Find] brings it.
func Meets(bound, cost float64) bool { return bound+1e-6*math.Abs(bound) >= cost }

// Find returns a bound on every complete plan, after its steps or when the context ends.
func Find(ctx context.Context, net *network.Network, opts Options) (bound float64, steps int) {
	trucks := newTrucks(net)
	r, err := newRoads(ctx, net)
	if err != nil {
		r = nil
	}
	a := ascent{Options: opts, bound: math.Inf(-1)}
	if a.prove(floor(ctx, net, trucks, r)); r != nil {
		a.relaxation = newRelaxation(net, trucks, r, max(1, opts.Workers))
	}
	if a.relaxation != nil && a.start(ctx) == nil {
		a.climb(ctx)
	}
	return a.bound, a.steps
}

// ascent follows the subgradients, with momentum and with each multiplier scaled by the size of its
// own, as Adam does (Kingma and Ba, 2015). Its stride shrinks over the steps or the time that it has.
type ascent struct {
	Options
	*relaxation
	bound float64
	steps int

	at, lower, upper []float64
	// reach is, by multiplier, how far a whole stride moves it.
	reach []float64
	// Moving averages: of the multipliers, of the subgradient, of its square, and of the routes.
	centre, momentum, variance []float64
	mean                       primal

	exactTakes time.Duration
}

// prove takes a bound, less what rounding and the slack of each rule could hide.
func (a *ascent) prove(bound float64) {
	if bound -= 1e-7*math.Abs(bound) + 1e-9; bound > a.bound && !math.IsInf(bound, 1) {
		if a.bound = bound; a.Report != nil {
			a.Report(bound)
		}
	}
}

// start values fuel everywhere at what the plan pays for it.
func (a *ascent) start(ctx context.Context) error {
	size := a.size()
	a.at, a.lower, a.upper = make([]float64, size), make([]float64, size), slices.Repeat([]float64{math.Inf(1)}, size)
	a.momentum, a.variance = make([]float64, size), slices.Repeat([]float64{0.25}, size)
	for i, f := range a.fleets {
		for c := range a.n {
			a.tanks(a.at, i)[c], a.tanks(a.upper, i)[c] = f.unit()*min(f.highest, a.pricePaid(f)), f.unit()*f.highest
		}
		f.refresh(ctx, a.workers, a.values(a.at, i))
		if err := ctx.Err(); err != nil {
			return err
		}
		f.knowNearest(neighbours)
		for _, route := range a.Plan {
			last := a.n
			for _, v := range route.Nodes {
				if c := int(v - a.net.FirstCustomer); a.net.IsCustomer(v) {
					f.know(last, c)
					last = c
				}
			}
		}
	}
	typical := 0.0
	for c := range a.n {
		visit := a.leastVisit(c)
		a.at[c], a.lower[c], typical = visit, math.Inf(-1), typical+math.Abs(visit)/float64(a.n)
	}
	value, p, err := a.evaluate(ctx, a.at, false)
	if err != nil || math.IsInf(value, 0) {
		return cmp.Or(err, errNoPlan)
	}
	if a.Cost <= math.MaxFloat64 {
		typical = max(typical, (a.Cost-value)/float64(a.n))
	}
	typical = cmp.Or(typical, math.Abs(value)/float64(a.n), 1)
	a.mean, a.centre, a.reach = p, slices.Clone(a.at), slices.Repeat([]float64{typical}, size)
	for i, f := range a.fleets {
		spread := min(f.highest, a.pricePaid(f)) - min(f.highest, f.lowestPrice())
		floats.AddConst(spread*f.unit()/10, a.tanks(a.reach, i))
	}
	floats.Scale(0.6, a.reach[a.firstCut():]) // as many overlap
	return a.certify(ctx)
}

var errNoPlan = errors.New("a required customer is on no route")

// leastVisit returns the mean of the cheapest arcs into and out of a customer.
func (a *ascent) leastVisit(c int) float64 {
	in, out := math.Inf(1), math.Inf(1)
	for _, f := range a.fleets {
		for other := range a.n {
			in, out = min(in, f.costs[other][c]), min(out, f.costs[c][other])
		}
	}
	if in+out > math.MaxFloat64 {
		return 0
	}
	return (in + out) / 2
}

func (a *ascent) pricePaid(f *fleet) float64 {
	var paid, bought float64
	for _, route := range a.Plan {
		for i, amount := range route.Buy {
			if amount > 0 && route.Kind.Fuel == f.kind.Fuel {
				paid, bought = paid+amount*f.kind.Roads.Price(route.Nodes[i]), bought+amount
			}
		}
	}
	if bought == 0 {
		return min(f.lowestPrice(), f.kind.FuelValue)
	}
	return paid / bought
}

// certify evaluates the centre exactly, which also teaches the steps the arcs that they lack.
func (a *ascent) certify(ctx context.Context) error {
	began := time.Now()
	value, _, err := a.evaluate(ctx, a.centre, true)
	if a.exactTakes = time.Since(began); err == nil {
		a.prove(value)
	}
	return err
}

const (
	stepsPerCut             = 10
	firstStride, lastStride = 0.2, 0.006
	// From this part of the way on, loads are counted twice as finely with each sixth.
	refineFrom = 0.3
	// How far each moving average goes towards the latest value.
	centreShare, momentumShare, varianceShare, meanShare = 0.1, 0.3, 0.02, 0.05
)

func (a *ascent) climb(ctx context.Context) {
	began, steps := time.Now(), cmp.Or(a.Steps, 200+a.n*a.n/4)
	deadline, limited := ctx.Deadline()
	perExact := max(30, a.n/10)
	for done := 0.0; done < 1 && !Meets(a.bound, a.Cost); {
		if a.step(ctx, firstStride*math.Pow(lastStride/firstStride, done)) != nil {
			return
		}
		a.steps++
		if done = float64(a.steps) / float64(steps); limited && a.Steps == 0 {
			done = max(done, time.Since(began).Seconds()/max(deadline.Sub(began)-2*a.exactTakes, 1).Seconds())
		}
		if a.steps%stepsPerCut == 0 {
			a.separate()
		}
		if loads := min(a.finest, coarsest*math.Exp2(math.Floor(max(0, done-refineFrom)*6))); loads > a.loads {
			a.exactTakes *= 2
			a.count(loads)
		}
		if (done >= 1 || a.steps%perExact == 0) && a.certify(ctx) != nil {
			return
		}
	}
}

func (a *ascent) step(ctx context.Context, stride float64) error {
	_, p, err := a.evaluate(ctx, a.at, false)
	if err != nil {
		return err
	}
	for i, g := range p.shortfall {
		a.momentum[i] += momentumShare * (g - a.momentum[i])
		a.variance[i] += varianceShare * (g*g - a.variance[i])
		a.at[i] = min(max(a.at[i]+stride*a.reach[i]*a.momentum[i]/math.Sqrt(a.variance[i]+0.01), a.lower[i]), a.upper[i])
	}
	a.centre, a.mean.shortfall = blend(a.centre, a.at, centreShare), blend(a.mean.shortfall, p.shortfall, meanShare)
	for i := range p.flows {
		a.mean.flows[i] = blend(a.mean.flows[i], p.flows[i], meanShare)
	}
	return nil
}

// blend moves a mean some of the way to the latest values, of which there may be more or fewer.
func blend(mean, latest []float64, share float64) []float64 {
	mean = append(mean, make([]float64, max(0, len(latest)-len(mean)))...)
	floats.Scale(1-share, mean)
	floats.AddScaled(mean[:len(latest)], share, latest)
	return mean
}

// separate drops the cuts that are idle, and adds those that the mean breaks most.
func (a *ascent) separate() {
	const mostSeeds, mostCustomers, mostNew = 150, 200, 25
	multipliers, shortfalls, known := a.at[a.firstCut():], a.mean.shortfall[a.firstCut():], make(map[uint64]bool)
	for i, c := range a.cuts {
		if c.customers != nil && multipliers[i] == 0 && shortfalls[i] < 0 {
			a.setCut(i, cut{})
			at := a.firstCut() + i
			shortfalls[i], a.centre[at], a.momentum[at], a.variance[at] = 0, 0, 0, 0.25
		}
		known[a.cuts[i].key] = true
	}
	s, found := a.newSeparator(), []breach(nil)
	for i := range min(a.n, mostSeeds) {
		seed := (i + a.steps/stepsPerCut*mostSeeds) % a.n
		if s.demands[seed] < 0 {
			continue
		}
		if b := s.grow(seed, mostCustomers, known); b.customers != nil {
			found, known[b.key] = append(found, b), true
		}
	}
	slices.SortStableFunc(found, func(x, y breach) int { return cmp.Compare(y.by, x.by) })
	if all := s.all(); !known[all.key] && all.by > 0 {
		found = slices.Insert(found, 0, all)
	}
	found = found[:min(len(found), mostNew)]
	for i := 0; i < maxCuts && len(found) > 0; i++ {
		if a.cuts[i].customers == nil {
			a.setCut(i, found[0].cut)
			shortfalls[i], found = found[0].by, found[1:]
		}
	}
}

func (a *ascent) newSeparator() *separator {
	dim := tightestDimension(a.net)
	s := &separator{capacity: largestLoad(a.net, dim), edges: make([][]edge, a.n), inflow: make([]float64, a.n)}
	for c := a.net.FirstCustomer; c < a.net.FirstStation; c++ {
		s.demands = append(s.demands, -1)
		if a.net.Required(c) {
			s.demands[len(s.demands)-1] = a.net.Demand(c)[dim]
		}
	}
	for i, f := range a.fleets {
		for j, flow := range a.mean.flows[i] {
			from, to := f.arcs[j].from, f.arcs[j].to
			if to == a.n || flow < 1e-4 {
				continue
			}
			if s.inflow[to] += flow; from < a.n {
				s.edges[from], s.edges[to] = append(s.edges[from], edge{to, flow}), append(s.edges[to], edge{from, flow})
			}
		}
	}
	return s
}
