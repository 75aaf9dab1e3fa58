// Package model solves a problem as a mathematical program, with Google's
// OR-Tools, and exports it for other solvers.
//
// [MIP] is the thesis's three-index formulation, solved by HiGHS. [CPSAT] is a
// circuit formulation, solved by CP-SAT. Both prove plans optimal for a handful
// of customers. For real fleets use heuristics.Search.
//
// They model every field but the fleet rules (time, several depots, optional
// customers and the like), which they refuse by name. A plan is called optimal
// when its cost is within one part in ten million of a proved bound.
//
// # Getting OR-Tools
//
// Building needs no C toolchain: release 9.15 of the native library is loaded when
// a solve begins. It is taken from the solver's Library field, or else from
// VRPFSS_ORTOOLS, the folder that scripts/install-ortools fills, or the system's
// library path. Without it the error matches [ErrNoORTools], and gives the command
// that installs it. [Export] does not need it.
package model
