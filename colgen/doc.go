// Package colgen bounds and proves: it says how far a plan is from the cheapest.
//
// [Exact] is branch-and-price, which proves plans optimal and problems
// infeasible. [Thesis] is the column generation of the thesis's chapter 5, with its
// four variants and its trace, and takes any [Pricer]. Both are pure Go. Neither
// models the fleet rules: see docs/exact.md.
package colgen
