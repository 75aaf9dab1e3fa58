package study

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/heuristics"
)

// Setting is a vehicle's field that a sweep can vary.
type Setting string

// The settings.
const (
	Tank    Setting = "tank"
	Reserve Setting = "reserve"
)

// Sweep solves a problem for several sizes of tank, or of reserve. The zero value
// varies the tank of a fleet of one kind.
//
// A vehicle that starts or ends full does so at every size of tank, and other
// levels are cut to fit it.
type Sweep struct {
	// Vary is the setting to vary. Empty means [Tank].
	Vary Setting
	// Values are those to try, beside the present one. Nil means eight or so:
	// tanks with half to twice the usable fuel, or reserves from none up to half
	// way to the top of the tank.
	Values []float64
	// Vehicle is the ID of the kind to change. It may be left empty if only one
	// kind has a tank.
	Vehicle string
	// Solver solves each case. Nil means [heuristics.Search].
	Solver vrpfss.Solver
}

// Curve is the result of a [Sweep].
type Curve struct {
	Name    string  `json:"name,omitempty"` // the problem's
	Vehicle string  `json:"vehicle"`
	Vary    Setting `json:"vary"`
	// Present is the value that the problem has. It is among the points.
	Present float64 `json:"present"`
	// FreeStart is true if the vehicle starts full and its fuel has no value, so
	// that more usable fuel is also more free fuel.
	FreeStart bool    `json:"free_start"`
	Points    []Point `json:"points"` // by rising value
}

// Point is the best plan found for one value.
type Point struct {
	Value float64 `json:"value"`
	Outcome
}

// Run solves each case twice, once from the plan of each neighbour, so that
// differences along the curve come from the setting rather than from luck.
//
// A value with no complete plan is a point like any other. If no value has one,
// the curve comes with an error that matches [vrpfss.ErrIncomplete]. Settings
// that do not suit the problem give [vrpfss.ErrInvalidOptions].
func (s Sweep) Run(ctx context.Context, p *vrpfss.Problem, opts vrpfss.Options) (*Curve, error) {
	b, stop, err := newBudget(ctx, p, opts)
	if err != nil {
		return nil, err
	}
	defer stop()
	c, cases, err := s.prepare(p)
	if err != nil {
		return nil, err
	}
	if s.Solver == nil {
		s.Solver = heuristics.Search{}
	}

	// The way back goes towards more usable fuel, where a plan stays valid.
	back := make([]int, len(cases))
	for i := range back {
		back[i] = i
	}
	out := slices.Clone(back)
	slices.Reverse(out)
	if c.Vary == Reserve {
		out, back = back, out
	}
	last := Outcome{Plan: opts.Start}
	for turn, i := range slices.Concat(out, back) {
		point, start := &c.Points[i], last.Plan
		if turn >= len(out) && point.beats(last) {
			start = point.Plan
		}
		if proved := point.Status == vrpfss.Optimal || point.Status == vrpfss.Infeasible; !proved && (point.Plan == nil || b.ctx.Err() == nil) {
			found, err := b.solve(s.Solver, cases[i], start, 1/float64(2*len(cases)-turn))
			if err != nil {
				return nil, err
			}
			if !point.beats(found) {
				point.Outcome = found
			}
		}
		if point.Status.Complete() || turn == len(out)-1 {
			last = point.Outcome
		}
	}
	if !slices.ContainsFunc(c.Points, func(p Point) bool { return p.Status.Complete() }) {
		return c, fmt.Errorf("%w: none was complete for any %s that was tried", vrpfss.ErrIncomplete, c.Vary)
	}
	return c, nil
}

// prepare returns the curve with no outcomes, and the problem for each point.
func (s Sweep) prepare(p *vrpfss.Problem) (*Curve, []*vrpfss.Problem, error) {
	kind, err := s.kind(p)
	if err != nil {
		return nil, nil, err
	}
	v := p.Vehicles[kind]
	c := &Curve{Name: p.Name, Vehicle: v.ID, Vary: cmp.Or(s.Vary, Tank), Present: v.Tank}
	c.FreeStart = v.FuelValue == 0 && (v.StartFuel == nil || *v.StartFuel == v.Tank)
	if c.Vary == Reserve {
		c.Present = v.Reserve
	} else if c.Vary != Tank {
		return nil, nil, invalid("Vary", "%q is neither %s nor %s", s.Vary, Tank, Reserve)
	}

	values := slices.Clone(s.Values)
	if len(values) == 0 {
		values = usualValues(v, c.Vary)
	}
	values = append(values, c.Present)
	slices.Sort(values)
	var cases []*vrpfss.Problem
	for _, x := range slices.Compact(values) {
		q := *p
		q.Vehicles = slices.Clone(p.Vehicles)
		q.Vehicles[kind] = with(v, c.Vary, x)
		if err := q.Validate(); err == nil {
			cases, c.Points = append(cases, &q), append(c.Points, Point{Value: x})
		} else if len(s.Values) > 0 {
			return nil, nil, invalid("Values", "a %s of %g makes an %v", c.Vary, x, err)
		}
	}
	return c, cases, nil
}

// kind returns the index of the vehicle to change.
func (s Sweep) kind(p *vrpfss.Problem) (int, error) {
	var ids []string
	for _, v := range p.Vehicles {
		if v.Tank > 0 {
			ids = append(ids, v.ID)
		}
	}
	switch {
	case ids == nil:
		return 0, invalid("Vehicle", "no vehicle has a tank")
	case s.Vehicle == "" && len(ids) > 1:
		return 0, invalid("Vehicle", "name the one to change, among %q", ids)
	case s.Vehicle != "" && !slices.Contains(ids, s.Vehicle):
		return 0, invalid("Vehicle", "%q is not among those with a tank, which are %q", s.Vehicle, ids)
	}
	return slices.IndexFunc(p.Vehicles, func(v vrpfss.Vehicle) bool { return v.ID == cmp.Or(s.Vehicle, ids[0]) }), nil
}

func usualValues(v vrpfss.Vehicle, vary Setting) (values []float64) {
	usable := v.Tank - v.Reserve
	if vary == Tank {
		for _, times := range []float64{0.5, 0.625, 0.75, 0.875, 1.25, 1.5, 1.75, 2} {
			values = append(values, v.Reserve+roundTo(3, times*usable))
		}
		return values
	}
	step := roundTo(1, (v.Reserve+usable/2)/8)
	for i := 0.0; step > 0 && i*step <= v.Reserve+usable/2; i++ {
		values = append(values, roundTo(6, i*step))
	}
	return values
}

// roundTo keeps so many significant digits.
func roundTo(digits int, x float64) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64)
	return rounded
}

// with returns the vehicle with a setting changed.
func with(v vrpfss.Vehicle, vary Setting, x float64) vrpfss.Vehicle {
	if vary == Reserve {
		v.Reserve = x
		return v
	}
	refit := func(level *float64) *float64 {
		if level != nil && (*level == v.Tank || *level > x) {
			return &x
		}
		return level
	}
	v.StartFuel, v.EndFuel = refit(v.StartFuel), refit(v.EndFuel)
	v.Tank = x
	return v
}

func invalid(field, format string, args ...any) error {
	return fmt.Errorf("%w: %w", vrpfss.ErrInvalidOptions, vrpfss.Faults{{Path: field, Message: fmt.Sprintf(format, args...)}})
}
