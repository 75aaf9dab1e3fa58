package chain

import (
	"context"
	"slices"

	"github.com/vrpfss/vrpfss/internal/network"
)

// Hop is a way from one place to another that buys nothing, without the visits at its ends. Where the
// triangle inequality fails, it can pay to pass through stations.
type Hop struct {
	// Duration is zero, and in Cost instead, unless the kind is timed.
	Burn, Cost, Duration float64
	// Passed is the stations on the way, in the order of driving, and Watched their marks.
	Watched Marks
	Passed  []int16
}

func (h *Hop) dominates(other *Hop) bool {
	return h.Burn <= other.Burn && h.Cost <= other.Cost && h.Duration <= other.Duration && h.Watched&^other.Watched == 0
}

// Hops has, for each two places, the hops between them that a full tank is enough for, and that no
// other dominates.
type Hops [][][]Hop

// Hops returns them by the place that a label in some direction reaches, and then by the place that it
// leaves. The error is the context's.
func (f *Finder) Hops(ctx context.Context, dir network.Direction) (Hops, error) {
	if f.leaving == nil {
		if err := f.findHops(ctx); err != nil {
			return nil, err
		}
	}
	if dir == network.Inward {
		return f.leaving, nil
	}
	return f.reaching, nil
}

func (f *Finder) findHops(ctx context.Context) error {
	direct, leaving, reaching := make(Hops, len(f.nodes)), make(Hops, len(f.nodes)), make(Hops, len(f.nodes))
	if err := f.eachPlace(ctx, func(from int) { direct[from] = f.roads(from) }); err != nil {
		return err
	}
	if err := f.eachPlace(ctx, func(from int) { leaving[from] = f.withShortcuts(from, direct) }); err != nil {
		return err
	}
	for to := range reaching {
		reaching[to] = make([][]Hop, len(f.nodes))
		for from := range leaving {
			reaching[to][from] = leaving[from][to]
		}
	}
	f.known = known{leaving: leaving, reaching: reaching, from: summarise(leaving), to: summarise(reaching)}
	return nil
}

// roads returns, by place, the direct hop there, if there is one.
func (f *Finder) roads(from int) [][]Hop {
	k, hops, storage := f.kind, make([][]Hop, len(f.nodes)), make([]Hop, len(f.nodes))
	start, perDistance := f.nodes[from], f.tariff.PerDistance(k.Consumption)
	if from == 0 {
		start = k.From
	}
	for to, end := range f.nodes {
		if to == 0 {
			end = k.To
		}
		road := k.Roads.Road(start, end)
		h := Hop{Burn: road.Distance * k.Consumption, Cost: road.Distance * perDistance, Duration: road.Duration}
		if !k.Timed {
			h.Cost, h.Duration = h.Cost+k.CostPerTime*h.Duration, 0
		}
		// An open route may not end at a station.
		if road.Exists() && h.Burn <= k.Room+network.Slack && to != from && (end != network.Nowhere || from < f.sites) {
			storage[to], hops[to] = h, storage[to:to+1:to+1]
		}
	}
	return hops
}

// withShortcuts returns, by place, the hops there, given all the direct ones.
func (f *Finder) withShortcuts(from int, direct Hops) [][]Hop {
	if f.kind.Roads.Metric {
		return direct[from]
	}
	type arrival struct {
		Hop
		place int
	}
	hops := slices.Clone(direct[from])
	var queue []arrival
	for s := f.sites; s < len(hops); s++ {
		if len(hops[s]) > 0 {
			queue = append(queue, arrival{hops[s][0], s})
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		a := queue[0]
		if a.Watched&f.marks[a.place] != 0 {
			continue
		}
		a.Cost, a.Duration, a.Watched = a.Cost+f.Fee(a.place), a.Duration+f.stay(a.place), a.Watched|f.marks[a.place]
		for to, road := range direct[a.place] {
			if len(road) == 0 || (to == from && to != 0) {
				continue
			}
			h := Hop{Burn: a.Burn + road[0].Burn, Cost: a.Cost + road[0].Cost, Duration: a.Duration + road[0].Duration, Watched: a.Watched}
			if h.Burn > f.kind.Room+network.Slack || dominated(&h, hops[to]) {
				continue
			}
			h.Passed = append(slices.Clip(a.Passed), int16(a.place))
			hops[to] = append(slices.DeleteFunc(slices.Clone(hops[to]), func(old Hop) bool { return h.dominates(&old) }), h)
			if to >= f.sites {
				queue = append(queue, arrival{h, to})
			}
		}
	}
	return hops
}

func dominated(h *Hop, rivals []Hop) bool {
	for i := range rivals {
		if rivals[i].dominates(h) {
			return true
		}
	}
	return false
}
