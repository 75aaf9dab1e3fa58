package vrpfss

import "slices"

// shipments holds both ends of each shipment to the route, in order. It returns the
// stop at which each is delivered, by the stop at which it is picked up.
func (c *routeChecker) shipments() map[int]int {
	delivered, aboard := make(map[int]int), make(map[string]int)
	for i, s := range c.out.Stops {
		from := c.senders[s.ID]
		switch pickup, loaded := aboard[s.ID]; {
		case s.Type != CustomerStop:
		case c.path[i].DeliverTo != "":
			aboard[c.path[i].DeliverTo] = i
		case loaded:
			delivered[pickup] = i
		case from != nil:
			c.faults.add(c.stop(i), "comes to %q without its shipment, which this route has to pick up at %q first", s.ID, from.ID)
		}
	}
	for i, at := range c.path {
		if _, ok := delivered[i]; !ok && at.DeliverTo != "" {
			c.faults.add(c.stop(i), "picks up a shipment at %q, but does not go on to deliver it to %q", at.ID, at.DeliverTo)
		}
	}
	return delivered
}

// carry works out the load on leaving each stop, given where shipments are delivered.
// It only ever adds, so that an empty vehicle has a load of exactly zero.
func (c *routeChecker) carry(delivered map[int]int) {
	dimensions, stops := len(c.vehicle.Collected), c.out.Stops
	for _, at := range c.path {
		dimensions = max(dimensions, len(at.Demand), len(at.Loaded), len(at.Pickup))
	}
	if dimensions == 0 {
		return
	}
	load, early := make(Load, dimensions), make(Load, dimensions) // the second is on board from the start
	for i, at := range slices.Backward(c.path) {
		stops[i].Load = slices.Clone(load)
		load.add(at.Demand)
		early.add(at.Loaded)
		if c.reloadsAt(i) {
			copy(load, early)
		}
	}
	clear(load)
	load.add(c.vehicle.Collected)
	var shipments []int // on board, by the stop of their pickup
	for i, at := range c.path {
		if stops[i].Type == DepotStop && i > 0 {
			clear(load)
		} else if _, ok := delivered[i]; ok {
			shipments = append(shipments, i)
		} else {
			load.add(at.Pickup)
		}
		stops[i].Load.add(load)
		shipments = slices.DeleteFunc(shipments, func(pickup int) bool { return delivered[pickup] == i })
		for _, pickup := range shipments {
			stops[i].Load.add(c.path[pickup].Pickup)
		}
	}
	c.weigh(dimensions)
}

func (l Load) add(goods Load) {
	for d, x := range goods {
		l[d] += x
	}
}

// exceeds reports whether l is above another load in any dimension, beyond rounding.
func (l Load) exceeds(other Load) bool {
	for d, x := range l {
		if d < len(other) {
			x -= other[d]
		}
		if x > Tolerance {
			return true
		}
	}
	return false
}

// weigh holds the heaviest load in each dimension to the capacity.
func (c *routeChecker) weigh(dimensions int) {
	stops := c.out.Stops
	for d, limit := range c.vehicle.Capacity[:min(dimensions, len(c.vehicle.Capacity))] {
		worst := 0
		for i := range stops {
			if stops[i].Load[d] > stops[worst].Load[d] {
				worst = i
			}
		}
		at := c.stop(worst)
		if worst == 0 {
			at = c.at()
		}
		if load := stops[worst].Load[d]; load > limit+Tolerance {
			c.faults.add(at, "is overloaded: it carries %.10g in dimension %d, where the capacity is %.10g", load, d+1, limit)
		}
	}
}

// lastReleased returns the place with the latest release on the trip that begins at a stop.
func (c *routeChecker) lastReleased(depot int) *place {
	last := &c.path[depot]
	for i := depot + 1; i < len(c.path) && !c.reloadsAt(i); i++ {
		if c.path[i].Release > last.Release {
			last = &c.path[i]
		}
	}
	return last
}
