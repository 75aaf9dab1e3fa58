package network

import (
	"context"
	"math"
	"slices"
)

// Closure is the least lengths of the paths from one place to the stations that
// pass only stations. Where the triangle inequality fails they take Dijkstra's
// algorithm, at a row of lengths for each station settled, so a closure settles
// only as many as it is asked to.
type Closure struct {
	least  []float64 // by station; tentative while it is open
	open   []int32
	next   int     // the nearest among the open
	radius float64 // its length
}

// Closure starts from the direct lengths, by station, and keeps the slice.
func (n *Network) Closure(direct []float64) *Closure {
	c := &Closure{least: direct, radius: math.Inf(1)}
	if n.Metric {
		return c
	}
	c.open = make([]int32, len(direct))
	for s, length := range direct {
		c.open[s] = int32(s)
		if length < c.radius {
			c.next, c.radius = s, length
		}
	}
	return c
}

// Settled returns how many stations are settled.
func (c *Closure) Settled() int { return len(c.least) - len(c.open) }

// Radius returns a length that no path to an unsettled station is below.
func (c *Closure) Radius() float64 { return c.radius }

// Bound returns a station's least length if it is settled, and the radius if not.
// No road is shorter than the rise in the bounds along it.
func (c *Closure) Bound(station int) float64 {
	if length := c.least[station]; length < c.radius {
		return length
	}
	return c.radius
}

// Settle goes on until so many stations are settled and the radius is reached.
// The function row gives the direct lengths from a station. The only error is the
// context's.
func (c *Closure) Settle(ctx context.Context, count int, radius float64, row func(station int) []float64) error {
	for !math.IsInf(c.radius, 1) && (c.Settled() < count || c.radius < radius) {
		if err := ctx.Err(); err != nil {
			return err
		}
		least, there, onward := c.least, c.radius, row(int(c.open[c.next]))
		c.open = slices.Delete(c.open, c.next, c.next+1) // in order, a row is read front to back
		next, nearest := 0, math.Inf(1)
		for i, s := range c.open {
			length := least[s]
			if through := there + onward[s]; through < length {
				least[s], length = through, through
			}
			if length < nearest {
				next, nearest = i, length
			}
		}
		c.next, c.radius = next, nearest
	}
	return nil
}
