package report

import (
	"math"
	"strings"
	"unicode/utf8"

	"github.com/vrpfss/vrpfss"
)

// pause is a break, a rest, or another pause that the plan states.
type pause struct {
	vrpfss.Activity
	// before is the number of the stop whose work comes next.
	before int
	// place is the stop that it is at or, on the road, the next.
	place place
}

// kind returns "break", "rest" or "pause".
func (p pause) kind() string {
	if p.Kind == vrpfss.Waiting {
		return "pause"
	}
	return string(p.Kind)
}

func (p pause) title() string { return capitalized(p.kind()) }

func capitalized(s string) string {
	_, size := utf8.DecodeRuneInString(s)
	return strings.ToUpper(s[:size]) + s[size:]
}

func (p pause) where() string {
	if p.OnRoad {
		return "on the way to " + p.place.label()
	}
	if p.Filling > 0 && p.Kind != vrpfss.Fuelling {
		return "at " + p.place.label() + ", while filling"
	}
	return "at " + p.place.label()
}

// findPauses follows a route's time. A mere wait for a window is no pause: its stop shows it.
func (d *document) findPauses(r *route) {
	r.timeline = d.problem.Timeline(r.Route)
	for _, a := range r.timeline {
		s := r.stops[a.Stop]
		after := !a.OnRoad && s.Departure != nil && a.Start >= *s.Departure-vrpfss.Tolerance
		stated := a.Kind == vrpfss.Waiting && (a.OnRoad || after || a.End-a.Start-a.Filling > s.Wait+vrpfss.Tolerance)
		if a.Kind != vrpfss.OnBreak && a.Kind != vrpfss.Resting && !stated {
			continue
		}
		p := pause{a, a.Stop, s.place}
		if after || a.Filling > 0 {
			p.before++
		}
		r.pauses, d.pauses, d.lingers = append(r.pauses, p), true, true
	}
}

// entry is a line of a route's table: a stop, or else a pause.
type entry struct {
	stop  stop
	pause *pause
}

// entries returns a route's stops and pauses, in order.
func (r route) entries() (all []entry) {
	next := 0
	for _, s := range r.stops {
		for ; next < len(r.pauses) && r.pauses[next].before <= s.number; next++ {
			all = append(all, entry{pause: &r.pauses[next]})
		}
		all = append(all, entry{stop: s})
	}
	return all
}

// count returns how many of a route's pauses are of a kind.
func (r route) count(kind vrpfss.ActivityKind) (n int) {
	for _, p := range r.pauses {
		if p.Kind == kind {
			n++
		}
	}
	return n
}

// describe says in words when a pause is, and for how long.
func (d *document) describe(p pause) string {
	return d.lasting(p.End-p.Start) + " from " + d.moment(p.Start) + ", " + p.where()
}

// locatePause returns where a pause is on a route's line. By the roadside that is only as near as
// the share of the distance says.
func (r route) locatePause(p pause, line []vrpfss.Position) vrpfss.Position {
	if !p.OnRoad {
		return p.place.at
	}
	from, to := r.stops[p.Stop-1], r.stops[p.Stop]
	switch {
	case len(line) > len(r.stops) && r.Distance > 0: // it follows the roads
		return along(line, p.Distance/r.Distance)
	case !from.placed() || !to.placed():
		return vrpfss.Position{}
	case to.leg <= 0:
		return to.at
	}
	return along([]vrpfss.Position{from.at, to.at}, (p.Distance-from.Distance)/to.leg)
}

// along returns the position at a share of a line's length.
func along(line []vrpfss.Position, share float64) vrpfss.Position {
	lengths, left := make([]float64, len(line)-1), 0.0
	for i, to := range line[1:] {
		if lengths[i] = math.Hypot(to.X-line[i].X, to.Y-line[i].Y); to.Frame == vrpfss.Geographic {
			lengths[i] = greatCircle(line[i], to)
		}
		left += share * lengths[i]
	}
	for i, length := range lengths {
		if left > length || length == 0 {
			left -= length
			continue
		}
		at, dx := line[i], line[i+1].X-line[i].X
		at.Y += (line[i+1].Y - at.Y) * left / length
		if at.Frame == vrpfss.Geographic { // the short way round the world
			at.X = math.Remainder(at.X+math.Remainder(dx, 360)*left/length, 360)
		} else {
			at.X += dx * left / length
		}
		return at
	}
	return line[len(line)-1]
}
