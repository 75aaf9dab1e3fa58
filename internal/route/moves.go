package route

import (
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/network"
)

// Take makes an absent customer pending.
func (p *Plan) Take(customer network.Node) {
	p.moved = append(p.moved, Move{customer, p.at[customer].route})
	p.at[customer].route = Pending
}

// LeaveOut makes a pending customer absent.
func (p *Plan) LeaveOut(customer network.Node) { p.at[customer].route = Absent }

// Span is the indices from First up to End among a route's sites.
type Span struct{ First, End int }

// Remove makes a string of a route's customers pending, and drops the reloads among them.
// A route that is left empty frees its vehicle, unless that must be used. Where there are
// shipments, [Plan.TakePartners] has to follow the last removal.
func (p *Plan) Remove(route int32, str Span) {
	r := p.Touch(route)
	for _, c := range r.Sites[str.First:str.End] {
		if !p.model.Net.IsDepot(c) {
			p.Take(c)
		}
	}
	p.model.splice(r, str.First, str.End, nil)
	p.locate(route, str.First)
	p.releaseIfEmpty(route)
}

// TakePartners makes the other end of every pending shipment pending too.
func (p *Plan) TakePartners() {
	for _, m := range p.moved {
		if other := p.model.Net.Partner(m.Customer); other != network.Nowhere && p.at[other].route != Pending {
			p.Take(other)
		}
	}
	taken := func(v node) bool { return !p.model.Net.IsDepot(v) && p.at[v].route == Pending }
	for _, i := range p.touched {
		if r := &p.Routes[i]; r.Vehicle != nil && slices.ContainsFunc(r.Visits(), taken) {
			p.scratch = slices.DeleteFunc(append(p.scratch[:0], r.Visits()...), taken)
			p.set(i, r.Vehicle, p.scratch)
			p.releaseIfEmpty(i)
		}
	}
}

// Position is a place for a customer: after Sites[After] of a route or, if Vehicle
// is set, on a new route with a free one of those.
type Position struct {
	Route int32
	// Reload, unless it is Nowhere, is a depot that comes in too, after ReloadAt customers.
	Reload   network.Node
	ReloadAt int
	After    int
	// Skip is how many of the route's sites lie between the ends of a shipment.
	Skip    int
	Vehicle *Vehicle
}

// Insert puts a block of pending customers in a position.
func (p *Plan) Insert(customers []network.Node, at Position) {
	if at.Vehicle != nil {
		if len(p.vacant) == 0 {
			p.vacant = append(p.vacant, p.grow())
		}
		at.Route, at.After = p.vacant[len(p.vacant)-1], 0
		p.model.Set(p.Touch(at.Route), at.Vehicle, nil)
		p.engage(at.Route, at.Vehicle)
	}
	r := p.Touch(at.Route)
	if !r.Vehicle.Simple {
		p.scratch = at.Visits(p.scratch, r, customers)
		customers = p.scratch
	}
	p.model.splice(r, at.After+1, at.After+1+at.Skip, customers)
	p.locate(at.Route, at.After+1)
}

// Replace makes a route a copy of another, which has its vehicle and its customers.
func (p *Plan) Replace(route int32, other *Route) {
	p.Touch(route).Assign(other)
	p.locate(route, 1)
}

// Reassign gives a route another vehicle: a free one, or else the caller gives the
// route's own to one of its routes. If its ends move, it takes the customers as a
// cycle and enters that where it is shortest, unless that is late. The reloads that the
// vehicle may not make are dropped.
func (p *Plan) Reassign(route int32, v *Vehicle) {
	r := p.Touch(route)
	p.Free[r.Vehicle.Index]++
	p.Free[v.Index]--
	barred := func(site node) bool { return p.model.Net.IsDepot(site) && !slices.Contains(v.Kind.Reloads, site) }
	p.scratch = slices.DeleteFunc(append(p.scratch[:0], r.Visits()...), barred)
	n, own := len(p.scratch), r.Vehicle.Kind
	p.scratch = append(p.scratch, p.scratch...)
	if n > 1 && (own.From != v.Kind.From || own.To != v.Kind.To) {
		first, backwards := p.model.bestEntry(v.Kind, p.scratch[:n])
		if backwards {
			slices.Reverse(p.scratch[first:][:n])
		}
		if p.onTime(v, p.scratch[first:][:n]) {
			p.set(route, v, p.scratch[first:][:n])
			return
		}
		if backwards {
			slices.Reverse(p.scratch[first:][:n])
		}
	}
	p.set(route, v, p.scratch[:n])
}

// bestEntry returns where to cut a cycle of customers, and which way to drive it,
// for the shortest route between a kind's ends.
func (m *Model) bestEntry(k *network.Kind, cycle []node) (first int, backwards bool) {
	shortest, a := math.Inf(1), cycle[len(cycle)-1]
	for i, b := range cycle {
		cut := m.Distance(a, b)
		if d := m.Distance(k.From, b) + m.Distance(a, k.To) - cut; d < shortest {
			shortest, first, backwards = d, i, false
		}
		if d := m.Distance(k.From, a) + m.Distance(b, k.To) - cut; m.Symmetric && d < shortest {
			shortest, first, backwards = d, i, true
		}
		a = b
	}
	return first, backwards
}
