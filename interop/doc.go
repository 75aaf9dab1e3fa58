// Package interop holds the tests that need other programs and libraries: a browser for the page,
// and excelize for workbooks. It is a module of its own, so that no importer of vrpfss depends on them.
package interop
