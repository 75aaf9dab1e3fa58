package pricing

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/label/fuel"
	"github.com/vrpfss/vrpfss/internal/proof/chain"
	"github.com/vrpfss/vrpfss/internal/run"
	"github.com/vrpfss/vrpfss/internal/segment"
)

// completionBounds is the labels of a finished labelling, arranged to bound what the rest of a
// route adds to a label that comes the other way.
type completionBounds struct {
	cells   [][]cell // by bucket of load, and by place
	scale   float64  // buckets per unit of load
	recalls []Set    // of the labelling
}

type cell struct {
	// least and envelope are over this bucket and the lighter ones, and heed no
	// memory.
	least    float64
	envelope []fuel.Label
	rests    []rest // this bucket's own, cheapest first
}

// rest is the rest of a route from a place, without the cost of that visit.
type rest struct {
	fuel.Label
	stations         chain.Marks
	open, seen, cuts Set
	time             segment.Time // as the labels that it bounds see it
	last             int16
}

// outlook returns, by place, the cells that bound the way on for a label that
// arrives there with this load.
func (s *labelling) outlook(load float64) []cell {
	if s.bounds == nil {
		return s.blank
	}
	return s.bounds.cells[s.bucket(s.limit-load)]
}

// bucket errs upwards for a load that has been worked out by subtraction.
func (s *labelling) bucket(load float64) int {
	return min(int(load*s.bounds.scale+1e-6), len(s.bounds.cells)-1)
}

// promising reports whether a label might end below the cutoff, memory aside.
func (s *labelling) promising(l fuel.Label, ahead *cell) bool {
	if l.Cost+ahead.least >= s.cutoff {
		return false
	}
	for _, r := range ahead.envelope {
		if value, ok := fuel.Join(l, r, s.kind.Room); ok && value < s.cutoff {
			return true
		}
	}
	return false
}

// completes is the stricter test: it looks for a rest that the label may join.
func (s *labelling) completes(t *target, l *label, load float64) bool {
	before, atStation := int(l.last), int(l.place) >= s.sites
	seen := l.seen
	if !atStation {
		before, seen = int(s.labels.at(l.parent).last), seen.Minus(SetOf(before))
		load -= s.weights[l.place]
	}
	// A rest stands for others only in what it would remember at the next site.
	seen = seen.And(s.bounds.recalls[before])
	stations := l.stations &^ s.marks[l.place]

	for b := s.bucket(s.limit - load); b >= 0; b-- {
		c := &s.bounds.cells[b][l.place]
		if l.Cost+c.least >= s.cutoff {
			break
		}
		t.work += len(c.rests)
		for i := range c.rests {
			r := &c.rests[i]
			if l.Cost+r.Cost >= s.cutoff {
				break
			}
			if !r.open.Has(before) || !r.seen.And(seen).Empty() || r.stations&stations != 0 {
				continue
			}
			value, ok := fuel.Join(l.Label, r.Label, s.kind.Room)
			if atStation {
				value += s.arc[l.last][r.last]
			}
			if ok && s.timed {
				whole := l.time.Concat(0, r.time)
				value, ok = value+s.clock.wage*(whole.Duration-l.time.Duration-r.time.Duration), whole.OnTime(s.kind.Longest)
			}
			if ok && value+s.penaltyUpTo(l.cuts.And(r.cuts), s.cutoff-value) < s.cutoff {
				return true
			}
		}
	}
	return false
}

func (g *Graph) newBounds() completionBounds {
	cells := make([][]cell, min(4*g.sites, 160))
	for b := range cells {
		cells[b] = make([]cell, len(g.nodes))
	}
	return completionBounds{cells: cells}
}

// reset empties the bounds, to take the labels of s.
func (g *completionBounds) reset(s *labelling) {
	g.scale, g.recalls = float64(len(g.cells))/s.limit, s.recalls
	for _, cells := range g.cells {
		for v := range cells {
			cells[v].rests = cells[v].rests[:0]
			if cap(cells[v].rests) > 16 {
				cells[v].rests = nil // or every cell would keep the most that it ever held
			}
		}
	}
}

// at returns the cells for rests of this load.
func (g *completionBounds) at(load float64) []cell {
	return g.cells[min(int(load*g.scale), len(g.cells)-1)]
}

// becomeBounds arranges this labelling's labels as completion bounds, in place of older ones.
func (s *labelling) becomeBounds(ctx context.Context) (*completionBounds, error) {
	g := &s.upper[s.dir]
	if s.bounds == nil {
		g, s.baseOf = &s.base, origin{}
	}
	g.reset(s)
	for _, layer := range s.layers {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		cells := g.at(layer.load)
		for id := max(layer.first, 1); id < layer.end; id++ {
			if l := s.labels.at(id); !l.open.Empty() {
				cells[l.place].rests = append(cells[l.place].rests, s.rest(l))
			}
		}
	}
	run.Each(ctx, s.workers, len(s.nodes), func(_ context.Context, _, v int) {
		least, envelope := math.Inf(1), []fuel.Label(nil)
		for _, cells := range g.cells {
			c := &cells[v]
			if len(c.rests) > 0 {
				slices.SortFunc(c.rests, func(a, b rest) int { return cmp.Compare(a.Cost, b.Cost) })
				least, envelope = min(least, c.rests[0].Cost), lowered(envelope, c.rests)
			}
			c.least, c.envelope = least, envelope
		}
	})
	return g, nil
}

// rest returns a label as the rest of a route.
func (s *labelling) rest(l *label) rest {
	parent := s.labels.at(l.parent)
	r := rest{Label: l.Label, stations: l.stations, open: l.open, seen: l.seen, cuts: parent.cuts, last: l.last}
	if r.Cost -= s.fees[l.place]; int(l.place) < s.sites {
		r.Cost -= s.visits[l.place] + s.penalty(r.cuts.And(s.inBase[l.place]))
	}
	if s.timed {
		arrival := parent.time
		arrival.Duration += s.hops[l.place][parent.place][l.hop].Duration
		r.Cost, r.time = r.Cost-s.clock.wage*(l.time.Duration-arrival.Duration), mirror(arrival)
	}
	return r
}

// lowered returns the lower envelope of an envelope and some rests.
func lowered(envelope []fuel.Label, rests []rest) []fuel.Label {
	shared := true
next:
	for i := range rests {
		l := rests[i].Label
		for j := range envelope {
			if !l.Trim(&envelope[j], true) {
				continue next
			}
		}
		if shared {
			envelope, shared = append(make([]fuel.Label, 0, len(envelope)+2), envelope...), false
		}
		kept := envelope[:0]
		for _, old := range envelope {
			if old.Trim(&l, true) {
				kept = append(kept, old)
			}
		}
		kept = append(kept, l)
		envelope = kept
	}
	return envelope
}
