package search

import (
	"slices"

	"github.com/vrpfss/vrpfss/internal/network"
)

// blind returns the space in which every route costs its estimate.
func (s *space) blind() *space {
	b := *s
	b.kinds, b.priced = slices.Clone(s.kinds), false
	for i := range b.kinds {
		b.kinds[i].plain = true
	}
	return &b
}

// estimated returns a plan with no stations, and with its estimates for costs.
func (s *space) estimated(st state) state {
	st.tours = slices.Clone(st.tours)
	for i, t := range st.tours {
		if t.way != nil {
			r := route{kind: &s.kinds[t.kind], sites: s.net.Sites(t.way)}
			s.refresh(&r)
			st.tours[i] = tour{t.kind, r.sites, s.estimate(&r)}
		}
	}
	return st
}

// orders returns a plan's tours as paths that have yet to be priced.
func (s *space) orders(st state) (paths []network.Path) {
	for _, t := range st.tours {
		if t.way != nil {
			paths = append(paths, network.Path{Kind: s.kinds[t.kind].Kind, Nodes: t.way})
		}
	}
	return paths
}
