package master_test

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss/internal/mip/linear"
	"github.com/vrpfss/vrpfss/internal/mip/ortools"
	"github.com/vrpfss/vrpfss/internal/mip/ortools/ortoolstest"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/proof/lp"
	"github.com/vrpfss/vrpfss/internal/proof/master"
	"github.com/vrpfss/vrpfss/internal/proof/pricing"
	"github.com/vrpfss/vrpfss/internal/proof/pricing/pricingtest"
	"github.com/vrpfss/vrpfss/internal/testkit"
)

// eachMaster generates columns, cuts and branches, and shows every solved master.
func eachMaster(t *testing.T, visit func(*network.Network, *master.Master)) {
	constraints := 0
	for seed := range uint64(4 * testkit.Effort()) {
		net := network.New(pricingtest.Problem(seed, 25, 8))
		graph, err := pricing.NewGraph(net, 1<<30, 2)
		require.NoError(t, err)
		m := master.New(net, lp.Exactly, master.Penalty(net))
		for range 30 {
			require.NoError(t, m.Solve(t.Context(), 1e-9))
			visit(net, m)
			before, prices := len(m.Routes), m.Prices(m.Duals)
			for i := range net.Kinds {
				res, err := graph.Pricer(&net.Kinds[i]).Price(t.Context(), prices.Duals, prices.Cutoffs[i]-1e-6, pricing.Prove)
				require.NoError(t, err)
				m.Add(res.Routes...)
			}
			if len(m.Routes) > before {
				continue
			}
			cuts := append(m.CapacityCuts(), m.SubsetRowCuts(false, 10)...)
			if sides, found := m.Branch(t.Context(), false, 2); found {
				cuts = append(cuts, sides[seed%2])
			}
			constraints += len(cuts)
			if len(cuts) == 0 {
				break
			}
			m.Prune(50, true)
			m.Require(cuts...)
		}
	}
	assert.Positive(t, constraints)
}

func TestPricesGiveTheReducedCosts(t *testing.T) {
	eachMaster(t, func(_ *network.Network, m *master.Master) {
		prices := m.Prices(m.Duals)
		for j, r := range m.Routes {
			require.InDelta(t, m.Reduced[j], prices.Value(r, math.Inf(1))-prices.Cutoffs[r.Kind.Index], 1e-6)
		}
		require.InDelta(t, m.Objective, prices.Bound(prices.Cutoffs), 1e-6)
	})
}

func TestAgreesWithHiGHS(t *testing.T) {
	lib := ortoolstest.Library(t)
	eachMaster(t, func(net *network.Network, m *master.Master) {
		var model linear.Model
		for j, r := range m.Routes {
			model.Charge(model.Continuous(linear.Named("route", j), math.Inf(1)), r.Cost)
		}
		row := func(sense lp.Sense, limit float64, count func(*pricing.Route) int) {
			var terms []linear.Term
			for j, r := range m.Routes {
				terms = append(terms, linear.Var(j).Times(float64(count(r))))
			}
			for _, sign := range []float64{1, -1} {
				broken := model.Continuous(linear.Named("broken", len(model.Columns)), math.Inf(1))
				model.Charge(broken, m.Penalty())
				terms = append(terms, broken.Times(sign))
			}
			senses := map[lp.Sense]linear.Sense{lp.AtMost: linear.AtMost, lp.AtLeast: linear.AtLeast, lp.Exactly: linear.Equal}
			model.Require(linear.Named("row", len(model.Rows)), senses[sense], limit, terms...)
		}
		one := map[bool]int{true: 1}
		for c := range net.Customers() {
			row(lp.Exactly, 1, func(r *pricing.Route) int { return one[slices.Contains(r.Order, uint8(c+1))] })
		}
		for kind := range net.Kinds {
			row(lp.AtMost, master.Fleet(net, kind), func(r *pricing.Route) int { return one[r.Kind.Index == kind] })
		}
		for _, c := range m.Constraints {
			row(c.Sense, c.Limit, c.Count)
		}
		want, err := lib.HiGHS(t.Context(), &model, ortools.Options{})
		require.NoError(t, err)
		require.Equal(t, ortools.Optimal, want.Status)
		require.InDelta(t, want.Bound, m.Objective, 1e-6+1e-8*math.Abs(want.Bound))
	})
}
