package walk

import (
	"math"
	"slices"
)

// Step removes strings of stops, puts each customer back where it adds least at its
// route's own prices, and chooses stations for the routes that changed. It keeps the
// change if annealing allows.
func (w *Walk) Step(temperature, progress float64) {
	shortage := w.price * lowestShortage * math.Pow(highestShortage/lowestShortage, w.Rand.Float64())
	w.pooling = progress > poolFrom
	w.ruin()
	if w.recreate(shortage) && w.accept(temperature*w.Rand.ExpFloat64(), shortage) {
		w.keepIfBest()
	}
	w.undo()
	w.fuelPenalty.Observe(w.short == 0)
	w.loadPenalty.Observe(w.heavy == 0)
}

// ruin removes strings of stops from the routes near a random customer, and shakes
// up those routes' stations.
func (w *Walk) ruin() {
	w.pending = w.pending[:0]
	strings := 1 + w.Rand.IntN(maxStrings)
	for _, c := range w.Neighbours[w.served[w.Rand.IntN(len(w.served))]] {
		at := w.on[c]
		if at.route < 0 || w.sketches[at.route].changed {
			continue
		}
		s := &w.sketches[at.route]
		w.removeString(s, int(at.index))
		if !w.Windows && w.coin.Chance(reverseChance) {
			slices.Reverse(s.stops)
		}
		if w.coin.Chance(stationChance) {
			w.insertRandomStation(s)
		}
		strings--
		if strings == 0 {
			return
		}
	}
}

// removeString removes a string of stops around an index. Its stations may stay.
func (w *Walk) removeString(s *sketch, index int) {
	length := 1 + w.Rand.IntN(min(len(s.stops), maxString))
	lowest, highest := max(0, index-length+1), min(index, len(s.stops)-length)
	first := lowest + w.Rand.IntN(highest-lowest+1)
	dropInside := 1.5 * w.Rand.Float64()
	kept := s.stops[:0]
	for i, v := range s.stops {
		switch inside := i >= first && i < first+length; {
		case w.net.IsStation(v):
			if (inside && !w.coin.Chance(dropInside)) || (!inside && !w.coin.Chance(dropElsewhere)) {
				kept = append(kept, v)
			}
		case inside:
			w.pending = append(w.pending, v)
			s.customers--
		default:
			kept = append(kept, v)
		}
	}
	s.stops, s.load = kept, w.net.PathLoad(kept, 0)
	s.touch()
}

// recreate inserts the pending customers, with missing fuel at a price. It reports
// whether each has a place.
func (w *Walk) recreate(shortage float64) bool {
	w.Sort(w.pending)
	// Spare fuel is free to burn, but the next customer may need it.
	noise := w.price * maxNoise * w.Rand.Float64()
	for _, c := range w.pending {
		s, leg := w.cheapestInsertion(c, shortage, noise)
		if s == nil {
			return false
		}
		s.insert(leg, c)
		s.load, s.customers = s.load.Concat(w.net.Load(c, 0)), s.customers+1
	}
	return true
}

// cheapestInsertion returns the route and the leg on which a customer adds least.
func (w *Walk) cheapestInsertion(c node, shortage, noise float64) (on *sketch, at int) {
	best, load := math.Inf(1), w.net.Load(c, 0)
	// The routes that have changed are the likeliest, and so prune the others.
	for _, changed := range [...]bool{true, false} {
		for i := range w.sketches {
			s := &w.sketches[i]
			if s.changed != changed || !s.vehicle.Able[c] || s.customers >= s.kind.MostCustomers {
				continue
			}
			base := w.loadPenalty.Value * (w.Model.Excess(s.vehicle, s.load.Concat(load), 0) - w.Model.Excess(s.vehicle, s.load, 0))
			if base > 0 && base >= best {
				continue
			}
			s.update(shortage)
			if s.inUse() {
				base -= s.value
			}
			for leg, length := range s.legs {
				a, b := s.ends(leg)
				through := s.distance(a, c) + s.distance(c, b)
				cost := base + noise*s.burn*(through-length)
				if cost+s.value >= best {
					continue
				}
				cost += s.join(s.ahead[leg], through, &s.behind[leg])
				if cost < best && s.onTime(leg, c) && (on == nil || !w.coin.Chance(blink)) {
					best, on, at = cost, s, leg
				}
			}
		}
	}
	return on, at
}

// accept chooses stations for the routes that have changed, and commits them if they
// add less than the allowance.
func (w *Walk) accept(allowance, shortage float64) bool {
	// The allowance is first credited with all that the routes could save.
	for i := range w.sketches {
		s, old := &w.sketches[i], &w.sketches[i].accepted
		if s.changed && slices.Equal(s.stops, old.stops) {
			s.assign(old)
			s.changed, s.labelled = false, false
		}
		if s.changed {
			w.weigh(s)
			allowance += old.cost + w.fuelPenalty.Value*old.missing - w.loadPenalty.Value*(s.excess-old.excess) - s.tariff.Floor()
		}
	}
	for i := 0; i < len(w.sketches) && allowance > 0; i++ {
		s := &w.sketches[i]
		if !s.changed {
			continue
		}
		if s.inUse() {
			w.chooseStations(s, shortage)
			if s.shortfall > 0 {
				w.chooseStations(s, max(w.fuelPenalty.Value, shortage))
			}
		}
		w.settle(s, shortage)
		if w.duals != nil && s.cost < s.dual+w.duals.Vehicle[s.vehicle.Index] {
			w.collect(s)
		}
		allowance -= s.cost + w.fuelPenalty.Value*s.missing - s.tariff.Floor()
	}
	if !(allowance > 0) {
		return false
	}
	for i := range w.sketches {
		if s := &w.sketches[i]; s.changed {
			w.commit(i)
			if w.pooling {
				w.collect(s)
			}
		}
	}
	return true
}
