package vrpfss

func (v *validator) vehicles() {
	if len(v.p.Vehicles) == 0 {
		v.faults.add(top("vehicles"), "at least one vehicle is needed")
	}
	v.vehicleIDs = make(map[string]int, len(v.p.Vehicles))
	fleet := 0
	for i := range v.p.Vehicles {
		k, at := &v.p.Vehicles[i], item("vehicles", i)
		v.id(at, k.ID, v.vehicleIDs)
		switch {
		case k.Count < 0:
			v.faults.add(at.dot("count"), "%d is negative", k.Count)
		case k.Count > MaxVehicles-fleet:
			v.faults.add(at.dot("count"), "%d takes the fleet past the limit of %d; use unlimited", k.Count, MaxVehicles)
		default:
			fleet += k.Count
		}
		if k.MustUse && k.Unlimited {
			v.faults.add(at.dot("must_use"), "needs a count, but the vehicle is unlimited")
		}
		v.load(at.dot("capacity"), k.Capacity)
		if len(k.Capacity) > 0 && (v.narrowest == nil || len(k.Capacity) < len(v.narrowest.Capacity)) {
			v.narrowest = k
		}
		v.fuel(at, k)
		v.fillRate(at, k.FillRate)
		v.amount(at.dot("fuel_value"), k.FuelValue)
		v.amount(at.dot("cost_per_distance"), k.CostPerDistance)
		v.amount(at.dot("cost_per_time"), k.CostPerTime)
		v.amount(at.dot("fixed_cost"), k.FixedCost)
		v.amount(at.dot("stop_cost"), k.StopCost)
		v.depot(at.dot("start"), k.Start)
		v.depot(at.dot("end"), k.End)
		v.clock(at, k)
		v.trips(at, k)
		v.collected(at.dot("collected"), k)
	}
}

func (v *validator) clock(at path, k *Vehicle) {
	v.shift(at.dot("shift"), k.Shift)
	v.hours(at, k.Hours, k.UnderWay)
	v.optional(at.dot("max_duration"), k.MaxDuration)
	if last := k.LatestDeparture; last != nil && v.moment(at.dot("latest_departure"), *last) && k.Shift != nil && *last < k.Shift.Open {
		v.faults.add(at.dot("latest_departure"), "%g is before the shift opens at %g", *last, k.Shift.Open)
	}
	if f := k.SpeedFactor; v.amount(at.dot("speed_factor"), f) && f > 0 && f < 1/MaxMagnitude {
		v.faults.add(at.dot("speed_factor"), "%g is too small; the limit is %g", f, 1/MaxMagnitude)
	}
}

func (v *validator) trips(at path, k *Vehicle) {
	for _, id := range k.ReloadAt {
		if _, ok := v.depotIDs[id]; !ok {
			v.faults.add(at.dot("reload_at"), "there is no depot %q", id)
		}
	}
	v.limit(at.dot("max_reloads"), k.MaxReloads)
	v.limit(at.dot("max_customers"), k.MaxCustomers)
	v.optional(at.dot("max_distance"), k.MaxDistance)
}

func (v *validator) fuel(at path, k *Vehicle) {
	tank := v.amount(at.dot("tank"), k.Tank)
	fits := func(field string, x *float64) {
		if v.optional(at.dot(field), x) && tank && *x > k.Tank {
			v.faults.add(at.dot(field), "%g is above the tank of %g", *x, k.Tank)
		}
	}
	fits("reserve", &k.Reserve)
	fits("start_fuel", k.StartFuel)
	fits("end_fuel", k.EndFuel)
	fits("min_purchase", &k.MinPurchase)
	v.amount(at.dot("consumption"), k.Consumption)
	v.amount(at.dot("load_consumption"), k.LoadConsumption)
	if k.Tank == 0 && (k.Consumption > 0 || k.LoadConsumption > 0) {
		v.faults.add(at.dot("tank"), "is needed, as the vehicle burns fuel")
	}
}

func (v *validator) depot(at path, id string) {
	if _, ok := v.depotIDs[id]; !ok && id != "" {
		v.faults.add(at, "there is no depot %q", id)
	}
}

func (v *validator) collected(at path, k *Vehicle) {
	v.load(at, k.Collected)
	switch {
	case len(k.Collected) > 0 && !k.UnderWay:
		v.faults.add(at, "is only for a vehicle that is under_way")
	case len(k.Capacity) > 0 && k.Collected.exceeds(k.Capacity):
		v.faults.add(at, "%g is above the capacity of %g", k.Collected, k.Capacity)
	}
}

// loaded holds goods that are on board to one vehicle, which has to deliver them.
func (v *validator) loaded(at path, c *Customer) {
	if v.goods(at, c.Loaded); len(c.Loaded) == 0 {
		return
	}
	var k *Vehicle
	if len(c.Vehicles) == 1 {
		i, known := v.vehicleIDs[c.Vehicles[0]]
		if !known { // which is a fault already
			return
		}
		k = &v.p.Vehicles[i]
	}
	switch {
	case c.Loaded.exceeds(c.Demand):
		v.faults.add(at, "%g is above the demand of %g, of which it is a part", c.Loaded, c.Demand)
	case k == nil:
		v.faults.add(at, "needs vehicles to name the one vehicle that has it on board")
	case !k.UnderWay || k.Count > 1 || k.Unlimited:
		v.faults.add(at, "is on board of %q, which then has to be a single vehicle that is under_way", k.ID)
	case c.SkipCost != nil:
		v.faults.add(at, "has to be delivered, so the customer cannot have a skip_cost")
	}
}
