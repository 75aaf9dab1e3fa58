package bound

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/network"
)

// Limits on the work of one evaluation, in steps of the q-routes and of the arcs' costs.
const (
	neighbours           = 8
	knownSteps, allSteps = 6e6, 6e8
	coarsest             = 125 // units in a load
	sellerSteps          = 6e8
	mostSellers          = 2500
	// maxArcs bounds the memory, at some 50 bytes each.
	maxArcs = 1e7
)

// relaxation is the Lagrangian function. Its argument has, in this order, a multiplier for each
// customer; for each fleet one for its size, and the value of a full tank at each customer; and one
// for each place that a cut may have.
type relaxation struct {
	net     *network.Network
	n       int
	workers int
	fleets  []*fleet
	weights []int
	// loads is the units in a vehicle's load, and finest the most that are worth their time.
	loads, finest float64
	prices        prices
	cuts          [maxCuts]cut
	// constant is what routes with no customer can add.
	constant float64
}

// primal is a mix of routes: the flow on each fleet's known arcs, and by how much it falls short
// of each relaxed constraint, which is a subgradient.
type primal struct {
	flows     [][]float64
	shortfall []float64
}

// newRelaxation returns nil if the problem is too large for one.
func newRelaxation(net *network.Network, trucks []*truck, r *roads, workers int) *relaxation {
	n, classes := net.Customers(), float64(len(trucks))
	arcs := classes * float64(n+1) * float64(n+1)
	if n == 0 || arcs > maxArcs {
		return nil
	}
	x := &relaxation{net: net, n: n, workers: workers, constant: emptyRoutes(trucks)}
	x.prices = prices{visits: make([]float64, n+1), inside: make([]cutSet, n+1)}
	x.finest = max(coarsest, min(knownSteps/(classes*float64(n)*2*neighbours), allSteps/arcs, 2000))
	for _, t := range trucks {
		x.fleets = append(x.fleets, newFleet(newArcCosts(t, r, int(min(mostSellers, sellerSteps/arcs)))))
	}
	x.count(coarsest)
	return x
}

// count has the q-routes count loads in units of which a vehicle holds about so many. More units lose
// less to rounding, and take longer. The multipliers stay good.
func (x *relaxation) count(loads float64) {
	dim := tightestDimension(x.net)
	scale, weightless := x.weigh(dim, loads)
	total := 0
	for _, w := range x.weights {
		total += w
	}
	for _, f := range x.fleets {
		limit := int(min(float64(total), math.Floor(loadLimit(f.kind, dim)*scale)+float64(min(weightless, f.kind.MostCustomers))))
		f.routes = newQRoutes(x.weights, max(limit, 1))
	}
	if x.loads = loads; scale == 1 {
		x.finest = loads
	}
}

func tightestDimension(net *network.Network) (tightest int) {
	customers := network.Range(net.FirstCustomer, net.FirstStation)
	for dim := range net.Dimensions {
		if net.Demands(customers, dim)/largestLoad(net, dim) > net.Demands(customers, tightest)/largestLoad(net, tightest) {
			tightest = dim
		}
	}
	return tightest
}

// weigh rounds the demands down to whole units, of which a vehicle holds about so many. One that
// comes to nothing weighs 1, so that no route is endless.
func (x *relaxation) weigh(dim int, loads float64) (scale float64, weightless int) {
	customers := network.Range(x.net.FirstCustomer, x.net.FirstStation)
	most := min(largestLoad(x.net, dim), x.net.Demands(customers, dim))
	scale, x.weights = min(loads/most, 1e100), nil
	if most <= loads && !slices.ContainsFunc(customers, func(c network.Node) bool { return math.Mod(x.net.Demand(c)[dim], 1) != 0 }) {
		scale = 1
	}
	for _, c := range customers {
		w := int(min(x.net.Demand(c)[dim]*scale, 2*loads+float64(x.n)))
		if w == 0 {
			w, weightless = 1, weightless+1
		}
		x.weights = append(x.weights, w)
	}
	return scale, weightless
}

// The parts of the argument.
func (x *relaxation) size() int            { return x.firstCut() + maxCuts }
func (x *relaxation) sizeOf(fleet int) int { return x.n + fleet*(x.n+1) }
func (x *relaxation) firstCut() int        { return x.sizeOf(len(x.fleets)) }

func (x *relaxation) tanks(u []float64, fleet int) []float64 { return u[x.sizeOf(fleet)+1:][:x.n] }

// values returns those of a unit of fuel.
func (x *relaxation) values(u []float64, fleet int) []float64 {
	values, f := slices.Clone(x.tanks(u, fleet)), x.fleets[fleet]
	for c := range values {
		values[c] = min(values[c]/f.unit(), f.highest)
	}
	return values
}

// unit is the amount of fuel whose value is a multiplier.
func (t *truck) unit() float64 { return cmp.Or(t.room, 1) }

// evaluate returns the function's value, with the routes behind it. That is a bound only if it is exact.
// Otherwise it is over the known arcs alone. The error is the context's.
func (x *relaxation) evaluate(ctx context.Context, u []float64, exact bool) (float64, primal, error) {
	value := x.constant
	copy(x.prices.visits, u[:x.n])
	x.prices.cuts = u[x.firstCut():]
	for i, f := range x.fleets {
		if x.prices.visits[x.n] = -u[x.sizeOf(i)]; exact {
			f.refresh(ctx, x.workers, x.values(u, i))
			f.layOutAll(&x.prices)
		} else {
			f.layOutKnown(x.values(u, i), &x.prices)
		}
		f.routes.solve(ctx, x.workers, &f.graph)
		value -= f.count * u[x.sizeOf(i)]
	}
	if err := ctx.Err(); err != nil {
		return 0, primal{}, err
	}
	p := primal{make([][]float64, len(x.fleets)), make([]float64, x.size())}
	for i, c := range x.cuts {
		value += c.entries * x.prices.cuts[i]
	}
	value += x.share(u, &p)
	for i := range x.fleets {
		x.measure(i, &p)
	}
	return value, p, nil
}

// share returns what the customers pay, and sets the flows. Each pays its multiplier, and for its weight
// the least that a route through it costs for each unit of load. No route is then paid more than it costs.
func (x *relaxation) share(u []float64, p *primal) (paid float64) {
	drive := func(i int, j join, amount float64) {
		f := x.fleets[i]
		f.routes.walk(j, func(from, to int) {
			f.know(from, to)
			p.flows[i] = append(p.flows[i], make([]float64, len(f.arcs)-len(p.flows[i]))...)
			p.flows[i][f.index[from][to]-1] += amount
		})
	}
	spare := make([]float64, len(x.fleets)) // the load that is priced at the fleet's least ratio
	for c, weight := range x.weights {
		best, least := -1, x.net.SkipCost(x.net.FirstCustomer+network.Node(c))
		for i, f := range x.fleets {
			q := f.routes
			if cost := u[c] + float64(weight)*(q.ratio+q.through[c].excess/float64(q.limit)); cost < least {
				best, least = i, cost
			}
		}
		if paid += least; best < 0 {
			continue
		}
		q := x.fleets[best].routes
		part := float64(weight) / float64(q.limit)
		drive(best, q.through[c], part)
		p.shortfall[c], spare[best] = 1, spare[best]+part*float64(q.limit-q.load(q.through[c]))
	}
	for i, f := range x.fleets {
		if spare[i] > 0 {
			drive(i, f.routes.cheapest, spare[i]/float64(f.routes.load(f.routes.cheapest)))
		}
	}
	return paid
}

// measure adds a fleet's flows to the shortfalls.
func (x *relaxation) measure(fleet int, p *primal) {
	f, tanks, entries := x.fleets[fleet], x.tanks(p.shortfall, fleet), p.shortfall[x.firstCut():]
	for i := 0; fleet == 0 && i < maxCuts; i++ {
		entries[i] = x.cuts[i].entries
	}
	p.shortfall[x.sizeOf(fleet)] = -f.count
	for i, flow := range p.flows[fleet] {
		if flow == 0 {
			continue
		}
		a := &f.arcs[i]
		if x.prices.enter(entries, a.from, a.to, -flow); a.from < x.n {
			tanks[a.from] += flow * a.chosen.leaving / f.unit()
		}
		if a.to == x.n {
			p.shortfall[x.sizeOf(fleet)] += flow
		} else {
			p.shortfall[a.to] -= flow
			tanks[a.to] -= flow * a.chosen.arriving / f.unit()
		}
	}
}

// setCut puts a cut, which may be the zero one, in a place.
func (x *relaxation) setCut(place int, c cut) {
	for _, v := range x.cuts[place].customers {
		x.prices.inside[v][place/64] &^= 1 << (place % 64)
	}
	for _, v := range c.customers {
		x.prices.inside[v][place/64] |= 1 << (place % 64)
	}
	x.cuts[place] = c
}
