package route

import (
	"slices"

	"github.com/vrpfss/vrpfss/internal/segment"
)

// ExchangeTails cuts two routes, each after a position, and gives each the other's
// tail (2-opt*). If crossed, it joins the heads into the first route and the tails
// into the second, with one of each pair turned around.
//
// It does nothing if a route would then break a rule, and reports whether it did it.
func (p *Plan) ExchangeTails(a, b Position, crossed bool) bool {
	first, second := &p.Routes[a.Route], &p.Routes[b.Route]
	headA, tailA := first.Customers()[:a.After], first.Customers()[a.After:]
	headB, tailB := second.Customers()[:b.After], second.Customers()[b.After:]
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
	if !p.model.suits(first.Vehicle, x) || !p.model.suits(second.Vehicle, y) {
		return false
	}
	p.set(a.Route, first.Vehicle, x)
	p.set(b.Route, second.Vehicle, y)
	p.releaseIfEmpty(a.Route)
	p.releaseIfEmpty(b.Route)
	return true
}

// Reverse turns some of a route's customers around (2-opt), unless that makes it
// late. It reports whether it did.
func (p *Plan) Reverse(route int32, customers Span) bool {
	r := &p.Routes[route]
	if r.Vehicle == nil {
		return false
	}
	first, end := max(customers.First, 1), min(customers.End, len(r.Sites)-1)
	if end-first < 2 {
		return false
	}
	p.scratch = append(p.scratch[:0], r.Customers()...)
	slices.Reverse(p.scratch[first-1 : end-1])
	if !p.model.onTime(r.Vehicle, p.scratch) {
		return false
	}
	p.set(route, r.Vehicle, p.scratch)
	return true
}

// suits reports whether a vehicle can serve customers in an order, within every rule.
func (m *Model) suits(v *Vehicle, customers []node) bool {
	return m.Net.Fits(v.Kind, customers) && v.Serves(customers) && m.onTime(v, customers)
}

func (m *Model) onTime(v *Vehicle, customers []node) bool {
	k := v.Kind
	if !k.Timed {
		return true
	}
	whole, at := k.Available, k.From
	for _, c := range customers {
		whole, at = whole.Concat(m.Duration(at, c, m.Distance(at, c)), m.Net.Time(c)), c
		if whole.Lateness > segment.Slack {
			return false
		}
	}
	return whole.Concat(m.Duration(at, k.To, m.Distance(at, k.To)), k.Available).OnTime(k.Longest)
}
