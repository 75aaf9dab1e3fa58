package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/instance"
	"github.com/vrpfss/vrpfss/internal/read/jsonscan"
	"github.com/vrpfss/vrpfss/internal/read/textenc"
)

// planFile is a plan that a command is given. JSON is read before the problem, so that no shortlist
// drops its stations, and again after, for its dates. A .sol file's numbers mean nothing before.
type planFile struct {
	path string
	text []byte
	plan *vrpfss.Solution
	// stated is the cost that a .sol file gives.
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
	var err error
	if f.text, err = textenc.Read(source, instance.MaxFileSize); err == nil && !f.isRoutes() {
		f.plan, err = instance.ReadPlanFor(bytes.NewReader(f.text), &vrpfss.Problem{StartTime: time.Unix(0, 0)})
	}
	return f.failed(err)
}

func (f *planFile) isRoutes() bool {
	return len(bytes.TrimSpace(f.text)) > 0 && !jsonscan.Recognise(f.text)
}

// resolve reads the plan for its problem.
func (f *planFile) resolve(p *vrpfss.Problem) (err error) {
	if f.text == nil {
		return nil
	}
	if !f.isRoutes() {
		f.plan, err = instance.ReadPlanFor(bytes.NewReader(f.text), p)
		return f.failed(err)
	}
	routes, err := instance.ReadRoutes(bytes.NewReader(f.text), p)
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
