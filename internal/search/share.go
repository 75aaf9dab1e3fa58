package search

import (
	"cmp"
	"slices"
)

// member is a route, or an absent request, on its way to a share.
type member struct {
	route     int // or −1
	customers []node
	side      float64
}

// shareOut splits a plan and its free vehicles n ways, by region.
func (s *search) shareOut(whole solution, n int) (shares []solution, free [][]int) {
	var members []member
	for i, r := range whole.routes {
		members = append(members, member{route: i, customers: slices.DeleteFunc(slices.Clone(r.Nodes), func(v node) bool { return !s.net.IsCustomer(v) })})
	}
	for _, c := range whole.absent {
		if request := s.net.Request(nil, c); request[0] == c {
			members = append(members, member{route: -1, customers: request})
		}
	}
	for _, region := range s.bisect(members, n) {
		var share solution
		for _, m := range region {
			if m.route < 0 {
				share.absent = append(share.absent, m.customers...)
			} else {
				share.routes = append(share.routes, whole.routes[m.route])
			}
		}
		shares = append(shares, share)
	}

	free = make([][]int, n)
	for _, count := range s.free(whole.routes) {
		first := s.workers[0].rng.IntN(n)
		for i := range free {
			free[i] = append(free[i], split(count, (first+i)%n, n))
		}
	}
	return shares, free
}

// bisect returns n regions with about as many customers each. It lines the members up
// between two of their customers, cuts the line, and does so again on both sides.
func (s *search) bisect(members []member, n int) [][]member {
	var all []node
	for i := 0; i < len(members) && n > 1; i++ {
		all = append(all, members[i].customers...)
	}
	if all == nil {
		return append([][]member{members}, make([][]member, n-1)...)
	}
	rng := s.workers[0].rng
	a, b := all[rng.IntN(len(all))], all[rng.IntN(len(all))]
	for i := range members {
		m := &members[i]
		m.side = 0
		for _, c := range m.customers {
			m.side += (s.model.Distance(a, c) - s.model.Distance(b, c)) / float64(len(m.customers))
		}
	}
	slices.SortStableFunc(members, func(x, y member) int { return cmp.Compare(x.side, y.side) })
	cut := 0
	for before := 0; cut < len(members) && before+len(members[cut].customers)/2 < len(all)*(n/2)/n; cut++ {
		before += len(members[cut].customers)
	}
	return append(s.bisect(members[:cut], n/2), s.bisect(members[cut:], n-n/2)...)
}
