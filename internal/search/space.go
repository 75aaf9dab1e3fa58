package search

import (
	"context"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/plan"
	"github.com/vrpfss/vrpfss/internal/stops"
)

// neighbourhood is how many of its nearest customers each customer knows.
const neighbourhood = 80

// space is what the search works out once about a problem. It is immutable.
type space struct {
	guide
	kinds []kind
	// customers holds those that some vehicle may be able to serve.
	customers []node
	// forgone is what the others add to every plan's score.
	forgone score

	// By site.
	neighbours [][]node  // nearest first, starting with the customer itself
	remoteness []float64 // the distance from the nearest start
	absence    []float64 // the cost of leaving the customer out
	required   []bool
	// leaning tilts the absence of required customers by their weight. If the fleet
	// is too small it is best to leave out the heaviest, so that fewest are left.
	// If not, the lightest, which are the easiest to fit in later.
	leaning []float64

	// unit is the mean demand in each dimension, in which overload is measured.
	unit []float64
	// stride is the typical cost of driving to a neighbour, which sets the temperature.
	stride float64
	// failure is a cost that outweighs any saving.
	failure float64
	// priced is true if stations or range matter to any kind.
	priced bool
	// rugged is true if prices differ so much that distance says little about cost.
	rugged bool
	// exact is true if the problem is so small that all routes are priced exactly.
	exact bool
}

// kind is a kind of vehicle, with the rates by which its routes are estimated.
type kind struct {
	*network.Kind
	chart *stops.Chart

	perDistance float64
	perHaul     float64 // per unit of distance and of weight
	able        []bool  // by site: nothing proves that it cannot serve the customer
	// clocked is true if its routes keep their spans.
	clocked bool
	// plain is true if an estimate is the route's true cost.
	plain bool
}

func newSpace(ctx context.Context, atlas *stops.Atlas) (*space, error) {
	net := atlas.Net
	g, err := newGuide(ctx, net)
	if err != nil {
		return nil, err
	}
	s := &space{guide: g, kinds: make([]kind, len(net.Kinds)), exact: net.Customers() <= 8 && net.Stations() <= 12}
	for i := range net.Kinds {
		if s.kinds[i], err = s.newKind(ctx, atlas, &net.Kinds[i]); err != nil {
			return nil, err
		}
		k := &s.kinds[i]
		s.priced = s.priced || !k.plain
		s.rugged = s.rugged || k.chart.Spread*k.Consumption > k.chart.Rate(k.chart.Going)
	}
	for c := net.FirstCustomer; c < net.FirstStation; c++ {
		if slices.ContainsFunc(s.kinds, func(k kind) bool { return k.able[c] }) {
			s.customers = append(s.customers, c)
		} else if skip := net.SkipCost(c); math.IsInf(skip, 1) {
			s.forgone.missing++
		} else {
			s.forgone.cost += skip
		}
	}
	if err := s.findNeighbours(ctx); err != nil {
		return nil, err
	}
	s.calibrate()
	return s, nil
}

func (s *space) newKind(ctx context.Context, atlas *stops.Atlas, of *network.Kind) (kind, error) {
	chart, err := atlas.Chart(ctx, of)
	if err != nil {
		return kind{}, err
	}
	k := kind{
		Kind: of, chart: chart,
		perDistance: of.CostPerDistance + of.Consumption*chart.Going,
		perHaul:     of.LoadConsumption * chart.Going,
		able:        make([]bool, s.sites),
		clocked:     of.Timed || of.CostPerTime > 0,
	}
	k.plain = chart.Idle && !s.gaps && of.Burn(1) == 0 && of.Initial >= of.Final && k.perDistance > 0
	if k.perDistance == 0 {
		k.perDistance = 1e-6 // free or not, short routes are likelier to be drivable
	}
	for c := s.net.FirstCustomer; c < s.net.FirstStation; c++ {
		if err := ctx.Err(); err != nil {
			return kind{}, err
		}
		k.able[c] = s.net.Allows(of, c) && !plan.Screen(chart, c).Proved
	}
	return k, nil
}

func (s *space) findNeighbours(ctx context.Context) error {
	s.neighbours = make([][]node, s.sites)
	index := s.net.Index(s.customers)
	for _, c := range s.customers {
		if err := ctx.Err(); err != nil {
			return err
		}
		others := slices.DeleteFunc(index.Nearest(network.Outward, c, neighbourhood), func(v node) bool { return v == c })
		s.neighbours[c] = slices.Insert(others, 0, c)
	}
	return nil
}
