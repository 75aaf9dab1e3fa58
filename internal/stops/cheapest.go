package stops

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/fuel"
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
	pr := proof{Pricer: p, ctx: ctx, sites: sites, best: network.Path{Cost: math.Inf(1)}}
	if _, nodes := p.Quick(ctx, sites, never); nodes != nil {
		pr.offer(slices.Clone(nodes))
	}
	err := pr.prove()
	if pr.best.Nodes == nil {
		return pr.best, cmp.Or(err, error(&Undrivable{Why: RuledOut}))
	}
	return p.Tidy(pr.best), err
}

// proof is the state of [Pricer.Cheapest].
type proof struct {
	*Pricer
	ctx   context.Context
	sites []node
	best  network.Path
}

// offer keeps a way if it obeys every rule and is the cheapest so far.
func (p *proof) offer(nodes []node) {
	if path, ok := p.Buy(nodes); ok && path.Cost < p.best.Cost-tie {
		p.best = path
	}
}

// meets reports whether the best way costs no more than a lower bound.
func (p *proof) meets(bound float64) bool { return p.best.Cost <= bound+tie*(1+math.Abs(bound)) }

func (p *proof) prove() error {
	if err := p.ctx.Err(); err != nil {
		return err
	}
	relaxed := p.newSweep(network.Outward)
	bound, nodes, err := relaxed.run()
	if err != nil {
		return err
	}
	if nodes == nil {
		return relaxed.stranded
	}
	if p.offer(nodes); p.meets(bound) {
		return nil
	}

	strict, err := p.strictSweep()
	if err != nil {
		return err
	}
	// A sweep's work grows steeply with its ceiling, so raise that by stages.
	const stages = 7
	gap := (p.best.Cost - bound) / 16
	if p.best.Nodes == nil {
		gap = (math.Abs(bound) + p.Rate(p.Going)*min(p.span(), 1e15)) / 1000
	}
	for stage := 0; !p.meets(bound); {
		strict.ceiling = min(bound+gap, p.best.Cost)
		if stage >= stages {
			strict.ceiling = p.best.Cost
		}
		cost, nodes, err := strict.run()
		if err != nil {
			return err
		}
		if nodes == nil {
			bound, gap, stage = strict.ceiling, 3*gap, stage+1
			continue
		}
		p.offer(nodes)
		repeats, err := strict.restrict(nodes)
		if err != nil || !repeats {
			return err
		}
		bound = max(bound, cost)
	}
	return nil
}

// strictSweep returns a sweep under every rule.
func (p *proof) strictSweep() (*sweep, error) {
	strict, backward := p.newSweep(network.Outward), p.newSweep(network.Inward)
	strict.minimum, strict.timed = p.Kind.MinPurchase, p.Kind.Timed
	if strict.timed {
		strict.tariff.PerTime, backward.tariff.PerTime = 0, 0
		if ok, err := strict.lookAhead(); !ok {
			return nil, cmp.Or(err, error(&Undrivable{Why: Late}))
		}
	}

	strict.ahead = make([][]fuel.Label, len(p.sites))
	labels := []*label{{Label: p.Last()}}
	for i := len(p.sites) - 1; ; i-- {
		for _, l := range labels {
			strict.ahead[i] = append(strict.ahead[i], l.Label)
		}
		if i == 1 {
			return strict, nil
		}
		var err error
		if labels, err = backward.cross(i-1, labels); err != nil {
			return nil, err
		}
	}
}
