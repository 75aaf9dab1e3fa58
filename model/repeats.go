package model

import (
	"context"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/mip/formulation"
	"github.com/vrpfss/vrpfss/internal/network"
)

func mayRepeat(net *network.Network) bool {
	return !net.Problem.StationOncePerRoute && net.Stations() > 0
}

// searchRepeats is for problems that allow repeated visits, where no small number
// of copies is known to be enough. Pooled copies give the proofs. If they have not
// settled the problem in two thirds of the limit, the rest goes first to plain
// copies, whose costs are true and so lead a solver to better plans.
func (s *solver) searchRepeats(ctx context.Context) error {
	copies := formulation.Uniform(s.Net, 1)
	early := ctx
	if s.Iterations == 0 {
		var cancel context.CancelFunc
		early, cancel = context.WithDeadline(ctx, s.Began.Add(s.TimeLimit/3*2))
		defer cancel()
	}
	if err := s.tighten(early, copies, s.Iterations/3); err != nil || s.settled() || s.stopped == vrpfss.Finished {
		return err
	}

	for _, p := range s.best.routes {
		copies.Cover(s.Net, p.Nodes)
	}
	if tooLarge(s.Net, copies) {
		copies = formulation.Uniform(s.Net, 1)
	}
	if _, err := s.attempt(ctx, formulation.Spec{Copies: copies}, s.stepsLeft()); err != nil || s.stopped != vrpfss.Finished {
		return err
	}
	return s.tighten(ctx, copies, 0)
}

// tighten solves the relaxation again and again, each time with one more copy of
// the stations whose visits were pooled. It leaves some steps unspent.
func (s *solver) tighten(ctx context.Context, copies formulation.Copies, unspent int) error {
	copies.Pooled = true
	for {
		if tooLarge(s.Net, copies) {
			s.stopped = vrpfss.MemoryLimit
			return nil
		}
		visits, err := s.attempt(ctx, formulation.Spec{Copies: copies}, s.stepsLeft()-unspent)
		if err != nil || s.settled() || s.stopped != vrpfss.Finished {
			return err
		}
		pooled := false
		for station, n := range visits {
			if n > copies.Count[station] {
				copies.Count[station]++
				pooled = true
			}
		}
		if !pooled {
			return nil // what is left of the gap is rounding
		}
	}
}
