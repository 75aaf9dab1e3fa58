package road

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/vrpfss/vrpfss"
)

// cell is an entry of OSRM's table, where null means no road.
type cell float64

func (c *cell) UnmarshalJSON(text []byte) error {
	if string(text) == "null" {
		*c = cell(math.Inf(1))
		return nil
	}
	x, err := strconv.ParseFloat(string(text), 64)
	*c = cell(x)
	return err
}

// table is the roads between some places, in kilometres and hours. More places can be added.
type table struct {
	places               []place
	distances, durations [][]float64

	mu     sync.Mutex
	snaps  []snap  // by place: the farthest that the server has moved it
	blocks []block // that have been fetched
}

// block is the part of a table that one request fetches.
type block struct {
	from, to span
	moved    []float64 // in that request, for the places of from and then those of to
	// pinned is true if the request gives each place's snap for its position.
	pinned bool
}

// span is a range of places. The two spans of a block are equal or disjoint.
type span struct{ lo, hi int }

func (s span) len() int { return s.hi - s.lo }

// split returns as few parts as there can be of at most some size, all about as long.
func (s span) split(size int) (parts []span) {
	n := (s.len() + size - 1) / size
	for i := range n {
		parts = append(parts, span{s.lo + i*s.len()/n, s.lo + (i+1)*s.len()/n})
	}
	return parts
}

func (s span) halves() []span { return s.split((s.len() + 1) / 2) }

// extend adds places to a table, and fetches only the cells that are new.
func (c *client) extend(ctx context.Context, t *table, places []place) error {
	old, added := span{0, len(t.places)}, span{len(t.places), len(t.places) + len(places)}
	t.places, t.distances, t.durations = append(t.places, places...), grown(t.distances, added.hi), grown(t.durations, added.hi)
	for _, p := range places {
		t.snaps = append(t.snaps, snap{at: p.at})
	}
	spans := slices.Concat(old.split(c.RequestSize/2), added.split(c.RequestSize/2))
	if old.len() == 0 && added.len() > 0 && added.len() <= c.square {
		spans = []span{added}
	}
	var blocks []block
	for _, from := range spans {
		for _, to := range spans {
			if max(from.hi, to.hi) > old.hi {
				blocks = append(blocks, block{from: from, to: to})
			}
		}
	}
	return c.fillAll(ctx, t, blocks)
}

// grown returns a matrix with n rows and columns, and no roads in the new ones.
func grown(m [][]float64, n int) [][]float64 {
	m = append(m, make([][]float64, n-len(m))...)
	for i, old := range m {
		m[i] = slices.Repeat([]float64{math.Inf(1)}, n)
		copy(m[i], old)
		m[i][i] = 0
	}
	return m
}

func (c *client) fillAll(ctx context.Context, t *table, blocks []block) error {
	group, running := errgroup.WithContext(ctx)
	group.SetLimit(c.Concurrency)
	for i := 0; i < len(blocks) && running.Err() == nil; i++ {
		group.Go(func() error { return c.fill(running, t, blocks[i]) })
	}
	if err := group.Wait(); err != nil {
		return err
	}
	return ctx.Err()
}

// fill fetches one block, in quarters if it is too big for the server.
func (c *client) fill(ctx context.Context, t *table, b block) error {
	places, query := t.requested(b.from, b.pinned), "annotations=distance,duration"
	if b.from != b.to {
		places = append(places, t.requested(b.to, b.pinned)...)
		query += "&sources=" + indices(0, b.from.len()) + "&destinations=" + indices(b.from.len(), len(places))
	}
	if len(places) == 1 {
		return nil // from a place to itself, which OSRM refuses to answer
	}
	switch answer, err := c.ask(ctx, request{"table", places, query, b.from.len() * b.to.len()}); {
	case err == nil:
		return t.store(answer, b)
	case refusedWith(err, "NoTable"):
		return nil
	case !errors.Is(err, errSplit):
		return err
	}
	for _, rows := range b.from.halves() {
		for _, columns := range b.to.halves() {
			if err := c.fill(ctx, t, block{from: rows, to: columns, pinned: b.pinned}); err != nil {
				return err
			}
		}
	}
	return nil
}

func (t *table) requested(s span, pinned bool) []place {
	places := slices.Clone(t.places[s.lo:s.hi])
	for i := 0; pinned && i < len(places); i++ {
		places[i].at = t.snaps[s.lo+i].at
	}
	return places
}

func indices(lo, hi int) string {
	list := make([]string, 0, hi-lo)
	for i := lo; i < hi; i++ {
		list = append(list, strconv.Itoa(i))
	}
	return strings.Join(list, ";")
}

func (t *table) store(answer *reply, b block) error {
	if answer.Distances == nil {
		return errors.New("the table has no distances: they need OSRM 5.18 or later")
	}
	for _, m := range [][][]cell{answer.Distances, answer.Durations} {
		if len(m) != b.from.len() || slices.ContainsFunc(m, func(row []cell) bool { return len(row) != b.to.len() }) {
			return fmt.Errorf("the table is not the %d by %d that was asked for", b.from.len(), b.to.len())
		}
	}
	sources, destinations := t.snapsOf(b.from, answer.Sources), t.snapsOf(b.to, answer.Destinations)
	for i := range b.from.len() {
		for j := range b.to.len() {
			u, v := b.from.lo+i, b.to.lo+j
			km, hours := float64(answer.Distances[i][j])/1000, float64(answer.Durations[i][j])/3600
			switch {
			case u == v:
				continue
			case max(km*1000, hours*3600) > vrpfss.MaxMagnitude:
				km, hours = math.Inf(1), math.Inf(1)
			case km <= 0 || hours < 0:
				km, hours = shortWay(km, hours, kilometres(t.places[u].at, t.places[v].at), kilometres(sources[i].at, destinations[j].at))
			}
			t.distances[u][v], t.durations[u][v] = km, hours
		}
	}
	if !b.pinned {
		t.noteSnaps(b, slices.Concat(sources, destinations))
	}
	return nil
}

// shortWay mends a cell between close places, which OSRM can put below zero. No road is shorter than
// the straight line between the places, or between their snaps.
func shortWay(km, hours, betweenPlaces, betweenSnaps float64) (float64, float64) {
	const streetSpeed = 30 // km/h
	if km < 0 {
		km = betweenPlaces
	}
	if km = max(km, betweenSnaps); hours <= 0 {
		hours = km / streetSpeed
	}
	return km, hours
}
