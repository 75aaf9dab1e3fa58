package route

import (
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/network"
)

// Where a customer is, if not on one of a plan's routes.
const (
	Foreign int32 = -1 - iota // it is no concern of this plan
	Absent                    // it is left out
	Pending                   // it has been removed, and is about to be put back
)

// Plan is routes under search, on one goroutine. Every move is logged until
// [Plan.Commit], and [Plan.Undo] takes them all back.
type Plan struct {
	// Routes keep their indices, so some may be out of use.
	Routes []Route
	// Free is, by vehicle, how many have no route.
	Free []int

	model  *Model
	at     []spot  // by site; that of a depot means nothing
	vacant []int32 // the routes out of use

	// The undo log.
	touched []int32
	saved   []Route // each of the touched routes as it was
	marked  []bool  // by route: it is in touched
	moved   []Move

	scratch []node
	change  change
	probe   Route

	// room is each route's, after an entry for each of the constants above. It is −Inf for
	// those, and for the routes that the insertion has scanned whole, so that one test
	// passes over them all. stretches holds what it has scanned of other routes.
	room      []float64
	scanned   []int32
	stretches []stretch
	// The detours on a route's legs, for a block, for the delivery of a shipment, and the
	// least of those from each leg on.
	detours, deliveries, leastDeliveries []float64
}

// spot is a customer's route, or one of the constants above, and its index among that
// route's sites.
type spot struct {
	route, index int32
}

// Move is a customer that has been taken up since the last commit, and where from.
type Move struct {
	Customer network.Node
	From     int32
}

// NewPlan returns a plan that has to be reset before use.
func (m *Model) NewPlan() *Plan {
	return &Plan{model: m, at: make([]spot, m.Net.FirstStation)}
}

// Reset leaves the plan with no routes, these vehicles free and these customers absent.
func (p *Plan) Reset(free []int, absent []network.Node) {
	p.Routes, p.Free, p.vacant = p.Routes[:0], append(p.Free[:0], free...), p.vacant[:0]
	p.touched, p.marked, p.moved = p.touched[:0], p.marked[:0], p.moved[:0]
	p.room, p.scanned = append(p.room[:0], math.Inf(-1), math.Inf(-1), math.Inf(-1)), p.scanned[:0]
	for v := range p.at {
		p.at[v].route = Foreign
	}
	for _, c := range absent {
		p.at[c].route = Absent
	}
}

// Add adds the route through a path's sites, with a vehicle beside the free
// ones. It is not logged.
func (p *Plan) Add(v *Vehicle, path []network.Node) *Route {
	i := p.grow()
	p.scratch = p.scratch[:0]
	for j := 1; j < len(path)-1; j++ {
		if !p.model.Net.IsStation(path[j]) {
			p.scratch = append(p.scratch, path[j])
		}
	}
	p.model.Set(&p.Routes[i], v, p.scratch)
	p.locate(i, 1)
	return &p.Routes[i]
}

// locate notes where a route's customers are, from an index on, and its room.
func (p *Plan) locate(route int32, first int) {
	sites := p.Routes[route].Sites
	p.room[route-Pending] = p.Routes[route].room
	if len(sites) > len(p.detours) {
		n := 2 * len(sites)
		p.detours, p.deliveries, p.leastDeliveries = make([]float64, n), make([]float64, n), make([]float64, n)
	}
	for i := first; i < len(sites)-1; i++ {
		p.at[sites[i]] = spot{route, int32(i)}
	}
}

// set makes a route that of a vehicle through some visits, and logs it.
func (p *Plan) set(route int32, v *Vehicle, visits []node) {
	p.model.Set(p.Touch(route), v, visits)
	p.locate(route, 1)
}

// grow adds a route out of use, with the buffers of an earlier one if it can.
func (p *Plan) grow() int32 {
	i := len(p.Routes)
	p.Routes, p.marked = slices.Grow(p.Routes, 1)[:i+1], append(p.marked, false)
	p.room = append(p.room, 0)
	p.Routes[i].Assign(&Route{})
	return int32(i)
}

// Where returns the index of a customer's route, or Foreign, Absent or Pending.
func (p *Plan) Where(customer network.Node) int32 { return p.at[customer].route }

// Index returns where a customer is among its route's sites.
func (p *Plan) Index(customer network.Node) int { return int(p.at[customer].index) }

// InUse returns how many routes have a vehicle.
func (p *Plan) InUse() int { return len(p.Routes) - len(p.vacant) }

// Touched returns the routes that have changed since the last commit.
func (p *Plan) Touched() []int32 { return p.touched }

// IsTouched reports whether a route is among those.
func (p *Plan) IsTouched(route int32) bool { return p.marked[route] }

// Before returns the n-th touched route as it was.
func (p *Plan) Before(n int) *Route { return &p.saved[n] }

// Moved returns the customers that have been taken up since the last commit.
func (p *Plan) Moved() []Move { return p.moved }

// Touch logs a route that is about to change, and returns it.
func (p *Plan) Touch(route int32) *Route {
	if !p.marked[route] {
		if len(p.saved) == len(p.touched) {
			p.saved = append(p.saved, Route{})
		}
		p.saved[len(p.touched)].Assign(&p.Routes[route])
		p.touched, p.marked[route] = append(p.touched, route), true
	}
	return &p.Routes[route]
}

// Commit empties the log. No customer may be pending.
func (p *Plan) Commit() {
	for _, i := range p.touched {
		p.marked[i] = false
	}
	p.touched, p.moved = p.touched[:0], p.moved[:0]
}

// Undo takes back every move since the last commit.
func (p *Plan) Undo() {
	for _, m := range slices.Backward(p.moved) {
		p.at[m.Customer].route = m.From
	}
	for n, i := range p.touched {
		r, old := &p.Routes[i], &p.saved[n]
		if r.Vehicle != old.Vehicle {
			p.release(i)
			p.engage(i, old.Vehicle)
		}
		*r, *old = *old, *r
		if r.Vehicle != nil {
			p.locate(i, 1)
		}
	}
	p.Commit()
}

// releaseIfEmpty frees the vehicle of a route with no customer, unless it must be used.
func (p *Plan) releaseIfEmpty(route int32) {
	if r := &p.Routes[route]; r.Empty() && !r.Vehicle.Kind.MustUse {
		p.release(route)
	}
}

// release frees a route's vehicle, if it has one.
func (p *Plan) release(route int32) {
	if r := &p.Routes[route]; r.Vehicle != nil {
		p.Free[r.Vehicle.Index]++
		p.vacant = append(p.vacant, route)
		r.Assign(&Route{})
	}
}

// engage takes a vehicle, unless it is nil, for a route that is out of use.
func (p *Plan) engage(route int32, v *Vehicle) {
	if v != nil {
		p.Free[v.Index]--
		p.vacant[slices.Index(p.vacant, route)] = p.vacant[len(p.vacant)-1]
		p.vacant = p.vacant[:len(p.vacant)-1]
	}
}
