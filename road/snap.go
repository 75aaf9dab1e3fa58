package road

import (
	"context"
	"math"
	"slices"

	"github.com/vrpfss/vrpfss"
)

const (
	// offMap is how far from every road, in kilometres, a place has to be for the server's map not
	// to cover it. OSRM would move it to the map's edge, and trucks would go there instead.
	offMap = 10
	// offIsland is how much farther than its own nearest road a place has to be moved to have left an
	// island. Less is taken for the private roads of a works or a port.
	offIsland = 1
	// widestIsland bounds the islands that OSRM moves places off, which have under 1,000 road segments.
	widestIsland = 100
)

// waypoint is where a position met the road.
type waypoint struct {
	Distance *float64  // in metres; older servers leave it out
	Location []float64 // longitude, latitude
}

// snap is where the server puts a place.
type snap struct {
	at vrpfss.Position
	// moved is the kilometres to there, and gap those that the server reports.
	moved, gap float64
}

// snapsOf returns those of some places in one reply, which may lack them.
func (t *table) snapsOf(s span, waypoints []waypoint) []snap {
	snaps := make([]snap, s.len())
	for i := range snaps {
		from := t.places[s.lo+i].at
		if snaps[i].at = from; i >= len(waypoints) {
			continue
		}
		w := waypoints[i]
		if len(w.Location) >= 2 && math.Abs(w.Location[0]) <= 180 && math.Abs(w.Location[1]) <= 90 {
			snaps[i].at = vrpfss.LatLon(w.Location[1], w.Location[0])
		}
		snaps[i].moved = kilometres(from, snaps[i].at)
		if snaps[i].gap = snaps[i].moved; w.Distance != nil {
			snaps[i].gap = *w.Distance / 1000
		}
	}
	return snaps
}

// place returns the index of a block's ith place.
func (b block) place(i int) int {
	if i < b.from.len() {
		return b.from.lo + i
	}
	return b.to.lo + i - b.from.len()
}

func (t *table) noteSnaps(b block, snaps []snap) {
	t.mu.Lock()
	defer t.mu.Unlock()
	for i, s := range snaps {
		if v := b.place(i); s.gap > t.snaps[v].gap {
			t.snaps[v] = s
		}
		b.moved = append(b.moved, s.moved)
	}
	t.blocks = append(t.blocks, b)
}

// settle gives each place one snap. OSRM leaves places on a small island only if a whole request lies
// on it, and otherwise moves them to the main network. So the blocks that put a place nearer than
// another did are fetched again, from the farther snaps.
func (c *client) settle(ctx context.Context, t *table) error {
	const metre = 1e-3
	var again []block
	for _, b := range t.blocks {
		for i, moved := range b.moved {
			if moved < t.snaps[b.place(i)].moved-metre {
				again = append(again, block{from: b.from, to: b.to, pinned: true})
				break
			}
		}
	}
	return c.fillAll(ctx, t, again)
}

// strand returns the places that were moved so far that a truck at the snap is not there, and takes
// away their roads. A depot is never one, nor a place to be kept. A depot on a small island gets that
// island's own roads.
func (c *client) strand(ctx context.Context, t *table, keep func(place) bool) (stranded []bool, _ error) {
	stranded = make([]bool, len(t.places))
	var islands []int // their depots
	for v, p := range t.places {
		moved := t.snaps[v].moved
		if keep(p) || moved <= max(offIsland, c.SnapWarning) {
			continue
		}
		if stranded[v] = p.kind != vrpfss.DepotStop && moved > offMap; stranded[v] {
			continue
		}
		alone, err := c.among(ctx, t, v, v)
		switch {
		case err != nil:
			return nil, err
		case moved-alone.snaps[0].moved <= offIsland:
		case p.kind == vrpfss.DepotStop:
			islands = append(islands, v)
		default:
			stranded[v] = true
		}
	}
	for v := range t.places {
		if stranded[v] {
			t.isolate(v)
		}
	}
	for len(islands) > 0 {
		ashore, err := c.measureIsland(ctx, t, islands[0])
		if err != nil {
			return nil, err
		}
		for _, v := range ashore {
			stranded[v] = false
		}
		islands = slices.DeleteFunc(islands, func(v int) bool { return slices.Contains(ashore, v) })
	}
	return stranded, nil
}

// among fetches the table of some of a table's places, by themselves.
func (c *client) among(ctx context.Context, t *table, indices ...int) (*table, error) {
	places, own := make([]place, len(indices)), new(table)
	for i, v := range indices {
		places[i] = t.places[v]
	}
	return own, c.extend(ctx, own, places)
}

// measureIsland gives the places on a depot's island the roads between them and no others, and returns them.
func (c *client) measureIsland(ctx context.Context, t *table, depot int) ([]int, error) {
	ashore := []int{depot}
	for v, p := range t.places {
		if v == depot || t.snaps[v].moved <= offIsland || kilometres(p.at, t.places[depot].at) > widestIsland {
			continue
		}
		pair, err := c.among(ctx, t, depot, v)
		if err != nil {
			return nil, err
		}
		if pair.snaps[0].moved < t.snaps[depot].moved-offIsland {
			ashore = append(ashore, v)
		}
	}
	own, err := c.among(ctx, t, ashore...)
	if err != nil {
		return nil, err
	}
	for _, v := range ashore {
		t.isolate(v)
	}
	for i, u := range ashore {
		t.snaps[u] = own.snaps[i]
		for j, v := range ashore {
			t.distances[u][v], t.durations[u][v] = own.distances[i][j], own.durations[i][j]
		}
	}
	return ashore, nil
}

func (t *table) isolate(v int) {
	for u := range t.places {
		if u != v {
			inf := math.Inf(1)
			t.distances[u][v], t.distances[v][u], t.durations[u][v], t.durations[v][u] = inf, inf, inf, inf
		}
	}
}
