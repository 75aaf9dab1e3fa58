// Package rival runs other routers behind [vrpfss.Solver].
package rival

import (
	"bytes"
	"cmp"
	"context"
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"time"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/search"
	"github.com/vrpfss/vrpfss/internal/thesis"
)

//go:embed route.py
var script string

// Router is a router that knows nothing of fuel. It has the whole time limit,
// and one core unless it can use more. Its routes are then refuelled exactly, each
// in its cheaper direction, in time that is not counted.
type Router string

// The routers.
const (
	PyVRP   Router = "pyvrp"
	ORTools Router = "ortools"
	VROOM   Router = "vroom"
)

// Solve implements [vrpfss.Solver].
func (r Router) Solve(ctx context.Context, p *vrpfss.Problem, opts vrpfss.Options) (*vrpfss.Solution, error) {
	t, err := newTask(p)
	if err != nil {
		return nil, err
	}
	if r == PyVRP && len(t.Shipments) > 0 {
		return nil, fmt.Errorf("%w: PyVRP is compared on shipments only by its command line", errors.ErrUnsupported)
	}
	t.Seconds, t.Seed, t.Workers = cmp.Or(opts.TimeLimit, vrpfss.DefaultTimeLimit).Seconds(), uint32(opts.Seed), max(opts.Workers, 1)
	found, err := runPython[answer](ctx, script, string(r), t)
	if err != nil {
		return nil, err
	}
	var routes []vrpfss.Route
	for _, sites := range found.Routes {
		route := vrpfss.Route{Vehicle: p.Vehicles[0].ID}
		for _, i := range sites {
			route.Stops = append(route.Stops, vrpfss.Stop{Type: vrpfss.CustomerStop, ID: p.Customers[i-1].ID})
		}
		routes = append(routes, route)
	}
	plan, err := price(ctx, p, routes)
	if plan != nil {
		plan.Run = vrpfss.Run{Stopped: vrpfss.TimeLimit, Elapsed: time.Duration(found.Seconds * float64(time.Second))}
	}
	return plan, err
}

// price returns the plan that refuels a router's routes exactly. Unlike RouteFirst it
// does not mend an incomplete plan, which is the router's own failure.
func price(ctx context.Context, p *vrpfss.Problem, routes []vrpfss.Route) (*vrpfss.Solution, error) {
	opts := vrpfss.Options{Start: &vrpfss.Solution{Routes: routes}, Workers: 1, TimeLimit: time.Minute}
	job, stop, err := thesis.Begin(ctx, p, opts, network.Support{Solver: "the comparison", Features: search.Features()})
	if err != nil {
		return nil, err
	}
	defer stop()
	return job.Finish(job.AsGiven())
}

// runPython gives a task to a script that runs one of the installed packages, and returns its answer.
func runPython[Answer, Task any](ctx context.Context, script, name string, t Task) (found Answer, _ error) {
	packages, installed, err := folder()
	if err != nil || !installed {
		return found, cmp.Or(err, ErrNotInstalled)
	}
	input, err := json.Marshal(t)
	if err != nil {
		return found, err
	}
	var complaints bytes.Buffer
	cmd := exec.CommandContext(ctx, python(), "-c", script, name)
	cmd.Env = append(os.Environ(), "PYTHONPATH="+packages, "OPENBLAS_NUM_THREADS=1")
	cmd.Stdin, cmd.Stderr = bytes.NewReader(input), &complaints
	output, err := cmd.Output()
	if err != nil {
		return found, fmt.Errorf("%s: %w\n%s", name, err, &complaints)
	}
	return found, json.Unmarshal(output, &found)
}
