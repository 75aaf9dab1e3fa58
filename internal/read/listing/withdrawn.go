package listing

import (
	"slices"
)

// gap is a row of a log that gives a station no price: it is empty or negative there, or the
// station is closed. If it is the latest, an earlier price no longer holds.
type gap struct {
	row int
	why *flaw
}

// noteGap keeps such a row, unless the list has no dates to go by.
func (r *priceReader) noteGap(row int, f *flaw) {
	if r.date >= 0 && (f.cause == NoPrice || f.cause == ClosedStation) && (r.tariff.fuelColumn < 0 || r.prices.Text(row, r.tariff.fuelColumn) != "") {
		r.gaps = append(r.gaps, gap{row, f})
	}
}

// placeGaps adds the gaps of the known sites to the quotes.
func (r *priceReader) placeGaps(siteOf func(row int) (site int, known bool)) {
	for _, g := range r.gaps {
		if site, known := siteOf(g.row); known {
			r.quotes = append(r.quotes, quote{site: site, row: g.row, gap: g.why})
		}
	}
}

// isEmpty reports whether a quote is only an empty cell in its fuel's column. In a log of changes
// that means no change, rather than no price.
func (r *priceReader) isEmpty(q quote) bool {
	return q.gap != nil && q.gap.cause == NoPrice && r.tariff.fuelColumn < 0 && r.prices.Text(q.row, r.tariff.column) == ""
}

// logsChanges reports whether the empty cells mean no change, as they do if prices often follow them.
func (r *priceReader) logsChanges(before func(i, j int) bool) bool {
	ended, resumed := 0, 0
	eachSite(r.quotes, func(first int, group []quote) {
		oldest, newest := -1, -1 // among the prices
		for i, q := range group {
			if q.gap == nil && (oldest < 0 || before(first+i, oldest)) {
				oldest = first + i
			}
			if q.gap == nil && (newest < 0 || before(newest, first+i)) {
				newest = first + i
			}
		}
		for i, q := range group {
			if oldest >= 0 && r.isEmpty(q) && before(oldest, first+i) {
				resumed, ended = resumed+oneIf(before(first+i, newest)), ended+oneIf(before(newest, first+i))
			}
		}
	})
	return resumed > 0 && 4*resumed >= ended
}

// dropWithdrawn takes the gaps from the latest quotes, and counts the sites that are left with none.
func (r *priceReader) dropWithdrawn(latest []quote) []quote {
	var withdrawn tally
	eachSite(latest, func(_ int, group []quote) {
		if !slices.ContainsFunc(group, func(q quote) bool { return q.gap == nil }) {
			withdrawn.add(r.prices.Line(group[0].row))
		}
	})
	if withdrawn.count > 0 {
		r.prices.warn("the latest word on a station is that it has no price or is closed, so its earlier price is not used: %s", withdrawn)
	}
	return slices.DeleteFunc(latest, func(q quote) bool { return q.gap != nil })
}
