package listing

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/sheet"
)

// site is a station before its price is settled.
type site struct {
	id  string // the file's; may be empty, or shared with another site
	row int    // among the places
	at  vrpfss.Position
}

// quote is a row's price for a site.
type quote struct {
	site, row int
	written   sheet.Number
	price     float64
}

// gather reads a file that has both positions and prices.
func (r *priceReader) gather() {
	type key struct {
		name string
		at   vrpfss.Position
	}
	s, known, reused := r.places, map[key]int{}, tally{}
	for row := range s.Len() {
		if !r.tariff.covers(s, row) || s.isRemark(row) {
			continue
		}
		written, f := r.price(row)
		var here site
		if f == nil {
			here, f = r.site(row)
		}
		if f != nil {
			s.skip(row, f)
			continue
		}

		// Rows are about one station if they share an ID and lie close together.
		// In a log without IDs, they share a name and a position.
		k := key{name: here.id}
		i, seen := known[k]
		switch {
		case here.id == "":
			k = key{"\x00" + s.label(row, r.names), here.at}
			i, seen = known[k]
			seen = seen && r.date >= 0
		case seen && apart(r.sites[i].at, here.at):
			k.at = here.at
			if i, seen = known[k]; !seen {
				reused.add(s.Line(row))
			}
		}
		if !seen {
			i, r.sites = len(r.sites), append(r.sites, here)
			known[k] = i
		}
		r.quotes = append(r.quotes, quote{site: i, row: row, written: written})
	}
	if r.placeID < 0 && 1000*(len(r.quotes)-len(r.sites)) < len(r.quotes) {
		r.separateTwins()
	}
	if reused.count > 0 {
		s.warn("an id comes again at another position in %s: each is a station of its own, numbered as in \"id#2\"", reused)
	}
}

// separateTwins is for a list where repeats are too rare for a log. There, rows
// that differ in their words are two stations, as on the two sides of a road.
func (r *priceReader) separateTwins() {
	s := r.places
	for i, q := range r.quotes {
		twin := r.sites[q.site]
		for column := 0; twin.row != q.row && column < len(s.Header); column++ {
			if cell := s.Text(q.row, column); cell != s.Text(twin.row, column) && cell != "" && isWords(cell) && !isDate(cell) {
				twin.row = q.row
				r.quotes[i].site, r.sites = len(r.sites), append(r.sites, twin)
			}
		}
	}
}

func apart(a, b vrpfss.Position) bool {
	return a != b && (a.Frame == vrpfss.Planar || kilometres(a, b) > 1)
}

func (r *priceReader) price(row int) (sheet.Number, *flaw) {
	s := r.prices
	n, ok := s.Number(row, r.tariff.column)
	switch f := s.shifted(row); {
	case f != nil:
		return n, f
	case ok && n.Value >= 0 && n.Value <= vrpfss.MaxMagnitude:
		return n, nil
	case blank(s.Text(row, r.tariff.column)):
		return n, &flaw{noPrice, noPrice}
	default:
		return n, s.notA(noPrice, "a price", row, r.tariff.column)
	}
}

func (r *priceReader) site(row int) (site, *flaw) {
	s := r.places
	if f := s.shifted(row); f != nil {
		return site{}, f
	}
	if s.isTotal(row, r.at) {
		return site{}, flawf(noPosition, "it is a row of totals")
	}
	for _, column := range r.closed {
		if yes, _ := truth(s.Text(row, column)); yes && !s.opts.KeepImplausible {
			return site{}, flawf(closedStation, "column %q says so", s.Header[column])
		}
	}
	at, f := s.position(row, r.at)
	id := s.id(row, r.placeID)
	if blank(id) {
		id = ""
	}
	return site{id, row, at}, f
}

// name returns the ID that a site asks for. Without one of its own it is named
// for its position, which unlike its line is the same in tomorrow's list.
func (s site) name() string {
	switch {
	case s.id != "":
		return s.id
	case s.at.Frame == vrpfss.Planar:
		return plain(s.at.X) + "_" + plain(s.at.Y)
	}
	id := make([]byte, 0, 20)
	id = append(strconv.AppendFloat(id, math.Abs(s.at.Lat()), 'f', 4, 64), "NS"[oneIf(s.at.Lat() < 0)])
	id = append(strconv.AppendFloat(id, math.Abs(s.at.Lon()), 'f', 4, 64), "EW"[oneIf(s.at.Lon() < 0)])
	return string(id)
}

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
			f = flawf(unreadable, "the id %q is on line %d already", here.id, r.places.Line(r.sites[first].row))
		} else if f == nil && key == "" {
			f = flawf(noPrice, "it has no id to find one by")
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
		case ok:
			quoted[i], r.quotes = true, append(r.quotes, quote{site: i, row: row, written: written})
		case failed[key] > 0:
			r.prices.skip(row, flawf(noPosition, "line %d of %s was skipped", failed[key], r.places.file))
		default:
			r.prices.skip(row, flawf(noPosition, "the id %.80q is not in %s", r.prices.id(row, r.priceID), r.places.file))
		}
	}
	for i, s := range r.sites {
		if !quoted[i] {
			r.places.skip(s.row, &flaw{noPrice, noPrice})
		}
	}
}

// tally counts the rows that one warning is about.
type tally struct{ count, first int }

func (t *tally) add(line int) {
	if t.count++; t.first == 0 || line < t.first {
		t.first = line
	}
}

func (t tally) String() string {
	if t.count == 1 {
		return fmt.Sprintf("1 row (line %d)", t.first)
	}
	return fmt.Sprintf("%d rows (the first is line %d)", t.count, t.first)
}
