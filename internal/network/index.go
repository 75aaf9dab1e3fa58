package network

import (
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/spatial"
)

// Index finds nodes near a place: by a tree where places have positions, and by
// looking at all of them where distances come from a matrix.
type Index struct {
	Nodes []Node

	net  *Network
	tree *spatial.Tree[Node] // nil under the matrix metric
}

// Index returns an index of the nodes, and keeps the slice.
func (n *Network) Index(nodes []Node) *Index {
	x := &Index{Nodes: nodes, net: n}
	if n.points != nil {
		items := make([]spatial.Item[Node], len(nodes))
		for i, v := range nodes {
			items[i] = spatial.Item[Node]{At: n.points[v], ID: v}
		}
		x.tree = spatial.NewTree(items)
	}
	return x
}

// Any reports whether a node passes the test. It may skip nodes that are farther
// than the distance from v, but need not: the test has to check that too.
func (x *Index) Any(v Node, distance float64, test func(Node) bool) bool {
	if x.tree == nil {
		return slices.ContainsFunc(x.Nodes, test)
	}
	return x.tree.Any(x.net.points[v], x.radius(distance), test)
}

// Between appends at least those nodes through which the way from a to b is no
// longer than the distance.
func (x *Index) Between(dst []Node, a, b Node, distance float64) []Node {
	if x.tree == nil {
		for _, v := range x.Nodes {
			// Most fail on a's row of the matrix, which is far quicker to read than b's column.
			if in := x.net.atLeast(a, v); in <= distance && in+x.net.atLeast(v, b) <= distance {
				dst = append(dst, v)
			}
		}
		return dst
	}
	p, q := x.net.points[a], x.net.points[b]
	middle := spatial.Point{(p[0] + q[0]) / 2, (p[1] + q[1]) / 2, (p[2] + q[2]) / 2}
	return x.tree.Within(dst, middle, x.radius(distance/2))
}

// radius returns the tree's radius that takes in every place within a distance.
func (x *Index) radius(distance float64) float64 {
	if x.net.rounded {
		distance += 0.5
	}
	return distance / x.net.scale * (1 + 1e-12)
}

// atLeast is a lower bound on [Network.Distance] that is cheap enough to inline.
func (n *Network) atLeast(a, b Node) float64 {
	if n.distances == nil || a == Nowhere || b == Nowhere {
		return 0
	}
	return n.distances[a-1][b-1]
}

// Direction says which way roads are driven.
type Direction bool

// The directions.
const (
	Outward Direction = false // from the place in question
	Inward  Direction = true  // to it
)

// Order returns the place in question and another in the order that they are driven.
func (dir Direction) Order(v, other Node) (from, to Node) {
	if dir == Inward {
		return other, v
	}
	return v, other
}

// Along returns the distance from v to other, or from other to v if inward.
func (n *Network) Along(dir Direction, v, other Node) float64 { return n.Distance(dir.Order(v, other)) }

// Nearest returns up to k nodes, nearest to v first.
func (x *Index) Nearest(dir Direction, v Node, k int) []Node {
	if x.tree != nil && x.net.durations == nil {
		return x.tree.Nearest(x.net.points[v], k)
	}
	nodes, gaps := make([]Node, 0, k+1), make([]float64, 0, k+1)
	for _, u := range x.Nodes {
		if len(gaps) == k && x.net.atLeast(dir.Order(v, u)) >= gaps[k-1] {
			continue
		}
		gap := x.net.Along(dir, v, u)
		if math.IsInf(gap, 1) || (len(gaps) == k && gap >= gaps[k-1]) {
			continue
		}
		i, _ := slices.BinarySearch(gaps, gap)
		size := min(len(gaps)+1, k)
		nodes, gaps = slices.Insert(nodes, i, u)[:size], slices.Insert(gaps, i, gap)[:size]
	}
	return nodes
}
