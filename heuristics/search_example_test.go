package heuristics_test

import (
	"context"
	"fmt"
	"log"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/heuristics"
)

// crossroads has two customers to the east and one to the north, and a cheap
// station to the north only.
func crossroads() *vrpfss.Problem {
	return &vrpfss.Problem{
		Vehicles: []vrpfss.Vehicle{{
			ID: "truck", Count: 2, Capacity: vrpfss.Load{20},
			Tank: 100, Reserve: 10, Consumption: 0.3, FuelValue: 1.5, CostPerDistance: 0.2, StopCost: 2,
		}},
		Depots: []vrpfss.Depot{{ID: "yard", At: vrpfss.XY(0, 0)}},
		Customers: []vrpfss.Customer{
			{ID: "mill", At: vrpfss.XY(150, 0), Demand: vrpfss.Load{9}},
			{ID: "port", At: vrpfss.XY(200, 50), Demand: vrpfss.Load{9}},
			{ID: "farm", At: vrpfss.XY(0, 180), Demand: vrpfss.Load{9}},
		},
		Stations: []vrpfss.Station{
			{ID: "east", At: vrpfss.XY(100, 0), Price: 1.7},
			{ID: "north", At: vrpfss.XY(0, 90), Price: 1.2},
		},
	}
}

func ExampleSearch() {
	plan, err := heuristics.Search{}.Solve(context.Background(), crossroads(), vrpfss.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("routes: %d, distance: %.0f, cost: %.2f\n", len(plan.Routes), plan.Distance, plan.Cost)
	// Output: routes: 2, distance: 793, cost: 504.78
}

// Yesterday's plan is a start for today's, even where it no longer holds.
func ExampleSearch_replan() {
	problem := crossroads()
	plan, err := heuristics.Search{}.Solve(context.Background(), problem, vrpfss.Options{})
	if err != nil {
		log.Fatal(err)
	}

	problem.Customers = problem.Customers[1:] // the mill cancels
	problem.Stations[0].Price = 1.1
	plan, err = heuristics.Search{}.Solve(context.Background(), problem, vrpfss.Options{Start: plan, Iterations: 1000})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("routes: %d, distance: %.0f, cost: %.2f\n", len(plan.Routes), plan.Distance, plan.Cost)
	// Output: routes: 1, distance: 710, cost: 396.62
}

// The port is better served with the mill, but not if it costs much to move it.
func ExampleSearch_moveCost() {
	start := &vrpfss.Solution{Routes: []vrpfss.Route{
		{Vehicle: "truck", Stops: []vrpfss.Stop{{ID: "mill"}}},
		{Vehicle: "truck", Stops: []vrpfss.Stop{{ID: "port"}, {ID: "farm"}}},
	}}
	for _, price := range []float64{10, 500} {
		plan, err := heuristics.Search{MoveCost: price}.Solve(context.Background(), crossroads(), vrpfss.Options{Start: start, Iterations: 1000, Workers: 1})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("at %g a move, the first truck has %d, and the plan costs %.2f\n", price, len(plan.Routes[0].Customers()), plan.Cost)
	}
	// Output:
	// at 10 a move, the first truck has 2, and the plan costs 504.78
	// at 500 a move, the first truck has 1, and the plan costs 642.58
}
