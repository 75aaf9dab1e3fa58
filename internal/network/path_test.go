package network

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/vrpfss/vrpfss"
)

// day has a shift from 7, a window from 9 to 12 an hour away, and one from 15 an hour on.
func day() *vrpfss.Problem {
	return &vrpfss.Problem{
		Vehicles: []vrpfss.Vehicle{{ID: "van", Shift: &vrpfss.Window{Open: 7, Close: 20}}},
		Depots:   []vrpfss.Depot{{ID: "yard", At: vrpfss.XY(0, 0)}},
		Customers: []vrpfss.Customer{
			{ID: "a", At: vrpfss.XY(1, 0), Window: &vrpfss.Window{Open: 9, Close: 12}},
			{ID: "b", At: vrpfss.XY(2, 0), Window: &vrpfss.Window{Open: 15, Close: 17}},
		},
	}
}

func TestARouteLeavesLateOnlyIfThatGainsSomething(t *testing.T) {
	for want, change := range map[float64]func(*vrpfss.Problem){
		8:  func(*vrpfss.Problem) {},
		11: func(p *vrpfss.Problem) { p.Vehicles[0].CostPerTime = 1 },
		10: func(p *vrpfss.Problem) { p.Vehicles[0].MaxDuration = vrpfss.Float(8) }, // it takes 6 at the least
		13: func(p *vrpfss.Problem) { p.Customers[0].Window = nil },
		7:  func(p *vrpfss.Problem) { p.Customers[0].Window.Open = 0 },
	} {
		p := day()
		change(p)
		net := New(p)
		path := []Node{1, 2, 3, 1}
		assert.InDelta(t, want, net.Departure(&net.Kinds[0], path, net.Visits(nil, &net.Kinds[0], path)), 0)
	}
}

func TestDurationsAreRoundedOnlyWhereTheClockWouldRoundThem(t *testing.T) {
	const now = 1.8e12
	p := day()
	p.Travel.Speed = 10
	p.Customers[1].Window.Close = 1e15
	assert.InDelta(t, 0.1, New(p).Road(1, 2).Duration, 0, "a far deadline is no late start")

	p.Vehicles[0].Shift = &vrpfss.Window{Open: now, Close: now + 20}
	clock := p.Vehicles[0].Shift.Open + 0.1
	assert.InDelta(t, clock-now, New(p).Road(1, 2).Duration, 0)
}
