package vrpfss_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
)

// onTheRoad has a van with 1 collected, all of the inn's 2, and 3 of the shop's 7.
func onTheRoad() *vrpfss.Problem {
	van := []string{"van"}
	return from(vrpfss.Vehicle{ID: "van", Capacity: vrpfss.Load{9}, UnderWay: true, Collected: vrpfss.Load{1}, ReloadAt: []string{"yard"}},
		vrpfss.Customer{ID: "inn", At: vrpfss.XY(1, 0), Demand: vrpfss.Load{2}, Loaded: vrpfss.Load{2}, Vehicles: van},
		vrpfss.Customer{ID: "shop", At: vrpfss.XY(2, 0), Demand: vrpfss.Load{7}, Loaded: vrpfss.Load{3}, Vehicles: van},
	)
}

func TestGoodsOnBoardStayThroughAReloadAndOthersNeedOne(t *testing.T) {
	yard := vrpfss.Stop{Type: vrpfss.DepotStop, ID: "yard"}
	inn, shop := vrpfss.Stop{Type: vrpfss.CustomerStop, ID: "inn"}, vrpfss.Stop{Type: vrpfss.CustomerStop, ID: "shop"}
	loads := func(stops ...vrpfss.Stop) (loads []float64, _ error) {
		plan, err := vrpfss.Check(onTheRoad(), &vrpfss.Solution{Routes: []vrpfss.Route{{Vehicle: "van", Stops: stops}}})
		for _, s := range plan.Routes[0].Stops {
			loads = append(loads, s.Load[0])
		}
		return loads, err
	}
	got, err := loads(yard, inn, yard, shop, yard)
	require.NoError(t, err)
	assert.Equal(t, []float64{6, 4, 7, 0, 0}, got)
	got, err = loads(yard, yard, shop, inn, yard)
	require.NoError(t, err)
	assert.Equal(t, []float64{6, 9, 2, 0, 0}, got)
	_, err = loads(yard, inn, shop, yard)
	assert.ErrorContains(t, err, `routes[0].stops[2]: comes to "shop" without its goods`)
}

func TestGoodsOnBoardNeedOneVehicleUnderWay(t *testing.T) {
	for want, change := range map[string]func(*vrpfss.Vehicle, *vrpfss.Customer){
		"vehicles[0].collected: is only for a vehicle that is under_way":  func(v *vrpfss.Vehicle, _ *vrpfss.Customer) { v.UnderWay = false },
		"vehicles[0].collected: [10] is above the capacity of [9]":        func(v *vrpfss.Vehicle, _ *vrpfss.Customer) { v.Collected[0] = 10 },
		`customers[0].loaded: is on board of "van", which then has to be`: func(v *vrpfss.Vehicle, _ *vrpfss.Customer) { v.Count = 2 },
		"customers[0].loaded: [3] is above the demand of [2]":             func(_ *vrpfss.Vehicle, c *vrpfss.Customer) { c.Loaded[0] = 3 },
		"customers[0].loaded: -1 is negative":                             func(_ *vrpfss.Vehicle, c *vrpfss.Customer) { c.Loaded[0] = -1 },
		"customers[0].loaded: needs vehicles to name the one":             func(_ *vrpfss.Vehicle, c *vrpfss.Customer) { c.Vehicles = nil },
		"customers[0].loaded: has to be delivered":                        func(_ *vrpfss.Vehicle, c *vrpfss.Customer) { c.SkipCost = vrpfss.Float(1) },
	} {
		p := onTheRoad()
		change(&p.Vehicles[0], &p.Customers[0])
		assert.ErrorContains(t, p.Validate(), want)
	}
}
