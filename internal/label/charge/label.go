package charge

import (
	"slices"

	"github.com/vrpfss/vrpfss/internal/network"
)

// Node is something to visit.
type Node = network.Node

// Label is a partial path, with the states in which it can leave its last node.
type Label struct {
	Region
	// Distance has been driven, where that is limited, and Visited has a bit for each station that
	// may not repeat.
	Distance float64
	Visited  uint64
	// Extended is the caller's to set.
	Extended bool

	step int32
}

// step is a visit, linked to the one before.
type step struct {
	at     Node
	before int32
	purchase
}

// Steps returns how many visits the pass holds.
func (p *Pass) Steps() int { return len(p.steps) }

// Finish is a state in which a route ends.
type Finish struct {
	State
	step int32
}

// Cheapest returns the best way to finish with at least some level, if what is left has a value. Its
// cost is net of that. Among equals it takes the least fuel, and then the earliest. It reports
// whether there is any.
func (p *Pass) Cheapest(labels []Label, final, value float64) (best Finish, found bool) {
	for _, l := range labels {
		for _, s := range p.Clip(l.Region, &Linear{Fuel: -1}, -final) {
			s.Cost -= value * s.Fuel
			leaner := s.Fuel < best.Fuel-tie || (s.Fuel < best.Fuel+tie && s.Time < best.Time)
			if !found || s.Cost < best.Cost-tie || (s.Cost < best.Cost+tie && leaner) {
				best, found = Finish{s, l.step}, true
			}
		}
	}
	return best, found
}

// Path appends to dst[:0] the nodes that lead to a finish.
func (p *Pass) Path(dst []Node, end Finish) []Node {
	dst = dst[:0]
	for s := end.step; s != 0; s = p.steps[s].before {
		dst = append(dst, p.steps[s].at)
	}
	dst = append(dst, p.steps[0].at)
	slices.Reverse(dst)
	return dst
}

// Amounts sets what is bought at each node of that path, given the fuel that is burnt on the way to each.
func (p *Pass) Amounts(amounts []float64, end Finish, burnt func(to int) float64, isStation func(Node) bool) {
	clear(amounts)
	level, along, s := end.Fuel, end.along, &p.steps[end.step]
	for i := len(amounts) - 1; i > 0; i, s = i-1, &p.steps[s.before] {
		if s.open {
			settled := s.levels[0] + along*(s.levels[1]-s.levels[0])
			along = s.alongs[0] + along*(s.alongs[1]-s.alongs[0])
			if level-settled > tie {
				amounts[i], level = level-settled, settled
			}
		}
		if level += burnt(i); isStation(s.at) {
			amounts[i], level = amounts[i]+p.Minimum, level-p.Minimum
		}
	}
}
