package vrpfss

import (
	"cmp"
	"math"
	"time"
)

// Hours is the limits on a driver's time. It passes as driving, as work (service, reloading
// and filling) or as a pause (waiting, unattended filling, and a plan's stated pauses). Pauses
// that touch are one, and may be taken anywhere but inside a piece of work.
//
// Lengths are in the problem's unit of time. One that is left at zero is the preset's, or
// else there is no such limit. docs/hours.md says what the presets leave out of the law.
type Hours struct {
	// Rules is a preset, which the other fields override.
	Rules Rules

	// Break is the length of a pause that resets DriveBeforeBreak and SpanBeforeBreak.
	Break float64
	// DriveBeforeBreak is the most driving since a break or a rest. There is no driving once
	// SpanBeforeBreak has passed since one.
	DriveBeforeBreak, SpanBeforeBreak float64
	// Rest is the length of a pause that resets those two, and the next two.
	Rest float64
	// DriveBeforeRest is the most driving since a rest. There is no driving once
	// SpanBeforeRest has passed since one.
	DriveBeforeRest, SpanBeforeRest float64
	// MaxDrive bounds a route's driving, and MaxWork its driving plus its work.
	MaxDrive, MaxWork float64

	// SpansLimitWork has work end inside the two spans too.
	SpansLimitWork *bool
	// WorkCountsAsBreak makes any unbroken time off the wheel count as a break, though never
	// as a rest.
	WorkCountsAsBreak *bool

	// Used is the driver's clocks when the shift opens. The time until departure is then a
	// pause. Nil means rested, whenever the route leaves.
	Used *Clocks
}

// Rules names a preset for [Hours].
type Rules string

// The presets.
const (
	EU Rules = "eu" // Regulation 561/2006, with Directive 2002/15/EC
	US Rules = "us" // 49 CFR 395
)

// Clocks is how much a driver has driven, and how much time has passed, since the last
// break and the last rest. A rest is a break too.
type Clocks struct {
	DriveSinceBreak, SpanSinceBreak float64
	DriveSinceRest, SpanSinceRest   float64
}

// Resolved returns the hours in force, in a unit of time: each length is the one stated, or
// the preset's, or +Inf, and neither flag is nil. Nil hours have no limits.
func (h *Hours) Resolved(unit TimeUnit) Hours {
	out := valueOr(h, Hours{})
	preset := out.Rules.preset()
	defaults := preset.lengths()
	for i, length := range out.lengths() {
		*length.value = cmp.Or(*length.value, *defaults[i].value*unit.Of(time.Hour), math.Inf(1))
	}
	out.SpansLimitWork = Bool(valueOr(out.SpansLimitWork, out.Rules == EU))
	out.WorkCountsAsBreak = Bool(valueOr(out.WorkCountsAsBreak, out.Rules == US))
	return out
}

// preset returns its lengths, in hours.
func (r Rules) preset() Hours {
	switch r {
	case EU:
		return Hours{Break: 0.75, DriveBeforeBreak: 4.5, SpanBeforeBreak: 6, Rest: 11, DriveBeforeRest: 9, SpanBeforeRest: 13, MaxDrive: 56, MaxWork: 60}
	case US:
		return Hours{Break: 0.5, DriveBeforeBreak: 8, Rest: 10, DriveBeforeRest: 11, SpanBeforeRest: 14, MaxWork: 70}
	default:
		return Hours{}
	}
}

// length is a field, with its key in a problem file.
type length struct {
	key   string
	value *float64
}

func (h *Hours) lengths() [8]length {
	return [...]length{
		{"break", &h.Break}, {"drive_before_break", &h.DriveBeforeBreak}, {"span_before_break", &h.SpanBeforeBreak},
		{"rest", &h.Rest}, {"drive_before_rest", &h.DriveBeforeRest}, {"span_before_rest", &h.SpanBeforeRest},
		{"max_drive", &h.MaxDrive}, {"max_work", &h.MaxWork},
	}
}

func valueOr[T any](x *T, absent T) T { return *cmp.Or(x, &absent) }
