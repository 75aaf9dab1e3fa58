// Package interop holds the tests that need other programs and libraries: a browser for the page,
// excelize for workbooks, and a validator for the schemas. It is a module of its own, so that no importer of
// vrpfss depends on them.
package interop
