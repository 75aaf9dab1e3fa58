package label

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/schedule"
)

func TestATimetableGivesEveryFigureOfARoute(t *testing.T) {
	truck := vrpfss.Vehicle{
		Tank: 100, Reserve: 10, StartFuel: vrpfss.Float(60), LoadConsumption: 0.1,
		FuelValue: 1, CostPerDistance: 0.5, CostPerTime: 2, FixedCost: 7, StopCost: 3,
	}
	p := highway(truck, []float64{10, 30}, [2]float64{20, 4})
	p.Stations[0].Service = 2
	p.Customers[0].Demand, p.Customers[0].Window, p.Customers[0].Service = vrpfss.Load{5}, &vrpfss.Window{Close: 25}, 1
	p.Customers[1].Demand, p.Customers[1].Window = vrpfss.Load{5}, &vrpfss.Window{Open: 60, Close: 70}
	s := listed(t, p)
	it := s.Buy(t.Context(), s.kind, []node{1, s.sites[1], s.station(0), s.sites[2], 1})
	assert.Equal(t, []float64{0, 0, 30, 0, 0}, it.Buy)
	assert.Equal(t, Timetable{
		Visits: []Visit{
			{Fuel: 60, Load: []float64{10}, Times: schedule.Times{Arrival: 15, Departure: 15}},
			{Distance: 10, Fuel: 40, Load: []float64{5}, Times: schedule.Times{Arrival: 25, Departure: 26}},
			{Distance: 20, Fuel: 25, Load: []float64{5}, Times: schedule.Times{Arrival: 36, Departure: 38}},
			{Distance: 30, Fuel: 40, Load: []float64{0}, Times: schedule.Times{Arrival: 48, Wait: 12, Departure: 60}},
			{Distance: 60, Fuel: 10, Load: []float64{0}, Times: schedule.Times{Arrival: 90, Departure: 90}},
		},
		Distance: 60, Duration: 75,
		Costs: vrpfss.Costs{Purchases: 120, Tank: 50, Distance: 30, Time: 150, Fixed: 7, Stops: 3},
	}, it.Timetable(s.Net))
}

func TestARouteLeavesWhenItNeedNotWait(t *testing.T) {
	p := highway(vrpfss.Vehicle{Tank: 100, CostPerTime: 1, Shift: &vrpfss.Window{Open: 5, Close: 500}}, []float64{10})
	for open, want := range map[float64]float64{0: 5, 100: 90} {
		p.Customers[0].Window = &vrpfss.Window{Open: open, Close: 300}
		s := listed(t, p)
		got := s.Buy(t.Context(), s.kind, s.sites).Timetable(s.Net)
		assert.Equal(t, []float64{want, 20}, []float64{got.Visits[0].Departure, got.Duration})
	}
}

func TestAFullerTankThatIsWorthNothingCostsZeroAndNotMinusZero(t *testing.T) {
	s := listed(t, highway(vrpfss.Vehicle{Tank: 100, StartFuel: vrpfss.Float(10), EndFuel: vrpfss.Float(50)}, []float64{5}, [2]float64{5, 1}))
	it, _ := s.exact()
	assert.False(t, math.Signbit(it.Timetable(s.Net).Costs.Tank))
}

func TestCheaperPrefersTheFirstUnlessTheSecondSavesSomething(t *testing.T) {
	at := func(cost float64) Itinerary { return Itinerary{Nodes: []node{1, 1}, Cost: cost} }
	assert.Equal(t, at(1), Cheaper(at(2), at(1)))
	assert.Equal(t, at(1e9), Cheaper(at(1e9), at(1e9-1e-3)))
	assert.Equal(t, at(2), Cheaper(at(2), Itinerary{}), "one with no path may have any cost")
	assert.Equal(t, at(2), Cheaper(Itinerary{}, at(2)))
	assert.False(t, Cheaper(None(nil), None(nil)).Found())
}
