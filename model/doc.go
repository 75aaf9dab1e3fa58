// Package model solves a problem as a mathematical program, with Google's
// OR-Tools, and exports it for other solvers.
//
// [MIP] uses HiGHS, and [CPSAT] uses CP-SAT. Both start from a short run of the default search, and
// choose among the routes that could improve on it, in a set-partitioning model. That proves plans
// optimal for up to some 40 customers. With Cold they solve a model over arcs instead, the thesis's or
// one of circuits, which proves a handful. For real fleets use heuristics.Search.
//
// They model every field but the fleet rules (time, several depots, optional
// customers and the like), which they refuse by name. A plan is called optimal
// when its cost is within one part in ten million of a proved bound, or within 1e-6.
// If a solver fails, the best plan so far is returned all the same, as [vrpfss.Unproved].
//
// # Getting OR-Tools
//
// Building needs no C toolchain: release 9.15 of the native library is loaded when
// a solve begins. It is taken from the solver's Library field, or else from
// VRPFSS_ORTOOLS, the folder that scripts/install-ortools fills, or the system's
// library path. Without it the error matches [ErrNoORTools], and gives the command
// that installs it. [Export] does not need it.
package model
