package road_test

import (
	"context"
	"fmt"
	"net/http/httptest"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/testkit/osrmtest"
	"github.com/vrpfss/vrpfss/road"
)

func delivery() *vrpfss.Problem {
	return &vrpfss.Problem{
		Vehicles:  []vrpfss.Vehicle{{ID: "truck"}},
		Depots:    []vrpfss.Depot{{ID: "madrid", At: vrpfss.LatLon(40.42, -3.70)}},
		Customers: []vrpfss.Customer{{ID: "toledo", At: vrpfss.LatLon(39.86, -4.03)}},
	}
}

func ExampleOSRM_Measure() {
	server := httptest.NewServer(osrmtest.Server{}) // stands in for your own
	defer server.Close()

	problem, warnings, err := road.OSRM{URL: server.URL}.Measure(context.Background(), delivery())
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, w := range warnings {
		fmt.Println("warning:", w)
	}
	fmt.Printf("%.1f km in %.2f h\n", problem.Travel.Distances[0][1], problem.Travel.Durations[0][1])
	// Output: 97.4 km in 1.35 h
}

func ExampleOSRM_Shapes() {
	server := httptest.NewServer(osrmtest.Server{}) // stands in for your own
	defer server.Close()

	plan := &vrpfss.Solution{Routes: []vrpfss.Route{{Vehicle: "truck", Stops: []vrpfss.Stop{
		{Type: vrpfss.DepotStop, ID: "madrid"},
		{Type: vrpfss.CustomerStop, ID: "toledo"},
	}}}}
	shapes, err := road.OSRM{URL: server.URL}.Shapes(context.Background(), delivery(), plan)
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, at := range shapes[0] {
		fmt.Println(at.Lat(), at.Lon())
	}
	// Output:
	// 40.42 -3.7
	// 40.42 -4.03
	// 39.86 -4.03
}
