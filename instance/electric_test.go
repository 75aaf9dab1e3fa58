package instance

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

func TestSchneidersLayout(t *testing.T) {
	assert.Equal(t, &vrpfss.Problem{
		Travel: vrpfss.Travel{Metric: vrpfss.Euclidean, Speed: 2},
		Vehicles: []vrpfss.Vehicle{{
			ID: "truck", Unlimited: true, Capacity: vrpfss.Load{20}, Tank: 60, Consumption: 1, FillRate: vrpfss.Rate(2),
			CostPerDistance: 1, FixedCost: 10_000, Shift: &vrpfss.Window{Close: 400},
		}},
		Depots:    []vrpfss.Depot{{ID: "D0", At: vrpfss.XY(0, 0)}},
		Customers: []vrpfss.Customer{{ID: "C1", At: vrpfss.XY(50, 0), Demand: vrpfss.Load{7}, Service: 10, Window: &vrpfss.Window{Open: 60, Close: 90}}},
		Stations: []vrpfss.Station{
			{ID: "S0", At: vrpfss.XY(0, 0)},
			{ID: "S1", At: vrpfss.XY(30, 0), Service: 2, Opening: &vrpfss.Opening{Windows: []vrpfss.Window{{Open: 20, Close: 300}}}},
		},
	}, parsed(t, testdataText(t, "schneider.txt")))
}

func TestTheGreenLayout(t *testing.T) {
	p := parsed(t, testdataText(t, "green.txt"))
	assert.Equal(t, []vrpfss.Vehicle{{ID: "truck", Unlimited: true, Tank: 50, Consumption: 0.125, CostPerDistance: 1, MaxDuration: vrpfss.Float(13.75)}}, p.Vehicles)
	assert.Equal(t, []vrpfss.Customer{{ID: "C1", At: vrpfss.LatLon(0, 3), Service: 0.5}}, p.Customers)
	assert.Equal(t, []vrpfss.Station{{ID: "F1", At: vrpfss.LatLon(0, 2), Service: 0.25}, {ID: "D-station", At: vrpfss.LatLon(0, 0), Service: 0.25}}, p.Stations)
	assert.Equal(t, 35.0, p.Travel.Speed)
	const degree = 72.997514 // miles
	assert.InDeltaSlice(t, []float64{0, 3 * degree, 2 * degree, 0}, p.Travel.Distances[0], 1e-5)
}

func FuzzGreen(f *testing.F) { fuzzProblems(f, testdataText(f, "green.txt")) }

func TestChargingFunctionsBecomeRates(t *testing.T) {
	assert.Equal(t, &vrpfss.Problem{
		Name:      "curves",
		Travel:    vrpfss.Travel{Metric: vrpfss.Euclidean, Speed: 30},
		Vehicles:  []vrpfss.Vehicle{{ID: "truck", Unlimited: true, Tank: 200, Consumption: 2, CostPerTime: 1, MaxDuration: vrpfss.Float(9)}},
		Depots:    []vrpfss.Depot{{ID: "0", At: vrpfss.XY(0, 0)}},
		Customers: []vrpfss.Customer{{ID: "1", At: vrpfss.XY(90, 0), Service: 0.25}},
		Stations:  []vrpfss.Station{{ID: "2", At: vrpfss.XY(60, 0), FillRate: &vrpfss.FillRate{{Rate: 300}, {Level: 150, Rate: 100}}}},
	}, parsed(t, testdataText(t, "curves.xml")))
}

func TestBrokenElectricFilesAreRefusedByPlace(t *testing.T) {
	for _, c := range []struct{ file, old, with, want string }{
		{"schneider.txt", "C1         c", "C1         x", `line 5: the type "x" is none of d, f and c`},
		{"schneider.txt", "D0         d", "D0         c", "there is no depot"},
		{"schneider.txt", "/0.5/", "/half/", `line 10: the time to charge a unit "half" is not a number`},
		{"schneider.txt", "v average Velocity /2.0/", "", "the line for v, the speed, is missing"},
		{"schneider.txt", "/2.0/", "/2.", "line 11: expected one of Q, C, r, g and v"},
		{"green.txt", "c\t3\t0", "c\t3\t91", "line 4: longitude 3 and latitude 91 are no place on Earth"},
		{"green.txt", "D\td", "D\tf", "there is no depot"},
		{"green.txt", "/14/", "/0.25/", "TL, the longest tour, leaves no time"},
		{"green.txt", "m numVeh /2/", "", "the line for m, the number of vehicles, is missing"},
		{"curves.xml", "</requests>", "", "line 35"},
		{"curves.xml", "<cx>90</cx>", "", `node "1": cx is missing`},
		{"curves.xml", `node="1"`, `node="7"`, `request "1": there is no node "7"`},
		{"curves.xml", "<cs_type>quick", "<cs_type>slow", `node "2": there is no charging function for its cs_type "slow"`},
		{"curves.xml", "<charging_time>1<", "<charging_time>0.4<", `function "quick": breakpoint 3`},
		{"curves.xml", "<charging_time>1<", "<charging_time>0.6<", "the rate rises from 300 to"},
		{"curves.xml", "<battery_capacity>200", "<battery_capacity>250", "below the battery_capacity of 250"},
		{"curves.xml", "<euclidean/>", "<manhattan/>", "only euclidean distances are read"},
		{"curves.xml", "<service_time>", "<skill>3</skill><service_time>", "request.skill: is not modelled"},
	} {
		assert.ErrorContains(t, refusal(t, edited(t, testdataText(t, c.file), c.old, c.with)), c.want)
	}
}

const withFuels = testkit.FuelsProblem

func TestFuelsAndRatesReadBackWhole(t *testing.T) {
	p := parsed(t, withFuels)
	assert.Equal(t, &vrpfss.FillRate{{Rate: 4}, {Level: 6, Rate: 1.5}}, p.Vehicles[0].FillRate)
	for i, want := range []bool{false, true, true} {
		_, sold := p.Stations[i].PriceOf("")
		assert.Equal(t, want, sold, "a price of 0 is not the same as none")
	}
	assert.Equal(t, p, parsed(t, written(t, p)))

	for _, c := range []struct{ old, with, want string }{
		{`"other"`, `"card"`, "stations[0].prices.card: duplicate key"},
		{`"other"`, `""`, "a fuel needs a name"},
		{`[6, 1.5]`, `[6]`, "vehicles[0].fill_rate[1]: must hold two numbers"},
		{`[6, 1.5]`, `[6, 5]`, "the rate rises from 4 to 5 at level 6, in [[0, 4], [6, 5]]"},
		{`"fill_rate": 3`, `"fill_rate": 0`, "stations[0].fill_rate: the rate 0 is not positive"},
		{`"price": 1, "prices": {}`, `"service": 1`, "stations[2].price: is missing"},
	} {
		assert.ErrorContains(t, refusal(t, strings.Replace(withFuels, c.old, c.with, 1)), c.want)
	}
}

func FuzzSchneider(f *testing.F) { fuzzProblems(f, testdataText(f, "schneider.txt")) }

func FuzzVRPREP(f *testing.F) { fuzzProblems(f, testdataText(f, "curves.xml")) }
