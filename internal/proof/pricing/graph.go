package pricing

import (
	"cmp"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/proof/chain"
)

// direction says from which end of a route a labelling starts.
type direction int

const (
	forward direction = iota
	backward
)

func (d direction) along() network.Direction { return d == backward }

// Graph is a network laid out for labelling, with the working memory that its
// pricers share. It is not safe for concurrent use.
type Graph struct {
	Net *network.Network
	// Labels counts the labels that have been settled, and Work the steps of all labellings.
	Labels, Work int

	sites   int            // the depot and the customers
	nodes   []network.Node // by place, but for the depot
	places  []int          // by node
	nearest [][]int        // by customer: the others, nearest first
	workers int
	finders []*chain.Finder // by kind; those of a class share one

	maxLabels int
	labels    arena
	targets   []target // by place
	// base is the bounds from the first relaxation. Later ones take turns with upper.
	base   completionBounds
	upper  [2]completionBounds
	baseOf origin
	blank  []cell // by place: bounds nothing
}

// origin is the search that the base bounds over all stations came from.
type origin struct {
	pricer *Pricer
	duals  *Duals
}

// bytesPerLabel allows for a label, its copies in a front and in the bounds, and
// the spare room in their slices.
const bytesPerLabel = 512

// NewGraph lays out a network that has only the [Features]. Its searches keep within about this
// many bytes, and find the same on any number of workers. The error is [ErrTooLarge].
func NewGraph(net *network.Network, bytes int64, workers int) (*Graph, error) {
	if net.Customers() > MaxCustomers || net.Stations() > MaxStations {
		return nil, ErrTooLarge
	}
	classes := net.Classes()
	if bytes -= int64(len(classes)) * chain.Bytes(1+net.Customers()+net.Stations()); bytes <= 0 {
		return nil, ErrTooLarge
	}
	stations := network.Range(net.FirstStation, net.Len)
	slices.SortStableFunc(stations, func(a, b network.Node) int { return cmp.Compare(net.Price(a), net.Price(b)) })
	g := &Graph{
		Net: net, sites: 1 + net.Customers(), workers: workers, places: make([]int, net.Len),
		nodes:     slices.Concat([]network.Node{network.Nowhere}, network.Range(net.FirstCustomer, net.FirstStation), stations),
		maxLabels: int(min(bytes/bytesPerLabel, math.MaxInt32/2)),
	}
	g.finders = make([]*chain.Finder, len(net.Kinds))
	for _, class := range classes {
		finder := chain.NewFinder(class[0], g.nodes, workers)
		for _, k := range class {
			g.finders[k.Index] = finder
		}
	}
	g.base, g.upper = g.newBounds(), [2]completionBounds{g.newBounds(), g.newBounds()}
	g.blank = slices.Repeat([]cell{{least: math.Inf(-1)}}, len(g.nodes))
	g.targets, g.nearest = make([]target, len(g.nodes)), make([][]int, g.sites)
	for place, v := range g.nodes {
		g.places[v] = place
	}
	for c := 1; c < g.sites; c++ {
		apart := func(other int) float64 {
			return net.Distance(g.nodes[c], g.nodes[other]) + net.Distance(g.nodes[other], g.nodes[c])
		}
		g.nearest[c] = slices.SortedStableFunc(Below(g.sites).Minus(SetOf(0, c)).All(), func(a, b int) int { return cmp.Compare(apart(a), apart(b)) })
	}
	return g, nil
}

// weights returns what each site adds to the load by which labels are ordered,
// and its limit. Where the capacity cannot bind, the load counts customers.
func (g *Graph) weights(k *network.Kind) (weights []float64, limit float64) {
	weights = make([]float64, g.sites)
	total := 0.0
	for c := 1; c < g.sites; c++ {
		weights[c] = g.Net.Weight(g.nodes[c])
		total += weights[c]
	}
	limit = k.Limit[0] + network.Slack
	if total > limit {
		return weights, limit
	}
	for c := 1; c < g.sites; c++ {
		weights[c] = 1
	}
	return weights, float64(g.sites) - 0.5
}
