package main

import (
	"errors"
	"net/http"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/heuristics"
	"github.com/vrpfss/vrpfss/instance"
	"github.com/vrpfss/vrpfss/replan"
)

func (s *service) plan(w http.ResponseWriter, r *http.Request) error {
	problem, err := instance.ReadProblem(r.Body)
	if err != nil {
		return err
	}
	opts, done := s.options(r), func() {}
	if r.URL.Query().Get("stream") == "true" {
		opts.Improved, done = stream(w)
	}
	plan, err := heuristics.Search{}.Solve(r.Context(), problem, opts)
	if done(); plan == nil { // an incomplete plan is still an answer: it says who is left out, and why
		return err
	}
	answer(w, instance.JSONPlan{Solution: plan})
	return nil
}

// stream writes plans as they are sent, until done returns. The solver never waits for the client: a
// slow one misses some.
func stream(w http.ResponseWriter) (send func(*vrpfss.Solution), done func()) {
	w.Header().Set("Content-Type", "application/x-ndjson")
	latest, written := make(chan *vrpfss.Solution, 1), make(chan struct{})
	go func() {
		defer close(written)
		for plan := range latest {
			answer(w, instance.JSONPlan{Solution: plan})
		}
	}()
	send = func(plan *vrpfss.Solution) {
		select {
		case <-latest:
		default:
		}
		latest <- plan
	}
	return send, func() { close(latest); <-written }
}

type replanRequest struct {
	Problem  instance.JSONProblem `json:"problem"`
	Plan     instance.JSONPlan    `json:"plan"`
	Now      *float64             `json:"now"`
	MoveCost float64              `json:"move_cost"`
}

// replanResponse is fit to be the next request's problem and plan.
type replanResponse struct {
	Problem  instance.JSONProblem `json:"problem"`
	Plan     instance.JSONPlan    `json:"plan"`
	Vehicles []string             `json:"vehicles"`
	Removed  []vrpfss.Removal     `json:"removed,omitempty"`
}

func (s *service) replan(w http.ResponseWriter, r *http.Request) error {
	request, err := decode[replanRequest](r)
	if err != nil {
		return err
	}
	if request.Now == nil {
		return errors.New("now is missing")
	}
	left, err := replan.At(request.Problem.Problem, request.Plan.Solution, *request.Now)
	if err != nil {
		return err
	}
	opts := s.options(r)
	opts.Start = left.Plan
	plan, err := heuristics.Search{MoveCost: request.MoveCost}.Solve(r.Context(), left.Problem, opts)
	if plan == nil {
		return err
	}
	answer(w, replanResponse{instance.JSONProblem{Problem: left.Problem}, instance.JSONPlan{Solution: plan}, left.Vehicles, plan.Removed})
	return nil
}
