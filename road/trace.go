package road

import (
	"context"
	"fmt"
	"slices"

	"github.com/vrpfss/vrpfss"
)

// Trace is the roads that a plan drives.
type Trace struct {
	// Shapes has a line for each route, through its stops in order, as package report takes them.
	Shapes  [][]vrpfss.Position
	Ferries []Ferry
}

// Ferry is a crossing. A plan counts it as driving, so it burns fuel and the driver's hours there.
// [OSRM.NoFerries] rules it out.
type Ferry struct {
	// Route is the index of the route that takes it. It is −1 for a crossing on the way from the first
	// depot to a customer that the plan finds out of range.
	Route int
	// From and To are the IDs of the stops before and after it.
	From, To string
	Name     string  // as the map has it; may be empty
	Distance float64 // in kilometres
}

// String words it as a warning.
func (f Ferry) String() string {
	ferry := fmt.Sprintf("a ferry of %.1f km", f.Distance)
	if f.Name != "" {
		ferry += fmt.Sprintf(" (%.80q)", f.Name)
	}
	if f.Route < 0 {
		return fmt.Sprintf("the way from %q to %q, which is out of range, takes %s that is counted as driving", f.From, f.To, ferry)
	}
	return fmt.Sprintf("route %d takes %s between %q and %q, which is counted as driving and burns fuel", f.Route+1, ferry, f.From, f.To)
}

// Shapes returns the roads that a plan drives: one line for each of its routes,
// through the stops in order, as package report takes them for its maps.
func (o OSRM) Shapes(ctx context.Context, p *vrpfss.Problem, plan *vrpfss.Solution) ([][]vrpfss.Position, error) {
	t, err := o.trace(ctx, p, plan, false)
	if err != nil {
		return nil, err
	}
	return t.Shapes, nil
}

// Trace is [OSRM.Shapes], and finds the ferries too.
func (o OSRM) Trace(ctx context.Context, p *vrpfss.Problem, plan *vrpfss.Solution) (*Trace, error) {
	return o.trace(ctx, p, plan, true)
}

func (o OSRM) trace(ctx context.Context, p *vrpfss.Problem, plan *vrpfss.Solution, ferries bool) (*Trace, error) {
	c, err := o.dial()
	if err != nil {
		return nil, err
	}
	routes, err := placesOn(p, plan)
	if err != nil {
		return nil, err
	}
	ways, err := c.traceAll(ctx, routes, ferries)
	if err != nil {
		return nil, c.failed(err)
	}
	t := &Trace{Shapes: make([][]vrpfss.Position, len(routes))}
	for i, w := range ways {
		t.Shapes[i] = slices.Compact(w.line)
		for _, f := range w.ferries {
			f.Route = i
			t.Ferries = append(t.Ferries, f)
		}
	}
	if ferries {
		t.Ferries = append(t.Ferries, c.ferriesToUnserved(ctx, p, plan)...)
	}
	return t, nil
}

// ferriesToUnserved looks for them on the way to the first few customers that are out of range.
func (c *client) ferriesToUnserved(ctx context.Context, p *vrpfss.Problem, plan *vrpfss.Solution) (found []Ferry) {
	depot, tried := place{vrpfss.DepotStop, 0, p.Depots[0].ID, p.Depots[0].At}, 0
	for _, u := range plan.Unserved {
		if u.Cause != vrpfss.OutOfRange || tried == maxNamed {
			continue
		}
		if i := slices.IndexFunc(p.Customers, func(c vrpfss.Customer) bool { return c.ID == u.ID }); i >= 0 {
			w, _ := c.way(ctx, []place{depot, {vrpfss.CustomerStop, i, u.ID, p.Customers[i].At}}, true) // there may be none
			found, tried = append(found, w.ferries...), tried+1
		}
	}
	return found
}
