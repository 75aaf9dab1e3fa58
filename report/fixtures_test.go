package report_test

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/report"
)

// fixture is a problem with a plan that holds only decisions.
type fixture struct {
	problem *vrpfss.Problem
	plan    *vrpfss.Solution
}

type writer func(io.Writer, *vrpfss.Problem, *vrpfss.Solution) error

type mapWriter func(io.Writer, *vrpfss.Problem, *vrpfss.Solution, ...report.MapOption) error

func (m mapWriter) with(options ...report.MapOption) writer {
	return func(w io.Writer, p *vrpfss.Problem, plan *vrpfss.Solution) error { return m(w, p, plan, options...) }
}

var (
	mapWriters = map[string]mapWriter{"geojson": report.GeoJSON, "svg": report.SVG, "html": report.HTML}
	writers    = map[string]writer{
		"txt": report.Text, "csv": report.CSV,
		"geojson": mapWriters["geojson"].with(), "svg": mapWriters["svg"].with(), "html": mapWriters["html"].with(),
	}
)

func (f fixture) render(t *testing.T, write writer) string {
	t.Helper()
	var out bytes.Buffer
	require.NoError(t, write(&out, f.problem, f.plan))
	return out.String()
}

func depot(id string) vrpfss.Stop { return vrpfss.Stop{Type: vrpfss.DepotStop, ID: id} }
func visit(id string) vrpfss.Stop { return vrpfss.Stop{Type: vrpfss.CustomerStop, ID: id} }
func buy(id string, amount float64) vrpfss.Stop {
	return vrpfss.Stop{Type: vrpfss.StationStop, ID: id, Buy: amount}
}
func drive(vehicle string, stops ...vrpfss.Stop) vrpfss.Route {
	return vrpfss.Route{Vehicle: vehicle, Stops: stops}
}

// charged is an electric truck that takes its break at a charger, and a diesel one.
func charged() fixture {
	hours := &vrpfss.Hours{Rules: vrpfss.EU}
	return fixture{&vrpfss.Problem{
		Travel: vrpfss.Travel{DetourFactor: 1.2, Speed: 75},
		Vehicles: []vrpfss.Vehicle{
			{ID: "diesel", Tank: 150, Consumption: 0.3, StartFuel: vrpfss.Float(100), Open: true},
			{ID: "electric", Fuel: "electricity", Tank: 600, Consumption: 1.2, FillRate: &vrpfss.FillRate{{Rate: 375}, {Level: 480, Rate: 150}}, Hours: hours, Open: true},
		},
		Depots:    []vrpfss.Depot{{ID: "madrid", At: vrpfss.LatLon(40.42, -3.7)}},
		Customers: []vrpfss.Customer{{ID: "valencia", At: vrpfss.LatLon(39.47, -0.38)}, {ID: "lleida", At: vrpfss.LatLon(41.62, 0.62)}},
		Stations: []vrpfss.Station{
			{ID: "pump", At: vrpfss.LatLon(39.6, -1.9), Price: 1.45},
			{ID: "plug", At: vrpfss.LatLon(41.35, -1.64), Prices: &vrpfss.Prices{"electricity": 0.39}, FillRate: vrpfss.Rate(350), Service: 0.1, Unattended: true},
		},
	}, &vrpfss.Solution{Routes: []vrpfss.Route{
		drive("diesel", depot("madrid"), buy("pump", 40), visit("valencia")),
		drive("electric", depot("madrid"), buy("plug", 250), visit("lleida")),
	}}}
}

// rested is two days under the EU's rules, with dates: a break by the road, one at a station that
// closes, and a rest while a window opens.
func rested() fixture {
	start, pauses := depot("madrid"), func(s vrpfss.Stop, times ...float64) vrpfss.Stop {
		for i := 0; i < len(times); i += 2 {
			s.Pauses = append(s.Pauses, vrpfss.Pause{Start: times[i], Duration: times[i+1]})
		}
		return s
	}
	start.Departure = vrpfss.Float(4)
	daily := func(opens, closes float64) *vrpfss.Opening {
		return &vrpfss.Opening{Windows: []vrpfss.Window{{Open: opens - 6, Close: closes - 6}}, Repeat: 24}
	}
	return fixture{&vrpfss.Problem{
		StartTime: time.Date(2026, 3, 2, 6, 0, 0, 0, time.FixedZone("", 3600)), Travel: vrpfss.Travel{Speed: 60},
		Vehicles:  []vrpfss.Vehicle{{ID: "truck", Tank: 240, Consumption: 0.3, CostPerTime: 10, Hours: &vrpfss.Hours{Rules: vrpfss.EU}}},
		Depots:    []vrpfss.Depot{{ID: "madrid", At: vrpfss.LatLon(40.42, -3.70)}},
		Customers: []vrpfss.Customer{{ID: "vigo", Name: "Vigo", At: vrpfss.LatLon(42.24, -8.72), Service: 1, Opening: daily(8, 14)}},
		Stations:  []vrpfss.Station{{ID: "zamora", At: vrpfss.LatLon(41.50, -5.75), Price: 1.5, Service: 0.25, Opening: daily(6, 22)}},
	}, &vrpfss.Solution{Routes: []vrpfss.Route{
		drive("truck", start, pauses(visit("vigo"), 8.5, 0.75), pauses(buy("zamora", 100), 31.5, 0.75), depot("madrid")),
	}}}
}

// goods has two trips, a pickup for the depot, and a shipment that stays on board through the reload.
func goods() fixture {
	return fixture{&vrpfss.Problem{
		Vehicles: []vrpfss.Vehicle{{ID: "van", Capacity: vrpfss.Load{10}, CostPerDistance: 1, ReloadAt: []string{"yard"}}},
		Depots:   []vrpfss.Depot{{ID: "yard", At: vrpfss.XY(0, 0), Service: 15}},
		Customers: []vrpfss.Customer{
			{ID: "inn", At: vrpfss.XY(6, 8), Demand: vrpfss.Load{8}, Pickup: vrpfss.Load{2}},
			{ID: "mill", Name: "Old Mill", At: vrpfss.XY(15, 8), Pickup: vrpfss.Load{4}, DeliverTo: "shop"},
			{ID: "shop", At: vrpfss.XY(-10, 0), Demand: vrpfss.Load{5}, Release: 60},
		},
	}, &vrpfss.Solution{Routes: []vrpfss.Route{
		drive("van", depot("yard"), visit("inn"), visit("mill"), depot("yard"), visit("shop"), depot("yard")),
	}}}
}

// haul is geographic, with fuel, hours, two load dimensions, an open route, a
// skipped customer and a lower bound. Its prices are invented.
func haul() fixture {
	return fixture{&vrpfss.Problem{
		Name:   "Tuesday's deliveries",
		Travel: vrpfss.Travel{DetourFactor: 1.25, Speed: 70},
		Vehicles: []vrpfss.Vehicle{
			{
				ID: "truck", Capacity: vrpfss.Load{24000, 80}, Tank: 300, Reserve: 40, Consumption: 0.3,
				FuelValue: 1.5, CostPerDistance: 0.2, CostPerTime: 20, StopCost: 5, Shift: &vrpfss.Window{Open: 6, Close: 48},
			},
			{ID: "van", Tank: 80, Reserve: 10, Consumption: 0.1, FixedCost: 90, Open: true},
		},
		Depots: []vrpfss.Depot{{ID: "mad", Name: "Madrid", At: vrpfss.LatLon(40.42, -3.70)}},
		Customers: []vrpfss.Customer{
			{ID: "vigo", Name: "Vigo", At: vrpfss.LatLon(42.24, -8.72), Demand: vrpfss.Load{9000, 30.5}, Service: 0.75, Window: &vrpfss.Window{Open: 16, Close: 20}},
			{ID: "leon", Name: "León", At: vrpfss.LatLon(42.60, -5.57), Demand: vrpfss.Load{6500, 22}, Service: 0.5},
			{ID: "zgz", Name: "Zaragoza", At: vrpfss.LatLon(41.65, -0.89), Demand: vrpfss.Load{800}},
			{ID: "cac", Name: "Cáceres", At: vrpfss.LatLon(39.47, -6.37), SkipCost: vrpfss.Float(120)},
		},
		Stations: []vrpfss.Station{
			{ID: "s1", Name: "Benavente", At: vrpfss.LatLon(42.00, -5.68), Price: 1.459, Service: 0.25},
			{ID: "s2", Name: "Área de servicio de Ourense, sentido Madrid", At: vrpfss.LatLon(42.34, -7.86), Price: 1.52, Service: 0.25},
			{ID: "s3", At: vrpfss.LatLon(41.17, -2.43), Price: 1.689},
		},
	}, &vrpfss.Solution{
		LowerBound: vrpfss.Float(1400),
		Routes: []vrpfss.Route{
			drive("truck", depot("mad"), buy("s1", 88.4), visit("vigo"), buy("s2", 60), visit("leon"), depot("mad")),
			drive("van", depot("mad"), visit("zgz")),
		},
		Unserved: []vrpfss.Unserved{{ID: "cac", Cause: vrpfss.Skipped, Reason: "leaving it out costs 120, which is less than serving it"}},
	}}
}

// plain is planar, with whole distances and neither fuel nor time. A required
// customer is left out.
func plain() fixture {
	return fixture{&vrpfss.Problem{
		Travel:   vrpfss.Travel{Metric: vrpfss.EuclideanRounded},
		Vehicles: []vrpfss.Vehicle{{ID: "cart", Capacity: vrpfss.Load{10}, CostPerDistance: 1}},
		Depots:   []vrpfss.Depot{{ID: "0", At: vrpfss.XY(0, 0)}},
		Customers: []vrpfss.Customer{
			{ID: "1", At: vrpfss.XY(30, 0), Demand: vrpfss.Load{4}},
			{ID: "2", At: vrpfss.XY(30, 40), Demand: vrpfss.Load{5}},
			{ID: "3", At: vrpfss.XY(-10, 20), Demand: vrpfss.Load{12}},
		},
	}, &vrpfss.Solution{
		Status:   vrpfss.Infeasible,
		Routes:   []vrpfss.Route{drive("cart", depot("0"), visit("1"), visit("2"), depot("0"))},
		Unserved: []vrpfss.Unserved{{ID: "3", Cause: vrpfss.TooHeavy, Reason: "it needs 12, and the largest vehicle carries 10"}},
	}}
}

// matrix has no positions.
func matrix() fixture {
	return fixture{&vrpfss.Problem{
		Name:      "matrix",
		Travel:    vrpfss.Travel{Distances: [][]float64{{0, 60, 35}, {70, 0, 30}, {math.Inf(1), 30, 0}}},
		Vehicles:  []vrpfss.Vehicle{{ID: "truck", Tank: 100, Consumption: 1}},
		Depots:    []vrpfss.Depot{{ID: "d"}},
		Customers: []vrpfss.Customer{{ID: "c"}},
		Stations:  []vrpfss.Station{{ID: "s", Price: 2}},
	}, &vrpfss.Solution{
		Status: vrpfss.Optimal, LowerBound: vrpfss.Float(70),
		Routes: []vrpfss.Route{drive("truck", depot("d"), buy("s", 35), visit("c"), depot("d"))},
	}}
}

// empty has one depot and nothing to do.
func empty() fixture {
	return fixture{&vrpfss.Problem{
		Vehicles: []vrpfss.Vehicle{{ID: "truck"}},
		Depots:   []vrpfss.Depot{{ID: "d", At: vrpfss.LatLon(-33.87, 151.21)}},
	}, &vrpfss.Solution{}}
}

// broken has a route that runs dry, and two that cannot be driven at all.
func broken() fixture {
	f := haul()
	f.plan.Routes = []vrpfss.Route{
		drive("truck", depot("mad"), visit("vigo"), visit("leon"), depot("mad")),
		drive("van", depot("mad"), buy("nowhere", 10), visit("zgz")),
		drive("ship"),
	}
	return f
}

var fixtures = map[string]func() fixture{"haul": haul, "goods": goods, "charged": charged, "rested": rested, "plain": plain, "matrix": matrix, "empty": empty, "broken": broken}

// country has ten routes of ten customers, among this many stations.
func country(stations int) fixture {
	random := rand.New(rand.NewPCG(1, 2))
	somewhere := func() vrpfss.Position { return vrpfss.LatLon(37+6*random.Float64(), -8+10*random.Float64()) }
	f := fixture{&vrpfss.Problem{
		Vehicles: []vrpfss.Vehicle{{ID: "truck", Count: 10, Tank: 3000, Consumption: 0.3}},
		Depots:   []vrpfss.Depot{{ID: "d", At: somewhere()}},
	}, &vrpfss.Solution{}}
	for i := range stations {
		f.problem.Stations = append(f.problem.Stations, vrpfss.Station{ID: fmt.Sprint("s", i), At: somewhere(), Price: 1.3 + random.Float64()/2})
	}
	for i := range 10 {
		stops := []vrpfss.Stop{depot("d")}
		for j := range 10 {
			id := fmt.Sprint("c", 10*i+j)
			f.problem.Customers = append(f.problem.Customers, vrpfss.Customer{ID: id, At: somewhere()})
			stops = append(stops, visit(id))
		}
		f.plan.Routes = append(f.plan.Routes, drive("truck", append(stops, buy(fmt.Sprint("s", i), 100), depot("d"))...))
	}
	return f
}
