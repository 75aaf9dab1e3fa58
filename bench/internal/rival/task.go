package rival

import (
	"errors"
	"fmt"
	"math"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/thesis"
)

// task is a problem without its fuel, in the whole numbers that the routers need.
// Limits are rounded so that a plan of the task keeps them in the problem too.
type task struct {
	Seconds   float64    `json:"seconds"`
	Seed      uint32     `json:"seed"`
	Workers   int        `json:"workers"`
	Vehicles  int        `json:"vehicles"`
	Capacity  int64      `json:"capacity"`
	FixedCost int64      `json:"fixed_cost"` // as a distance
	Sites     []site     `json:"sites"`      // the depot, then the customers
	Shipments []shipment `json:"shipments"`
	Distances [][]int64  `json:"distances"`
	Durations [][]int64  `json:"durations"` // nil if time does not matter
}

type site struct {
	Demand  int64 `json:"demand"`
	Service int64 `json:"service"`
	Open    int64 `json:"open"`
	Close   int64 `json:"close"`
}

// shipment is between two sites, by index.
type shipment struct {
	From   int   `json:"from"`
	To     int   `json:"to"`
	Amount int64 `json:"amount"`
}

// answer is a router's routes, by index of site. There are none if it found no plan.
type answer struct {
	Routes  [][]int `json:"routes"`
	Seconds float64 `json:"seconds"`
}

// endless stands for no limit, and for no road.
const endless = 1 << 40

func up(x float64) int64   { return int64(min(math.Ceil(x-1e-9), endless)) }
func down(x float64) int64 { return int64(min(math.Floor(x+1e-9), endless)) }

func support() network.Support {
	return network.Support{Solver: "the comparison", Features: []network.Feature{network.Core, network.Windows, network.Shifts, network.Pickups, network.Shipments}}
}

func newTask(p *vrpfss.Problem) (*task, error) {
	if len(p.Vehicles) != 1 {
		return nil, fmt.Errorf("%w: the comparison takes one kind of vehicle", errors.ErrUnsupported)
	}
	if err := support().Refuse(p); err != nil {
		return nil, err
	}
	net := network.New(thesis.WithoutFuel(p))
	k := &net.Kinds[0]
	nodes := append([]network.Node{k.From}, network.Range(net.FirstCustomer, net.FirstStation)...)

	t := &task{Vehicles: k.Fleet, Capacity: down(k.Limit[0])}
	var perDistance, perTime float64
	t.Distances, perDistance = tabulate(nodes, net.Distance)
	t.FixedCost = up(k.FixedCost / k.CostPerDistance * perDistance)
	if k.Timed {
		t.Durations, perTime = tabulate(nodes, func(a, b network.Node) float64 { return net.Road(a, b).Duration })
	}
	shipments := net.Uses(network.Shipments)
	for i, v := range nodes {
		s, visit := site{Demand: up(net.Demand(v)[0])}, net.Time(v)
		switch {
		case net.Collected(v, 0) > 0 || (s.Demand > 0 && shipments):
			return nil, fmt.Errorf("%w: the comparison takes deliveries or shipments, and no mix", errors.ErrUnsupported)
		case net.Sends(v):
			t.Shipments = append(t.Shipments, shipment{i, 1 + int(net.Partner(v)-net.FirstCustomer), up(net.Shipped(v, 0))})
		}
		if v == k.From {
			visit = k.Available
		}
		if k.Timed {
			s.Service, s.Open, s.Close = up(visit.Duration*perTime), up(max(0, visit.Earliest)*perTime), down(visit.Latest*perTime)
		}
		t.Sites = append(t.Sites, s)
	}
	return t, nil
}

// tabulate scales lengths by the least power of ten that makes them whole, or
// else gives the longest five digits.
func tabulate(nodes []network.Node, length func(a, b network.Node) float64) (table [][]int64, scale float64) {
	for scale = 1; ; scale *= 10 {
		whole, longest := true, int64(0)
		table = make([][]int64, len(nodes))
		for i, a := range nodes {
			for _, b := range nodes {
				x := length(a, b) * scale
				table[i], whole = append(table[i], up(x)), whole && up(x) == down(x)
				if x < endless {
					longest = max(longest, up(x))
				}
			}
		}
		if whole || longest >= 10_000 {
			return table, scale
		}
	}
}
