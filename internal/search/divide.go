package search

import (
	"cmp"
	"math"
	"slices"
	"time"

	"github.com/vrpfss/vrpfss"
)

// divide anneals a large plan once, in short stretches. For each, the routes are
// shared out among the workers by region, along a new boundary.
func (s *search) divide() vrpfss.StopReason {
	current, began := s.best, time.Now()
	for {
		if reason, done := s.exhausted(); done {
			return reason
		}
		n := max(1, min(len(s.workers), len(current.tours)/minShare))
		shares, spare := s.shareOut(current, n)

		stretch := schedule{steps: math.MaxInt, scale: s.scale(s.best)}
		if total := float64(s.run.Iterations); !s.byClock() {
			stretch.steps = max(200, min(2*len(s.customers), s.run.Iterations/100)/n)
			stretch.from, stretch.to = float64(s.steps)/total, min(1, float64(s.steps+n*stretch.steps)/total)
		} else {
			whole := s.ends.Sub(began)
			stretch.began = time.Now()
			length := min(max(whole/300, time.Duration(len(s.customers))*10*time.Microsecond), s.ends.Sub(stretch.began))
			stretch.ends = stretch.began.Add(length)
			stretch.from, stretch.to = float64(stretch.began.Sub(began))/float64(whole), float64(stretch.ends.Sub(began))/float64(whole)
		}

		bests, sound, taken := make([]state, n), make([]bool, n), make([]int, n)
		s.together(n, func(i int, w *worker) {
			own := stretch
			own.steps = s.allot(i, n, stretch.steps)
			w.load(shares[i], spare[i])
			taken[i] = w.anneal(own, func(steps int) { s.announce(noScore(), steps, false) })
			shares[i] = w.state()
			bests[i], sound[i] = w.best()
		})
		for _, steps := range taken {
			s.steps += steps
		}
		if current = merge(shares); !slices.Contains(sound, false) {
			s.consider(merge(bests))
		}
	}
}

func merge(shares []state) (whole state) {
	for _, st := range shares {
		whole.tours, whole.absent = append(whole.tours, st.tours...), append(whole.absent, st.absent...)
	}
	return whole
}

// shareOut splits a plan and its spare vehicles n ways. It lines the routes up
// between two random customers, and cuts the line into parts of equal size.
func (s *search) shareOut(st state, n int) (shares []state, spare [][]int) {
	rng := s.workers[0].rng
	a, b := s.customers[rng.IntN(len(s.customers))], s.customers[rng.IntN(len(s.customers))]
	type entry struct {
		tour     int // or −1 for an absent customer
		customer node
		size     int
		side     float64
	}
	side := func(c node) float64 { return s.distance(a, c) - s.distance(b, c) }
	var line []entry
	for i, t := range st.tours {
		e := entry{tour: i}
		for _, v := range t.way {
			if s.net.IsCustomer(v) {
				e.size, e.side = e.size+1, e.side+side(v)
			}
		}
		e.side /= float64(max(e.size, 1))
		line = append(line, e)
	}
	for _, c := range st.absent {
		line = append(line, entry{tour: -1, customer: c, size: 1, side: side(c)})
	}
	slices.SortStableFunc(line, func(x, y entry) int { return cmp.Compare(x.side, y.side) })

	shares, spare = make([]state, n), make([][]int, n)
	before := 0
	for _, e := range line {
		share := &shares[min(n-1, (before+e.size/2)*n/len(s.customers))]
		if before += e.size; e.tour < 0 {
			share.absent = append(share.absent, e.customer)
		} else {
			share.tours = append(share.tours, st.tours[e.tour])
		}
	}
	all, first := s.spare(st), rng.IntN(n)
	for i := range spare {
		for _, count := range all {
			spare[i] = append(spare[i], (count+(first+i)%n)/n)
		}
	}
	return shares, spare
}
