// Package schedule places a driver's breaks and rests on a path, and chooses among its windows
// and departures, for the least duration. This is the truck driver scheduling problem, solved
// by labelling after Goel (2010, 2012) and Goel and Irnich (2017).
//
// On the road a label drives up to a limit, and branches on a break or a rest: no pause gains by
// being taken sooner. At a visit it branches on working at once, after a break or after a rest,
// and on the window. How long to pause, and when to leave, are put off: a label knows how late
// its departure, its last rest and its last break could end, and they absorb any waiting.
package schedule

import "github.com/vrpfss/vrpfss/internal/segment"

const (
	slack = segment.Slack
	// tie is the difference below which two times are the same.
	tie = 1e-9
	// never is later than any time. Unlike +Inf, it can be taken from itself.
	never = 1e300
)
