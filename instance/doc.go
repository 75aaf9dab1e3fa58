// Package instance reads, writes and generates problems and plans.
//
// [ReadFile] and [ReadProblem] read problem JSON, VROOM's requests, VRPLIB and
// TSPLIB, VRP-REP's XML, the WCCI electric VRP files, and the text layouts of Solomon,
// Li and Lim, Schneider, and the Green VRP, and tell them apart by content.
//
// [WriteProblem] writes JSON. [ReadPlan] and [WritePlan]
// do the same for plans, and [ReadRoutes] and [WriteRoutes] for .sol files.
// docs/format.md describes them all.
// [JSONProblem] and [JSONPlan] take the same JSON through package encoding/json.
//
// [StationReader] reads price lists as agencies publish them, and
// [CustomerReader] a planner's sheet of orders, from CSV, TSV, xlsx or a JSON feed.
//
// A reader never guesses. An error in the content matches
// [vrpfss.ErrInvalidProblem] or [vrpfss.ErrInvalidPlan], and holds
// [vrpfss.Faults] that name each place and line.
//
// [Generator] makes geographic problems of any size, [Adapter] adds stations
// to a plain routing problem, and [ThesisSpecs] lists the thirty instances of
// the thesis that the library grew from.
package instance
