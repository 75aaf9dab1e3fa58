package plan

import (
	"fmt"
	"math"

	"github.com/vrpfss/vrpfss"
	"github.com/vrpfss/vrpfss/internal/network"
	"github.com/vrpfss/vrpfss/internal/segment"
)

// tooLate tests an order for one request against the clock, on the direct roads. It words
// what it finds for one of the request's customers.
func tooLate(net *network.Network, k *network.Kind, order []network.Node, customer network.Node) Obstacle {
	if !k.Timed {
		return Obstacle{}
	}
	upTo, last := net.Schedule(make([]segment.Time, 0, 8), k, order), len(order)-1
	if whole := upTo[last]; !(whole.Duration < math.Inf(1)) || whole.Excess(k.Longest) <= vrpfss.Tolerance {
		return Obstacle{}
	}
	release := 0.0
	for _, v := range order {
		release = max(release, net.Release(v))
	}
	late := func(by float64, format string, args ...any) Obstacle {
		return obstacle(vrpfss.OutOfTime, net.Metric, by, format, args...)
	}
	if by := upTo[0].Lateness; by > vrpfss.Tolerance {
		return late(by, "its goods are released at %s, and %q has to leave by %s", when(net, upTo[0].Earliest), k.ID, when(net, k.Leaving.Latest))
	}
	released := ""
	if release > k.Leaving.Earliest {
		released = fmt.Sprintf("its goods are released at %s, too late: ", when(net, release))
	}
	for i, v := range order {
		by := upTo[i].Lateness
		if by <= vrpfss.Tolerance {
			continue
		}
		if i == last {
			return late(by, "%sthe shift of %q ends at %s, and a trip for %s alone ends at %s",
				released, k.ID, when(net, k.Available.Latest), subject(net, order), when(net, k.Available.Latest+by))
		}
		window, closes := "its window", net.Time(v).Latest
		if v != customer {
			window = fmt.Sprintf("the window of %q, at the other end of its shipment,", net.Customer(v).ID)
		}
		if from := net.Partner(v); from != network.Nowhere && !net.Sends(v) {
			return late(by, "%s%s closes at %s, and %q cannot bring the shipment from %q before %s",
				released, window, when(net, closes), k.ID, net.Customer(from).ID, when(net, closes+by))
		}
		return late(by, "%s%s closes at %s, and %q cannot be there before %s", released, window, when(net, closes), k.ID, when(net, closes+by))
	}
	if duration := upTo[last].Duration; duration > k.Longest+vrpfss.Tolerance {
		return late(duration-k.Longest, "a route of %q may last %.6g, and a trip for %s alone takes %.6g", k.ID, k.Longest, subject(net, order), duration)
	}
	return Obstacle{}
}
