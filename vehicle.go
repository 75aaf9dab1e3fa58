package vrpfss

// Vehicle is a kind of vehicle, of which the fleet has one or more. Each drives
// one route at most, which costs
//
//	purchases + FuelValue × (start fuel − finishing fuel)
//	+ CostPerDistance × distance + CostPerTime × duration
//	+ StopCost × station stops + FixedCost
type Vehicle struct {
	ID string // unique among vehicles

	// Count is how many the fleet has. Left at zero it is one: leave out a
	// kind of which there are none.
	Count int
	// Unlimited provides as many as the plan needs, whatever Count says.
	Unlimited bool
	// MustUse gives each of them a route, even one with no customer: a truck
	// that is out has to come home.
	MustUse bool
	// Capacity bounds the load on leaving every stop. Nil means no limit.
	Capacity Load

	// Tank and Reserve bound the fuel on board at every point.
	Tank, Reserve float64
	// Consumption is fuel per unit of distance. Zero gives plain routing.
	Consumption float64
	// LoadConsumption is extra fuel per unit of distance for each unit of
	// load, in the first dimension, that is on board.
	LoadConsumption float64
	// StartFuel is the fuel on leaving. Nil means a full tank. A vehicle that
	// starts below its reserve goes to a station first, and may reach it empty.
	StartFuel *float64
	// EndFuel is the least fuel on finishing. Nil means the reserve.
	EndFuel *float64
	// MinPurchase is the least that a station stop buys.
	MinPurchase float64
	// Fuel is a name in stations' [Prices]. The vehicle stops only at those that have it, and pays
	// that. Empty means those with a Price.
	Fuel string `json:",omitempty"`
	// FillRate limits how fast it fills. At each level, the lower of its own rate and the
	// station's holds. Nil means no limit.
	FillRate *FillRate `json:",omitempty"`

	// FuelValue is what a unit of fuel in the tank is worth. At zero the first
	// tank is free and routes come home on the reserve. Set it near the usual
	// price to compare plans by the fuel that they burn.
	FuelValue float64
	// CostPerDistance is the cost of driving, fuel aside.
	CostPerDistance float64
	// CostPerTime is paid from departure to finish, pauses included.
	CostPerTime float64
	// FixedCost is paid for each vehicle used.
	FixedCost float64
	// StopCost is paid for each station stop.
	StopCost float64

	// Start is the ID of the depot to leave from. Empty means the first depot.
	Start string
	// End is the ID of the depot to finish at. Empty means Start.
	End string
	// Open ends the route at its last customer.
	Open bool
	// Shift holds the earliest departure and the latest finish. Nil means from
	// time zero, without end. A Close of [MaxMagnitude] is no end either.
	Shift *Window
	// MaxDuration bounds the time from departure to finish. Nil means no limit.
	MaxDuration *float64
	// LatestDeparture bounds when the route leaves. At the opening of the shift, it
	// fixes the departure. Nil means no limit.
	LatestDeparture *float64 `json:",omitempty"`
	// SpeedFactor divides its driving times. Left at zero it is 1.
	SpeedFactor float64 `json:",omitempty"`
	// Hours limits its driver's time. Nil means no limit.
	Hours *Hours `json:",omitempty"`

	// ReloadAt lists the IDs of the depots where it may, in mid-route, unload its
	// pickups and load the demands of its next trip.
	ReloadAt []string `json:",omitempty"`
	// MaxReloads, MaxCustomers and MaxDistance bound one route. Nil means no limit.
	MaxReloads   *int     `json:",omitempty"`
	MaxCustomers *int     `json:",omitempty"`
	MaxDistance  *float64 `json:",omitempty"`

	// UnderWay says that it has left already, so that nothing is loaded at its Start. Until it
	// reloads, it serves only the customers whose whole Demand is [Customer.Loaded]. Package
	// replan sets these fields.
	UnderWay bool `json:",omitempty"`
	// Collected is the pickups that one under way has on board, until its next depot.
	Collected Load `json:",omitempty"`
}
