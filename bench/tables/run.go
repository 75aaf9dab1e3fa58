package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"
	"golang.org/x/sync/semaphore"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/bench/internal/rival"
	"github.com/vrpfss/vrpfss/bench/internal/suite"
	"github.com/vrpfss/vrpfss/instance"
)

// runner runs batches of solves.
type runner struct {
	patterns    []string
	seeds       []uint
	budget      time.Duration
	jobs        int
	redo        bool
	data, plans string
	commands    map[string]string // of outside solvers, by name

	store    *store
	platform platform
	began    time.Time
	cores    *semaphore.Weighted

	logging sync.Mutex
	log     io.Writer
}

var errOutOfTime = errors.New("out of time")

func (r *runner) run(ctx context.Context, batches []batch) error {
	r.platform, r.began, r.cores = thisPlatform(), time.Now(), semaphore.NewWeighted(int64(r.jobs))
	matched := false
	for _, b := range batches {
		instances, err := r.instances(b)
		if err == nil && len(instances) > 0 {
			matched, err = true, r.runBatch(ctx, b, instances)
		}
		if errors.Is(err, errOutOfTime) {
			r.note("stopped after %v with solves left: run the same command again to go on", r.budget)
			return nil
		} else if err != nil {
			return err
		}
	}
	if !matched {
		return errors.New("no instance matches")
	}
	return nil
}

func (r *runner) runBatch(ctx context.Context, b batch, instances []suite.Instance) error {
	methods, err := choose("method", r.methods(), b.methods, func(m suite.Method) string { return m.Name })
	if err != nil {
		return err
	}
	if slices.ContainsFunc(methods, func(m suite.Method) bool { _, is := m.Solver.(rival.Router); return is }) {
		if err := rival.Install(ctx); err != nil {
			return err
		}
	}
	var group errgroup.Group
	group.SetLimit(r.jobs)
	for _, in := range instances {
		group.Go(func() error { return r.runInstance(ctx, in, methods, b) })
	}
	return group.Wait()
}

// methods returns the suite's methods and the outside solvers. One of those takes the
// place of the suite's of that name.
func (r *runner) methods() []suite.Method {
	methods := suite.Methods()
	for _, name := range slices.Sorted(maps.Keys(r.commands)) {
		methods = slices.DeleteFunc(methods, func(m suite.Method) bool { return m.Name == name })
		methods = append(methods, suite.Method{Name: name, Solver: rival.Command{Line: r.commands[name]}, Serial: true})
	}
	return methods
}

// choose returns the items of these names, in their own order.
func choose[T any](what string, items []T, names []string, name func(T) string) ([]T, error) {
	known := []string{"all"}
	for _, item := range items {
		known = append(known, name(item))
	}
	for _, n := range names {
		if !slices.Contains(known, n) {
			return nil, fmt.Errorf("unknown %s %q; choose among %s", what, n, strings.Join(known, ", "))
		}
	}
	return slices.DeleteFunc(items, func(item T) bool {
		return !slices.Contains(names, name(item)) && !slices.Contains(names, "all")
	}), nil
}

func (r *runner) instances(b batch) (chosen []suite.Instance, _ error) {
	sets, err := choose("set", suite.Sets(), b.sets, func(s suite.Set) string { return s.Name })
	if err != nil {
		return nil, err
	}
	for _, set := range sets {
		instances, err := set.Instances(r.data)
		if err != nil {
			return nil, err
		}
		if len(instances) == 0 {
			r.note("%s: no instances in the data folder %q", set.Name, r.data)
		}
		for _, in := range instances {
			if b.matches(in.Name) && (batch{patterns: r.patterns}).matches(in.Name) {
				chosen = append(chosen, in)
			}
		}
	}
	return chosen, nil
}

func (b batch) matches(name string) bool {
	return b.patterns == nil || slices.ContainsFunc(b.patterns, func(pattern string) bool { ok, _ := path.Match(pattern, name); return ok })
}

func (r *runner) runInstance(ctx context.Context, in suite.Instance, methods []suite.Method, b batch) error {
	in.Load = sync.OnceValues(in.Load)
	if i := slices.IndexFunc(methods, func(m suite.Method) bool { return m.Name == b.pacer }); i >= 0 {
		methods = slices.Concat(methods[i:i+1], methods[:i], methods[i+1:])
	}
	if r.seeds != nil {
		b.seeds = r.seeds
	}
	for _, seed := range b.seeds {
		limit := b.Limit
		for _, m := range methods {
			if !m.Suits(in.Set) {
				continue
			}
			switch res, err := r.obtain(ctx, in, m, b.protocol, limit, seed, true); {
			case err == nil && m.Name == b.pacer:
				limit = res.Run.Elapsed
			case errors.Is(err, suite.ErrNotRun):
				r.note("%s %s %s: %.160s", in.Set.Name, in.Name, m.Name, strings.Join(strings.Fields(err.Error()), " "))
			case errors.Is(err, errOutOfTime) || ctx.Err() != nil:
				return err
			case err != nil:
				err = fmt.Errorf("%s %s %s: %w", in.Set.Name, in.Name, m.Name, err)
				r.note("%v", err)
				return err
			}
		}
	}
	return nil
}

// obtain returns a method's result, and solves unless it is stored. If it is only
// needed as a start rather than chosen, a result of any protocol will do. The limit is
// the protocol's, unless another method sets the pace.
func (r *runner) obtain(ctx context.Context, in suite.Instance, m suite.Method, given protocol, limit time.Duration, seed uint, chosen bool) (result, error) {
	k := key{Set: in.Set.Name, Instance: in.Name, Method: m.Name, Seed: seed}
	if old, ok := r.store.find(k); ok && !chosen {
		return old, nil
	}
	opts := vrpfss.Options{TimeLimit: limit, Workers: given.Workers, Seed: uint64(seed)}
	if m.Serial {
		opts.Workers = 1
	}
	k.protocol = protocol{given.Limit, opts.Workers}
	if from, ok := suite.Named(m.From); ok {
		start, err := r.obtain(ctx, in, from, given, limit, seed, false)
		if err != nil {
			return result{}, err
		}
		opts.Start = start.Plan
		if m.Finite {
			k.protocol = start.protocol
		}
	}
	if old, ok := r.store.find(k); ok && !r.redo {
		return old, nil
	}

	p, err := in.Load()
	if err != nil {
		return result{}, err
	}
	if command, ok := m.Solver.(rival.Command); ok {
		command.Path = in.Path
		m.Solver = command
	}
	plan, err := r.solve(ctx, m, p, opts)
	if err != nil {
		return result{}, err
	}
	res := result{key: k, Status: plan.Status, Cost: in.Set.Cost(p, plan), Bound: plan.LowerBound, Reference: in.Reference, Run: plan.Run, Platform: r.platform}
	if in.Vehicles > 0 {
		res.Fleet = &fleet{len(plan.Routes), in.Vehicles, plan.Distance, in.Reference}
		res.Reference += float64(in.Vehicles) * p.Vehicles[0].FixedCost
	}
	if slices.ContainsFunc(suite.Methods(), func(other suite.Method) bool { return other.From == m.Name }) {
		res.Plan = plan
	}
	gap := ""
	switch f := res.Fleet; {
	case in.Reference == 0 || !plan.Status.Complete() || m.Simplify != nil:
	case f != nil:
		gap = fmt.Sprintf("  vehicles %+d  distance %+.3f%%", f.Vehicles-f.Fewest, suite.Gap(f.Distance, f.Shortest))
	default:
		gap = fmt.Sprintf("  gap %.3f%%", suite.Gap(res.Cost, in.Reference))
	}
	r.note("%-8s %-16s %-13s seed %d  %-10s %14.2f %7.2f s%s", k.Set, k.Instance, k.Method, seed, plan.Status, res.Cost, plan.Run.Elapsed.Seconds(), gap)
	return res, errors.Join(r.store.add(res), r.save(m, k, p, plan))
}

// solve waits for cores to run on. A solve that is interrupted is an error.
func (r *runner) solve(ctx context.Context, m suite.Method, p *vrpfss.Problem, opts vrpfss.Options) (*vrpfss.Solution, error) {
	cores := int64(min(opts.Workers, r.jobs))
	if err := r.cores.Acquire(ctx, cores); err != nil {
		return nil, err
	}
	defer r.cores.Release(cores)
	if r.budget > 0 && time.Since(r.began) > r.budget {
		return nil, errOutOfTime
	}
	plan, err := m.Run(ctx, p, opts)
	return plan, errors.Join(err, ctx.Err())
}

// save writes a plan and its problem in a folder for the instance.
func (r *runner) save(m suite.Method, k key, p *vrpfss.Problem, plan *vrpfss.Solution) error {
	if r.plans == "" || m.Simplify != nil {
		return nil
	}
	folder := filepath.Join(r.plans, k.Set, k.Instance)
	var problem, routes bytes.Buffer
	if err := errors.Join(os.MkdirAll(folder, 0o777), instance.WriteProblem(&problem, p), instance.WritePlan(&routes, plan)); err != nil {
		return err
	}
	name := fmt.Sprintf("plan-%s-%v-w%d-seed%d.json", k.Method, k.Limit, k.Workers, k.Seed)
	return errors.Join(
		os.WriteFile(filepath.Join(folder, "problem.json"), problem.Bytes(), 0o666),
		os.WriteFile(filepath.Join(folder, name), routes.Bytes(), 0o666))
}

func (r *runner) note(format string, args ...any) {
	r.logging.Lock()
	defer r.logging.Unlock()
	fmt.Fprintf(r.log, format+"\n", args...)
}
