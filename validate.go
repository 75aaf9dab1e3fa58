package vrpfss

import "math"

// Limits on a problem. They sit far above real use, and keep hostile input from
// exhausting memory or overflowing a sum.
const (
	MaxPlaces     = 1_000_000 // depots, customers and stations together
	MaxKinds      = 10_000    // entries in Problem.Vehicles
	MaxVehicles   = 1_000_000 // of all kinds together
	MaxDimensions = 64        // of a load
	MaxMagnitude  = 1e15      // of any number
)

// Validate reports every fault in the problem, as [Faults] in an error that
// matches [ErrInvalidProblem]. Solvers and [Check] call it themselves.
func (p *Problem) Validate() error {
	v := validator{p: p}
	if v.size() {
		v.calendar()
		v.depots()
		v.vehicles()
		v.shipments(v.customers())
		v.stations()
		v.travel()
	}
	return v.faults.as(ErrInvalidProblem)
}

type validator struct {
	p      *Problem
	faults Faults

	depotIDs, vehicleIDs map[string]int
	narrowest            *Vehicle // the stated capacity with the fewest dimensions
}

func (p *Problem) places() int { return len(p.Depots) + len(p.Customers) + len(p.Stations) }

// size reports whether the problem is small enough to look into.
func (v *validator) size() bool {
	switch {
	case v.p == nil:
		v.faults.add(top(""), "the problem is nil")
	case v.p.places() > MaxPlaces:
		v.faults.add(top(""), "there are %d places; the limit is %d", v.p.places(), MaxPlaces)
	case len(v.p.Vehicles) > MaxKinds:
		v.faults.add(top("vehicles"), "there are %d kinds; the limit is %d", len(v.p.Vehicles), MaxKinds)
	}
	return len(v.faults) == 0
}

func (v *validator) depots() {
	if len(v.p.Depots) == 0 {
		v.faults.add(top("depots"), "at least one depot is needed")
	}
	v.depotIDs = make(map[string]int, len(v.p.Depots))
	for i, d := range v.p.Depots {
		v.id(item("depots", i), d.ID, v.depotIDs)
		v.position(item("depots", i), d.At)
		v.amount(item("depots", i).dot("service"), d.Service)
	}
}

// customers returns their indices, by ID.
func (v *validator) customers() map[string]int {
	ids := make(map[string]int, len(v.p.Customers))
	for i, c := range v.p.Customers {
		at := item("customers", i)
		v.id(at, c.ID, ids)
		v.position(at, c.At)
		v.goods(at.dot("demand"), c.Demand)
		v.loaded(at.dot("loaded"), &c)
		v.goods(at.dot("pickup"), c.Pickup)
		v.moment(at.dot("release"), c.Release)
		v.amount(at.dot("service"), c.Service)
		v.customerWindow(at, &c)
		v.optional(at.dot("skip_cost"), c.SkipCost)
		if c.Vehicles != nil && len(c.Vehicles) == 0 {
			v.faults.add(at.dot("vehicles"), "is empty; leave it out to allow every vehicle")
		}
		for _, id := range c.Vehicles {
			if _, ok := v.vehicleIDs[id]; !ok {
				v.faults.add(at.dot("vehicles"), "there is no vehicle %q", id)
			}
		}
	}
	return ids
}

func (v *validator) goods(at path, l Load) {
	v.load(at, l)
	if n := v.narrowest; n != nil && len(l) > len(n.Capacity) {
		v.faults.add(at, "has %d dimensions, but the capacity of %q has %d", len(l), n.ID, len(n.Capacity))
	}
}

// shipments holds every deliver_to to a customer that is in no other shipment.
func (v *validator) shipments(ids map[string]int) {
	senders := make(map[int]string) // by receiver
	for i, c := range v.p.Customers {
		if c.DeliverTo == "" {
			continue
		}
		at := item("customers", i).dot("deliver_to")
		switch to, known := ids[c.DeliverTo]; {
		case !known:
			v.faults.add(at, "there is no customer %q", c.DeliverTo)
		case c.DeliverTo == c.ID:
			v.faults.add(at, "%q is the customer's own id; name the customer where its pickup is unloaded", c.ID)
		case v.p.Customers[to].DeliverTo != "":
			v.faults.add(at, "makes a chain, as %q has a deliver_to of its own, %q; list that place twice, once for each shipment",
				c.DeliverTo, v.p.Customers[to].DeliverTo)
		case senders[to] != "":
			v.faults.add(at, "%q already receives the shipment from %q; list that place twice, once for each shipment", c.DeliverTo, senders[to])
		default:
			senders[to] = c.ID
		}
	}
}

func (v *validator) stations() {
	ids := make(map[string]int, len(v.p.Stations))
	for i, s := range v.p.Stations {
		at := item("stations", i)
		v.id(at, s.ID, ids)
		v.position(at, s.At)
		v.prices(at, &s)
		v.fillRate(at, s.FillRate)
		v.amount(at.dot("service"), s.Service)
		v.opening(at, s.Opening)
	}
}

func (v *validator) id(at path, id string, seen map[string]int) {
	first, duplicate := seen[id]
	switch {
	case id == "":
		v.faults.add(at.dot("id"), "is missing")
	case duplicate:
		v.faults.add(at.dot("id"), "duplicate id %q, also at %s", id, item(at.list, first))
	default:
		seen[id] = at.index
	}
}

// number reports whether x is finite and of a safe size, with a fault if not.
func (v *validator) number(at path, x float64) bool {
	switch {
	case math.IsNaN(x):
		v.faults.add(at, "is not a number (NaN)")
	case math.IsInf(x, 0):
		v.faults.add(at, "is infinite")
	case math.Abs(x) > MaxMagnitude:
		v.faults.add(at, "%g is too large; the limit is %g", x, MaxMagnitude)
	default:
		return true
	}
	return false
}

// amount is number for what cannot be negative.
func (v *validator) amount(at path, x float64) bool {
	if !v.number(at, x) {
		return false
	}
	if x < 0 {
		v.faults.add(at, "%g is negative", x)
	}
	return x >= 0
}

func (v *validator) optional(at path, x *float64) bool { return x != nil && v.amount(at, *x) }

func (v *validator) limit(at path, n *int) {
	if n != nil && *n < 0 {
		v.faults.add(at, "%d is negative", *n)
	}
}

func (v *validator) load(at path, l Load) {
	if len(l) > MaxDimensions {
		v.faults.add(at, "has %d dimensions; the limit is %d", len(l), MaxDimensions)
		return
	}
	for _, x := range l {
		v.amount(at, x)
	}
}
