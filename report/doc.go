// Package report writes a plan for people: a table for the terminal ([Text]), a
// driver sheet ([CSV]), map data ([GeoJSON]), a figure ([SVG]) and an
// interactive page ([HTML]).
//
// Each writer passes the plan through [vrpfss.Check] and shows the figures that
// come back, so a plan needs only its decisions. A plan that breaks rules is no
// error here: it is written with its faults, and never called feasible. A
// writer fails, before it writes anything, on an invalid problem or a nil plan.
//
// Columns that mean nothing for a problem, such as fuel in plain routing, are
// left out. Names stay text in every format: they cannot become markup, a
// spreadsheet formula or a terminal's escape sequence. The same problem and
// plan give the same bytes.
package report
