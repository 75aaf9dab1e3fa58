package colgen_test

import (
	"context"
	"fmt"
	"log"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/colgen"
)

// road has two customers on a straight road, too far off for one tank.
func road() *vrpfss.Problem {
	return &vrpfss.Problem{
		Vehicles: []vrpfss.Vehicle{{ID: "truck", Tank: 60, Consumption: 1}},
		Depots:   []vrpfss.Depot{{ID: "yard", At: vrpfss.XY(0, 0)}},
		Customers: []vrpfss.Customer{
			{ID: "mill", At: vrpfss.XY(20, 0)},
			{ID: "farm", At: vrpfss.XY(50, 0)},
		},
		Stations: []vrpfss.Station{
			{ID: "near", At: vrpfss.XY(10, 0), Price: 3},
			{ID: "far", At: vrpfss.XY(40, 0), Price: 2},
		},
	}
}

func ExampleExact() {
	plan, err := colgen.Exact{}.Solve(context.Background(), road(), vrpfss.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(plan.Status, plan.Cost, *plan.LowerBound)
	// Output: optimal 80 80
}

// Exact refuses a minimum purchase. Bound leaves it out, which can only lower the bound.
func ExampleBound() {
	p := road()
	p.Vehicles[0].MinPurchase = 45
	plan, err := colgen.Bound(context.Background(), p, vrpfss.Options{Iterations: 50})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("costs %.0f, and no plan less than %.0f\n", plan.Cost, *plan.LowerBound)
	// Output: costs 90, and no plan less than 80
}

func ExampleThesis() {
	var last colgen.Iteration
	solver := colgen.Thesis{Heuristic: true, Trace: func(line colgen.Iteration) { last = line }}
	plan, err := solver.Solve(context.Background(), road(), vrpfss.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("master %.0f, plan %.0f\n", last.Master, plan.Cost)
	// Output: master 80, plan 80
}

func ExampleLabelling() {
	column, err := colgen.Labelling{}.Price(context.Background(), road(), colgen.Duals{Customers: []float64{30, 50}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(column.Route.Customers(), column.ReducedCost)
	// Output: [mill] -30
}
