package vrpfss_test

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
)

// twoTrips returns places on a line, and a plan that takes a shipment through a reload.
func twoTrips() (*vrpfss.Problem, *vrpfss.Solution) {
	p := &vrpfss.Problem{
		Vehicles: []vrpfss.Vehicle{{
			ID: "van", Capacity: vrpfss.Load{10}, Tank: 100, LoadConsumption: 0.1, FuelValue: 1, ReloadAt: []string{"yard"}, SpeedFactor: 2,
		}},
		Depots: []vrpfss.Depot{{ID: "yard", At: vrpfss.XY(0, 0), Service: 3}},
		Customers: []vrpfss.Customer{
			{ID: "inn", At: vrpfss.XY(10, 0), Demand: vrpfss.Load{8}, Pickup: vrpfss.Load{2}},
			{ID: "mill", At: vrpfss.XY(20, 0), Pickup: vrpfss.Load{4}, DeliverTo: "shop"},
			{ID: "shop", At: vrpfss.XY(-10, 0), Demand: vrpfss.Load{5}, Release: 25},
		},
	}
	yard := vrpfss.Stop{Type: vrpfss.DepotStop, ID: "yard"}
	at := func(id string) vrpfss.Stop { return vrpfss.Stop{Type: vrpfss.CustomerStop, ID: id} }
	return p, &vrpfss.Solution{Routes: []vrpfss.Route{{Vehicle: "van", Stops: []vrpfss.Stop{yard, at("inn"), at("mill"), yard, at("shop"), yard}}}}
}

func TestCheckFollowsGoodsThroughAReload(t *testing.T) {
	got, err := vrpfss.Check(twoTrips())
	require.NoError(t, err)
	r := got.Routes[0]
	var loads []float64
	for _, s := range r.Stops {
		loads = append(loads, s.Load[0])
	}
	assert.Equal(t, []float64{8, 2, 6, 9, 0, 0}, loads)
	assert.InDelta(t, 0.1*(10*8+10*2+20*6+10*9), r.Cost, 1e-9, "fuel follows the load")
	assert.Equal(t, []float64{20, 5, 28, 38}, []float64{r.Stops[3].Arrival, r.Stops[3].Wait, *r.Stops[3].Departure, r.Duration})
}

func TestCheckNamesEveryBrokenRuleOfGoods(t *testing.T) {
	for want, edit := range map[string]func(*vrpfss.Problem, *vrpfss.Vehicle, []vrpfss.Stop){
		"stops[3]: is overloaded: it carries 9":          func(_ *vrpfss.Problem, v *vrpfss.Vehicle, _ []vrpfss.Stop) { v.Capacity[0] = 8 },
		`stops[3]: passes depot "yard" in mid-route`:     func(_ *vrpfss.Problem, v *vrpfss.Vehicle, _ []vrpfss.Stop) { v.ReloadAt = nil },
		"has 1 reloads, above the limit of 0":            func(_ *vrpfss.Problem, v *vrpfss.Vehicle, _ []vrpfss.Stop) { v.MaxReloads = vrpfss.Int(0) },
		"has 3 customers, above the limit of 2":          func(_ *vrpfss.Problem, v *vrpfss.Vehicle, _ []vrpfss.Stop) { v.MaxCustomers = vrpfss.Int(2) },
		"drives 60, above the longest distance of 59":    func(_ *vrpfss.Problem, v *vrpfss.Vehicle, _ []vrpfss.Stop) { v.MaxDistance = vrpfss.Float(59) },
		`before the goods of "mill" are released at 1`:   func(p *vrpfss.Problem, _ *vrpfss.Vehicle, _ []vrpfss.Stop) { p.Customers[1].Release = 1 },
		`stops[2]: comes to "shop" without its shipment`: func(_ *vrpfss.Problem, _ *vrpfss.Vehicle, s []vrpfss.Stop) { s[2], s[4] = s[4], s[2] },
		`stops[2]: picks up a shipment at "mill", but`:   func(_ *vrpfss.Problem, _ *vrpfss.Vehicle, s []vrpfss.Stop) { s[4] = s[3] },
		"leaves at 2, after the latest departure of 1": func(_ *vrpfss.Problem, v *vrpfss.Vehicle, s []vrpfss.Stop) {
			v.LatestDeparture, s[0].Departure = vrpfss.Float(1), vrpfss.Float(2)
		},
	} {
		p, plan := twoTrips()
		edit(p, &p.Vehicles[0], plan.Routes[0].Stops)
		_, err := vrpfss.Check(p, plan)
		require.ErrorIs(t, err, vrpfss.ErrInvalidPlan, want)
		assert.ErrorContains(t, err, want)
	}
}

func TestValidateNamesEveryFaultOfGoods(t *testing.T) {
	for want, edit := range map[string]func(*vrpfss.Problem){
		`customers[1].deliver_to: there is no customer "yard"`:     func(p *vrpfss.Problem) { p.Customers[1].DeliverTo = "yard" },
		`customers[1].deliver_to: "mill" is the customer's own id`: func(p *vrpfss.Problem) { p.Customers[1].DeliverTo = "mill" },
		`customers[0].deliver_to: makes a chain, as "mill" has`:    func(p *vrpfss.Problem) { p.Customers[0].DeliverTo = "mill" },
		`"shop" already receives the shipment from "inn"`:          func(p *vrpfss.Problem) { p.Customers[0].DeliverTo = "shop" },
		"customers[0].pickup: has 2 dimensions":                    func(p *vrpfss.Problem) { p.Customers[0].Pickup = vrpfss.Load{1, 1} },
		"customers[2].release: -1 is negative":                     func(p *vrpfss.Problem) { p.Customers[2].Release = -1 },
		"depots[0].service: -1 is negative":                        func(p *vrpfss.Problem) { p.Depots[0].Service = -1 },
		`vehicles[0].reload_at: there is no depot "inn"`:           func(p *vrpfss.Problem) { p.Vehicles[0].ReloadAt[0] = "inn" },
		"vehicles[0].max_customers: -1 is negative":                func(p *vrpfss.Problem) { p.Vehicles[0].MaxCustomers = vrpfss.Int(-1) },
		"vehicles[0].speed_factor: 1e-300 is too small":            func(p *vrpfss.Problem) { p.Vehicles[0].SpeedFactor = 1e-300 },
		"latest_departure: 4 is before the shift opens at 5": func(p *vrpfss.Problem) {
			p.Vehicles[0].Shift, p.Vehicles[0].LatestDeparture = &vrpfss.Window{Open: 5, Close: 9}, vrpfss.Float(4)
		},
	} {
		p, _ := twoTrips()
		edit(p)
		err := p.Validate()
		require.ErrorIs(t, err, vrpfss.ErrInvalidProblem, want)
		assert.ErrorContains(t, err, want)
	}
}

func TestWarningsNameTheFieldsOfGoodsThatDoNothing(t *testing.T) {
	p, _ := twoTrips()
	require.Empty(t, p.Warnings())
	p.Vehicles[0].ReloadAt, p.Vehicles[0].MaxReloads, p.Customers[1].SkipCost = nil, vrpfss.Int(2), vrpfss.Float(9)
	var paths []string
	for _, w := range p.Warnings() {
		paths = append(paths, w.Path)
	}
	assert.Equal(t, []string{"vehicles[0].max_reloads", "depots[0].service", "customers[2].skip_cost"}, paths)
}

func TestMarshalWritesNoKeyForRulesThatAreNotUsed(t *testing.T) {
	text, err := json.Marshal(vrpfss.Problem{Vehicles: make([]vrpfss.Vehicle, 1), Depots: make([]vrpfss.Depot, 1), Customers: make([]vrpfss.Customer, 1)})
	require.NoError(t, err)
	assert.Contains(t, string(text), `"MaxDuration":null}],"Depots":[{"ID":"","Name":"","At":{"Frame":0,"X":0,"Y":0}}]`)
	assert.Contains(t, string(text), `"Demand":null,"Service":0`)
}
