package network

import (
	"cmp"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/spatial"
)

// tabulated is the most places whose distances are worked out in advance. A
// country's stations are far more, and are measured on demand.
const tabulated = 500

type travel struct {
	distances, durations [][]float64     // by node − 1; either may be nil
	gaps                 bool            // there are durations, and a road is missing from either matrix
	points               []spatial.Point // by node; nil under the matrix metric
	sphere, rounded      bool
	scale                float64 // distance per unit between points
	pace                 float64 // time per unit of distance
}

func (n *Network) indexTravel() {
	t, metric := n.Problem.Travel, n.Problem.Metric()
	n.durations, n.pace = t.Durations, 1/cmp.Or(t.Speed, 1)
	hasGap := func(row []float64) bool { return slices.Contains(row, math.Inf(1)) }
	n.gaps = t.Durations != nil && (slices.ContainsFunc(t.Durations, hasGap) || slices.ContainsFunc(t.Distances, hasGap))
	if metric == vrpfss.Matrix {
		n.distances = t.Distances
		return
	}
	n.sphere, n.rounded = metric == vrpfss.Haversine, metric == vrpfss.EuclideanRounded
	n.Symmetric = t.Durations == nil
	n.Metric = n.Symmetric && !n.rounded
	n.scale = cmp.Or(t.DetourFactor, 1)
	if n.sphere {
		n.scale *= vrpfss.EarthRadius
	}
	n.points = make([]spatial.Point, n.Len)
	for v := Node(1); v < n.Len; v++ {
		at := n.Place(v).At
		n.points[v] = spatial.Point{at.X, at.Y}
		if n.sphere {
			sinLat, cosLat := math.Sincos(at.Lat() * math.Pi / 180)
			sinLon, cosLon := math.Sincos(at.Lon() * math.Pi / 180)
			n.points[v] = spatial.Point{cosLat * cosLon, cosLat * sinLon, sinLat}
		}
	}
	if n.Len <= tabulated {
		n.distances = make([][]float64, n.Len-1)
		for a := range n.distances {
			n.distances[a] = make([]float64, n.Len-1)
			for b := range n.distances[a] {
				n.distances[a][b] = n.measure(Node(a+1), Node(b+1))
			}
		}
	}
}

// Distance returns the length of the road from a to b: +Inf if there is none.
func (n *Network) Distance(a, b Node) float64 {
	switch {
	case a == Nowhere || b == Nowhere:
		return 0
	case n.gaps && n.durations[a-1][b-1] > math.MaxFloat64:
		return math.Inf(1)
	case n.distances != nil:
		return n.distances[a-1][b-1]
	default:
		return n.measure(a, b)
	}
}

// Duration returns the driving time from a to b, given their distance.
func (n *Network) Duration(a, b Node, distance float64) float64 {
	if n.durations == nil || a == Nowhere || b == Nowhere || distance > math.MaxFloat64 {
		return n.onClock(distance * n.pace)
	}
	return n.onClock(n.durations[a-1][b-1] * n.Slowness)
}

// Road is the direct way from one node to another.
type Road struct {
	Distance, Duration float64
}

// Exists reports whether the road can be driven.
func (r Road) Exists() bool { return r.Distance <= math.MaxFloat64 }

// Road returns the road from a to b.
func (n *Network) Road(a, b Node) Road {
	distance := n.Distance(a, b)
	return Road{distance, n.Duration(a, b, distance)}
}

// AtSpeed returns a copy of the network whose driving times are divided by a factor.
func (n *Network) AtSpeed(factor float64) *Network {
	roads := *n
	roads.pace, roads.Slowness = n.pace/factor, n.Slowness/factor
	return &roads
}

// Measure picks one of a road's two lengths.
type Measure bool

// The measures.
const (
	ByDistance Measure = false
	ByDuration Measure = true
)

// Length returns one of them.
func (r Road) Length(m Measure) float64 {
	if m == ByDuration {
		return r.Duration
	}
	return r.Distance
}

// Lengths returns the lengths of the roads between v and each node from first,
// which is not Nowhere, up to end. Do not change it: it may be the problem's own.
func (n *Network) Lengths(m Measure, dir Direction, v, first, end Node) []float64 {
	matrix := n.distances
	if m == ByDuration {
		matrix = n.durations
	}
	plain := matrix != nil && v != Nowhere && !n.gaps && (m == ByDistance || (n.Epoch == 0 && n.Slowness == 1))
	if plain && dir == Outward {
		return matrix[v-1][first-1 : end-1]
	}
	lengths := make([]float64, end-first)
	if m == ByDistance && n.Metric && n.sphere && v != Nowhere {
		// Short loops let the processor work on several at once.
		for i := range lengths {
			lengths[i] = math.Sqrt(n.points[v].Squared(&n.points[first+Node(i)]))
		}
		for i, chord := range lengths {
			lengths[i] = angle(chord) * n.scale
		}
		return lengths
	}
	for i := range lengths {
		a, b := dir.Order(v, first+Node(i))
		switch {
		case plain:
			lengths[i] = matrix[a-1][b-1]
		case m == ByDistance:
			lengths[i] = n.Distance(a, b)
		default:
			lengths[i] = n.Road(a, b).Duration
		}
	}
	return lengths
}

// Point returns a node's place in space, on a network that is symmetric. Rounding aside,
// no road is shorter than the straight line between its ends.
func (n *Network) Point(v Node) spatial.Point {
	p := n.points[v]
	return spatial.Point{p[0] * n.scale, p[1] * n.scale, p[2] * n.scale}
}

// Pace returns the driving time per unit of distance: zero if durations come
// from a matrix, and so have nothing to do with distance.
func (n *Network) Pace() float64 {
	if n.durations != nil {
		return 0
	}
	return n.pace
}

func (n *Network) measure(a, b Node) float64 {
	d := math.Sqrt(n.points[a].Squared(&n.points[b]))
	switch {
	case n.sphere:
		return angle(d) * n.scale
	case n.rounded:
		return math.Floor(d*n.scale + 0.5)
	default:
		return d * n.scale
	}
}

// angle returns the angle that a chord of the unit sphere spans.
func angle(chord float64) float64 {
	x := chord / 2
	if x > 0.125 {
		return 2 * math.Asin(min(x, 1))
	}
	// Up to 1,600 km the series is exact to rounding, and several times faster.
	y := x * x
	return chord * (1 + y*(1.0/6+y*(3.0/40+y*(15.0/336+y*(105.0/3456+y*(945.0/42240+y*(10395.0/599040)))))))
}
