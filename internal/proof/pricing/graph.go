package pricing

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/network"
)

// direction says from which end of a route a labelling starts.
type direction int

const (
	forward direction = iota
	backward
)

// Graph is a network laid out for labelling, with the working memory that its
// pricers share. It is not safe for concurrent use.
type Graph struct {
	Net *network.Network
	// Labels counts the labels that have been extended, as a measure of work.
	Labels int

	sites     int            // the depot and the customers
	nodes     []network.Node // by place
	places    []int          // by node
	distances [2][][]float64 // by direction
	// shortcut says, by direction, whether going from one place through a
	// station is the shorter way to anywhere. It is nil on a metric network.
	shortcut [2][][]bool
	// shortest is the distances by way of any stations.
	shortest [2][][]float64
	nearest  [][]int // by customer: the others, nearest first

	maxLabels int
	labels    arena
	fronts    []front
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

// NewGraph lays out a network that uses no fleet rule. Its searches keep within
// about this many bytes. The error is the context's, or [ErrTooLarge].
func NewGraph(ctx context.Context, net *network.Network, bytes int64) (*Graph, error) {
	if net.Customers() > MaxCustomers || net.Stations() > MaxStations {
		return nil, ErrTooLarge
	}
	stations := network.Range(net.FirstStation, net.Len)
	slices.SortStableFunc(stations, func(a, b network.Node) int { return cmp.Compare(net.Price(a), net.Price(b)) })
	g := &Graph{
		Net: net, sites: 1 + net.Customers(), places: make([]int, net.Len),
		nodes:     slices.Concat([]network.Node{net.Kinds[0].From}, network.Range(net.FirstCustomer, net.FirstStation), stations),
		maxLabels: int(min(bytes/bytesPerLabel, math.MaxInt32/2)),
	}
	g.base, g.upper = g.newBounds(), [2]completionBounds{g.newBounds(), g.newBounds()}
	g.blank = slices.Repeat([]cell{{least: math.Inf(-1)}}, len(g.nodes))
	for dir, along := range [...]network.Direction{forward: network.Outward, backward: network.Inward} {
		for u, from := range g.nodes {
			row := make([]float64, len(g.nodes))
			for v, to := range g.nodes {
				row[v] = net.Along(along, from, to)
			}
			g.places[from], g.distances[dir] = u, append(g.distances[dir], row)
		}
		for u := 0; u < len(g.nodes) && !net.Metric; u++ {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			g.shortcut[dir] = append(g.shortcut[dir], shortcuts(g.distances[dir], u, g.sites))
		}
		if err := g.findShortest(ctx, direction(dir)); err != nil {
			return nil, err
		}
	}
	g.nearest = make([][]int, g.sites)
	for c := 1; c < g.sites; c++ {
		out, in := g.distances[forward][c], g.distances[backward][c]
		g.nearest[c] = slices.SortedStableFunc(Below(g.sites).Minus(SetOf(0, c)).All(), func(a, b int) int {
			return cmp.Compare(out[a]+in[a], out[b]+in[b])
		})
	}
	return g, nil
}

func (g *Graph) findShortest(ctx context.Context, dir direction) error {
	d := make([][]float64, len(g.nodes))
	for u := range d {
		d[u] = slices.Clone(g.distances[dir][u])
	}
	for s := g.sites; s < len(d) && !g.Net.Metric; s++ {
		if err := ctx.Err(); err != nil {
			return err
		}
		for _, row := range d {
			for v, onward := range d[s] {
				if through := row[s] + onward; through < row[v] {
					row[v] = through
				}
			}
		}
	}
	g.shortest[dir] = d
	return nil
}

func shortcuts(distances [][]float64, from, firstStation int) []bool {
	direct, found := distances[from], make([]bool, len(distances))
	for s := firstStation; s < len(distances); s++ {
		for to, onward := range distances[s] {
			if direct[s]+onward < direct[to] {
				found[s] = true
				break
			}
		}
	}
	return found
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
