package pricing

import (
	"slices"

	refuelling "github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/label/fuel"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/proof/chain"
)

// Pricer finds routes for one kind of vehicle. Its ng-sets grow from one search
// to the next.
type Pricer struct {
	*Graph
	// Peak is the most labels in any bounded labelling of the last search for a proof.
	Peak int

	kind     *network.Kind
	tariff   fuel.Tariff
	labeller *refuelling.Labeller
	weights  []float64
	limit    float64

	allowed Set // the sites that the kind may visit

	chains *chain.Finder
	grown  []Set // by site: the ng-sets
	// baseNeighbours is how many each customer remembers in the first relaxation.
	baseNeighbours int
	stations       []int // all of them
	favourite      []int // those on routes so far
	// heuristicFailed is true once a heuristic labelling over all stations has failed.
	heuristicFailed bool
}

const (
	// firstNeighbours is how many each customer remembers at first.
	firstNeighbours = 5
	// Up to fewCustomers, there are fewer sets of them than ways to circle among them.
	fewCustomers = 12
)

// Pricer returns a pricer for a kind.
func (g *Graph) Pricer(k *network.Kind) *Pricer {
	p := &Pricer{Graph: g, kind: k, baseNeighbours: 1, tariff: fuel.NewTariff(k), labeller: refuelling.New(g.Net)}
	p.weights, p.limit = g.weights(k)
	p.chains, p.grown = g.finders[k.Index], p.leastMemory().recalls
	neighbours := firstNeighbours
	if g.Net.Customers() <= fewCustomers {
		neighbours = fewCustomers
	}
	for c := 1; c < g.sites; c++ {
		p.grown[c] = p.grown[c].Or(p.neighbours(c, neighbours))
	}
	for s := g.sites; s < len(g.nodes); s++ {
		p.stations = append(p.stations, s)
	}
	p.allowed = SetOf(0)
	for c := 1; c < g.sites; c++ {
		if g.Net.Allows(k, g.nodes[c]) {
			p.allowed = p.allowed.With(c)
		}
	}
	return p
}

// Favour lets heuristic pricing use a route's stations.
func (p *Pricer) Favour(r *Route) {
	for _, v := range r.Nodes {
		if at, known := slices.BinarySearch(p.favourite, p.places[v]); !known && p.Net.IsStation(v) {
			p.favourite = slices.Insert(p.favourite, at, p.places[v])
		}
	}
}
