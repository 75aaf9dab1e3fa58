package branchprice

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/proof/master"
	"github.com/vrpfss/vrpfss/internal/proof/pricing"
)

// Enumeration is some routes, for another solver to choose among.
type Enumeration struct {
	// Routes make, for every plan that costs less than Covers, one that is no dearer.
	Routes []*pricing.Route
	Covers float64
	// Cuts hold for every plan.
	Cuts []master.Constraint
}

// fewRoutes is a list that is not worth shortening by more cuts before it is handed on.
const fewRoutes = 2000

// Enumerate is [Tree.Prove] with the branching left to solve, which reports whether to go on. It raises
// the root's bound and, if a gap is left to the incumbent, lists the routes that could close it. If those
// are too many, it lists for a part of the gap, and then for more and more of it.
//
// The error is as for Prove, or the one that solve returns.
func (t *Tree) Enumerate(ctx context.Context, g *pricing.Graph, solve func(Enumeration) (bool, error)) error {
	root := t.newRoot(g)
	t.open, t.abandoned, t.enough = []*node{root}, math.Inf(1), fewRoutes
	proof, _, err := t.raise(ctx, root)
	if err != nil || t.closed(root) || !t.Found() {
		return err
	}
	root.Prune(math.Inf(1), true)
	cuts := slices.Clone(root.Constraints)
	for i, c := range cuts {
		cuts[i] = c.Unforgetting()
	}
	if root.listed {
		_, err := solve(Enumeration{root.list, t.cutoff(), cuts})
		return err
	}
	const steps = 6
	for step := 1; step <= steps && !math.IsInf(proof.bound, -1); step++ {
		covers := t.cutoff() - (t.cutoff()-proof.bound)*float64(steps-step)/steps
		routes, err := t.list(ctx, proof, covers, math.MaxInt/2)
		if err != nil {
			return err
		}
		if more, err := solve(Enumeration{routes, covers, cuts}); err != nil || !more {
			return errors.Join(err, ctx.Err())
		}
	}
	return nil
}
