package report_test

import (
	"bytes"
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/report"
)

// delivery returns a problem and a plan for it, such as a solver would find.
func delivery() (*vrpfss.Problem, *vrpfss.Solution) {
	problem := &vrpfss.Problem{
		Vehicles:  []vrpfss.Vehicle{{ID: "truck", Tank: 240, Reserve: 20, Consumption: 0.3}},
		Depots:    []vrpfss.Depot{{ID: "madrid", At: vrpfss.LatLon(40.42, -3.70)}},
		Customers: []vrpfss.Customer{{ID: "vigo", At: vrpfss.LatLon(42.24, -8.72)}},
		Stations:  []vrpfss.Station{{ID: "s1", At: vrpfss.LatLon(42.00, -5.68), Price: 1.459}},
	}
	plan := &vrpfss.Solution{Routes: []vrpfss.Route{{Vehicle: "truck", Stops: []vrpfss.Stop{
		{Type: vrpfss.DepotStop, ID: "madrid"},
		{Type: vrpfss.CustomerStop, ID: "vigo"},
		{Type: vrpfss.StationStop, ID: "s1", Buy: 70},
		{Type: vrpfss.DepotStop, ID: "madrid"},
	}}}}
	return problem, plan
}

func ExampleText() {
	problem, plan := delivery()
	if err := report.Text(os.Stdout, problem, plan); err != nil {
		log.Fatal(err)
	}
	// Output:
	// Route 1, truck: 1 customer, 958.9 km, 1 fuel stop, cost 102.13
	//   #  Stop      ID         km   Fuel   Buy  Price    Paid
	//   0  depot     madrid    0.0  240.0
	//   1  customer  vigo    465.4  100.4
	//   2  station   s1      717.5   24.8  70.0  1.459  102.13
	//   3  depot     madrid  958.9   22.3
	//
	// Status       feasible: every customer is served
	// Routes       1, serving 1 of 1 customer
	// Distance     958.9 km
	// Fuel bought  70.0 in 1 stop, at 1.459 on average
	// Total cost   102.13
}

func ExampleCSV() {
	problem, plan := delivery()
	if err := report.CSV(os.Stdout, problem, plan); err != nil {
		log.Fatal(err)
	}
	// Output:
	// route,vehicle,stop,type,id,name,lat,lon,leg_distance,distance,fuel_on_arrival,buy,price,cost
	// 1,truck,0,depot,madrid,,40.42,-3.7,0.0,0.0,240.00,,,
	// 1,truck,1,customer,vigo,,42.24,-8.72,465.4,465.4,100.39,,,
	// 1,truck,2,station,s1,,42,-5.68,252.1,717.5,24.75,70.00,1.459,102.13
	// 1,truck,3,depot,madrid,,40.42,-3.7,241.4,958.9,22.32,,,
}

func ExampleGeoJSON() {
	problem, plan := delivery()
	var out strings.Builder
	if err := report.GeoJSON(&out, problem, plan); err != nil {
		log.Fatal(err)
	}
	fmt.Println(strings.Count(out.String(), `"LineString"`), "line and", strings.Count(out.String(), `"Point"`), "points")
	// Output: 1 line and 4 points
}

func ExampleSVG() {
	problem, plan := delivery()
	var figure bytes.Buffer
	if err := report.SVG(&figure, problem, plan); err != nil {
		log.Fatal(err)
	}
	fmt.Println(strings.Contains(figure.String(), "70.0 at 1.459"))
	// Output: true
}

func ExampleHTML() {
	problem, plan := delivery()
	var page bytes.Buffer // or a file, or an http.ResponseWriter
	if err := report.HTML(&page, problem, plan); err != nil {
		log.Fatal(err)
	}
	fmt.Println(strings.Contains(page.String(), "Reserve 20"))
	// Output: true
}

func ExampleWithShapes() {
	problem, plan := delivery()
	// One polyline for each route, as a routing engine gives it.
	shapes := [][]vrpfss.Position{{
		vrpfss.LatLon(40.42, -3.70), vrpfss.LatLon(41.5, -5), vrpfss.LatLon(42.24, -8.72), vrpfss.LatLon(40.42, -3.70),
	}}
	var out strings.Builder
	if err := report.GeoJSON(&out, problem, plan, report.WithShapes(shapes)); err != nil {
		log.Fatal(err)
	}
	fmt.Println(strings.Contains(out.String(), "[-5,41.5]"))
	// Output: true
}
