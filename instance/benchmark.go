package instance

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss"
)

// maxComputedSide bounds a matrix that is worked out from coordinates, which a
// small file could otherwise make huge. This one takes 200 MB.
const maxComputedSide = 5000

// benchmark is what the formats of the literature have in common:
// numbered nodes, vehicles, and distance as the cost.
type benchmark struct {
	name        string
	nodes       []benchmarkNode
	vehicle     vrpfss.Vehicle     // a Count of zero means as many as needed
	perDistance *float64           // its cost of distance, or nil for 1
	fleet       []benchmarkVehicle // how each differs from that, if the file lists them
	custom      Rounding           // what the format's published costs use
	speed       float64            // zero for 1

	notes, unmodelled []vrpfss.Fault

	// weight is the distance between two nodes. Nil means a straight line.
	weight   func(from, to int) float64
	explicit bool // weight looks up a matrix in the file
}

type benchmarkNode struct {
	vrpfss.Customer
	role nodeRole
	rate *vrpfss.FillRate // of a station
}

func (n *benchmarkNode) hasGoods() bool {
	return n.Release > 0 || slices.ContainsFunc(slices.Concat(n.Demand, n.Pickup), func(x float64) bool { return x > 0 })
}

// nodeRole is in the order that a problem's matrices have.
type nodeRole int8

const (
	depotNode nodeRole = iota - 1
	customerNode
	stationNode
)

func (b *benchmark) problem(rounding Rounding) (*vrpfss.Problem, error) {
	p := &vrpfss.Problem{Name: b.name}
	for _, n := range b.nodes {
		switch n.role {
		case customerNode:
			p.Customers = append(p.Customers, n.Customer)
		case stationNode:
			p.Stations = append(p.Stations, vrpfss.Station{ID: n.ID, At: n.At, Service: n.Service, FillRate: n.rate, Opening: n.Opening})
		case depotNode:
			if n.Service > 0 || n.hasGoods() {
				return nil, fmt.Errorf("node %s is a depot, but has a demand or a service time", n.ID)
			}
			if n.SkipCost != nil {
				return nil, fmt.Errorf("node %s is a depot, but has a prize", n.ID)
			}
			p.Depots = append(p.Depots, vrpfss.Depot{ID: n.ID, At: n.At})
		}
	}
	kinds := b.depotKinds
	if b.fleet != nil {
		kinds = b.listedKinds
	}
	if err := kinds(p); err != nil {
		return nil, err
	}
	var err error
	p.Travel, err = b.travel(cmp.Or(rounding, b.custom))
	p.Travel.Speed = b.speed
	return p, err
}

// rankByVehicles prices a vehicle far above any route's distance, so that the fewest come first.
func (b *benchmark) rankByVehicles(longest float64) {
	b.vehicle.FixedCost = min(math.Pow(10, math.Ceil(math.Log10(10*max(1, longest)))), vrpfss.MaxMagnitude)
}

// depotKinds gives a problem a kind of vehicle at each depot.
func (b *benchmark) depotKinds(p *vrpfss.Problem) error {
	for _, n := range b.nodes {
		if n.role == depotNode {
			p.Vehicles = append(p.Vehicles, b.vehicleAt(n))
		}
	}
	if len(p.Vehicles) == 1 {
		p.Vehicles[0].ID, p.Vehicles[0].Start = "truck", ""
	} else if b.vehicle.Count > 0 {
		return errors.New("there are several depots, and the file does not say how many of its VEHICLES each has")
	}
	return nil
}

func (b *benchmark) vehicleAt(depot benchmarkNode) vrpfss.Vehicle {
	v := b.vehicle
	v.ID, v.Start, v.Shift = "truck-"+depot.ID, depot.ID, depot.Window
	v.Capacity, v.Unlimited, v.CostPerDistance = slices.Clone(v.Capacity), v.Count == 0, *cmp.Or(b.perDistance, vrpfss.Float(1))
	return v
}

// travel uses a metric where one fits, and a matrix otherwise.
func (b *benchmark) travel(rounding Rounding) (vrpfss.Travel, error) {
	weight, n := b.weight, len(b.nodes)
	switch {
	case weight == nil && rounding == RoundNone:
		return vrpfss.Travel{Metric: vrpfss.Euclidean}, nil
	case weight == nil && rounding == RoundNearest:
		return vrpfss.Travel{Metric: vrpfss.EuclideanRounded}, nil
	case !b.explicit && n > maxComputedSide:
		return vrpfss.Travel{}, fmt.Errorf("these distances need a matrix, whose limit is %d nodes, but there are %d; "+
			"EUC_2D with the rounding %s or %s needs no matrix", maxComputedSide, n, RoundNone, RoundNearest)
	case weight == nil:
		weight = func(from, to int) float64 { return straightLine(b.nodes[from].At, b.nodes[to].At) }
	}
	order := make([]int, n)
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(b.nodes[i].role, b.nodes[j].role) })
	distances := make([][]float64, n)
	for i, from := range order {
		distances[i] = make([]float64, n)
		for j, to := range order {
			if i != j { // files put a huge number on the diagonal
				distances[i][j] = rounding.apply(weight(from, to))
			}
		}
	}
	return vrpfss.Travel{Metric: vrpfss.Matrix, Distances: distances}, nil
}
