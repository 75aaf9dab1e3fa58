// Service plans over HTTP. It shows the limits that a service needs around a solver: on each
// request's time, on solves at once and on the body's size. It logs each solve, and on a signal
// it lets those in progress answer with their best plans.
//
//	POST /plan      a problem → its plan; with ?stream=true, each better plan on a line as it is found
//	POST /replan    {problem, plan, now, move_cost} → {problem, plan, vehicles, removed} for what is left
//	POST /refuel    {vehicle, customers} → the cheapest route for that order, in the -fleet problem
//	PATCH /prices   {fuel, prices} changes that problem's prices
//
// From the repository's root:
//
//	go run ./examples/service -fleet samples/longhaul.json &
//	curl --data-binary @samples/longhaul.json 'localhost:8080/plan?time=2s'
//	curl -d '{"vehicle": "truck", "customers": ["vigo", "bilbao"]}' localhost:8080/refuel
package main

import (
	"context"
	"errors"
	"flag"
	"log/slog"
	"net"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/vrpfss/vrpfss/instance"
)

func main() {
	if err := run(); err != nil {
		slog.Error("service failed", "error", err)
		os.Exit(1)
	}
}

func run() error {
	var l limits
	addr := flag.String("addr", "localhost:8080", "the address to listen on")
	fleet := flag.String("fleet", "", "the problem whose routes /refuel takes")
	flag.IntVar(&l.solves, "solves", 2, "the most solves at once")
	flag.DurationVar(&l.longest, "time", 10*time.Second, "the most time for a request")
	flag.Int64Var(&l.body, "body", 16<<20, "the largest problem, in bytes")
	flag.DurationVar(&l.grace, "grace", 5*time.Second, "how long solves may go on after a signal")
	flag.Parse()
	if l.solves < 1 || l.longest <= 0 {
		return errors.New("-solves and -time must be positive")
	}

	s := newService(l, slog.Default())
	if *fleet != "" {
		problem, err := instance.ReadFile(*fleet)
		if err != nil {
			return err
		}
		if err := s.setFleet(problem); err != nil {
			return err
		}
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // a second signal ends it at once
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", *addr)
	if err != nil {
		return err
	}
	return s.serve(ctx, listener)
}
