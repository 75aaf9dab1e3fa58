// Package search is the default solver: simulated annealing over ruin and recreate
// steps, after Christiaens and Vanden Berghe's string removals (2020).
//
// A step removes strings of neighbouring customers, may exchange the tails of their
// routes, and puts each back where it adds least, judged in constant time by an
// estimate that leaves stations out. Only if the step then stands a chance are its
// routes refuelled, by [label.Labeller.Quick]. That cost, not the estimate, decides, so
// routes bend towards cheap fuel. The best plan is refuelled exactly.
//
// The search goes in rounds, each of which cools the best plan so far. The first are
// short, so that there is a good plan whenever it is stopped. On a small problem each
// worker anneals the whole plan, and set partitioning recombines the routes that they
// met. On a large one the workers share out its routes.
//
// Where prices differ so much that distance is no guide, package walk takes the steps.
package search

import "github.com/vrpfss/vrpfss/internal/network"

type node = network.Node

// tie is the relative difference below which two costs are the same.
const tie = 1e-10
