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
	*c = cell(max(x, 0)) // OSRM can round a very short way to just below zero
	return err
}

// waypoint is where a position met the road.
type waypoint struct {
	Distance *float64  // in metres; older servers leave it out
	Location []float64 // longitude, latitude
}

// gap returns the kilometres from a position to its waypoint.
func (w waypoint) gap(from vrpfss.Position) float64 {
	switch {
	case w.Distance != nil:
		return *w.Distance / 1000
	case len(w.Location) >= 2:
		return chord(inSpace(from), inSpace(vrpfss.LatLon(w.Location[1], w.Location[0])))
	default:
		return 0
	}
}

// table is the roads between all places, in kilometres and hours.
type table struct {
	places               []place
	distances, durations [][]float64

	mu   sync.Mutex
	gaps []float64 // from each place to the road
}

// span is a range of places. The two spans of a block are equal or disjoint.
type span struct{ lo, hi int }

func (s span) len() int { return s.hi - s.lo }

func (s span) split(size int) (parts []span) {
	for lo := s.lo; lo < s.hi; lo += size {
		parts = append(parts, span{lo, min(lo+size, s.hi)})
	}
	return parts
}

func (s span) halves() []span { return s.split((s.len() + 1) / 2) }

// table fetches the whole table, block by block.
func (c *client) table(ctx context.Context, places []place) (*table, error) {
	n := len(places)
	t := &table{places: places, distances: noRoads(n), durations: noRoads(n), gaps: make([]float64, n)}
	spans := []span{{0, n}}
	if n > c.RequestSize {
		spans = spans[0].split(c.RequestSize / 2)
	}
	group, running := errgroup.WithContext(ctx)
	group.SetLimit(c.Concurrency)
	for i := 0; i < len(spans)*len(spans) && running.Err() == nil; i++ {
		group.Go(func() error { return c.fill(running, t, spans[i/len(spans)], spans[i%len(spans)]) })
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	return t, ctx.Err()
}

func noRoads(n int) [][]float64 {
	m := make([][]float64, n)
	for i := range m {
		m[i] = slices.Repeat([]float64{math.Inf(1)}, n)
		m[i][i] = 0
	}
	return m
}

// fill fetches one block, in quarters if it is too big for the server.
func (c *client) fill(ctx context.Context, t *table, from, to span) error {
	places, query := t.places[from.lo:from.hi], "annotations=distance,duration"
	if from != to {
		places = slices.Concat(places, t.places[to.lo:to.hi])
		query += "&sources=" + indices(0, from.len()) + "&destinations=" + indices(from.len(), len(places))
	}
	if len(places) == 1 {
		return nil // from a place to itself, which OSRM refuses to answer
	}
	if c.fits(len(places)) {
		answer, err := c.ask(ctx, "table", places, query)
		switch {
		case err == nil:
			return t.store(answer, from, to)
		case refusedWith(err, "NoTable"):
			return nil
		case !c.shrink(err, len(places)):
			return err
		}
	}
	for _, rows := range from.halves() {
		for _, columns := range to.halves() {
			if err := c.fill(ctx, t, rows, columns); err != nil {
				return err
			}
		}
	}
	return nil
}

func indices(lo, hi int) string {
	list := make([]string, 0, hi-lo)
	for i := lo; i < hi; i++ {
		list = append(list, strconv.Itoa(i))
	}
	return strings.Join(list, ";")
}

func (t *table) store(answer *reply, from, to span) error {
	if answer.Distances == nil {
		return errors.New("the table has no distances: they need OSRM 5.18 or later")
	}
	for _, m := range [][][]cell{answer.Distances, answer.Durations} {
		if len(m) != from.len() || slices.ContainsFunc(m, func(row []cell) bool { return len(row) != to.len() }) {
			return fmt.Errorf("the table is not the %d by %d that was asked for", from.len(), to.len())
		}
	}
	for i := range from.len() {
		for j := range to.len() {
			metres, seconds := float64(answer.Distances[i][j]), float64(answer.Durations[i][j])
			if a, b := from.lo+i, to.lo+j; a != b && max(metres, seconds) <= vrpfss.MaxMagnitude {
				t.distances[a][b], t.durations[a][b] = metres/1000, seconds/3600
			}
		}
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	for i, w := range answer.Sources[:min(len(answer.Sources), from.len())] {
		v := from.lo + i
		t.gaps[v] = max(t.gaps[v], w.gap(t.places[v].at))
	}
	return nil
}
