package heuristics_test

import (
	"context"
	"fmt"
	"log"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/heuristics"
)

// outAndBack is two deliveries along one road, with a dear station on the way
// and a cheap one near its end.
func outAndBack() *vrpfss.Problem {
	return &vrpfss.Problem{
		Vehicles:  []vrpfss.Vehicle{{ID: "truck", Tank: 120, Reserve: 20, Consumption: 1}},
		Depots:    []vrpfss.Depot{{ID: "depot", At: vrpfss.XY(0, 0)}},
		Customers: []vrpfss.Customer{{ID: "mill", At: vrpfss.XY(145, 0)}, {ID: "farm", At: vrpfss.XY(150, 0)}},
		Stations: []vrpfss.Station{
			{ID: "dear", At: vrpfss.XY(90, 0), Price: 5},
			{ID: "cheap", At: vrpfss.XY(140, 0), Price: 1},
		},
	}
}

func ExampleRouteFirst() {
	plan, err := heuristics.RouteFirst{}.Solve(context.Background(), outAndBack(), vrpfss.Options{Iterations: 100})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.0f\n", plan.Cost)
	// Output: 520
}

// The greedy fills its tank wherever it stops, and so pays more than [RouteFirst].
func ExampleGreedy() {
	plan, err := heuristics.Greedy{}.Solve(context.Background(), outAndBack(), vrpfss.Options{Iterations: 100})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.0f\n", plan.Cost)
	// Output: 720
}

func ExampleLocalSearch() {
	ctx, problem := context.Background(), outAndBack()
	start, err := heuristics.Greedy{}.Solve(ctx, problem, vrpfss.Options{Iterations: 100})
	if err != nil {
		log.Fatal(err)
	}
	plan, err := heuristics.LocalSearch{}.Solve(ctx, problem, vrpfss.Options{Start: start, Iterations: 1000})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(plan.Run.Iterations, "swaps; no worse:", plan.Cost <= start.Cost)
	// Output: 1000 swaps; no worse: true
}
