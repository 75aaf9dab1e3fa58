package model

import (
	"context"
	"errors"
	"time"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/mip/formulation"
	"github.com/vrpfss/vrpfss/internal/mip/ortools"
	"github.com/vrpfss/vrpfss/internal/plan"
	"github.com/vrpfss/vrpfss/internal/run"
)

// solver is one solve, which may take several models.
type solver struct {
	*plan.Tracker
	method
	ctx     context.Context
	lib     *ortools.Library
	decoder *decoder

	best       candidate
	bound      float64 // as the solvers gave it: see lowerBound
	infeasible bool
	steps      int
	stopped    vrpfss.StopReason
}

func solve(ctx context.Context, p *vrpfss.Problem, opts vrpfss.Options, library string, m method) (*vrpfss.Solution, error) {
	ctx, r, stop, err := run.Begin(ctx, p, opts, formulation.Support(m.name))
	if err != nil {
		return nil, err
	}
	defer stop()
	if err := checkSize(r.Net, formulation.Uniform(r.Net, 1)); err != nil {
		return nil, err
	}
	lib, err := ortools.Load(library)
	if err != nil {
		return nil, err
	}

	d := newDecoder(r.Net, r.Seed)
	s := &solver{Tracker: plan.Track(r, d.stations), ctx: ctx, method: m, lib: lib, decoder: d, bound: trivialBound(r.Net), stopped: vrpfss.Finished}
	start := d.start(ctx, s.Salvaged())
	s.Repaired(ctx, start.routes)
	s.offer(start)
	failure := s.prove(ctx)
	if failure != nil {
		s.stopped = vrpfss.Unproved
	}
	// What was found before a solver failed is as valid as ever.
	solution, err := s.solution(ctx)
	if err != nil {
		err = errors.Join(err, failure)
	}
	return solution, err
}

func (s *solver) prove(ctx context.Context) error {
	if !s.cold && !s.optimal() {
		s.warmUp(ctx)
		if done, err := s.chooseRoutes(ctx); done {
			return err
		}
	}
	return s.chooseArcs(ctx)
}

// chooseArcs solves the model over arcs.
func (s *solver) chooseArcs(ctx context.Context) error {
	defer s.Phase("model over arcs")()
	// One copy of each station settles whether there is a plan, under either rule.
	copies := formulation.Uniform(s.Net, 1)
	copies.Pooled = mayRepeat(s.Net)

	var err error
	if copies.Pooled {
		err = s.searchRepeats(ctx)
	} else {
		_, err = s.attempt(ctx, formulation.Spec{Copies: copies}, s.stepsLeft())
	}
	if err != nil || !s.infeasible {
		return err
	}

	// No plan serves everyone, so find the most that one can, and then the cheapest.
	most := formulation.Spec{Copies: copies, Spare: s.Net.Customers(), ServeMost: true}
	if _, err := s.attempt(ctx, most, s.stepsLeft()); err != nil || s.best.served == 0 || s.stopped != vrpfss.Finished {
		return err
	}
	_, err = s.attempt(ctx, formulation.Spec{Copies: copies, Spare: s.unserved()}, s.stepsLeft())
	return err
}

func (s *solver) stepsLeft() int { return max(s.Iterations-s.steps, 0) }

// attempt solves one model within a number of steps, which count only if there is
// an iteration limit. It keeps what is found and proved, and sets s.stopped. It
// returns the most visits that a route of the model's answer pays to each station.
func (s *solver) attempt(ctx context.Context, spec formulation.Spec, steps int) (visits []int, _ error) {
	spec.Units = s.units
	proves := spec.Spare == 0 && (spec.Copies.Pooled || !mayRepeat(s.Net))

	s.stopped = vrpfss.Finished
	for last := s.steps + steps; !s.optimal(); {
		if s.Iterations > 0 && s.steps >= last {
			s.stopped = vrpfss.IterationLimit
			break
		}
		fleet, err := formulation.NewFleet(ctx, s.Net, spec)
		if err != nil {
			s.stopped = run.Stopped(ctx, vrpfss.Cancelled)
			break
		}
		bans, before := len(s.decoder.bans), s.steps
		fleet.Forbid(s.decoder.bans)

		opts := ortools.Options{Seed: s.Seed, Workers: s.Workers, Steps: max(last-before, 0)}
		if s.unserved() <= spec.Spare {
			opts.Start = fleet.Values(s.best.routes)
		}
		opts.Improved = func(r ortools.Result) {
			s.steps = before + r.Steps
			if proves {
				s.bound = max(s.bound, r.Bound)
			}
			var found candidate
			found, visits = s.decoder.decode(ctx, fleet, r.Values)
			s.offer(found)
		}
		r, err := s.call(ctx, s.lib, &fleet.Model, fleet.Circuits, opts)
		r.Steps = max(r.Steps, 1)
		if opts.Improved(r); err != nil {
			return nil, err
		}

		switch s.noteStop(ctx, r, opts); {
		case r.Status == ortools.Stopped:
		case r.Status == ortools.Infeasible && proves:
			s.infeasible = s.unserved() > 0 // a plan in hand outweighs the solver's word
		case len(s.decoder.bans) > bans:
			continue
		}
		break
	}
	return visits, nil
}

// noteStop sets s.stopped, if a limit stopped a solver.
func (s *solver) noteStop(ctx context.Context, r ortools.Result, opts ortools.Options) {
	switch {
	case r.Status != ortools.Stopped:
	case opts.Steps > 0 && (r.Steps >= opts.Steps || s.TimeLimit == 0):
		s.stopped = run.Stopped(ctx, vrpfss.IterationLimit)
	default:
		s.stopped = run.Stopped(ctx, vrpfss.TimeLimit)
	}
}

// offer keeps a plan if it is the best so far, and reports progress.
func (s *solver) offer(c candidate) {
	if c.served > s.best.served || (c.served == s.best.served && c.cost < s.best.cost) {
		s.best = c
		s.Show(s.ctx, c.routes)
	}
	s.Report(vrpfss.Progress{Iterations: s.steps, Cost: s.best.cost, Unserved: s.unserved(), LowerBound: s.lowerBound()})
}

func (s *solver) unserved() int { return s.Net.Customers() - s.best.served }

func (s *solver) settled() bool { return s.infeasible || s.optimal() }

func (s *solver) solution(ctx context.Context) (*vrpfss.Solution, error) {
	if s.stopped == vrpfss.TimeLimit && s.TimeLimit-time.Since(s.Began) < time.Second {
		<-ctx.Done() // CP-SAT can stop a moment early, and the reasons must speak of time
	}
	sol, err := plan.Finish(ctx, s.decoder.stations, s.best.routes, nil)
	switch {
	case s.infeasible && s.unserved() > 0:
		plan.Claim(s.Net, sol, vrpfss.Infeasible, nil)
	case s.optimal():
		plan.Claim(s.Net, sol, vrpfss.Optimal, vrpfss.Float(sol.Cost))
		s.stopped = vrpfss.Finished
	case !plan.Hopeless(sol):
		plan.Claim(s.Net, sol, sol.Status, s.lowerBound())
	}
	s.End(sol, s.stopped, s.steps)
	return sol, err
}
