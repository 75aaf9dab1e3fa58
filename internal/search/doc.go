// Package search is the default solver: simulated annealing over ruin and
// recreate steps, after Christiaens and Vanden Berghe's string removals (2020).
//
// A step removes strings of neighbouring customers and puts each back where it
// adds least, judged in constant time by an estimate that leaves stations out.
// Only if the step then stands a chance are its routes priced, each with stations
// chosen afresh by [stops.Pricer.Quick]. That price, not the estimate, decides,
// so routes bend towards cheap fuel. The best plans are refuelled exactly.
//
// Where prices differ so much that distance is no guide, a walker takes over,
// whose routes keep their stations from step to step.
//
// On a small problem each worker anneals the whole of it, again and again, and
// set partitioning recombines the routes that they met. On a large one there is
// time for one annealing only, and the workers share out its routes.
package search

import "github.com/vrpfss/vrpfss/internal/network"

type node = network.Node

const (
	slack = network.Slack
	// tie is the relative difference below which two costs are the same.
	tie = 1e-10
)
