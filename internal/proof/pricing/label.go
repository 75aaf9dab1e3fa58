package pricing

import (
	"slices"

	"github.com/vrpfss/vrpfss/internal/label/fuel"
	"github.com/vrpfss/vrpfss/internal/proof/chain"
	"github.com/vrpfss/vrpfss/internal/segment"
)

// label is the part of a route from one end up to a place, the visit included.
type label struct {
	fuel.Label
	stations chain.Marks // the watched stations that it has visited
	// open is the sites that it may go to next, through stations or not. Those
	// where another label would do as well are left out.
	open Set
	seen Set     // the customers that it remembers
	cuts Set     // the subset rows with an odd visit
	dual float64 // the part of Cost that is not real

	// time runs the way that the label does: see [mirror].
	time segment.Time

	id, parent int32 // in the arena, or none
	// link, at a station, is the index of that and of the place before.
	link        int32
	place, last int16 // last is the last site
	hop         int32 // among those from the parent's place
}

const none = -1

// arena holds the settled labels. It grows without moving them.
type arena struct {
	chunks []*[chunkSize]label
	len    int32
}

const chunkSize = 512

func (a *arena) at(i int32) *label { return &a.chunks[uint32(i)/chunkSize][uint32(i)%chunkSize] }

// add copies a label, and gives it its id.
func (a *arena) add(l *label) {
	if int(a.len) == len(a.chunks)*chunkSize {
		a.chunks = append(a.chunks, new([chunkSize]label))
	}
	l.id = a.len
	*a.at(a.len) = *l
	a.len++
}

// front is the labels at one place that no other makes needless, cheapest first.
// Labels come by rising load, so load plays no part: an old label has had its
// turn, and is kept only to judge new ones.
type front struct {
	labels []label
	dirty  bool // a label may be unsettled
	victor int  // the index of the last label to make a newcomer needless
}

// insert adds what is left of l to a front, and reports whether anything is.
func (s *labelling) insert(t *target, f *front, l *label) bool {
	labels := f.labels
	// Nearly all labels fail, and mostly to the rival that the last one failed to.
	if f.victor < len(labels) && s.threatens(&labels[f.victor], l) && !s.survives(l, &labels[f.victor]) {
		return false
	}
	// Failing that, to one that costs a little less, and so holds the most fuel.
	at, most := 0, l.Cost+tie+s.blur
	for end := len(labels); at < end; {
		if middle := (at + end) / 2; labels[middle].Cost <= most {
			at = middle + 1
		} else {
			end = middle
		}
	}
	for i := at - 1; i >= 0; i-- {
		if s.threatens(&labels[i], l) && !s.survives(l, &labels[i]) {
			f.victor, t.work = i, t.work+at-i
			return false
		}
	}
	// Trimming may have made it dearer.
	for ; at < len(labels) && labels[at].Cost <= l.Cost+tie+s.blur; at++ {
		if s.threatens(&labels[at], l) && !s.survives(l, &labels[at]) {
			t.work += at
			return false
		}
	}
	for at > 0 && labels[at-1].Cost >= l.Cost-tie {
		at--
	}
	kept := at
	for i := at; i < len(labels); i++ {
		if s.threatens(l, &labels[i]) && !s.survives(&labels[i], l) {
			continue
		}
		if kept != i {
			labels[kept] = labels[i]
		}
		// Trimming makes a label dearer, and so it may have to move up.
		for j := kept; j > at && labels[j-1].Cost > labels[j].Cost; j-- {
			labels[j-1], labels[j] = labels[j], labels[j-1]
		}
		kept++
	}
	t.work, t.held = t.work+len(labels), t.held+kept+1-len(labels)
	f.labels = slices.Insert(labels[:kept], at, *l)
	return true
}

// tie is the difference below which two costs are the same.
const tie = 1e-9

// threatens reports whether a rival has used no more stations, and holds l's lowest level at no
// more cost. Without that, [labelling.survives] would take nothing from l.
func (s *labelling) threatens(rival, l *label) bool {
	lack := l.Fuel - rival.Fuel
	return (rival.stations&^l.stations)&s.watched == 0 && lack <= rival.Extra+tie &&
		rival.Cost+rival.Price*lack <= l.Cost+tie+s.blur && rival.Cost <= l.Cost+tie+s.blur
}

// survives takes from l what the rival does as well, and reports whether anything
// is left. That is either some levels of fuel, for every site that is open, or
// some of the sites, for every level. So several rivals together can drop a label
// that none of them dominates (Bulhões, Sadykov and Uchoa, 2018).
func (s *labelling) survives(l, rival *label) bool {
	waiting := 0.0
	if s.timed {
		var keepsUp bool
		if waiting, keepsUp = s.clock.handicap(&rival.time, &l.time); !keepsUp {
			return true
		}
	}
	if s.heuristic {
		return l.Trim(&rival.Label, true)
	}
	if rival.open.And(l.open).Empty() {
		return true
	}
	// What the rival may yet have to pay and l not, which mostly outweighs its lead.
	lead := l.Cost + tie + s.blur - rival.At(l.Fuel) - waiting
	handicap := s.handicap[rival.last][l.last]
	if handicap += s.penaltyUpTo(rival.cuts.Minus(l.cuts), lead-handicap); s.listing {
		handicap = max(handicap, l.dual-rival.dual) // it has to be cheaper in earnest too
	}
	if handicap > lead {
		return true
	}

	// The sites at which the rival would remember no more than l.
	matched := rival.open.And(l.open)
	for more := rival.seen.Minus(l.seen); !more.Empty() && !matched.Empty(); {
		var c int
		c, more = more.pop()
		matched = matched.Minus(s.recalledAt[c])
	}
	if matched.Empty() {
		return true
	}

	offer := rival.Label
	offer.Cost += handicap + waiting - s.blur
	if matched == l.open {
		return l.Trim(&offer, true)
	}
	if whole := l.Label; !whole.Trim(&offer, true) {
		l.open = l.open.Minus(matched)
	}
	return true
}
