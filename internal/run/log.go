package run

import (
	"log/slog"
	"time"
)

// Log writes to the caller's logger, if there is one. A nil run has none.
func (r *Run) Log(level slog.Level, message string, attrs ...slog.Attr) {
	if r != nil && r.Logger != nil {
		r.Logger.LogAttrs(r.caller, level, message, append([]slog.Attr{slog.String("solver", r.solver)}, attrs...)...)
	}
}

// Phase begins a phase of the solve, and returns the function that logs its end.
func (r *Run) Phase(name string) (end func(...slog.Attr)) {
	began := time.Now()
	return func(attrs ...slog.Attr) {
		r.Log(slog.LevelDebug, "phase done", append([]slog.Attr{slog.String("phase", name), slog.Duration("took", time.Since(began))}, attrs...)...)
	}
}

func (r *Run) logBegin() {
	p := r.Net.Problem
	r.Log(slog.LevelDebug, "solve begun", slog.String("problem", p.Name), slog.Int("customers", len(p.Customers)), slog.Int("stations", len(p.Stations)),
		slog.Duration("time_limit", r.TimeLimit), slog.Int("iteration_limit", r.Iterations), slog.Int("workers", r.Workers), slog.Uint64("seed", r.Seed))
}

func (r *Run) logEnd() {
	s := r.result
	if s == nil {
		return
	}
	attrs := []slog.Attr{
		slog.String("problem", r.Net.Problem.Name), slog.String("status", string(s.Status)), slog.Float64("cost", s.Cost),
		slog.Int("routes", len(s.Routes)), slog.Int("unserved", len(s.Unserved)), slog.Int("removed", len(s.Removed)),
		slog.String("stopped", string(s.Run.Stopped)), slog.Int("iterations", s.Run.Iterations), slog.Duration("took", s.Run.Elapsed),
	}
	if s.LowerBound != nil {
		attrs = append(attrs, slog.Float64("lower_bound", *s.LowerBound))
	}
	r.Log(slog.LevelInfo, "solve done", attrs...)
}
