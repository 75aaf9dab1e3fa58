// Package network is a problem in indexed form: numbers in place of IDs, and
// every default resolved. It is immutable once built, so solvers share it
// between goroutines.
package network

import (
	"cmp"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/schedule"
	"github.com/vrpfss/vrpfss/internal/segment"
)

// Node numbers something to visit: [Nowhere], then depots, then customers, then
// stations. Depots, customers and Nowhere are together called sites.
type Node int32

// Nowhere is where an open route ends. It is at no distance from any place.
const Nowhere Node = 0

// Slack is how far solvers let fuel, load and time pass a limit.
const Slack = segment.Slack

// Network is a valid problem, indexed.
type Network struct {
	Problem *vrpfss.Problem
	Kinds   []Kind

	// Customers are the nodes from FirstCustomer up to FirstStation, and
	// stations those from FirstStation up to Len.
	FirstCustomer, FirstStation, Len Node

	// Dimensions is how many dimensions every demand and capacity has: one or more.
	Dimensions int
	// Metric is true if no path through a third place can be shorter or quicker
	// than the direct one.
	Metric bool
	// Symmetric is true if every road is known to be the same both ways.
	Symmetric bool

	// Slowness multiplies the problem's driving times. It is 1 but in a kind's Roads.
	Slowness float64
	// Epoch is a time before which no customer can be served.
	Epoch float64

	// StationsClose is true if any station is not always open.
	StationsClose bool

	supply
	goods
	times    []segment.Time      // by node
	openings []*schedule.Opening // by node, or nil if there are none
	allowed  [][]int             // by site: the kinds that may serve it, in order, or nil for all
	travel
}

// New indexes a problem that has passed validation.
func New(p *vrpfss.Problem) *Network {
	n := &Network{Problem: p, Dimensions: 1, Slowness: 1}
	n.Epoch = epoch(p)
	n.FirstCustomer = Node(1 + len(p.Depots))
	n.FirstStation = n.FirstCustomer + Node(len(p.Customers))
	n.Len = n.FirstStation + Node(len(p.Stations))
	for _, c := range p.Customers {
		n.Dimensions = max(n.Dimensions, len(c.Demand), len(c.Pickup))
	}
	for _, v := range p.Vehicles {
		n.Dimensions = max(n.Dimensions, len(v.Collected))
	}
	n.times = slices.Repeat([]segment.Time{segment.Anytime(0)}, int(n.Len))
	n.allowed = make([][]int, n.FirstStation)

	kinds := make(map[string]int, len(p.Vehicles))
	for i, v := range p.Vehicles {
		kinds[v.ID] = i
	}
	for i, c := range p.Customers {
		node := n.FirstCustomer + Node(i)
		n.times[node].Duration = n.onClock(c.Service)
		if w := c.Window; w != nil {
			n.times[node].Earliest, n.times[node].Latest = max(0, w.Open), w.Close
		}
		for _, id := range c.Vehicles {
			n.allowed[node] = append(n.allowed[node], kinds[id])
		}
		slices.Sort(n.allowed[node])
	}
	for i, s := range p.Stations {
		n.times[n.FirstStation+Node(i)].Duration = n.onClock(s.Service)
	}
	n.Market = n.newMarket("")
	n.indexGoods()
	n.indexOpenings()
	n.indexKinds()
	n.indexDuties()
	n.indexTravel()
	n.indexRoads()
	return n
}

// Customers returns how many customers there are.
func (n *Network) Customers() int { return int(n.FirstStation - n.FirstCustomer) }

// Stations returns how many stations there are.
func (n *Network) Stations() int { return int(n.Len - n.FirstStation) }

// IsDepot reports whether the node is a depot or Nowhere.
func (n *Network) IsDepot(v Node) bool { return v < n.FirstCustomer }

// IsCustomer reports whether the node is a customer.
func (n *Network) IsCustomer(v Node) bool { return v >= n.FirstCustomer && v < n.FirstStation }

// IsStation reports whether the node is a station.
func (n *Network) IsStation(v Node) bool { return v >= n.FirstStation }

// Customer returns the customer at a node.
func (n *Network) Customer(v Node) *vrpfss.Customer { return &n.Problem.Customers[v-n.FirstCustomer] }

// SkipCost returns the cost of leaving a customer out: +Inf if it is required.
func (n *Network) SkipCost(customer Node) float64 {
	if n.Required(customer) {
		return math.Inf(1)
	}
	return *n.Customer(customer).SkipCost
}

// Required reports whether a customer has to be served, if only for the other end of
// its shipment.
func (n *Network) Required(customer Node) bool {
	other := n.Partner(customer)
	return n.Customer(customer).SkipCost == nil || (other != Nowhere && n.Customer(other).SkipCost == nil)
}

// Allows reports whether a kind of vehicle may serve a customer.
func (n *Network) Allows(k *Kind, customer Node) bool {
	_, listed := slices.BinarySearch(n.allowed[customer], k.listed())
	return listed || n.allowed[customer] == nil
}

// Time returns the duration segment of a visit to a customer or a station. That of a
// depot depends on the path: see [Network.Visits].
func (n *Network) Time(v Node) segment.Time { return n.times[v] }

// Service returns the time spent at the node.
func (n *Network) Service(v Node) float64 { return n.times[v].Duration }

// Place is what a depot, a customer and a station have in common.
type Place struct {
	Type     vrpfss.StopType
	ID, Name string
	At       vrpfss.Position
}

// Place describes any node but Nowhere.
func (n *Network) Place(v Node) Place {
	switch {
	case n.IsStation(v):
		s := n.Station(v)
		return Place{vrpfss.StationStop, s.ID, s.Name, s.At}
	case n.IsCustomer(v):
		c := n.Customer(v)
		return Place{vrpfss.CustomerStop, c.ID, c.Name, c.At}
	default:
		d := &n.Problem.Depots[v-1]
		return Place{vrpfss.DepotStop, d.ID, d.Name, d.At}
	}
}

// Range returns the nodes from first up to, but not including, end.
func Range(first, end Node) []Node {
	nodes := make([]Node, end-first)
	for i := range nodes {
		nodes[i] = first + Node(i)
	}
	return nodes
}

func valueOr[T any](x *T, absent T) T { return *cmp.Or(x, &absent) }
