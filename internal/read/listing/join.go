package listing

import (
	"slices"
	"strings"
)

// findJoin takes the pair of columns whose values agree most.
func (r *priceReader) findJoin() error {
	keys := func(s *source) []candidate {
		ranked := s.rank(ID, stationIDRule, anyText)
		if _, stated := s.named(ID); !stated {
			ranked = append(ranked, s.rank(ID, rule{needs: mStation | mName, rejects: mID | mFuel | mPrice}, anyText)...)
		}
		return ranked[:min(len(ranked), 5)]
	}
	most, inPrices := 0, keys(r.prices)
	for _, a := range keys(r.places) {
		known := make(map[string]bool, r.places.Len())
		for row := range r.places.Len() {
			known[joinKey(r.places, row, a.column)] = true
		}
		if len(known) < r.places.Len()/2 {
			continue // it does not tell the stations apart
		}
		for _, b := range inPrices {
			agree := 0
			for row := 0; row < r.prices.Len(); row += max(1, r.prices.Len()/1000) {
				key := joinKey(r.prices, row, b.column)
				agree += oneIf(key != "" && known[key])
			}
			// Row numbers agree with any other row numbers, so a better heading wins unless it clearly fails.
			if agree > 2*most {
				most, r.placeID, r.priceID = agree, a.column, b.column
			}
		}
	}
	if most == 0 {
		return r.places.choose("Columns", slices.Concat(r.places.Header, r.prices.Header),
			"no column of ids has values in common with one in %s; the columns are", r.prices.file)
	}
	r.places.take(ID, r.placeID)
	r.prices.take(ID, r.priceID)
	return nil
}

// joinKey is an ID less what a spreadsheet may have changed in one of two files.
func joinKey(s *source, row, column int) string {
	id := strings.ToLower(s.id(row, column))
	if trimmed := strings.TrimLeft(id, "0"); trimmed != "" {
		return trimmed
	}
	return id
}

// join reads positions from one file and prices from the other.
func (r *priceReader) join() {
	known, failed := make(map[string]int, r.places.Len()), map[string]int{}
	for row := range r.places.Len() {
		key := joinKey(r.places, row, r.placeID)
		here, f := r.site(row)
		if first, seen := known[key]; f == nil && seen {
			f = flawf(Unreadable, "the id %q is on line %d already", here.id, r.places.Line(r.sites[first].row))
		} else if f == nil && key == "" {
			f = flawf(NoPrice, "it has no id to find one by")
		}
		if f != nil {
			r.places.skip(row, f)
			failed[key] = r.places.Line(row)
			continue
		}
		known[key], r.sites = len(r.sites), append(r.sites, here)
	}

	quoted := make([]bool, len(r.sites))
	for row := range r.prices.Len() {
		if !r.tariff.covers(r.prices, row) || r.prices.isRemark(row) {
			continue
		}
		key := joinKey(r.prices, row, r.priceID)
		written, f := r.price(row)
		switch i, ok := known[key]; {
		case f != nil:
			r.prices.skip(row, f)
			r.noteGap(row, f)
		case ok:
			quoted[i], r.quotes = true, append(r.quotes, quote{site: i, row: row, written: written})
		case failed[key] > 0:
			r.prices.skip(row, flawf(NoPosition, "line %d of %s was skipped", failed[key], r.places.file))
		default:
			r.prices.skip(row, flawf(NoPosition, "the id %.80q is not in %s", r.prices.id(row, r.priceID), r.places.file))
		}
	}
	r.placeGaps(func(row int) (int, bool) {
		i, ok := known[joinKey(r.prices, row, r.priceID)]
		return i, ok && quoted[i]
	})
	for i, s := range r.sites {
		if !quoted[i] {
			r.places.skip(s.row, &flaw{NoPrice, NoPrice})
		}
	}
}
