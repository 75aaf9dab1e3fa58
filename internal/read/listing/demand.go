package listing

import (
	"cmp"
	"slices"
	"strings"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/read/sheet"
)

var demandRule = rule{
	needs: mDemand | mWeight | mVolume | mPallets, allows: mOrder | mTotal | mID,
	rejects: mPrice | mCost | mTime | mDuration | mDate | mVehicle | mMinutes | mArea,
}

// findDemand takes a column for each dimension. Unless the options give their
// order, it is that of the numbers in their headings, and then quantity, weight,
// volume and pallets: moving a column must not change what capacity it is held to.
func (s *source) findDemand(at *locator) (dimensions []*amountColumn, err error) {
	ranked := s.rank(Demand, demandRule, func(cell string) bool { return sheet.IsNumber(cell) || splitLoad(cell) != nil })
	_, stated := s.named(Demand)
	if !stated {
		// "Number of pallets" is a demand, and "load number" is not.
		ranked = slices.DeleteFunc(ranked, func(c candidate) bool {
			h := s.headings[c.column]
			return h.has(mID) && (!h.has(mVague) || (h.first(mID) > 0 && !h.has(mPallets)))
		})
		kind := func(h heading) int { return oneIf(h.has(mWeight)) + 2*oneIf(h.has(mVolume)) + 4*oneIf(h.has(mPallets)) }
		slices.SortStableFunc(ranked, func(a, b candidate) int {
			g, h := s.headings[a.column], s.headings[b.column]
			return cmp.Or(cmp.Compare(g.number, h.number), cmp.Compare(kind(g), kind(h)), cmp.Compare(a.column, b.column))
		})
	}
	if len(ranked) > vrpfss.MaxDimensions {
		return nil, s.errorf("%d columns look like demands; the limit is %d", len(ranked), vrpfss.MaxDimensions)
	}
	var headers []string
	for _, c := range ranked {
		a, err := s.amounts(s.take(Demand, c.column), at)
		if err != nil {
			return nil, err
		}
		dimensions, headers = append(dimensions, a), append(headers, s.Header[c.column])
	}
	switch {
	case stated:
	case len(headers) == 0:
		s.warn("no column looks like a demand, so the orders take no room")
	case len(headers) > 1:
		s.warn("the demand's dimensions are %s: capacities have to be in that order", quoteAll(headers))
	}
	return dimensions, nil
}

// splitLoad reads several dimensions from one cell: "2000;3", "2000|3" or "[2000, 3]".
func splitLoad(cell string) (load vrpfss.Load) {
	separators := ";|"
	if !strings.ContainsAny(cell, separators) {
		if !strings.HasPrefix(cell, "[") && !strings.Contains(cell, ", ") {
			return nil
		}
		separators = ","
	}
	for _, part := range strings.FieldsFunc(strings.Trim(cell, "[]"), func(r rune) bool { return strings.ContainsRune(separators, r) }) {
		n, ok := sheet.ParseNumber(strings.TrimSpace(part))
		if !ok || n.Value < 0 || n.Value > vrpfss.MaxMagnitude || (n.Doubtful && separators != ",") || len(load) == vrpfss.MaxDimensions {
			return nil
		}
		load = append(load, n.Value)
	}
	return load
}

// demand reads a row's load. An empty cell is zero, but a row of them is more
// likely an omission than an order for nothing.
func (r *orderReader) demand(row int) (vrpfss.Load, *flaw) {
	if len(r.dimensions) == 0 {
		return nil, nil
	}
	if len(r.dimensions) == 1 {
		if load := splitLoad(r.Text(row, r.dimensions[0].column)); load != nil {
			return load, nil
		}
	}
	load, some := make(vrpfss.Load, len(r.dimensions)), false
	for i, a := range r.dimensions {
		x, given, f := a.read(row)
		if f != nil {
			return nil, f
		}
		load[i], some = x, some || given
	}
	if !some {
		return nil, flawf(Unreadable, "column %q is empty; write 0 for an order that takes no room", r.Header[r.dimensions[0].column])
	}
	return load, nil
}
