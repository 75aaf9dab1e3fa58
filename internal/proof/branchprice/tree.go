// Package branchprice proves plans optimal, and problems infeasible, by branch,
// cut and price.
//
// A node's routes come from labelling until its gap is so small that all those
// that could improve the plan can be listed. From then on they come from the list.
//
// No bound is read off a linear program. Each is a Lagrangian bound, worked out
// from some duals and a finished search for the least value of a route. So a
// fault of rounding in the simplex method can weaken a bound, but not falsify it.
package branchprice

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/proof/lp"
	"github.com/vrpfss/vrpfss/internal/proof/master"
	"github.com/vrpfss/vrpfss/internal/proof/pricing"
)

// ErrIterations means that the iteration limit was reached.
var ErrIterations = errors.New("iteration limit")

// Tree is a search for a proof.
type Tree struct {
	*Incumbent
	// Bytes bounds the nodes that wait, and the lists of routes.
	Bytes int64
	// MaxIterations, if positive, bounds the solves of a master problem.
	MaxIterations int
	// Report, if not nil, is called after each of them.
	Report func()

	Iterations, Nodes int

	graph   *pricing.Graph
	listing int               // how much of its work was for lists
	pricers []*pricing.Pricer // by kind
	archive Archive
	open    []*node // the last is the newest, and includes the one in hand
	// abandoned is the least bound of the nodes that rounding left undecided.
	abandoned float64
	// enough is the length of a list that gets no more cuts.
	enough int
}

// node is the plans that keep some branches.
type node struct {
	*master.Master
	bound float64
	// list, if listed, has the routes of a plan as good as any in the node that
	// beats the incumbent.
	list   []*pricing.Route
	listed bool
	// failed is the last attempt to list its routes, or an ancestor's.
	failed attempt
	// provisional is true while cuts may still be added. Until then, and while the
	// gap is too wide to list, a bound is not worth labelling over all stations.
	provisional bool
	// uncutAbove, if positive, is the gap above which subset rows were not worth it.
	uncutAbove float64
	depth      int
}

// Bound returns the least that a plan cheaper than the incumbent can cost: −Inf
// if nothing is known, and +Inf if there is no such plan.
func (t *Tree) Bound() float64 {
	bound := t.abandoned
	for _, n := range t.open {
		bound = min(bound, n.bound)
	}
	return bound
}

// Prove searches until the tree is exhausted. Otherwise the error is the
// context's, [ErrIterations] or [pricing.ErrTooLarge], and Bound still holds.
func (t *Tree) Prove(ctx context.Context, g *pricing.Graph) error {
	return t.explore(ctx, t.newRoot(g), math.MaxInt)
}

func (t *Tree) newRoot(g *pricing.Graph) *node {
	root := &node{Master: master.New(t.net, lp.Exactly, t.penalty()), bound: Floor(t.net)}
	t.graph = g
	for i := range t.net.Kinds {
		t.pricers = append(t.pricers, g.Pricer(&t.net.Kinds[i]))
	}
	for _, path := range t.Paths {
		r := pricing.NewRoute(t.net, path)
		t.pricers[r.Kind.Index].Favour(r)
		t.archive.Add(r)
		root.Add(r)
	}
	return root
}

// penalty is where the cost of breaking a row starts. A low one steadies the duals.
func (in *Incumbent) penalty() float64 {
	if !in.Found() {
		return in.typical
	}
	penalty := 1 - Floor(in.net) // or a route that pays for itself would make the master unbounded
	for _, p := range in.Paths {
		penalty += math.Abs(p.Cost)
	}
	return penalty
}

func (t *Tree) explore(ctx context.Context, root *node, maxNodes int) error {
	t.open, t.abandoned = []*node{root}, math.Inf(1)
	for ; t.Nodes < maxNodes; t.Nodes++ {
		t.open = slices.DeleteFunc(t.open, t.closed)
		if len(t.open) == 0 {
			break
		}
		n := t.next()
		children, err := t.solve(ctx, n)
		if err != nil && !errors.Is(err, lp.ErrStalled) {
			return err
		}
		if children == nil && !t.closed(n) {
			t.abandoned = min(t.abandoned, n.bound)
		}
		t.open = append(slices.DeleteFunc(t.open, func(other *node) bool { return other == n }), children...)
	}
	return nil
}

func (t *Tree) closed(n *node) bool { return t.Proves(n.bound) }

// next returns the node with the least bound. Listed nodes go first, so that only
// one list is alive. With no plan yet, or short of memory, it goes deep instead.
func (t *Tree) next() *node {
	const bytesPerColumn = 400
	newest := t.open[len(t.open)-1]
	best, bytes := newest, 0
	for _, n := range slices.Backward(t.open) {
		bytes += 8*len(n.list) + bytesPerColumn*len(n.Routes)
		if n.listed == newest.listed && n.bound < best.bound {
			best = n
		}
	}
	if !t.Found() || int64(bytes) > t.Bytes/2 {
		return newest
	}
	return best
}

// branch returns a node's children, or nil if rounding leaves nothing to branch on.
func (t *Tree) branch(ctx context.Context, n *node) ([]*node, error) {
	n.Prune(t.cutoff()-n.Objective, true)
	n.Thin(keptColumns)
	sides, found := n.Branch(ctx, n.listed, max(4, 16-2*n.depth))
	if err := ctx.Err(); err != nil || !found {
		return nil, err
	}
	n.LP.Shelve()
	var children []*node
	for _, side := range sides {
		child := &node{Master: n.Clone(), bound: n.bound, listed: n.listed, failed: n.failed, uncutAbove: n.uncutAbove, depth: n.depth + 1}
		child.Require(side)
		for _, r := range n.list {
			if side.Admits(r) {
				child.list = append(child.list, r)
			}
		}
		children = append(children, child)
	}
	return children, nil
}
