package report

import (
	"slices"
	"strings"

	"github.com/vrpfss/vrpfss"
)

// goods is what a customer sends and receives.
type goods struct {
	// onBoard is the part of the demand that a vehicle under way has already.
	demand, onBoard, pickup vrpfss.Load
	release                 float64
	// to and from are the IDs of the other end of its shipment, and shipment is what it receives.
	to, from string
	shipment vrpfss.Load
}

// handling is what comes off and goes on at a stop.
type handling struct {
	unloaded, loaded vrpfss.Load
	// trip counts from 1. A reload is on the trip that it begins.
	trip   int
	reload bool
}

// pairShipments tells each delivery where its shipment comes from.
func (index placeIndex) pairShipments(p *vrpfss.Problem) {
	for _, c := range p.Customers {
		if c.DeliverTo == "" {
			continue
		}
		fromKey, toKey := placeKey{vrpfss.CustomerStop, c.ID}, placeKey{vrpfss.CustomerStop, c.DeliverTo}
		from, to := index[fromKey], index[toKey]
		to.from, to.shipment = c.ID, c.Pickup
		to.optional = to.optional && from.optional
		from.optional = to.optional
		index[fromKey], index[toKey] = from, to
	}
}

// handle works out a route's trips, and the goods that move at each of its stops.
func (d *document) handle(r *route) {
	var collected vrpfss.Load
	if r.vehicle != nil {
		collected = r.vehicle.Collected
	}
	depot := 0
	r.trips = 1
	for i := range r.stops {
		s := &r.stops[i]
		switch {
		case s.Type == vrpfss.DepotStop && i > 0:
			s.unloaded, s.reload, collected, depot = collected, i < len(r.stops)-1, nil, i
		case s.Type == vrpfss.CustomerStop:
			s.unloaded, s.loaded = s.demand.Add(s.shipment), s.pickup
			if i > 0 {
				r.stops[depot].loaded = r.stops[depot].loaded.Add(less(s.demand, s.onBoard))
			}
			if s.to == "" {
				collected = collected.Add(s.pickup)
			}
			d.collects = d.collects || s.to != "" || some(s.pickup)
		}
		if s.reload {
			r.trips++
			d.reloads = true
		}
		s.trip = r.trips
	}
}

func less(whole, part vrpfss.Load) vrpfss.Load {
	rest := slices.Clone(whole)
	for dim := range min(len(rest), len(part)) {
		rest[dim] = max(0, rest[dim]-part[dim])
	}
	return rest
}

func some(l vrpfss.Load) bool { return slices.ContainsFunc(l, func(x float64) bool { return x != 0 }) }

// handles reports whether the load changes other than by falling, so that it does not show
// by itself what comes off and goes on.
func (d *document) handles() bool { return d.reloads || d.collects }

// amount returns a load in one piece of text, or "" if it is nothing.
func (d *document) amount(l vrpfss.Load) string {
	if !some(l) {
		return ""
	}
	return strings.Join(d.cargo(l), " / ")
}

// otherEnd says where a stop's shipment goes or comes from, or is "".
func (d *document) otherEnd(s stop) string {
	switch {
	case s.to != "":
		return "for " + d.places.find(vrpfss.CustomerStop, s.to).label()
	case s.from != "":
		return "from " + d.places.find(vrpfss.CustomerStop, s.from).label()
	}
	return ""
}

// work says in words what a stop unloads and loads, where the plan's loads do not.
func (d *document) work(s stop) string {
	if !d.handles() {
		return ""
	}
	var parts []string
	if amount := d.amount(s.unloaded); amount != "" {
		parts = append(parts, "unloads "+amount)
	}
	if amount := d.amount(s.loaded); amount != "" {
		parts = append(parts, "loads "+amount)
	}
	if end := d.otherEnd(s); end != "" {
		parts = append(parts, "shipment "+end)
	}
	return strings.Join(parts, ", ")
}
