package search

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/route"
	"github.com/vrpfss/vrpfss/internal/search/pool"
	"github.com/vrpfss/vrpfss/internal/search/walk"
)

// worker takes steps of ruin and recreate on a plan, or a share of one, on one
// goroutine.
type worker struct {
	*instance
	ctx      context.Context
	rng      *rand.Rand
	coin     route.Coin
	labeller *label.Labeller
	model    *route.Model // its own fork of the instance's

	plan    *route.Plan
	pinned  []int32 // the routes of vehicles that must be used
	mine    []node  // the customers that are not foreign
	wanted  []node  // the required ones among the absent
	current score
	// invalid holds the routes that break a rule. overloaded and late count those that
	// break each, which has its penalty.
	invalid          []int32
	overloaded, late int
	excess, lateness route.Penalty
	// repairing is the share of steps that begin on an invalid route.
	repairing float64
	scale     scale
	// Seeds sweep through mine. cursor is how far they are, and dwell the steps that a
	// sweep takes for each customer.
	cursor, dwell float64

	// surrogate makes every route cost its estimate, which is many times as quick.
	surrogate bool
	// tilted falls from 1 to 0 early in a cooling. That much of the tilt is added to the
	// unserved penalties, and that much of the markup to skip costs. A route is far more
	// easily given up than begun, so the markup is usually positive.
	tilted, markup float64
	// leftOut is nil unless routes are being emptied. It counts, by site, the steps that have
	// ended with the customer absent.
	leftOut []float64

	costs    costCache
	sketches sketches
	empty    []label.Itinerary // by vehicle: its route with no customer, once it is known
	// margin is by how much refuelling has lately been beating expectations.
	margin float64
	// undrivable is the recent share of refuelled routes that could not be driven.
	undrivable float64

	record record
	pool   *pool.Pool // nil if routes are not collected
	walk   *walk.Walk // made when first needed

	insertion route.Insertion
	pending   []node  // the customers to put back
	unpriced  []int32 // the touched routes that have yet to be refuelled
	blocks    []block
	visits    []node
	gaps      []gap
	probe     route.Route
}

func newWorker(ctx context.Context, in *instance, seed uint64, index int) *worker {
	w := &worker{
		instance: in, ctx: ctx, rng: rand.New(rand.NewPCG(seed, uint64(index))), labeller: in.stations.NewLabeller(),
		model: in.model.Fork(), empty: make([]label.Itinerary, len(in.model.Vehicles)),
		dwell: minDwell, markup: skipMarkup, excess: route.Penalty{Target: withinCapacity}, lateness: route.Penalty{Target: onTime},
	}
	w.plan = w.model.NewPlan()
	w.coin, w.insertion.Coin = route.Coin(w.rng.Uint64()), route.Coin(w.rng.Uint64())
	return w
}

func (w *worker) chance(p float64) bool { return w.coin.Chance(p) }

// penalty returns the cost of a unit of each violation. A scheduler cannot say how near a route
// is to having a schedule, so then lateness is no way out but for a customer who is left over.
func (w *worker) penalty() route.Violation {
	if w.scheduled && !w.tiny && len(w.wanted) == 0 && w.late == 0 {
		return route.Violation{Excess: w.excess.Value, Lateness: maxPenalty * w.bigM / w.visitTime}
	}
	return route.Violation{Excess: w.excess.Value, Lateness: w.lateness.Value}
}

// refuels reports whether the cost of a vehicle's routes takes the labeller.
func (w *worker) refuels(v *route.Vehicle) bool { return v.Refuelled && !w.surrogate }

// load makes a solution the worker's own, with these vehicles to spare.
func (w *worker) load(s solution, free []int) {
	w.plan.Reset(free, s.absent)
	w.pinned, w.wanted, w.mine = w.pinned[:0], w.wanted[:0], append(w.mine[:0], s.absent...)
	w.current, w.overloaded, w.late, w.invalid = w.score(solution{absent: s.absent}), 0, 0, w.invalid[:0]
	for _, c := range s.absent {
		if w.required[c] {
			w.wanted = append(w.wanted, c)
		}
	}
	for i, it := range s.routes {
		r := w.plan.Add(w.model.VehicleOf(it.Kind), it.Nodes)
		r.Priced = route.Priced{Estimate: r.Estimate(), Cost: it.Cost, Distance: w.tieBreak(it.Nodes), Path: it.Nodes, Stranded: !it.Found()}
		if w.surrogate && it.Found() {
			r.Priced.Cost, r.Priced.Path = r.Priced.Estimate, nil
		}
		w.count(int32(i), r, +1)
		w.mine = append(w.mine, r.Visits()...)
		if it.Kind.MustUse {
			w.pinned = append(w.pinned, int32(i))
		}
	}
	w.mine = slices.DeleteFunc(w.mine, w.net.IsDepot)
	w.cursor = float64(w.coin.IntN(len(w.mine)))
	w.record.reset(len(s.routes))
	w.keepIfBest()
}

// count adds a route to the running totals, or takes it out if sign is −1.
func (w *worker) count(index int32, r *route.Route, sign int) {
	w.current.addRoute(r.Priced, sign)
	if r.Valid() {
		return
	}
	if r.Excess > 0 {
		w.overloaded += sign
	}
	if r.Lateness > 0 {
		w.late += sign
	}
	if sign > 0 {
		w.invalid = append(w.invalid, index)
	} else {
		w.invalid = slices.DeleteFunc(w.invalid, func(i int32) bool { return i == index })
	}
}

// commit makes the step, whose routes are priced, part of the current plan.
func (w *worker) commit() {
	for n, i := range w.plan.Touched() {
		w.count(i, w.plan.Before(n), -1)
		w.count(i, &w.plan.Routes[i], +1)
		w.record.changed(i)
	}
	for _, m := range w.plan.Moved() {
		c, sign := m.Customer, w.absences(m)
		if sign == 0 {
			continue
		}
		w.addAbsent(&w.current, c, sign)
		if sign < 0 {
			w.wanted = slices.DeleteFunc(w.wanted, func(v node) bool { return v == c })
		} else if w.required[c] {
			w.wanted = append(w.wanted, c)
		}
	}
	w.plan.Commit()
	w.keepIfBest()
}

// absences returns +1 if the step leaves a customer out, −1 if it takes one in, and
// otherwise zero.
func (w *worker) absences(m route.Move) (change int) {
	if w.plan.Where(m.Customer) == route.Absent {
		change++
	}
	if m.From == route.Absent {
		change--
	}
	return change
}

// leavingOut returns what it costs to leave a customer out.
func (w *worker) leavingOut(c node) float64 {
	if w.required[c] && w.leftOut != nil {
		return w.unservedPenalty[c] * (1 + w.leftOut[c])
	}
	if w.required[c] {
		return w.unservedPenalty[c] + w.tilted*w.tilt[c]
	}
	return w.unservedPenalty[c] * (1 + w.tilted*w.markup)
}

// itinerary returns a route as last priced, in the route's own memory. It has no
// kind if the route is out of use.
func itinerary(r *route.Route) label.Itinerary {
	if r.Vehicle == nil {
		return label.Itinerary{}
	}
	it := label.Itinerary{Kind: r.Vehicle.Kind, Nodes: r.Priced.Path, Cost: r.Priced.Cost}
	if it.Nodes == nil && !r.Priced.Stranded {
		it.Nodes = r.Sites
	}
	return it
}

// solution returns the worker's current plan.
func (w *worker) solution() solution {
	routes := make([]label.Itinerary, len(w.plan.Routes))
	for i := range routes {
		routes[i] = itinerary(&w.plan.Routes[i])
	}
	return w.detach(routes)
}

// detach returns the solution in which the routes are all that serve the worker's
// customers. It shares no memory with the worker.
func (w *worker) detach(own []label.Itinerary) solution {
	routes := make([]label.Itinerary, 0, len(own))
	for _, r := range own {
		if r.Kind != nil {
			r.Nodes = append([]node(nil), r.Nodes...)
			routes = append(routes, r)
		}
	}
	s := w.solutionOf(routes)
	s.absent = slices.DeleteFunc(s.absent, func(c node) bool { return w.plan.Where(c) == route.Foreign })
	return s
}
