package label

import (
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/label/fuel"
)

// cover bounds what a label can gain by stopping again on a leg, knowing where along it each price
// is on offer. Extending a label takes time in proportion to the stations, and this spares most.
//
// Call a vehicle's balance the level at which it would end the leg if it bought no more. Driving
// leaves that alone, and a purchase raises it. A station can sell only within a range of balances:
// from that of arriving empty to that of leaving full. So if the order of stops is ignored, a chain
// is a cover of an interval by such ranges, and the cheapest is found on a grid. That is done for
// several lengths of chain, each with the stations that are within it.
type cover struct {
	ext      *extension
	toBeat   envelope
	vertices []vertex
	longest  float64
	// patience is the looks at stations that are left until the grid is worth filling in.
	patience int

	// The grid's cells run up from lowest. Values are net of the balance, at the least premium.
	lowest, cell, premium float64
	classes               []coverClass // nil until then
}

// coverClass is the chains of lengths from shortest to longest.
type coverClass struct {
	shortest, longest float64
	// value is, by balance, the most that a label can cost, distance aside, and beat the envelope
	// after another stop.
	value [coverCells]float64
}

// The grid's size, the fewest stations for which it pays, and the looks at stations that take as long.
const coverCells, coverClasses, leastCovered, coverPatience = 128, 20, 200, 60_000

// newCover returns nil if a cover does not apply, or would not pay.
func (e *extension) newCover(toBeat envelope, vertices []vertex, longest float64) *cover {
	endless := slices.ContainsFunc(toBeat, func(p piece) bool { return max(p.lowCost, p.highCost) > huge })
	coarse := !(longest*e.burn < coverCells*e.kind.Room) // a cell would hold more than the tank
	if len(vertices) < e.exact.labeller.leastCovered || e.burn == 0 || e.belowReserve || endless || coarse {
		return nil
	}
	c := &cover{ext: e, toBeat: toBeat, vertices: vertices, longest: longest}
	if !e.strict && e.exact.labeller.leastCovered > 0 {
		c.patience = coverPatience
	}
	return c
}

// count counts a label that goes on, and fills in the grid once there have been enough.
func (c *cover) count() {
	if c == nil || c.classes != nil {
		return
	}
	if c.patience -= len(c.vertices); c.patience < 0 {
		c.fill()
	}
}

func (c *cover) fill() {
	e, vertices, longest := c.ext, c.vertices, c.longest
	c.lowest, c.premium, c.classes = -longest*e.burn-slack, math.Inf(1), make([]coverClass, coverClasses)
	c.cell = (e.kind.Room + 2*slack - c.lowest) / coverCells
	shortest, perStop := longest, math.Inf(1)
	for _, v := range vertices {
		c.premium, shortest, perStop = min(c.premium, v.premium), min(shortest, v.in+v.out), min(perStop, e.perStop(v.station))
	}
	var arrived [coverCells]float64
	for i := range arrived {
		arrived[i] = c.toBeat.upTo(c.edge(i+1)+slack) - c.premium*c.edge(i)
	}
	premiums := make([][coverCells]float64, coverCells)
	for k, from := 0, 0.0; k < coverClasses; k++ {
		share := float64(k+1) / coverClasses // small detours are the common ones
		class := &c.classes[k]
		class.shortest, class.longest = from, shortest+(longest-shortest)*share*share+slack
		c.tabulate(premiums, vertices, class.longest)
		c.solve(class, premiums, &arrived, perStop)
		from = class.longest
	}
}

func (c *cover) edge(cell int) float64 { return c.lowest + c.cell*float64(cell) }

func (c *cover) cellOf(balance float64) int {
	return int(max(0, min((balance-c.lowest)/c.cell, coverCells-1)))
}

// tabulate sets premiums[i][j], for j from i up, to the lowest among the stations whose range
// touches both cells, on a chain of up to some length.
func (c *cover) tabulate(premiums [][coverCells]float64, vertices []vertex, longest float64) {
	for i := range premiums {
		for j := i; j < coverCells; j++ {
			premiums[i][j] = huge
		}
	}
	for i := range vertices {
		if v := &vertices[i]; v.in+v.out <= longest {
			empty, full := c.cellOf((v.in-longest)*c.ext.burn-slack), c.cellOf(c.ext.kind.Room-v.out*c.ext.burn+slack)
			if v.premium < premiums[empty][full] {
				premiums[empty][full] = v.premium
			}
		}
	}
	for i := range premiums {
		row, above, lowest := &premiums[i], &premiums[max(i-1, 0)], huge
		for j := coverCells - 1; j >= i; j-- {
			if row[j] < lowest {
				lowest = row[j]
			}
			if above[j] < lowest {
				lowest = above[j]
			}
			row[j] = lowest
		}
	}
}

// solve fills in a class's values, given those of arriving. Each whole cell is bought at the lowest
// premium that touches it, and the part of one at either end at the least of all.
func (c *cover) solve(class *coverClass, premiums [][coverCells]float64, arrived *[coverCells]float64, perStop float64) {
	var best [coverCells]float64 // from a cell's lower edge, with any number of stops
	above := math.Inf(-1)        // from its upper edge, with one or more
	for i := coverCells - 1; i >= 0; i-- {
		stopping := arrived[i]
		for j := i + 1; j < coverCells && premiums[i][j-1] < huge; j++ {
			if value := best[j] - (premiums[i][j-1]-c.premium)*c.cell*float64(j-i); value > stopping {
				stopping = value
			}
		}
		class.value[i] = max(above, arrived[i]-perStop)
		above = stopping - perStop
		best[i] = max(arrived[i], above)
	}
}

// farthest returns the longest chain on which a label that leaves a station might beat the envelope
// after stopping again. It is negative if there is none.
func (c *cover) farthest(l fuel.Label, v *vertex) float64 {
	if c == nil || c.classes == nil {
		return huge
	}
	e, slope := c.ext, l.Price-c.premium
	l.Cost += e.drivingTime(v)
	for k := len(c.classes) - 1; k >= 0 && c.classes[k].longest >= v.in+v.out; k-- {
		class := &c.classes[k]
		onward := max(v.out, class.shortest-v.in)
		least, most := l.Fuel-onward*e.burn, l.Top()-onward*e.burn
		net := l.Cost + onward*e.rate(0) - c.premium*least + min(0, slope*l.Extra)
		for i, last := c.cellOf(least), c.cellOf(most+slack); i <= last; i++ {
			if net+max(0, slope)*max(0, c.edge(i)-slack-least) < class.value[i] {
				return class.longest
			}
		}
	}
	return -1
}
