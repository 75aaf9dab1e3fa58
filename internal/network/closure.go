package network

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// Closure is the least lengths of the paths from one place to the stations that
// pass only stations. Where the triangle inequality fails they take a search, in
// time quadratic in the stations that it covers, so a closure goes only as far as
// it is asked to.
type Closure struct {
	least  []float64 // by station; tentative from the radius up
	radius float64
}

// Closure starts from the direct lengths, by station, which it does not change.
func (n *Network) Closure(direct []float64) *Closure {
	if n.Metric {
		return &Closure{direct, math.Inf(1)}
	}
	return &Closure{slices.Clone(direct), 0}
}

// Radius returns the length below which all paths are known.
func (c *Closure) Radius() float64 { return c.radius }

// Bound returns a station's least length if that is known, and the radius if not.
// No road is shorter than the rise in the bounds along it.
func (c *Closure) Bound(station int) float64 {
	if length := c.least[station]; length < c.radius {
		return length
	}
	return c.radius
}

// Known returns the length of the best path to a station so far.
func (c *Closure) Known(station int) float64 { return c.least[station] }

// Grow raises the radius, by label correcting. The function arcs gives the roads
// from a station. The only error is the context's, and leaves the radius as it was.
func (c *Closure) Grow(ctx context.Context, radius float64, arcs func(station int) Arcs) error {
	if radius <= c.radius {
		return nil
	}
	least, queued := c.least, make([]bool, len(c.least))
	var queue []int32
	for s, length := range least {
		if length < radius {
			queue, queued[s] = append(queue, int32(s)), true
		}
	}
	// Roads are nearly metric, so in this order few stations are looked at twice.
	slices.SortFunc(queue, func(a, b int32) int { return cmp.Compare(least[a], least[b]) })
	for ; len(queue) > 0; queue = queue[1:] {
		if err := ctx.Err(); err != nil {
			return err
		}
		s := queue[0]
		queued[s] = false
		there, enough := least[s], float32(arcDisorder*(radius-least[s]))
		for _, a := range arcs(int(s)) {
			if a.length > enough {
				break
			}
			if through := there + float64(a.length); through < least[a.to] {
				least[a.to] = through
				if through < radius && !queued[a.to] {
					queue, queued[a.to] = append(queue, a.to), true
				}
			}
		}
	}
	c.radius = radius
	return nil
}

// Arcs is the roads from one place to the stations, nearly in order of length.
type Arcs []arc

type arc struct {
	to     int32
	length float32 // rounded down
}

// arcDisorder bounds how many times longer an arc is than any that follows it.
const arcDisorder = 1.26

// NewArcs returns the roads that exist among lengths by station, in linear time: it
// sorts them only by the leading bits, which split each doubling in four.
func NewArcs(lengths []float64) Arcs {
	const shift = 21
	down := func(length float64) float32 { return float32(length * (1 - 1e-7)) }
	var first [1<<(31-shift) + 1]int32
	for _, length := range lengths {
		first[math.Float32bits(down(length))<<1>>(shift+1)+1]++
	}
	for b := 1; b < len(first); b++ {
		first[b] += first[b-1]
	}
	arcs, roads := make(Arcs, len(lengths)), first[math.Float32bits(float32(math.Inf(1)))>>shift]
	for s, length := range lengths {
		at := &first[math.Float32bits(down(length))<<1>>(shift+1)]
		arcs[*at] = arc{int32(s), down(length)}
		*at++
	}
	return arcs[:roads]
}
