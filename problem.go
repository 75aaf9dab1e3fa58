package vrpfss

import (
	"slices"
	"time"
)

// Problem is a fleet, the customers that it has to serve and the stations
// where it may refuel. It needs at least one vehicle and one depot.
type Problem struct {
	Name      string
	Travel    Travel
	Vehicles  []Vehicle
	Depots    []Depot
	Customers []Customer
	Stations  []Station

	// StationOncePerRoute lets a route visit each station once at most.
	// Different routes may always share a station.
	StationOncePerRoute bool
	// OmittedStations counts those that exist but are not listed, as after a shortlist. With any,
	// what a solver proves goes in [Solution.Shortlist], and not in the plan's status and bound.
	OmittedStations int `json:",omitempty"`

	// TimeUnit is that of every time and duration. Presets of [Hours] and dates need it.
	TimeUnit TimeUnit `json:",omitempty"`
	// StartTime, unless it is zero, is the moment that is time 0. Plans and reports then show
	// dates, in its zone. [Problem.Time] and [Problem.Date] convert.
	StartTime time.Time `json:",omitzero"`
}

// Depot is a place where routes start, end or reload. It sells no fuel: a pump at
// the depot is a [Station] at the same position.
type Depot struct {
	ID   string // unique among depots
	Name string // optional, for people
	At   Position

	// Service is the time that a reload takes. Starting and ending take none.
	Service float64 `json:",omitempty"`
}

// Customer is one visit by one vehicle, to deliver goods, collect them, or both.
type Customer struct {
	ID   string // unique among customers
	Name string // optional, for people
	At   Position

	// Demand is loaded at the depot where its trip begins, and unloaded here.
	Demand Load
	// Loaded is the part of Demand that is on board already, and stays so through reloads. Vehicles
	// then names the one vehicle that has it, which is [Vehicle.UnderWay].
	Loaded Load `json:",omitempty"`
	// Pickup is collected here, once Demand is unloaded. It stays on board until
	// the next depot, unless DeliverTo is set.
	Pickup Load `json:",omitempty"`
	// DeliverTo makes Pickup a shipment: it is the ID of the customer, later on the
	// same route, where that is unloaded. A shipment stays on board through reloads.
	// Its two ends are served together or not at all, and are optional only if both
	// have a SkipCost.
	DeliverTo string `json:",omitempty"`
	// Release is the earliest time at which the customer's trip may leave the first
	// depot, or begin its reload.
	Release float64 `json:",omitempty"`
	// Service is the time spent here.
	Service float64
	// Window bounds the start of service. A vehicle that is early waits.
	// Nil means any time.
	Window *Window
	// Opening takes the place of Window where there are several, or they recur.
	Opening *Opening `json:",omitempty"`
	// Vehicles lists the IDs of the only vehicles that may serve the customer.
	// Nil means all of them.
	Vehicles []string
	// SkipCost makes the customer optional, at this cost. Nil means required.
	SkipCost *float64
}

// Station sells fuel or charge, in any amount, to any number of routes at once.
type Station struct {
	ID   string // unique among stations
	Name string // optional, for people
	At   Position

	// Price is per unit of fuel, for the vehicles that name no Fuel.
	Price float64
	// Prices is for those that do. With it, a Price of zero counts as left out, so that no other
	// vehicle stops here; a price that really is zero goes in Prices, under the name "".
	Prices *Prices `json:",omitempty"`
	// Service is the time that a stop takes before it starts to fill.
	Service float64
	// FillRate limits how fast it fills, as the vehicle's does too. Nil means no limit.
	FillRate *FillRate `json:",omitempty"`
	// Unattended makes the time spent filling a pause for the driver, and not work.
	Unattended bool `json:",omitempty"`
	// Opening is when a stop may start. Nil means any time.
	Opening *Opening `json:",omitempty"`
}

// Load is an amount of goods in one or more dimensions, such as weight and
// volume. Dimensions that a demand leaves out are zero.
type Load []float64

// Add returns the sum of l and m, dimension by dimension.
func (l Load) Add(m Load) Load {
	if len(l) < len(m) {
		l, m = m, l
	}
	sum := slices.Clone(l)
	sum.add(m)
	return sum
}

// Window is a closed interval of time.
type Window struct {
	Open, Close float64
}

// Float returns a pointer to v, for the fields where zero and absent differ.
func Float(v float64) *float64 { return &v }

// Int is [Float] for whole numbers.
func Int(v int) *int { return &v }

// Bool is [Float] for flags.
func Bool(v bool) *bool { return &v }
