package network

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/vrpfss/vrpfss"
)

// Feature is a part of the problem that a solver may or may not model.
type Feature int

// The features.
const (
	// Core is the thesis's problem, with a mixed fleet and its costs. It takes in
	// speed, durations and service times, which cannot change a plan by themselves.
	Core Feature = iota
	MustUse
	SeveralDimensions
	StartBelowReserve
	StartDepots
	EndDepots
	OpenRoutes
	Shifts
	MaxDuration
	CostPerTime
	MinPurchase
	LoadConsumption
	Windows
	AllowedVehicles
	OptionalCustomers
	Pickups
	Shipments
	Releases
	Reloads
	MaxCustomers
	MaxDistance
	SpeedFactors
	LatestDeparture
	MaxReloads
	DepotService
	DriversHours
	CustomerOpenings
	StationOpenings
	Fuels
	NamedPrices
	VehicleFillRates
	StationFillRates
	Unattended
	UnderWay
)

// feature says how a problem asks for a [Feature].
type feature struct {
	// key is the field's name in the problem file, and values says which of its
	// values count, if not all do.
	key, values string
	// One of these reports whether an item uses it.
	vehicle  func(*vrpfss.Problem, *vrpfss.Vehicle) bool
	customer func(*vrpfss.Customer) bool
	depot    func(*vrpfss.Depot) bool
	station  func(*vrpfss.Station) bool
}

func vehicleFeature(key, values string, uses func(*vrpfss.Vehicle) bool) feature {
	return feature{key: key, values: values, vehicle: func(_ *vrpfss.Problem, v *vrpfss.Vehicle) bool { return uses(v) }}
}

func otherDepot(p *vrpfss.Problem, id string) bool { return id != "" && id != p.Depots[0].ID }

// features describes every [Feature] but Core, which any problem uses.
func features() []feature {
	type vehicle = *vrpfss.Vehicle
	return []feature{
		MustUse:           vehicleFeature("must_use", "", func(v vehicle) bool { return v.MustUse }),
		SeveralDimensions: vehicleFeature("capacity", " in several dimensions", func(v vehicle) bool { return len(v.Capacity) > 1 }),
		StartBelowReserve: vehicleFeature("start_fuel", " below the reserve", func(v vehicle) bool { return valueOr(v.StartFuel, v.Tank) < v.Reserve }),
		StartDepots:       {key: "start", vehicle: func(p *vrpfss.Problem, v vehicle) bool { return otherDepot(p, v.Start) }},
		EndDepots:         {key: "end", vehicle: func(p *vrpfss.Problem, v vehicle) bool { return otherDepot(p, v.End) }},
		OpenRoutes:        vehicleFeature("open", "", func(v vehicle) bool { return v.Open }),
		Shifts:            vehicleFeature("shift", "", func(v vehicle) bool { return v.Shift != nil }),
		MaxDuration:       vehicleFeature("max_duration", "", func(v vehicle) bool { return v.MaxDuration != nil }),
		CostPerTime:       vehicleFeature("cost_per_time", "", func(v vehicle) bool { return v.CostPerTime > 0 }),
		MinPurchase:       vehicleFeature("min_purchase", "", func(v vehicle) bool { return v.MinPurchase > 0 }),
		LoadConsumption:   vehicleFeature("load_consumption", "", func(v vehicle) bool { return v.LoadConsumption > 0 }),
		Windows:           {key: "window", customer: func(c *vrpfss.Customer) bool { return c.Window != nil }},
		AllowedVehicles:   {key: "vehicles", customer: func(c *vrpfss.Customer) bool { return c.Vehicles != nil }},
		OptionalCustomers: {key: "skip_cost", customer: func(c *vrpfss.Customer) bool { return c.SkipCost != nil }},
		Pickups:           {key: "pickup", customer: func(c *vrpfss.Customer) bool { return len(c.Pickup) > 0 }},
		Shipments:         {key: "deliver_to", customer: func(c *vrpfss.Customer) bool { return c.DeliverTo != "" }},
		Releases:          {key: "release", customer: func(c *vrpfss.Customer) bool { return c.Release > 0 }},
		Reloads:           vehicleFeature("reload_at", "", func(v vehicle) bool { return len(v.ReloadAt) > 0 }),
		MaxReloads:        vehicleFeature("max_reloads", "", func(v vehicle) bool { return v.MaxReloads != nil }),
		MaxCustomers:      vehicleFeature("max_customers", "", func(v vehicle) bool { return v.MaxCustomers != nil }),
		MaxDistance:       vehicleFeature("max_distance", "", func(v vehicle) bool { return v.MaxDistance != nil }),
		SpeedFactors:      vehicleFeature("speed_factor", "", func(v vehicle) bool { return v.SpeedFactor != 0 && v.SpeedFactor != 1 }),
		LatestDeparture:   vehicleFeature("latest_departure", "", func(v vehicle) bool { return v.LatestDeparture != nil }),
		DepotService:      {key: "service", values: " at a depot", depot: func(d *vrpfss.Depot) bool { return d.Service > 0 }},
		DriversHours:      vehicleFeature("hours", "", func(v vehicle) bool { return v.Hours != nil }),
		CustomerOpenings:  {key: "windows", customer: func(c *vrpfss.Customer) bool { return c.Opening != nil }},
		StationOpenings:   {key: "windows", values: " at a station", station: func(s *vrpfss.Station) bool { return s.Opening != nil }},
		Fuels:             vehicleFeature("fuel", "", func(v vehicle) bool { return v.Fuel != "" }),
		NamedPrices:       {key: "prices", station: func(s *vrpfss.Station) bool { return s.Prices != nil }},
		VehicleFillRates:  vehicleFeature("fill_rate", "", func(v vehicle) bool { return v.FillRate != nil }),
		StationFillRates:  {key: "fill_rate", station: func(s *vrpfss.Station) bool { return s.FillRate != nil }},
		Unattended:        {key: "unattended", station: func(s *vrpfss.Station) bool { return s.Unattended }},
		UnderWay:          vehicleFeature("under_way", "", func(v vehicle) bool { return v.UnderWay }),
	}
}

// firstUse returns the path of the first field that uses the feature, or "".
func (f feature) firstUse(p *vrpfss.Problem) string {
	var vehicle func(*vrpfss.Vehicle) bool
	if f.vehicle != nil {
		vehicle = func(v *vrpfss.Vehicle) bool { return f.vehicle(p, v) }
	}
	return cmp.Or(firstIn("vehicles", p.Vehicles, vehicle, f.key), firstIn("customers", p.Customers, f.customer, f.key),
		firstIn("depots", p.Depots, f.depot, f.key), firstIn("stations", p.Stations, f.station, f.key))
}

// firstIn returns the path of a key in the first of a list's items that uses it, or "".
func firstIn[T any](list string, items []T, uses func(*T) bool, key string) string {
	for i := 0; uses != nil && i < len(items); i++ {
		if uses(&items[i]) {
			return fmt.Sprintf("%s[%d].%s", list, i, key)
		}
	}
	return ""
}

// Uses reports whether the problem uses a feature other than Core.
func (n *Network) Uses(f Feature) bool { return features()[f].firstUse(n.Problem) != "" }

// Support is what a solver models. A feature that it does not list is refused, so
// a new one is refused by every solver until each has been taught it.
type Support struct {
	// Solver names it in errors.
	Solver   string
	Features []Feature
}

// Refuse returns nil if the solver models all of a valid problem. If not, the
// error matches [errors.ErrUnsupported] and names the first use of each feature
// that it lacks.
func (s Support) Refuse(p *vrpfss.Problem) error {
	var faults vrpfss.Faults
	for id, f := range features() {
		if slices.Contains(s.Features, Feature(id)) {
			continue
		}
		if path := f.firstUse(p); path != "" {
			message := fmt.Sprintf("%s does not model %s%s; the default search does", s.Solver, f.key, f.values)
			faults = append(faults, vrpfss.Fault{Path: path, Message: message})
		}
	}
	if faults == nil {
		return nil
	}
	return fmt.Errorf("%w: %w", errors.ErrUnsupported, faults)
}
