// Package bench holds the benchmarks, and nothing to import. "go test -bench"
// runs them for benchstat, and the command in bench/tables writes the comparison
// tables of docs/benchmarks.md, which also says where to get the data.
package bench
