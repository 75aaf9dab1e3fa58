package stops

import (
	"context"
	"math"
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
	for station := int(net.FirstStation); station < n; station++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		onward := s.distance[station*n:][:n]
		for a := 1; a < n; a++ {
			row, there := s.distance[a*n:][:n], s.distance[a*n+station]
			for b := 1; b < n; b++ {
				if d := there + onward[b]; d < row[b]-tie {
					row[b], s.via[a*n+b] = d, node(station)
				}
			}
		}
	}
	return s, nil
}

// Shortest returns the distance from a to b, by any shortcuts that the kind takes.
func (c *Chart) Shortest(a, b network.Node) float64 {
	if s := c.shortcuts; s != nil {
		return s.distance[int(a)*s.nodes+int(b)]
	}
	return c.Net.Distance(a, b)
}

// shortRoad is the road of that distance.
func (c *Chart) shortRoad(a, b node) road {
	if c.shortcuts == nil {
		return c.road(a, b)
	}
	return road{distance: c.Shortest(a, b)} // a kind that takes shortcuts has no use for time
}

// Spell appends to dst[:0] a way whose cost assumes the shortest distances, with
// the stations of its shortcuts written out. It returns the true cost, which is
// higher, or +Inf, if a shortcut needs a station that may not be visited again.
func (c *Chart) Spell(dst, way []network.Node, cost float64) ([]network.Node, float64) {
	if c.shortcuts == nil {
		return append(dst[:0], way...), cost
	}
	dst = append(dst[:0], way[0])
	whole := true
	for _, v := range way[1:] {
		dst = c.spellRoad(dst, way, v, &whole)
	}
	if whole && c.Net.Problem.StationOncePerRoute {
		_, _, twice := c.Net.Repeated(dst)
		whole = !twice
	}
	if whole {
		return dst, cost
	}
	if path, ok := c.Buy(dst); ok {
		return dst, path.Cost
	}
	return dst, math.Inf(1)
}

// spellRoad appends the way from the last of dst to b.
func (c *Chart) spellRoad(dst, way []node, b node, whole *bool) []node {
	net, a := c.Net, dst[len(dst)-1]
	via := c.shortcuts.via[int(a)*c.shortcuts.nodes+int(b)]
	taken := func(s node) bool {
		return net.Problem.StationOncePerRoute && (slices.Contains(way, s) || slices.Contains(dst, s))
	}
	if via == network.Nowhere {
		return append(dst, b)
	}
	if !taken(via) {
		return c.spellRoad(c.spellRoad(dst, way, via, whole), way, b, whole)
	}
	best, length := network.Nowhere, net.Distance(a, b)
	for s := net.FirstStation; s < net.Len; s++ {
		if d := net.Distance(a, s) + net.Distance(s, b); d < length && !taken(s) {
			best, length = s, d
		}
	}
	if *whole = *whole && length <= c.Shortest(a, b)+tie; best != network.Nowhere {
		dst = append(dst, best)
	}
	return append(dst, b)
}

// beyond returns the stations to which driving from a through a station is
// shorter or quicker than the direct road.
func (c *crossing) beyond(a, through node) []node {
	if c.Net.Metric {
		return nil
	}
	key := passage{c.dir, a, through}
	stations, known := c.passages[key]
	if known {
		return stations
	}
	first := c.road(a, through)
	for s := c.Net.FirstStation; s < c.Net.Len; s++ {
		second, direct := c.road(through, s), c.road(a, s)
		if s != a && (first.distance+second.distance < direct.distance || first.duration+second.duration < direct.duration-tie) {
			stations = append(stations, s)
		}
	}
	c.spend(c.Net.Stations())
	if c.passed += 8 + len(stations); c.passed > 1<<22 {
		clear(c.passages)
		c.passed = 0
	}
	c.passages[key] = stations
	return stations
}

// passage is a road into a station that is only driven through.
type passage struct {
	dir           network.Direction
	from, through node
}
