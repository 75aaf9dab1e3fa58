// Package spatial finds the points near a point, in three dimensions, so that
// the plane and the sphere share one index.
package spatial

import "math"

// Point is a position in space.
type Point [3]float64

// Squared returns the square of the distance between p and q.
func (p *Point) Squared(q *Point) float64 {
	x, y, z := p[0]-q[0], p[1]-q[1], p[2]-q[2]
	return x*x + y*y + z*z
}

// Item is a point with the caller's name for it.
type Item[ID any] struct {
	At Point
	ID ID
}

// Tree is a k-d tree. It is immutable, and so safe for concurrent use.
type Tree[ID any] struct {
	// Each range of items is split at its middle one, along the axis that is
	// stored under the same index.
	items []Item[ID]
	axes  []uint8
}

const leafSize = 12

// NewTree indexes the items in O(n log n) time. It keeps and reorders the slice.
func NewTree[ID any](items []Item[ID]) *Tree[ID] {
	t := &Tree[ID]{items: items, axes: make([]uint8, len(items))}
	t.split(0, len(items))
	return t
}

func (t *Tree[ID]) split(lo, hi int) {
	if hi-lo <= leafSize {
		return
	}
	mid, axis := (lo+hi)/2, widestAxis(t.items[lo:hi])
	partition(t.items[lo:hi], mid-lo, axis)
	t.axes[mid] = axis
	t.split(lo, mid)
	t.split(mid+1, hi)
}

func widestAxis[ID any](items []Item[ID]) (axis uint8) {
	lo, hi := items[0].At, items[0].At
	for i := range items {
		for a, x := range items[i].At {
			if x < lo[a] {
				lo[a] = x
			} else if x > hi[a] {
				hi[a] = x
			}
		}
	}
	for a := range uint8(3) {
		if hi[a]-lo[a] > hi[axis]-lo[axis] {
			axis = a
		}
	}
	return axis
}

// partition moves the item of rank k along the axis to index k, with none
// greater before it and none smaller after it.
func partition[ID any](items []Item[ID], k int, axis uint8) {
	for lo, hi := 0, len(items)-1; lo < hi; {
		pivot, i, j := items[k].At[axis], lo, hi
		for i <= j {
			for items[i].At[axis] < pivot {
				i++
			}
			for items[j].At[axis] > pivot {
				j--
			}
			if i <= j {
				items[i], items[j] = items[j], items[i]
				i, j = i+1, j-1
			}
		}
		if j < k {
			lo = i
		}
		if k < i {
			hi = j
		}
	}
}

// Within appends the items no farther than radius from centre, in no order.
func (t *Tree[ID]) Within(dst []ID, centre Point, radius float64) []ID {
	squared := radius * radius
	t.walk(0, len(t.items), &centre, &squared, func(id ID, _ float64) { dst = append(dst, id) })
	return dst
}

// Any reports whether an item within radius of centre passes the test.
func (t *Tree[ID]) Any(centre Point, radius float64, test func(ID) bool) bool {
	squared := radius * radius
	t.walk(0, len(t.items), &centre, &squared, func(id ID, _ float64) {
		if test(id) {
			squared = -1
		}
	})
	return squared < 0
}

// Nearest returns the k items nearest to centre, nearest first.
func (t *Tree[ID]) Nearest(centre Point, k int) []ID {
	k = min(k, len(t.items))
	if k == 0 {
		return nil
	}
	ids, gaps := make([]ID, 0, k), make([]float64, 0, k)
	squared := math.Inf(1)
	t.walk(0, len(t.items), &centre, &squared, func(id ID, gap float64) {
		if len(ids) < k {
			ids, gaps = append(ids, id), append(gaps, gap)
		}
		i := len(ids) - 1
		for ; i > 0 && gaps[i-1] > gap; i-- {
			ids[i], gaps[i] = ids[i-1], gaps[i-1]
		}
		ids[i], gaps[i] = id, gap
		if len(ids) == k {
			// Strictly nearer only, or a heap of equal points is walked whole.
			squared = math.Nextafter(gaps[k-1], -1)
		}
	})
	return ids
}

// walk visits the items within a squared radius, which visit may shrink.
func (t *Tree[ID]) walk(lo, hi int, centre *Point, squared *float64, visit func(ID, float64)) {
	if hi-lo <= leafSize {
		for i := lo; i < hi; i++ {
			if gap := centre.Squared(&t.items[i].At); gap <= *squared {
				visit(t.items[i].ID, gap)
			}
		}
		return
	}
	mid := (lo + hi) / 2
	offset := centre[t.axes[mid]] - t.items[mid].At[t.axes[mid]]
	nearLo, nearHi, farLo, farHi := lo, mid, mid+1, hi
	if offset > 0 {
		nearLo, nearHi, farLo, farHi = farLo, farHi, nearLo, nearHi
	}
	t.walk(nearLo, nearHi, centre, squared, visit)
	if offset*offset <= *squared {
		t.walk(mid, mid+1, centre, squared, visit)
		t.walk(farLo, farHi, centre, squared, visit)
	}
}
