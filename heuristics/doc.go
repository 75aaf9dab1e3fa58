// Package heuristics holds the solvers that find good plans quickly, with no
// proof of how good. [Search] is the one to use. The others are there to compare
// it with.
package heuristics
