package replan

import (
	"math"
	"slices"

	"github.com/vrpfss/vrpfss"
)

// day is what a driver does, from the time for which the clocks are known.
type day struct {
	hours      vrpfss.Hours // resolved
	activities []vrpfss.Activity
}

// newDay takes the activities from a departure on. Unattended filling has to be a pause among them.
func newDay(k *vrpfss.Vehicle, unit vrpfss.TimeUnit, departure float64, activities []vrpfss.Activity) day {
	d := day{k.Hours.Resolved(unit), activities}
	if d.hours.Used != nil {
		d.activities = slices.Insert(activities, 0, vrpfss.Activity{Kind: vrpfss.Waiting, Start: shiftOf(k).Open, End: departure})
	}
	return d
}

// driver is the clocks at some time.
type driver struct {
	hours *vrpfss.Hours
	vrpfss.Clocks
	driven, worked float64 // in all
	// paused is the length of the pause under way, and stood that of the time off the wheel.
	paused, stood float64
}

// until returns the driver at a time.
func (d *day) until(t float64) driver {
	at := driver{hours: &d.hours}
	if d.hours.Used != nil {
		at.Clocks = *d.hours.Used
	}
	for _, a := range d.activities {
		at.spend(a.Kind, min(a.End, t)-a.Start)
	}
	return at
}

func (d *driver) spend(kind vrpfss.ActivityKind, length float64) {
	if length <= vrpfss.Tolerance {
		return
	}
	d.SpanSinceBreak, d.SpanSinceRest, d.stood = d.SpanSinceBreak+length, d.SpanSinceRest+length, d.stood+length
	switch kind {
	case vrpfss.Driving:
		d.DriveSinceBreak, d.DriveSinceRest = d.DriveSinceBreak+length, d.DriveSinceRest+length
		d.driven, d.worked, d.paused, d.stood = d.driven+length, d.worked+length, 0, 0
		return
	case vrpfss.Working, vrpfss.Fuelling:
		d.worked, d.paused = d.worked+length, 0
	default:
		d.paused += length
	}
	if d.paused >= d.hours.Rest-vrpfss.Tolerance {
		d.Clocks = vrpfss.Clocks{}
	} else if d.off() >= d.hours.Break-vrpfss.Tolerance {
		d.DriveSinceBreak, d.SpanSinceBreak = 0, 0
	}
}

// off returns the time that counts towards a break.
func (d *driver) off() float64 {
	if *d.hours.WorkCountsAsBreak {
		return d.stood
	}
	return d.paused
}

// settle returns the first time, from t on, at which the clocks say all that matters. They do not say how
// long a pause has lasted, so the driver completes a break or a rest that would be lost.
func (d *day) settle(t float64) float64 {
	for i, a := range d.activities {
		for a.End > t+vrpfss.Tolerance {
			at := d.until(t)
			if at.mayForget(d.activities[i:], t) {
				return t
			}
			next := a.End
			for _, reset := range [...]float64{t + d.hours.Break - at.off(), t + d.hours.Rest - at.paused} {
				if reset > t+vrpfss.Tolerance && a.Kind != vrpfss.Working && a.Kind != vrpfss.Fuelling {
					next = min(next, reset)
				}
			}
			t = next
		}
	}
	return t
}

// mayForget reports whether the clocks run the same from a time on, if the time off the wheel so far is forgotten.
func (d driver) mayForget(ahead []vrpfss.Activity, t float64) bool {
	fresh := d
	fresh.paused, fresh.stood = 0, 0
	for _, a := range ahead {
		if a.Kind == vrpfss.Driving {
			break
		}
		d.spend(a.Kind, a.End-max(a.Start, t))
		fresh.spend(a.Kind, a.End-max(a.Start, t))
		if d.binding() != fresh.binding() {
			return false
		}
	}
	return true
}

// binding returns the clocks that have a limit.
func (d *driver) binding() (clocks [4]float64) {
	h := d.hours
	clocks = [...]float64{d.DriveSinceBreak, d.SpanSinceBreak, d.DriveSinceRest, d.SpanSinceRest}
	for i, limit := range [...]float64{h.DriveBeforeBreak, h.SpanBeforeBreak, h.DriveBeforeRest, h.SpanBeforeRest} {
		if math.IsInf(limit, 1) {
			clocks[i] = 0
		}
	}
	return clocks
}

// left returns a vehicle's hours with the driver's clocks, and less what has been used.
func (d driver) left(h vrpfss.Hours) *vrpfss.Hours {
	const least = 100 * vrpfss.Tolerance // that a length can be: zero would mean the preset's
	if !math.IsInf(d.hours.MaxDrive, 1) {
		h.MaxDrive = max(least, d.hours.MaxDrive-d.driven)
	}
	if !math.IsInf(d.hours.MaxWork, 1) {
		h.MaxWork = max(least, d.hours.MaxWork-d.worked)
	}
	h.Used = &d.Clocks
	return &h
}
