package instance

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/vrpfss/vrpfss"
)

// looksLikeLiLim looks for a short line of numbers, and then the depot's row of nine.
func looksLikeLiLim(data []byte) bool {
	r := head(data)
	if n := len(strings.Fields(r.line)); !r.atNumbers() || n < 2 || n > 3 {
		return false
	}
	r.next()
	return r.atNumbers() && len(strings.Fields(r.line)) == 9
}

// parseLiLim reads the layout of Li and Lim's pickup and delivery instances. Their objective
// is the fewest vehicles first, so a vehicle costs far more than any route can be long.
func parseLiLim(r *lineReader) (*benchmark, error) {
	b, fleet := &benchmark{custom: RoundNone}, strings.Fields(r.line)
	b.vehicle.Count = r.whole("the number of vehicles", fleet[0], 1, vrpfss.MaxVehicles)
	b.vehicle.Capacity = vrpfss.Load{r.amount("the capacity", fleet[1])} // the speed that follows is never used
	var tasks []task
	for r.next(); r.line != "" && r.line != "-1"; r.next() {
		c := r.columns(9, "number, x, y, demand, earliest, latest, service time, pickup and delivery")
		if number := r.whole("the number", c[0], 0, vrpfss.MaxPlaces-1); number != len(b.nodes) {
			r.fail("expected task %d, but found %d", len(b.nodes), number)
		}
		n := benchmarkNode{Customer: vrpfss.Customer{ID: strconv.Itoa(len(b.nodes)), At: r.position(c[1], c[2])}}
		tasks, b.nodes = append(tasks, r.task(&n, c[3:])), append(b.nodes, n)
	}
	if r.next(); r.line != "" {
		r.fail("unexpected %.40q after the -1 that ends the tasks", r.line)
	}
	if len(tasks) < 2 {
		r.fail("the file ends before its first task: it is truncated")
	}
	if r.err != nil {
		return nil, r.err
	}
	b.nodes[0].role = depotNode
	return b, b.pair(tasks, 0)
}

// task is a node's part in a shipment, as a row gives it.
type task struct {
	line   int
	amount float64 // negative at a delivery
	// from and to are the numbers of the other end. Zero is none.
	from, to int
}

// task reads the amount, the window, the service time, and the numbers of the pickup and the delivery.
func (r *lineReader) task(n *benchmarkNode, c []string) task {
	n.Window, n.Service = r.window(c[1], c[2]), r.amount("the service time", c[3])
	return task{r.number, r.float("the demand", c[0]), r.whole("the pickup", c[4], 0, vrpfss.MaxPlaces), r.whole("the delivery", c[5], 0, vrpfss.MaxPlaces)}
}

// pair makes shipments of the nodes' tasks, which are numbered from first, and prices the
// vehicles so that the fewest come first.
func (b *benchmark) pair(tasks []task, first int) error {
	horizon := 1.0
	for i, t := range tasks {
		n, other := &b.nodes[i], t.from+t.to-first
		fail := func(format string, args ...any) error {
			return fmt.Errorf("line %d: task %d %s", t.line, i+first, fmt.Sprintf(format, args...))
		}
		switch {
		case n.role == depotNode && t == task{line: t.line}:
			horizon = max(horizon, n.Window.Close)
		case n.role == depotNode:
			return fail("is a depot, but has a demand, a pickup or a delivery")
		case (t.from == 0) == (t.to == 0):
			return fail("must name either its pickup or its delivery")
		case other >= len(tasks):
			return fail("names task %d, but the last is %d: the file may be truncated", other+first, len(tasks)-1+first)
		case (t.to != 0 && tasks[other].from != i+first) || (t.from != 0 && tasks[other].to != i+first):
			return fail("names task %d, which does not name it in turn", other+first)
		case t.to != 0 && (t.amount < 0 || tasks[other].amount != -t.amount):
			return fail("picks up %g, but its delivery has a demand of %g; that has to be %g", t.amount, tasks[other].amount, -math.Abs(t.amount))
		case t.to != 0:
			n.Pickup, n.DeliverTo = vrpfss.Load{t.amount}, strconv.Itoa(t.to)
		}
	}
	if b.vehicle.FixedCost == 0 {
		b.rankByVehicles(horizon)
	}
	return nil
}
