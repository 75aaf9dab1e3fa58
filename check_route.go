package vrpfss

import (
	"cmp"
	"fmt"
	"math"
	"slices"
)

// routeChecker drives one route, stop by stop.
type routeChecker struct {
	*checker
	index   int
	vehicle *Vehicle
	path    []place
	out     Route
}

func (c *checker) route(index int, r Route) Route {
	rc := routeChecker{checker: c, index: index, vehicle: c.vehicles[r.Vehicle], out: Route{Vehicle: r.Vehicle}}
	if rc.resolve(r.Stops) {
		rc.ends()
		rc.visits()
		rc.carry(rc.shipments())
		if durations, ok := rc.measure(); ok {
			rc.burn()
			rc.schedule(r.Stops[0].Departure, durations)
		}
	}
	rc.out.Cost = rc.out.Costs.Total()
	return rc.out
}

func (c *routeChecker) at() path { return item("routes", c.index) }

func (c *routeChecker) stop(i int) path { return c.at().dot(fmt.Sprintf("stops[%d]", i)) }

// resolve copies the decisions and looks up the places. It reports whether the
// route makes enough sense to be driven.
func (c *routeChecker) resolve(stops []Stop) bool {
	ok := true
	fail := func(at path, format string, args ...any) {
		c.faults.add(at, format, args...)
		ok = false
	}
	if c.vehicle == nil {
		fail(c.at().dot("vehicle"), "there is no vehicle %q", c.out.Vehicle)
	}
	if len(stops) == 0 {
		fail(c.at().dot("stops"), "is empty")
	} else if d := stops[0].Departure; d != nil && !(math.Abs(*d) <= MaxMagnitude) {
		fail(c.stop(0), "the departure %g is not a usable number", *d)
	}
	for i, s := range stops {
		at, known := c.places[placeKey{s.Type, s.ID}]
		switch {
		case s.Type != DepotStop && s.Type != CustomerStop && s.Type != StationStop:
			fail(c.stop(i), "the type %q is none of depot, customer and station", s.Type)
		case !known:
			fail(c.stop(i), "there is no %s %q", s.Type, s.ID)
		case s.Type == CustomerStop:
			if first, twice := c.served[s.ID]; twice {
				c.faults.add(c.stop(i), "customer %q is already served by %s", s.ID, item("routes", first))
			}
			c.served[s.ID] = c.index
		}
		if !(math.Abs(s.Buy) <= MaxMagnitude) {
			fail(c.stop(i), "the purchase %g is not a usable number", s.Buy)
			s.Buy = 0
		}
		var pauses []Pause
		for _, pause := range s.Pauses {
			if !(math.Abs(pause.Start) <= MaxMagnitude && pause.Duration >= 0 && pause.Duration <= MaxMagnitude) {
				fail(c.stop(i), "a pause of %g from %g is not usable", pause.Duration, pause.Start)
				continue
			}
			pause.StartTime = c.p.Date(pause.Start)
			pauses = append(pauses, pause)
		}
		c.path = append(c.path, at)
		c.out.Stops = append(c.out.Stops, Stop{Type: s.Type, ID: s.ID, Name: at.Name, Buy: s.Buy, Pauses: pauses})
	}
	return ok
}

func (c *routeChecker) ends() {
	k, last := c.vehicle, len(c.out.Stops)-1
	start := cmp.Or(k.Start, c.p.Depots[0].ID)
	if s := c.out.Stops[0]; s.Type != DepotStop || s.ID != start {
		c.faults.add(c.stop(0), "%q starts at depot %q, not at %s %q", k.ID, start, s.Type, s.ID)
	}
	switch s, end := c.out.Stops[last], cmp.Or(k.End, start); {
	case k.Open && last > 0 && s.Type != CustomerStop:
		c.faults.add(c.stop(last), "an open route ends at a customer, not at %s %q", s.Type, s.ID)
	case !k.Open && (s.Type != DepotStop || s.ID != end):
		c.faults.add(c.stop(last), "%q ends at depot %q, not at %s %q", k.ID, end, s.Type, s.ID)
	}
	if !k.MustUse && len(c.out.Customers()) == 0 {
		c.faults.add(c.at(), "serves no customer")
	}
}

// reloadsAt reports whether a stop is a depot in mid-route.
func (c *routeChecker) reloadsAt(i int) bool {
	return c.out.Stops[i].Type == DepotStop && i > 0 && i < len(c.path)-1
}

func (c *routeChecker) visits() {
	k, seen, reloads := c.vehicle, make(map[string]bool), 0
	for i, s := range c.out.Stops {
		switch allowed := c.path[i].Vehicles; {
		case c.reloadsAt(i) && !slices.Contains(k.ReloadAt, s.ID):
			c.faults.add(c.stop(i), "passes depot %q in mid-route, where %q may not reload", s.ID, k.ID)
		case c.reloadsAt(i):
			reloads++
		case allowed != nil && !slices.Contains(allowed, k.ID):
			c.faults.add(c.stop(i), "%q may not serve customer %q", k.ID, s.ID)
		case k.UnderWay && reloads == 0 && c.path[i].Demand.exceeds(c.path[i].Loaded):
			c.faults.add(c.stop(i), "comes to %q without its goods: %q is under way, and has to reload first", s.ID, k.ID)
		case s.Type == StationStop:
			if seen[s.ID] && c.p.StationOncePerRoute {
				c.faults.add(c.stop(i), "visits station %q twice", s.ID)
			}
			seen[s.ID] = true
		}
	}
	if k.MaxReloads != nil && reloads > *k.MaxReloads {
		c.faults.add(c.at(), "has %d reloads, above the limit of %d", reloads, *k.MaxReloads)
	}
	if n := len(c.out.Customers()); k.MaxCustomers != nil && n > *k.MaxCustomers {
		c.faults.add(c.at(), "has %d customers, above the limit of %d", n, *k.MaxCustomers)
	}
}

// measure works out the distances, and returns the driving time to each stop
// from the one before. It reports whether there are roads all the way.
func (c *routeChecker) measure() (durations []float64, ok bool) {
	durations = make([]float64, len(c.path))
	for i := 1; i < len(c.path); i++ {
		from, to := c.path[i-1], c.path[i]
		distance := c.distance(from, to)
		durations[i] = distance / cmp.Or(c.p.Travel.Speed, 1)
		if m := c.p.Travel.Durations; m != nil {
			durations[i] = m[from.row][to.row]
		}
		durations[i] /= cmp.Or(c.vehicle.SpeedFactor, 1)
		if math.IsInf(distance+durations[i], 1) {
			c.faults.add(c.stop(i), "there is no road from %q to %q", from.ID, to.ID)
			return nil, false
		}
		c.out.Distance += distance
		c.out.Stops[i].Distance = c.out.Distance
	}
	if limit := c.vehicle.MaxDistance; limit != nil && c.out.Distance > *limit+Tolerance {
		c.faults.add(c.at(), "drives %.10g, above the longest distance of %.10g", c.out.Distance, *limit)
	}
	c.out.Costs.Distance = c.vehicle.CostPerDistance * c.out.Distance
	c.out.Costs.Fixed = c.vehicle.FixedCost
	return durations, true
}

func (c *checker) distance(from, to place) float64 {
	a, b, detour := from.At, to.At, cmp.Or(c.p.Travel.DetourFactor, 1)
	switch c.p.Metric() {
	case Matrix:
		return c.p.Travel.Distances[from.row][to.row]
	case Haversine:
		const radians = math.Pi / 180
		lat, lon := math.Sin((b.Lat()-a.Lat())*radians/2), math.Sin((b.Lon()-a.Lon())*radians/2)
		h := lat*lat + math.Cos(a.Lat()*radians)*math.Cos(b.Lat()*radians)*lon*lon
		return 2 * EarthRadius * math.Asin(math.Sqrt(min(h, 1))) * detour
	case EuclideanRounded:
		// Not math.Hypot, which can land just short of an exact half.
		return math.Floor(math.Sqrt((a.X-b.X)*(a.X-b.X)+(a.Y-b.Y)*(a.Y-b.Y))*detour + 0.5)
	default:
		return math.Hypot(a.X-b.X, a.Y-b.Y) * detour
	}
}

// burn follows the fuel level.
func (c *routeChecker) burn() {
	k, stops := c.vehicle, c.out.Stops
	start := k.Tank
	if k.StartFuel != nil {
		start = *k.StartFuel
	}
	fuel := start
	for i := range stops {
		s := &stops[i]
		if i > 0 {
			rate, floor := k.Consumption, k.Reserve
			if load := stops[i-1].Load; len(load) > 0 {
				rate += k.LoadConsumption * load[0]
			}
			if i == 1 && start < k.Reserve && s.Type == StationStop {
				floor = 0
			}
			fuel -= rate * (s.Distance - stops[i-1].Distance)
			if fuel < floor-Tolerance {
				c.faults.add(c.stop(i), "reaches %q with %.10g of fuel, below the reserve of %.10g", s.ID, fuel, floor)
			}
		}
		s.Fuel = fuel
		if s.Type != StationStop {
			if s.Buy != 0 {
				c.faults.add(c.stop(i), "buys fuel at %q, which is no station", s.ID)
			}
			continue
		}
		if s.Buy < k.MinPurchase-Tolerance {
			c.faults.add(c.stop(i), "buys %.10g at %q, below the minimum purchase of %.10g", s.Buy, s.ID, k.MinPurchase)
		}
		fuel += s.Buy
		if fuel > k.Tank+Tolerance {
			c.faults.add(c.stop(i), "overflows at %q: %.10g in a tank of %.10g", s.ID, fuel, k.Tank)
		}
		c.pay(i)
	}
	// The reserve has been checked on arrival, unless the route never moves.
	if need := cmp.Or(k.EndFuel, &k.Reserve); fuel < *need-Tolerance && (k.EndFuel != nil || len(stops) == 1) {
		c.faults.add(c.at(), "finishes with %.10g of fuel, but needs %.10g", fuel, *need)
	}
	c.out.Costs.Tank = k.FuelValue * (start - fuel)
}

// pay prices a station stop, and times its filling.
func (c *routeChecker) pay(i int) {
	k, s, station := c.vehicle, &c.out.Stops[i], c.path[i].station
	price, sold := station.PriceOf(k.Fuel)
	if !sold {
		offer := (&Problem{Stations: []Station{*station}}).onOffer()
		if k.Fuel == "" {
			c.faults.add(c.stop(i), "%q has no price for %q, which names no fuel; %s", s.ID, k.ID, offer)
		} else {
			c.faults.add(c.stop(i), "%q does not sell %q, the fuel of %q; %s", s.ID, k.Fuel, k.ID, offer)
		}
	}
	s.Price, s.Filling = price, fillingTime(s.Fuel, s.Fuel+s.Buy, k.FillRate, station.FillRate)
	c.out.Costs.Purchases += s.Buy * price
	c.out.Costs.Stops += k.StopCost
}
