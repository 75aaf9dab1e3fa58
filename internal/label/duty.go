package label

import (
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/schedule"
)

// duty follows the driver's time for a pass, on a kind that takes a scheduler. A label's times at
// stations are settled, so each has a front: all of its path's schedules that are still of use.
type duty struct {
	scheduler schedule.Scheduler
	agenda    []schedule.Visit // the order's, with each leg at its quickest
	// first and last bound the departure.
	first, last float64

	// A pass may charge for driving and work as they pass, on the legs whose waiting the agenda has
	// as fillable, but not for stops that can be breaks. Any route then lasts at least that time plus
	// fixed, and excess more is of no interest. chargeable is, by site, the least from there on.
	stopsAreBreaks bool
	fixed, excess  float64
	chargeable     []float64

	fronts []front
	labels []schedule.Label // of all the fronts
	next   []schedule.Label
}

// front is the schedules of a path so far.
type front struct {
	// all is its labels, and live those that can still finish in time. Finding out takes long, and
	// most fronts are dominated first, so until it is refined the two are the same.
	all, live span
	refined   bool
	// next is the index of the next site, and onward the least driving to there.
	next   int
	onward float64

	// driving, and driving and work, count towards the limits on a route.
	driving, busy float64
	// charged is the part of busy that has been charged for, and chargeable the least that will be.
	charged, chargeable float64
	// least, once it is refined, is no more than the whole route lasts beside what will be charged for.
	least float64
	// spare is the most time that can pass before the next site is reached.
	spare float64
}

// span is some of a duty's labels.
type span struct{ first, end int32 }

// noFront stands for a path with no schedule.
const noFront = -1

// plan makes the agenda that of an order, given the least time that each leg takes. It returns
// no more than the least duration, which is +Inf if there is no schedule.
func (d *duty) plan(o *order, quickest func(leg int) float64) float64 {
	d.agenda, d.scheduler.Truncated = o.net.Agenda(d.agenda, o.sites, o.visits, quickest), false
	least := d.scheduler.Bound(o.kind.Duty, d.agenda, math.Inf(1))
	d.first, d.last = d.scheduler.Departures()
	d.chargeable = append(d.chargeable[:0], make([]float64, len(d.agenda))...)
	d.fixed, d.stopsAreBreaks = 0, *o.kind.Duty.Hours.WorkCountsAsBreak
	return least
}

// charge sets the legs that are charged for, and returns the least duration beside waiting on those.
func (d *duty) charge(legs []bool) float64 {
	for leg, charged := range slices.Backward(legs) {
		v := &d.agenda[leg+1]
		if v.Fillable, d.chargeable[leg] = charged, d.chargeable[leg+1]; charged {
			d.chargeable[leg] += v.Drive + v.Work
		}
	}
	least := d.scheduler.Bound(d.scheduler.Rules, d.agenda, math.Inf(1))
	d.fixed = least - d.chargeable[0]
	return least
}

func (d *duty) charges(leg int) bool { return d.agenda[leg+1].Fillable }

// begin starts afresh, for routes whose time costs no more than a margin above what is charged
// for it. The first front is number zero.
func (d *duty) begin(o *order, margin float64) {
	if d.excess = math.Inf(1); o.kind.CostPerTime > 0 {
		d.excess = (margin+10*tie)/o.kind.CostPerTime + slack
	}
	d.scheduler.Set(o.kind.Duty, d.agenda, math.Inf(1))
	d.labels = d.scheduler.Start(d.labels, d.first, d.last)
	all := span{end: int32(len(d.labels))}
	d.fronts = append(d.fronts[:0], front{all: all, live: all, refined: true, next: 1})
	d.findSpare(&d.fronts[0])
}

func (d *duty) of(s span) []schedule.Label { return d.labels[s.first:s.end] }

// visit returns the front after driving to a node on the way to a site, or to the site itself.
// From a station it takes at least the time onward to get there, once it has spent some time filling.
func (d *duty) visit(o *order, from int32, drive float64, v node, site int, onward, filling float64) int32 {
	f := d.extend(o, &d.fronts[from], drive, v, site, onward, filling)
	if f.all.end == f.all.first {
		return noFront
	}
	d.fronts = append(d.fronts, f)
	return int32(len(d.fronts) - 1)
}

// discard takes back the last front.
func (d *duty) discard(last int32) {
	d.fronts, d.labels = d.fronts[:last], d.labels[:d.fronts[last].all.first]
}

// extend works out such a front.
func (d *duty) extend(o *order, before *front, drive float64, v node, site int, onward, filling float64) front {
	s, hours, arrived := &d.scheduler, &o.kind.Duty.Hours, v == o.sites[site]
	call := o.net.Call(v, o.net.Time(v), drive)
	f := front{next: site, onward: onward, driving: before.driving + drive, busy: before.busy + drive, charged: before.charged, chargeable: d.chargeable[site]}
	driving, busy := s.Ahead(site)
	if arrived {
		call, f.next, f.onward = d.agenda[site], site+1, d.agenda[min(site+1, len(d.agenda)-1)].Drive
		call.Drive, busy = drive, busy-call.Work
	} else {
		driving, busy = driving+onward, busy+onward
	}
	if filling > 0 {
		o.net.Fill(&call, v, filling)
	}
	if f.busy += call.Work; f.driving+driving > hours.MaxDrive+slack || f.busy+busy > hours.MaxWork+slack {
		return f
	}
	if d.charges(site - 1) {
		if f.charged += drive; arrived || !d.stopsAreBreaks {
			f.charged += call.Work
		}
		if !arrived {
			f.chargeable += onward + d.agenda[site].Work
		}
	}

	if d.limit(&f); arrived {
		d.next = s.Reach(d.next, d.of(before.live), call, site)
	} else {
		d.next = s.Detour(d.next, d.of(before.live), call, onward, site)
	}
	f.all = span{int32(len(d.labels)), int32(len(d.labels) + len(d.next))}
	f.live, d.labels = f.all, append(d.labels, d.next...)
	return f
}

// limit has the scheduler drop what would last too long for a route that goes on from a front.
func (d *duty) limit(f *front) { d.scheduler.Limit(d.fixed + f.charged + f.chargeable + d.excess) }

// refine moves a front's live labels ahead of its others, and reports whether it has any.
func (d *duty) refine(f *front) bool {
	if !f.refined {
		d.limit(f)
		f.refined, f.least, f.live.end = true, math.Inf(1), f.live.first
		for i := f.all.first; i < f.all.end; i++ {
			if least := d.scheduler.Least(d.labels[i:i+1], f.onward, f.next); least < huge {
				d.labels[i], d.labels[f.live.end] = d.labels[f.live.end], d.labels[i]
				f.live.end, f.least = f.live.end+1, min(f.least, least-f.chargeable)
			}
		}
		d.findSpare(f)
	}
	return f.live.end > f.live.first
}

func (d *duty) findSpare(f *front) {
	site := min(f.next, len(d.agenda)-1)
	_, busy := d.scheduler.Ahead(site)
	f.spare = min(d.scheduler.Spare(d.of(f.live), site), d.scheduler.Hours.MaxWork-f.busy-busy+slack)
}

// lead reports whether one front can do all that another at the same node can, and returns the most
// by which its route would then last longer.
func (d *duty) lead(rival, other int32) (float64, bool) {
	if rival == other {
		return 0, true
	}
	a, b, hours := &d.fronts[rival], &d.fronts[other], &d.scheduler.Hours
	if (hours.MaxDrive < huge && a.driving > b.driving+tie) || (hours.MaxWork < huge && a.busy > b.busy+tie) {
		return 0, false
	}
	return d.scheduler.Lead(d.of(a.all), d.of(b.live))
}
