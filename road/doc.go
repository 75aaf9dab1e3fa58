// Package road replaces straight lines by roads, with distances, durations and
// shapes from an OSRM server (https://project-osrm.org).
//
//	server := road.OSRM{URL: "http://localhost:5000"}
//	problem, warnings, err := server.Measure(ctx, problem)
//	...
//	trace, err := server.Trace(ctx, problem, plan) // shapes and ferries
//
// Distances are in kilometres, and durations in the problem's TimeUnit. There is no default
// server: positions are sent only to the one that you name.
package road
