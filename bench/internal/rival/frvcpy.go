package rival

import (
	"context"
	_ "embed"
)

//go:embed frvcpy.py
var frvcpy string

// Charged is what frvcpy finds for some routes: the least duration of each, and the time that it took
// for all, once it had read and indexed the instance.
type Charged struct {
	Durations []float64 `json:"durations"`
	Seconds   float64   `json:"seconds"`
}

// Frvcpy has frvcpy (Kullman et al., 2021) charge fixed routes, by the numbers of their customers, of
// the VRP-REP instance in a file.
func Frvcpy(ctx context.Context, path string, routes [][]int) (Charged, error) {
	type task struct {
		Path   string  `json:"path"`
		Routes [][]int `json:"routes"`
	}
	return runPython[Charged](ctx, frvcpy, "frvcpy", task{path, routes})
}
