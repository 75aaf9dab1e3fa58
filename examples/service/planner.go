package main

import (
	"context"
	"errors"
	"fmt"
	"log"
	"net/http"
	"time"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/heuristics"
	"github.com/vrpfss/vrpfss/instance"
)

// planner answers a problem with a plan, both as JSON.
type planner struct {
	slots   chan struct{} // holds one token for each solve in progress
	workers int           // for each solve
	longest time.Duration
	maxBody int64
}

func (p *planner) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	limit := p.longest
	if asked := r.URL.Query().Get("time"); asked != "" {
		var err error
		limit, err = time.ParseDuration(asked)
		if err != nil || limit <= 0 || limit > p.longest {
			http.Error(w, fmt.Sprintf("time must be a duration up to %v", p.longest), http.StatusBadRequest)
			return
		}
	}
	// The solver paces itself to this deadline, and stops if the client hangs up.
	ctx, cancel := context.WithTimeout(r.Context(), limit)
	defer cancel()

	// Take the slot before reading, so that it bounds memory too. Queueing for one
	// would only eat into the deadline.
	select {
	case p.slots <- struct{}{}:
		defer func() { <-p.slots }()
	default:
		w.Header().Set("Retry-After", "1")
		http.Error(w, "every solver is busy", http.StatusServiceUnavailable)
		return
	}

	problem, err := instance.ReadProblem(http.MaxBytesReader(w, r.Body, p.maxBody))
	if tooLarge := new(*http.MaxBytesError); errors.As(err, tooLarge) {
		http.Error(w, fmt.Sprintf("the problem is larger than %d bytes", p.maxBody), http.StatusRequestEntityTooLarge)
		return
	}
	if err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest)
		return
	}

	// An incomplete plan is still an answer: it says who is left out, and why.
	plan, err := heuristics.Search{}.Solve(ctx, problem, vrpfss.Options{Workers: p.workers})
	if err != nil && !errors.Is(err, vrpfss.ErrIncomplete) {
		http.Error(w, err.Error(), http.StatusInternalServerError)
		return
	}
	w.Header().Set("Content-Type", "application/json")
	if err := instance.WritePlan(w, plan); err != nil {
		log.Printf("writing a plan to %s: %v", r.RemoteAddr, err)
	}
}
