package listing

import (
	"cmp"
	"slices"
	"time"

	"github.com/vrpfss/vrpfss/internal/read/sheet"
)

var (
	dateRule = rule{
		needs: mDate | mUpdate | mTime, prefers: mDate | mUpdate, allows: mPrice | mGrade,
		rejects: mClosed | mOpen | mAside | mID | mDuration | mService | mActive | mZone,
	}
	clockRule = rule{needs: mTime, allows: mUpdate, rejects: mOpen | mClose | mMode | mService}
)

func isDate(cell string) bool {
	_, ok := sheet.ParseDate(cell)
	return ok
}

// findDate takes the column that dates the chosen fuel's prices, and the time of
// day if that has a column of its own.
func (r *priceReader) findDate() {
	s := r.prices
	ranked := s.rank(Date, dateRule, isDate)
	if r.date, r.clock = -1, -1; r.tariff.column < 0 {
		return
	}
	if stated, settled := s.named(Date); settled {
		stated = append(stated, -1, -1)
		r.date, r.clock = s.take(Date, stated[0]), s.take(Date, stated[1])
		return
	}
	r.date = s.take(Date, best(r.ownFirst(ranked)))
	if r.date >= 0 {
		r.clock = s.take(Date, best(r.ownFirst(s.rank(Date, clockRule, isClock))))
	}
}

// ownFirst puts the columns about the chosen fuel first, and drops those about another. Each fuel may
// have its own date, and "diesel premium date" is not diesel's.
func (r *priceReader) ownFirst(ranked []candidate) []candidate {
	s := r.prices
	fuel := english(label(s.headings[r.tariff.column]))
	var others [][]string
	for _, c := range s.rank(Price, priceRule, sheet.IsNumber) {
		if words := english(label(s.headings[c.column])); c.column != r.tariff.column && len(words) > 0 && !within(words, fuel) {
			others = append(others, words)
		}
	}
	var own, shared []candidate
	for _, c := range ranked {
		h := s.headings[c.column]
		words := english(h.words)
		foreign := slices.ContainsFunc(words, func(word string) bool { return vocabulary[word]&mGrade != 0 && !within([]string{word}, fuel) })
		switch {
		case foreign || slices.ContainsFunc(others, func(other []string) bool { return within(other, words) }):
		case len(fuel) > 0 && within(fuel, words):
			own = append(own, c)
		case !h.has(mGrade):
			shared = append(shared, c)
		}
	}
	return append(own, shared...)
}

// eachSite calls visit with each site's quotes, which have to be in order of site.
func eachSite(quotes []quote, visit func(first int, group []quote)) {
	for first, end := 0, 0; first < len(quotes); first = end {
		for end < len(quotes) && quotes[end].site == quotes[first].site {
			end++
		}
		visit(first, quotes[first:end])
	}
}

// dropSuperseded sorts the quotes by site and keeps each site's latest. Where
// prices differ by mode, such as self-service and attended, it keeps the latest
// of each.
func (r *priceReader) dropSuperseded() error {
	slices.SortFunc(r.quotes, func(a, b quote) int { return cmp.Or(cmp.Compare(a.site, b.site), cmp.Compare(a.row, b.row)) })
	if r.date < 0 || (r.places == r.prices && len(r.quotes) == len(r.sites)) {
		return nil
	}
	s, dates, undated := r.prices, make([]sheet.Date, len(r.quotes)), tally{}
	eachSite(r.quotes, func(first int, group []quote) {
		for i := 0; i < len(group) && len(group) > 1; i++ {
			text := s.Text(group[i].row, r.date)
			if clock, ok := sheet.ParseClock(s.Text(group[i].row, r.clock)); ok {
				dates[first+i].Offset = -clock
			}
			d, ok := sheet.ParseDate(text)
			d.Offset += dates[first+i].Offset
			if ok {
				dates[first+i] = d
			} else if group[i].gap == nil {
				undated.add(s.Line(group[i].row))
			}
		}
	})
	if undated.count > 0 {
		s.warn("column %q has no date that can be read in %s, which are taken to be the oldest", s.Header[r.date], undated)
	}

	var outcomes [][]quote
	for _, order := range s.dateOrders(r.date, dates) {
		outcomes = append(outcomes, r.latest(dates, order))
	}
	if len(outcomes) > 1 && !slices.Equal(outcomes[0], outcomes[1]) {
		return s.askDateOrder(r.date, "which price is the latest")
	}
	prices := len(slices.DeleteFunc(r.quotes, func(q quote) bool { return q.gap != nil }))
	if r.quotes = r.dropWithdrawn(outcomes[0]); prices > len(r.quotes) {
		s.warn("passed over %s for a later one of the same station, by column %q", count(prices-len(r.quotes), "price"), s.Header[r.date])
	}
	return nil
}

func (r *priceReader) latest(dates []sheet.Date, order string) []quote {
	kept := make([]quote, 0, len(r.sites))
	dated := func(i int) time.Time { return reading(dates[i], order).Add(-dates[i].Offset) }
	changes := len(r.gaps) > 0 && r.logsChanges(func(i, j int) bool { return dated(i).Before(dated(j)) })
	eachSite(r.quotes, func(first int, group []quote) {
		if len(group) == 1 {
			kept = append(kept, group[0])
			return
		}
		when := func(i int) time.Time {
			if changes && r.isEmpty(group[i]) {
				return time.Time{}
			}
			return dated(first + i)
		}
		newest := map[string]time.Time{}
		for i, q := range group {
			mode := r.prices.Text(q.row, r.mode)
			if t, ok := newest[mode]; !ok || when(i).After(t) {
				newest[mode] = when(i)
			}
		}
		for i, q := range group {
			if when(i).Equal(newest[r.prices.Text(q.row, r.mode)]) {
				kept = append(kept, q)
			}
		}
	})
	return kept
}

func reading(d sheet.Date, order string) time.Time {
	if order == MonthFirst {
		return d.MonthFirst
	}
	return d.DayFirst
}

// dateOrders returns the one order in which a column's dates can be read, or
// both if no day in it is above 12. The dates are those that matter.
func (s *source) dateOrders(column int, dates []sheet.Date) []string {
	if s.opts.DateOrder != "" || !slices.ContainsFunc(dates, func(d sheet.Date) bool { return !d.DayFirst.Equal(d.MonthFirst) }) {
		return []string{s.opts.DateOrder}
	}
	lead := 0 // of day first over month first
	for _, d := range dates {
		lead += oneIf(d.MonthFirst.IsZero()) - oneIf(d.DayFirst.IsZero())
	}
	for row := 0; row < s.Len() && max(lead, -lead) < 100; row++ {
		if d, ok := sheet.ParseDate(s.Text(row, column)); ok {
			lead += oneIf(d.MonthFirst.IsZero()) - oneIf(d.DayFirst.IsZero())
		}
	}
	switch {
	case lead > 0:
		return []string{DayFirst}
	case lead < 0:
		return []string{MonthFirst}
	default:
		return []string{DayFirst, MonthFirst}
	}
}

func (s *source) askDateOrder(column int, stake string) error {
	return s.choose("DateOrder", []string{DayFirst, MonthFirst}, "dates such as %q in column %q may have the day or the month first, "+
		"and that decides %s. The orders are", s.Sample(column, 1)[0], s.Header[column], stake)
}
