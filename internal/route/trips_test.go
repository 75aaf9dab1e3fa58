package route

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

// forEachTripper tests plans whose first route has about half of the customers, in a random
// order with reloads, whatever rules of load and time that breaks.
func forEachTripper(t *testing.T, seeds int, test func(subject, *Route)) {
	t.Helper()
	for seed := range uint64(seeds * testkit.Effort()) {
		s := newSubject(t, testkit.WithoutStations(seed, 10, true), seed)
		net, v := s.model.Net, s.model.Vehicles[0]
		var visits []node
		for range 1 + s.rng.IntN(5) {
			after := 0
			for _, c := range net.Request(nil, s.customer()) {
				if !slices.Contains(visits, c) {
					after += s.rng.IntN(len(visits) - after + 1)
					visits, after = slices.Insert(visits, after, c), after+1
				}
			}
		}
		for n := 0; v.Kind.Reloads != nil && n < s.rng.IntN(4); n++ {
			visits = slices.Insert(visits, s.rng.IntN(len(visits)+1), v.Kind.Reloads[s.rng.IntN(len(v.Kind.Reloads))])
		}
		test(s, s.add(visits...))
	}
}

func TestARouteOfTripsAgreesWithCheck(t *testing.T) {
	verdicts := make(map[bool]int)
	forEachTripper(t, 1000, func(s subject, r *Route) { verdicts[s.check(r)]++ })
	assert.Greater(t, min(verdicts[true], verdicts[false]), 150)
}

// positions returns every position that an insertion looks at.
func positions(r *Route, request []node) (all []Position) {
	for after := range r.legs {
		all = append(all, Position{After: after})
		for skip := 1; len(request) > 1 && after+skip < len(r.legs); skip++ {
			all = append(all, Position{After: after, Skip: skip})
		}
		for index := 0; r.MayReload() && index <= len(request); index++ {
			for _, depot := range r.Vehicle.Kind.Reloads {
				all = append(all, Position{After: after, Reload: depot, ReloadAt: index})
			}
		}
	}
	return all
}

func TestAChangeCostsWhatItAddsAndLeavesAFreshRoutesSegments(t *testing.T) {
	penalty := Violation{Excess: 3, Lateness: 2}
	forEachTripper(t, 200, func(s subject, r *Route) {
		request := s.model.Net.Request(nil, s.customer())
		if s.Where(request[0]) != Absent || r.Vehicle.Simple {
			return
		}
		for _, at := range positions(r, request) {
			c := change{route: r, first: at.After + 1, end: at.After + 1 + at.Skip, visits: at.Visits(nil, r, request)}
			cost := s.model.cost(&c, penalty, math.Inf(1))
			require.InDelta(t, s.added(request, at, penalty), cost, 1e-6, s.model.Net.Problem.Name)

			var changed, fresh Route
			changed.Assign(r)
			s.model.splice(&changed, c.first, c.end, c.visits)
			s.model.Set(&fresh, r.Vehicle, changed.Visits())
			require.Equal(t, [][]float64{fresh.legs, fresh.times}, [][]float64{changed.legs, changed.times})
			require.Equal(t, slices.Concat(fresh.before, fresh.after), slices.Concat(changed.before, changed.after))
		}
	})
}

func TestAnInsertionFindsTheBestPairOfPositionsAndTheBestReload(t *testing.T) {
	penalty, apart, reloading := Violation{Excess: 300, Lateness: 200}, 0, 0
	forEachTripper(t, 6000, func(s subject, r *Route) {
		request := s.model.Net.Request(nil, s.customer())
		// A reload can shorten a wait or a haul, which the bounds leave to other moves.
		v := r.Vehicle
		if s.Where(request[0]) != Absent || !s.model.Net.Metric || !r.Valid() || (r.MayReload() && v.Kind.CostPerTime+v.PerHaul > 0) {
			return
		}
		want := math.Inf(1)
		for _, at := range positions(r, request) {
			want = min(want, s.added(request, at, penalty))
		}
		q := Insertion{Penalty: penalty}
		s.model.Begin(&q, request)
		for _, cutoff := range []float64{want + 0.01, math.Inf(1)} {
			s.Restart(&q, cutoff)
			s.Try(&q, 0)
			require.True(t, q.Found(), s.model.Net.Problem.Name)
			require.InDelta(t, want, q.Cost, 1e-6, s.model.Net.Problem.Name)
		}
		apart += min(q.Skip, 1)
		if q.Reload != network.Nowhere {
			reloading++
		}
	})
	assert.Greater(t, min(apart, reloading), 10)
}

func TestRemovingOneEndOfAShipmentTakesTheOther(t *testing.T) {
	forEachTripper(t, 200, func(s subject, r *Route) {
		before, first := s.snapshot(1), 1+s.rng.IntN(len(r.Visits()))
		s.Remove(0, Span{first, first + 1})
		s.TakePartners()
		require.Equal(t, network.Nowhere, s.model.Net.Unpaired(r.Sites[:len(r.Sites)*min(1, s.InUse())]))
		for _, m := range s.Moved() {
			other := s.model.Net.Partner(m.Customer)
			require.True(t, other == network.Nowhere || s.Where(other) == Pending)
		}
		s.Undo()
		require.Equal(t, before, s.snapshot(1))
	})
}

func TestSplittingAndMergingNeverRaiseTheCost(t *testing.T) {
	penalty, split, merged := Violation{Excess: 300, Lateness: 200}, 0, 0
	forEachTripper(t, 600, func(s subject, r *Route) {
		cost, sites := r.Estimate()+r.At(penalty), len(r.Sites)
		s.Split(0, penalty)
		require.LessOrEqual(t, r.Estimate()+r.At(penalty), cost+1e-6)
		cost, split, sites = r.Estimate()+r.At(penalty), split+len(r.Sites)-sites, len(r.Sites)
		s.Merge(0, penalty, false)
		require.LessOrEqual(t, r.Estimate()+r.At(penalty), cost+1e-6)
		merged += sites - len(r.Sites)
		s.check(r)
	})
	assert.Greater(t, min(split, merged), 50)
}
