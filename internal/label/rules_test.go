package label

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/label/fuel"
)

// setOut returns a pass on the first leg of a subject's order, and its first label.
func (s subject) setOut(r rules) (*pass, label) {
	p := &pass{ctx: s.t.Context()}
	p.set(s.kind, s.sites)
	require.True(s.t, p.lookAhead(func(leg int) float64 { return s.Net.Road(s.sites[leg], s.sites[leg+1]).Duration }))
	first := p.begin(r, s.sites[0], p.tariff.First(), 0)
	p.enter(0, r.wage)
	return p, first
}

func TestDrivingTellsALackOfTimeFromALackOfFuel(t *testing.T) {
	p := highway(vrpfss.Vehicle{Tank: 50, CostPerDistance: 2}, []float64{10}, [2]float64{5, 1})
	p.Customers[0].Window = &vrpfss.Window{Close: 30}
	s := listed(t, p)
	pass, first := s.setOut(rules{timed: true, wage: 3})

	arrived, ok := pass.drive(&first, road{Distance: 20, Duration: 10}, s.station(0), 20)
	assert.True(t, ok)
	assert.Equal(t, fuel.Label{Cost: 20*2 + 10*3, Fuel: 30}, arrived)

	_, ok = pass.drive(&first, road{Distance: 51, Duration: 10}, s.station(0), 0)
	assert.Equal(t, []bool{false, false}, []bool{ok, pass.overran})
	_, ok = pass.drive(&first, road{Distance: 20, Duration: 10}, s.station(0), 21)
	assert.Equal(t, []bool{false, true}, []bool{ok, pass.overran})
}

func TestALaterWindowLimitsTheTimeSpentOnAnEarlierLeg(t *testing.T) {
	p := highway(vrpfss.Vehicle{Tank: 500}, []float64{10, 40}, [2]float64{5, 1})
	p.Customers[1].Window, p.Stations[0].Service = &vrpfss.Window{Close: 60}, 4
	s := listed(t, p)
	pass, first := s.setOut(rules{timed: true})
	assert.InDelta(t, 30, pass.resources[first.step].spare, 1e-6)
	l, ok := pass.visit(first.Label, first.step, road{Duration: 5}, s.station(0), buyOpen)
	require.True(t, ok)
	assert.InDelta(t, 30-5-4, pass.resources[l.step].spare, 1e-6)
}

func TestAVisitThatARuleForbidsLeavesNoStep(t *testing.T) {
	s := listed(t, highway(vrpfss.Vehicle{Tank: 50}, []float64{10}, [2]float64{5, 1}))
	pass, first := s.setOut(rules{minimum: 20, once: map[node]uint64{s.station(0): 1}})
	_, ok := pass.visit(fuel.Label{Fuel: 31}, first.step, road{}, s.station(0), buyOpen)
	assert.False(t, ok, "the minimum does not fit")
	l, ok := pass.visit(fuel.Label{Fuel: 30}, first.step, road{}, s.station(0), buyOpen)
	require.True(t, ok)
	_, ok = pass.visit(fuel.Label{}, l.step, road{}, s.station(0), buyOpen)
	assert.False(t, ok, "it has been there")
	assert.Equal(t, []int{2, 2}, []int{len(pass.steps), len(pass.resources)})
}

func TestALabelThatHasUsedUpAStationDoesNotDominateOneThatHasNot(t *testing.T) {
	s := listed(t, highway(vrpfss.Vehicle{Tank: 50}, []float64{10}, [2]float64{5, 1}, [2]float64{5, 1}))
	pass, first := s.setOut(rules{strict: true, surplus: true, once: map[node]uint64{s.station(0): 1}})
	by := func(station int, cost float64) *label {
		l, _ := pass.visit(fuel.Label{Cost: cost}, first.step, road{Duration: 5}, s.station(station), buyOpen)
		return &l
	}
	assert.False(t, pass.dominates(by(0, 1), by(1, 2)))
	assert.True(t, pass.dominates(by(1, 1), by(0, 2)))
	assert.True(t, pass.dominates(by(0, 1), by(0, 2)))
}

func TestTwoLabelsTogetherDropOneThatNeitherDominates(t *testing.T) {
	s := listed(t, highway(vrpfss.Vehicle{Tank: 50}, []float64{10}))
	pass, _ := s.setOut(rules{surplus: true})
	var labels []label
	cheap, full := fuel.Label{Extra: 20, Price: 1}, fuel.Label{Cost: 35, Fuel: 40}
	for _, l := range []fuel.Label{cheap, full, {Cost: 1, Extra: 40, Price: 2}} {
		pass.keepVisit(&labels, l, 0, road{}, s.sites[1], buyNothing)
	}
	require.Len(t, labels, 2)
	assert.Equal(t, cheap, labels[0].Label)
}

func TestAPassStopsForTheContextAndForMemory(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	p := pass{ctx: ctx, steps: make([]step, maxSteps)}
	p.spend(1e6)
	require.NoError(t, p.err)
	p.steps = append(p.steps, step{})
	p.spend(1e6)
	require.ErrorIs(t, p.err, ErrTooHard)

	cancel()
	p.err = nil
	p.spend(1)
	require.NoError(t, p.err, "it looks only now and then")
	p.spend(1e6)
	assert.ErrorIs(t, p.err, context.Canceled)
}
