package study

import (
	"context"
	"fmt"
	"math"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/heuristics"
	"github.com/vrpfss/vrpfss/internal/thesis"
)

// Comparison is a plan beside two simpler ways to run the same fleet.
type Comparison struct {
	Name string  `json:"name,omitempty"` // the problem's
	Plan Outcome `json:"plan"`
	// RouteFirst is the shortest routes, refuelled as cheaply as can be.
	RouteFirst Baseline `json:"route_first"`
	// Driver is the same routes, left to drivers who go on until the next customer
	// is out of reach, and fill up wherever the detour is least. They buy only what
	// they need at the last stop, and where that habit would strand them or make
	// them late, they are given well-chosen stations instead.
	Driver Baseline `json:"driver"`
}

// Baseline is an outcome that a plan is measured against.
type Baseline struct {
	Outcome
	// Saving is this cost less the plan's. It is nil unless both are complete.
	Saving *float64 `json:"saving,omitempty"`
}

// Compare measures a plan against route-first planning and against drivers with no
// fuel plan. If plan is nil it finds one with [heuristics.Search], from opts.Start.
//
// The search for the shortest routes starts from the plan's own, so that no saving
// is claimed merely for routing better.
//
// A plan that breaks a rule gives [vrpfss.ErrInvalidPlan]. If the plan is
// incomplete, the comparison comes with an error that matches [vrpfss.ErrIncomplete].
func Compare(ctx context.Context, p *vrpfss.Problem, plan *vrpfss.Solution, opts vrpfss.Options) (*Comparison, error) {
	b, stop, err := newBudget(ctx, p, opts)
	if err != nil {
		return nil, err
	}
	defer stop()
	c := &Comparison{Name: p.Name}
	if c.Plan, err = b.subject(p, plan); err != nil {
		return nil, err
	}

	quiet := b // these costs are not the plan's
	quiet.opts.Progress = nil
	shortest, err := quiet.solve(heuristics.Search{}, thesis.WithoutFuel(p), c.Plan.Plan, 0.6)
	if err != nil {
		return nil, err
	}
	if c.RouteFirst.Outcome, err = quiet.solve(heuristics.RouteFirst{}, p, shortest.Plan, 0.75); err != nil {
		return nil, err
	}
	if c.Driver.Outcome, err = quiet.solve(thesis.Driver{}, p, c.RouteFirst.Plan, 1); err != nil {
		return nil, err
	}
	if plan == nil && c.RouteFirst.beats(c.Plan) {
		c.Plan = c.RouteFirst.Outcome // the best that was found, whoever found it
	}

	if !c.Plan.Status.Complete() {
		return c, fmt.Errorf("%w: there is no saving to measure", vrpfss.ErrIncomplete)
	}
	for _, base := range []*Baseline{&c.RouteFirst, &c.Driver} {
		if saving := base.Cost - c.Plan.Cost; base.Status.Complete() {
			if math.Abs(saving) < 1e-12*math.Abs(base.Cost) {
				saving = 0 // the same routes, summed in another order
			}
			base.Saving = &saving
		}
	}
	return c, nil
}

// subject returns the plan to measure: the given one priced afresh, or a new one.
func (b budget) subject(p *vrpfss.Problem, given *vrpfss.Solution) (Outcome, error) {
	if given == nil {
		return b.solve(heuristics.Search{}, p, b.opts.Start, 0.45)
	}
	checked, err := vrpfss.Check(p, given)
	if err != nil {
		return Outcome{}, err
	}
	return outcomeOf(checked), nil
}
