// Package soak has the test that runs all the solvers together in one process.
package soak
