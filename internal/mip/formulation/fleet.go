package formulation

import (
	"cmp"
	"context"
	"slices"

	"github.com/vrpfss/vrpfss/internal/mip/linear"
	"github.com/vrpfss/vrpfss/internal/network"
)

// Spec says which model of a problem to build.
type Spec struct {
	Copies Copies
	// Units of [Whole] also ask for circuit constraints where they can be used.
	Units Units
	// Spare is how many customers may go unserved.
	Spare int
	// ServeMost replaces the cost with minus the number of customers served.
	ServeMost bool
}

// Fleet is the model of a whole problem.
type Fleet struct {
	linear.Model
	Circuits []linear.Circuit
	// Routes has one for each vehicle, kind by kind.
	Routes []*Route

	net    *network.Network
	ranked []network.Node // the customers, heaviest first
}

// NewFleet builds a model: see [Size] first. The only error is the context's.
func NewFleet(ctx context.Context, net *network.Network, spec Spec) (*Fleet, error) {
	f := &Fleet{net: net, ranked: network.Range(net.FirstCustomer, net.FirstStation)}
	slices.SortStableFunc(f.ranked, func(a, b network.Node) int { return cmp.Compare(net.Weight(b), net.Weight(a)) })
	for i := range net.Kinds {
		g := NewGraph(net, &net.Kinds[i], spec.Copies, spec.Units)
		for range fleetSize(net, g.Kind) {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			f.addVehicle(g, spec.Units == Whole && !g.pooled)
		}
	}
	f.serveOnce(spec.Spare)
	f.breakSymmetry()
	if spec.ServeMost {
		f.countCustomers()
	}
	return f, nil
}

func (f *Fleet) addVehicle(g *Graph, asCircuit bool) {
	if !asCircuit {
		f.Routes = append(f.Routes, AddRoute(&f.Model, g, len(f.Routes)))
		return
	}
	r, circuit := addCircuit(&f.Model, g, len(f.Routes))
	f.Routes, f.Circuits = append(f.Routes, r), append(f.Circuits, circuit)
}

// serveOnce is (3.4): every customer, but for the spare ones, has one visit.
func (f *Fleet) serveOnce(spare int) {
	sense := linear.Equal
	if spare > 0 {
		sense = linear.AtMost
	}
	var all []linear.Term
	for c := f.net.FirstCustomer; c < f.net.FirstStation; c++ {
		from := len(all)
		for _, r := range f.Routes {
			all = append(all, r.Serves(c).Times(1))
		}
		f.Require(linear.Named("serve", f.Routes[0].first[c]), sense, 1, all[from:]...)
	}
	if spare > 0 {
		f.Require(linear.Named("served"), linear.AtLeast, float64(f.net.Customers()-spare), all...)
	}
}

// breakSymmetry orders the vehicles of a kind by their heaviest customers: each
// may serve one only if the vehicle before it serves one that ranks higher.
func (f *Fleet) breakSymmetry() {
	for k := 1; k < len(f.Routes); k++ {
		before, r := f.Routes[k-1], f.Routes[k]
		if before.Kind != r.Kind {
			continue
		}
		var higher []linear.Term
		for _, c := range f.ranked {
			f.Require(r.name("order", r.first[c]), linear.AtMost, 0, append(higher, r.Serves(c).Times(1))...)
			higher = append(higher, before.Serves(c).Times(-1))
		}
	}
}

func (f *Fleet) countCustomers() {
	for v := range f.Columns {
		f.Columns[v].Cost = 0
	}
	for _, r := range f.Routes {
		for _, c := range f.ranked {
			f.Charge(r.Serves(c), -1)
		}
	}
}
