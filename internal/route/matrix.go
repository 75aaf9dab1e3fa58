package route

import (
	"context"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/network"
)

// maxTabulated is the most sites on a plane whose distances are held in a table.
// About there the table outgrows the processor's cache, and working a distance out
// is as quick as looking it up. On the sphere it takes longer, and so twice as many
// are held. A problem that brings a matrix has a table at any size.
const maxTabulated = 500

// Matrix is the distances and durations between sites that steer a search. They
// are the direct roads', except that a way through stations counts if it is
// shorter, and that a missing road is very long rather than endless.
type Matrix struct {
	// NoRoad stands for a missing road.
	NoRoad float64
	// Gaps is true if there is one.
	Gaps bool
	// Symmetric is true if a route is as long backwards as forwards.
	Symmetric bool

	net *network.Network
	// from[a][b] and to[b][a] are the distance from a to b. The tables are nil if
	// distances are worked out on demand, and durations is nil unless it differs
	// from the network's.
	from, to, durations [][]float64
	// With no table, sites have points. rounder is 2⁵² if distances are rounded, or else zero.
	points  []point
	rounder float64
}

func (m *Matrix) tabulate(ctx context.Context, net *network.Network) (err error) {
	*m = Matrix{net: net, NoRoad: 1e18, Symmetric: net.Symmetric}
	sites, most := int(net.FirstStation), maxTabulated
	if net.Problem.Metric() == vrpfss.Haversine {
		most *= 2
	}
	if net.Symmetric && sites > most {
		m.embed()
		return nil
	}
	// Shortcuts matter on a matrix with gaps. Rounding gives none worth the time.
	const affordable = 2e7
	shortcuts := !net.Symmetric && net.Stations() > 0 && sites*net.Stations()*(sites+net.Stations()) < affordable
	m.from, err = table(ctx, net, network.ByDistance, shortcuts)
	if err == nil && shortcuts && net.Pace() == 0 {
		m.durations, err = table(ctx, net, network.ByDuration, true)
	}
	m.to = m.from
	if err != nil || net.Symmetric {
		return err
	}
	m.closeGaps()
	return m.transpose(ctx)
}

func (m *Matrix) embed() {
	for v := range m.net.FirstStation {
		p := m.net.Point(v)
		m.points = append(m.points, point{p[0], p[1], p[2]})
	}
	if m.net.Problem.Metric() == vrpfss.EuclideanRounded {
		m.rounder = 1 << 52
	}
}

// table returns the lengths between sites. Visits to one place share a row.
func table(ctx context.Context, net *network.Network, measure network.Measure, shortcuts bool) ([][]float64, error) {
	rows, at := make([][]float64, net.FirstStation), make(map[vrpfss.Position][]float64)
	rows[network.Nowhere] = make([]float64, len(rows))
	toSites := func(v node) []float64 { return net.Lengths(measure, network.Outward, v, 1, net.FirstStation) }
	toStations := func(v node) []float64 { return net.Lengths(measure, network.Outward, v, net.FirstStation, net.Len) }
	var arcs []network.Arcs
	for s := net.FirstStation; shortcuts && s < net.Len; s++ {
		arcs = append(arcs, network.NewArcs(toStations(s)))
	}
	for a := node(1); a < net.FirstStation; a++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		place := net.Place(a).At
		if net.Symmetric && at[place] != nil {
			rows[a] = at[place]
			continue
		}
		row := slices.Concat([]float64{0}, toSites(a))
		rows[a], at[place] = row, row
		if !shortcuts {
			continue
		}
		via := net.Closure(toStations(a))
		if err := via.Grow(ctx, math.Inf(1), func(s int) network.Arcs { return arcs[s] }); err != nil {
			return nil, err
		}
		for s := range net.Stations() {
			for b, onward := range toSites(net.FirstStation + node(s)) {
				if through := via.Bound(s) + onward; through < row[b+1]*(1-1e-6) { // by more than its rounding
					row[b+1] = through
				}
			}
		}
	}
	return rows, nil
}

// closeGaps puts NoRoad in place of the missing roads.
func (m *Matrix) closeGaps() {
	longest := 0.0
	for _, row := range m.from {
		for _, d := range row {
			if d > math.MaxFloat64 {
				m.Gaps = true
			} else if d > longest {
				longest = d
			}
		}
	}
	m.NoRoad = 100*longest + 1
	for a := 0; m.Gaps && a < len(m.from); a++ {
		for b, d := range m.from[a] {
			m.from[a][b] = min(d, m.NoRoad)
		}
	}
}

// transpose fills in the table of distances to each site, a few columns at a time.
// A column that equals its row shares its memory.
func (m *Matrix) transpose(ctx context.Context) error {
	const block = 32
	n := len(m.from)
	m.to, m.Symmetric = slices.Clone(m.from), true
	var columns [block][]float64
	for first := 0; first < n && ctx.Err() == nil; first += block {
		width := min(block, n-first)
		for i := range width {
			if columns[i] == nil {
				columns[i] = make([]float64, n)
			}
		}
		for a, row := range m.from {
			for i, d := range row[first:][:width] {
				columns[i][a] = d
			}
		}
		for i := range width {
			if !slices.Equal(columns[i], m.from[first+i]) {
				m.to[first+i], columns[i], m.Symmetric = columns[i], nil, false
			}
		}
	}
	return ctx.Err()
}

// Distance returns the distance from one site to another.
func (m *Matrix) Distance(a, b network.Node) float64 {
	if m.from != nil {
		return m.from[a][b]
	}
	return m.net.Distance(a, b)
}

// Duration returns the driving time from one site to another, given their distance.
func (m *Matrix) Duration(a, b network.Node, distance float64) float64 {
	switch {
	case distance >= m.NoRoad:
		return 0 // the labeller decides whether stations bridge it, and in time
	case m.durations != nil:
		return m.durations[a][b]
	default:
		return m.net.Duration(a, b, distance)
	}
}

// Driving is [Matrix.Duration] at a kind's own speed.
func (m *Matrix) Driving(k *network.Kind, a, b network.Node, distance float64) float64 {
	switch {
	case distance >= m.NoRoad:
		return 0
	case m.durations != nil:
		return m.durations[a][b] * k.Roads.Slowness
	default:
		return k.Roads.Duration(a, b, distance)
	}
}
