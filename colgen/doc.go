// Package colgen bounds and proves: it says how far a plan is from the cheapest.
//
// [Exact] is branch-and-price, which proves plans optimal and problems infeasible, with time windows,
// shifts and several depots too. [Bound] gives a lower bound at any size and under any rules. [Thesis] is
// the column generation of the thesis's chapter 5, with its four variants and its trace, and takes any
// [Pricer]. All are pure Go. docs/exact.md says what each models.
package colgen
