package instance

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
)

func TestListedVehiclesBecomeKindsInTheirOwnOrder(t *testing.T) {
	p := parsed(t, testdataText(t, "fleet.vrp"))
	kind := func(id string, count int, start string, capacity, fixed, perDistance, closes float64) vrpfss.Vehicle {
		return vrpfss.Vehicle{
			ID: id, Count: count, Start: start, Capacity: vrpfss.Load{capacity}, FixedCost: fixed, CostPerDistance: perDistance,
			Shift: &vrpfss.Window{Close: closes}, MaxDuration: vrpfss.Float(60),
		}
	}
	assert.Equal(t, []vrpfss.Vehicle{kind("truck-1", 2, "1", 10, 5, 1, 100), kind("truck-3", 1, "2", 20, 8, 1.5, 90)}, p.Vehicles)
	assert.Equal(t, [][]string{nil, {"truck-3"}}, [][]string{p.Customers[0].Vehicles, p.Customers[1].Vehicles})
	assert.Equal(t, []*float64{nil, vrpfss.Float(40)}, []*float64{p.Customers[0].SkipCost, p.Customers[1].SkipCost}, "with no prize it is required")
	assert.InDelta(t, 3.606, p.Travel.Distances[0][3], 1e-12, "such files round to a thousandth")
}

func TestCostsForTheWholeFleet(t *testing.T) {
	text := edited(t, testdataText(t, "windows.vrp"), "CAPACITY", "VEHICLES_FIXED_COST: 7\nVEHICLES_UNIT_DISTANCE_COST: 2\nCAPACITY")
	v := parsed(t, text).Vehicles[0]
	assert.Equal(t, []float64{7, 2}, []float64{v.FixedCost, v.CostPerDistance})
}

func TestAMixedFleetsDistancesAreNotRounded(t *testing.T) {
	p := parsed(t, "TYPE: HFVRP\nDIMENSION: 2\nVEHICLES: 1\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 1 1\n"+
		"DEMAND_SECTION\n1 0\n2 1\nCAPACITY_SECTION\n1 4\nEOF\n")
	assert.Equal(t, vrpfss.Euclidean, p.Metric())
}

func TestBrokenFleetSectionsAreRefused(t *testing.T) {
	for want, edit := range map[string][2]string{
		"VEHICLES must come before CAPACITY_SECTION":        {"VEHICLES: 3\n", ""},
		"may list at most 100000 vehicles":                  {"VEHICLES: 3", "VEHICLES: 900000"},
		"CAPACITY_SECTION has 3 entries, but should have 4": {"VEHICLES: 3", "VEHICLES: 4"},
		"vehicle 1 appears twice in CAPACITY_SECTION":       {"2 10\n3 20", "1 10\n3 20"},
		"vehicle 4 is not a whole number from 1 to 3":       {"3 20", "4 20"},
		"expected 2 numbers (vehicle and capacity)":         {"3 20", "3 20 30"},
		"the cost -8 is negative":                           {"3 8\n", "3 -8\n"},
		"CAPACITY and CAPACITY_SECTION are both given":      {"VEHICLES: 3", "VEHICLES: 3\nCAPACITY: 9"},
		"vehicle 3 starts at node 4, which is no depot":     {"2 1\n3 2\n", "2 1\n3 4\n"},
		"VEHICLES_DEPOT_SECTION is missing":                 {"VEHICLES_DEPOT_SECTION\n1 1\n2 1\n3 2\n", ""},
		"vehicle 3 is allowed node 2, which is no customer": {"3 4 3", "3 4 2"},
		"no vehicle is allowed node 4":                      {"3 4 3", "3 3"},
		"node 1 is a depot, but has a prize":                {"PRIZE_SECTION\n1 0", "PRIZE_SECTION\n1 5"},
		"PRIZE_SECTION has 3 entries, but should have 4":    {"4 40\n", ""},
	} {
		_, err := ReadProblem(strings.NewReader(edited(t, testdataText(t, "fleet.vrp"), edit[0], edit[1])))
		require.ErrorContains(t, err, want)
	}
}
