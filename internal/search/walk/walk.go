// Package walk anneals plans in which stations are stops like any other.
//
// The search's own steps are steered by distance, and then choose every station
// afresh. Where prices differ so much that distance says little about cost, a walk
// does better: it is steered by the prices that each route pays, and is several times
// as quick. Its routes may lack fuel or pass their capacity, each at a penalty.
package walk

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/route"
	"github.com/vrpfss/vrpfss/internal/search/pool"
)

type node = network.Node

// The settings. Changing any changes seeded results.
const (
	maxStrings, maxString = 3, 8 // the most strings in a step, and the most stops in one

	blink         = 0.005 // the chance of overlooking a position
	dropElsewhere = 0.07  // that a station outside the string goes too
	reverseChance = 0.25  // that a route is turned around
	stationChance = 0.13  // that it gets a random station

	// In each step, missing fuel has a random price between these multiples of the
	// reference price, and all fuel a surcharge of up to maxNoise times that.
	lowestShortage, highestShortage, maxNoise = 0.5, 3.0, 0.15

	// A walk starts at a random temperature, up to hotRange times hottest.
	// Its scale ends at a share of that.
	hottest, hotRange, cooled = 0.85, 1.8, 0.6
	// The shares of the time that the plan should have fuel enough, and room enough.
	fuelled, withinCapacity = 0.9, 0.5
	penaltyRate             = 0.2
	poolFrom                = 0.15 // how far into a cooling routes are worth pooling
)

// Temperatures returns those by which a walk's cooling is scaled at its start and end,
// given the cost of a leg.
// The first is random, and its range is at least heat.
func Temperatures(scale, heat float64, rng *rand.Rand) (hot, cold float64) {
	hot = scale * hottest * math.Pow(max(hotRange, heat), rng.Float64())
	return hot, cooled * hot
}

// Config is what a walk shares with the worker that takes it.
type Config struct {
	Model      *route.Model
	Profiles   []*label.Profile // by vehicle
	Neighbours [][]network.Node // by customer: nearest first, starting with itself
	Labeller   *label.Labeller
	Pool       *pool.Pool // may be nil
	Rand       *rand.Rand
	// Windows is true if customers have them, so that routes cannot be turned around.
	Windows bool
	// Sort puts customers in an order for insertion.
	Sort func([]network.Node)
	// Penalty is the first on excess load, and MaxPenalty the highest of any kind.
	Penalty, MaxPenalty float64
}

// Walk is a plan with its stations, under annealing on one goroutine.
type Walk struct {
	Config
	ctx   context.Context
	net   *network.Network
	coin  route.Coin
	duals *pool.Duals // may be nil
	// price is the usual price of fuel, scale the cost of a typical leg, and tie a cost
	// too small to matter.
	price, scale, tie float64

	sketches []sketch
	on       []spot // by site
	served   []node // the customers on the routes

	// cost is that of the accepted routes, penalties aside. short and heavy count
	// those that lack fuel, and that are overloaded.
	cost                     float64
	short, heavy             int
	fuelPenalty, loadPenalty route.Penalty

	pooling bool // accepted routes go to the pool

	best     []label.Itinerary
	bestCost float64

	options        []legOptions      // by profile and leg
	around         map[uint64][]node // by profile and node
	pending        []node
	path, expanded []node
	sources        []source
	profileID      []uint64 // by vehicle: the first with the same profile
}

// spot is where a customer is: its route, or −1, and its index among the stops.
type spot struct {
	route, index int32
}

// New returns a walk that has to be started.
func New(c Config) *Walk {
	price := max(c.Profiles[0].ReferencePrice, c.Profiles[0].Spread/10)
	w := &Walk{
		Config: c, net: c.Model.Net, coin: route.Coin(c.Rand.Uint64()), price: price, on: make([]spot, c.Model.Net.FirstStation),
		fuelPenalty: route.Penalty{Value: 10 * price, Target: fuelled}, loadPenalty: route.Penalty{Value: c.Penalty, Target: withinCapacity},
		around: make(map[uint64][]node),
	}
	for _, p := range c.Profiles {
		w.profileID = append(w.profileID, uint64(slices.Index(c.Profiles, p)))
	}
	nodes := uint64(w.net.Len)
	w.options = make([]legOptions, min((slices.Max(w.profileID)+1)*nodes*nodes, maxLegs))
	return w
}

// Start sets the walk to valid routes, with some vehicles free. It puts the wanted
// customers on routes, whatever rules of load and fuel that breaks. It reports whether
// there is any customer to move.
func (w *Walk) Start(ctx context.Context, routes []label.Itinerary, free []int, wanted []network.Node, scale float64, duals *pool.Duals) bool {
	w.ctx, w.duals, w.scale, w.tie, w.best, w.bestCost = ctx, duals, scale, 1e-10*scale, nil, math.Inf(1)
	w.sketches, w.served, w.cost, w.short, w.heavy, w.pooling = w.sketches[:0], w.served[:0], 0, 0, 0, false
	for c := range w.on {
		w.on[c].route = -1
	}
	for _, r := range routes {
		w.add(w.Model.VehicleOf(r.Kind), r.Nodes[1:len(r.Nodes)-1])
	}
	for i, count := range free {
		for range min(count, 2) {
			w.add(w.Model.Vehicles[i], nil)
		}
	}
	for _, c := range wanted {
		w.pending = append(w.pending[:0], c)
		if w.recreate(w.price) && w.accept(math.Inf(1), w.price) {
			w.served = append(w.served, c)
		}
		w.undo()
	}
	w.keepIfBest()
	return len(w.served) > 0
}

func (w *Walk) add(v *route.Vehicle, stops []node) {
	w.sketches = append(w.sketches, newSketch(w.Model, v, w.Profiles[v.Index], slices.Clone(stops)))
	s := &w.sketches[len(w.sketches)-1]
	w.weigh(s)
	w.settle(s, w.price)
	w.commit(len(w.sketches) - 1)
	for _, c := range stops {
		if w.net.IsCustomer(c) {
			w.served = append(w.served, c)
		}
	}
}

// commit makes a priced sketch part of the plan.
func (w *Walk) commit(i int) {
	s := &w.sketches[i]
	w.count(&s.accepted, -1)
	w.count(&s.draft, +1)
	s.accepted.assign(&s.draft)
	s.changed = false
	for index, v := range s.stops {
		if !w.net.IsStation(v) {
			w.on[v] = spot{int32(i), int32(index)}
		}
	}
}

func (w *Walk) count(d *draft, sign int) {
	w.cost += float64(sign) * d.cost
	if d.missing > 0 {
		w.short += sign
	}
	if d.excess > 0 {
		w.heavy += sign
	}
}

// undo takes back the changes that have not been committed.
func (w *Walk) undo() {
	for i := range w.sketches {
		if s := &w.sketches[i]; s.changed {
			s.assign(&s.accepted)
			s.changed, s.labelled = false, false
		}
	}
}

// Adapt steers the penalties.
func (w *Walk) Adapt(float64) {
	w.fuelPenalty.Adapt(penaltyRate, w.Profiles[0].Spread/100, w.MaxPenalty)
	w.loadPenalty.Adapt(penaltyRate, w.scale/100, w.MaxPenalty)
}

// Best returns the cheapest valid plan since the start, or nil.
func (w *Walk) Best() []label.Itinerary { return w.best }

// itinerary returns a sketch with its ends, until the next call.
func (w *Walk) itinerary(s *sketch) label.Itinerary {
	w.path = append(append(append(w.path[:0], s.kind.From), s.stops...), s.kind.To)
	return label.Itinerary{Kind: s.kind, Nodes: w.path, Cost: s.cost}
}

// expand writes out an itinerary's shortcuts, until the next call.
func (w *Walk) expand(it label.Itinerary) label.Itinerary {
	w.expanded, it.Cost = w.Labeller.Expand(w.ctx, w.expanded, it.Kind, it.Nodes, it.Cost)
	it.Nodes = w.expanded
	return it
}

// collect offers a sketch to the pool, if it is valid.
func (w *Walk) collect(s *sketch) {
	if w.Pool == nil || s.missing > 0 || s.excess > 0 || s.customers == 0 {
		return
	}
	if it := w.itinerary(s); w.Pool.Wants(it) {
		w.Pool.Add(w.expand(it))
	}
}

func (w *Walk) keepIfBest() {
	if w.short > 0 || w.heavy > 0 || !(w.cost < w.bestCost-1e-9*math.Abs(w.cost)) {
		return
	}
	var routes []label.Itinerary
	cost := 0.0
	for i := range w.sketches {
		if s := &w.sketches[i]; s.inUse() {
			it := w.expand(w.itinerary(s))
			it.Nodes = slices.Clone(it.Nodes)
			routes, cost = append(routes, it), cost+it.Cost
		}
	}
	if cost < w.bestCost {
		w.best, w.bestCost = routes, cost
	}
}
