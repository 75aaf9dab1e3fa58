package network

import (
	"slices"

	"github.com/vrpfss/vrpfss"
)

// Path is a route as solvers hold it.
type Path struct {
	Kind *Kind
	// Nodes runs from Kind.From to Kind.To, through customers and stations.
	Nodes []Node
	// Buy is the fuel bought at each node.
	Buy []float64
	// Cost is the route's whole cost.
	Cost float64
}

// Sites returns a path's nodes without the stations.
func (n *Network) Sites(nodes []Node) []Node {
	return slices.DeleteFunc(slices.Clone(nodes), n.IsStation)
}

// Load returns the sum of the nodes' demands.
func (n *Network) Load(nodes []Node) []float64 {
	load := make([]float64, n.Dimensions)
	for _, v := range nodes {
		if n.IsCustomer(v) {
			for d, x := range n.Demand(v) {
				load[d] += x
			}
		}
	}
	return load
}

// Schedule returns the span of a whole route, whose Earliest is the first
// departure that avoids needless waiting. It reports whether the route keeps
// its windows, its shift and its longest duration.
func (n *Network) Schedule(k *Kind, nodes []Node) (Span, bool) {
	span, kept := k.Hours, true
	for i := 1; i < len(nodes); i++ {
		a, b := nodes[i-1], nodes[i]
		var ok bool
		span, ok = span.Then(n.Duration(a, b, n.Distance(a, b)), n.Visit(b))
		kept = kept && ok
	}
	span, ok := span.Then(0, k.Hours)
	return span, kept && ok && span.Duration <= k.Longest+Slack
}

// Repeated returns the indices of the first two visits to a station that the
// nodes visit more than once. It reports whether there is one.
func (n *Network) Repeated(nodes []Node) (first, second int, found bool) {
	for j, v := range nodes {
		if n.IsStation(v) {
			if i := slices.Index(nodes[:j], v); i >= 0 {
				return i, j, true
			}
		}
	}
	return 0, 0, false
}

// Names finds nodes and kinds by their IDs.
type Names struct {
	nodes map[name]Node
	kinds map[string]*Kind
}

type name struct {
	kind vrpfss.StopType
	id   string
}

// Names builds the look-up tables, in linear time.
func (n *Network) Names() Names {
	names := Names{make(map[name]Node, n.Len), make(map[string]*Kind, len(n.Kinds))}
	for v := Node(1); v < n.Len; v++ {
		p := n.Place(v)
		names.nodes[name{p.Type, p.ID}] = v
	}
	for i := range n.Kinds {
		names.kinds[n.Kinds[i].ID] = &n.Kinds[i]
	}
	return names
}

// Node returns the node of a place, and reports whether there is one.
func (n Names) Node(kind vrpfss.StopType, id string) (Node, bool) {
	v, ok := n.nodes[name{kind, id}]
	return v, ok
}

// Kind returns the kind of vehicle with this ID, or nil.
func (n Names) Kind(id string) *Kind { return n.kinds[id] }
