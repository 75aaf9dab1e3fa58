package schedule

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss"
)

// Opening is a place's windows, apart and in order. Nil is always open.
type Opening struct {
	// windows that recur open within the first period, and the last may close in the second.
	windows []vrpfss.Window
	period  float64
}

// NewOpening returns the windows of a valid opening.
func NewOpening(given *vrpfss.Opening) *Opening {
	if given == nil {
		return nil
	}
	windows := slices.Clone(given.Windows)
	for i := 0; given.Repeat > 0 && i < len(windows); i++ {
		shift := given.Repeat * math.Floor(windows[i].Open/given.Repeat)
		windows[i] = vrpfss.Window{Open: windows[i].Open - shift, Close: windows[i].Close - shift}
	}
	slices.SortFunc(windows, func(a, b vrpfss.Window) int { return cmp.Compare(a.Open, b.Open) })
	o := &Opening{windows: windows[:1], period: given.Repeat}
	for _, w := range windows[1:] {
		if last := &o.windows[len(o.windows)-1]; w.Open <= last.Close {
			last.Close = max(last.Close, w.Close)
		} else {
			o.windows = append(o.windows, w)
		}
	}
	for last := &o.windows[len(o.windows)-1]; o.period > 0 && o.windows[0].Open+o.period <= last.Close; o.windows = o.windows[1:] {
		if len(o.windows) == 1 {
			return nil
		}
		last.Close = max(last.Close, o.windows[0].Close+o.period)
	}
	return o
}

// Hull returns the one window that holds them all.
func (o *Opening) Hull() vrpfss.Window {
	if o == nil || o.period > 0 {
		return vrpfss.Window{Close: math.Inf(1)}
	}
	return vrpfss.Window{Open: max(0, o.windows[0].Open), Close: o.windows[len(o.windows)-1].Close}
}

// Single reports whether the hull is all that there is to know.
func (o *Opening) Single() bool { return o == nil || (o.period == 0 && len(o.windows) == 1) }

// Covers reports whether o is known to be open whenever another opening is.
func (o *Opening) Covers(other *Opening) bool {
	if o == nil || other == nil {
		return o == nil
	}
	within := func(w vrpfss.Window) bool {
		own := o.from(w.Close).window()
		return own.Open <= w.Open
	}
	sameCycle := o.period == other.period || (o.period > 0 && math.Mod(other.period, o.period) == 0)
	return sameCycle && !slices.ContainsFunc(other.windows, func(w vrpfss.Window) bool { return !within(w) })
}

// cursor stands at one of the windows, in some period.
type cursor struct {
	*Opening
	shift float64
	index int
}

// from returns the first window that has not closed by some time.
func (o *Opening) from(t float64) cursor {
	c := cursor{Opening: o}
	if o.period > 0 {
		c.shift = o.period * math.Ceil((t-slack-o.windows[len(o.windows)-1].Close)/o.period)
	}
	for c.index < len(o.windows) && o.windows[c.index].Close+c.shift < t-slack {
		c.index++
	}
	if c.index == len(o.windows) && o.period > 0 { // by rounding
		c.index, c.shift = 0, c.shift+o.period
	}
	return c
}

// window returns the window, which never opens if there is none left.
func (c cursor) window() vrpfss.Window {
	if c.index == len(c.windows) {
		return vrpfss.Window{Open: math.Inf(1), Close: math.Inf(1)}
	}
	w := c.windows[c.index]
	return vrpfss.Window{Open: w.Open + c.shift, Close: w.Close + c.shift}
}

func (c *cursor) advance() {
	if c.index++; c.index == len(c.windows) && c.period > 0 {
		c.index, c.shift = 0, c.shift+c.period
	}
}

// earliest returns the first time from t on at which it is open.
func (o *Opening) earliest(t float64) float64 {
	if o == nil {
		return t
	}
	return max(t, o.from(t).window().Open)
}

// latest returns the last time up to t at which it is open.
func (o *Opening) latest(t float64) float64 {
	if o == nil || t > never/2 {
		return t
	}
	switch c := o.from(t); {
	case c.window().Open <= t+slack:
		return t
	case c.index > 0:
		return o.windows[c.index-1].Close + c.shift
	case o.period > 0:
		return o.windows[len(o.windows)-1].Close + c.shift - o.period
	default:
		return -never
	}
}

// From yields the windows that have not closed by some time, in order. Those that recur have no end.
func (o *Opening) From(t float64) iter.Seq[vrpfss.Window] {
	return func(yield func(vrpfss.Window) bool) {
		for c := o.from(t); c.index < len(o.windows) && yield(c.window()); {
			c.advance()
		}
	}
}
