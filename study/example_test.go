package study_test

import (
	"context"
	"log"
	"os"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/study"
)

// roundTrip is a delivery 200 km away. Fuel is dear on the road, and cheap a
// little way off it.
func roundTrip() *vrpfss.Problem {
	return &vrpfss.Problem{
		Vehicles:  []vrpfss.Vehicle{{ID: "truck", Tank: 100, Reserve: 10, Consumption: 0.3, FuelValue: 1.5}},
		Depots:    []vrpfss.Depot{{ID: "depot", At: vrpfss.XY(0, 0)}},
		Customers: []vrpfss.Customer{{ID: "shop", At: vrpfss.XY(200, 0)}},
		Stations: []vrpfss.Station{
			{ID: "motorway", At: vrpfss.XY(150, 0), Price: 2},
			{ID: "village", At: vrpfss.XY(160, 30), Price: 1.6},
		},
	}
}

func ExampleSweep() {
	sweep := study.Sweep{Vary: study.Tank, Values: []float64{40, 70, 130}}
	curve, err := sweep.Run(context.Background(), roundTrip(), vrpfss.Options{Iterations: 100})
	if err != nil {
		log.Fatal(err)
	}
	if err := curve.WriteText(os.Stdout); err != nil {
		log.Fatal(err)
	}
	// Output:
	// Cost by size of tank, for "truck"
	//
	// Tank    Cost  Change      %  Distance  Fuel stops  Bought
	//   40                                                       no complete plan exists
	//   70  198.14   +9.00  +4.76     412.8           2    63.8
	//  100  189.14                    412.8           1    33.8  present
	//  130  180.00   -9.14  -4.83     400.0           0     0.0
}

func ExampleCompare() {
	comparison, err := study.Compare(context.Background(), roundTrip(), nil, vrpfss.Options{Iterations: 100})
	if err != nil {
		log.Fatal(err)
	}
	if err := comparison.WriteText(os.Stdout); err != nil {
		log.Fatal(err)
	}
	// Output:
	// Method                            Cost  The plan saves     %  Distance  Fuel stops  Bought
	// The plan                        189.14                           412.8           1    33.8
	// Shortest routes, cheapest fuel  189.14            0.00  0.00     412.8           1    33.8
	// Shortest routes, nearest fuel   195.00            5.86  3.01     400.0           1    30.0
}
