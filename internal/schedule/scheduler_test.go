package schedule

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/vrpfss/vrpfss"
)

// Package refuel holds the scheduler to a brute force. These are its limits, and its tie-breaks.

func rules(h vrpfss.Hours, paid bool) *Rules {
	return NewRules(h.Resolved(vrpfss.Hour), Terms{Horizon: 1000, Longest: math.Inf(1), Paid: paid})
}

// path returns a departure at any time, and visits with no work after these drives.
func path(drives ...float64) []Visit {
	visits := []Visit{{Latest: math.Inf(1)}}
	for _, d := range drives {
		visits = append(visits, Visit{Drive: d, Latest: math.Inf(1)})
	}
	return visits
}

func TestALongDriveTakesTheFewestPauses(t *testing.T) {
	var s Scheduler
	assert.InDelta(t, 27+3*0.75+2*11, s.Duration(rules(vrpfss.Hours{Rules: vrpfss.EU}, true), path(27)), 1e-9)
	assert.InDelta(t, 24+2*10, s.Duration(rules(vrpfss.Hours{Rules: vrpfss.US}, true), path(24)), 1e-9, "three short days need no break")
	assert.False(t, s.Truncated)
}

func TestTheLastRestIsStretchedToKeepTheSpan(t *testing.T) {
	visits := path(12, 4)
	visits[0].Latest, visits[1].Earliest, visits[1].Work = 0, 30, 3
	visits[2].Latest = 37
	times := new(Scheduler).Timetable(rules(vrpfss.Hours{Rules: vrpfss.US}, true), visits)
	require.NotNil(t, times)
	rest := times[1].Pauses[0]
	assert.InDelta(t, 37-14, rest.Start+rest.Duration, 1e-9, "no later than it has to")
}

func TestWhereTimeIsFreeARouteLeavesForItsFirstWindow(t *testing.T) {
	visits := path(2, 2, 1)
	visits[1].Earliest, visits[2].Earliest = 8, 14
	for paid, want := range map[bool]float64{false: 6, true: 10} {
		assert.InDelta(t, want, new(Scheduler).Timetable(rules(vrpfss.Hours{Rules: vrpfss.US}, paid), visits)[0].Departure, 1e-9)
	}
}

func TestAbsurdlyShortPeriodsGiveAValidScheduleAndSaySo(t *testing.T) {
	var s Scheduler
	h := vrpfss.Hours{Break: 0.01, DriveBeforeBreak: 0.01, Rest: 1, DriveBeforeRest: 5}
	assert.InDelta(t, 12+2+11.97, s.Duration(rules(h, true), path(12)), 1e-6)
	assert.True(t, s.Truncated)

	s, visits := Scheduler{}, path(1, 1)
	visits[1].Opening = NewOpening(&vrpfss.Opening{Windows: []vrpfss.Window{{Close: 0.001}}, Repeat: 0.01})
	assert.InDelta(t, 2, s.Duration(rules(vrpfss.Hours{}, true), visits), 1e-6)
	assert.True(t, s.Truncated)
}

func BenchmarkAWeekInEurope(b *testing.B) {
	daily := NewOpening(&vrpfss.Opening{Windows: []vrpfss.Window{{Open: 7, Close: 19}}, Repeat: 24})
	visits, r := path(3, 7, 2, 11, 4, 6, 5, 8, 3), rules(vrpfss.Hours{Rules: vrpfss.EU}, true)
	for i := 1; i < len(visits)-1; i++ {
		visits[i].Work, visits[i].Opening = 1, daily
	}
	visits[len(visits)-1].Latest = 168
	var s Scheduler
	for b.Loop() {
		b.ReportMetric(s.Duration(r, visits), "hours")
	}
}
