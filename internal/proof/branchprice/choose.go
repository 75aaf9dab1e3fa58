package branchprice

import (
	"context"
	"math"

	"github.com/vrpfss/vrpfss/internal/proof/lp"
	"github.com/vrpfss/vrpfss/internal/proof/master"
	"github.com/vrpfss/vrpfss/internal/proof/pricing"
)

// heuristicNodes bounds a search among the routes met so far.
const heuristicNodes = 30

// Choose looks for a better plan made of these routes, in a tree of at most so
// many nodes. It proves nothing, and may change the slice.
func (in *Incumbent) Choose(ctx context.Context, routes []*pricing.Route, maxNodes int) error {
	const bytes = 32 << 20
	t := Tree{Incumbent: in, Bytes: bytes}
	root := &node{Master: master.New(in.net, lp.Exactly, in.penalty()), bound: math.Inf(-1), list: routes, listed: true, depth: 4}
	return t.explore(ctx, root, maxNodes)
}

// Archive keeps the cheapest route met for each kind and set of customers, up to
// a limit. The zero value is empty.
type Archive struct {
	Routes []*pricing.Route

	at    map[archiveKey]int
	taken int // how many there were when last taken
}

type archiveKey struct {
	kind      int
	customers pricing.Set
}

// Add adds routes. A full archive starts again from its newer half.
func (a *Archive) Add(routes ...*pricing.Route) {
	const limit = 40_000
	if len(a.Routes) > limit {
		newer := a.Routes[limit/2:]
		*a = Archive{}
		a.Add(newer...)
	}
	if a.at == nil {
		a.at = make(map[archiveKey]int)
	}
	for _, r := range routes {
		key := archiveKey{r.Kind.Index, r.Set}
		if i, known := a.at[key]; !known {
			a.at[key], a.Routes = len(a.Routes), append(a.Routes, r)
		} else if r.Cost < a.Routes[i].Cost {
			a.Routes[i] = r
		}
	}
}

// due reports whether enough is new to make another search worth while.
func (a *Archive) due() bool { return len(a.Routes) > a.taken+a.taken/3 }

// take returns the routes that are most likely to be in a plan below the cutoff.
func (a *Archive) take(proof certificate, cutoff float64) []*pricing.Route {
	const most = 5000
	var found []scored
	for _, r := range a.Routes {
		valueCutoff := proof.valueCutoff(r.Kind.Index, cutoff)
		if value := proof.Value(r, valueCutoff); value < valueCutoff {
			found = append(found, scored{r, value - proof.Cutoffs[r.Kind.Index]})
		}
	}
	a.taken = len(a.Routes)
	return lowest(found, most)
}
