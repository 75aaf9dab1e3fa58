package search

import (
	"math"
	"slices"
)

// walker anneals a plan in which stations are stops like any other.
//
// A worker's own steps are steered by distance, and then choose every station
// afresh. Where prices differ so much that distance says little about cost, this
// does better: it is steered by the prices that each route pays, and is several
// times as quick.
type walker struct {
	*worker
	trails []trail
	on     []spot   // by site
	served []node   // the customers on the trails
	cargo  []cargo  // by node
	around [][]node // by node: stations worth a stop there, found when needed

	total float64 // the trails' costs, penalties aside
	// short and heavy count the trails that run out of fuel, and that are overloaded.
	short, heavy int
	// dearth is the penalty on a unit of missing fuel.
	dearth float64

	schedule

	// rate is the usual price of fuel.
	rate     float64
	sketches []sketch // by trail
	loose    []move
	options  map[uint64][]option // by kind and leg

	way   []node
	spelt []node
	used  []uint64 // by node: the stamp of the last pass that stopped there

	best     []tour
	bestCost float64
}

// trail is a route with its stations.
type trail struct {
	kind  *kind
	stops []node // without the ends
	// missing is the fuel that it lacks, and excess its overload.
	cost, missing, excess float64
	weight, worth         float64 // of its customers
	customers             int
}

// cargo is what a node adds to a trail, in a form that sums with no branch.
type cargo struct {
	weight, worth float64
	customers     int
}

// spot is where a customer is.
type spot struct {
	trail, index int32
}

// walk anneals a plan along a schedule. It returns the best plan that it meets
// and how many steps it took.
func (w *worker) walk(st state, s schedule, tick func(steps int)) (state, int) {
	if w.walker == nil {
		w.walker = &walker{
			worker: w, on: make([]spot, w.sites), around: make([][]node, w.net.Len), used: make([]uint64, w.net.Len),
			cargo: make([]cargo, w.net.Len), options: make(map[uint64][]option),
		}
		chart := w.kinds[0].chart
		w.walker.rate = max(chart.Going, chart.Spread/10)
		w.walker.dearth = 10 * w.walker.rate
	}
	k := w.walker
	k.schedule = s
	for _, c := range w.customers {
		if k.cargo[c] = (cargo{weight: w.net.Weight(c), customers: 1}); s.worth != nil {
			k.cargo[c].worth = s.worth.customer[c]
		}
	}
	k.start(st)
	if len(k.served) == 0 {
		return st, s.steps
	}
	n, hot := 0, walkHottest*math.Pow(max(walkRange, s.heat), w.rng.Float64())
	for ; n < s.steps && w.ctx.Err() == nil; n += batch {
		progress, going := s.progress(n)
		if !going {
			break
		}
		temperature := k.scale * hot * math.Pow(walkColdest/hot, progress)
		for range min(batch, s.steps-n) {
			k.rebuild(temperature, progress > walkPoolFrom)
		}
		k.dearth = w.adapt(k.dearth, share(k.short == 0)-walkFuelled, w.kinds[0].chart.Spread)
		w.penalty = w.adapt(w.penalty, share(k.heavy == 0)-walkWithin, k.scale)
		tick(min(batch, s.steps-n))
	}
	if k.best != nil {
		st = w.stateOf(k.best)
	}
	return st, min(n, s.steps)
}

func share(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}

func (k *walker) start(st state) {
	k.trails, k.served, k.best, k.bestCost = k.trails[:0], k.served[:0], nil, math.Inf(1)
	k.total, k.short, k.heavy = 0, 0, 0
	for _, c := range st.absent {
		k.on[c].trail = -1
	}
	add := func(of *kind, stops []node) {
		k.trails = append(k.trails, trail{kind: of})
		d := &trail{kind: of, stops: slices.Clone(stops)}
		k.weigh(d)
		if k.drive(d); math.IsInf(d.cost, 1) {
			d.cost, d.missing = k.failure, 1 // a minimum purchase can defeat a single label
		}
		k.adopt(len(k.trails)-1, d)
	}
	for _, t := range st.tours {
		add(&k.kinds[t.kind], t.way[1:len(t.way)-1])
		for _, v := range t.way {
			if k.net.IsCustomer(v) {
				k.served = append(k.served, v)
			}
		}
	}
	for i, spare := range k.spare(st) {
		for range min(spare, 2) {
			add(&k.kinds[i], nil)
		}
	}
	k.sketches = slices.Grow(k.sketches[:0], len(k.trails))[:len(k.trails)]
	for i := range k.sketches {
		k.sketches[i].changed = true
	}
	k.admit(st.absent)
}

// admit puts the required ones among some absent customers on trails, whatever
// rules of load and fuel that breaks.
func (k *walker) admit(absent []node) {
	for _, c := range absent {
		if !k.required[c] {
			continue
		}
		k.wipe()
		k.loose = append(k.loose[:0], move{customer: c})
		if k.putBack(k.rate) && k.keep(math.Inf(1), k.rate) {
			k.served = append(k.served, c)
		}
	}
}

// adopt makes a priced draft one of the trails. The draft gets the old buffer.
func (k *walker) adopt(i int, d *trail) {
	t := &k.trails[i]
	k.total += d.cost - t.cost
	k.short += int(share(d.missing > 0) - share(t.missing > 0))
	k.heavy += int(share(d.excess > 0) - share(t.excess > 0))
	*t, *d = *d, *t
	for index, v := range t.stops {
		if v < k.net.FirstStation {
			k.on[v] = spot{int32(i), int32(index)}
		}
	}
}

// tourOf returns a sound trail as a tour, whose way is valid until the next call.
func (k *walker) tourOf(t *trail) tour {
	var cost float64
	k.spelt, cost = t.kind.chart.Spell(k.spelt, k.wayOf(t), t.cost)
	return tour{t.kind.Index, k.spelt, cost}
}

// offer offers a trail to the pool.
func (k *walker) offer(t *trail) {
	if t.missing > 0 || t.excess > 0 || t.customers == 0 || !k.pool.wants(t.kind.Index, k.wayOf(t), t.cost, k.net.FirstStation) {
		return
	}
	if tour := k.tourOf(t); !math.IsInf(tour.cost, 1) {
		k.pool.addTour(tour, k.net.FirstStation)
	}
}

func (k *walker) keepIfBest() {
	if k.short > 0 || k.heavy > 0 || !(k.total < k.bestCost-1e-9*math.Abs(k.total)) {
		return
	}
	var tours []tour
	cost := 0.0
	for i := range k.trails {
		if t := &k.trails[i]; t.customers > 0 || t.kind.MustUse {
			tour := k.tourOf(t)
			tour.way = slices.Clone(tour.way)
			tours, cost = append(tours, tour), cost+tour.cost
		}
	}
	if cost < k.bestCost {
		k.best, k.bestCost = tours, cost
	}
}
