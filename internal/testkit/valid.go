package testkit

import (
	"errors"
	"os"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
)

// Effort returns the factor by which property tests multiply their seeds: 1, or
// the value of VRPFSS_EFFORT.
func Effort() int {
	n, _ := strconv.Atoi(os.Getenv("VRPFSS_EFFORT"))
	return max(n, 1)
}

// Unexplained returns the error that [vrpfss.Check] gave with a checked plan, unless
// its only faults are the vehicles that the plan names as stranded.
func Unexplained(plan, checked *vrpfss.Solution, err error) error {
	var faults vrpfss.Faults
	if errors.As(err, &faults) && checked != nil && len(faults) == len(plan.Stranded) && slices.Equal(plan.Stranded, checked.Stranded) {
		return nil
	}
	return err
}

// RequireValid fails the test unless the plan passes [vrpfss.Check], and agrees
// with it on every figure. Its only faults may be the vehicles that it says are stranded.
func RequireValid(tb testing.TB, p *vrpfss.Problem, plan *vrpfss.Solution) {
	tb.Helper()
	want, err := vrpfss.Check(p, plan)
	require.NoError(tb, Unexplained(plan, want, err), p.Name)
	if len(plan.Stranded) > 0 {
		require.False(tb, plan.Status.Complete(), p.Name)
		want.Status = plan.Status // which Check cannot keep for a plan with faults
	}
	require.Equal(tb, want.Status, plan.Status, p.Name)
	same := func(want, got float64, what string) {
		tb.Helper()
		require.InDelta(tb, want, got, 1e-5+1e-9*max(want, -want), "%s: %s", p.Name, what)
	}
	same(want.Cost, plan.Cost, "cost")
	for i, r := range plan.Routes {
		same(want.Routes[i].Cost, r.Cost, "route cost")
		same(want.Routes[i].Duration, r.Duration, "duration")
		for j, s := range r.Stops {
			w := want.Routes[i].Stops[j]
			same(w.Distance, s.Distance, "distance")
			same(w.Fuel, s.Fuel, "fuel")
			same(w.Arrival, s.Arrival, "arrival")
			same(w.Wait, s.Wait, "wait")
			require.Equal(tb, w.Pauses, s.Pauses, p.Name)
			require.Equal(tb, w.Load, s.Load, p.Name)
		}
	}
}
