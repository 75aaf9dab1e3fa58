package vrpfss

import "slices"

// Activity is a stretch of a route's time.
type Activity struct {
	Kind       ActivityKind
	Start, End float64
	// Stop is the index of the stop where it takes place or, on the road, of the next one.
	Stop int
	// OnRoad is true of driving, and of a pause between stops.
	OnRoad bool
	// Distance has been driven when it starts. Within a leg, speed is taken to be constant.
	Distance float64
	// Filling is the time in it that the vehicle spends filling. A pause has some where the station
	// is unattended.
	Filling float64
}

// ActivityKind says what a driver is doing. Later releases may add kinds.
type ActivityKind string

// The kinds. The last three are pauses.
const (
	Driving  ActivityKind = "driving"
	Working  ActivityKind = "work" // at a customer, or reloading
	Fuelling ActivityKind = "fuel"
	Waiting  ActivityKind = "wait"  // a pause that resets no clock
	OnBreak  ActivityKind = "break" // where work counts as a break, the pause that completes one
	Resting  ActivityKind = "rest"
)

// Timeline returns what fills the time of a route that a solver or [Check] has given, from its
// departure to its finish. Pauses that touch are one, whether stated or spent waiting, and
// what takes no time is left out. Unattended filling is a part of its pause, and is [Fuelling]
// only if that is all that there is to the pause, and it is too short for a break.
func (p *Problem) Timeline(r Route) []Activity {
	if len(r.Stops) == 0 || r.Stops[0].Departure == nil {
		return nil
	}
	var t timeline
	for i := 1; i < len(r.Stops) && r.Stops[i-1].Departure != nil; i++ {
		s := r.Stops[i]
		t.addLeg(r.Stops[i-1], s, i, s.Filling > 0 && slices.ContainsFunc(p.Stations, func(at Station) bool { return at.Unattended && at.ID == s.ID }))
	}
	if i := slices.IndexFunc(p.Vehicles, func(v Vehicle) bool { return v.ID == r.Vehicle }); i >= 0 {
		t.namePauses(p.Vehicles[i].Hours.Resolved(p.TimeUnit))
	}
	for i, a := range t {
		if a.Kind == Waiting && a.Filling >= a.End-a.Start-Tolerance {
			t[i].Kind = Fuelling
		}
	}
	return t
}

type timeline []Activity

func (t *timeline) add(a Activity) {
	switch last := len(*t) - 1; {
	case a.End-a.Start <= Tolerance:
	case a.Kind == Waiting && last >= 0 && (*t)[last].Kind == Waiting:
		(*t)[last].End, (*t)[last].Filling = a.End, (*t)[last].Filling+a.Filling
	default:
		*t = append(*t, a)
	}
}

// addLeg adds the way to the stop with an index, and the time there.
func (t *timeline) addLeg(from, to Stop, index int, unattended bool) {
	now, driving, ready := *from.Departure, to.Arrival-*from.Departure, to.Arrival+to.Wait
	var onTheWay []Pause
	for _, pause := range to.Pauses {
		if pause.Start < to.Arrival-Tolerance {
			onTheWay, driving = append(onTheWay, pause), driving-pause.Duration
		} else {
			ready += pause.Duration
		}
	}
	distance := from.Distance
	drive := func(until float64) {
		if until-now > Tolerance && driving > 0 {
			t.add(Activity{Driving, now, until, index, true, distance, 0})
			distance = min(to.Distance, distance+(to.Distance-from.Distance)*(until-now)/driving)
		}
	}
	for _, pause := range onTheWay {
		drive(pause.Start)
		now = pause.Start + pause.Duration
		if pause.Start <= *from.Departure+Tolerance {
			t.add(Activity{Waiting, pause.Start, now, index - 1, false, distance, 0})
		} else {
			t.add(Activity{Waiting, pause.Start, now, index, true, distance, 0})
		}
	}
	drive(to.Arrival)
	t.add(Activity{Waiting, to.Arrival, ready, index, false, to.Distance, 0})
	if to.Departure == nil {
		return
	}
	work := Activity{Working, ready, *to.Departure, index, false, to.Distance, to.Filling}
	if to.Type == StationStop {
		work.Kind = Fuelling
	}
	if !unattended {
		t.add(work)
		return
	}
	plugged := work.End - to.Filling
	t.add(Activity{Fuelling, ready, plugged, index, false, to.Distance, 0})
	t.add(Activity{Waiting, plugged, work.End, index, false, to.Distance, to.Filling})
}

// namePauses tells breaks and rests from waiting.
func (t timeline) namePauses(h Hours) {
	for first := 0; first < len(t); first++ {
		end, worked := first, 0.0 // of a time off the wheel
		for ; end < len(t) && t[end].Kind != Driving; end++ {
			if t[end].Kind != Waiting {
				worked += t[end].End - t[end].Start
			}
		}
		completes := end > first && *h.WorkCountsAsBreak && worked < h.Break-Tolerance && t[end-1].End-t[first].Start >= h.Break-Tolerance
		for ; first < end; first++ {
			switch a := &t[first]; {
			case a.Kind != Waiting:
			case a.End-a.Start >= h.Rest-Tolerance:
				a.Kind = Resting
			case a.End-a.Start >= h.Break-Tolerance || completes:
				a.Kind = OnBreak
			}
		}
	}
}
