// Package vrpfss describes the vehicle routing problem with fuel station
// selection: which truck serves which customers, in what order, where it
// refuels and how much it buys, at least cost, when stations differ in price.
//
// This package holds the types that every other one shares. Describe the work
// in a [Problem], hand it to a [Solver], and read the [Solution]:
//
//	plan, err := heuristics.Search{}.Solve(ctx, problem, vrpfss.Options{TimeLimit: 5 * time.Second})
//
// [Check] validates and prices a plan from anywhere. Package refuel finds the
// cheapest stops for routes that you already have, package replan what is left of
// a plan at some moment, and package instance reads and writes files and requests.
//
// Units are yours, and only have to agree with each other. Distances between
// geographic positions are in kilometres.
//
// Nothing in this module prints, keeps mutable global state or changes its
// input, so one Problem may be solved from many goroutines at once.
package vrpfss
