package weekly

import (
	"cmp"
	"slices"
	"time"

	"github.com/vrpfss/vrpfss"
)

// Days returns on how many days of the week the place opens.
func (h *Hours) Days() (n int) {
	for _, spans := range h.days {
		n += min(len(spans), 1)
	}
	return n
}

// Opening returns the hours as times from a start, by the clock of its zone at that moment. It is
// nil if the place never closes, and has no windows if it never opens.
func (h *Hours) Opening(start time.Time, unit vrpfss.TimeUnit) *vrpfss.Opening {
	period, days := day, h.days[:1]
	if slices.ContainsFunc(h.days[1:], func(spans []span) bool { return !slices.Equal(spans, h.days[0]) }) {
		period, days = 7*day, h.days[:]
	}
	hour, minute, second := start.Clock()
	elapsed := time.Duration((start.Weekday()+6)%7)*day + time.Duration((hour*60+minute)*60+second)*time.Second

	var spans []span
	for d, own := range days {
		for _, s := range own {
			if h.off[(d+1)%7] {
				s.close = min(s.close, day)
			}
			open := (time.Duration(d)*day + s.open - elapsed + 7*day) % period
			spans = append(spans, span{open, open + s.close - s.open})
		}
	}
	opening := &vrpfss.Opening{Repeat: unit.Of(period)}
	for _, s := range joined(spans, period) {
		if s.close-s.open >= period {
			return nil
		}
		opening.Windows = append(opening.Windows, vrpfss.Window{Open: unit.Of(s.open), Close: unit.Of(s.close)})
	}
	return opening
}

// joined returns spans in order, with those that meet made one. The last may run into the next period.
func joined(spans []span, period time.Duration) (all []span) {
	slices.SortFunc(spans, func(a, b span) int { return cmp.Compare(a.open, b.open) })
	for _, s := range spans {
		if n := len(all); n > 0 && s.open <= all[n-1].close {
			all[n-1].close = max(all[n-1].close, s.close)
		} else {
			all = append(all, s)
		}
	}
	for n := len(all); n > 1 && all[0].open+period <= all[n-1].close; n-- {
		all[n-1].close = max(all[n-1].close, all[0].close+period)
		all = all[1:]
	}
	return all
}
