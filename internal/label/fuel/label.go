// Package fuel is the rules of buying fuel, written once for every solver.
//
// How much to buy at a station depends on what comes after it, so the decision
// is put off: a [Label] carries the fuel already paid for, and an option on more
// at the last station's price. Levels count from the reserve up.
//
// The same rules hold backwards, from the end of a route to its start, with
// fuel read as empty space in the tank.
package fuel

import "github.com/vrpfss/vrpfss/internal/network"

const (
	slack = network.Slack
	// tie is the difference below which two costs are the same.
	tie = 1e-9
)

// Label is a partial route with one purchase still open. It can hold any level
// x from Fuel to Fuel+Extra, at the cost Cost + Price×(x−Fuel).
type Label struct {
	Cost, Fuel, Extra, Price float64
}

// Top returns the highest level that the label can hold.
func (l Label) Top() float64 { return l.Fuel + l.Extra }

// At returns the cost of holding at least x, which must not be above Top.
func (l Label) At(x float64) float64 {
	if x <= l.Fuel {
		return l.Cost
	}
	return l.Cost + l.Price*(x-l.Fuel)
}

// Net returns the least cost of the label if its fuel is credited at a price.
// Among labels that reach a station of that price, lower is better.
func (l Label) Net(price float64) float64 {
	if l.Price < price {
		return l.Cost - price*l.Fuel - (price-l.Price)*l.Extra
	}
	return l.Cost - price*l.Fuel
}

// Drive burns fuel, buying it if need be, and adds a cost. It reports whether
// there is fuel enough.
func (l Label) Drive(burn, cost float64) (Label, bool) {
	short := burn - l.Fuel
	if short <= 0 {
		return Label{l.Cost + cost, -short, l.Extra, l.Price}, true
	}
	return Label{l.Cost + cost + l.Price*short, 0, l.Extra - short, l.Price}, short <= l.Extra+slack
}

// Stop opens a purchase of at least minimum at a station. If the station before
// was cheaper, it fills up there first. It reports whether the minimum fits.
func (l Label) Stop(price, minimum, room float64) (Label, bool) {
	level := l.Fuel + minimum
	if level > room+slack {
		return l, false
	}
	if l.Price < price {
		behind := l.Extra
		if behind > room-level {
			behind = room - level
		}
		l.Cost += l.Price * behind
		level += behind
	}
	return Label{l.Cost + price*minimum, level, room - level, price}, true
}

// Pass buys only the minimum at a dearer station, and keeps the earlier purchase
// open. Together with Stop it covers every level that the visit allows. It
// reports whether it adds anything to Stop.
//
// With no minimum it buys nothing, which is worth trying only where a station
// can be a shortcut.
func (l Label) Pass(price, minimum, room float64) (Label, bool) {
	level := l.Fuel + minimum
	if l.Price >= price || l.Extra <= slack || level >= room {
		return l, false
	}
	return Label{l.Cost + price*minimum, level, min(l.Extra, room-level), l.Price}, true
}

// Join returns the least cost of a route made of a forward label and a backward
// one that meet at the same place, and reports whether they can.
func Join(forward, backward Label, room float64) (float64, bool) {
	if backward.Price < forward.Price {
		forward, backward = backward, forward
	}
	short := max(0, room-forward.Fuel-backward.Fuel)
	cheap := min(short, forward.Extra)
	cost := forward.Cost + backward.Cost + forward.Price*cheap + backward.Price*(short-cheap)
	return cost, short-cheap <= backward.Extra+slack
}

// Trim removes from either end of l the levels that rival holds at no more
// cost, and reports whether any level is left. Several rivals in turn can so
// drop a label that none of them dominates alone.
//
// If surplus is true, more fuel is never worse, so that rival also stands for
// every level below its own. A minimum purchase breaks that.
func (l *Label) Trim(rival *Label, surplus bool) bool {
	top, rivalTop := l.Top(), rival.Top()
	if rivalTop < l.Fuel-tie || (!surplus && rival.Fuel > top+tie) {
		return true
	}
	// How far the rival's line lies above l's, at l's lowest level.
	above := rival.Cost + rival.Price*(l.Fuel-rival.Fuel) - l.Cost
	steeper := rival.Price - l.Price

	switch {
	case rival.At(l.Fuel) <= l.Cost+tie && (surplus || rival.Fuel <= l.Fuel+tie):
		covered := rivalTop - l.Fuel
		if steeper > 0 && above+steeper*covered > tie {
			covered = -above / steeper
		}
		if covered >= l.Extra-tie {
			return false
		}
		if covered > 0 {
			*l = Label{l.Cost + l.Price*covered, l.Fuel + covered, l.Extra - covered, l.Price}
		}
	case rivalTop >= top-tie && rival.At(top) <= l.Cost+l.Price*l.Extra+tie:
		kept := rival.Fuel - l.Fuel
		if surplus && l.Price > 0 {
			kept = (rival.Cost - l.Cost) / l.Price
		}
		if steeper < 0 && above+steeper*kept > 0 {
			kept = -above / steeper
		}
		if kept >= 0 && kept < l.Extra {
			l.Extra = kept
		}
	}
	return true
}
