package route

import (
	"slices"

	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/segment"
)

// ExchangeTails cuts two routes, each after a position, and gives each the other's
// tail (2-opt*). If crossed, it joins the heads into the first route and the tails
// into the second, with one of each pair turned around.
//
// It does nothing if a route would then break a rule, and reports whether it did it.
func (p *Plan) ExchangeTails(a, b Position, crossed bool) bool {
	first, second := &p.Routes[a.Route], &p.Routes[b.Route]
	headA, tailA := first.Visits()[:a.After], first.Visits()[a.After:]
	headB, tailB := second.Visits()[:b.After], second.Visits()[b.After:]
	if crossed {
		headB, tailB = tailB, headB
	}
	p.scratch = append(append(p.scratch[:0], headA...), tailB...)
	split := len(p.scratch)
	if crossed {
		p.scratch = append(append(p.scratch, tailA...), headB...)
		slices.Reverse(p.scratch[len(headA):split])
		slices.Reverse(p.scratch[split:][:len(tailA)])
	} else {
		p.scratch = append(append(p.scratch, headB...), tailA...)
	}
	x, y := p.scratch[:split], p.scratch[split:]
	if !p.suits(first.Vehicle, x) || !p.suits(second.Vehicle, y) {
		return false
	}
	p.set(a.Route, first.Vehicle, x)
	p.set(b.Route, second.Vehicle, y)
	p.releaseIfEmpty(a.Route)
	p.releaseIfEmpty(b.Route)
	return true
}

// Reverse turns some of a route's visits around (2-opt), unless that makes it late or
// delivers a shipment before its pickup. It reports whether it did.
func (p *Plan) Reverse(route int32, customers Span) bool {
	r := &p.Routes[route]
	if r.Vehicle == nil {
		return false
	}
	first, end := max(customers.First, 1), min(customers.End, len(r.Sites)-1)
	if end-first < 2 {
		return false
	}
	p.scratch = append(p.scratch[:0], r.Visits()...)
	slices.Reverse(p.scratch[first-1 : end-1])
	if !p.onTime(r.Vehicle, p.scratch) {
		return false
	}
	p.set(route, r.Vehicle, p.scratch)
	return true
}

// suits reports whether a vehicle can make some visits in order, within every rule.
func (p *Plan) suits(v *Vehicle, visits []node) bool {
	net := p.model.Net
	if !v.Simple {
		r := p.probed(v, visits)
		return r != nil && r.Valid() && v.Serves(visits) && net.Misplaced(v.Kind, r.Sites) == network.Nowhere
	}
	for dim, limit := range v.Kind.Limit {
		if segment.Delivery(net.Demands(visits, dim)).Excess(limit) > 0 {
			return false
		}
	}
	_, reloads := net.Count(visits)
	return v.Serves(visits) && reloads == 0 && p.onTime(v, visits)
}

// onTime reports whether some visits keep their shipments whole, and have no lateness.
func (p *Plan) onTime(v *Vehicle, customers []node) bool {
	m, k := p.model, v.Kind
	if !v.Simple {
		r := p.probed(v, customers)
		return r != nil && r.Lateness == 0
	}
	if !k.Timed {
		return true
	}
	whole, at := k.Leaving, k.From
	for _, c := range customers {
		whole, at = whole.Concat(m.Duration(at, c, m.Distance(at, c)), m.Net.Time(c)), c
		if whole.Lateness > segment.Slack {
			return false
		}
	}
	return whole.Concat(m.Duration(at, k.To, m.Distance(at, k.To)), k.Available).OnTime(k.Longest)
}

// probed returns the route through some visits, which is valid until the next call, or nil if
// they split a shipment.
func (p *Plan) probed(v *Vehicle, visits []node) *Route {
	if p.model.Net.Unpaired(visits) != network.Nowhere {
		return nil
	}
	p.model.Set(&p.probe, v, visits)
	return &p.probe
}
