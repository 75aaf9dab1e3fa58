package thesis

import (
	"math"
	"slices"

	"github.com/vrpfss/vrpfss/internal/label/fuel"
	"github.com/vrpfss/vrpfss/internal/network"
)

// taste is how a walk ranks stations: by a weighted sum of detour and price.
type taste struct {
	detour, price float64
	// careless chooses between the two legs by that rank too, not by the bill.
	careless bool
}

// stretch is a leg on which a walk might stop.
type stretch struct {
	from, to node
	level    float64 // on leaving from
	floor    float64 // the lowest level on reaching a station
	rate     float64
	// arrival is the level at the leg's end with no stop, and goal the level
	// there that would get the vehicle to its next site.
	arrival, goal float64
}

// stop is the best station on a stretch.
type stop struct {
	*option // nil if there is none
	on      *stretch
	score   float64
	bill    float64
}

// walker drives an order until the next site is out of reach, and then stops for
// a full tank, on that leg or on the one before.
type walker struct {
	*Job
	kind  *network.Kind
	taste taste
	way   []node
}

// walk returns the order refuelled to a taste. The path has no nodes if the walk
// meets a dead end, or breaks a rule, or runs out of time.
func (j *Job) walk(order network.Path, to taste) network.Path {
	k, sites := order.Kind, j.Net.Sites(order.Nodes)
	tariff := fuel.Tariff{Net: j.Net, Kind: k}
	rates := tariff.Burns(nil, sites)
	w := walker{Job: j, kind: k, taste: to, way: []node{k.From}}

	var behind *stretch
	for i, level := 1, k.Initial; i < len(sites); {
		ahead := &stretch{from: w.way[len(w.way)-1], to: sites[i], level: level, rate: rates[i-1], arrival: math.Inf(-1)}
		if d := j.Net.Distance(ahead.from, ahead.to); !math.IsInf(d, 1) {
			ahead.arrival = level - d*ahead.rate
		}
		if i == len(sites)-1 {
			ahead.goal = k.Final
		}
		if ahead.arrival >= ahead.goal-slack {
			w.way, level, behind, i = append(w.way, ahead.to), ahead.arrival, ahead, i+1
			continue
		}

		if j.late.Err() != nil {
			return network.Path{}
		}
		if len(w.way) == 1 && level < 0 {
			ahead.floor = -k.Reserve
		}
		if behind != nil {
			behind.goal = ahead.goal + level - ahead.arrival
		}
		switch s := w.choose(ahead, behind); {
		case s.option == nil:
			return network.Path{}
		case s.on == ahead:
			w.way, level, behind = append(w.way, s.station), k.Room, nil
		default:
			w.way, level = slices.Insert(w.way, len(w.way)-1, s.station), w.arrival(s.option, behind)
			behind.from, behind.level, behind.arrival = s.station, k.Room, level
		}
	}
	return tidy(j.Net, fill(j.Net, k, w.way))
}

// choose returns the better of the two legs' best stops that reach the next
// site. If no one stop does, it returns a step on the way there.
func (w *walker) choose(ahead, behind *stretch) stop {
	late := w.best(ahead, ahead.goal)
	if behind != nil {
		if early := w.best(behind, behind.goal); early.option != nil && (late.option == nil || early.bill < late.bill) {
			return early
		}
	}
	if late.option == nil {
		late = w.step(ahead)
	}
	if late.option == nil && behind != nil {
		return w.step(behind)
	}
	return late
}

// step returns the best stop among those that gain at least half as much fuel at
// the end of the stretch as any could. Every step gains, so a walk ends.
func (w *walker) step(on *stretch) stop {
	most := on.arrival
	options := w.legs.options(on.from, on.to)
	for i := range options {
		if o := &options[i]; w.usable(o, on) {
			most = max(most, w.arrival(o, on))
		}
	}
	if most <= on.arrival+4*slack {
		return stop{}
	}
	return w.best(on, (most+on.arrival)/2)
}

// best returns the stop of the best rank that ends the stretch at the goal or above.
func (w *walker) best(on *stretch, goal float64) stop {
	best := stop{on: on, score: math.Inf(1)}
	options := w.legs.options(on.from, on.to)
	for i := range options {
		o := &options[i]
		score := w.taste.detour*(o.to+o.from) + w.taste.price*o.price
		if score < best.score && w.arrival(o, on) >= goal-slack && w.usable(o, on) {
			best.option, best.score = o, score
		}
	}
	if best.option != nil {
		detour := best.to + best.from - min(w.Net.Distance(on.from, on.to), best.to+best.from)
		if best.bill = detour; !w.taste.careless {
			best.bill = w.amount(best.option, on)*best.price + detour*w.kind.CostPerDistance
		}
	}
	return best
}

func (w *walker) usable(o *option, on *stretch) bool {
	return on.level-o.to*on.rate >= on.floor-slack && w.amount(o, on) >= w.kind.MinPurchase && !w.legs.barred(o.station, w.way)
}

// amount returns what fills the tank at a stop.
func (w *walker) amount(o *option, on *stretch) float64 {
	return w.kind.Room - on.level + o.to*on.rate
}

// arrival returns the level at the end of a stretch, after a stop on it.
func (w *walker) arrival(o *option, on *stretch) float64 { return w.kind.Room - o.from*on.rate }
