package fuel

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/network"
)

// tariff returns that of a truck that leaves with 30 of 100, has to end with 20, and
// meets one station, where fuel costs 2.
func tariff(fuelValue float64) (Tariff, network.Node) {
	net := network.New(&vrpfss.Problem{
		Vehicles: []vrpfss.Vehicle{{
			Tank: 100, StartFuel: vrpfss.Float(30), EndFuel: vrpfss.Float(20), Consumption: 1,
			FuelValue: fuelValue, CostPerDistance: 0.5, FixedCost: 7, StopCost: 3,
		}},
		Depots:   []vrpfss.Depot{{ID: "yard"}},
		Stations: []vrpfss.Station{{ID: "pump", Price: 2, Service: 4}},
	})
	return NewTariff(&net.Kinds[0]), net.FirstStation
}

func TestTheBasePriceChangesNoRoutesCost(t *testing.T) {
	const rest = 7 + 3 + 4*10 + 0.5*(10+40) // fixed, the stop, its time, and distance
	for value, want := range map[float64]float64{
		0: rest + 2*40,
		1: rest + 2*40 + 1*(30-20),
		5: rest + 2*80 + 5*(30-60), // fuel that is worth more than it costs fills the tank
	} {
		tariff, pump := tariff(value)
		drive := func(l Label, distance float64) Label {
			l, ok := l.Drive(distance, distance*tariff.PerDistance(1))
			require.True(t, ok)
			return l
		}
		l, _ := drive(tariff.First(), 10).Stop(tariff.Premium(pump), 0, 100)
		l.Cost += tariff.PerStop(pump, 10)

		forward, _, ok := tariff.Finish(drive(l, 40))
		assert.True(t, ok)
		joined, ok := Join(l, drive(tariff.Last(), 40), 100)
		assert.True(t, ok)
		assert.InDeltaSlice(t, []float64{want, want}, []float64{forward, joined}, 1e-9)
		assert.GreaterOrEqual(t, want, tariff.Floor())
	}
}

func TestARouteCannotFinishBelowItsFinalLevel(t *testing.T) {
	tariff, _ := tariff(0)
	_, level, ok := tariff.Finish(Label{Fuel: 5, Extra: 15, Price: 1})
	assert.True(t, ok)
	assert.InDelta(t, 20, level, 0)
	_, _, ok = tariff.Finish(Label{Fuel: 5, Extra: 14, Price: 1})
	assert.False(t, ok)
}

func TestOnlyFuelBoughtBelowItsValueCanMakeARouteEarn(t *testing.T) {
	for value, want := range map[float64]float64{0: 0, 2: 0, 5: 7 - (5-2)*70} {
		tariff, _ := tariff(value)
		assert.InDelta(t, want, tariff.Floor(), 1e-9)
	}
}
