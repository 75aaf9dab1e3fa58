package refuel_test

import (
	"context"
	"errors"
	"fmt"
	"log"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/refuel"
)

// highway is a straight road, from the yard at 0 to a mill at 300 and a port at 500.
func highway() *vrpfss.Problem {
	return &vrpfss.Problem{
		Vehicles: []vrpfss.Vehicle{{ID: "truck", Count: 2, Tank: 120, Reserve: 20, Consumption: 0.25}},
		Depots:   []vrpfss.Depot{{ID: "yard", At: vrpfss.XY(0, 0)}},
		Customers: []vrpfss.Customer{
			{ID: "mill", At: vrpfss.XY(300, 0)},
			{ID: "port", At: vrpfss.XY(500, 0)},
		},
		Stations: []vrpfss.Station{
			{ID: "cheap", At: vrpfss.XY(200, 0), Price: 1.2},
			{ID: "dear", At: vrpfss.XY(400, 0), Price: 1.8},
		},
	}
}

func ExampleRoute() {
	route, err := refuel.Route(context.Background(), highway(), "truck", "mill", "port")
	if err != nil {
		log.Fatal(err)
	}
	for _, stop := range route.Stops {
		fmt.Printf("%-5s arrive with %3.0f, buy %2.0f\n", stop.ID, stop.Fuel, stop.Buy)
	}
	fmt.Printf("cost %.0f\n", route.Cost)
	// Output:
	// yard  arrive with 120, buy  0
	// cheap arrive with  70, buy 50
	// mill  arrive with  95, buy  0
	// dear  arrive with  70, buy 50
	// port  arrive with  95, buy  0
	// cheap arrive with  20, buy 50
	// yard  arrive with  20, buy  0
	// cost 210
}

func ExampleRoute_undrivable() {
	problem := highway()
	problem.Stations = problem.Stations[:1]
	_, err := refuel.Route(context.Background(), problem, "truck", "port")
	fmt.Println(errors.Is(err, refuel.ErrUndrivable))
	fmt.Println(err)
	// Output:
	// true
	// the order cannot be driven: on its route, "truck" is 50 of fuel short between customer "port" and depot "yard", on the best chain of stations
}

func ExamplePlan() {
	routes := &vrpfss.Solution{Routes: []vrpfss.Route{
		{Vehicle: "truck", Stops: []vrpfss.Stop{{Type: vrpfss.CustomerStop, ID: "mill"}}},
		{Vehicle: "truck", Stops: []vrpfss.Stop{{Type: vrpfss.CustomerStop, ID: "port"}}},
	}}
	plan, err := refuel.Plan(context.Background(), highway(), routes)
	if err != nil {
		log.Fatal(err)
	}
	for _, route := range plan.Routes {
		fmt.Printf("%v costs %.0f\n", route.Customers(), route.Cost)
	}
	// Output:
	// [mill] costs 60
	// [port] costs 210
}

func ExampleAsListed() {
	plan, err := refuel.AsListed(context.Background(), highway())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%s: %v for %.0f\n", plan.Status, plan.Routes[0].Customers(), plan.Cost)
	// Output: feasible: [mill port] for 210
}

// A charge takes time, and the last fifth of a battery takes longest. Here the truck leaves the cheap
// charger once its curve flattens, and takes the rest from a dearer one.
func ExampleRoute_charging() {
	price := func(perKWh float64) *vrpfss.Prices { return &vrpfss.Prices{"electricity": perKWh} }
	problem := &vrpfss.Problem{
		Travel: vrpfss.Travel{Speed: 80},
		Vehicles: []vrpfss.Vehicle{{
			ID: "truck", Fuel: "electricity", Tank: 600, Reserve: 60, Consumption: 1.2, CostPerTime: 45, Open: true,
			FillRate: &vrpfss.FillRate{{Level: 0, Rate: 375}, {Level: 480, Rate: 100}},
		}},
		Depots:    []vrpfss.Depot{{ID: "yard", At: vrpfss.XY(0, 0)}},
		Customers: []vrpfss.Customer{{ID: "port", At: vrpfss.XY(850, 0)}},
		Stations: []vrpfss.Station{
			{ID: "cheap", At: vrpfss.XY(400, 0), Prices: price(0.35), FillRate: vrpfss.Rate(350)},
			{ID: "dear", At: vrpfss.XY(700, 0), Prices: price(0.55), FillRate: vrpfss.Rate(400)},
		},
	}
	route, err := refuel.Route(context.Background(), problem, "truck", "port")
	if err != nil {
		log.Fatal(err)
	}
	for _, stop := range route.Stops[1:3] {
		fmt.Printf("%-5s from %3.0f to %3.0f kWh in %2.0f minutes\n", stop.ID, stop.Fuel, stop.Fuel+stop.Buy, 60*stop.Filling)
	}
	// Output:
	// cheap from 120 to 480 kWh in 62 minutes
	// dear  from 120 to 240 kWh in 19 minutes
}

// A service builds one planner, and swaps it for another when prices change.
func ExamplePlanner() {
	planner, err := refuel.NewPlanner(highway())
	if err != nil {
		log.Fatal(err)
	}
	tomorrow, err := planner.WithPrices("", map[string]float64{"cheap": 1.5})
	if err != nil {
		log.Fatal(err)
	}
	for _, p := range []*refuel.Planner{planner, tomorrow} {
		route, err := p.Route(context.Background(), "truck", "mill")
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("cost %.0f\n", route.Cost)
	}
	// Output:
	// cost 60
	// cost 75
}
