package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/instance"
	"github.com/vrpfss/vrpfss/internal/read/jsonscan"
	"github.com/vrpfss/vrpfss/internal/read/textenc"
)

// planFile is a plan that a command is given. JSON is read before the problem, so that no
// shortlist drops its stations, and a .sol file after, as its numbers mean nothing without.
type planFile struct {
	path string
	plan *vrpfss.Solution
	// routes is the text of a .sol file, and stated the cost that it gives.
	routes []byte
	stated *float64
}

func (f *planFile) open() error {
	source := io.Reader(os.Stdin)
	if f.path != standardInput {
		file, err := os.Open(f.path)
		if err != nil {
			return badInput(err)
		}
		defer file.Close()
		source = file
	}
	data, err := textenc.Read(source, instance.MaxFileSize)
	if err == nil && len(bytes.TrimSpace(data)) > 0 && !jsonscan.Recognise(data) {
		f.routes = data
	} else if err == nil {
		f.plan, err = instance.ReadPlan(bytes.NewReader(data))
	}
	return f.failed(err)
}

// resolve reads a .sol file.
func (f *planFile) resolve(p *vrpfss.Problem) error {
	if f.routes == nil {
		return nil
	}
	routes, err := instance.ReadRoutes(bytes.NewReader(f.routes), p)
	if err == nil {
		f.plan, f.stated = routes.Plan, routes.Cost
	}
	return f.failed(err)
}

func (f *planFile) failed(err error) error {
	if err != nil && f.path != standardInput && !errors.As(err, new(*os.PathError)) {
		err = fmt.Errorf("%s: %w", f.path, err)
	}
	return badInput(err)
}
