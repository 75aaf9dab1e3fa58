package search

import (
	"math"

	"github.com/vrpfss/vrpfss/internal/network"
)

// tour is a priced route, at rest. Nothing changes its way.
type tour struct {
	kind int
	way  []node // sites and stations; nil if no way to drive it is known
	cost float64
}

// state is a plan, or one worker's share of a plan, at rest.
type state struct {
	tours  []tour
	absent []node
}

// score ranks plans that are not overloaded.
type score struct {
	missing int // required customers left out, and vehicles that must be used but cannot
	cost    float64
}

// noScore is worse than any plan's.
func noScore() score { return score{missing: math.MaxInt} }

func (a score) beats(b score) bool {
	if a.missing != b.missing {
		return a.missing < b.missing
	}
	return a.cost < b.cost-tie*math.Abs(b.cost)
}

func (s *space) score(st state) (sc score) {
	for _, t := range st.tours {
		if t.way == nil {
			sc.missing += stranded
		} else {
			sc.cost += t.cost
		}
	}
	for _, c := range st.absent {
		if s.required[c] {
			sc.missing++
		} else {
			sc.cost += s.absence[c]
		}
	}
	return sc
}

// stranded is how many missing customers it is worth to leave a vehicle that must
// be used without a route, which makes the whole plan invalid.
const stranded = 1 << 20

// stateOf returns the plan made of these tours.
func (s *space) stateOf(tours []tour) state {
	st, served := state{tours: tours}, make([]bool, s.sites)
	for _, t := range tours {
		for _, v := range t.way {
			if s.net.IsCustomer(v) {
				served[v] = true
			}
		}
	}
	for _, c := range s.customers {
		if !served[c] {
			st.absent = append(st.absent, c)
		}
	}
	return st
}

// scale returns the cost of a typical change to a plan. Where prices are rugged,
// the plan's own average leg says more than the going price does.
func (s *space) scale(st state) float64 {
	if !s.rugged {
		return s.stride
	}
	driving, legs := 0.0, len(s.customers)-len(st.absent)
	for _, t := range st.tours {
		if t.way != nil {
			driving, legs = driving+math.Abs(t.cost-s.kinds[t.kind].FixedCost), legs+1
		}
	}
	return max(driving/float64(max(legs, 1)), s.stride/100)
}

// paths returns the tours with their purchases.
func (s *space) paths(tours []tour) []network.Path {
	paths := make([]network.Path, 0, len(tours))
	for _, t := range tours {
		if t.way == nil {
			continue
		}
		chart := s.kinds[t.kind].chart
		if path, ok := chart.Buy(t.way); ok {
			paths = append(paths, chart.Tidy(path))
		}
	}
	return paths
}

// hash identifies an order of sites on a kind of vehicle. It is never zero.
func hash(kind int, sites []node) uint64 {
	h := uint64(kind+1) * 0x9e3779b97f4a7c15
	for _, v := range sites {
		h = (h ^ uint64(v)) * 0xff51afd7ed558ccd
		h ^= h >> 32
	}
	return h | 1
}
