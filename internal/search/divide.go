package search

import (
	"cmp"
	"math"
	"slices"
	"time"

	"github.com/vrpfss/vrpfss"
)

// divide anneals a large plan once.
//
// While it is hot, most steps are kept, and pricing them all would take nearly
// all the time for differences that the temperature drowns. So it starts on
// estimates alone, and prices the plan only now and then, unless that shows
// estimates to be of no use.
func (s *search) divide() vrpfss.StopReason {
	s.cooling = time.Now()
	current, progress := s.best, 0.0
	if s.priced && !s.rugged {
		blind := s.blind()
		draft := blind.estimated(current)
		for i := 1.0; i <= blindStages; i++ {
			to := blindCooling * i / blindStages
			var best state
			draft, best = s.cool(blind, draft, progress, to, blindBudget*i/blindStages)
			priced := s.workers[0].construct(s.orders(best))
			if s.consider(priced); s.score(priced).missing > s.score(s.best).missing {
				break
			}
			current, progress = priced, to
		}
	}
	s.cool(s.space, current, progress, 1, 1)
	reason, _ := s.exhausted()
	return reason
}

// spent returns the share of the steps, or of the time, that the cooling has used.
func (s *search) spent() float64 {
	if s.byClock() {
		return float64(time.Since(s.cooling)) / float64(max(1, s.ends.Sub(s.cooling)))
	}
	return float64(s.steps) / float64(s.run.Iterations)
}

// cool anneals a plan in a space, over part of the cooling, until a share of the
// budget is spent. It goes in short stretches. For each, the routes are shared out
// among the workers by region, along a new boundary.
func (s *search) cool(in *space, start state, from, to, until float64) (current, best state) {
	current, best = start, start
	first := s.spent()
	progress := func(spent float64) float64 { return from + (to-from)*min(1, (spent-first)/(until-first)) }
	for spent := first; spent < until; spent = s.spent() {
		if _, done := s.exhausted(); done {
			break
		}
		n := max(1, min(len(s.workers), len(current.tours)/minShare))
		shares, spare := s.shareOut(current, n)

		stretch := schedule{from: progress(spent), steps: math.MaxInt, scale: s.scale(s.best), heat: 1}
		if s.byClock() {
			whole := s.ends.Sub(s.cooling)
			stretch.began = time.Now()
			length := min(max(whole/300, time.Duration(len(s.customers))*10*time.Microsecond), s.ends.Sub(stretch.began))
			stretch.ends, stretch.to = stretch.began.Add(length), progress(spent+float64(length)/float64(whole))
		} else {
			stretch.steps = max(50, min(2*len(s.customers), s.run.Iterations/100)/n)
			stretch.to = progress(spent + float64(n*stretch.steps)/float64(s.run.Iterations))
		}

		bests, sound, taken := make([]state, n), make([]bool, n), make([]int, n)
		s.together(n, func(i int, w *worker) {
			own := stretch
			own.steps, w.space = s.allot(i, n, stretch.steps), in
			w.load(shares[i], spare[i])
			taken[i] = w.anneal(own, func(steps int) { s.announce(noScore(), steps, false) })
			shares[i], w.space = w.state(), s.space
			bests[i], sound[i] = w.best()
		})
		for _, steps := range taken {
			s.steps += steps
		}
		current = merge(shares)
		if found := merge(bests); !slices.Contains(sound, false) && s.score(found).beats(s.score(best)) {
			if best = found; in == s.space {
				s.consider(best)
			}
		}
	}
	return current, best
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
