package instance

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/vrpfss/vrpfss"
)

// The country is a grid of provinces, each with a hub town near its middle.
// Every hub has a station, and no place is half a tank from a hub: that is why
// every customer can be served.
const (
	countryWidth, countryHeight = 900.0, 700.0 // km
	hubColumns, hubRows         = 3, 2
	hubs                        = hubColumns * hubRows
)

// spot is a place in kilometres east and north of the country's middle.
type spot struct{ east, north float64 }

// position lays the country over central Europe, to about a metre.
func (s spot) position() vrpfss.Position {
	const kmPerDegree = vrpfss.EarthRadius * math.Pi / 180
	lat := 49 + s.north/kmPerDegree
	lon := 14 + s.east/(kmPerDegree*math.Cos(lat*math.Pi/180))
	return vrpfss.LatLon(math.Round(lat*1e5)/1e5, math.Round(lon*1e5)/1e5)
}

func (s spot) distance(t spot) float64 { return math.Hypot(s.east-t.east, s.north-t.north) }

type country struct {
	rng   *rand.Rand
	towns []spot    // the hubs, then the rest, from largest to smallest
	roads [][2]spot // straight, from town to town

	population, traffic lottery // over towns and over roads
	taxes               [hubs]float64
}

func newCountry(rng *rand.Rand, towns int) *country {
	c := &country{rng: rng}
	for i, province := range rng.Perm(hubs) {
		c.towns = append(c.towns, spot{
			east:  countryWidth*((float64(province%hubColumns)+0.5)/hubColumns-0.5) + c.uniform(35),
			north: countryHeight*((float64(province/hubColumns)+0.5)/hubRows-0.5) + c.uniform(35),
		})
		c.taxes[i] = c.uniform(0.1)
	}
	for len(c.towns) < towns {
		c.towns = append(c.towns, spot{c.uniform(countryWidth/2 - 20), c.uniform(countryHeight/2 - 20)})
	}
	for i, town := range c.towns {
		c.population.add(math.Pow(float64(i+2), -0.8)) // sizes follow Zipf's law, roughly
		// Roads to the two nearest larger towns connect all, trunk roads first.
		larger := slices.SortedFunc(slices.Values(c.towns[:i]), func(a, b spot) int {
			return cmp.Compare(town.distance(a), town.distance(b))
		})
		for _, other := range larger[:min(i, 2)] {
			c.roads = append(c.roads, [2]spot{town, other})
			c.traffic.add(town.distance(other))
		}
	}
	return c
}

func (c *country) uniform(reach float64) float64 { return reach * (2*c.rng.Float64() - 1) }

// around draws a spot in the country, normally distributed about a centre.
func (c *country) around(centre spot, spread float64) spot {
	for {
		s := spot{centre.east + spread*c.rng.NormFloat64(), centre.north + spread*c.rng.NormFloat64()}
		if math.Abs(s.east) <= countryWidth/2 && math.Abs(s.north) <= countryHeight/2 {
			return s
		}
	}
}

// address draws a spot in a town or, one time in five, in the land around it.
func (c *country) address() spot {
	town := c.population.draw(c.rng)
	spread := 2 + 10/math.Sqrt(float64(town+1))
	if c.rng.IntN(5) == 0 {
		spread = 30
	}
	return c.around(c.towns[town], spread)
}

// station draws the site and the price of the i'th station.
func (c *country) station(i int) (at spot, price float64) {
	price = usualPrice + c.uniform(0.03) + c.uniform(0.03)
	switch site := c.rng.Float64(); {
	case i < hubs:
		at = spot{c.towns[i].east + c.uniform(3), c.towns[i].north + c.uniform(3)}
	case site < 0.45: // by the road, where drivers have less choice
		road, t := c.roads[c.traffic.draw(c.rng)], c.rng.Float64()
		at = c.around(spot{road[0].east + t*(road[1].east-road[0].east), road[0].north + t*(road[1].north-road[0].north)}, 0.7)
		price += 0.05
	case site < 0.55: // a discounter
		at = c.address()
		price -= 0.1
	default:
		at = c.address()
	}
	province := 0
	for h := range hubs {
		if at.distance(c.towns[h]) < at.distance(c.towns[province]) {
			province = h
		}
	}
	return at, price + c.taxes[province]
}

// lottery draws indices in proportion to their weights. It holds running totals.
type lottery []float64

func (l *lottery) add(weight float64) {
	if n := len(*l); n > 0 {
		weight += (*l)[n-1]
	}
	*l = append(*l, weight)
}

func (l *lottery) draw(rng *rand.Rand) int {
	i, _ := slices.BinarySearch(*l, rng.Float64()*(*l)[len(*l)-1])
	return i
}
