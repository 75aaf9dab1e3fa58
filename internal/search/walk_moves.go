package search

import (
	"math/bits"
	"slices"
)

// dice deals small numbers from one draw, as a move is quicker than several draws.
type dice uint64

// roll returns a number below n, which uses up about log₂ n of the 64 bits.
func (d *dice) roll(n int) int {
	high, low := bits.Mul64(uint64(*d), uint64(n))
	*d = dice(low)
	return int(high)
}

// move tries one random move around a random customer.
func (k *walker) move(temperature float64, collect bool) {
	d := dice(k.rng.Uint64())
	u := k.served[d.roll(len(k.served))]
	a, i := int(k.on[u].trail), int(k.on[u].index)
	b := a
	k.drafts[0].kind = k.trails[a].kind
	pick := d.roll(100)
	switch {
	case pick < stationMoves:
		k.drafts[0].stops = k.restation(&d, append(k.drafts[0].stops[:0], k.trails[a].stops...), k.trails[a].kind, i)
	case pick < stationMoves+3:
		// Customers are moved next to their neighbours, which a spare vehicle lacks.
		if b = d.roll(len(k.trails)); b == a {
			k.drafts[0].stops = reversed(k.drafts[0].stops[:0], k.trails[a].stops)
		} else {
			k.exchange(&d, a, i, b, d.roll(2)*(len(k.trails[b].stops)-1))
		}
	default:
		near := k.neighbours[u]
		v := near[(1+d.roll(1+d.roll(min(len(near), walkNear))))%len(near)]
		if v == u || k.on[v].trail < 0 {
			return
		}
		if b = int(k.on[v].trail); b == a {
			k.rearrange(&d, &k.trails[a], i, int(k.on[v].index))
		} else {
			k.exchange(&d, a, i, b, int(k.on[v].index))
		}
	}

	changed := []int{a, b}
	if a == b {
		changed = changed[:1]
	}
	allowance := temperature * k.rng.ExpFloat64()
	for n, t := range changed {
		if !k.weigh(&k.drafts[n]) {
			return
		}
		// Free stops that do no harm would pile up, and stand in the way of moves.
		draft, old := &k.drafts[n], &k.trails[t]
		stations := len(draft.stops) - draft.customers - (len(old.stops) - old.customers)
		allowance -= k.penalty*(draft.excess-old.excess) + clutter*temperature*float64(stations)
	}
	if allowance < -hopeless*k.scale {
		return
	}
	for n, t := range changed {
		draft, old := &k.drafts[n], &k.trails[t]
		if k.drive(draft); k.worth != nil && draft.cost < draft.worth+k.worth.kind[draft.kind.Index] {
			k.offer(draft)
		}
		if excess := draft.cost - old.cost + k.dearth*(draft.missing-old.missing) - allowance; pick >= stationMoves && excess > 0 {
			k.refit(&d, draft, excess, temperature)
		}
		if allowance -= draft.cost - old.cost + k.dearth*(draft.missing-old.missing); !(allowance > -hopeless*k.scale*2) {
			return
		}
	}
	if allowance <= 0 {
		return
	}
	for n, t := range changed {
		if k.adopt(t, &k.drafts[n]); collect {
			k.offer(&k.trails[t])
		}
	}
	k.keepIfBest()
}

// refit looks for one change of stations that saves a draft this much.
func (k *walker) refit(d *dice, draft *trail, need, temperature float64) {
	value := func(t *trail) float64 {
		return t.cost + k.dearth*t.missing + clutter*temperature*float64(len(t.stops))
	}
	if need > refitReach*k.scale+k.dearth*draft.missing*0.7 {
		return
	}
	*d = dice(k.rng.Uint64())
	trial := &k.drafts[2]
	for range refitTries {
		stops := trial.stops
		*trial = *draft
		trial.stops = k.restation(d, append(stops[:0], draft.stops...), draft.kind, d.roll(len(draft.stops)+1))
		if k.drive(trial); value(trial) < value(draft) {
			*draft, *trial = *trial, *draft
		}
		*d = dice(k.rng.Uint64())
	}
}

// restation drafts a trail with one station fewer, one more, or one changed.
func (k *walker) restation(d *dice, stops []node, of *kind, i int) []node {
	change := d.roll(4)
	if change > 0 {
		for n := range stops {
			if at := (i + n) % len(stops); k.net.IsStation(stops[at]) {
				if d.roll(3) == 0 && at+1 < len(stops) && k.net.IsStation(stops[at+1]) {
					at++
				}
				stops = slices.Delete(stops, at, at+1)
				if change == 2 {
					i = at
				}
				break
			}
		}
	}
	if change != 2 {
		i = d.roll(len(stops) + 1)
	}
	if change != 1 {
		stops = k.addStation(d, of, stops, min(i, len(stops)))
	}
	return stops
}

// addStation inserts, before stops[i], a station near one of that road's ends.
func (k *walker) addStation(d *dice, of *kind, stops []node, i int) []node {
	v := of.From
	if at := i - d.roll(2); at >= 0 && at < len(stops) {
		v = stops[at]
	}
	if k.around[v] == nil {
		k.around[v] = append([]node{}, of.chart.Around(v)...)
	}
	if around := k.around[v]; len(around) > 0 {
		return insertAt(stops, i, around[d.roll(len(around))])
	}
	return stops
}

// pickRun returns the bounds of a short run of stops that starts or ends at index i.
func pickRun(d *dice, stops []node, i int) (first, end int) {
	length := 1 + d.roll(1+d.roll(4))
	if d.roll(2) == 0 {
		return i, min(i+length, len(stops))
	}
	return max(0, i+1-length), i + 1
}

// rearrange drafts a trail with the stops at i and j brought together or swapped.
func (k *walker) rearrange(d *dice, t *trail, i, j int) {
	stops := k.drafts[0].stops[:0]
	stops = append(stops, t.stops...)
	switch pick := d.roll(5); {
	case pick == 0:
		stops[i], stops[j] = stops[j], stops[i]
	case pick < 3:
		first, end := min(i, j)+d.roll(2), max(i, j)+d.roll(2)
		if d.roll(8) == 0 {
			first, end = d.roll(2)*first, len(stops)
		}
		slices.Reverse(stops[first:end])
	default:
		first, end := pickRun(d, stops, i)
		switch at, piece := j+d.roll(2), t.stops[first:end]; {
		case at < first:
			stops = turned(d, stops[:at], piece)
			stops = append(append(stops, t.stops[at:first]...), t.stops[end:]...)
		case at > end:
			stops = append(stops[:first], t.stops[end:at]...)
			stops = append(turned(d, stops, piece), t.stops[at:]...)
		default:
			slices.Reverse(stops[first:end])
		}
	}
	k.drafts[0].stops = stops
}

// exchange drafts two trails that trade stops, at index i of one and j of the other.
func (k *walker) exchange(d *dice, a, i, b, j int) {
	x, y := k.trails[a].stops, k.trails[b].stops
	p, q := k.drafts[0].stops[:0], k.drafts[1].stops[:0]
	k.drafts[1].kind = k.trails[b].kind
	first, end := pickRun(d, x, i)
	cutX, cutY := i+d.roll(2), min(max(j, 0)+d.roll(2), len(y))
	switch pick := d.roll(10); {
	case pick < 4 || (pick < 8 && len(y) == 0):
		p = append(append(p, x[:first]...), x[end:]...)
		q = append(turned(d, append(q, y[:cutY]...), x[first:end]), y[cutY:]...)
		if len(y) == 0 && d.roll(2) == 0 {
			q = k.addStation(d, k.trails[b].kind, q, d.roll(len(q)+1))
		}
	case pick < 8:
		from, to := pickRun(d, y, j)
		p = append(turned(d, append(p, x[:first]...), y[from:to]), x[end:]...)
		q = append(turned(d, append(q, y[:from]...), x[first:end]), y[to:]...)
	case pick == 8:
		p = append(append(p, x[:cutX]...), y[cutY:]...)
		q = append(append(q, y[:cutY]...), x[cutX:]...)
	default:
		p = reversed(append(p, x[:cutX]...), y[:cutY])
		q = append(reversed(q, x[cutX:]), y[cutY:]...)
	}
	k.drafts[0].stops, k.drafts[1].stops = p, q
}

// turned appends a piece one way round or the other.
func turned(d *dice, dst, piece []node) []node {
	if len(piece) > 1 && d.roll(2) == 0 {
		return reversed(dst, piece)
	}
	return append(dst, piece...)
}

func reversed(dst, piece []node) []node {
	for i := len(piece) - 1; i >= 0; i-- {
		dst = append(dst, piece[i])
	}
	return dst
}
