package charge

import "github.com/vrpfss/vrpfss/internal/network"

// Line is an edge by its slopes, for a route whose departure is fixed. It can hold Extra more fuel,
// at a Price and a Pace for each unit. Lines are several times as quick as regions, and steer the search.
//
// The same rules hold backwards, with fuel read as empty space and time negated.
type Line struct {
	Cost, Fuel, Time   float64
	Extra, Price, Pace float64
}

func (l *Line) buy(amount float64) {
	l.Cost, l.Fuel, l.Time, l.Extra = l.Cost+l.Price*amount, l.Fuel+amount, l.Time+l.Pace*amount, l.Extra-amount
}

// Drive burns fuel, buying it if need be, and adds a cost and a time. It reports whether the line
// arrives by a deadline.
func (l *Line) Drive(burn, cost, time, deadline float64) bool {
	l.Cost, l.Fuel, l.Time = l.Cost+cost, l.Fuel-burn, l.Time+time
	if l.Fuel < 0 {
		if l.Fuel+l.Extra < -slack {
			return false
		}
		l.buy(-l.Fuel)
	}
	spare := deadline - l.Time
	if l.Pace*l.Extra > spare {
		l.Extra = spare / l.Pace
	}
	if !(l.Extra > 0) {
		l.Extra = 0
	}
	return spare >= -slack
}

// Wait appends the lines that start work no sooner than some time. Until then they can fill at no pace.
func (l Line) Wait(dst []Line, opens float64) []Line {
	if l.Time >= opens {
		return append(dst, l)
	}
	free := l
	free.Time, free.Pace = opens, 0
	if l.Time+l.Pace*l.Extra <= opens {
		if free.Price == 0 {
			free.buy(free.Extra)
		}
		return append(dst, free)
	}
	if free.Extra = (opens - l.Time) / l.Pace; l.Price > 0 {
		dst = append(dst, free)
	}
	l.buy(free.Extra)
	return append(dst, l)
}

// excess returns by how much a line's cost and time are above a state's, with as much fuel.
func (l *Line) excess(cost, fuel, time float64) (float64, float64) {
	if more := fuel - l.Fuel; more > 0 {
		return l.Cost + l.Price*more - cost - tie, l.Time + l.Pace*more - time - tie
	}
	return l.Cost - cost - tie, l.Time - time - tie
}

// trim removes from the low end of l the levels that a rival holds at no more cost and no later. It
// reports whether any is left.
func (l *Line) trim(rival *Line) bool {
	reach := rival.Fuel + rival.Extra - l.Fuel
	if rival.Cost > l.Cost+tie || rival.Time > l.Time+tie || reach < -tie {
		return true
	}
	cost, time := rival.excess(l.Cost, l.Fuel, l.Time)
	if cost > 0 || time > 0 {
		return true
	}
	if reach > l.Extra {
		reach = l.Extra
	}
	// Both are convex, so their chords are on the safe side.
	share := 1.0
	highCost, highTime := rival.excess(l.Cost+l.Price*reach, l.Fuel+reach, l.Time+l.Pace*reach)
	if highCost > 0 {
		share = cost / (cost - highCost)
	}
	if highTime > 0 {
		share = min(share, time/(time-highTime))
	}
	l.buy(share * reach)
	return share < 1 || l.Extra > tie
}

// KeepLine adds a line to those at a place, unless they dominate it, and drops those that it dominates.
func KeepLine(lines []Line, l *Line) []Line {
	for i := range lines {
		if !l.trim(&lines[i]) {
			return lines
		}
	}
	for i := len(lines) - 1; i >= 0; i-- {
		if !lines[i].trim(l) {
			lines[i], lines = lines[len(lines)-1], lines[:len(lines)-1]
		}
	}
	return append(lines, *l)
}

// FillLines appends the lines that leave a station, for those that have arrived. Backwards, its curve
// is taken from the top.
func FillLines(dst, arrived []Line, at *Pump, room, wage float64, dir network.Direction) []Line {
	below := len(dst) // where the lines of the piece before begin
	for i, low := 0, 0.0; i < max(1, len(at.Curve)) && low < room; i++ {
		top, pace := piece(at.Curve, i, room, dir)
		if top <= low {
			continue
		}
		first, price := len(dst), at.Price+wage*pace
		open := func(l Line, amount float64) {
			l.buy(amount)
			l.Extra, l.Price, l.Pace = top-l.Fuel, price, pace
			dst = keepParallel(dst, first, &l)
		}
		for j := below; j < first; j++ {
			open(dst[j], dst[j].Extra)
		}
		for j := range arrived {
			l := &arrived[j]
			least, most := low-l.Fuel, top-l.Fuel // of its purchase, for it to arrive in this piece
			if most <= tie || least > l.Extra {
				continue
			}
			if l.Price > price || l.Pace > pace {
				open(*l, max(least, 0))
			}
			if (l.Price <= price && l.Pace <= pace) || l.Price < price || l.Pace < pace {
				open(*l, min(most, l.Extra))
			}
		}
		below, low = first, top
	}
	return dst
}

// piece returns the level at which a curve's piece ends, and its pace, counting in some direction.
func piece(c network.Curve, i int, room float64, dir network.Direction) (top, pace float64) {
	switch {
	case c == nil:
		return room, 0
	case dir == network.Outward:
		return min(c[i].Top, room), c[i].Pace
	case i == len(c)-1:
		return room, c[0].Pace
	default:
		return min(room-c[len(c)-2-i].Top, room), c[len(c)-1-i].Pace
	}
}

// keepParallel is [KeepLine] for the lines from an index on, which have the same slopes and top.
func keepParallel(lines []Line, first int, l *Line) []Line {
	for i := first; i < len(lines); i++ {
		if cost, time := lines[i].excess(l.Cost, l.Fuel, l.Time); cost <= 0 && time <= 0 {
			return lines
		}
	}
	for i := len(lines) - 1; i >= first; i-- {
		if cost, time := l.excess(lines[i].Cost, lines[i].Fuel, lines[i].Time); cost <= 0 && time <= 0 {
			lines[i], lines = lines[len(lines)-1], lines[:len(lines)-1]
		}
	}
	return append(lines, *l)
}

// Join returns the least cost of a route made of a forward line and a backward one that meet at the
// same place, and reports whether they can.
func Join(a, b *Line, room float64) (float64, bool) {
	short, spare := room-a.Fuel-b.Fuel, slack-a.Time-b.Time
	if short <= 0 || spare < 0 || short > a.Extra+b.Extra+slack {
		return a.Cost + b.Cost, short <= 0 && spare >= 0
	}
	if b.Price < a.Price {
		a, b = b, a
	}
	cheap := min(short, a.Extra)
	if late := a.Pace*cheap + b.Pace*(short-cheap) - spare; late > 0 {
		if a.Pace <= b.Pace {
			return 0, false
		}
		cheap -= late / (a.Pace - b.Pace)
	}
	return a.Cost + b.Cost + a.Price*cheap + b.Price*(short-cheap), cheap >= 0 && short-cheap <= b.Extra+slack
}
