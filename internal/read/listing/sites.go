package listing

import (
	"math"
	"slices"
	"strconv"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/read/sheet"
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
	gap       *flaw // why it has none, until the latest are known
}

// gather reads a file that has both positions and prices.
func (r *priceReader) gather() {
	type key struct {
		name string
		at   vrpfss.Position
	}
	var unplaced []quote
	s, reused := r.places, tally{}
	byID, byPlace := make(map[string]int, oneIf(r.placeID >= 0)*s.Len()), make(map[key]int, oneIf(r.placeID < 0)*s.Len())
	for row := range s.Len() {
		if !r.tariff.covers(s, row) || s.isRemark(row) {
			continue
		}
		written, f := r.price(row)
		var here site
		if f == nil {
			here, f = r.site(row)
		}
		if f != nil && here.id != "" && r.date >= 0 {
			unplaced = append(unplaced, quote{row: row, written: written})
			continue
		}
		if f != nil {
			s.skip(row, f)
			r.noteGap(row, f)
			continue
		}

		// Rows are about one station if they share an ID and lie close together.
		// In a log without IDs, they share a name and a position.
		i := len(r.sites)
		switch {
		case here.id != "":
			i = claim(byID, here.id, i)
			if i == len(r.sites) || !apart(r.sites[i].at, here.at) {
				break
			}
			i = claim(byPlace, key{"#" + here.id, here.at}, len(r.sites))
			if i == len(r.sites) {
				reused.add(s.Line(row))
			}
		case r.date >= 0:
			i = claim(byPlace, key{s.label(row, r.names), here.at}, i)
		}
		if i == len(r.sites) {
			r.sites = append(r.sites, here)
		}
		r.quotes = append(r.quotes, quote{site: i, row: row, written: written})
	}
	// In a log another row may have the position. Skipping would leave an old price.
	for _, q := range unplaced {
		here, f := r.site(q.row)
		var placed bool
		q.site, placed = byID[here.id]
		if placed {
			r.quotes = append(r.quotes, q)
		} else {
			s.skip(q.row, f)
		}
	}
	rare := r.placeID < 0 && 1000*(len(r.quotes)-len(r.sites)) < len(r.quotes)
	if rare {
		r.separateTwins()
	}
	r.placeGaps(func(row int) (int, bool) {
		at, unplaced := s.position(row, r.at)
		if id := s.id(row, r.placeID); !blank(id) {
			i, known := byID[id]
			return i, known && (unplaced != nil || !apart(r.sites[i].at, at))
		}
		i, known := byPlace[key{s.label(row, r.names), at}]
		return i, known && (!rare || !r.differ(row, r.sites[i].row))
	})
	if reused.count > 0 {
		s.warn("an id comes again at another position in %s: each is a station of its own, numbered as in \"id#2\"", reused)
	}
}

// claim returns the key's site, which is the next one if the key is new.
func claim[K comparable](sites map[K]int, key K, next int) int {
	if i, ok := sites[key]; ok {
		return i
	}
	sites[key] = next
	return next
}

// separateTwins is for a list where repeats are too rare for a log. There, rows
// that differ in their words are two stations, as on the two sides of a road.
func (r *priceReader) separateTwins() {
	for i, q := range r.quotes {
		if twin := r.sites[q.site]; twin.row != q.row && r.differ(q.row, twin.row) {
			twin.row = q.row
			r.quotes[i].site, r.sites = len(r.sites), append(r.sites, twin)
		}
	}
}

// differ reports whether a row has words that another has not, other than about its price or its status.
func (r *priceReader) differ(row, other int) bool {
	for column, cell := range r.places.Row(row) {
		status := slices.ContainsFunc(r.statuses, func(c statusColumn) bool { return c.column == column })
		if cell != r.places.Text(other, column) && isWords(cell) && !isDate(cell) && column != r.tariff.column && !status {
			return true
		}
	}
	return false
}

func apart(a, b vrpfss.Position) bool {
	return a != b && (a.Frame == vrpfss.Planar || kilometres(a, b) > 1)
}

func (r *priceReader) price(row int) (sheet.Number, *flaw) {
	s := r.prices
	n, ok := s.Number(row, r.tariff.column)
	if r.Price != nil {
		n, ok = sheet.Number{Value: *r.Price}, true
	}
	switch f := s.shifted(row); {
	case f != nil:
		return n, f
	case ok && r.tariff.fuelColumn >= 0 && s.Text(row, r.tariff.fuelColumn) == "":
		return n, flawf(NoPrice, "column %q does not name its fuel", s.Header[r.tariff.fuelColumn])
	case ok && n.Value >= 0 && n.Value <= vrpfss.MaxMagnitude:
		return n, nil
	case blank(s.Text(row, r.tariff.column)):
		return n, &flaw{NoPrice, NoPrice}
	default:
		return n, s.notA(NoPrice, "a price", row, r.tariff.column)
	}
}

func (r *priceReader) site(row int) (site, *flaw) {
	s := r.places
	if f := s.shifted(row); f != nil {
		return site{}, f
	}
	if s.isTotal(row, r.at) {
		return site{}, flawf(NoPosition, "it is a row of totals")
	}
	for _, c := range r.statuses {
		if cell := s.Text(row, c.column); c.shuts(cell) && !s.opts.KeepImplausible {
			return site{}, flawf(ClosedStation, "column %q says %.40q", s.Header[c.column], cell)
		}
	}
	at, f := s.position(row, r.at)
	id := s.id(row, r.placeID)
	if blank(id) || sheet.IsBroken(id) {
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
