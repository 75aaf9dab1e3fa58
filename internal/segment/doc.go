// Package segment summarises a run of consecutive visits, so that two runs join
// in constant time (Vidal, Crainic, Gendreau and Prins, 2013).
//
// The solvers' rules of load and time are the two Concat methods. A route's
// segments are exact where it has no stations, and otherwise a relaxation.
package segment

// Slack is how far solvers let fuel, load and time pass a limit. It absorbs
// rounding, and is well inside the tolerance of the plan checker.
const Slack = 1e-7
