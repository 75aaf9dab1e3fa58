package label

import (
	"context"
	"slices"

	"github.com/vrpfss/vrpfss/internal/network"
)

// shortcuts is the shortest way between every two nodes, passing only stations.
// Where the triangle inequality fails and a stop is free, driving through a
// station pays, and heuristics do best to take that as part of the road.
type shortcuts struct {
	nodes    int
	distance []float64
	via      []node // a station on the way, or Nowhere if the road is direct
}

// takesShortcuts reports whether the kind drives through stations at no cost, on
// a network where that can help and that is small enough to tabulate.
func takesShortcuts(net *network.Network, k *network.Kind) bool {
	const affordable = 2e7
	work := float64(net.Len) * float64(net.Len) * float64(net.Stations())
	return !net.Metric && work > 0 && work <= affordable && net.Len <= 1000 &&
		k.StopCost == 0 && k.MinPurchase == 0 && k.Initial >= 0 && k.CostPerTime == 0 && !k.Timed
}

func findShortcuts(ctx context.Context, net *network.Network) (*shortcuts, error) {
	n := int(net.Len)
	s := &shortcuts{nodes: n, distance: make([]float64, n*n), via: make([]node, n*n)}
	for i := range s.distance {
		s.distance[i] = net.Distance(node(i/n), node(i%n))
	}
	for _, seller := range net.Sellers {
		station := int(seller)
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		onward := s.distance[station*n:][:n]
		for a := 1; a < n; a++ {
			row, there := s.distance[a*n:][:n], s.distance[a*n+station]
			for b := 1; b < n; b++ {
				if d := there + onward[b]; d < row[b]-tie {
					row[b], s.via[a*n+b] = d, seller
				}
			}
		}
	}
	return s, nil
}

// Shortest returns the distance from a to b, by any shortcuts that the profile takes.
func (p *Profile) Shortest(a, b network.Node) float64 {
	if s := p.shortcuts; s != nil {
		return s.distance[int(a)*s.nodes+int(b)]
	}
	return p.net.Distance(a, b)
}

// road returns the road of that distance.
func (p *Profile) road(a, b node) road {
	if p.shortcuts == nil {
		return p.net.Road(a, b)
	}
	return road{Distance: p.Shortest(a, b)} // a kind that takes shortcuts has no use for time
}

// Expand appends to dst[:0] a path whose cost assumes the shortest distances, with
// the stations of its shortcuts written out. It returns the true cost, which is
// higher, or +Inf, if a shortcut needs a station that may not be visited again.
// The kind's profile has to exist already.
func (l *Labeller) Expand(ctx context.Context, dst []network.Node, k *network.Kind, path []network.Node, cost float64) ([]network.Node, float64) {
	p, _ := l.profile(ctx, k)
	if p.shortcuts == nil {
		return append(dst[:0], path...), cost
	}
	dst = append(dst[:0], path[0])
	whole := true
	for _, v := range path[1:] {
		dst = p.expand(dst, path, v, &whole)
	}
	if whole && l.Net.Problem.StationOncePerRoute {
		_, _, twice := l.Net.Repeated(dst)
		whole = !twice
	}
	if !whole {
		cost = l.Cost(ctx, k, dst)
	}
	return dst, cost
}

// expand appends the way from the last of dst to b. It clears whole if that is
// longer than the shortest.
func (p *Profile) expand(dst, path []node, b node, whole *bool) []node {
	net, a := p.net, dst[len(dst)-1]
	via := p.shortcuts.via[int(a)*p.shortcuts.nodes+int(b)]
	taken := func(s node) bool {
		return net.Problem.StationOncePerRoute && (slices.Contains(path, s) || slices.Contains(dst, s))
	}
	if via == network.Nowhere {
		return append(dst, b)
	}
	if !taken(via) {
		return p.expand(p.expand(dst, path, via, whole), path, b, whole)
	}
	best, length := network.Nowhere, net.Distance(a, b)
	for _, s := range net.Sellers {
		if d := net.Distance(a, s) + net.Distance(s, b); d < length && !taken(s) {
			best, length = s, d
		}
	}
	*whole = *whole && length <= p.Shortest(a, b)+tie
	if best != network.Nowhere {
		dst = append(dst, best)
	}
	return append(dst, b)
}
