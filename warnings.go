package vrpfss

import (
	"math"
	"slices"
	"time"
)

// Warnings lists what is allowed in a valid problem, but probably not meant.
func (p *Problem) Warnings() []Fault {
	if p == nil {
		return nil
	}
	var ws Faults
	travel := top("travel")
	if p.Metric() != Matrix && p.Travel.Distances != nil {
		ws.add(travel.dot("distances"), "is not used, as the metric is %s", p.Metric())
	}
	if f := p.Travel.DetourFactor; p.Metric() == Matrix && f != 0 && f != 1 {
		ws.add(travel.dot("detour_factor"), "is not applied to a matrix")
	}

	if p.Metric() == Haversine && p.Travel.Speed == 0 && p.Travel.Durations == nil && p.usesTime() {
		ws.add(travel.dot("speed"), "is not given, so a kilometre takes one unit of time; with times in hours, give the speed in km/h")
	}

	for i := range p.Vehicles {
		k, at := &p.Vehicles[i], item("vehicles", i)
		if k.Unlimited && k.Count > 1 {
			ws.add(at.dot("count"), "is not used, as the vehicle is unlimited")
		}
		if k.Open && k.End != "" {
			ws.add(at.dot("end"), "is not used, as the route is open")
		}
		if k.MaxReloads != nil && *k.MaxReloads > 0 && len(k.ReloadAt) == 0 {
			ws.add(at.dot("max_reloads"), "is not used, as reload_at names no depot")
		}
		p.warnOfHours(&ws, at, k.Hours)
		if k.EndFuel != nil && *k.EndFuel < k.Reserve {
			ws.add(at.dot("end_fuel"), "%g has no effect: the reserve of %g holds at the finish too", *k.EndFuel, k.Reserve)
		}
		if k.MinPurchase > k.Tank-k.Reserve {
			ws.add(at.dot("min_purchase"), "%g does not fit between the reserve and the tank", k.MinPurchase)
		}
	}
	p.warnOfFuels(&ws)
	p.warnOfGoods(&ws)
	return ws
}

func (p *Problem) warnOfHours(ws *Faults, vehicle path, stated *Hours) {
	if stated == nil {
		return
	}
	h, at := stated.Resolved(p.TimeUnit), vehicle.dot("hours")
	none := func(lengths ...float64) bool { return math.IsInf(slices.Min(lengths), 1) }
	switch {
	case none(h.DriveBeforeBreak, h.SpanBeforeBreak, h.DriveBeforeRest, h.SpanBeforeRest, h.MaxDrive, h.MaxWork):
		ws.add(at, "sets no limit; for a preset, give it rules")
	case none(h.Break, h.Rest) && !none(h.DriveBeforeBreak, h.SpanBeforeBreak):
		ws.add(at, "has limits before a break, but no break or rest, so they bound the whole route")
	case none(h.Rest) && !none(h.DriveBeforeRest, h.SpanBeforeRest):
		ws.add(at, "has limits before a rest, but no rest, so they bound the whole route")
	}
}

// PlanWarnings lists what is allowed in a valid plan that a solver or [Check] has given, but
// probably not meant: on the Earth, a route that drives over 11 hours with no [Hours].
func (p *Problem) PlanWarnings(plan *Solution) []Fault {
	if p == nil || plan == nil || len(p.Depots) == 0 || p.Depots[0].At.Frame != Geographic {
		return nil
	}
	const longestDay = 11 // hours, in either preset
	limited := make(map[string]bool)
	for _, v := range p.Vehicles {
		limited[v.ID] = v.Hours != nil
	}
	worst, most, count := 0, 0.0, 0
	for i, r := range plan.Routes {
		if limited[r.Vehicle] {
			continue
		}
		if hours := p.hoursDriven(r); hours > longestDay {
			if count++; hours > most {
				worst, most = i, hours
			}
		}
	}
	var ws Faults
	if count > 0 {
		ws.add(item("routes", worst), "drives %.3g hours with no break or rest planned, and %d of the %d routes drive over %d: give %q hours, such as %s",
			most, count, len(plan.Routes), longestDay, plan.Routes[worst].Vehicle, `{"rules": "eu"}`)
	}
	return ws
}

// hoursDriven returns how long a route on the Earth drives. Where the speed shows that times are
// not in hours, and no unit is stated, it goes by a truck's top speed.
func (p *Problem) hoursDriven(r Route) (hours float64) {
	const crawl, top = 5, 90 // km/h
	for _, a := range p.Timeline(r) {
		if a.Kind == Driving {
			hours += (a.End - a.Start) / p.TimeUnit.Of(time.Hour)
		}
	}
	if timed := p.Travel.Speed != 0 || p.Travel.Durations != nil; !timed || (p.TimeUnit == "" && r.Distance < crawl*hours) {
		return r.Distance / top
	}
	return hours
}

// warnOfGoods names the first of each kind of fault, as a sheet of orders may have thousands.
func (p *Problem) warnOfGoods(ws *Faults) {
	reloads := slices.ContainsFunc(p.Vehicles, func(v Vehicle) bool { return len(v.ReloadAt) > 0 })
	if i := slices.IndexFunc(p.Depots, func(d Depot) bool { return d.Service > 0 }); i >= 0 && !reloads {
		ws.add(item("depots", i).dot("service"), "is not used, as it is the time of a reload and no vehicle has a reload_at")
	}
	senders := p.senders()
	for i, c := range p.Customers {
		if from := senders[c.ID]; from != nil && (from.SkipCost == nil) != (c.SkipCost == nil) {
			ws.add(item("customers", i).dot("skip_cost"), "only one end of the shipment from %q has one, so the shipment is required", from.ID)
			break
		}
	}
}

// senders returns the customers whose pickups are shipments, by the ID that each delivers to.
func (p *Problem) senders() map[string]*Customer {
	senders := make(map[string]*Customer)
	for i := range p.Customers {
		if c := &p.Customers[i]; c.DeliverTo != "" {
			senders[c.DeliverTo] = c
		}
	}
	return senders
}

// usesTime reports whether driving times can change a plan or its cost.
func (p *Problem) usesTime() bool {
	return slices.ContainsFunc(p.Customers, func(c Customer) bool { return c.Window != nil || c.Opening != nil || c.Release > 0 }) ||
		slices.ContainsFunc(p.Stations, func(s Station) bool { return s.Opening != nil }) ||
		slices.ContainsFunc(p.Vehicles, func(v Vehicle) bool {
			return v.Shift != nil || v.MaxDuration != nil || v.LatestDeparture != nil || v.CostPerTime > 0 || v.Hours != nil
		})
}
