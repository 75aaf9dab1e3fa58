package report

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/vrpfss/vrpfss"
)

// document is a checked plan joined to its problem: what every format shows.
type document struct {
	problem  *vrpfss.Problem
	plan     *vrpfss.Solution
	faults   vrpfss.Faults
	routes   []route
	unserved []unserved
	stranded []stranded
	places   placeIndex

	// frame is that of the first place with a position.
	frame vrpfss.Frame
	// fuelled and timed say whether fuel and time play any part.
	fuelled, timed bool
	// lingers says whether any stop takes time, so that leaving is not arriving.
	lingers bool
	// reloads says whether any route does, and collects whether any has a pickup.
	reloads, collects bool
	// fills says whether any stop has a charge to show.
	fills bool
	// pauses says whether any route has one.
	pauses bool
	// dimensions is how many numbers the longest load has.
	dimensions int
	units
}

// place is a depot, a customer or a station. Its ID and name are as given.
type place struct {
	kind     vrpfss.StopType
	id, name string
	at       vrpfss.Position
	goods
	service  float64
	window   *vrpfss.Window
	opening  *vrpfss.Opening
	optional bool
}

func (p place) placed() bool { return p.at.Frame != vrpfss.Unplaced }

// label returns what people call the place, made safe to print.
func (p place) label() string { return cmp.Or(plain(p.name), plain(p.id)) }

// fullLabel is label with the ID too, as many stations share a brand's name.
func (p place) fullLabel() string {
	if label, id := p.label(), plain(p.id); label != id {
		return label + " (" + id + ")"
	}
	return p.label()
}

type route struct {
	vrpfss.Route
	number   int             // from 1
	vehicle  *vrpfss.Vehicle // nil if the problem has no such vehicle
	stops    []stop
	timeline []vrpfss.Activity
	pauses   []pause
	// driven is false if the route has no figures, for it names something
	// unknown or takes a road that is not there.
	driven bool
	// electric is true if its fuel is in kWh.
	electric bool

	customers, refuels, trips int
	bought                    float64
}

type stop struct {
	vrpfss.Stop
	place
	number int     // from 0, at the starting depot
	leg    float64 // the distance from the stop before
	handling
}

func (s stop) paid() float64 { return s.Buy * s.Price }

type unserved struct {
	place
	cause  vrpfss.Cause
	reason string
}

// stranded is a vehicle that must be used and has no route, at its start.
type stranded struct {
	vrpfss.Stranded
	start place
}

// label names the vehicle, made safe to print.
func (s stranded) label() string { return "Vehicle " + plain(s.Vehicle) }

func (s stranded) note() string {
	return "must be used, but has no route: " + plain(cmp.Or(s.Reason, string(s.Cause), "no reason given"))
}

func newDocument(p *vrpfss.Problem, plan *vrpfss.Solution) (*document, error) {
	checked, err := vrpfss.Check(p, plan)
	if checked == nil {
		return nil, fmt.Errorf("report: %w", err)
	}
	d := &document{problem: p, plan: checked}
	errors.As(err, &d.faults)

	d.index()
	for i, r := range checked.Routes {
		d.routes = append(d.routes, d.route(i+1, r))
	}
	for _, u := range checked.Unserved {
		reason := cmp.Or(u.Reason, string(u.Cause), "no reason given")
		d.unserved = append(d.unserved, unserved{d.places.find(vrpfss.CustomerStop, u.ID), u.Cause, reason})
	}
	for _, s := range checked.Stranded {
		start := cmp.Or(d.vehicle(s.Vehicle).Start, p.Depots[0].ID)
		d.stranded = append(d.stranded, stranded{s, d.places.find(vrpfss.DepotStop, start)})
	}
	d.fuelled = d.fuelled || usesFuel(p)
	d.timed = d.pauses || d.fills || usesTime(p)
	d.units = d.chooseUnits()
	return d, nil
}

type placeKey struct {
	kind vrpfss.StopType
	id   string
}

type placeIndex map[placeKey]place

// find returns a place, or a stand-in with no position if there is none such.
func (index placeIndex) find(kind vrpfss.StopType, id string) place {
	if p, ok := index[placeKey{kind, id}]; ok {
		return p
	}
	return place{kind: kind, id: id}
}

// index lists the problem's places and settles the frame. A problem with a
// matrix may mix frames, which no one map can show: the others lose their positions.
func (d *document) index() {
	p := d.problem
	d.places = make(placeIndex, len(p.Depots)+len(p.Customers)+len(p.Stations))
	add := func(pl place) {
		d.frame = cmp.Or(d.frame, pl.at.Frame)
		if pl.at.Frame != d.frame {
			pl.at = vrpfss.Position{}
		}
		d.places[placeKey{pl.kind, pl.id}] = pl
	}
	for _, x := range p.Depots {
		add(place{kind: vrpfss.DepotStop, id: x.ID, name: x.Name, at: x.At})
	}
	for _, x := range p.Customers {
		add(place{kind: vrpfss.CustomerStop, id: x.ID, name: x.Name, at: x.At, service: x.Service, window: x.Window, opening: x.Opening,
			optional: x.SkipCost != nil, goods: goods{demand: x.Demand, onBoard: x.Loaded, pickup: x.Pickup, to: x.DeliverTo, release: x.Release}})
	}
	d.places.pairShipments(p)
	for _, x := range p.Stations {
		add(place{kind: vrpfss.StationStop, id: x.ID, name: x.Name, at: x.At, service: x.Service, opening: x.Opening})
	}
}

// vehicle returns the problem's vehicle with an ID, or nil.
func (d *document) vehicle(id string) *vrpfss.Vehicle {
	if k := slices.IndexFunc(d.problem.Vehicles, func(v vrpfss.Vehicle) bool { return v.ID == id }); k >= 0 {
		return &d.problem.Vehicles[k]
	}
	return nil
}

func (d *document) route(number int, r vrpfss.Route) route {
	// Check gives a departure to every route that it could drive.
	out := route{Route: r, number: number, vehicle: d.vehicle(r.Vehicle), driven: len(r.Stops) > 0 && r.Stops[0].Departure != nil}
	out.electric = inKilowattHours(out.vehicle)
	for i, s := range r.Stops {
		d.fills = d.fills || s.Filling > 0 || (out.electric && s.Type == vrpfss.StationStop)
		out.stops = append(out.stops, stop{Stop: s, place: d.places.find(s.Type, s.ID), number: i, leg: s.Distance - r.Stops[max(i-1, 0)].Distance})
		switch s.Type {
		case vrpfss.CustomerStop:
			out.customers++
		case vrpfss.StationStop:
			out.refuels++
			out.bought += s.Buy
			d.fuelled = true
		}
		if s.Departure != nil && *s.Departure > s.Arrival {
			d.lingers = true
		}
		if some(s.Load) {
			d.dimensions = max(d.dimensions, len(s.Load))
		}
	}
	d.handle(&out)
	d.findPauses(&out)
	return out
}

func burnsFuel(v vrpfss.Vehicle) bool { return v.Consumption > 0 || v.LoadConsumption > 0 }

func usesFuel(p *vrpfss.Problem) bool { return slices.ContainsFunc(p.Vehicles, burnsFuel) }

func usesTime(p *vrpfss.Problem) bool {
	return (p.Travel.Speed != 0 && p.Travel.Speed != 1) || p.Travel.Durations != nil || !p.StartTime.IsZero() ||
		slices.ContainsFunc(p.Vehicles, func(v vrpfss.Vehicle) bool {
			return v.Shift != nil || v.MaxDuration != nil || v.LatestDeparture != nil || v.CostPerTime > 0 || v.Hours != nil
		}) ||
		slices.ContainsFunc(p.Depots, func(d vrpfss.Depot) bool { return d.Service > 0 }) ||
		slices.ContainsFunc(p.Customers, func(c vrpfss.Customer) bool {
			return c.Window != nil || c.Opening != nil || c.Service > 0 || c.Release > 0
		}) ||
		slices.ContainsFunc(p.Stations, func(s vrpfss.Station) bool { return s.Service > 0 || s.Opening != nil })
}

// hasTank reports whether the route has a fuel level to show.
func (r route) hasTank() bool { return r.driven && (burnsFuel(*r.vehicle) || r.refuels > 0) }
