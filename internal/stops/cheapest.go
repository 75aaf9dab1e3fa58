package stops

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/network"
)

// ErrTooHard means that a proof needs more memory than it may have.
var ErrTooHard = errors.New("too many ways to refuel to compare them all")

// Undrivable is the proof that there is no way to drive an order.
type Undrivable struct {
	Why Why
	// Leg is where a stranded vehicle fails, and Short the fuel that it lacks
	// there: +Inf if there is no road.
	Leg   int
	Short float64
}

func (*Undrivable) Error() string { return "the order cannot be driven" }

// Why is the way in which an order fails.
type Why int

// The ways to fail.
const (
	Stranded Why = iota // no chain of stations covers a leg
	Late                // it is late even with no stop
	RuledOut            // every chain breaks a rule of time, purchases or visits
)

// Cheapest returns the provably cheapest way to drive through the sites in order,
// from the kind's start to its end. If there is none, the error is an
// [*Undrivable].
//
// If the context ends, or with [ErrTooHard], it returns the best way found so
// far, if any, and nothing is proved.
//
// It first solves a relaxation that has no clock, no minimum purchase and no
// limit on visits, which is often the answer. If not, the same relaxation run
// backwards bounds what the rest of the route costs from any site and level, and
// that confines a sweep under all the rules to labels near the optimum.
func (p *Pricer) Cheapest(ctx context.Context, sites []network.Node) (network.Path, error) {
	s := sweep{Pricer: p, ctx: ctx, sites: sites, burns: p.Burns(nil, sites), best: network.Path{Cost: math.Inf(1)}}
	if _, way := p.Quick(ctx, sites, never); way != nil {
		s.offer(slices.Clone(way))
	} else {
		s.offer(slices.Clone(sites))
	}
	err := s.prove()
	if s.best.Nodes == nil {
		return s.best, cmp.Or(err, error(&Undrivable{Why: RuledOut}))
	}
	return p.Tidy(s.best), err
}

// offer keeps a way if it obeys every rule and is the cheapest so far.
func (s *sweep) offer(way []node) {
	if path, ok := s.Buy(way); ok && path.Cost < s.best.Cost-tie {
		s.best = path
	}
}

// meets reports whether the best way costs no more than a lower bound.
func (s *sweep) meets(bound float64) bool { return s.best.Cost <= bound+tie*(1+math.Abs(bound)) }

func (s *sweep) prove() error {
	if err := s.ctx.Err(); err != nil {
		return err
	}
	if s.best.Nodes != nil {
		s.findWait(s.best.Nodes)
	}
	bound, way, err := s.relax()
	if err != nil {
		return err
	}
	if s.offer(way); s.meets(bound) {
		return nil
	}
	if s.Kind.Timed {
		if err := s.lookAhead(); err != nil {
			return err
		}
	}
	if err := s.relaxBackwards(); err != nil {
		return err
	}
	return s.raiseCeiling(bound)
}

// raiseCeiling makes strict passes until one proves the best way. Their work
// grows steeply with the ceiling, so that rises by stages from a lower bound.
func (s *sweep) raiseCeiling(bound float64) error {
	const stages = 16
	gap := (math.Abs(bound) + s.Rate(s.Going)*min(s.span(), 1e6)) / 1e4
	if s.best.Nodes != nil {
		gap = max(gap, (s.best.Cost-bound)/16)
	}
	for stage := 0; !s.meets(bound); {
		if s.ceiling = min(bound+gap, s.best.Cost); stage >= stages {
			s.ceiling = s.best.Cost
		}
		cost, way, err := s.enforce()
		if err != nil {
			return err
		}
		repeats := false
		if way != nil {
			s.offer(way)
			if repeats, err = s.restrict(way); err != nil {
				return err
			}
		}
		if bound = max(bound, min(cost, s.ceiling)); !repeats {
			if cost <= s.ceiling {
				return nil
			}
			gap, stage = 1.6*gap, stage+1
		}
	}
	return nil
}
