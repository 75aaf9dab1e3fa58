// Service plans over HTTP. It shows the three limits that a service needs around
// a solver: on each request's time, on solves at once, and on the body's size.
//
// From the repository's root:
//
//	go run ./examples/service &
//	curl --data-binary @samples/longhaul.json 'localhost:8080/plan?time=2s'
package main

import (
	"flag"
	"log"
	"net/http"
	"runtime"
	"time"
)

func main() {
	addr := flag.String("addr", "localhost:8080", "the address to listen on")
	solves := flag.Int("solves", 2, "the most solves at once")
	longest := flag.Duration("time", 10*time.Second, "the most time for a request")
	maxBody := flag.Int64("body", 16<<20, "the largest problem, in bytes")
	flag.Parse()
	if *solves < 1 || *longest <= 0 {
		log.Fatal("-solves and -time must be positive")
	}

	mux := http.NewServeMux()
	mux.Handle("POST /plan", &planner{
		slots:   make(chan struct{}, *solves),
		workers: max(1, runtime.GOMAXPROCS(0) / *solves),
		longest: *longest,
		maxBody: *maxBody,
	})
	server := &http.Server{Addr: *addr, Handler: mux, ReadTimeout: *longest, WriteTimeout: 3 * *longest}
	log.Printf("listening on %s", *addr)
	log.Fatal(server.ListenAndServe())
}
