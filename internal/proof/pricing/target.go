package pricing

import "context"

// target is the labels on their way into one place. One worker has it at a time.
type target struct {
	// fronts has one, or when listing one for each set of customers in this layer, which slots finds.
	fronts        []front
	slots         map[Set]int
	next          int // at a customer: the first layer that has not come here
	fresh         int // the labels settled in this layer
	held          int // the labels in fronts
	work, checked int // the steps so far, and at the last check

	// made is the round's labels to settle. Those in endings count from its start.
	made    []*label
	endings []ending
	err     error
}

// The ids of a label that is not in the arena.
const (
	unsettled = -2
	hopeless  = -3
)

// offer lets a label wait at its place, unless others make it needless.
func (s *labelling) offer(t *target, l *label) {
	slot := 0
	if s.listing {
		if t.slots == nil {
			t.slots = make(map[Set]int)
		}
		var known bool
		if slot, known = t.slots[l.seen]; !known {
			slot, t.slots[l.seen] = len(t.fronts), len(t.fronts)
		}
	}
	if slot == len(t.fronts) {
		t.fronts = append(t.fronts, front{})
	}
	l.id = unsettled
	if f := &t.fronts[slot]; s.insert(t, f, l) {
		f.dirty = true
	}
}

// sift picks the waiting labels that are worth settling.
func (s *labelling) sift(ctx context.Context, t *target, load float64) {
	for slot := range t.fronts {
		f := &t.fronts[slot]
		for i := 0; f.dirty && i < len(f.labels); i++ {
			l := &f.labels[i]
			if l.id != unsettled || !s.proceeds(ctx, t) {
				continue
			}
			if l.id = hopeless; s.bounds == nil || s.completes(t, l, load) {
				s.toDepot(t, l)
				t.made = append(t.made, l)
			}
		}
		f.dirty = false
	}
}

// endLayer copies back what is left of the labels that have been settled from some id on. When
// listing, no later layer has the same customers, so the fronts go.
func (t *target) endLayer(settled *arena, first int32, listing bool) {
	for slot := 0; t.fresh > 0 && slot < len(t.fronts); slot++ {
		for i := range t.fronts[slot].labels {
			if l := &t.fronts[slot].labels[i]; l.id >= first {
				*settled.at(l.id) = *l
			}
		}
	}
	if t.fresh = 0; listing {
		t.fronts, t.slots, t.held = nil, nil, 0
	}
}

// proceeds reports whether work on a target may go on. If not, the target has the error.
func (s *labelling) proceeds(ctx context.Context, t *target) bool {
	if t.work += 16; t.work >= t.checked+1<<16 && t.err == nil {
		t.checked = t.work
		if t.err = ctx.Err(); t.held > s.maxLabels/4 {
			t.err = ErrTooLarge
		}
	}
	return t.err == nil
}
