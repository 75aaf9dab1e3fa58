package thesis

import (
	"math"
	"slices"
	"sort"

	"github.com/vrpfss/vrpfss/internal/label"
	"github.com/vrpfss/vrpfss/internal/network"
)

// maxOptions bounds the memory in remembered legs, to some 60 MB.
const maxOptions = 2_000_000

// option is a station at which to stop on the way between two places.
type option struct {
	station node
	// to and from are the distances to the station and on from it.
	to, from float64
	price    float64
}

// optionCache lists the options on a leg, and remembers them.
type optionCache struct {
	net     *network.Network
	byPrice []node
	known   map[[2]node][]option
	stored  int
}

func newOptionCache(net *network.Network) *optionCache {
	return &optionCache{net: net, known: make(map[[2]node][]option)}
}

// between returns the stations that have roads from a and to b, cheapest first.
// Among crowded stations it leaves out each that another beats or equals in price
// and in both distances.
func (c *optionCache) between(a, b node) []option {
	options, ok := c.known[[2]node{a, b}]
	if ok || b == network.Nowhere { // an open route ends at a customer
		return options
	}
	net := c.net
	if c.byPrice == nil {
		c.byPrice = net.ByPrice(network.Range(net.FirstStation, net.Len))
	}
	var unbeaten staircase
	for _, s := range c.byPrice {
		o := option{s, net.Distance(a, s), net.Distance(s, b), net.Price(s)}
		if !math.IsInf(o.to+o.from, 1) && (len(c.byPrice) <= label.Crowded || unbeaten.add(o)) {
			options = append(options, o)
		}
	}
	c.stored += 2 + cap(options)
	if c.stored > maxOptions {
		clear(c.known)
		c.stored = 0
	}
	c.known[[2]node{a, b}] = options
	return options
}

// barred reports whether a route through the nodes may not add a stop at the station.
func (c *optionCache) barred(station node, nodes []node) bool {
	return c.net.Problem.StationOncePerRoute && slices.Contains(nodes, station)
}

// staircase holds the options that no other beats in both distances, with to
// rising and from falling.
type staircase []option

// add inserts an option, and reports whether it is unbeaten.
func (s *staircase) add(o option) bool {
	steps := *s
	i := sort.Search(len(steps), func(i int) bool { return steps[i].to > o.to })
	if i > 0 && steps[i-1].from <= o.from {
		return false
	}
	end := i
	for end < len(steps) && steps[end].from >= o.from {
		end++
	}
	*s = slices.Replace(steps, i, end, o)
	return true
}
