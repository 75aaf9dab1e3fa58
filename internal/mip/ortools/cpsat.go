package ortools

import (
	"cmp"
	"context"
	"math"
	"time"
	"unsafe"

	"github.com/vrpfss/vrpfss/internal/mip/linear"
)

// satGrace is long, as CP-SAT shows its best solution only when it returns.
const satGrace = time.Second

// satAPI is cp_solver_c.h, which takes and returns protocol buffers. Bytes that
// do not parse abort the process.
type satAPI struct {
	newEnv     func() uintptr
	destroyEnv func(env uintptr)
	stop       func(env uintptr)
	solve      func(env uintptr, model []byte, modelLen int32, params []byte, paramsLen int32, response **byte, responseLen *int32)
	free       func(*byte)
}

func (a *satAPI) bind(lib shared) error {
	return cmp.Or(
		lib.bind(&a.newEnv, "SolveCpNewEnv"),
		lib.bind(&a.destroyEnv, "SolveCpDestroyEnv"),
		lib.bind(&a.stop, "SolveCpStopSearch"),
		lib.bind(&a.solve, "SolveCpInterruptible"),
		lib.bindFree(&a.free),
	)
}

// CPSAT solves a model under circuit constraints, with every variable taken as
// a whole number. All its numbers must be finite and, but for costs, whole.
// Costs are scaled, and rounded down if need be: the bound holds in any case, but
// then an [Optimal] solution may cost a little more than the bound.
//
// When the context ends it returns what it has, with a nil error.
func (l *Library) CPSAT(ctx context.Context, m *linear.Model, circuits []linear.Circuit, opts Options) (Result, error) {
	if ended(ctx) {
		return nothing(), nil
	}
	costs, scale := wholeCosts(m)
	search := func(hint []float64, params message) (Result, error) {
		model := encodeModel(m, circuits, costs, hint)
		done := start(func() (Result, error) {
			r, err := decodeResponse(l.sat.call(ctx, model, params.double(paramSeconds, secondsLeft(ctx))))
			r.Bound /= scale
			return r, err
		})
		return await(ctx, satGrace, done, nil, nil)
	}
	if opts.Start != nil || opts.Steps > 0 {
		return search(opts.Start, proofParameters(opts))
	}

	// The search that proves things leans on the LP, and is slow to find any
	// solution at all. Propagation alone finds one many times sooner.
	first, err := search(nil, diveParameters(opts, min(secondsLeft(ctx)/8, 2)))
	if err != nil || first.Status != Stopped || ended(ctx) {
		return first, err
	}
	if first.Values != nil && opts.Improved != nil {
		opts.Improved(first)
	}
	r, err := search(first.Values, proofParameters(opts))
	if r.Values == nil {
		r.Values = first.Values
	}
	r.Steps += first.Steps
	return r, err
}

func (a *satAPI) call(ctx context.Context, model, params []byte) []byte {
	env := a.newEnv() // once stopped, an environment stays so
	defer a.destroyEnv(env)
	stopped := make(chan struct{})
	disarm := context.AfterFunc(ctx, func() {
		a.stop(env)
		close(stopped)
	})
	var response *byte
	var size int32
	a.solve(env, model, int32(len(model)), params, int32(len(params)), &response, &size)
	defer a.free(response)
	if !disarm() {
		<-stopped
	}
	return append([]byte(nil), unsafe.Slice(response, size)...)
}

// wholeCosts returns the costs times a scale, rounded down, which can only lower
// the cost of variables that are not negative.
func wholeCosts(m *linear.Model) (costs []int64, scale float64) {
	// CP-SAT refuses an objective that could overflow, and its LP works best
	// with coefficients far smaller than that allows.
	const maxSum, maxCoefficient = 1 << 60, 1e13
	given, sum, dearest := make([]float64, len(m.Columns)), 0.0, 0.0
	for v, c := range m.Columns {
		given[v] = c.Cost
		sum += math.Abs(c.Cost) * max(c.Upper, 1)
		dearest = max(dearest, math.Abs(c.Cost))
	}
	scale = linear.WholeScale(given, min(maxSum/sum, maxCoefficient/dearest))
	costs = make([]int64, len(given))
	for v, c := range given {
		costs[v] = int64(linear.Floor(c * scale))
	}
	return costs, scale
}
