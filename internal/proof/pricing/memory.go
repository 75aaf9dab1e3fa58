package pricing

import (
	"slices"

	"github.com/vrpfss/vrpfss/internal/proof/chain"
)

// memory says which repeated visits a labelling rules out. The rest it allows, which
// makes it a relaxation.
type memory struct {
	// recalls is, by site, the customers that a label there still remembers
	// (Baldacci, Mingozzi and Roberti, 2011). A label never forgets at a station.
	recalls []Set
	// watched is the stations that may be visited only once.
	watched chain.Marks
}

// leastMemory returns the memory that keeps a route finite: customers that weigh
// next to nothing remember each other.
func (p *Pricer) leastMemory() memory {
	var light Set
	for c := 1; c < p.sites; c++ {
		if p.weights[c] < p.limit/float64(8*p.sites) {
			light = light.With(c)
		}
	}
	m := memory{recalls: make([]Set, p.sites)}
	for c := range light.All() {
		m.recalls[c] = light
	}
	return m
}

// partOfMemory returns what the grown memory holds about each customer's nearest
// neighbours, and about the cheapest watched stations.
func (p *Pricer) partOfMemory(neighbours, stations int) memory {
	m := p.leastMemory()
	for c := 1; c < p.sites; c++ {
		m.recalls[c] = m.recalls[c].Or(p.neighbours(c, neighbours).And(p.grown[c]))
	}
	m.watched = p.chains.Watched(stations)
	return m
}

func (p *Pricer) neighbours(c, count int) Set { return SetOf(p.nearest[c][:min(count, p.sites-2)]...) }

// wholeMemory returns the memory that forgets no customer.
func (p *Pricer) wholeMemory(watched chain.Marks) memory {
	m := memory{recalls: slices.Repeat([]Set{Below(p.sites)}, p.sites), watched: watched}
	m.recalls[0] = Set{}
	return m
}

// repeats reports whether a walk visits a place twice that it may not.
func (p *Pricer) repeats(walk []int) bool {
	for i, v := range walk {
		if p.onlyOnce(v) && slices.Contains(walk[:i], v) {
			return true
		}
	}
	return false
}

func (p *Pricer) onlyOnce(place int) bool {
	return place > 0 && (place < p.sites || p.Net.Problem.StationOncePerRoute)
}

// forbidRepeats rules out a walk's repeated visits, and reports whether that is news.
//
// A watched station can double the labels, and a walk that circles among customers
// repeats stations that no route would. So from such a walk it takes only the few
// stations that the looser relaxations need.
func (p *Pricer) forbidRepeats(walk []int) (grown bool) {
	circles := false
	for i, v := range walk {
		gap := slices.Index(walk[i+1:], v)
		if gap < 0 || v == 0 || v >= p.sites {
			continue
		}
		circles = true
		for _, c := range walk[i+1:][:gap] {
			if c < p.sites && !p.grown[c].Has(v) {
				p.grown[c], grown = p.grown[c].With(v), true
			}
		}
	}
	for _, v := range slices.Sorted(slices.Values(walk)) {
		twice := v >= p.sites && p.onlyOnce(v) && slices.Contains(walk[slices.Index(walk, v)+1:], v)
		if twice && (!circles || p.chains.Watching() < manyStations) && p.chains.Watch(v) {
			grown = true
		}
	}
	return grown
}
