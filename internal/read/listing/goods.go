package listing

import (
	"cmp"
	"slices"

	"github.com/vrpfss/vrpfss"
)

var releaseRule = rule{needs: mRelease, allows: mTime | mDate | timeUnits | mOrder | mOpen, rejects: notWindows}

// goodsColumns reads what an order delivers and collects, and when that is ready.
type goodsColumns struct {
	demand, pickup loadColumns
	release        *timeColumn
	// direction says of each row whether its amount is picked up. Either may be -1.
	direction, deliverTo int
}

// findPickups takes the columns that would otherwise pass for a demand or a window.
func (g *goodsColumns) findPickups(s *source, at *locator) (err error) {
	if g.pickup, err = s.takeLoad(Pickup, s.rankLoad(Pickup, pickupRule), at); err != nil {
		return err
	}
	g.direction = s.take(Direction, s.findDirection())
	g.deliverTo, err = s.only(DeliverTo, s.rankDeliverTo(g.pickup != nil || g.direction >= 0))
	s.take(DeliverTo, g.deliverTo)
	return err
}

func (g *goodsColumns) findRelease(s *source, at *locator) error {
	column, err := s.only(Release, s.rank(Release, releaseRule, isTime))
	if err == nil {
		g.release, err = s.times(Release, column, at, column >= 0 && s.hasClocks(column))
		s.settleNotation(g.release)
	}
	return err
}

// direction reads a cell that says "pickup" or "delivery", and reports whether it does.
func direction(cell string) (picksUp, ok bool) {
	h := readHeading(cell)
	plain := h.unknown == 0 && len(h.words) <= 2 && h.has(mPickup) != h.has(mDestination)
	return h.has(mPickup) || cell == "P", plain || cell == "P" || cell == "D"
}

// findDirection returns the column that says of every row which way its goods go, and of some
// that they are picked up.
func (s *source) findDirection() int {
	if columns, settled := s.named(Direction); settled {
		return append(columns, -1)[0]
	}
	for column, h := range s.headings {
		pickups, others := 0, oneIf(!s.free(column) || h.has(^(mFiller|mOrder|mService|mPickup|mOrigin|mDestination)))
		for row := 0; row < s.Len() && others == 0; row++ {
			picksUp, ok := direction(s.Text(row, column))
			pickups, others = pickups+oneIf(ok && picksUp), oneIf(!ok && !blank(s.Text(row, column)))
		}
		if pickups > 0 && others == 0 {
			return column
		}
	}
	return -1
}

// rankDeliverTo returns the columns that name where a pickup goes. "Delivery to" can also close a
// window, and then there are times in it, or a "delivery from" beside it.
func (s *source) rankDeliverTo(pickups bool) []candidate {
	ranked := s.rank(DeliverTo, rule{needs: mDestination, allows: mClose | mID, rejects: ^(mFiller | mDestination | mClose | mID | mCustomer)}, anyText)
	if _, stated := s.named(DeliverTo); stated {
		return ranked
	}
	opens := slices.ContainsFunc(s.headings, func(h heading) bool { return h.has(mOpen) && h.has(mDestination) })
	return slices.DeleteFunc(ranked, func(c candidate) bool {
		h := s.headings[c.column]
		return !pickups || opens || h.unknown > 0 || !slices.Contains(h.words, "to") || slices.ContainsFunc(s.Sample(c.column, sampleSize), isClock)
	})
}

// read fills in a row's goods. An empty cell is zero, but a row of them is more likely an
// omission than an order for nothing, unless it only receives a shipment.
func (g *goodsColumns) read(s *source, row int, c *vrpfss.Customer, receives bool) *flaw {
	var delivers, collects bool
	var flaws [2]*flaw
	c.Demand, delivers, flaws[0] = g.demand.read(row)
	c.Pickup, collects, flaws[1] = g.pickup.read(row)
	if to := s.id(row, g.deliverTo); !blank(to) {
		c.DeliverTo = to
	}
	if f := cmp.Or(flaws[:]...); f != nil {
		return f
	}
	if len(g.demand)+len(g.pickup) > 0 && !delivers && !collects && !receives {
		columns := slices.Concat(g.demand, g.pickup)
		first := columns[slices.IndexFunc(columns, func(a *amountColumn) bool { return a != nil })]
		return flawf(Unreadable, "column %q is empty; write 0 for an order that takes no room", s.Header[first.column])
	}
	if g.direction < 0 {
		return nil
	}
	switch picksUp, ok := direction(s.Text(row, g.direction)); {
	case !ok:
		return s.notA(Unreadable, `"pickup" or "delivery"`, row, g.direction)
	case picksUp && !collects:
		c.Demand, c.Pickup = nil, c.Demand
	case receives: // its amount is the shipment's, and does not come from the depot
		c.Demand = nil
	}
	return nil
}

// receivers returns the IDs that the rows deliver to.
func (g *goodsColumns) receivers(s *source) map[string]bool {
	ids := make(map[string]bool)
	for row := 0; g.deliverTo >= 0 && row < s.Len(); row++ {
		if to := s.id(row, g.deliverTo); !blank(to) {
			ids[to] = true
		}
	}
	return ids
}
