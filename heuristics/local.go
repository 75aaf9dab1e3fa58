package heuristics

import (
	"context"

	"github.com/vrpfss/vrpfss"
)

// defaultSwaps is the number that the thesis settled on.
const defaultSwaps = 10_000_000

// LocalSearch is Algorithm 2 of the thesis. It swaps a random customer with one
// that is no farther away than a vehicle can drive on its reserve, chooses anew
// the station that follows either, and keeps the swap unless it costs more.
// Routes that it changes buy fuel as [Greedy]'s do.
//
// An iteration is one swap, kept or not. With no iteration limit it makes ten
// million, on one goroutine, and [vrpfss.DefaultTimeLimit] does not apply. If no
// two customers are near enough it returns its start.
//
// It starts from the starting plan if that is valid and complete, and otherwise
// from what [Greedy] gives under the same options. It never ends worse than it
// starts, and refuses what Greedy refuses.
type LocalSearch struct{}

var _ vrpfss.Solver = LocalSearch{}

// Solve implements [vrpfss.Solver].
func (LocalSearch) Solve(ctx context.Context, p *vrpfss.Problem, opts vrpfss.Options) (*vrpfss.Solution, error) {
	job, stop, err := beginThesis(ctx, p, opts, "local search")
	if err != nil {
		return nil, err
	}
	defer stop()
	start, ok := job.Given()
	if !ok {
		start = greedy(job, opts)
	}
	s, err := job.Finish(job.Swap(start))
	if opts.Iterations == 0 && s.Run.Iterations == defaultSwaps {
		s.Run.Stopped = vrpfss.Finished
	}
	return s, err
}
