package vrpfss

import (
	"cmp"
	"math"
	"slices"
)

// Tolerance is how far [Check] lets fuel, load and time pass a limit, to allow
// for rounding.
const Tolerance = 1e-5

// Check holds a plan to the problem's rules and prices it. It shares no
// arithmetic with the solvers, so it can catch them.
//
// It reads the plan's decisions (vehicles, stops, purchases, departures and pauses)
// and returns a copy with every other figure worked out afresh. A Cost of zero and
// an empty Status count as not stated; otherwise they must be true. Check
// cannot verify a claim of [Optimal] or [Infeasible], and keeps it.
//
// If rules are broken, the copy is priced as far as it can be, and the error
// matches [ErrInvalidPlan] and holds every fault as [Faults]. A valid plan that
// leaves required customers out, and says so, is no error: see [Status.Complete].
func Check(p *Problem, plan *Solution) (*Solution, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	if plan == nil {
		return nil, Faults{{Message: "the plan is nil"}}.as(ErrInvalidPlan)
	}
	c := newChecker(p)
	out := &Solution{Routes: make([]Route, len(plan.Routes)), Run: plan.Run, Removed: slices.Clone(plan.Removed)}
	for i, r := range plan.Routes {
		out.Routes[i] = c.route(i, r)
		out.Costs = out.Costs.Add(out.Routes[i].Costs)
		out.Distance += out.Routes[i].Distance
	}
	out.Stranded = c.fleet(plan)
	complete := c.unserved(plan, out)
	out.Cost = out.Costs.Total()
	c.claims(plan, out, complete)
	return out, c.faults.as(ErrInvalidPlan)
}

type checker struct {
	p        *Problem
	places   map[placeKey]place
	vehicles map[string]*Vehicle
	senders  map[string]*Customer // of shipments, by receiver
	served   map[string]int       // the route that serves each customer
	faults   Faults
}

type placeKey struct {
	kind StopType
	id   string
}

// place is a depot, customer or station, with its row in the matrices.
type place struct {
	Customer
	station *Station // nil if it is none
	row     int
}

func newChecker(p *Problem) *checker {
	c := &checker{
		p:        p,
		places:   make(map[placeKey]place, p.places()),
		vehicles: make(map[string]*Vehicle, len(p.Vehicles)),
		senders:  p.senders(),
		served:   make(map[string]int, len(p.Customers)),
	}
	add := func(kind StopType, at Customer, station *Station) {
		c.places[placeKey{kind, at.ID}] = place{Customer: at, station: station, row: len(c.places)}
	}
	for _, d := range p.Depots {
		add(DepotStop, Customer{ID: d.ID, Name: d.Name, At: d.At, Service: d.Service}, nil)
	}
	for _, customer := range p.Customers {
		add(CustomerStop, customer, nil)
	}
	for i, s := range p.Stations {
		add(StationStop, Customer{ID: s.ID, Name: s.Name, At: s.At, Service: s.Service, Opening: s.Opening}, &p.Stations[i])
	}
	for i := range p.Vehicles {
		c.vehicles[p.Vehicles[i].ID] = &p.Vehicles[i]
	}
	return c
}

// fleet counts the routes of each vehicle. It returns those that must be used and
// are not, with the reasons that the plan gives.
func (c *checker) fleet(plan *Solution) (stranded []Stranded) {
	used, said := make(map[string]int), make(map[string]Stranded)
	for _, r := range plan.Routes {
		used[r.Vehicle]++
	}
	for _, s := range plan.Stranded {
		said[s.Vehicle] = s
	}
	for _, k := range c.p.Vehicles {
		switch count := max(k.Count, 1); {
		case !k.Unlimited && used[k.ID] > count:
			c.faults.add(top("routes"), "%d routes use %q, but the fleet has %d", used[k.ID], k.ID, count)
		case k.MustUse && used[k.ID] < count:
			s, why := said[k.ID], ""
			s.Vehicle, s.Count = k.ID, count-used[k.ID]
			if reason := cmp.Or(s.Reason, string(s.Cause)); reason != "" {
				why = ": " + reason
			}
			c.faults.add(top("routes"), "all %d of %q must be used, but %d are%s", count, k.ID, used[k.ID], why)
			stranded = append(stranded, s)
		}
	}
	return stranded
}

// unserved fills in out's unserved customers and skip costs, and reports
// whether every required customer is served.
func (c *checker) unserved(plan, out *Solution) (complete bool) {
	out.Unserved = append([]Unserved{}, plan.Unserved...)
	listed := make(map[string]bool, len(plan.Unserved))
	for i, u := range plan.Unserved {
		at := item("unserved", i)
		if _, ok := c.places[placeKey{CustomerStop, u.ID}]; !ok {
			c.faults.add(at, "there is no customer %q", u.ID)
		} else if r, ok := c.served[u.ID]; ok {
			c.faults.add(at, "customer %q is served by %s", u.ID, item("routes", r))
		}
		listed[u.ID] = true
	}
	complete = true
	for _, customer := range c.p.Customers {
		if _, ok := c.served[customer.ID]; ok {
			continue
		}
		switch {
		case !listed[customer.ID]:
			c.faults.add(top("unserved"), "customer %q is on no route, and is not listed here", customer.ID)
			out.Unserved = append(out.Unserved, Unserved{ID: customer.ID, Cause: NotPlanned, Reason: "on no route"})
		case customer.SkipCost == nil && plan.Status.Complete():
			c.faults.add(top("status"), "is %s, but the required customer %q is unserved", plan.Status, customer.ID)
		}
		if customer.SkipCost == nil {
			complete = false
		} else {
			out.Costs.Skipped += *customer.SkipCost
		}
	}
	return complete
}

// claims holds what the plan says of itself against what was worked out.
func (c *checker) claims(plan, out *Solution, complete bool) {
	switch plan.Status {
	case "", Optimal, Feasible, Incomplete, Infeasible:
	default:
		c.faults.add(top("status"), "%q is none of %s, %s, %s and %s", plan.Status, Optimal, Feasible, Incomplete, Infeasible)
	}
	slack := 1e-3 + 1e-6*math.Abs(out.Cost)
	if plan.Cost != 0 && !(math.Abs(plan.Cost-out.Cost) <= slack) {
		c.faults.add(top("cost"), "the plan says %.10g, but costs %.10g", plan.Cost, out.Cost)
	}
	if b := plan.LowerBound; b != nil {
		out.LowerBound = Float(*b)
		if complete && len(c.faults) == 0 && !(*b <= out.Cost+slack) {
			c.faults.add(top("lower_bound"), "%.10g is above the cost of %.10g", *b, out.Cost)
		}
	}
	if plan.Shortlist != nil && len(c.faults) == 0 {
		own := *plan.Shortlist
		out.Shortlist = &own
	}

	switch valid := len(c.faults) == 0; {
	case valid && complete && plan.Status == Optimal, valid && !complete && plan.Status == Infeasible:
		out.Status = plan.Status
	case valid && complete:
		out.Status = Feasible
	default:
		out.Status = Incomplete
	}
}
