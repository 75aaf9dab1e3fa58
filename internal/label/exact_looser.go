package label

import (
	"cmp"
	"errors"
	"math"

	"github.com/vrpfss/vrpfss/internal/network"
)

// levelWork is what the strict passes over levels may take, some 0.2 s. Among more than fewStations they
// stand no chance of ending within that.
const levelWork, fewStations = 1_000_000, 12

// proveFilling is [exact.prove] where filling takes time. If the strict pass is only a heuristic, the
// best itinerary may still be proved by one without the rule that makes it so.
func (x *exact) proveFilling() error {
	if x.promised, x.budget = math.Inf(1), levelWork; !x.best.Found() {
		x.budget *= 10
	}
	if !charges(x.kind) {
		x.offer(x.best.Nodes)
		if proved, err := x.confirm(); proved {
			return err
		}
	}
	before := x.best.Cost
	err := x.prove()
	if err == nil && len(x.once) == 0 && x.promised < huge && !x.meets(x.promised+100*slack) {
		x.heuristic = true // pricing the path gave up on the amounts that the pass found
	}
	if !x.heuristic || (err != nil && !errors.Is(err, ErrTooHard) && !errors.Is(err, ErrUnproved)) {
		return err
	}
	if !charges(x.kind) && x.best.Found() && err != nil {
		x.descend()
	}
	if charges(x.kind) || x.best.Cost < before {
		if proved, err := x.confirm(); proved {
			return err
		}
	}
	return cmp.Or(x.ctx.Err(), err, ErrUnproved)
}

// confirm reports whether the best itinerary, or the lack of one, is also what the order comes to
// under looser rules. The error is then as for [Labeller.Exact].
func (x *exact) confirm() (proved bool, _ error) {
	for _, k := range looser(x.kind) {
		if x.best.Found() && !x.meets(x.labeller.Cost(x.ctx, k, x.best.Nodes)) {
			continue
		}
		it, err := x.labeller.Exact(x.ctx, k, x.sites)
		if errors.As(err, new(*Undrivable)) && !x.best.Found() {
			return true, err
		}
		if x.offer(it.Nodes); err == nil && x.meets(it.Cost) {
			return true, nil
		}
	}
	return false, nil
}

// looser returns a kind without each rule that defeats the proof: its driver's hours or the time to
// fill, or else its longest duration.
func looser(k *network.Kind) []*network.Kind {
	first, second, vehicle := *k, *k, *k.Vehicle
	switch {
	case k.Hours != nil:
		vehicle.Hours, first.Vehicle, first.Duty, second.Fills = nil, &vehicle, k.Duty.WithoutHours(), false
		return []*network.Kind{&first, &second}
	case k.Longest < huge:
		if first.Longest = math.Inf(1); k.Duty != nil {
			first.Duty = k.Duty.Unbounded()
		}
		return []*network.Kind{&first}
	default:
		return nil
	}
}
