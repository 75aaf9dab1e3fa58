package partition

import (
	"context"
	"math"
)

type candidate struct {
	*Column
	index   int
	reduced float64
	bits    []uint64
}

// diver searches depth first, always covering the row with the fewest columns.
type diver struct {
	*Problem
	ctx   context.Context
	words int
	work  int
	// gap bounds the sum of an answer's reduced costs.
	gap float64

	stack   []*candidate // at each depth, the columns that still fit
	spare   []int        // by group
	covered []bool
	path    []int
	best    []int

	count []int32
	share []float64
}

// dive completes a partial answer from the columns in d.stack[first:].
func (d *diver) dive(first, rowsLeft int, reduced, cost float64) {
	if rowsLeft == 0 {
		if cost < d.Cutoff {
			d.gap, d.Cutoff, d.best = d.gap-(d.Cutoff-cost), cost, append(d.best[:0], d.path...)
		}
		return
	}
	end := len(d.stack)
	row, least := d.branchRow(d.stack[first:])
	for i := first; i < end && row >= 0 && reduced+least < d.gap && d.work > 0; i++ {
		c := d.stack[i]
		if c.bits[row/64]>>(row%64)&1 == 0 {
			continue
		}
		d.take(c, true)
		room := d.gap - reduced - c.reduced - min(least, 0)
		for _, other := range d.stack[first:end] {
			if other.reduced >= room {
				break
			}
			if d.spare[other.Group] > 0 && disjoint(c.bits, other.bits) {
				d.stack = append(d.stack, other)
			}
		}
		d.work -= end - first
		if d.ctx.Err() != nil {
			d.work = 0
		}
		d.dive(end, rowsLeft-len(c.Rows), reduced+c.reduced, cost+c.Cost)
		d.stack = d.stack[:end]
		d.take(c, false)
	}
}

// branchRow returns the open row with the fewest columns, or −1 if one has none. It
// also returns a bound on the reduced cost of covering the open rows.
func (d *diver) branchRow(columns []*candidate) (row int, least float64) {
	for i := range d.count {
		d.count[i], d.share[i] = 0, math.Inf(1)
	}
	for _, c := range columns {
		share := c.reduced / float64(len(c.Rows))
		for _, i := range c.Rows {
			d.count[i]++
			if share < d.share[i] {
				d.share[i] = share
			}
		}
		d.work -= len(c.Rows)
	}
	d.work -= d.Rows
	row = -1
	for i, n := range d.count {
		if d.covered[i] {
			continue
		}
		if n == 0 {
			return -1, 0
		}
		least += d.share[i]
		if row < 0 || n < d.count[row] {
			row = i
		}
	}
	return row, least
}

func (d *diver) take(c *candidate, taken bool) {
	for _, i := range c.Rows {
		d.covered[i] = taken
	}
	if taken {
		d.path, d.spare[c.Group] = append(d.path, c.index), d.spare[c.Group]-1
	} else {
		d.path, d.spare[c.Group] = d.path[:len(d.path)-1], d.spare[c.Group]+1
	}
}

func disjoint(a, b []uint64) bool {
	for i, word := range a {
		if word&b[i] != 0 {
			return false
		}
	}
	return true
}
