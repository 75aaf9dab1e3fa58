package search

import (
	"math"
	"slices"
)

// rebuild is a step of ruin and recreate on trails. It removes strings of stops,
// puts each customer back where it adds least at the trail's own prices, and then
// chooses stations for the trails that changed.
func (k *walker) rebuild(temperature float64, collect bool) {
	scarce := k.rate * leastScarce * math.Pow(mostScarce/leastScarce, k.rng.Float64())
	k.wipe()
	k.loosen()
	if !k.putBack(scarce) || !k.keep(temperature*k.rng.ExpFloat64(), scarce) {
		return
	}
	for i := range k.sketches {
		if collect && k.sketches[i].changed {
			k.offer(&k.trails[i])
		}
	}
	k.keepIfBest()
}

// wipe makes the sketches the same as the trails.
func (k *walker) wipe() {
	for i := range k.sketches {
		if s := &k.sketches[i]; s.changed {
			own := k.trails[i]
			own.stops = s.stops[:0]
			s.trail, s.changed, s.drawn = own, false, false
			s.stops = append(s.stops, k.trails[i].stops...)
		}
	}
}

// keep chooses stations for the sketches that have changed, and adopts them if
// they add less than the allowance.
func (k *walker) keep(allowance, scarce float64) bool {
	for i := range k.sketches {
		s, old := &k.sketches[i], &k.trails[i]
		if !s.changed {
			continue
		}
		if s.changed = !slices.Equal(s.stops, old.stops); !s.changed {
			continue
		}
		if !k.weigh(&s.trail) {
			return false
		}
		allowance += old.cost + k.dearth*old.missing - k.penalty*(s.excess-old.excess) - s.kind.chart.Floor()
	}
	for i := range k.sketches {
		s := &k.sketches[i]
		if !s.changed {
			continue
		}
		if !(allowance > 0) {
			return false
		}
		if s.customers > 0 || s.kind.MustUse {
			if k.chooseStations(s, scarce); s.lacks {
				k.chooseStations(s, max(k.dearth, scarce))
			}
		}
		if k.drive(&s.trail); k.worth != nil && s.cost < s.worth+k.worth.kind[s.kind.Index] {
			k.offer(&s.trail)
		}
		allowance -= s.cost + k.dearth*s.missing - s.kind.chart.Floor()
	}
	if !(allowance > 0) {
		return false
	}
	for i := range k.sketches {
		if s := &k.sketches[i]; s.changed {
			k.adopt(i, &s.trail)
		}
	}
	return true
}

// loosen removes strings of stops from the trails near a random customer, and
// shakes up those trails' stations.
func (k *walker) loosen() {
	k.loose = k.loose[:0]
	strings := 1 + k.rng.IntN(walkStrings)
	for _, c := range k.neighbours[k.served[k.rng.IntN(len(k.served))]] {
		at := k.on[c]
		if at.trail < 0 || k.sketches[at.trail].changed {
			continue
		}
		s := &k.sketches[at.trail]
		length := 1 + k.rng.IntN(min(len(s.stops), walkString))
		lowest, highest := max(0, int(at.index)-length+1), min(int(at.index), len(s.stops)-length)
		first := lowest + k.rng.IntN(highest-lowest+1)
		dropInside := 1.5 * k.rng.Float64()
		kept := s.stops[:0]
		for i, v := range s.stops {
			switch cut := i >= first && i < first+length; {
			case k.net.IsStation(v):
				if (cut && !k.chance(dropInside)) || (!cut && !k.chance(dropElsewhere)) {
					kept = append(kept, v)
				}
			case cut:
				k.loose = append(k.loose, move{customer: v})
				s.weight, s.customers = s.weight-k.cargo[v].weight, s.customers-1
			default:
				kept = append(kept, v)
			}
		}
		if s.stops, s.changed, s.drawn = kept, true, false; k.chance(walkReverse) {
			slices.Reverse(s.stops)
		}
		if k.chance(plantChance) {
			k.plant(s)
		}
		if strings--; strings == 0 {
			break
		}
	}
}

// plant puts a station on a random leg, for customers to gather around.
func (k *walker) plant(s *sketch) {
	leg := k.rng.IntN(len(s.stops) + 1)
	a, b := s.ends(leg)
	if options := k.optionsOn(s.kind, a, b); len(options) > 0 {
		if o := options[k.rng.IntN(1+k.rng.IntN(len(options)))]; !slices.Contains(s.stops, o.station) {
			s.stops = insertAt(s.stops, leg, o.station)
		}
	}
}

// putBack inserts the loose customers, with missing fuel at a price.
func (k *walker) putBack(scarce float64) bool {
	k.rank(k.loose)
	// Spare fuel is free to burn, but the next customer may need it.
	thrift := k.rate * maxThrift * k.rng.Float64()
	for _, m := range k.loose {
		c, weight := m.customer, k.cargo[m.customer].weight
		best, on, at := math.Inf(1), -1, 0
		// The trails that have changed are the likeliest, and so prune the others.
		for _, changed := range [...]bool{true, false} {
			for i := range k.sketches {
				s := &k.sketches[i]
				over := min(weight, max(0, s.weight+weight-s.kind.Limit[0]-slack))
				base := k.penalty * over / k.unit[0]
				if s.changed != changed || !s.kind.able[c] || (over > 0 && base >= best) {
					continue
				}
				if k.update(s, scarce); s.customers > 0 || s.kind.MustUse {
					base -= s.value
				}
				chart, in := s.kind.chart, s.kind.From
				for j, leg := range s.legs {
					out := s.kind.To
					if j < len(s.stops) {
						out = s.stops[j]
					}
					through := min(chart.Shortest(in, c)+chart.Shortest(c, out), k.noRoad)
					cost := base + thrift*s.burn*(through-leg)
					if in = out; cost+s.value >= best {
						continue
					}
					if cost += s.join(s.ahead[j], through, &s.behind[j]); cost < best && (on < 0 || !k.chance(blink)) {
						best, on, at = cost, i, j
					}
				}
			}
		}
		if on < 0 {
			return false
		}
		s := &k.sketches[on]
		s.stops, s.weight, s.customers, s.changed, s.drawn = insertAt(s.stops, at, c), s.weight+weight, s.customers+1, true, false
	}
	return true
}
