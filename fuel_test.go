package vrpfss_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
)

// oneCharge is a van that reaches a charger with 20, and fills to 100.
func oneCharge() (*vrpfss.Problem, *vrpfss.Solution) {
	return &vrpfss.Problem{
			Travel: vrpfss.Travel{Speed: 20},
			Vehicles: []vrpfss.Vehicle{{
				ID: "van", Fuel: "electricity", Tank: 100, Consumption: 1, CostPerTime: 10, Open: true,
				FillRate: &vrpfss.FillRate{{Rate: 80}, {Level: 80, Rate: 10}},
			}},
			Depots:    []vrpfss.Depot{{ID: "yard", At: vrpfss.XY(0, 0)}},
			Customers: []vrpfss.Customer{{ID: "shop", At: vrpfss.XY(160, 0)}},
			Stations: []vrpfss.Station{{
				ID: "plug", At: vrpfss.XY(80, 0), Prices: &vrpfss.Prices{"electricity": 0.5}, Service: 0.25,
				FillRate: &vrpfss.FillRate{{Rate: 160}, {Level: 60, Rate: 40}},
			}},
		}, &vrpfss.Solution{Routes: []vrpfss.Route{{Vehicle: "van", Stops: []vrpfss.Stop{
			{Type: vrpfss.DepotStop, ID: "yard"}, {Type: vrpfss.StationStop, ID: "plug", Buy: 80}, {Type: vrpfss.CustomerStop, ID: "shop"},
		}}}}
}

func TestFillingGoesAtTheLowerRateAtEachLevel(t *testing.T) {
	checked, err := vrpfss.Check(oneCharge())
	require.NoError(t, err)
	stop := checked.Routes[0].Stops[1]
	assert.InDelta(t, 40.0/80+20.0/40+20.0/10, stop.Filling, 1e-12)
	assert.InDelta(t, 4+0.25+3, *stop.Departure, 1e-12)
	assert.InDelta(t, 80*0.5+10*11.25, checked.Cost, 1e-12)
}

func TestFillingIsAPauseOnlyWhereItIsUnattended(t *testing.T) {
	p, plan := oneCharge()
	p.Vehicles[0].Hours = &vrpfss.Hours{Rules: vrpfss.EU}
	_, err := vrpfss.Check(p, plan)
	require.ErrorContains(t, err, "passes drive_before_break by 3.5")

	p.Stations[0].Unattended = true
	checked, err := vrpfss.Check(p, plan)
	require.NoError(t, err)
	assert.Equal(t, []vrpfss.Activity{
		{Kind: vrpfss.Fuelling, Start: 4, End: 4.25, Stop: 1, Distance: 80},
		{Kind: vrpfss.OnBreak, Start: 4.25, End: 7.25, Stop: 1, Distance: 80, Filling: 3},
	}, p.Timeline(checked.Routes[0])[1:3])
}

func TestAStopNeedsTheVehiclesFuel(t *testing.T) {
	p, plan := oneCharge()
	p.Vehicles[0].Fuel = "diesel"
	_, err := vrpfss.Check(p, plan)
	require.ErrorContains(t, err, `"plug" does not sell "diesel", the fuel of "van"; on offer: "electricity"`)
	assert.Equal(t, []vrpfss.Fault{{Path: "vehicles[0].fuel", Message: `no station sells "diesel", so "van" cannot refuel; on offer: "electricity"`}}, p.Warnings())

	p.Vehicles[0].Fuel = ""
	_, err = vrpfss.Check(p, plan)
	require.ErrorContains(t, err, `"plug" has no price for "van"`)
	assert.Contains(t, p.Warnings()[0].Message, "no station has a price")

	(*p.Stations[0].Prices)[""] = 0
	checked, err := vrpfss.Check(p, plan)
	require.NoError(t, err)
	assert.Zero(t, checked.Costs.Purchases)
}

func TestBadRatesAndPricesAreNamed(t *testing.T) {
	for want, rate := range map[string]vrpfss.FillRate{
		"the rate 0 is not positive":                                       {{}},
		"the rate -5 is not positive, in [[0, 9], [4, -5]]":                {{Rate: 9}, {Level: 4, Rate: -5}},
		"the rate rises from 50 to 150 at level 8, in [[0, 50], [8, 150]]": {{Rate: 50}, {Level: 8, Rate: 150}},
		"begins at level 10":                                               {{Level: 10, Rate: 50}},
		"the level 5 follows 5":                                            {{Rate: 9}, {Level: 5, Rate: 8}, {Level: 5, Rate: 7}},
		"is empty":                                                         {},
	} {
		p, _ := oneCharge()
		p.Vehicles[0].FillRate, p.Stations[0].FillRate = &rate, &rate
		require.ErrorContains(t, p.Validate(), "vehicles[0].fill_rate: "+want)
		require.ErrorContains(t, p.Validate(), "stations[0].fill_rate: "+want)
	}
	p, _ := oneCharge()
	p.Stations[0].Prices = &vrpfss.Prices{"a": 1, "b": -1}
	require.ErrorContains(t, p.Validate(), "stations[0].prices.b: -1 is negative")
	p.Stations[0].Prices = &vrpfss.Prices{}
	require.ErrorContains(t, p.Validate(), "the station sells nothing")
}
