package route

import (
	"math"

	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/schedule"
	"github.com/vrpfss/vrpfss/internal/segment"
)

// pauses works out what a scheduler adds to routes' segments, and remembers it. The durations
// leave stations out, and so are a relaxation where there are any.
type pauses struct {
	scheduler schedule.Scheduler
	visits    []segment.Time
	agenda    []schedule.Visit
	known     []scheduled // by the hash of the route; a newer one takes an older one's place
}

// scheduled is a route's duration or, if it is not exact, a time that it lasts longer than.
type scheduled struct {
	hash     uint64
	duration float64
	exact    bool
}

// knownRoutes makes the table 3 MB.
const knownRoutes = 1 << 17

// Fork returns a model for another goroutine. Only its buffers are its own.
func (m *Model) Fork() *Model {
	own := *m
	own.pauses = pauses{}
	return &own
}

// Slow has a fork's simple routes take longer to drive, by a share, from their next [Model.Set] on.
func (m *Model) Slow(share float64) {
	if m.net = m.Net; share > 0 {
		m.net = m.Net.AtSpeed(1 / (1 + share))
	}
}

// unscheduled is the lateness of a route that has no schedule, as a share of its segment's duration.
const unscheduled = 0.1

// pause returns what a scheduler adds to the duration and the lateness of a route with some
// segment. If the route would last more than longest, it may be taken for one with no schedule.
func (m *Model) pause(v *Vehicle, sites []node, whole segment.Time, longest float64) (paused, late float64) {
	if whole.OnTime(v.Kind.Longest) {
		if duration := m.duration(v, sites, longest); duration < math.Inf(1) {
			return max(0, duration-whole.Duration), 0
		}
	}
	return 0, unscheduled*whole.Duration + 10*network.Slack
}

// duration returns that of a route's best schedule, or +Inf if it has none of up to longest.
func (m *Model) duration(v *Vehicle, sites []node, longest float64) float64 {
	p, k := &m.pauses, v.Kind
	if p.known == nil {
		p.known = make([]scheduled, knownRoutes)
	}
	hash := network.Hash(k, sites...)
	e := &p.known[hash>>1%knownRoutes]
	switch {
	case e.hash == hash && e.exact:
		return e.duration
	case e.hash == hash && e.duration >= longest:
		return math.Inf(1)
	}
	p.visits = m.Net.Visits(p.visits, k, sites)
	p.agenda = m.Net.Agenda(p.agenda, sites, p.visits, func(leg int) float64 { return m.drive(k, sites[leg], sites[leg+1]) })
	duration := p.scheduler.Bound(k.Duty, p.agenda, longest)
	if *e = (scheduled{hash, duration, true}); duration > longest {
		*e = scheduled{hash, longest, false}
	}
	return duration
}
