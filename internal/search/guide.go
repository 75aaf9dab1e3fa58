package search

import (
	"context"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/network"
)

// maxDense is the most sites whose distances are held in a table, of 32 MB.
const maxDense = 2048

// guide is the distances and durations between sites that steer insertions. They
// are the direct roads', except that a way through stations counts if it is
// shorter, and that a missing road is very long rather than endless.
type guide struct {
	net   *network.Network
	sites int
	// from[a*sites+b] and to[b*sites+a] are the distance from a to b. All three
	// tables are nil if there are too many sites, and durations is nil if time
	// is in proportion to distance.
	from, to, durations []float64
	// noRoad stands for a missing road, and gaps is true if there may be one.
	noRoad float64
	gaps   bool
	// symmetric is true if a route is as long backwards as forwards.
	symmetric bool
}

func newGuide(ctx context.Context, net *network.Network) (guide, error) {
	g := guide{net: net, sites: int(net.FirstStation), noRoad: 1e18, gaps: !net.Symmetric, symmetric: net.Symmetric}
	if g.sites > maxDense {
		return g, nil
	}
	var err error
	if g.from, err = g.tabulate(ctx, net.Distance); err != nil {
		return g, err
	}
	if net.Pace() == 0 {
		g.durations, err = g.tabulate(ctx, func(a, b node) float64 { return net.Duration(a, b, net.Distance(a, b)) })
		if err != nil {
			return g, err
		}
	}

	longest := 0.0
	for _, d := range g.from {
		if d > longest && !math.IsInf(d, 1) {
			longest = d
		}
	}
	g.noRoad, g.gaps = 100*longest+1, false
	for i, d := range g.from {
		if math.IsInf(d, 1) {
			g.from[i], g.gaps = g.noRoad, true
			if g.durations != nil {
				g.durations[i] = 0
			}
		}
	}
	if g.to = g.from; !net.Symmetric {
		transposed := make([]float64, len(g.from))
		for i, d := range g.from {
			transposed[i%g.sites*g.sites+i/g.sites] = d
		}
		if g.symmetric = slices.Equal(transposed, g.from); !g.symmetric {
			g.to = transposed
		}
	}
	return g, nil
}

func (g *guide) tabulate(ctx context.Context, length func(a, b node) float64) ([]float64, error) {
	net, n := g.net, g.sites
	// Shortcuts matter on a matrix with gaps. Rounding gives none worth the time.
	const affordable = 2e7
	shortcuts := !net.Symmetric && n*net.Stations()*(n+net.Stations()) < affordable
	table := make([]float64, n*n)
	for a := node(1); int(a) < n; a++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		row := table[int(a)*n:][:n]
		for b := node(1); int(b) < n; b++ {
			if net.Symmetric && b < a {
				row[b] = table[int(b)*n+int(a)]
			} else {
				row[b] = length(a, b)
			}
		}
		if shortcuts {
			via, err := net.Closure(ctx, a, length)
			if err != nil {
				return nil, err
			}
			for s, there := range via {
				for b := node(1); int(b) < n; b++ {
					row[b] = min(row[b], there+length(net.FirstStation+node(s), b))
				}
			}
		}
	}
	return table, nil
}

func (g *guide) distance(a, b node) float64 {
	if g.from != nil {
		return g.from[int(a)*g.sites+int(b)]
	}
	return g.measure(a, b)
}

func (g *guide) measure(a, b node) float64 { return min(g.net.Distance(a, b), g.noRoad) }

// duration returns the driving time from a to b, given their distance.
func (g *guide) duration(a, b node, distance float64) float64 {
	switch {
	case distance >= g.noRoad:
		return 0 // pricing decides whether stations bridge it, and in time
	case g.durations != nil:
		return g.durations[int(a)*g.sites+int(b)]
	default:
		return g.net.Duration(a, b, distance)
	}
}
