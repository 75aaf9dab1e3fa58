// Package rival runs other routers, in Python, behind [vrpfss.Solver].
package rival

import (
	"bytes"
	"cmp"
	"context"
	_ "embed"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"time"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/thesis"
)

//go:embed route.py
var script string

// Router is a router that knows nothing of fuel. It has one core for the whole
// time limit. Its routes are then refuelled exactly, each in its cheaper direction,
// in time that is not counted.
type Router string

// The routers.
const (
	PyVRP   Router = "pyvrp"
	ORTools Router = "ortools"
)

// Solve implements [vrpfss.Solver].
func (r Router) Solve(ctx context.Context, p *vrpfss.Problem, opts vrpfss.Options) (*vrpfss.Solution, error) {
	t, err := newTask(p)
	if err != nil {
		return nil, err
	}
	t.Seconds, t.Seed = cmp.Or(opts.TimeLimit, vrpfss.DefaultTimeLimit).Seconds(), uint32(opts.Seed)
	found, err := r.route(ctx, t)
	if err != nil {
		return nil, err
	}
	routes := &vrpfss.Solution{}
	for _, sites := range found.Routes {
		route := vrpfss.Route{Vehicle: p.Vehicles[0].ID}
		for _, i := range sites {
			route.Stops = append(route.Stops, vrpfss.Stop{Type: vrpfss.CustomerStop, ID: p.Customers[i-1].ID})
		}
		routes.Routes = append(routes.Routes, route)
	}

	// RouteFirst would mend an incomplete plan, which is the router's own failure.
	job, stop, err := thesis.Begin(ctx, p, vrpfss.Options{Start: routes, Workers: 1, TimeLimit: time.Minute}, support())
	if err != nil {
		return nil, err
	}
	defer stop()
	plan, err := job.Finish(job.AsGiven())
	plan.Run = vrpfss.Run{Stopped: vrpfss.TimeLimit, Elapsed: time.Duration(found.Seconds * float64(time.Second))}
	return plan, err
}

func (r Router) route(ctx context.Context, t *task) (found answer, _ error) {
	packages, installed, err := folder()
	if err != nil || !installed {
		return found, cmp.Or(err, ErrNotInstalled)
	}
	input, err := json.Marshal(t)
	if err != nil {
		return found, err
	}
	var complaints bytes.Buffer
	cmd := exec.CommandContext(ctx, python(), "-c", script, string(r))
	cmd.Env = append(os.Environ(), "PYTHONPATH="+packages, "OPENBLAS_NUM_THREADS=1")
	cmd.Stdin, cmd.Stderr = bytes.NewReader(input), &complaints
	output, err := cmd.Output()
	if err != nil {
		return found, fmt.Errorf("%s: %w\n%s", r, err, &complaints)
	}
	return found, json.Unmarshal(output, &found)
}
