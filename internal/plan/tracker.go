package plan

import (
	"context"
	"log/slog"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/run"
)

// Tracker tells the caller of a solve what became of its starting plan, and shows the best plan so
// far. It is for one goroutine at a time.
type Tracker struct {
	*run.Run
	stations *label.StationIndex

	start    *salvage
	repaired bool
	// The last plan that was shown left so many required customers out, and cost so much.
	missing int
	cost    float64
}

// Track returns the tracker of a run.
func Track(r *run.Run, stations *label.StationIndex) *Tracker {
	return &Tracker{Run: r, stations: stations, start: newSalvage(r.Net, r.Start), missing: math.MaxInt}
}

// Salvaged returns what [Salvage] keeps of the starting plan.
func (t *Tracker) Salvaged() []label.Itinerary { return slices.Clone(t.start.routes) }

// Repaired notes the valid routes that a solver has made of those, before it adds any customer. Only the
// first call counts. A nil tracker ignores it.
func (t *Tracker) Repaired(ctx context.Context, kept []label.Itinerary) {
	if t != nil && !t.repaired {
		t.repaired = true
		t.start.compare(ctx, kept)
	}
}

// RepairedIn is [Tracker.Repaired] for a start that another solver has made into a plan.
func (t *Tracker) RepairedIn(s *vrpfss.Solution) { t.repaired, t.start.removed = true, s.Removed }

// Watched reports whether anybody is shown plans.
func (t *Tracker) Watched() bool { return t != nil && t.Improved != nil }

// Show passes the plan that drives some valid routes to the caller, if it is better than the last.
func (t *Tracker) Show(ctx context.Context, routes []label.Itinerary) {
	if !t.Watched() || ctx.Err() != nil {
		return
	}
	missing, cost := 0, 0.0
	for _, r := range routes {
		cost += r.Cost
	}
	for _, c := range label.Unserved(t.Net, routes) {
		if t.Net.Required(c) {
			missing++
		} else {
			cost += t.Net.SkipCost(c)
		}
	}
	if missing > t.missing || (missing == t.missing && cost >= t.cost-1e-9*math.Abs(t.cost)) || (missing > 0 && len(routes) == 0) {
		return
	}
	s, _ := Finish(ctx, t.stations, routes, func(customer network.Node) (vrpfss.Cause, string, bool) {
		if t.Net.Required(customer) {
			return vrpfss.NotPlanned, "the solver has not placed this customer yet", false
		}
		return vrpfss.Skipped, "optional, and on no route so far", false
	})
	if len(s.Stranded) == 0 { // or it would fail Check
		t.missing, t.cost, s.Removed = missing, cost, slices.Clone(t.start.removed)
		t.Deliver(s)
	}
}

// End describes the finished solve in its plan.
func (t *Tracker) End(s *vrpfss.Solution, stopped vrpfss.StopReason, iterations int) {
	s.Removed = t.start.removed
	for _, r := range s.Removed {
		t.Log(slog.LevelDebug, "removed from the start", slog.String("path", r.Path), slog.String("id", r.ID), slog.String("cause", string(r.Cause)))
	}
	t.Run.End(s, stopped, iterations)
}
