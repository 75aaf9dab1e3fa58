package instance

import (
	"bytes"
	"math"
	"strconv"
	"time"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/read/jsonscan"
)

// This file lays out dates, windows and drivers' hours. Times are always written as numbers.

// calendarOf returns a problem's start and unit, which may come after the dates that need them. A
// start that is given takes the place of its own.
func calendarOf(data []byte, start time.Time) *vrpfss.Problem {
	calendar := new(vrpfss.Problem)
	if s := jsonscan.New(data); !start.IsZero() || bytes.Contains(data, []byte(`"start_time"`)) {
		s.Object(func(key []byte) {
			switch string(key) {
			case "start_time":
				// One that cannot be read is a fault of its own, and not of every date.
				if calendar.StartTime = s.Date(); calendar.StartTime.IsZero() {
					calendar.StartTime = time.Unix(0, 0)
				}
			case "time_unit":
				calendar.TimeUnit = vrpfss.TimeUnit(s.Text())
			default:
				s.Skip()
			}
		})
	}
	if !start.IsZero() {
		calendar.StartTime = start
	}
	return calendar
}

var (
	jsonDate = jsonScalar((*jsonscan.Scanner).Date, func(b []byte, t time.Time) []byte {
		return append(t.AppendFormat(append(b, '"'), time.RFC3339Nano), '"')
	})
	jsonTime         = jsonScalar((*jsonscan.Scanner).Time, appendNumber)
	jsonOptionalTime = jsonScalar(
		func(s *jsonscan.Scanner) *float64 { return vrpfss.Float(s.Time()) },
		func(b []byte, x *float64) []byte { return appendNumber(b, *x) })

	// jsonLength refuses a zero, which Go would take for none.
	jsonLength = jsonScalar(func(s *jsonscan.Scanner) float64 {
		x, ok := s.Number()
		if ok && x == 0 {
			s.Fault("must be above 0, or else left out")
		}
		return x
	}, appendNumber)
	jsonFlag = jsonScalar(
		func(s *jsonscan.Scanner) *bool { return vrpfss.Bool(s.Bool()) },
		func(b []byte, flag *bool) []byte { return strconv.AppendBool(b, *flag) })

	jsonWindow  = jsonScalar(scanWindow, appendWindow)
	jsonWindows = jsonList(vrpfss.MaxWindows, jsonValue[vrpfss.Window]{
		read:  func(s *jsonscan.Scanner, w *vrpfss.Window) { *w = *scanWindow(s) },
		write: appendWindow,
	})
)

func scanWindow(s *jsonscan.Scanner) *vrpfss.Window {
	var ends [2]float64
	n := 0
	if s.List(math.MaxInt, func() { ends[min(n, 1)] = s.Time(); n++ }) && n != 2 {
		s.Fault("must hold two numbers, the earliest time and the latest, but holds %d", n)
	}
	return &vrpfss.Window{Open: ends[0], Close: ends[1]}
}

func appendWindow(b []byte, w *vrpfss.Window) []byte {
	return appendList(b, []float64{w.Open, w.Close}, "[", ", ", "]", jsonStated.write)
}

// jsonPart is a field of a struct that is nil until one of its fields is read.
func jsonPart[S, V any](value jsonValue[V], at func(*S) *V) jsonValue[*S] {
	return jsonValue[*S]{
		read: func(s *jsonscan.Scanner, whole **S) {
			if *whole == nil {
				*whole = new(S)
			}
			value.read(s, at(*whole))
		},
		write: func(b []byte, whole **S) []byte {
			if *whole == nil {
				return b
			}
			return value.write(b, at(*whole))
		},
	}
}

// jsonPointer is an object that is nil if it is absent, and is written even when it has only defaults.
func jsonPointer[S any](o *jsonObject[S]) jsonValue[*S] {
	return jsonPart(jsonValue[S]{o.read, func(b []byte, v *S) []byte {
		if written := o.write(b, v); len(written) > len(b) {
			return written
		}
		return append(b, "{}"...)
	}}, func(v *S) *S { return v })
}

var (
	openingWindows = jsonPart(jsonWindows, func(o *vrpfss.Opening) *[]vrpfss.Window { return &o.Windows })
	openingRepeat  = jsonPart(jsonLength, func(o *vrpfss.Opening) *float64 { return &o.Repeat })
	// openingWindow is a station's one window.
	openingWindow = jsonPart(jsonValue[[]vrpfss.Window]{
		read:  func(s *jsonscan.Scanner, list *[]vrpfss.Window) { *list = append(*list, *scanWindow(s)) },
		write: func(b []byte, _ *[]vrpfss.Window) []byte { return b },
	}, func(o *vrpfss.Opening) *[]vrpfss.Window { return &o.Windows })
)

// repeatSingleWindows makes an opening of each customer's one window that has a repeat.
func repeatSingleWindows(p *vrpfss.Problem) {
	for i := range p.Customers {
		if c := &p.Customers[i]; c.Window != nil && c.Opening != nil && c.Opening.Windows == nil {
			c.Opening.Windows, c.Window = []vrpfss.Window{*c.Window}, nil
		}
	}
}

var hoursJSON = &jsonObject[vrpfss.Hours]{fields: []jsonField[vrpfss.Hours]{
	bind("rules", jsonString[vrpfss.Rules](), func(v *vrpfss.Hours) *vrpfss.Rules { return &v.Rules }),
	bind("break", jsonLength, func(v *vrpfss.Hours) *float64 { return &v.Break }),
	bind("drive_before_break", jsonLength, func(v *vrpfss.Hours) *float64 { return &v.DriveBeforeBreak }),
	bind("span_before_break", jsonLength, func(v *vrpfss.Hours) *float64 { return &v.SpanBeforeBreak }),
	bind("rest", jsonLength, func(v *vrpfss.Hours) *float64 { return &v.Rest }),
	bind("drive_before_rest", jsonLength, func(v *vrpfss.Hours) *float64 { return &v.DriveBeforeRest }),
	bind("span_before_rest", jsonLength, func(v *vrpfss.Hours) *float64 { return &v.SpanBeforeRest }),
	bind("max_drive", jsonLength, func(v *vrpfss.Hours) *float64 { return &v.MaxDrive }),
	bind("max_work", jsonLength, func(v *vrpfss.Hours) *float64 { return &v.MaxWork }),
	bind("spans_limit_work", jsonFlag, func(v *vrpfss.Hours) **bool { return &v.SpansLimitWork }),
	bind("work_counts_as_break", jsonFlag, func(v *vrpfss.Hours) **bool { return &v.WorkCountsAsBreak }),
	bind("used", jsonPointer(clocksJSON), func(v *vrpfss.Hours) **vrpfss.Clocks { return &v.Used }),
}}

var clocksJSON = &jsonObject[vrpfss.Clocks]{fields: []jsonField[vrpfss.Clocks]{
	bind("drive_since_break", jsonNumber, func(v *vrpfss.Clocks) *float64 { return &v.DriveSinceBreak }),
	bind("span_since_break", jsonNumber, func(v *vrpfss.Clocks) *float64 { return &v.SpanSinceBreak }),
	bind("drive_since_rest", jsonNumber, func(v *vrpfss.Clocks) *float64 { return &v.DriveSinceRest }),
	bind("span_since_rest", jsonNumber, func(v *vrpfss.Clocks) *float64 { return &v.SpanSinceRest }),
}}

var pauseJSON = &jsonObject[vrpfss.Pause]{open: true, fields: []jsonField[vrpfss.Pause]{
	bind("start", jsonTime, func(v *vrpfss.Pause) *float64 { return &v.Start }).asRequired(),
	bind("duration", jsonNumber, func(v *vrpfss.Pause) *float64 { return &v.Duration }).asRequired(),
	bind("start_time", jsonDate, func(v *vrpfss.Pause) *time.Time { return &v.StartTime }).asDerived(),
}}
