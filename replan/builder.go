package replan

import (
	"fmt"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss"
)

// builder gathers the problem that is left.
type builder struct {
	old   *vrpfss.Problem
	now   float64
	index index

	customers []vrpfss.Customer // the old problem's, as they now are
	served    []bool            // likewise
	// trucks holds the routes' vehicles, by the ID of their old kind.
	trucks     map[string][]vrpfss.Vehicle
	vehicleIDs ids
	starts     []start
	depotIDs   ids
}

func newBuilder(p *vrpfss.Problem, now float64) *builder {
	b := &builder{
		old: p, now: now, index: newIndex(p), customers: slices.Clone(p.Customers), served: make([]bool, len(p.Customers)),
		trucks: make(map[string][]vrpfss.Vehicle), vehicleIDs: make(ids), depotIDs: make(ids),
	}
	for _, k := range p.Vehicles {
		b.vehicleIDs[k.ID] = true
	}
	for _, d := range p.Depots {
		b.depotIDs[d.ID] = true
	}
	return b
}

// ids is those that are taken.
type ids map[string]bool

// fresh takes the first that is free among a stem's, which are numbered from n.
func (taken ids) fresh(stem string, n int) string {
	for ; ; n++ {
		if id := fmt.Sprintf("%s-%d", stem, n); !taken[id] {
			taken[id] = true
			return id
		}
	}
}

// addRoute adds a route's vehicle. It returns its ID and the rest of its stops, or nil if it has finished.
func (b *builder) addRoute(r vrpfss.Route) (id string, stops []vrpfss.Stop) {
	k := *b.index.vehicles[r.Vehicle]
	if k.Count > 1 || k.Unlimited {
		k.ID, k.Count, k.Unlimited = b.vehicleIDs.fresh(k.ID, 1+len(b.trucks[k.ID])), 1, false
	}
	switch departure, day := *r.Stops[0].Departure, b.dayOf(r, &k); {
	case departure >= b.now && day.settle(b.now) <= departure: // a rest may go on after the departure
		b.standBy(&k, day)
		stops = r.Stops
	case departure+r.Duration <= b.now:
		b.serve(r.Stops)
		retire(&k)
	default:
		stops = b.underWay(&k, b.cut(r, day))
	}
	b.trucks[r.Vehicle] = append(b.trucks[r.Vehicle], k)
	return k.ID, stops
}

func (b *builder) problem() *vrpfss.Problem {
	p := *b.old
	p.Vehicles, p.Depots, p.Customers, p.Stations = nil, nil, nil, slices.Clone(p.Stations)
	parts := make(map[string][]string) // the IDs of each old kind's
	for _, k := range b.old.Vehicles {
		kinds := b.trucks[k.ID]
		if idle := max(k.Count, 1) - len(kinds); idle > 0 || k.Unlimited {
			if len(kinds) > 0 && !k.Unlimited {
				k.Count = idle
			}
			if lastDeparture(&k) < b.now {
				retire(&k)
			} else {
				b.standBy(&k, newDay(&k, p.TimeUnit, math.Inf(1), nil))
			}
			kinds = append(kinds, k)
		}
		for _, part := range kinds {
			p.Vehicles, parts[k.ID] = append(p.Vehicles, part), append(parts[k.ID], part.ID)
		}
	}

	var spots []spot
	for i, d := range b.old.Depots {
		if i == 0 || !passed(d.ID, b.old, &p) {
			p.Depots, spots = append(p.Depots, d), append(spots, at(i))
		}
	}
	for _, s := range b.starts {
		p.Depots, spots = append(p.Depots, s.Depot), append(spots, s.spot)
	}
	for i, c := range b.customers {
		if b.served[i] {
			continue
		}
		if named := c.Vehicles; len(c.Loaded) == 0 {
			c.Vehicles = nil
			for _, id := range named {
				c.Vehicles = append(c.Vehicles, parts[id]...)
			}
		}
		p.Customers, spots = append(p.Customers, c), append(spots, at(len(b.old.Depots)+i))
	}
	for i := range p.Stations {
		spots = append(spots, at(len(b.old.Depots)+len(b.old.Customers)+i))
	}
	p.Travel = travel(b.old, spots)
	return &p
}

// passed reports whether a depot only stood for where a vehicle once was, so that they do not pile up.
func passed(depot string, old, left *vrpfss.Problem) bool {
	return slices.ContainsFunc(old.Vehicles, func(k vrpfss.Vehicle) bool { return k.UnderWay && k.Start == depot }) &&
		!slices.ContainsFunc(left.Vehicles, func(k vrpfss.Vehicle) bool {
			return k.Start == depot || k.End == depot || slices.Contains(k.ReloadAt, depot)
		})
}
