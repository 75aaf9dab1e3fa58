package ortools

import (
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"
	"strconv"
	"time"
	"unsafe"

	"github.com/vrpfss/vrpfss/internal/mip/linear"
)

const (
	// highsGrace is short, as the best solution is known without waiting.
	highsGrace = 200 * time.Millisecond
	// highsDoubt is taken off a MIP's bound, in scaled costs, for what the
	// solver's tolerances may hide. It shows only where costs differ a billionfold.
	highsDoubt = 1e-5
)

// HiGHS solves a linear or mixed-integer model that has a variable at least. When
// the context ends it returns what it has, with a nil error, and may go on reading
// the model and the start for a while: do not change them after that. If HiGHS fails, any
// solution that it has comes with the error.
func (l *Library) HiGHS(ctx context.Context, m *linear.Model, opts Options) (Result, error) {
	if ended(ctx) {
		return nothing(), nil
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	returned := make(chan struct{})
	defer close(returned)

	s := &highsSolve{api: &l.highs, ctx: ctx, model: m, scale: 1, news: make(chan Result), returned: returned, bound: math.Inf(-1)}
	s.mixed = slices.ContainsFunc(m.Columns, func(c linear.Column) bool { return c.Integer })
	done := start(func() (Result, error) { return s.solve(opts) })
	return await(ctx, highsGrace, done, s.news, opts.Improved)
}

// highsSolve is one solve, as the goroutine that runs it sees it.
type highsSolve struct {
	api      *highsAPI
	handle   uintptr
	ctx      context.Context
	model    *linear.Model
	mixed    bool
	scale    float64 // of costs
	news     chan Result
	returned <-chan struct{} // closed when nobody listens for news
	bound    float64         // the last one sent
}

func (s *highsSolve) solve(opts Options) (Result, error) {
	// HiGHS keeps a scheduler for each thread that calls it.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	defer s.api.resetScheduler(1)
	var pin runtime.Pinner
	pin.Pin(s)
	defer pin.Unpin()
	s.handle = s.api.create()
	defer s.api.destroy(s.handle)

	if err := s.configure(opts); err != nil {
		return nothing(), err
	}
	if !s.load() {
		return nothing(), errors.New("HiGHS refused the model")
	}
	if opts.Start != nil {
		s.api.setSolution(s.handle, opts.Start, nil, nil, nil) // it ignores one that it cannot use
	}
	s.api.setCallback(s.handle, callback(), s)
	for _, event := range []int32{onSimplexIteration, onImprovement, onLimitCheck} {
		s.api.startCallback(s.handle, event)
	}
	if ended(s.ctx) {
		return nothing(), nil
	}
	if left := secondsLeft(s.ctx); !math.IsInf(left, 1) {
		s.api.setOption(s.handle, "time_limit", strconv.FormatFloat(left, 'f', 6, 64))
	}
	s.api.run(s.handle)
	return s.result()
}

func (s *highsSolve) configure(opts Options) error {
	settings := [][2]string{
		{"output_flag", "false"},
		{"threads", "1"},
		{"mip_rel_gap", "0"},
		{"random_seed", strconv.FormatUint(opts.Seed%math.MaxInt32, 10)},
	}
	if opts.Steps > 0 {
		settings = append(settings, [2]string{"mip_max_nodes", strconv.Itoa(min(opts.Steps, math.MaxInt32))})
	}
	for _, o := range settings {
		if s.api.setOption(s.handle, o[0], o[1]) == highsError {
			return fmt.Errorf("HiGHS refused the option %s = %s", o[0], o[1])
		}
	}
	return nil
}

// load passes the model, and reports whether HiGHS took it. The tolerances of
// HiGHS are absolute, so costs are scaled, exactly, to a size that suits them.
func (s *highsSolve) load() bool {
	dearest := 0.0
	for _, c := range s.model.Columns {
		dearest = max(dearest, math.Abs(c.Cost))
	}
	_, exponent := math.Frexp(dearest)
	s.scale = math.Ldexp(1, min(16-exponent, 512))

	n := len(s.model.Columns)
	cost, lower, upper, integer := make([]float64, n), make([]float64, n), make([]float64, n), make([]int32, n)
	for v, c := range s.model.Columns {
		cost[v], lower[v], upper[v] = c.Cost*s.scale, c.Lower, c.Upper
		if c.Integer {
			integer[v] = 1
		}
	}
	if s.api.addColumns(s.handle, int32(n), cost, lower, upper, 0, nil, nil, nil) == highsError ||
		(s.mixed && s.api.setIntegrality(s.handle, 0, int32(n-1), integer) == highsError) {
		return false
	}

	n = len(s.model.Rows)
	lower, upper = make([]float64, n), make([]float64, n)
	start, index, value := make([]int32, n), []int32(nil), []float64(nil)
	for i, r := range s.model.Rows {
		lower[i], upper[i] = r.Range()
		start[i] = int32(len(index))
		for _, t := range r.Terms {
			index, value = append(index, int32(t.Var)), append(value, t.Coef)
		}
	}
	return s.api.addRows(s.handle, int32(n), lower, upper, int32(len(index)), start, index, value) != highsError
}

// notify is called by HiGHS, on the thread that runs it.
func (s *highsSolve) notify(kind int32, event uintptr, interrupt *int32) {
	if kind != onImprovement && s.ctx.Err() != nil {
		*interrupt = 1
	}
	if kind == onSimplexIteration {
		return
	}
	r := Result{Bound: s.bound, Steps: int(max(0, *(*int64)(s.api.eventItem(event, "mip_node_count"))))}
	if kind == onImprovement {
		values := (*float64)(s.api.eventItem(event, "mip_solution"))
		r.Values = slices.Clone(unsafe.Slice(values, len(s.model.Columns)))
	} else {
		r.Bound = s.proved(*(*float64)(s.api.eventItem(event, "mip_dual_bound")))
	}
	if kind != onImprovement && r.Bound == s.bound {
		return
	}
	s.bound = r.Bound
	select {
	case s.news <- r:
	case <-s.returned:
	}
}

// proved turns the bound that HiGHS gives for a MIP into the model's units.
func (s *highsSolve) proved(bound float64) float64 {
	if math.IsInf(bound, 0) || math.IsNaN(bound) {
		return math.Inf(-1)
	}
	return (bound - highsDoubt) / s.scale
}

func (s *highsSolve) result() (Result, error) {
	r := nothing()
	var nodes int64
	s.api.int64Info(s.handle, "mip_node_count", &nodes)
	r.Steps = int(max(nodes, 0))
	var failure error
	switch status := s.api.modelStatus(s.handle); status {
	case highsOptimal:
		r.Status = Optimal
	case highsInfeasible:
		r.Status = Infeasible
		return r, nil
	case highsTimeLimit, highsSolutionLimit, highsInterrupted:
	default:
		failure = fmt.Errorf("HiGHS failed with model status %d", status)
	}

	var primal int32
	s.api.intInfo(s.handle, "primal_solution_status", &primal)
	if primal == highsFeasibleSolution {
		r.Values = make([]float64, len(s.model.Columns))
		s.api.solution(s.handle, r.Values, nil, nil, nil)
	}
	switch {
	case failure != nil: // a solution is checked by whoever uses it, but a bound cannot be
	case s.mixed:
		s.api.floatInfo(s.handle, "mip_dual_bound", &r.Bound)
		r.Bound = s.proved(r.Bound)
	case r.Status == Optimal:
		s.api.floatInfo(s.handle, "objective_function_value", &r.Bound)
		r.Bound /= s.scale
		r.Duals = make([]float64, len(s.model.Rows))
		s.api.solution(s.handle, nil, nil, nil, r.Duals)
		for i := range r.Duals {
			r.Duals[i] /= s.scale
		}
	}
	return r, failure
}
