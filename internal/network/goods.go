package network

import (
	"iter"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/segment"
)

// goods is what is loaded and unloaded at each site, and when it is ready.
type goods struct {
	// By site, and then by dimension. Collected goods are for the next depot, and shipped
	// is the change in the shipments on board. Both are nil if nobody has a pickup.
	demands, collected, shipped []float64

	// By site: the other end of its shipment, and its release. Each is nil if there are none.
	partners []Node
	releases []float64
	// reloading is, by depot, the time that a reload takes.
	reloading []float64
}

func (n *Network) indexGoods() {
	p, sites := n.Problem, int(n.FirstStation)
	n.reloading, n.demands = make([]float64, n.FirstCustomer), make([]float64, sites*n.Dimensions)
	for i, d := range p.Depots {
		n.reloading[1+i] = n.onClock(d.Service)
	}
	var nodes map[string]Node
	if n.Uses(Shipments) {
		n.partners, nodes = make([]Node, sites), make(map[string]Node, n.Customers())
		for v := n.FirstCustomer; v < n.FirstStation; v++ {
			nodes[n.Customer(v).ID] = v
		}
	}
	if n.Uses(Pickups) || n.partners != nil {
		n.collected, n.shipped = make([]float64, len(n.demands)), make([]float64, len(n.demands))
	}
	if n.Uses(Releases) {
		n.releases = make([]float64, sites)
	}
	for v := n.FirstCustomer; v < n.FirstStation; v++ {
		c, row := n.Customer(v), int(v)*n.Dimensions
		copy(n.Demand(v), c.Demand)
		if n.releases != nil {
			n.releases[v] = c.Release
		}
		if to := nodes[c.DeliverTo]; to != Nowhere {
			n.partners[v], n.partners[to] = to, v
			for dim, x := range c.Pickup {
				n.shipped[row+dim], n.shipped[int(to)*n.Dimensions+dim] = x, -x
			}
		} else if n.collected != nil {
			copy(n.collected[row:], c.Pickup)
		}
	}
}

// Demand returns a site's demand, in all dimensions.
func (n *Network) Demand(site Node) []float64 {
	return n.demands[int(site)*n.Dimensions:][:n.Dimensions]
}

// Demands returns the sum of some sites' demands, in one dimension.
func (n *Network) Demands(sites []Node, dim int) (sum float64) {
	for _, v := range sites {
		sum += n.demands[int(v)*n.Dimensions+dim]
	}
	return sum
}

// Load returns the load segment of a visit to a customer or a station, in one dimension.
func (n *Network) Load(v Node, dim int) segment.Load {
	i := int(v)*n.Dimensions + dim
	switch {
	case i >= len(n.demands):
		return segment.Load{}
	case n.shipped == nil:
		return segment.Delivery(n.demands[i])
	}
	return segment.Visit(n.demands[i], n.collected[i]+n.shipped[i])
}

// Collected returns what a node hands over for the next depot, in one dimension.
func (n *Network) Collected(v Node, dim int) float64 { return at(n.collected, int(v)*n.Dimensions+dim) }

// Shipped returns by how much a visit to a node changes the shipments on board, in one dimension.
func (n *Network) Shipped(v Node, dim int) float64 { return at(n.shipped, int(v)*n.Dimensions+dim) }

// Weight returns the room that a node's goods take in the first dimension, which is the
// one that burns fuel. A shipment counts at its pickup.
func (n *Network) Weight(v Node) float64 { return n.Load(v, 0).Peak }

// Goods returns the sum of all demands and pickups, those on board too, in one dimension.
func (n *Network) Goods(dim int) (sum float64) {
	for v := n.FirstCustomer; v < n.FirstStation; v++ {
		sum += n.Demand(v)[dim] + n.Collected(v, dim) + max(0, n.Shipped(v, dim))
	}
	for _, k := range n.Kinds {
		sum += at(k.Collected, dim)
	}
	return sum
}

// Partner returns the other end of a node's shipment, or Nowhere.
func (n *Network) Partner(v Node) Node { return at(n.partners, int(v)) }

// Sends reports whether the node is the pickup of a shipment.
func (n *Network) Sends(v Node) bool { return n.Partner(v) != Nowhere && n.Customer(v).DeliverTo != "" }

// Request appends to dst[:0] the customers that are served together with one, in order:
// both ends of its shipment, or else itself.
func (n *Network) Request(dst []Node, customer Node) []Node {
	switch other := n.Partner(customer); {
	case other == Nowhere:
		return append(dst[:0], customer)
	case n.Sends(customer):
		return append(dst[:0], customer, other)
	default:
		return append(dst[:0], other, customer)
	}
}

// Release returns when a node's trip may begin at the earliest.
func (n *Network) Release(v Node) float64 { return at(n.releases, int(v)) }

// Reload returns the duration segment of a reload for goods that are released at some time.
func (n *Network) Reload(depot Node, release float64) segment.Time {
	return segment.Time{Duration: n.reloading[depot], Earliest: release, Latest: math.Inf(1)}
}

// Alone yields the orders in which a kind might serve a customer's request and no other:
// first with no reload, and then with one before either of its visits. Each is valid until
// the next, and has yet to be held to [Network.Fits].
func (n *Network) Alone(k *Kind, customer Node) iter.Seq[[]Node] {
	return func(yield func([]Node) bool) {
		request, options := n.Request(nil, customer), append([]Node{Nowhere}, k.Reloads...)
		var order []Node
		for _, first := range options {
			for _, second := range options[:1+(len(request)-1)*len(k.Reloads)] {
				order = append(append(order[:0], first, request[0], second), request[1:]...)
				order = slices.DeleteFunc(order, func(v Node) bool { return v == Nowhere })
				order = append(slices.Insert(order, 0, k.From), k.To)
				if !yield(order) {
					return
				}
			}
		}
	}
}

// at returns an element, or zero past the end.
func at[T any](list []T, i int) (x T) {
	if i < len(list) {
		return list[i]
	}
	return x
}
