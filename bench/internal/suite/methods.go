package suite

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/bench/internal/rival"
	"github.com/vrpfss/vrpfss/colgen"
	"github.com/vrpfss/vrpfss/heuristics"
	"github.com/vrpfss/vrpfss/internal/run"
	"github.com/vrpfss/vrpfss/internal/thesis"
	"github.com/vrpfss/vrpfss/model"
)

// Method is a solver, and how it is run.
type Method struct {
	Name   string
	Solver vrpfss.Solver
	// From names the method whose plan it starts from, if any.
	From string
	// Serial is true if it runs on one worker.
	Serial bool
	// Finite is true if it ends by itself, and so is not held to the time limit.
	Finite bool
	// Simplify, if not nil, gives the problem that it solves instead. Its plans are only starts for
	// other methods.
	Simplify func(*vrpfss.Problem) *vrpfss.Problem
}

// shortest is the method that finds routes with fuel ignored, once for all the baselines.
const shortest = "shortest"

// sleepless returns a problem with neither fuel nor drivers' hours.
func sleepless(p *vrpfss.Problem) *vrpfss.Problem {
	q := thesis.WithoutFuel(p)
	for i := range q.Vehicles {
		q.Vehicles[i].Hours = nil
	}
	return q
}

// finiteLimit is the time limit of the methods that should never need one.
const finiteLimit = time.Minute

// Methods returns every method, each after the one that it starts from. The outside
// solvers among them run only once they are given a command.
func Methods() []Method {
	return []Method{
		{Name: "search", Solver: heuristics.Search{}},
		{Name: "pyvrp", Solver: rival.PyVRP, Serial: true},
		{Name: "ortools", Solver: rival.ORTools, Serial: true},
		{Name: "vroom", Solver: rival.VROOM},
		{Name: "ails-ii", Solver: rival.Command{}, Serial: true},
		{Name: "hgs", Solver: rival.Command{}, Serial: true},
		{Name: "filo2", Solver: rival.Command{}, Serial: true},
		{Name: "pyvrp-cli", Solver: rival.Command{}, Serial: true},
		{Name: shortest, Solver: heuristics.Search{}, Simplify: thesis.WithoutFuel},
		{Name: "sleepless", Solver: heuristics.Search{}, Simplify: sleepless},
		{Name: "repaired", Solver: heuristics.RouteFirst{}, From: "sleepless", Finite: true, Serial: true},
		{Name: "route-first", Solver: heuristics.RouteFirst{}, From: shortest, Finite: true, Serial: true},
		{Name: "driver", Solver: thesis.Driver{}, From: "route-first", Finite: true, Serial: true},
		{Name: "greedy", Solver: heuristics.Greedy{}, From: shortest, Finite: true, Serial: true},
		{Name: "local", Solver: heuristics.LocalSearch{}, From: "greedy", Finite: true, Serial: true},
		{Name: "mip", Solver: model.MIP{}},
		{Name: "cpsat", Solver: model.CPSAT{}},
		{Name: "cold-mip", Solver: model.MIP{Cold: true}, Serial: true},
		{Name: "greedy+mip", Solver: model.MIP{Cold: true}, From: "greedy", Serial: true},
		{Name: "cold-cpsat", Solver: model.CPSAT{Cold: true}},
		{Name: "greedy+cpsat", Solver: model.CPSAT{Cold: true}, From: "greedy"},
		{Name: "gc", Solver: colgen.Thesis{}, Serial: true},
		{Name: "gc+h", Solver: colgen.Thesis{Heuristic: true}, Serial: true},
		{Name: "bl+gc", Solver: colgen.Thesis{}, From: "local", Serial: true},
		{Name: "bl+gc+h", Solver: colgen.Thesis{Heuristic: true}, From: "local", Serial: true},
		{Name: "exact", Solver: colgen.Exact{}},
		{Name: "bound", Solver: run.SolverFunc(colgen.Bound)},
	}
}

// Named returns the method of that name, and reports whether there is one.
func Named(name string) (Method, bool) {
	methods := Methods()
	i := slices.IndexFunc(methods, func(m Method) bool { return m.Name == name })
	return methods[max(i, 0)], i >= 0
}

// Suits reports whether the method has anything to show on a set. The baselines
// are about prices.
func (m Method) Suits(s Set) bool { return s.Priced || (m.From == "" && m.Simplify == nil) }

// ErrNotRun means that a method or the reader refused a problem, or that the method
// is not installed, or never answered.
var ErrNotRun = errors.New("not run")

// Run solves a problem and checks the plan. An incomplete plan is no error.
func (m Method) Run(ctx context.Context, p *vrpfss.Problem, opts vrpfss.Options) (*vrpfss.Solution, error) {
	if m.Simplify != nil {
		p = m.Simplify(p)
	}
	if m.Serial {
		opts.Workers = 1
	}
	if m.Finite {
		opts.TimeLimit = finiteLimit
	}
	plan, err := m.Solver.Solve(ctx, p, opts)
	switch {
	case errors.Is(err, errors.ErrUnsupported), errors.Is(err, model.ErrNoORTools), errors.Is(err, model.ErrTooLarge),
		errors.Is(err, rival.ErrNotInstalled), errors.Is(err, rival.ErrOverran):
		return nil, fmt.Errorf("%w: %w", ErrNotRun, err)
	case plan == nil:
		return nil, err
	}
	_, err = vrpfss.Check(p, plan)
	return plan, err
}
