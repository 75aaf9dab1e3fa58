package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"runtime"
	"sync"
	"sync/atomic"
	"time"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/refuel"
)

type limits struct {
	solves         int
	longest, grace time.Duration
	body           int64
}

type service struct {
	limits
	log   *slog.Logger
	slots chan struct{} // holds one token for each request in progress

	fleet   atomic.Pointer[refuel.Planner] // nil if there is none
	pricing sync.Mutex                     // so that no change of prices is lost
}

func newService(l limits, log *slog.Logger) *service {
	return &service{limits: l, log: log, slots: make(chan struct{}, l.solves)}
}

func (s *service) routes() http.Handler {
	mux := http.NewServeMux()
	mux.Handle("POST /plan", s.limited(s.plan))
	mux.Handle("POST /replan", s.limited(s.replan))
	if s.fleet.Load() != nil {
		mux.Handle("POST /refuel", s.limited(s.refuel))
		mux.Handle("PATCH /prices", s.limited(s.changePrices))
	}
	return mux
}

// serve answers requests until the context ends, and then those that are in progress. After the
// grace it cancels their solves, which return their best plans.
func (s *service) serve(ctx context.Context, listener net.Listener) error {
	solving, hurry := context.WithCancel(context.WithoutCancel(ctx))
	defer hurry()
	server := &http.Server{
		Handler: s.routes(), ReadTimeout: s.longest, WriteTimeout: 3 * s.longest,
		BaseContext: func(net.Listener) context.Context { return solving },
	}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	s.log.InfoContext(ctx, "listening", "address", listener.Addr())
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}
	s.log.InfoContext(ctx, "shutting down", "requests", len(s.slots))
	defer time.AfterFunc(s.grace, hurry).Stop()
	return server.Shutdown(context.WithoutCancel(ctx)) // the server's timeouts bound this
}

// handler returns an error only if it has written nothing.
type handler func(http.ResponseWriter, *http.Request) error

// limited holds a handler to the limits, and words its errors.
func (s *service) limited(h handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		limit := s.longest
		if asked := r.URL.Query().Get("time"); asked != "" {
			var err error
			limit, err = time.ParseDuration(asked)
			if err != nil || limit <= 0 || limit > s.longest {
				http.Error(w, fmt.Sprintf("time must be a duration up to %v", s.longest), http.StatusBadRequest)
				return
			}
		}
		// The solver paces itself to this deadline, and stops if the client hangs up.
		ctx, cancel := context.WithTimeout(r.Context(), limit)
		defer cancel()

		// Take the slot before reading, so that it bounds memory too. Queueing for one
		// would only eat into the deadline.
		select {
		case s.slots <- struct{}{}:
			defer func() { <-s.slots }()
		default:
			w.Header().Set("Retry-After", "1")
			http.Error(w, "every solver is busy", http.StatusServiceUnavailable)
			return
		}
		r.Body = http.MaxBytesReader(w, r.Body, s.body)
		switch err := h(w, r.WithContext(ctx)); {
		case errors.As(err, new(*http.MaxBytesError)):
			http.Error(w, fmt.Sprintf("the problem is larger than %d bytes", s.body), http.StatusRequestEntityTooLarge)
		case errors.Is(err, refuel.ErrUndrivable), errors.Is(err, refuel.ErrUnproved):
			http.Error(w, err.Error(), http.StatusUnprocessableEntity)
		case err != nil && errors.Is(err, ctx.Err()):
			http.Error(w, err.Error(), http.StatusGatewayTimeout)
		case err != nil: // the library's other errors all name a fault in the input
			http.Error(w, err.Error(), http.StatusBadRequest)
		}
	})
}

func (s *service) options(r *http.Request) vrpfss.Options {
	return vrpfss.Options{Workers: max(1, runtime.GOMAXPROCS(0)/s.solves), Logger: s.log.With("client", r.RemoteAddr)}
}

func decode[T any](r *http.Request) (request T, _ error) {
	d := json.NewDecoder(r.Body)
	d.DisallowUnknownFields()
	err := d.Decode(&request)
	return request, err
}

// answer writes a value on one line.
func answer[T any](w http.ResponseWriter, value T) {
	if w.Header().Get("Content-Type") == "" {
		w.Header().Set("Content-Type", "application/json")
	}
	if json.NewEncoder(w).Encode(value) == nil { // or the client has gone
		_ = http.NewResponseController(w).Flush()
	}
}
