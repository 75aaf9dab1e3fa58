// Package bound finds a lower bound on any problem, at any size, by Lagrangian relaxation.
//
// Fuel is given a value at each customer. An arc then costs the least, over all stations and all
// levels at its two ends, of its driving and its purchases, plus the value of the fuel that it starts
// with, less that of the fuel that it ends with. The values cancel along a route, so whatever they are,
// a bound on this plain routing problem bounds ours. That one comes from q-routes (Christofides,
// Mingozzi and Toth, 1981) and rounded capacity cuts. Subgradient steps
// adjust all the multipliers together.
//
// Rules that can only make a plan dearer are left out: windows, hours, opening times, the time to fill,
// a minimum purchase, limits on a route and on visits to a station, and the order of shipments.
package bound
