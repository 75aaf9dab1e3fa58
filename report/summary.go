package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/vrpfss/vrpfss"
)

// invalid stands in for the status of a plan that breaks a rule.
const invalid = "invalid"

func (d *document) title() string { return cmp.Or(plain(d.problem.Name), "Route plan") }

func (d *document) status() string {
	if len(d.faults) > 0 {
		return invalid
	}
	return string(d.plan.Status)
}

// verdict says in words what the status means for this plan.
func (d *document) verdict() string {
	required := 0
	for _, u := range d.unserved {
		if !u.optional {
			required++
		}
	}
	switch short := cmp.Or(d.plan.Shortlist, new(vrpfss.Shortlist)); {
	case len(d.faults) > 0 && slices.ContainsFunc(d.routes, func(r route) bool { return !r.driven }):
		return count(len(d.faults), "fault") + "; the totals leave out routes that cannot be driven"
	case len(d.faults) > 0 && len(d.faults) == len(d.stranded):
		s := d.stranded[0]
		return fmt.Sprintf("vehicle %q must be used, but has no route%s; the routes are valid", plain(s.Vehicle), inBrackets(string(s.Cause)))
	case len(d.faults) > 0:
		return count(len(d.faults), "fault")
	case d.plan.Status == vrpfss.Infeasible:
		return count(required, "required customer") + " unserved; no plan can serve them all"
	case required > 0 && short.Status == vrpfss.Infeasible:
		return count(required, "required customer") + " unserved; no plan can serve them all " + among(short)
	case required > 0:
		return count(required, "required customer") + " unserved"
	case d.plan.Status == vrpfss.Optimal:
		return "proved cheapest"
	case short.Status == vrpfss.Optimal:
		return "cheapest " + among(short)
	case len(d.problem.Customers) == 0:
		return "there are no customers"
	case len(d.unserved) > 0:
		return count(len(d.unserved), "optional customer") + " left out"
	default:
		return "every customer is served"
	}
}

func among(s *vrpfss.Shortlist) string {
	return fmt.Sprintf("among a shortlist of %d of the %d stations", s.Stations, s.All)
}

func inBrackets(cause string) string {
	if cause == "" {
		return ""
	}
	return " (" + strings.ReplaceAll(plain(cause), "_", " ") + ")"
}

// faultLines returns the first faults, and a count of the rest.
func (d *document) faultLines() []string {
	const shown = 50
	var lines []string
	for _, f := range d.faults[:min(len(d.faults), shown)] {
		lines = append(lines, plain(f.String()))
	}
	if len(d.faults) > shown {
		lines = append(lines, fmt.Sprintf("and %d more", len(d.faults)-shown))
	}
	return lines
}

// bound returns the lower bound, or "" if there is none. The gap comes with it
// for a valid, complete plan: other plans are not what the bound is on.
func (d *document) bound() string {
	if s := d.plan.Shortlist; s != nil && d.plan.LowerBound == nil {
		if bound := d.boundAt(s.LowerBound, s.Status); bound != "" {
			return bound + ", only " + among(s)
		}
	}
	return d.boundAt(d.plan.LowerBound, d.plan.Status)
}

func (d *document) boundAt(b *float64, status vrpfss.Status) string {
	cost := d.plan.Cost
	if b == nil || math.IsNaN(*b) || math.IsInf(*b, 0) {
		return ""
	}
	bound := max(d.money, digitsFor([]float64{*b}, 2)).format(*b)
	if !d.plan.Status.Complete() || cost == 0 {
		return bound
	}
	gap := 100 * (cost - *b) / math.Abs(cost)
	if gap < 0.01 && status != vrpfss.Optimal && bound != d.money.format(cost) {
		return bound + " (gap under 0.01%)"
	}
	return fmt.Sprintf("%s (gap %.2f%%)", bound, max(gap, 0))
}

// total returns the routes that can be driven, added up as if they were one.
func (d *document) total() route {
	sum := route{driven: true}
	for _, r := range d.routes {
		if r.driven {
			sum.Distance += r.Distance
			sum.Duration += r.Duration
			sum.Cost += r.Cost
			sum.customers += r.customers
			sum.refuels += r.refuels
			sum.trips += r.trips
			sum.bought += r.bought
		}
	}
	return sum
}

// outline returns a route's main figures in a line.
func (d *document) outline(r route) string {
	if !r.driven {
		return "cannot be driven"
	}
	parts := []string{count(r.customers, "customer"), "distance " + d.length(r.Distance)}
	if d.kilometres {
		parts[1] = d.length(r.Distance)
	}
	if d.hours {
		parts = append(parts, d.clock(r.Duration)+" h")
	} else if d.timed {
		parts = append(parts, "duration "+d.clock(r.Duration))
	}
	if r.trips > 1 {
		parts = append(parts, count(r.trips, "trip"))
	}
	if r.refuels > 0 && r.electric {
		parts = append(parts, count(r.refuels, "charge"))
	} else if r.refuels > 0 {
		parts = append(parts, count(r.refuels, "fuel stop"))
	}
	if n := r.count(vrpfss.Resting); n > 0 {
		parts = append(parts, count(n, "rest"))
	}
	return strings.Join(parts, ", ")
}

type costPart struct {
	key, label string
	amount     float64
}

// costParts returns the parts of a cost that are not zero.
func costParts(c vrpfss.Costs) []costPart {
	tank := "Fuel from the tanks"
	if c.Tank < 0 {
		tank = "Fuel added to the tanks"
	}
	return slices.DeleteFunc([]costPart{
		{"purchases", "Fuel bought", c.Purchases},
		{"tank", tank, c.Tank},
		{"distance", "Distance", c.Distance},
		{"time", "Time", c.Time},
		{"stops", "Fuel stops", c.Stops},
		{"fixed", "Vehicles", c.Fixed},
		{"skipped", "Customers left out", c.Skipped},
	}, func(p costPart) bool { return math.Abs(p.amount) <= 1e-12*math.Abs(c.Total()) })
}
