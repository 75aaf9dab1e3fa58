package formulation

import (
	"slices"

	"github.com/vrpfss/vrpfss/internal/mip/linear"
	"github.com/vrpfss/vrpfss/internal/network"
)

// Ban is a part of a route that is in no plan, but that a model let through by
// rounding or by its solver's tolerance. Ruling it out keeps every proof valid.
type Ban struct {
	kind *network.Kind
	// One of these is set: customers that are too heavy together, or a stretch
	// from the depot or a station, through customers, that takes too much fuel.
	customers, stretch []network.Node
}

// Inspect holds a tour to the problem's own figures. It reports whether it
// breaks the rules of load or fuel, and if so where.
func Inspect(net *network.Network, k *network.Kind, nodes []network.Node) (Ban, bool) {
	if !net.Holds(k, nodes) {
		return Ban{kind: k, customers: net.Sites(nodes[1 : len(nodes)-1])}, true
	}
	level, filled := k.Initial, 0
	for i := 1; i < len(nodes); i++ {
		level -= net.Distance(nodes[i-1], nodes[i]) * k.Consumption
		if i == len(nodes)-1 {
			level -= k.Final
		}
		if level < -network.Slack {
			return Ban{kind: k, stretch: nodes[filled : i+1]}, true
		}
		if net.IsStation(nodes[i]) {
			level, filled = k.Room, i
		}
	}
	return Ban{}, false
}

// Forbid rules out the bans, for every vehicle of their kinds.
func (f *Fleet) Forbid(bans []Ban) {
	for i, b := range bans {
		for _, r := range f.Routes {
			if r.Kind == b.kind {
				r.forbid(linear.Named("ban", r.k, i), b)
			}
		}
	}
}

// forbid can count a stretch's arcs, through whichever copies, because each
// touches a customer or the depot and so is driven once at most. An arc between
// stations that is too long is not in the graph.
func (r *Route) forbid(name linear.Name, b Ban) {
	var terms []linear.Term
	parts := len(b.customers)
	for _, c := range b.customers {
		terms = append(terms, r.Serves(c).Times(1))
	}
	for i := 1; i < len(b.stretch); i++ {
		parts++
		step := b.stretch[i-1 : i+1]
		for j, a := range r.Arcs {
			if slices.Equal(step, []network.Node{r.Vertices[a.From].Node, r.Vertices[a.To].Node}) {
				terms = append(terms, r.drive[j].Times(1))
			}
		}
	}
	r.m.Require(name, linear.AtMost, float64(parts-1), terms...)
}
