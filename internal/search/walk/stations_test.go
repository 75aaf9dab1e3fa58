package walk

import (
	"math"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/network"
)

// highway returns a walk with one customer at 100 on a line, and a sketch that goes
// there by some of the stations. Those are pairs of position and price.
func highway(t *testing.T, truck vrpfss.Vehicle, by []int, stations ...[2]float64) (*Walk, *sketch) {
	t.Helper()
	truck.ID, truck.Consumption = "truck", 1
	p := &vrpfss.Problem{
		Vehicles:  []vrpfss.Vehicle{truck},
		Depots:    []vrpfss.Depot{{ID: "yard", At: vrpfss.XY(0, 0)}},
		Customers: []vrpfss.Customer{{ID: "mill", At: vrpfss.XY(100, 0)}},
	}
	for i, s := range stations {
		p.Stations = append(p.Stations, vrpfss.Station{ID: strconv.Itoa(i), At: vrpfss.XY(s[0], 0), Price: s[1]})
	}
	w := started(t, p)
	var stops []node
	for _, i := range by {
		stops = append(stops, w.net.FirstStation+node(i))
	}
	w.add(w.Model.Vehicles[0], append(stops, w.net.FirstCustomer))
	return w, &w.sketches[len(w.sketches)-1]
}

// relabelled returns the value of a sketch with other stops.
func relabelled(w *Walk, s *sketch, stops []node) float64 {
	other := newSketch(w.Model, s.vehicle, s.profile, stops)
	other.load = s.load
	other.label(s.shortage)
	return other.value
}

func TestMissingFuelIsBoughtOnTheRoadAtThePriceOfShortage(t *testing.T) {
	_, s := highway(t, vrpfss.Vehicle{Tank: 150, EndFuel: vrpfss.Float(10)}, nil, [2]float64{100, 1})
	assert.InDelta(t, 60, s.missing, 1e-9)
	assert.Zero(t, s.cost)
	for _, shortage := range []float64{2, 5} {
		s.update(shortage)
		assert.InDelta(t, 60*shortage, s.value, 1e-9)
	}
}

func TestAStationIsAddedOnlyOnceShortageCostsMore(t *testing.T) {
	w, s := highway(t, vrpfss.Vehicle{Tank: 150}, nil, [2]float64{100, 3})
	w.chooseStations(s, 2)
	assert.Len(t, s.stops, 1)
	w.chooseStations(s, 4)
	assert.Len(t, s.stops, 2)
	assert.Zero(t, s.shortfall)
	assert.InDelta(t, 50*3, s.value, 1e-9)
}

func TestADearStationGivesWayToACheapOne(t *testing.T) {
	w, s := highway(t, vrpfss.Vehicle{Tank: 150, StopCost: 1}, []int{0}, [2]float64{70, 5}, [2]float64{80, 2})
	w.chooseStations(s, 100)
	assert.NotContains(t, s.stops, w.net.FirstStation)
	assert.InDelta(t, 1+50*2, s.value, 1e-9)
}

func TestAStationThatChangesNothingIsDropped(t *testing.T) {
	w, s := highway(t, vrpfss.Vehicle{Tank: 500}, []int{0}, [2]float64{70, 5})
	w.chooseStations(s, 100)
	assert.Equal(t, []node{w.net.FirstCustomer}, s.stops)
}

func TestEachChangeOfAStationCostsWhatLabellingAfreshGives(t *testing.T) {
	compared := 0
	eachStep(t, 30, 10, false, func(w *Walk) {
		for i := range w.sketches {
			s := &w.sketches[i]
			if s.customers == 0 || s.missing > 0 || len(s.waypoints) > 0 || !w.net.Metric {
				continue
			}
			s.label(1e3)
			if index, value := w.bestDrop(s); index >= 0 {
				require.InDelta(t, relabelled(w, s, slices.Delete(slices.Clone(s.stops), index, index+1)), value, 1e-6, w.net.Problem.Name)
			}
			if leg, station := w.bestAddition(s, s.value-1e-6); leg >= 0 {
				require.Less(t, relabelled(w, s, slices.Insert(slices.Clone(s.stops), leg, station)), s.value, w.net.Problem.Name)
			}
			compared++
		}
	})
	assert.Greater(t, compared, 100)
}

func TestALegsOptionsAreCheapestFirstAndNoneIsBeaten(t *testing.T) {
	listed := 0
	eachStep(t, 30, 1, true, func(w *Walk) {
		for i := range w.sketches {
			s := &w.sketches[i]
			for leg := range len(s.stops) + 1 {
				a, b := s.ends(leg)
				options := w.optionsOn(s, leg)
				require.True(t, b != network.Nowhere || options == nil)
				for j, o := range options {
					require.NotContains(t, []node{a, b}, o.station)
					for _, cheaper := range options[:j] {
						require.LessOrEqual(t, cheaper.premium, o.premium)
						require.True(t, o.in < cheaper.in || o.out < cheaper.out)
					}
				}
				listed += len(options)
			}
		}
	})
	assert.Greater(t, listed, 500)
}

func TestAWalkRepeatsNoStationThatItMayNot(t *testing.T) {
	routes := 0
	eachStep(t, 40, 50, false, func(w *Walk) {
		for i := 0; i < len(w.sketches) && w.net.Problem.StationOncePerRoute; i++ {
			_, _, twice := w.net.Repeated(w.sketches[i].stops)
			require.False(t, twice, w.net.Problem.Name)
			routes++
		}
	})
	assert.Greater(t, routes, 1000)
}

func TestTheLabellerCorrectsASketchForRulesThatItCannotSee(t *testing.T) {
	pump := [2]float64{80, 2}
	_, s := highway(t, vrpfss.Vehicle{Tank: 150, MinPurchase: 70}, []int{0}, pump)
	assert.InDelta(t, 50*2, s.value, 1e-9)
	assert.InDelta(t, 70*2, s.cost, 1e-9)

	_, s = highway(t, vrpfss.Vehicle{Tank: 150, MaxDuration: vrpfss.Float(199)}, []int{0}, pump)
	assert.True(t, math.IsInf(s.cost, 1))
}
