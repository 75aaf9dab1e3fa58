package vrpfss_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/heuristics"
)

// from returns a problem with a depot at the origin.
func from(van vrpfss.Vehicle, customers ...vrpfss.Customer) *vrpfss.Problem {
	return &vrpfss.Problem{Vehicles: []vrpfss.Vehicle{van}, Depots: []vrpfss.Depot{{ID: "yard", At: vrpfss.XY(0, 0)}}, Customers: customers}
}

// show solves a problem, and prints each route's stops.
func show(problem *vrpfss.Problem, stop func(vrpfss.Stop) string) {
	plan, err := heuristics.Search{}.Solve(context.Background(), problem, vrpfss.Options{Iterations: 1000, Workers: 1})
	if err != nil {
		log.Fatal(err)
	}
	for _, route := range plan.Routes {
		var stops []string
		for _, s := range route.Stops {
			stops = append(stops, strings.TrimSpace(s.ID+" "+stop(s)))
		}
		fmt.Println(strings.Join(stops, " > "))
	}
}

func load(s vrpfss.Stop) string { return fmt.Sprint(s.Load) }

func arrival(s vrpfss.Stop) string { return fmt.Sprintf("at %.4g", s.Arrival) }

func purchase(s vrpfss.Stop) string {
	if s.Buy == 0 {
		return ""
	}
	return fmt.Sprintf("buys %.4g at %g", s.Buy, s.Price)
}

// The van has to unload at the shop before it has room for the inn's empties.
func ExampleCustomer_pickup() {
	show(from(vrpfss.Vehicle{ID: "van", Capacity: vrpfss.Load{10}, CostPerDistance: 1},
		vrpfss.Customer{ID: "inn", At: vrpfss.XY(10, 0), Demand: vrpfss.Load{2}, Pickup: vrpfss.Load{7}},
		vrpfss.Customer{ID: "shop", At: vrpfss.XY(10, 10), Demand: vrpfss.Load{8}},
	), load)
	// Output:
	// yard [10] > shop [2] > inn [7] > yard [0]
}

// A pickup with a DeliverTo goes to another customer, on the same route.
func ExampleCustomer_shipment() {
	show(from(vrpfss.Vehicle{ID: "van", CostPerDistance: 1},
		vrpfss.Customer{ID: "bakery", At: vrpfss.XY(10, 0)},
		vrpfss.Customer{ID: "mill", At: vrpfss.XY(30, 0), Pickup: vrpfss.Load{4}, DeliverTo: "bakery"},
	), load)
	// Output:
	// yard [0] > mill [4] > bakery [0] > yard [0]
}

// The shop's goods are not ready until the inn has closed, so they go on a second trip.
func ExampleCustomer_release() {
	show(from(vrpfss.Vehicle{ID: "van", CostPerDistance: 1, ReloadAt: []string{"yard"}},
		vrpfss.Customer{ID: "inn", At: vrpfss.XY(10, 0), Window: &vrpfss.Window{Close: 15}},
		vrpfss.Customer{ID: "shop", At: vrpfss.XY(12, 0), Release: 60},
	), arrival)
	// Output:
	// yard at 0 > inn at 10 > yard at 20 > shop at 72 > yard at 84
}

// A customer with a SkipCost is served only if that is cheaper.
func ExampleCustomer_optional() {
	show(from(vrpfss.Vehicle{ID: "van", CostPerDistance: 1},
		vrpfss.Customer{ID: "inn", At: vrpfss.XY(10, 0), SkipCost: vrpfss.Float(50)},
		vrpfss.Customer{ID: "lighthouse", At: vrpfss.XY(-90, 0), SkipCost: vrpfss.Float(50)},
	), arrival)
	// Output:
	// yard at 0 > inn at 10 > yard at 20
}

// One van takes more than it can hold, in two trips.
func ExampleVehicle_reload() {
	problem := from(vrpfss.Vehicle{ID: "van", Capacity: vrpfss.Load{10}, CostPerDistance: 1, ReloadAt: []string{"yard"}, MaxReloads: vrpfss.Int(1)},
		vrpfss.Customer{ID: "inn", At: vrpfss.XY(10, 0), Demand: vrpfss.Load{8}, Window: &vrpfss.Window{Close: 10}},
		vrpfss.Customer{ID: "shop", At: vrpfss.XY(20, 0), Demand: vrpfss.Load{7}},
	)
	problem.Depots[0].Service = 15
	show(problem, arrival)
	// Output:
	// yard at 0 > inn at 10 > yard at 20 > shop at 55 > yard at 75
}

// One route through both would be 60 long.
func ExampleVehicle_limits() {
	show(from(vrpfss.Vehicle{ID: "van", Count: 2, FixedCost: 100, MaxDistance: vrpfss.Float(50), MaxCustomers: vrpfss.Int(12)},
		vrpfss.Customer{ID: "inn", At: vrpfss.XY(10, 0)},
		vrpfss.Customer{ID: "shop", At: vrpfss.XY(-20, 0)},
	), arrival)
	// Unordered output:
	// yard at 0 > shop at 20 > yard at 40
	// yard at 0 > inn at 10 > yard at 20
}

// A slow vehicle has to be out of the yard by time 5, though it then waits for the window.
func ExampleVehicle_speedAndDeparture() {
	show(from(vrpfss.Vehicle{ID: "tractor", CostPerTime: 1, SpeedFactor: 0.5, LatestDeparture: vrpfss.Float(5)},
		vrpfss.Customer{ID: "farm", At: vrpfss.XY(10, 0), Window: &vrpfss.Window{Open: 40, Close: 50}},
	), arrival)
	// Output:
	// yard at 5 > farm at 25 > yard at 60
}

// A van on the road has the inn's goods and some empties on board, but has to fetch the shop's.
// Package replan writes such problems for you.
func ExampleVehicle_underWay() {
	van := vrpfss.Vehicle{
		ID: "van", UnderWay: true, MustUse: true, Start: "here", End: "yard", Collected: vrpfss.Load{3},
		ReloadAt: []string{"yard"}, CostPerDistance: 1,
	}
	problem := from(van,
		vrpfss.Customer{ID: "inn", At: vrpfss.XY(30, 0), Demand: vrpfss.Load{2}, Loaded: vrpfss.Load{2}, Vehicles: []string{"van"}},
		vrpfss.Customer{ID: "shop", At: vrpfss.XY(10, 0), Demand: vrpfss.Load{5}},
	)
	problem.Depots = append(problem.Depots, vrpfss.Depot{ID: "here", At: vrpfss.XY(25, 0)})
	show(problem, load)
	// Output:
	// here [5] > inn [3] > yard [5] > shop [0] > yard [0]
}

// The shop closes for lunch and at night, every day. The van cannot be there by 18, so it comes the next morning.
func ExampleOpening() {
	show(from(vrpfss.Vehicle{ID: "van", CostPerTime: 1},
		vrpfss.Customer{ID: "shop", At: vrpfss.XY(20, 0), Opening: &vrpfss.Opening{Windows: []vrpfss.Window{{Open: 8, Close: 12}, {Open: 14, Close: 18}}, Repeat: 24}},
	), arrival)
	// Output:
	// yard at 12 > shop at 32 > yard at 52
}

// A driver who has been at the wheel for seven hours may drive one more before a break.
func ExampleClocks() {
	used := &vrpfss.Clocks{DriveSinceBreak: 7, SpanSinceBreak: 7, DriveSinceRest: 7, SpanSinceRest: 7}
	truck := vrpfss.Vehicle{ID: "truck", Open: true, CostPerTime: 1, LatestDeparture: vrpfss.Float(0), Hours: &vrpfss.Hours{Rules: vrpfss.US, Used: used}}
	show(from(truck, vrpfss.Customer{ID: "port", At: vrpfss.XY(3, 0)}), arrival)
	// Output:
	// yard at 0 > port at 3.5
}

// A vehicle stops only where its fuel, or its fuel card, has a price.
func ExamplePrices() {
	problem := from(vrpfss.Vehicle{ID: "truck", Fuel: "card A", Tank: 70, Consumption: 1}, vrpfss.Customer{ID: "port", At: vrpfss.XY(50, 0)})
	problem.Stations = []vrpfss.Station{
		{ID: "discounter", At: vrpfss.XY(40, 0), Prices: &vrpfss.Prices{"cash": 1.2}},
		{ID: "brand", At: vrpfss.XY(45, 0), Prices: &vrpfss.Prices{"cash": 1.5, "card A": 1.4}},
	}
	show(problem, purchase)
	// Output:
	// yard > brand buys 30 at 1.4 > port > yard
}

// Above 80 kWh the battery charges slowly, so it is quicker to stop twice than to fill up.
func ExampleFillRate() {
	van := vrpfss.Vehicle{ID: "van", Tank: 100, Consumption: 1, CostPerTime: 30, Open: true, FillRate: &vrpfss.FillRate{{Rate: 100}, {Level: 80, Rate: 10}}}
	problem := from(van, vrpfss.Customer{ID: "port", At: vrpfss.XY(200, 0)})
	problem.Stations = []vrpfss.Station{
		{ID: "cheap", At: vrpfss.XY(100, 0), Price: 0.3, FillRate: vrpfss.Rate(150)},
		{ID: "dear", At: vrpfss.XY(150, 0), Price: 0.5, FillRate: vrpfss.Rate(150)},
	}
	show(problem, purchase)
	// Output:
	// yard > cheap buys 80 at 0.3 > dear buys 20 at 0.5 > port
}

// At an unattended charger, the time to charge is the driver's break too.
func ExampleStation_unattended() {
	truck := vrpfss.Vehicle{ID: "truck", Tank: 400, Consumption: 100, CostPerTime: 30, Open: true, Hours: &vrpfss.Hours{Rules: vrpfss.EU}}
	problem := from(truck, vrpfss.Customer{ID: "port", At: vrpfss.XY(7, 0)})
	for _, unattended := range []bool{false, true} {
		problem.Stations = []vrpfss.Station{{ID: "charger", At: vrpfss.XY(4, 0), Price: 0.4, FillRate: vrpfss.Rate(300), Unattended: unattended}}
		show(problem, arrival)
	}
	// Output:
	// yard at 0 > charger at 4 > port at 8.75
	// yard at 0 > charger at 4 > port at 8
}
