package route

import (
	"math"

	"github.com/vrpfss/vrpfss/internal/network"
)

// AddReload puts a reload on a route, after a site.
func (p *Plan) AddReload(at Position) {
	p.scratch = append(p.scratch[:0], at.Reload)
	p.model.splice(p.Touch(at.Route), at.After+1, at.After+1, p.scratch)
	p.locate(at.Route, at.After+1)
}

// MayReload reports whether the route's vehicle is allowed one more reload.
func (r *Route) MayReload() bool { return r.Vehicle != nil && r.reloads < r.Vehicle.Kind.MostReloads }

// Split adds reloads to a route that breaks a rule, the best first, for as long as they pay
// and bring it nearer to keeping the rules.
func (p *Plan) Split(route int32, penalty Violation) {
	r, c := &p.Routes[route], &p.change
	for before := math.Inf(1); r.MayReload() && !r.Valid() && r.At(penalty) < before; {
		before = r.At(penalty)
		best, least := Position{Route: route}, -tie(r)
		for i := range r.legs {
			for _, depot := range r.Vehicle.Kind.Reloads {
				c.route, c.first, c.end, c.visits, c.below = r, i+1, i+1, append(c.visits[:0], depot), least
				if cost := p.model.cost(c, penalty, least+penalty.Lateness*r.Lateness); cost < least {
					best.After, best.Reload, least = i, depot, cost
				}
			}
		}
		if best.Reload == network.Nowhere {
			return
		}
		p.AddReload(best)
	}
}

// Merge drops the reloads without which a route's estimate and penalties are no higher. With
// onlyIdle, it looks only at those beside another depot.
func (p *Plan) Merge(route int32, penalty Violation, onlyIdle bool) {
	net, r, c := p.model.Net, &p.Routes[route], &p.change
	for i := len(r.Sites) - 2; r.reloads > 0 && i > 0; i-- {
		if !net.IsDepot(r.Sites[i]) || (onlyIdle && !net.IsDepot(r.Sites[i-1]) && !net.IsDepot(r.Sites[i+1])) {
			continue
		}
		c.route, c.first, c.end, c.visits, c.below = r, i, i+1, c.visits[:0], math.Inf(1)
		if p.model.cost(c, penalty, math.Inf(1)) <= tie(r) {
			p.model.splice(p.Touch(route), i, i+1, nil)
			p.locate(route, i)
		}
	}
}

// tie returns a change in a route's estimate that is only rounding.
func tie(r *Route) float64 {
	return 1e-12 * (r.Vehicle.PerDistance*r.stops[len(r.legs)].distance + r.Vehicle.PerHaul*r.hauled)
}

// Trip returns the customers of the trip that a site of a route is on.
func (r *Route) Trip(index int) Span {
	if r.reloads == 0 {
		return Span{1, len(r.Sites) - 1}
	}
	return Span{int(r.stops[index].begins) + 1, int(r.stops[index].ends)}
}
