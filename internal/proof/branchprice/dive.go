package branchprice

import (
	"context"
	"math"

	"github.com/vrpfss/vrpfss/internal/proof/lp"
	"github.com/vrpfss/vrpfss/internal/proof/master"
	"github.com/vrpfss/vrpfss/internal/proof/pricing"
)

// Dive looks for a better plan, from some routes. Those that make a good linear program seldom fit together
// into a whole plan. So it fixes the one that is used most, prices routes for the customers that are left, and
// so on. It proves nothing, and adds what it prices to an archive. The error is the context's, or says
// why the dive could not go on.
func (in *Incumbent) Dive(ctx context.Context, pricers []*pricing.Pricer, routes []*pricing.Route, archive *Archive) error {
	const roundsPerFix = 6
	// A penalty near the cost of a route keeps the duals in bounds while the rest has no cover yet.
	penalty := 1.0
	for _, r := range routes {
		penalty += 2 * math.Abs(r.Cost) / float64(len(routes))
	}
	m := master.New(in.net, lp.Exactly, penalty)
	m.Add(routes...)
	var fixed pricing.Set
	for rounds := roundsPerFix; ; rounds++ {
		if err := m.Solve(ctx, in.Epsilon()/2); err != nil {
			return err
		}
		in.Round(m)
		m.Thin(maxColumns)
		prices, known := m.Prices(m.Duals), len(m.Routes)
		prices.Closed = fixed
		for kind := 0; kind < len(pricers) && rounds < roundsPerFix; kind++ {
			found, err := pricers[kind].Price(ctx, prices.Duals, prices.Cutoffs[kind]-in.Epsilon(), pricing.Heuristic)
			if err != nil {
				return err
			}
			m.Add(found.Routes...)
			archive.Add(found.Routes...)
		}
		if len(m.Routes) > known {
			continue
		}
		var most master.Share
		for _, s := range m.Support() {
			if s.Value > most.Value && s.Set.And(fixed).Empty() {
				most = s
			}
		}
		if most.Route == nil {
			return nil
		}
		m.Require(master.Using(most.Route))
		m.LP.SetPenalty(m.LP.Rows()-1, in.typical+float64(in.net.Customers())*penalty)
		fixed, rounds = fixed.Or(most.Set), -1
	}
}
