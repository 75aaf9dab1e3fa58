// Package formulation writes routing and refuelling as a linear model.
//
// A [Graph] is where one kind of vehicle can go. [AddRoute] adds one vehicle's
// variables and constraints on it, as in chapter 3 of the thesis, and a [Fleet]
// ties the routes to the customers. Equation numbers are the thesis's.
//
// Only the features that [Support] lists are modelled. Fuel counts
// from the reserve up. docs/models.md has the arguments that proofs rest on.
package formulation

import "github.com/vrpfss/vrpfss/internal/network"

// Support returns what the formulations model, for a solver of this name.
func Support(solver string) network.Support {
	return network.Support{Solver: solver, Features: []network.Feature{network.Core}}
}
