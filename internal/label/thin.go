package label

// This file is the heuristic dominance where filling takes time. Of many labels, it keeps only those that
// are better than every cheaper one in some one respect.

// How many are all kept: by a sketch at a site, and by the quick pass or at a station.
const fewLines, fewLabels = 5, 10

// rank is a label's least cost, and the least that it has of each merit.
type rank struct {
	cost   float64
	merits [4]float64
}

// merits returns the respects in which a state can be better, by being lower: its empty space, its time,
// and its time and cost if its fuel is credited.
func (o *order) merits(cost, fuel, time float64, p *Profile) [4]float64 {
	premium := p.ReferencePrice - o.net.LowestPrice + o.tariff.LeastPremium()
	return [...]float64{-fuel, time, time - o.net.LeastPace*fuel, cost - premium*fuel}
}

// thin returns the labels that are kept, in place, which is all if they are few. The ranks are its buffer.
func thin[L any](labels []L, few int, buffer *[]rank, rankOf func(*L) rank) []L {
	if len(labels) <= few {
		return labels
	}
	ranks := (*buffer)[:0]
	for i := range labels { // they are few, and nearly in order
		ranks = append(ranks, rankOf(&labels[i]))
		for j := i; j > 0 && ranks[j].cost < ranks[j-1].cost; j-- {
			ranks[j], ranks[j-1], labels[j], labels[j-1] = ranks[j-1], ranks[j], labels[j-1], labels[j]
		}
	}
	*buffer = ranks
	kept, best := labels[:1], ranks[0].merits
	for i := 1; i < len(labels); i++ {
		better := false
		for j, x := range ranks[i].merits {
			if x < best[j]-tie {
				best[j], better = x, true
			}
		}
		if better {
			kept = append(kept, labels[i])
		}
	}
	return kept
}
