// Package mippricer solves the subproblem of column generation as the thesis did:
// as the one-route MIP (5.6)-(5.29). It needs OR-Tools, whose HiGHS does the work,
// and is far slower than the default.
package mippricer

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/colgen"
	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/mip/formulation"
	"github.com/vrpfss/vrpfss/internal/mip/linear"
	"github.com/vrpfss/vrpfss/internal/mip/ortools"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/plan"
)

// Pricer is a [colgen.Pricer]. Without OR-Tools its error matches model.ErrNoORTools.
type Pricer struct {
	// Library is the path of OR-Tools' library, or of a folder that holds it.
	// Empty means the usual places.
	Library string
}

var _ colgen.Pricer = Pricer{}

const (
	maxPlaces = 700
	// maxRounds bounds the times that stations get more copies.
	maxRounds = 6
)

// Price implements [colgen.Pricer].
//
// Where a route may visit a station again, the model is a relaxation. It gets a
// copy of a station for each visit that its answer makes, until that answer can be
// driven at the cost that it claims.
func (m Pricer) Price(ctx context.Context, p *vrpfss.Problem, d colgen.Duals) (colgen.Column, error) {
	if err := p.Validate(); err != nil {
		return colgen.Column{}, err
	}
	if err := errors.Join(d.Validate(p), formulation.Support("the pricing MIP").Refuse(p)); err != nil {
		return colgen.Column{}, err
	}
	if places := len(p.Customers) + len(p.Stations); places > maxPlaces {
		return colgen.Column{}, fmt.Errorf("%w: the pricing MIP takes %d customers and stations, not %d", errors.ErrUnsupported, maxPlaces, places)
	}
	lib, err := ortools.Load(m.Library)
	if err != nil {
		return colgen.Column{}, err
	}

	net := network.New(p)
	kind, copies := &net.Kinds[d.VehicleIndex], formulation.Uniform(net, 1)
	copies.Pooled = !p.StationOncePerRoute
	var best colgen.Column
	for range maxRounds {
		tour, bound, err := solve(ctx, lib, formulation.NewGraph(net, kind, copies, formulation.Normal), d)
		if err != nil {
			return colgen.Column{}, err
		}
		if !math.IsInf(bound, -1) && (best.Bound == nil || bound > *best.Bound) {
			best.Bound = &bound
		}
		if route, reduced := drive(ctx, net, kind, tour, d); reduced < best.ReducedCost {
			best.Route, best.ReducedCost = route, reduced
		}
		before := slices.Clone(copies.Count)
		copies.Cover(net, tour)
		if best.ReducedCost <= bound+1e-7*(1+math.Abs(bound)) || slices.Equal(before, copies.Count) || ctx.Err() != nil {
			break
		}
	}
	if best.Bound != nil {
		*best.Bound = min(*best.Bound, best.ReducedCost)
	}
	return best, nil
}

// solve returns the model's best tour, if any, and a bound on the reduced cost.
func solve(ctx context.Context, lib *ortools.Library, g *formulation.Graph, d colgen.Duals) ([]network.Node, float64, error) {
	var m linear.Model
	route := formulation.AddRoute(&m, g, 0)
	m.Require(linear.Named("leaves"), linear.Equal, 1, route.Used().Times(1)) // (5.7)
	for i, dual := range d.Customers {
		m.Charge(route.Serves(g.Net.FirstCustomer+network.Node(i)), -dual) // (5.6)
	}
	res, err := lib.HiGHS(ctx, &m, ortools.Options{})
	switch {
	case err != nil:
		return nil, 0, err
	case res.Status == ortools.Infeasible:
		return nil, 0, nil
	case res.Values == nil:
		return nil, res.Bound - d.Fleet, nil
	default:
		return route.Tour(res.Values, rand.New(rand.NewPCG(0, 0))), res.Bound - d.Fleet, nil
	}
}

// drive prices a tour on the problem's own figures. The reduced cost is +Inf if
// it is no route.
func drive(ctx context.Context, net *network.Network, k *network.Kind, tour []network.Node, d colgen.Duals) (*vrpfss.Route, float64) {
	labeller := label.New(net)
	valid := labeller.Valid(ctx, []label.Itinerary{{Kind: k, Nodes: tour}})
	if len(valid) == 0 || !slices.ContainsFunc(tour, net.IsCustomer) {
		return nil, math.Inf(1)
	}
	route := plan.Route(net, labeller.Tidy(ctx, valid[0]))
	reduced := route.Cost - d.Fleet
	for _, v := range tour {
		if net.IsCustomer(v) {
			reduced -= d.Customers[v-net.FirstCustomer]
		}
	}
	return &route, reduced
}
