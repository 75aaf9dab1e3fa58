package listing

import (
	"slices"

	"github.com/vrpfss/vrpfss/internal/read/sheet"
)

var mayMatterRule = rule{
	needs:   aboutGoods | mService | mDuration | mWindow | mOpen | mClose | mSkip | mPickup | mRelease | mStatus | mActive | mZone,
	rejects: mID | mName | aboutPlaces,
}

// warnOfUnread names the columns that are not read although their heading or their cells look like
// times, quantities or a status.
func (r *orderReader) warnOfUnread() {
	const most = 20
	var rest []string
	warned := 0
	for column, h := range r.headings {
		if r.taken[column] {
			continue
		}
		switch cell := r.mayMatter(column); {
		case cell == "":
		case warned < most:
			warned++
			r.warn("column %q is not read, though it may matter: it holds %.40q", h.text, cell)
		default:
			rest = append(rest, h.text)
		}
	}
	if rest != nil {
		r.warn("%d more such columns are not read", len(rest))
	}
}

// mayMatter returns a cell that shows why a column may, or else "".
func (r *orderReader) mayMatter(column int) string {
	h, cells := r.headings[column], slices.DeleteFunc(r.Sample(column, sampleSize), blank)
	if len(cells) == 0 {
		return ""
	}
	_, named := mayMatterRule.rate(h)
	end, _ := endOf(h)
	record := h.has(mID|mName|aboutPlaces|mUpdate|mOther|mPrice|mCost) || (h.has(mOrder) && h.has(mDate))
	switch values := r.fewValues(column); {
	case slices.ContainsFunc(values, isOrderState) && !h.has(mName|mAddress|mTown):
		return values[slices.IndexFunc(values, isOrderState)]
	case named, end != "" && h.has(mLat|mX|mPosition), h.has(mUnit) && len(values) > 1 && measures[sheet.Fold(values[0])] != "":
		return cells[0]
	case record:
		return ""
	case mostly(cells, func(cell string) bool { return showsClock(cell) || isMoment(cell) }), h.has(mTime | mDate):
		return cells[0]
	case mostly(cells, sheet.IsNumber) && h.unknown > 0 && !h.has(mX|mY|mCustomer|mVehicle):
		return cells[0]
	default:
		return ""
	}
}

func mostly(cells []string, test func(string) bool) bool {
	passed := 0
	for _, cell := range cells {
		passed += oneIf(test(cell))
	}
	return 2*passed > len(cells)
}

// fewValues returns a column's distinct cells, or nil if there are more than a status would have.
func (s *source) fewValues(column int) (values []string) {
	const most = 16
	for _, cell := range s.Column(column) {
		if !slices.Contains(values, cell) {
			if len(values) == most {
				return nil
			}
			values = append(values, cell)
		}
	}
	return values
}

// warnOfUnreadInList is likewise for a price list: whatever may say that a station is shut, and its
// times of day unless another column has its hours.
func (s *source) warnOfUnreadInList(hasHours bool) {
	var times []string
	for column, h := range s.headings {
		if s.taken[column] || h.has(mName|mBrand|mAddress|mTown|mCompany) {
			continue
		}
		values := s.fewValues(column)
		i := slices.IndexFunc(values, func(cell string) bool {
			yes, flag := truth(cell)
			inactive := flag && !yes && h.has(mActive|mOpen) && h.unknown == 0 && !h.has(mTime|mHours|mGrade|mPlug)
			return (inactive || (!h.has(mTime|mHours|mDate) && saysShut(cell))) && s.keeps(column, cell)
		})
		switch cells := s.Sample(column, sampleSize); {
		case mostly(cells, func(cell string) bool { return showsClock(cell) && !isMoment(cell) }) && !h.has(mUpdate):
			times = append(times, h.text)
		case i >= 0:
			s.warn("column %q is not read, though it may say that a station is closed: it holds %.40q", h.text, values[i])
		case h.has(mClosed) && len(cells) > 0 && mostly(cells, isMoment):
			s.warn("column %q is not read, though it may say that a station is closed: it holds %.40q", h.text, cells[0])
		}
	}
	if len(times) > 0 && !hasHours {
		s.warn("the times of day in %s, such as %q, are not read: a plan may stop at a station at any time", count(len(times), "column"), times[0])
	}
}

// keeps reports whether a row with this cell in a column has not been set aside as closed.
func (s *source) keeps(column int, value string) bool {
	closed := make(map[int]bool)
	for _, skipped := range s.report.Skipped {
		if skipped.File == s.file && skipped.Cause == ClosedStation {
			closed[skipped.Line] = true
		}
	}
	for row, cell := range s.Column(column) {
		if cell == value && !closed[s.Line(row)] {
			return true
		}
	}
	return false
}

// warnOfUnseen names what a workbook hides, or never computed, in the columns that are read.
func (s *source) warnOfUnseen() {
	var hidden tally
	for row := range s.Len() {
		if s.Hidden(row) {
			hidden.add(s.Line(row))
		}
	}
	if hidden.count > 0 {
		s.warn("what is hidden, as by a filter, is read like the rest: %s. Delete the rows that are not meant", hidden)
	}
	for column, taken := range s.taken {
		if !taken {
			continue
		}
		if s.HiddenColumn(column) {
			s.warn("column %q is hidden, and is read like the rest", s.Header[column])
		}
		var formulas tally
		for row, cell := range s.Column(column) {
			if sheet.IsFormula(cell) {
				formulas.add(s.Line(row))
			}
		}
		if formulas.count > 0 {
			s.warn("column %q has a formula that was never computed in %s: open the file in a spreadsheet, and save it", s.Header[column], formulas)
		}
	}
}

func (s *source) listUnused() {
	for column, text := range s.Header {
		if !s.taken[column] && text != "" {
			s.report.Unused = append(s.report.Unused, text)
		}
	}
}
