package vrpfss

import "time"

// Solution is a plan: routes with their purchases, and the customers left out.
//
// To describe a plan of your own, for [Check] or as a start, give each route
// its Vehicle, and each stop its Type, ID, Buy and Pauses. The rest is derived.
type Solution struct {
	Status Status `json:"status"`
	// Cost is the routes' costs plus the skip costs.
	Cost float64 `json:"cost"`
	// LowerBound, if not nil, is proved: no complete plan costs less.
	LowerBound *float64 `json:"lower_bound,omitempty"`
	// Shortlist, if not nil, is what was proved of a problem that omits stations.
	Shortlist *Shortlist `json:"shortlist,omitempty"`

	Costs    Costs   `json:"costs"`
	Distance float64 `json:"distance"`
	Routes   []Route `json:"routes"`
	// Unserved lists every customer that is on no route, optional or not.
	Unserved []Unserved `json:"unserved"`
	// Stranded lists the vehicles that must be used but have no route. A plan with
	// any is not complete and fails [Check], though its other routes are valid.
	Stranded []Stranded `json:"stranded,omitempty"`
	// Run describes the solve. It is no part of the plan, and is not saved.
	Run Run `json:"-"`
	// Removed lists what the solver took out of [Options.Start]. It went on to place those customers
	// anew, where it could. Like Run, it is not saved.
	Removed []Removal `json:"-"`
}

// Shortlist is a proof that holds only among the stations that a problem lists. One of the others
// could make a plan cheaper, or possible.
type Shortlist struct {
	// Stations were listed, out of All.
	Stations int `json:"stations"`
	All      int `json:"all"`
	// Status and LowerBound are as in [Solution], for those stations.
	Status     Status   `json:"status"`
	LowerBound *float64 `json:"lower_bound,omitempty"`
}

// Status says how much is known about a plan.
type Status string

// The statuses. In all of them the routes are valid.
const (
	Optimal    Status = "optimal"    // complete, and proved cheapest
	Feasible   Status = "feasible"   // complete: every required customer is served
	Incomplete Status = "incomplete" // required customers are left, with no proof that they must be
	Infeasible Status = "infeasible" // proved: no plan serves every required customer
)

// Complete reports whether a plan of this status serves every required customer.
func (s Status) Complete() bool { return s == Optimal || s == Feasible }

// Costs is a cost, split by cause.
type Costs struct {
	Purchases float64 `json:"purchases"` // paid at stations
	Tank      float64 `json:"tank"`      // fuel value × (start fuel − finishing fuel); may be negative
	Distance  float64 `json:"distance"`
	Time      float64 `json:"time"`
	Stops     float64 `json:"stops"`
	Fixed     float64 `json:"fixed"`
	Skipped   float64 `json:"skipped"` // optional customers left out; zero on a route
}

// Total returns the sum of the parts.
func (c Costs) Total() float64 {
	return c.Purchases + c.Tank + c.Distance + c.Time + c.Stops + c.Fixed + c.Skipped
}

// Add returns the sum of c and d, part by part.
func (c Costs) Add(d Costs) Costs {
	return Costs{
		Purchases: c.Purchases + d.Purchases,
		Tank:      c.Tank + d.Tank,
		Distance:  c.Distance + d.Distance,
		Time:      c.Time + d.Time,
		Stops:     c.Stops + d.Stops,
		Fixed:     c.Fixed + d.Fixed,
		Skipped:   c.Skipped + d.Skipped,
	}
}

// Route is one vehicle's journey.
type Route struct {
	Vehicle  string  `json:"vehicle"` // the ID of its kind
	Cost     float64 `json:"cost"`
	Costs    Costs   `json:"costs"`
	Distance float64 `json:"distance"`
	Duration float64 `json:"duration"`
	// Stops begins at a depot, and ends at one unless the route is open. A depot in
	// between is a reload, which ends one trip and begins the next.
	Stops []Stop `json:"stops"`
}

// Customers returns the IDs of the route's customers, in order.
func (r Route) Customers() []string {
	var ids []string
	for _, s := range r.Stops {
		if s.Type == CustomerStop {
			ids = append(ids, s.ID)
		}
	}
	return ids
}

// Stop is a visit to a place.
type Stop struct {
	Type StopType `json:"type"`
	ID   string   `json:"id"`
	Name string   `json:"name,omitempty"`

	Buy   float64 `json:"buy,omitempty"`   // fuel bought here
	Price float64 `json:"price,omitempty"` // per unit, at a station
	// Filling is the time that the purchase takes, from the end of the service to the departure.
	Filling float64 `json:"filling,omitempty"`

	Distance float64 `json:"distance"`       // driven since the start
	Fuel     float64 `json:"fuel"`           // in the tank on arrival
	Load     Load    `json:"load,omitempty"` // on board on leaving
	Arrival  float64 `json:"arrival"`
	// Wait is for the window to open, or a reload's goods to be released, beyond any Pauses.
	Wait float64 `json:"wait,omitempty"`
	// Departure is nil at the closing depot. At a route's first stop it is a
	// decision, and nil there means as soon as the shift opens.
	Departure *float64 `json:"departure,omitempty"`
	// ArrivalTime and DepartureTime are those two as dates, if the problem has a StartTime.
	ArrivalTime   time.Time `json:"arrival_time,omitzero"`
	DepartureTime time.Time `json:"departure_time,omitzero"`

	// Pauses are those taken after leaving the stop before, and before work starts at this
	// one, in order. Waiting for a window needs none. [Problem.Timeline] says which are breaks
	// and rests, and where they are.
	Pauses []Pause `json:"pauses,omitempty"`
}

// Pause is a time in which the driver neither drives nor works.
type Pause struct {
	Start    float64 `json:"start"`
	Duration float64 `json:"duration"`
	// StartTime is Start as a date, if the problem has a StartTime.
	StartTime time.Time `json:"start_time,omitzero"`
}

// StopType says which of a problem's lists a stop's ID is in.
type StopType string

// The types of stop.
const (
	DepotStop    StopType = "depot"
	CustomerStop StopType = "customer"
	StationStop  StopType = "station"
)

// Unserved is a customer that a plan leaves out.
type Unserved struct {
	ID     string `json:"id"`
	Cause  Cause  `json:"cause,omitempty"`  // for programs
	Reason string `json:"reason,omitempty"` // for dispatchers, with the figures
}

// Stranded is a kind of vehicle that must be used, but for which no route that it
// can drive was found.
type Stranded struct {
	Vehicle string `json:"vehicle"`          // the ID of its kind
	Count   int    `json:"count"`            // how many of them have no route
	Cause   Cause  `json:"cause,omitempty"`  // for programs
	Reason  string `json:"reason,omitempty"` // for dispatchers, with the figures
}

// Removal is a stop or a route that a solver took out of its starting plan.
type Removal struct {
	// Path names its place in that plan: "routes[0].stops[2]", or "routes[0]" with all its stops.
	Path   string `json:"path"`
	ID     string `json:"id"`     // of the stop, or of the route's vehicle
	Cause  Cause  `json:"cause"`  // for programs
	Reason string `json:"reason"` // for dispatchers
}

// Cause is the rule that keeps a customer or a vehicle out of a plan. Later
// releases may add causes.
type Cause string

// The causes.
const (
	Skipped       Cause = "skipped"         // optional, and cheaper to leave out
	TooHeavy      Cause = "too_heavy"       // no vehicle that may serve it has the capacity
	WrongVehicle  Cause = "wrong_vehicle"   // a route that was given has a vehicle that may not serve it, or reload where it does
	SplitShipment Cause = "split_shipment"  // a route that was given lacks one end of a shipment, or delivers it first
	TooManyStops  Cause = "too_many_stops"  // a limit on customers or reloads cannot be kept
	TooFar        Cause = "too_far"         // a longest distance cannot be kept
	NoRoad        Cause = "no_road"         // no road leads there and back
	OffRoad       Cause = "off_road"        // it lies far from any road that a vehicle can reach, as on an island
	OutOfRange    Cause = "out_of_range"    // no chain of stations has fuel enough
	OutOfTime     Cause = "out_of_time"     // a window, its release, a shift, a longest duration or the driver's hours cannot be kept
	FleetTooSmall Cause = "fleet_too_small" // no room was found beside the other customers
	NotPlanned    Cause = "not_planned"     // the solver was stopped first, or was not asked to serve it

	// These are only in a [Removal].
	Unknown   Cause = "unknown"   // the problem has no such place or vehicle
	Ambiguous Cause = "ambiguous" // the stop has no type, and its ID is in several lists
	Repeated  Cause = "repeated"  // the customer is on an earlier stop too
)

// Run describes how a solver arrived at a plan.
type Run struct {
	Stopped    StopReason
	Iterations int
	Elapsed    time.Duration
	// Fallback is true if the method found no plan by itself, and the default search supplied this one.
	Fallback bool `json:",omitempty"`
}

// StopReason says why a solver returned.
type StopReason string

// The reasons to stop.
const (
	Finished       StopReason = "finished" // the method had nothing left to try
	TimeLimit      StopReason = "time_limit"
	IterationLimit StopReason = "iteration_limit"
	MemoryLimit    StopReason = "memory_limit"
	Cancelled      StopReason = "cancelled" // the context was cancelled
	// Unproved means that an exact method had nothing left to try, but a mix of rules or a
	// numerical failure defeats its proof.
	Unproved StopReason = "unproved"
)
